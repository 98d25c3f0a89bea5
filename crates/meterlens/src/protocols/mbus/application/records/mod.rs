//! Data records (EN 13757-3).

pub(crate) mod data;
mod date;
mod dif;
mod fields;
mod history;
mod profile;
mod record;
mod vif;
mod vif_tables;
mod vife;

pub(crate) use date::day;
pub(in crate::protocols::mbus) use fields::FIELDS;
pub(crate) use record::Meaning;
pub(crate) use vif::{Form, PLAIN_TEXT};

use super::stopped;
use crate::base::{Language, Phrase};
use crate::model::{Fault, Finding, Layer, Protocol, Purpose, Quantity, Reading, Unit, Value};
use crate::protocols::mbus::makers::{self, Sent, readers};
use crate::wire::{Cursor, Stop};

pub(crate) const FILLER: u8 = 0x2F;
const MANUFACTURER_DATA: u8 = 0x0F;
const MORE_RECORDS: u8 = 0x1F;
const SELECT_ALL: u8 = 0x7F;
pub(super) const RECEIVERS_BYTES: Phrase = Phrase("probably the receiver's", "vermutlich vom Empfänger");

/// How a run of records is to be read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Style {
    pub msb_first: bool,
    /// They come from a master, so low VIFEs are actions and not errors.
    pub command: bool,
    pub cut_short: bool,
    /// A plain-text unit stands before the VIFEs.
    pub text_first: bool,
    /// They are being tried after a guessed length, so further guesses need no trial of their own.
    pub guessing: bool,
}

/// How well a run of records read. That tells records from noise.
#[derive(Clone, Copy, Default)]
pub(crate) struct Summary {
    pub records: usize,
    /// Records with reserved codes or impossible digits.
    pub doubts: usize,
    /// Records of the kind that meters send all the time and noise seldom does.
    pub usual: usize,
    /// How many records at the start are usual ones.
    pub sound_start: usize,
    /// They ended exactly where the bytes did.
    pub clean: bool,
    pub has_manufacturer_data: bool,
    pub selects_all: bool,
    /// A plain-text unit came with VIFEs, which has two layouts.
    two_layouts: bool,
    unprintable_unit: bool,
    pub has_trailer: bool,
}

impl Summary {
    fn is_noise(self) -> bool {
        let is_flawed = !self.clean || self.doubts > 0 && self.usual == 0 || self.has_trailer && self.sound_start == 0;
        is_flawed && self.records > 0 && self.sound_start < 2 && 2 * self.usual <= self.records
    }
}

/// The state of one pass over the records.
struct Pass {
    style: Style,
    summary: Summary,
    fault: Fault,
    profiles: Vec<profile::Profile>,
}

/// Reads a meter's records to the end of the bytes.
pub(crate) fn readings(c: &mut Cursor<'_>, style: Style) {
    readings_from(c, style, None);
}

/// As [`readings`], and with `sent` the makers' private records and blocks too.
pub(crate) fn readings_from(c: &mut Cursor<'_>, style: Style, sent: Option<Sent<'_>>) {
    let checkpoint = c.checkpoint();
    let may_be_noise = c.frame.protocol == Protocol::WirelessMbus && !style.cut_short;
    let is_whole = c.ahead().known().is_some();
    let buffers = c.frame.buffers.len();
    let summary = parse_from(c, style, sent);
    // Radio devices send private and scrambled payloads under the CI fields for records too.
    if may_be_noise && is_whole && summary.is_noise() {
        c.rewind(checkpoint);
        c.frame.buffers.truncate(buffers);
        c.frame.format.clear();
        let span = c.unexplained(c.remaining(), Phrase("not data records", "keine Datensätze"));
        return c.note_at(span, Finding::Malformed(Fault::NotRecords));
    }
    history::pair_with_dates(&mut c.frame.readings);
    if summary.records == 0 && c.frame.readings.iter().any(|reading| reading.quantity == Quantity::ManufacturerData) {
        makers::note_private(c, None);
    } else if !c.frame.devices.is_empty() {
        c.frame.purpose = Purpose::DeviceList;
    } else if c.frame.purpose != Purpose::Install && !c.frame.readings.is_empty() {
        c.frame.purpose = Purpose::Readings;
    }
}

pub(crate) fn parse(c: &mut Cursor<'_>, style: Style) -> Summary {
    parse_from(c, style, None)
}

fn parse_from(c: &mut Cursor<'_>, style: Style, sent: Option<Sent<'_>>) -> Summary {
    let checkpoint = c.checkpoint();
    let standard = pass(c, style, sent);
    let merit =
        |summary: Summary| (summary.clean && !summary.unprintable_unit, !summary.unprintable_unit, summary.records);
    if !standard.two_layouts || merit(standard).0 {
        return standard;
    }
    c.rewind(checkpoint);
    let other = pass(c, Style { text_first: true, ..style }, sent);
    if merit(other) > merit(standard) {
        c.note(Finding::TextBeforeVife);
        return other;
    }
    c.rewind(checkpoint);
    pass(c, style, sent)
}

