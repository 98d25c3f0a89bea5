//! Charts the selected reading, or else the meter's power or main reading, over its frames.

use std::sync::Arc;

use meterlens::{Frame, Integrity, Moment, Reading, Timestamp};

use super::{Point, Subject, figure};
use crate::gather::{FRAMES_AT_ONCE, gather};
use crate::state::State;
use crate::ui::*;
use crate::words::{language, t, with_caveat};

#[derive(Clone, Copy, PartialEq)]
enum Clock {
    Log,
    Uptime,
    FrameNumber,
}

/// One register of one meter, and the clock that its frames are placed by.
#[derive(Clone)]
struct Register {
    meter: usize,
    reading: Reading,
    clock: Clock,
    /// That of the meter's best frame. Lesser frames give no point, so that the title holds for all.
    integrity: Integrity,
}

/// The value does not count, but the unit that it is shown in does.
impl PartialEq for Register {
    fn eq(&self, other: &Self) -> bool {
        let key =
            |register: &Self| (register.meter, register.clock, register.integrity, super::shift(&register.reading));
        key(self) == key(other) && self.matches(&other.reading)
    }
}

impl Register {
    fn wanted(state: State) -> Option<Self> {
        let selected =
            state.selected.get().and_then(|target| state.frame.get()?.readings.get(target.reading?).cloned());
        let best =
            state.with_meter(|report, meter| report.frame(meter.best_frame).filter(|_| meter.frames.len() > 1))??;
        let headline = best.headline();
        let usual = || {
            headline
                .iter()
                .find(|reading| !reading.quantity.accumulates())
                .or(headline.first())
                .map(|&reading| reading.clone())
        };
        let clock = match (best.origin.time, best.uptime) {
            (Some(_), _) => Clock::Log,
            (_, Some(_)) => Clock::Uptime,
            _ => Clock::FrameNumber,
        };
        Some(Self {
            meter: state.picked_meter.get(),
            reading: selected.filter(|reading| reading.number().is_some()).or_else(usual)?,
            clock,
            integrity: best.integrity.max(Integrity::Unchecked),
        })
    }

    fn matches(&self, reading: &Reading) -> bool {
        // The values of a compact profile differ only in their time.
        let stored_at = |reading: &Reading| reading.time.filter(|_| reading.obis.is_none());
        reading.same_register(&self.reading)
            && (reading.storage, stored_at(reading)) == (self.reading.storage, stored_at(&self.reading))
    }

    fn find_in<'a>(&self, frame: &'a Frame) -> Option<&'a Reading> {
        frame.readings.iter().find(|reading| self.matches(reading)).filter(|_| frame.integrity >= self.integrity)
    }

    fn point(&self, frame: &Frame, index: usize) -> Option<Point> {
        let x = match self.clock {
            Clock::Log => frame.origin.time?.millis() as f64,
            Clock::Uptime => frame.uptime? as f64,
            Clock::FrameNumber => index as f64,
        };
        Point::of(self.find_in(frame)?, &self.reading, x, index)
    }
}

struct OverFrames {
    state: State,
    register: Derived<Option<Register>>,
}

impl OverFrames {
    fn frame(&self, point: Point) -> Option<Frame> {
        self.state.report.read_untracked().frame(point.source)
    }
}

impl Subject for OverFrames {
    fn reading(&self) -> Option<Reading> {
        self.register.get().map(|register| register.reading)
    }

    fn title(&self, reading: &Reading) -> String {
        with_caveat(
            reading.name(language()),
            self.register.get().map_or(Integrity::Unchecked, |register| register.integrity),
        )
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
        let shown = || Some(self.register.get_untracked()?.find_in(&self.frame(point)?)?.display(language()));
        shown().unwrap_or_default()
    }

    fn pick(&self, point: Point) {
        let selected = self.state.selected.get_untracked();
        self.state.pick_frame(point.source);
        self.state.selected.set(selected);
    }
}

pub fn over_frames(state: State) -> Html {
    let (register, points) = (Derived::new(move || Register::wanted(state)), RwSignal::new(Vec::new()));
    let read_from = move |from: usize| {
        let mut points = points.write();
        points.truncate(if from == 0 { 0 } else { usize::MAX });
        let read = |register: Register| {
            state.with_meter(|report, meter| {
                let indices = meter.frames.iter().skip(from).take(FRAMES_AT_ONCE);
                points.extend(indices.clone().filter_map(|&index| register.point(&report.frame(index)?, index)));
                indices.len()
            })
        };
        register.get().and_then(read).unwrap_or(0)
    };
    gather(state, Box::new(move || drop(register.get())), Box::new(read_from));
    // Once there, it stays for a single point too, so that selecting a reading does not move the page.
    let was_shown = StoredValue::new(false);
    let is_shown = move || {
        let is_shown = points.read().len() > usize::from(!was_shown.get_value() || state.selected.read().is_none());
        was_shown.set_value(is_shown);
        is_shown
    };
    when(is_shown, move || figure(points, Arc::new(OverFrames { state, register })))
}
