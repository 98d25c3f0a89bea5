//! One row for each reading, for spreadsheets. German uses semicolons and decimal commas.

use meterlens::{Frame, Language, Value};

/// Without it, Excel reads the file in a legacy code page.
const BYTE_ORDER_MARK: char = '\u{FEFF}';
/// Spreadsheets round numbers that have more digits.
const EXACT_DIGITS: usize = 15;

/// The start of the file.
pub fn header(language: Language) -> String {
    let names = language.pick(
        "Frame,Time,Meter,Protocol,Integrity,Reading,Value,Unit,OBIS,Storage,Tariff,Subunit,Taken,Remark",
        "Telegramm;Zeit;Zähler;Protokoll;Prüfung;Messwert;Wert;Einheit;OBIS;Speicher;Tarif;Untereinheit;Stichtag;Bemerkung",
    );
    format!("{BYTE_ORDER_MARK}{names}\r\n")
}

/// The rows of the frame with this index.
pub fn rows(frame: &Frame, index: usize, language: Language) -> String {
    let moment = |iso: Option<String>| iso.unwrap_or_default().replace('T', " ");
    let time = moment(frame.origin.time.map(|time| time.to_string()));
    // The maker's code keeps a spreadsheet from dropping the number's leading zeros.
    let meter = frame.meter.iter().flat_map(|meter| {
        let id = meter.id.clone().unwrap_or_default();
        let maker = meter.manufacturer.map(|maker| maker.to_string()).filter(|maker| !id.contains(maker));
        maker.into_iter().chain([id])
    });
    let meter = text(meter.collect::<Vec<_>>().join(" ").trim());
    let mut rows = String::new();
    for reading in &frame.readings {
        let (shown, unit) = reading.display_parts(language);
        let (value, absence) = match &reading.value {
            Value::Number(_) => (shown, None),
            Value::Date(date) => (moment(Some(date.to_string())), None),
            Value::None(_) => (String::new(), Some(shown)),
            _ => (text(&shown), None),
        };
        let remarks: Vec<String> = absence.into_iter().chain(reading.remark(language)).collect();
        let cells = [
            (index + 1).to_string(),
            text(time.split('.').next().unwrap_or_default()),
            meter.clone(),
            frame.protocol.name().into(),
            frame.integrity.name(language).into(),
            text(&reading.name(language)),
            value,
            text(&unit),
            // In full, since a spreadsheet takes "1.8.1" for a date.
            reading
                .obis
                .as_ref()
                .map(|obis| obis.groups())
                .map(|[a, b, c, d, e, f]| format!("{a}-{b}:{c}.{d}.{e}*{f}"))
                .unwrap_or_default(),
            reading.storage.to_string(),
            reading.tariff.to_string(),
            reading.subunit.to_string(),
            moment(reading.time.map(|time| time.to_string())),
            text(&remarks.join(": ")),
        ];
        rows += &cells.join(language.pick(",", ";"));
        rows += "\r\n";
    }
    rows
}

/// A cell that a spreadsheet takes neither for a formula nor for a number that it may change.
fn text(text: &str) -> String {
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(char::is_control);
    let is_numeric = text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || "eE.,".contains(c));
    let would_change = is_numeric
        && (text.starts_with('0') && text.len() > 1
            || text.len() > EXACT_DIGITS
            || text.contains(['e', 'E', '.', ',']));
    let guard = if is_formula || would_change { "'" } else { "" };
    // Both separators are quoted, and neither may be followed by a formula, in case the file is opened in the other language.
    let mut cell = String::from(guard);
    for character in text.chars() {
        let after_separator = cell.trim_end_matches([' ', '"']).ends_with([',', ';', '\t', '\n', '\r']);
        cell.extend((after_separator && "=+-@".contains(character)).then_some('\''));
        cell.push(character);
    }
    if cell.contains([',', ';', '"', '\n', '\r', '\t']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}
