//! A script for Tasmota's smart meter interface.

use meterlens::internal::{hex, occurrences};
use meterlens::{Protocol, Quantity, Reading};

use super::names::{self, Name};
use super::{Job, Source, Words, decimals, power_of_ten, shown_unit};
use crate::tree::bytes;

const MAX_SCRIPT: usize = 2560;
const MAX_UNIT: usize = 7;
/// Patterns are matched within this many bytes.
const WINDOW: usize = 48;
const AMBIGUOUS: Words = (
    "its pattern occurs more than once in the frame, so Tasmota would mix values up.",
    "Sein Muster kommt im Telegramm mehrfach vor; Tasmota würde Werte verwechseln.",
);

pub fn script(job: &mut Job<'_>) -> Option<String> {
    let source = job.source;
    job.step((
        "Tasmota must be built with USE_SCRIPT and USE_SML_M; the stock firmware is not.",
        "Tasmota muss mit USE_SCRIPT und USE_SML_M gebaut sein; die Standard-Firmware ist es nicht.",
    ));
    job.step((
        "The script receives on GPIO 3 (after “+1,”) and, where it asks, sends on GPIO 1. Change them to your head's pins, and set those to None.",
        "Das Skript empfängt an GPIO 3 (nach „+1,“) und sendet, falls nötig, an GPIO 1. Auf die Pins des Lesekopfs ändern und diese auf „None“ stellen.",
    ));
    job.step((
        "Paste it under Tools, Edit Script, tick “Script enable” and save. If a dump is running, end it with “sensor53 d0”.",
        "Unter „Werkzeuge“, „Skript bearbeiten“ einfügen, „Skript aktivieren“ anhaken und speichern. Einen laufenden Dump mit „sensor53 d0“ beenden.",
    ));
    type Pattern = fn(&Source, &Reading) -> Result<String, Words>;
    let (header, pattern): (String, Pattern) = match source.frame.protocol {
        Protocol::Sml => (format!("s,0,9600,Meter{}", sml_options(job)), sml),
        Protocol::Mbus => (mbus_header(job), mbus),
        _ => (text_header(job), text),
    };
    let is_locked = source.frame.has_note("reduced-data-set");
    let line = |reading: &Reading, name: &Name| {
        let unit =
            Some(names::unit(shown_unit(reading).0.as_ref())).filter(|unit| unit.len() <= MAX_UNIT).unwrap_or_default();
        // Once the meter is unlocked there are decimals, and Tasmota follows the scaler by itself.
        let decimals = if is_locked { 4 } else { decimals(reading) };
        Ok(format!("1,{},{},{unit},{},{decimals}", pattern(source, reading)?, name.short, name.key))
    };
    let script = format!(">D\n>B\n=>sensor53 r\n>M 1\n+1,3,{header}\n{}\n#\n", job.entries("\n", &line)?);
    if script.len() > MAX_SCRIPT {
        job.warn((
            "The script is longer than most builds allow. Choose fewer readings.",
            "Das Skript ist länger, als die meisten Builds erlauben. Weniger Messwerte wählen.",
        ));
    }
    Some(script)
}

fn once(source: &Source, reading: &Reading, pattern: &[u8]) -> Result<(), Words> {
    let frame = source.frame.buffer(reading.span.buffer).map_or(&[][..], |buffer| buffer.as_slice());
    if occurrences(frame, pattern).count() > 1 { Err(AMBIGUOUS) } else { Ok(()) }
}

fn sml_options(job: &mut Job<'_>) -> String {
    const FNN_STATUS: u8 = 0x04;
    let source = job.source;
    job.warn_of_dzg();
    let import = source
        .frame
        .readings
        .iter()
        .find(|reading| reading.quantity == Quantity::EnergyImported && reading.tariff == 0);
    match import.map(|import| source.member(import, "status")) {
        _ if source.has_dzg_fault => "\n1,=so2,1".into(),
        Some([kind, .., FNN_STATUS]) if source.is_made_by("HLY") => {
            format!("\n1,=so1,00010800,{kind:02x},11,{kind:02x},11,00100700")
        }
        _ => String::new(),
    }
}

/// Tasmota applies the scaler itself.
fn sml(source: &Source, reading: &Reading) -> Result<String, Words> {
    let code = reading.obis.as_ref().ok_or(("it has no OBIS code.", "Er hat keine OBIS-Kennzahl."))?.groups();
    if !(-4..=3).contains(&reading.scale()) {
        return Err(("Tasmota applies only scalers from -4 to 3.", "Tasmota wendet nur Scaler von -4 bis 3 an."));
    }
    let pattern = [&[0x77, 0x07][..], &code].concat();
    let is_repeated = source.frame.readings.iter().filter(|other| other.obis == reading.obis).count() > 1;
    if is_repeated {
        Err(AMBIGUOUS)
    } else {
        Ok(format!("{}@{}", hex(&pattern).to_ascii_lowercase(), power_of_ten(-shown_unit(reading).1)))
    }
}

