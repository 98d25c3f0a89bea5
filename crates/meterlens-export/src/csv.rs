//! One row for each reading, for spreadsheets. German uses semicolons and decimal commas.

use std::borrow::Cow;

use csv::{ByteRecord, Terminator, WriterBuilder};
use meterlens::{Frame, Language, Meter, Obis, Reading, Value};

/// Without it, Excel reads the file in a legacy code page.
const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// Spreadsheets round numbers that have more digits.
const EXACT_DIGITS: usize = 15;
/// Makes a spreadsheet take what follows for text.
const GUARD: char = '\'';
const FORMULA_STARTS: [char; 4] = ['=', '+', '-', '@'];
/// Whatever can end a cell, in either language.
const SEPARATORS: [char; 5] = [',', ';', '\t', '\n', '\r'];

const COLUMNS: usize = 14;
const USUAL_ROW_BYTES: usize = 256;
/// A writer lasts for one frame, and clears its buffer first.
const BUFFER_BYTES: usize = 8 * USUAL_ROW_BYTES;
const ENGLISH_NAMES: [&str; COLUMNS] = [
    "Frame",
    "Time",
    "Meter",
    "Protocol",
    "Integrity",
    "Reading",
    "Value",
    "Unit",
    "OBIS",
    "Storage",
    "Tariff",
    "Subunit",
    "Taken",
    "Remark",
];
const GERMAN_NAMES: [&str; COLUMNS] = [
    "Telegramm",
    "Zeit",
    "Zähler",
    "Protokoll",
    "Prüfung",
    "Messwert",
    "Wert",
    "Einheit",
    "OBIS",
    "Speicher",
    "Tarif",
    "Untereinheit",
    "Stichtag",
    "Bemerkung",
];

/// The start of the file.
pub fn header(language: Language) -> String {
    let names = language.pick(ENGLISH_NAMES, GERMAN_NAMES).map(Cow::from);
    format!("{BYTE_ORDER_MARK}{}", write([names], language))
}

/// The rows of the frame with this index.
pub fn rows(frame: &Frame, index: usize, language: Language) -> String {
    let shared = FrameCells::new(frame, index, language);
    write(frame.readings.iter().map(|reading| row(&shared, reading, language)), language)
}

type Row<'a> = [Cow<'a, str>; COLUMNS];

fn write<'a>(rows: impl IntoIterator<Item = Row<'a>>, language: Language) -> String {
    let mut writer = WriterBuilder::new()
        .delimiter(language.pick(b',', b';'))
        .terminator(Terminator::CRLF)
        .buffer_capacity(BUFFER_BYTES)
        .from_writer(Vec::new());
    let mut record = ByteRecord::with_capacity(USUAL_ROW_BYTES, COLUMNS);
    for row in rows {
        record.clear();
        record.extend(row.iter().map(|cell| cell.as_bytes()));
        writer.write_byte_record(&record).expect("rows of one length can be written to memory");
    }
    let bytes = writer.into_inner().expect("memory can be flushed");
    String::from_utf8(bytes).expect("the cells are UTF-8")
}

/// The cells that all rows of a frame have in common.
struct FrameCells {
    number: String,
    time: String,
    meter: String,
    protocol: &'static str,
    integrity: &'static str,
}

impl FrameCells {
    fn new(frame: &Frame, index: usize, language: Language) -> Self {
        let time = frame.origin.time.map(moment).unwrap_or_default();
        let whole_seconds = time.split('.').next().unwrap_or_default();
        Self {
            number: (index + 1).to_string(),
            time: guarded(whole_seconds.into()),
            meter: guarded(frame.meter.as_ref().map(meter_name).unwrap_or_default()),
            protocol: frame.protocol.name(),
            integrity: frame.integrity.name(language),
        }
    }
}

fn row<'a>(frame: &'a FrameCells, reading: &Reading, language: Language) -> Row<'a> {
    let (shown, unit) = reading.display_parts(language);
    let mut remarks = Vec::new();
    let value = match &reading.value {
        Value::Number(_) => shown,
        Value::Date(date) => moment(date),
        Value::None(_) => {
            remarks.push(shown);
            String::new()
        }
        _ => guarded(shown),
    };
    remarks.extend(reading.remark(language));
    [
        frame.number.as_str().into(),
        frame.time.as_str().into(),
        frame.meter.as_str().into(),
        frame.protocol.into(),
        frame.integrity.into(),
        guarded(reading.name(language)).into(),
        value.into(),
        guarded(unit).into(),
        // In full, since a spreadsheet takes "1.8.1" for a date.
        reading.obis.as_ref().map(Obis::in_full).unwrap_or_default().into(),
        count(reading.storage),
        count(reading.tariff.into()),
        count(reading.subunit.into()),
        reading.time.map(moment).unwrap_or_default().into(),
        guarded(remarks.join(": ")).into(),
    ]
}

/// Most are 0, which needs no allocation.
fn count(number: u64) -> Cow<'static, str> {
    if number == 0 { "0".into() } else { number.to_string().into() }
}

/// Spreadsheets do not know ISO 8601's `T`.
fn moment(time: impl ToString) -> String {
    time.to_string().replace('T', " ")
}

/// The maker's code keeps a spreadsheet from dropping the number's leading zeros.
fn meter_name(meter: &Meter) -> String {
    let id = meter.id.as_deref().unwrap_or_default();
    let maker = meter.manufacturer.map(|maker| maker.to_string()).filter(|maker| !id.contains(maker));
    format!("{} {id}", maker.unwrap_or_default()).trim().into()
}

/// A cell that a spreadsheet takes neither for a formula nor for a number that it may change.
fn guarded(text: String) -> String {
    let is_formula = text.trim_start().starts_with(FORMULA_STARTS) || text.starts_with(char::is_control);
    let needs_guard = is_formula || would_change_as_number(&text);
    if !needs_guard && !text.contains(FORMULA_STARTS) {
        return text;
    }
    let mut cell = String::from_iter(needs_guard.then_some(GUARD));
    for character in text.chars() {
        // Opened in the other language, the file is split inside cells, whether they are quoted or not.
        if FORMULA_STARTS.contains(&character) && cell.trim_end_matches([' ', '"']).ends_with(SEPARATORS) {
            cell.push(GUARD);
        }
        cell.push(character);
    }
    cell
}

fn would_change_as_number(text: &str) -> bool {
    const MARKS: [char; 4] = ['e', 'E', '.', ','];
    let is_numeric = text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || MARKS.contains(&c));
    let has_leading_zero = text.starts_with('0') && text.len() > 1;
    is_numeric && (has_leading_zero || text.len() > EXACT_DIGITS || text.contains(MARKS))
}
