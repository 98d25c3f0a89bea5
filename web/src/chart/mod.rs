//! Charts the selected reading, or else the meter's power or main reading, over its frames.

mod plot;
mod scale;

use std::sync::Arc;

use leptos::prelude::*;
use leptos::task::spawn_local;
use meterlens::{Frame, Integrity, Moment, Reading, Timestamp};

use crate::browser::sleep;
use crate::state::State;
use crate::widgets::when;
use crate::words::{language, t};
use plot::Subject;
use scale::Point;

const FRAMES_AT_ONCE: usize = 1000;

/// One register of one meter, and the clock that its frames are placed by.
#[derive(Clone)]
struct Register {
    edition: u32,
    meter: usize,
    reading: Reading,
    clock: fn(&Frame) -> Option<f64>,
}

impl Register {
    fn wanted(state: State) -> Option<Self> {
        let selected =
            state.selected.get().and_then(|target| state.frame.get()?.readings.get(target.reading?).cloned());
        let best =
            state.with_meter(|report, meter| report.frame(meter.best_frame).filter(|_| meter.frames.len() > 1))??;
        let numbers = || best.headline().into_iter().filter(|reading| reading.number().is_some());
        let usual = || numbers().find(|reading| !reading.quantity.accumulates()).or_else(|| numbers().next()).cloned();
        let clocks: [fn(&Frame) -> Option<f64>; 3] =
            [|frame| Some(frame.origin.time?.millis() as f64), |frame| Some(frame.uptime? as f64), |_| None];
        Some(Self {
            edition: state.edition.get(),
            meter: state.picked_meter.get(),
            reading: selected.filter(|reading| reading.number().is_some()).or_else(usual)?,
            clock: clocks.into_iter().find(|clock| clock(&best).is_some()).unwrap_or(clocks[2]),
        })
    }

    fn matches(&self, reading: &Reading) -> bool {
        reading.same_register(&self.reading) && reading.storage == self.reading.storage
    }

    fn is(&self, other: &Self) -> bool {
        (self.edition, self.meter) == (other.edition, other.meter) && self.matches(&other.reading)
    }

    /// A frame that failed its check gives no point.
    fn point(&self, frame: &Frame, index: usize, is_timed: bool) -> Option<Point> {
        let reading = frame
            .readings
            .iter()
            .find(|reading| self.matches(reading))
            .filter(|_| frame.integrity != Integrity::Failed)?;
        let x = if is_timed { (self.clock)(frame)? } else { index as f64 };
        Some(Point { x, y: reading.number()?.shifted(shift(&self.reading)).to_f64(), source: index })
    }
}

struct OverFrames {
    state: State,
    register: Signal<Option<Register>>,
}

impl OverFrames {
    fn frame(&self, point: Point) -> Option<Frame> {
        self.state.report.read_untracked().frame(point.source)
    }
}

impl Subject for OverFrames {
    fn title(&self) -> String {
        self.register.get().map(|register| title(&register.reading)).unwrap_or_default()
    }

    fn finest(&self) -> i16 {
        self.register
            .get()
            .and_then(|Register { reading, .. }| Some(reading.number()?.exponent() + shift(&reading)))
            .unwrap_or(0)
    }

    fn time(&self, point: Point) -> String {
        let numbered = || format!("{} {}", t("Frame", "Telegramm"), point.source + 1);
        match self.frame(point).and_then(|frame| frame.origin.time) {
            Some(Timestamp::Dated(millis)) => Moment::from_clock_seconds(millis.div_euclid(1000))
                .map_or_else(numbered, |moment| moment.words(language())),
            Some(time) => time.to_string(),
            None => numbered(),
        }
    }

    fn value(&self, point: Point) -> String {
        let shown = || {
            Some(
                self.frame(point)?
                    .readings
                    .iter()
                    .find(|reading| self.register.get_untracked().is_some_and(|register| register.matches(reading)))?
                    .display(language()),
            )
        };
        shown().unwrap_or_default()
    }

    fn pick(&self, point: Point) {
        let selected = self.state.selected.get_untracked();
        self.state.pick_frame(point.source);
        self.state.selected.set(selected);
    }
}

pub fn over_frames(state: State) -> AnyView {
    let register = Memo::new_with_compare(
        move |_| Register::wanted(state),
        |old, new| !matches!((old, new), (Some(Some(old)), Some(Some(new))) if old.is(new)),
    );
    // How many of the meter's frames have been looked at.
    let (points, done, is_running) = (RwSignal::new(Vec::new()), StoredValue::new(0), StoredValue::new(false));
    let charted = StoredValue::new(None::<Register>);
    let extend = move || {
        let register = register.try_get_untracked()??;
        if !charted.read_value().as_ref().is_some_and(|charted| charted.is(&register)) {
            charted.set_value(Some(register.clone()));
            done.set_value(0);
            points.set(Vec::new());
        }
        let fresh = untrack(|| {
            state.with_meter(|report, meter| {
                let is_timed = report.frame(meter.best_frame).is_some_and(|best| (register.clock)(&best).is_some());
                let indices = meter.frames.iter().skip(done.get_value()).take(FRAMES_AT_ONCE);
                indices.map(|&index| register.point(&report.frame(index)?, index, is_timed)).collect::<Vec<_>>()
            })
        })?;
        done.update_value(|done| *done += fresh.len());
        points.write().extend(fresh.iter().flatten());
        (fresh.len() == FRAMES_AT_ONCE).then_some(())
    };
    Effect::new(move || {
        state.report.track();
        if register.read().is_none() {
            charted.set_value(None);
            points.set(Vec::new());
        } else if !is_running.get_value() {
            is_running.set_value(true);
            spawn_local(async move {
                while extend().is_some() {
                    sleep(0).await;
                }
                is_running.try_set_value(false);
            });
        }
    });
    // Once there, it stays for a single point too, so that selecting a reading does not move the page.
    let is_shown =
        Memo::new(move |was_shown: Option<&bool>| points.read().len() > usize::from(was_shown != Some(&true)));
    when(
        move || is_shown.get(),
        move || plot::figure(points.into(), Arc::new(OverFrames { state, register: register.into() })),
    )
}

/// The power of ten that turns the meter's unit into the one shown, as Wh into kWh.
fn shift(reading: &Reading) -> i16 {
    let both = reading.unit.as_ref().zip(reading.number());
    both.map_or(0, |(unit, number)| unit.customary(number).0.exponent() - number.exponent())
}

fn title(reading: &Reading) -> String {
    match reading.display_parts(language()).1 {
        unit if unit.is_empty() => reading.name(language()),
        unit => format!("{} ({unit})", reading.name(language())),
    }
}