fn pass(c: &mut Cursor<'_>, style: Style, sent: Option<Sent<'_>>) -> Summary {
    let mut pass = Pass { style, summary: Summary::default(), fault: Fault::RecordCutOff, profiles: Vec::new() };
    c.frame.format.clear();
    c.frame.readings.reserve(c.remaining() / 6);
    let mut parsed = Ok(());
    let mut has_private_record = false;
    let is_radio = c.frame.protocol == Protocol::WirelessMbus;
    let may_be_private = readers::has_private_records(c);
    while parsed.is_ok() && c.remaining() > 0 {
        c.layer = Layer::Description;
        match c.peek() {
            _ if is_radio && is_trailer(c, &pass) => {
                let span = c.unexplained(2, RECEIVERS_BYTES);
                c.note_at(span, Finding::TrailingBytes);
                pass.summary.has_trailer = true;
            }
            Ok(FILLER) => filler(c),
            Ok(dif @ (MANUFACTURER_DATA | MORE_RECORDS)) => manufacturer_data(c, dif, sent, &mut pass.summary),
            Ok(SELECT_ALL) if style.command => {
                pass.summary.selects_all = true;
                parsed =
                    c.skip(1, "DIF", Phrase("select everything for readout", "alles zum Auslesen auswählen")).map(drop);
            }
            _ if may_be_private && sent.is_some_and(|sent| readers::record(c, sent)) => {
                has_private_record = true;
                pass.summary.records += 1;
                pass.summary.usual += 1;
            }
            _ => parsed = c.group("Record", |c| record::parse(c, &mut pass)),
        }
    }
    pass.summary.clean = parsed.is_ok() || parsed == Err(Stop::End) && style.cut_short;
    if let Err(stop) = parsed {
        stopped(c, stop, style.cut_short, pass.fault);
    }
    if parsed.is_err() || !is_radio || has_private_record {
        c.frame.format.clear();
    }
    pass.profiles.iter().for_each(|profile| profile.resolve(&mut c.frame.readings));
    pass.summary
}

/// Whether just one or two bytes follow the records, which is too few for another one with a value.
fn is_trailer(c: &Cursor<'_>, pass: &Pass) -> bool {
    let is_last_record = matches!(c.peek(), Ok(FILLER | MANUFACTURER_DATA | MORE_RECORDS));
    c.remaining() <= 2 && pass.summary.records > 0 && !(pass.style.cut_short || pass.style.command || is_last_record)
}

/// Takes any filler bytes.
pub(crate) fn filler(c: &mut Cursor<'_>) {
    let len = c.ahead().data.iter().take_while(|&&byte| byte == FILLER).count();
    let layer = std::mem::replace(&mut c.layer, Layer::Link);
    let _ = c.skip(len, "Filler", Phrase("no data", "keine Daten"));
    c.layer = layer;
}

fn manufacturer_data(c: &mut Cursor<'_>, dif: u8, sent: Option<Sent<'_>>, summary: &mut Summary) {
    let start = c.pos();
    summary.has_manufacturer_data = true;
    c.group("Manufacturer data", |c| {
        let meaning = if dif == MORE_RECORDS {
            Phrase("more records follow in the next telegram", "weitere Datensätze folgen im nächsten Telegramm")
        } else {
            Phrase("end of the records", "Ende der Datensätze")
        };
        let _ = c.skip(1, "DIF", meaning);
        c.summarise(|| meaning);
        if dif == MORE_RECORDS {
            c.note_since(start, Finding::MoreRecords);
        }
        if dif == MANUFACTURER_DATA && sent.is_some_and(|sent| readers::after_records(c, sent)) {
            return;
        }
        c.layer = Layer::Unexplained;
        let data =
            c.rest("Data", Phrase("only the manufacturer can explain these", "nur der Hersteller kann sie erklären"));
        if !data.is_empty() {
            let mut reading = Reading::new(Quantity::ManufacturerData, Value::Bytes(data.to_bytes()));
            reading.span = c.span_since(start);
            reading.value_span = c.span_since(start + 1);
            c.reading(reading);
        }
    });
}

/// "Volume in 10^-3 m³".
pub(crate) fn scaled_words(name: &str, unit: Option<&Unit>, scale: i16, language: Language) -> String {
    let mut text = String::with_capacity(48) + name;
    if scale != 0 {
        text += if unit.is_some() { ", 10^" } else { ", × 10^" };
        text += &scale.to_string();
    }
    if let Some(unit) = unit {
        text.extend([if scale == 0 { ", " } else { " " }, &unit.sign(language)]);
    }
    text
}
