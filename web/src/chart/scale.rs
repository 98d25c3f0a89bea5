//! The geometry of a chart: round limits for its axis, and a path with no more corners than can be seen.

use std::fmt::Write;

use meterlens::Decimal;

use super::Point;

/// The drawing is this many units wide and high, and stretched to fit.
pub const SIZE: f64 = 1000.0;

#[derive(Clone, PartialEq)]
pub struct Scale {
    pub left: f64,
    pub right: f64,
    /// Evenly spaced, from the bottom of the chart to its top.
    pub ticks: Vec<Decimal>,
    bottom: f64,
    top: f64,
}

fn limits(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| (low.min(value), high.max(value)))
}

impl Scale {
    /// `finest` is the power of ten of the values' last digit.
    pub fn of(points: &[Point], finest: i16) -> Self {
        const MOST_STEPS: f64 = 3.0;
        let ((left, right), (low, high)) =
            (limits(points.iter().map(|point| point.x)), limits(points.iter().map(|point| point.y)));
        let mut steps = (finest..finest.saturating_add(80))
            .flat_map(|exponent| [1, 2, 5].map(|digit| Decimal::new(digit, exponent)));
        let step = steps.find(|step| step.to_f64() * MOST_STEPS >= high - low).unwrap_or(Decimal::new(1, finest));
        let first = (low / step.to_f64()).floor() as i128;
        let count = ((high / step.to_f64()).ceil() as i128).saturating_sub(first).clamp(1, MOST_STEPS as i128 + 2);
        let tick =
            |index: i128| Decimal::new(first.saturating_add(index).saturating_mul(step.mantissa()), step.exponent());
        Self {
            left,
            right,
            ticks: (0..=count).map(tick).collect(),
            bottom: tick(0).to_f64(),
            top: tick(count).to_f64(),
        }
    }

    pub fn place(&self, point: Point) -> (i32, i32) {
        let share = |value: f64, from: f64, to: f64| if to > from { (value - from) / (to - from) } else { 0.5 };
        (
            (SIZE * share(point.x, self.left, self.right)) as i32,
            (SIZE * (1.0 - share(point.y, self.bottom, self.top))) as i32,
        )
    }

    /// Of the points that share a column, only the first, the extremes and the last are drawn.
    pub fn line(&self, points: &[Point]) -> String {
        let places: Vec<(i32, i32)> = points.iter().map(|&point| self.place(point)).collect();
        let mut path = String::new();
        for column in places.chunk_by(|a, b| a.0 == b.0) {
            let (heights, (x, first)) = (column.iter().map(|place| place.1), column[0]);
            let _ = write!(path, "{}{x} {first}", if path.is_empty() { 'M' } else { 'L' });
            for y in [heights.clone().min(), heights.clone().max(), heights.clone().next_back()]
                .into_iter()
                .flatten()
                .filter(|_| column.len() > 1)
            {
                let _ = write!(path, "V{y}");
            }
        }
        path
    }

    pub fn dots(&self, points: &[Point]) -> String {
        points.iter().map(|&point| self.place(point)).map(|(x, y)| format!("M{x} {y}h0")).collect()
    }

    pub fn grid(&self) -> String {
        (0..self.ticks.len())
            .map(|index| format!("M0 {}H{}", index * SIZE as usize / (self.ticks.len() - 1), SIZE as usize))
            .collect()
    }
}
