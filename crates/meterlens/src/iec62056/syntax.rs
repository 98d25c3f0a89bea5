//! The characters and line shapes of IEC 62056-21.

use crate::model::{Manufacturer, Obis, Unit};

pub(crate) const SOH: u8 = 0x01;
pub(crate) const STX: u8 = 0x02;
pub(crate) const ETX: u8 = 0x03;
pub(crate) const EOT: u8 = 0x04;
pub(crate) const ACK: u8 = 0x06;
/// Longer than the standard's 16 characters, because DSMR allows more.
pub(crate) const MAX_IDENTIFICATION: usize = 100;
/// The longest code, `255-255:255.255.255*255`, and its bracket.
pub(crate) const MAX_CODE: usize = 24;

pub(crate) fn is_line_end(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

/// The device address in `/?12345678!`, which is usually empty.
pub(crate) fn sign_on(line: &[u8]) -> Option<&str> {
    let address = line.strip_prefix(b"/?")?.strip_suffix(b"!")?;
    str::from_utf8(address)
        .ok()
        .filter(|address| address.len() <= 32 && address.bytes().all(|c| c.is_ascii_alphanumeric() || c == b' '))
}

/// The manufacturer in `/ABC5model`.
pub(crate) fn identification(line: &[u8]) -> Option<Manufacturer> {
    let [b'/', first, second, third, baud, model @ ..] = line else { return None };
    // Enexis writes "/Ene5". With a digit after it, that is not taken for a path.
    let is_code = first.is_ascii_uppercase() && (second.is_ascii_uppercase() || baud.is_ascii_digit());
    let fits = is_code && (baud.is_ascii_graphic() && !b"/.".contains(baud) || *baud == b' ' && !model.is_empty());
    Manufacturer::from_letters(&[*first, *second, *third]).filter(|_| fits && crate::bytes::printable(model).is_some())
}

/// The speed that a baud character stands for, in mode C or B.
pub(crate) fn baud_rate(character: u8) -> Option<u32> {
    match character {
        b'0'..=b'6' => Some(300 << (character - b'0')),
        b'A'..=b'F' => Some(600 << (character - b'A')),
        _ => None,
    }
}

/// The code at the start of `text`, if a bracket follows it.
pub(crate) fn leading_code(text: &[u8]) -> Option<Obis> {
    let bracket = text.iter().take(MAX_CODE).position(|&byte| byte == b'(')?;
    Obis::parse(str::from_utf8(&text[..bracket]).ok()?)
}

/// Whether a line is a meter's beyond doubt, with no identification to vouch for it.
pub(crate) fn is_certain_data(line: &[u8]) -> bool {
    let Some(code) = leading_code(line) else { return false };
    let value = line.split(|&byte| byte == b')').next().filter(|value| value.len() < line.len());
    let unit =
        value.and_then(|value| value.rsplit(|&byte| byte == b'*').next()).and_then(|unit| str::from_utf8(unit).ok());
    let has_unit = unit.and_then(Unit::from_text).is_some_and(|unit| !matches!(unit, Unit::Other(_)));
    let is_register =
        code.written().is_some_and(|code| code.starts_with("F.F") || code.starts_with("C.1") || code == "0.0.0");
    let is_word =
        value.is_some_and(|value| !value.contains(&b' ') && value.iter().filter(|&&byte| byte == b'(').count() == 1);
    value.is_some() && (!code.is_short() || has_unit || is_register && is_word)
}
