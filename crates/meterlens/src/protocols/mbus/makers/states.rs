//! Records whose number is a maker's code for a state, and not a set of bits.

use crate::base::{Language, Phrase, say};
use crate::model::AlarmKind::*;
use crate::model::{Flag, FlagTable, Quantity, Reading, Remark, Word, Writing};
use crate::wire::Cursor;

const ALL: u64 = u64::MAX;

/// The error number of Zenner's C5-ISF is a sum of these, with one for each decimal place.
const C5_ERRORS: FlagTable = FlagTable::from_owners(&[
    Flag::value(ALL, 1, OutOfRange).saying("temperature too low", "Temperatur zu niedrig"),
    Flag::value(ALL, 2, OutOfRange).saying("temperature too high", "Temperatur zu hoch"),
    Flag::value(ALL, 3, SensorFault),
    Flag::value(ALL, 4, SensorFault),
    Flag::value(ALL, 5, SensorFault),
    Flag::value(ALL, 6, SensorFault),
    Flag::value(ALL, 7, LowBattery),
    Flag::value(ALL, 8, Fault).saying("hardware", "Hardware"),
    Flag::value(ALL, 9, Fault).saying("hardware", "Hardware"),
    Flag::value(ALL, 10, Fault).saying("measurement", "Messung"),
    Flag::value(ALL, 20, Dry),
    Flag::value(ALL, 30, ReverseFlow),
    Flag::value(ALL, 40, Air),
    Flag::value(ALL, 50, Overflow),
    Flag::value(ALL, 100, Fault).saying("hardware", "Hardware"),
    Flag::value(ALL, 800, Fault).saying("radio", "Funk"),
    Flag::value(ALL, 1000, EndOfLife).saying("battery", "Batterie"),
    Flag::value(ALL, 2000, EndOfLife).saying("verification period", "Eichfrist"),
]);

/// Puts the record with this `data` in words, if it is such a one.
pub(in crate::protocols::mbus) fn record(c: &mut Cursor<'_>, data: Option<u64>, reading: &mut Reading) -> bool {
    let may_be_state = matches!(
        reading.quantity,
        Quantity::DigitalInput | Quantity::LoadKind | Quantity::Custom | Quantity::ErrorFlags
    );
    let Some(meter) = c.frame.meter.as_ref().filter(|_| may_be_state) else { return false };
    let Some(maker) = meter.manufacturer.filter(|_| reading.number().is_some()) else { return false };
    let medium = meter.medium.map(|medium| medium.code());
    let is_own_and_present = reading.storage == 0 && reading.subunit == 0 && reading.qualifiers.is_empty();
    match (maker.code(), meter.version, medium, reading.quantity, data) {
        ("LAS", Some(0x07), Some(0x1D), Quantity::DigitalInput, Some(0x11)) => {
            means(reading, Phrase("closed", "geschlossen"))
        }
        ("LAS", Some(0x07), Some(0x1D), Quantity::DigitalInput, Some(0x55)) => means(reading, Phrase("open", "offen")),
        ("IME", _, _, Quantity::LoadKind, Some(0)) => means(reading, Phrase("resistive", "ohmsch")),
        ("IME", _, _, Quantity::LoadKind, Some(1)) => means(reading, Phrase("inductive", "induktiv")),
        ("IME", _, _, Quantity::LoadKind, Some(2)) => means(reading, Phrase("capacitive", "kapazitiv")),
        ("QDS" | "LSE", _, Some(0x1A), Quantity::Custom, _) => name_smoke_counter(reading),
        ("ZRI", Some(0x88), _, Quantity::ErrorFlags, Some(sent @ 1..)) if is_own_and_present => {
            c5_error(c, sent, reading)
        }
        _ => return false,
    }
    true
}

fn in_words(words: impl Fn(Language) -> String) -> Option<Remark> {
    Some(Remark::StandsFor(Box::new([Language::English, Language::German].map(words))))
}

pub(super) fn means(reading: &mut Reading, phrase: Phrase) {
    reading.remark = in_words(|language| phrase.words(language).into());
}

fn name_smoke_counter(reading: &mut Reading) {
    reading.quantity = match reading.label.as_deref() {
        Some("#AL") => Quantity::AlarmCount,
        Some("#UI") => Quantity::TestCount,
        _ => return,
    };
    reading.label = None;
}

/// It is not known whether the number is sent in binary or as BCD. Only below ten are the two the same.
fn c5_error(c: &mut Cursor<'_>, sent: u64, reading: &mut Reading) {
    if sent < 10 {
        reading.remark = Some(Remark::Flags(&C5_ERRORS, sent));
        c.frame.alarms.extend(C5_ERRORS.alarms(Word { bits: sent, span: reading.value_span, writing: Writing::Other }));
        return;
    }
    let candidates = [format!("{sent:X}").parse().ok(), Some(sent)];
    reading.remark = in_words(|language| {
        let meanings: Vec<String> = candidates.iter().filter_map(|&sum| c5_words(sum?, language)).collect();
        match meanings.join(language.pick(" or ", " oder ")) {
            none if none.is_empty() => language.pick("an unknown error number", "eine unbekannte Fehlernummer").into(),
            either => say!(
                language,
                "perhaps error {either}: compare with the meter's display",
                "vielleicht Fehler {either}: mit der Anzeige des Zählers vergleichen"
            ),
        }
    });
}

/// `None` unless each decimal place is a known code.
fn c5_words(sum: u64, language: Language) -> Option<String> {
    let codes = [sum / 1000 * 1000, sum / 100 % 10 * 100, sum / 10 % 10 * 10, sum % 10];
    let words = |code| Some(C5_ERRORS.words(code, language)).filter(|words| !words.is_empty());
    let parts: Vec<String> = codes.into_iter().filter(|&code| code != 0).map(words).collect::<Option<_>>()?;
    Some(format!("{sum} ({})", parts.join("; ")))
}
