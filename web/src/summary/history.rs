//! A meter's stored values, as a dated table and a chart.

use std::sync::Arc;

use meterlens::{Integrity, MeterSummary, Moment, Protocol, Reading, Report};

use crate::chart::{self, Point, Subject};
use crate::state::State;
use crate::ui::*;
use crate::widgets::{group, select, span, table};
use crate::words::{language, t, with_caveat};

/// One readout may spread its history over this many telegrams.
const FRAMES_READ: usize = 40;
const MAX_VALUES: usize = 2000;

/// One register's values by date, oldest first.
type Series = Vec<(Moment, Reading)>;

/// That of the meter's best frame. Lesser frames are left out, so that the heading holds for all values.
fn integrity(report: &Report, meter: &MeterSummary) -> Integrity {
    report.frame(meter.best_frame).map_or(Integrity::Unchecked, |frame| frame.integrity.max(Integrity::Unchecked))
}

fn collect(report: &Report, meter: &MeterSummary) -> Vec<Series> {
    let least = integrity(report, meter);
    let is_mbus = matches!(meter.protocol, Protocol::Mbus | Protocol::WirelessMbus);
    let frames = meter.frames.iter().rev().take(FRAMES_READ).filter_map(|&index| report.frame(index));
    let readings = frames.filter(|frame| frame.integrity >= least).flat_map(|frame| frame.readings);
    let stored = readings.filter(|reading| reading.number().is_some() && (is_mbus || reading.storage > 0));
    let mut all: Vec<Series> = Vec::new();
    for (moment, reading) in
        stored.filter_map(|reading| Some((reading.time.filter(|time| time.date.is_some())?, reading))).take(MAX_VALUES)
    {
        match all.iter_mut().find(|series| series[0].1.same_register(&reading)) {
            // The latest frame has been read first, and its value stands.
            Some(series) => {
                if let Err(place) =
                    series.binary_search_by_key(&moment.clock_seconds(), |entry| entry.0.clock_seconds())
                {
                    series.insert(place, (moment, reading));
                }
            }
            None => all.push(vec![(moment, reading)]),
        }
    }
    all.retain(|series| series.len() > 1);
    all
}

struct Stored(Series);

impl Subject for Stored {
    fn reading(&self) -> Option<Reading> {
        Some(self.0[0].1.clone())
    }

    fn title(&self, reading: &Reading) -> String {
        reading.register_name(language())
    }

    fn time(&self, point: Point) -> String {
        self.0[point.source].0.words(language())
    }

    fn value(&self, point: Point) -> String {
        self.0[point.source].1.display(language())
    }
}

pub fn section(state: State) -> Html {
    let all = Derived::new(move || state.with_meter(collect).unwrap_or_default());
    when(
        move || !all.read().is_empty(),
        move || {
            let chosen = RwSignal::new(0);
            let choice = dynamic(move || match &all.read()[..] {
                [] | [_] => nothing(),
                all => {
                    let names = all.iter().map(|series| series[0].1.register_name(language())).collect();
                    select(
                        t("Stored reading", "Gespeicherter Messwert"),
                        names,
                        move || chosen.get(),
                        move |index| chosen.set(index),
                    )
                }
            });
            let content = dynamic(move || {
                all.read()
                    .get(chosen.get())
                    .or(all.read().first())
                    .map_or_else(nothing, |series| untrack(|| table_and_chart(series)))
            });
            let title = dynamic(move || {
                state.with_meter(integrity).map(|least| with_caveat(t("History", "Historie").into(), least)).into()
            });
            group("history stack divided", vec![group("row", vec![tag("h3").around(title), choice]), content])
        },
    )
}

fn table_and_chart(series: &Series) -> Html {
    let remark = |reading: &Reading| span("quiet small", reading.remark(language()).unwrap_or_default());
    let rows = series.iter().rev().map(|(moment, reading)| {
        vec![span("", moment.words(language())), span("", reading.display(language())), remark(reading)]
    });
    let headings =
        vec![t("Date", "Datum").into(), series[0].1.register_name(language()), t("Remark", "Bemerkung").into()];
    let point = |(source, (moment, reading)): (usize, &(Moment, Reading))| {
        Point::of(reading, &series[0].1, moment.clock_seconds() as f64, source)
    };
    let points: Vec<Point> = series.iter().enumerate().filter_map(point).collect();
    group(
        "card",
        vec![
            table(t("History", "Historie"), headings, rows.collect()),
            chart::figure(RwSignal::new(points), Arc::new(Stored(series.clone()))),
        ],
    )
}
