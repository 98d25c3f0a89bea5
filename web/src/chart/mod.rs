//! Charts of one reading over time.

mod over_frames;
mod plot;
mod scale;

use meterlens::Reading;
pub use over_frames::over_frames;
pub use plot::{Subject, figure};

#[derive(Clone, Copy, PartialEq)]
pub struct Point {
    x: f64,
    y: f64,
    /// The index of what it stands for.
    pub source: usize,
}

impl Point {
    /// The value of `reading`, in the unit that `reference` is shown in.
    pub fn of(reading: &Reading, reference: &Reading, x: f64, source: usize) -> Option<Self> {
        Some(Self { x, y: reading.number()?.shifted(shift(reference)).to_f64(), source })
    }
}

/// The power of ten that turns the meter's unit into the one shown, as Wh into kWh.
fn shift(reading: &Reading) -> i16 {
    let both = reading.unit.as_ref().zip(reading.number());
    both.map_or(0, |(unit, number)| unit.customary(number).0.exponent() - number.exponent())
}
