//! What bytes that make no frame say about the line settings.

use super::Diagnosis;
use crate::lean::occurrences;

/// With fewer bytes than this, any guess would be idle.
const ENOUGH: usize = 17;
/// SML's start sequence as a UART reads it from an inverted line, and with every bit flipped.
const INVERTED_SML: [&[u8]; 2] = [&[0x72, 0x72, 0x72, 0x7F, 0x7F, 0x7F], &[0xE4, 0xE4, 0xE4, 0xE4, 0xFE, 0xFE]];
const SML_REMAINS: [&[u8]; 4] =
    [&[0x1B, 0x1B, 0x1B, 0x1B], &[0x62, 0x00, 0x62, 0x00, 0x72], &[0x77, 0x07, 0x01, 0x00], &[0x62, 0x1E, 0x52]];
const WAKE_UP: u8 = 0x55;

pub(super) fn diagnose(sample: &[u8], count: usize) -> Diagnosis {
    let nearly_all =
        |test: &dyn Fn(u8) -> bool| 100 * sample.iter().filter(|&&byte| test(byte)).count() >= 92 * sample.len();
    let contains = |patterns: &[&[u8]]| patterns.iter().any(|pattern| occurrences(sample, pattern).next().is_some());
    let is_text = |byte: u8| byte.is_ascii_graphic() || byte.is_ascii_whitespace();
    // Read too fast, each bit of the sender's covers two or more of ours, so no bit stands alone.
    let has_no_lone_bit = |byte: u8| {
        let changes = (u16::from(byte) << 1) ^ u16::from(byte);
        changes & (changes >> 1) & 0x7F == 0
    };
    match () {
        () if contains(&SML_REMAINS) && count < 96 => Diagnosis::CutOff,
        () if contains(&SML_REMAINS) && sample.is_ascii() => Diagnosis::SevenBits,
        () if contains(&SML_REMAINS) => Diagnosis::Damaged { good: 0, total: 0 },
        () if count < ENOUGH => Diagnosis::TooFewBytes(count),
        () if contains(&INVERTED_SML) => Diagnosis::Inverted,
        () if nearly_all(&|byte| byte == WAKE_UP) => Diagnosis::OnlyRequests,
        () if nearly_all(&is_text) => Diagnosis::OtherText,
        () if nearly_all(&|byte| byte.count_ones() % 2 == 0 && is_text(byte & 0x7F)) => Diagnosis::ParityBits,
        () if nearly_all(&|byte| byte == 0) => Diagnosis::OnlyZeros,
        () if nearly_all(&has_no_lone_bit) => Diagnosis::TooFast,
        () => Diagnosis::Garbled(count),
    }
}