fn text_header(job: &mut Job<'_>) -> String {
    if job.source.is_polled() {
        // In tenths of a second: a minute, and the time that the answer takes at 300 baud.
        return format!("o,0,300,Meter,1,{},2F3F210D0A", 600 + job.source.frame.bytes.len() / 3);
    }
    if job.source.is_fast_dsmr() {
        job.step((
            "A P1 port's signal is inverted, so the cable needs an inverter.",
            "Das Signal einer P1-Schnittstelle ist invertiert; das Kabel braucht einen Inverter.",
        ));
    }
    format!("o,0,{},Meter", if job.source.is_fast_dsmr() { 115_200 } else { 9600 })
}

fn text(source: &Source, reading: &Reading) -> Result<String, Words> {
    let before = source.before_value(reading);
    let code = before.split_inclusive(|&byte| byte == b'(').next().unwrap_or_default();
    let is_plain = code.len() > 1 && code.iter().all(|byte| byte.is_ascii_alphanumeric() || b"-:.*&(".contains(byte));
    if !is_plain || before.contains(&b'\n') || bytes(&source.frame, reading.value_span).contains(&b'&') {
        return Err(("Tasmota cannot match this line.", "Tasmota kann diese Zeile nicht zuordnen."));
    }
    once(source, reading, code)?;
    let bracket =
        Some(occurrences(before, b"(").count() - 1).filter(|&index| index > 0).map(|index| format!("({index}:"));
    Ok(format!(
        "{}@{}{}",
        String::from_utf8_lossy(code),
        bracket.unwrap_or_default(),
        power_of_ten(-shown_unit(reading).1)
    ))
}

fn mbus_header(job: &mut Job<'_>) -> String {
    const A_FIELD: usize = 5;
    let address = job.source.frame.bytes.get(A_FIELD).filter(|&address| address <= 250).unwrap_or(0xFE);
    let request = |control: u8| hex(&[0x10, control, address, control.wrapping_add(address), 0x16]);
    job.warn((
        "The script asks a wired meter at 2400 baud every two minutes, and gets only its first telegram. An optical port needs a wake-up as well, and a battery meter may refuse so many reads.",
        "Das Skript fragt einen Zähler per Draht mit 2400 Baud alle zwei Minuten ab und erhält nur sein erstes Telegramm. Eine optische Schnittstelle muss zudem geweckt werden, und ein Batteriezähler kann so viele Abrufe verweigern.",
    ));
    format!("rE1,0,2400,Meter,1,600,{},{}", request(0x40), request(0x5B))
}

/// Here the divisor has to carry the VIF's exponent.
fn mbus(source: &Source, reading: &Reading) -> Result<String, Words> {
    let (header, value) = (source.before_value(reading), bytes(&source.frame, reading.value_span));
    let raw =
        reading.number().map(|number| number.mantissa()).filter(|_| reading.span.buffer == 0 && !header.is_empty());
    let unsigned = value.iter().rev().fold(0i128, |sum, &byte| sum.wrapping_mul(256) | i128::from(byte));
    let is_negative = value.last().is_some_and(|top| top & 0x80 != 0);
    let digits = hex(&value.iter().rev().copied().collect::<Vec<u8>>());
    let reader = match (header.first().map(|dif| dif & 15), value.len()) {
        (Some(1 | 2 | 4), len @ 1..=4) if raw == Some(unsigned - if is_negative { 1 << (8 * len) } else { 0 }) => {
            ["ss", "ssSS", "", "ssSSssSSs"][len - 1].into()
        }
        (Some(1 | 2 | 4), len @ 1..=4) if raw == Some(unsigned) => ["uu", "uuUU", "", "uuUUuuUUs"][len - 1].into(),
        (Some(9..=12 | 14), len) if raw.is_some() && raw == digits.parse().ok() => format!("bcd{}", 2 * len),
        _ => {
            return Err((
                "Tasmota reads only unencrypted integers of 8, 16 or 32 bits and positive BCD.",
                "Tasmota liest nur unverschlüsselte Ganzzahlen mit 8, 16 oder 32 Bit und positives BCD.",
            ));
        }
    };
    let pattern = once(source, reading, header)
        .map(|()| hex(header))
        .or_else(|_| after_neighbour(source, reading).ok_or(AMBIGUOUS))?;
    Ok(format!("{}{reader}@{}", pattern.to_ascii_lowercase(), power_of_ten(-reading.scale() - shown_unit(reading).1)))
}

/// A longer pattern, which starts at the record before and skips its value.
fn after_neighbour(source: &Source, reading: &Reading) -> Option<String> {
    let neighbour = source.frame.readings.iter().find(|other| other.span.end == reading.span.start)?;
    let (first, second, frame) =
        (source.before_value(neighbour), source.before_value(reading), source.frame.bytes.as_slice());
    let distance = reading.span.start - neighbour.span.start;
    let matches =
        occurrences(frame, first).filter(|at| frame.get(at + distance..).is_some_and(|rest| rest.starts_with(second)));
    (matches.count() == 1 && reading.span.end - neighbour.span.start <= WINDOW)
        .then(|| [hex(first), "xx".repeat(distance - first.len()), hex(second)].concat())
}
