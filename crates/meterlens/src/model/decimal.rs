use std::fmt;
use std::iter::repeat_n;

use crate::base::Language;

const USUAL_LEN: usize = 16;

/// An exact number: an integer times a power of ten. It keeps the meter's resolution, so 400.00 is not 400.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decimal {
    mantissa: i128,
    exponent: i16,
}

impl Decimal {
    /// `mantissa` × 10^`exponent`.
    pub const fn new(mantissa: i128, exponent: i16) -> Self {
        Self { mantissa, exponent }
    }

    /// The integer that is scaled.
    pub fn mantissa(self) -> i128 {
        self.mantissa
    }

    /// The power of ten.
    pub fn exponent(self) -> i16 {
        self.exponent
    }

    /// This number times 10^`power`.
    #[must_use]
    pub fn shifted(self, power: i16) -> Self {
        Self { exponent: self.exponent.saturating_add(power), ..self }
    }

    /// An approximation, for drawing.
    pub fn to_f64(self) -> f64 {
        let scale = 10f64.powi(self.exponent.unsigned_abs().into());
        if self.exponent < 0 { self.mantissa as f64 / scale } else { self.mantissa as f64 * scale }
    }

    /// With the language's decimal mark.
    pub fn words(self, language: Language) -> String {
        let mut text = String::with_capacity(USUAL_LEN);
        self.push_words(&mut text, language);
        text
    }

    pub(crate) fn push_words(self, text: &mut String, language: Language) {
        let mut buffer = itoa::Buffer::new();
        let digits = buffer.format(self.mantissa.unsigned_abs());
        let places = usize::from(self.exponent.unsigned_abs());
        if self.mantissa < 0 {
            text.push('-');
        }
        if self.exponent < 0 {
            let (whole, fraction) = digits.split_at(digits.len().saturating_sub(places));
            text.push_str(if whole.is_empty() { "0" } else { whole });
            text.push(language.pick('.', ','));
            text.extend(repeat_n('0', places - fraction.len()));
            text.push_str(fraction);
        } else {
            text.push_str(digits);
            text.extend(repeat_n('0', if self.mantissa == 0 { 0 } else { places }));
        }
    }

    pub(crate) fn negated(self) -> Self {
        Self { mantissa: self.mantissa.saturating_neg(), ..self }
    }

    pub(crate) fn checked_add(self, other: Self) -> Option<Self> {
        let exponent = self.exponent.min(other.exponent);
        let aligned = |n: Self| n.mantissa.checked_mul(10i128.checked_pow(n.exponent.abs_diff(exponent).into())?);
        Some(Self { mantissa: aligned(self)?.checked_add(aligned(other)?)?, exponent })
    }

    /// Exact, since 2^-12 is 5^12 × 10^-12. `None` if that takes too many digits.
    pub(crate) fn over_4096(self) -> Option<Self> {
        Some(Self { mantissa: self.mantissa.checked_mul(5i128.pow(12))?, ..self }.shifted(-12).trimmed())
    }

    pub(crate) fn times_4096(self) -> Option<Self> {
        Some(Self { mantissa: self.mantissa.checked_mul(4096)?, ..self }.trimmed())
    }

    /// Without zeros at the end of its fraction.
    fn trimmed(mut self) -> Self {
        while self.exponent < 0 && self.mantissa % 10 == 0 {
            self.mantissa /= 10;
            self.exponent += 1;
        }
        self
    }

    /// Reads `-0012.340`, with a point or a comma.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (whole, fraction) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        // A checked multiplication of this width is slow in WebAssembly.
        let append = |sum: i128, digit: char| {
            digit.to_digit(10).filter(|_| sum < i128::MAX / 10).map(|digit| 10 * sum + i128::from(digit))
        };
        let magnitude = whole.chars().chain(fraction.chars()).try_fold(0, append)?;
        let mantissa = if text.starts_with('-') { -magnitude } else { magnitude };
        Some(Self { mantissa, exponent: -i16::try_from(fraction.len()).ok()? })
    }

    /// The shortest decimal that reads back as `float`; `None` for infinity and NaN.
    pub(crate) fn from_f32(float: f32) -> Option<Self> {
        Self::from_scientific(&format!("{float:e}"))
    }

    /// As [`Decimal::from_f32`].
    pub(crate) fn from_f64(float: f64) -> Option<Self> {
        Self::from_scientific(&format!("{float:e}"))
    }

    fn from_scientific(scientific: &str) -> Option<Self> {
        let (digits, exponent) = scientific.split_once('e')?;
        Some(Self::parse(digits)?.shifted(exponent.parse().ok()?))
    }
}

/// Plain decimal notation with a point, never an exponent.
impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words(Language::English))
    }
}

#[cfg(test)]
mod tests {
    use super::Decimal;

    #[test]
    fn prints_every_digit_and_no_more() {
        for (mantissa, exponent, text) in
            [(19_493_967, -1, "1949396.7"), (-5, -3, "-0.005"), (0, 3, "0"), (12, 3, "12000"), (40_000, -2, "400.00")]
        {
            assert_eq!(Decimal::new(mantissa, exponent).to_string(), text);
        }
    }

    #[test]
    fn parses_only_plain_numbers() {
        assert_eq!(Decimal::parse("-0012,340"), Some(Decimal::new(-12_340, -3)));
        for text in ["", ".", "-", "1e3", "1.2.3", "0x10", "--1", &"9".repeat(60)] {
            assert_eq!(Decimal::parse(text), None, "{text}");
        }
    }

    #[test]
    fn a_float_keeps_only_the_digits_it_has() {
        assert_eq!(Decimal::from_f32(21.53).unwrap().to_string(), "21.53");
        assert_eq!(Decimal::from_f32(-1.5e-7).unwrap().to_string(), "-0.00000015");
        assert_eq!(Decimal::from_f32(3e9).unwrap().to_string(), "3000000000");
        assert_eq!(Decimal::from_f32(-0.0).unwrap().to_string(), "0");
        assert_eq!(Decimal::from_f32(f32::NAN), None);
        assert_eq!(Decimal::from_f32(f32::INFINITY), None);
    }
}
