//! Which device's private bytes are read by whom.

use super::toolkit::{NOT_KNOWN, Sent};
use super::{apator, bfw, bmeters, diehl, gwf, qundis, techem, zenner};
use crate::model::{Evidence, Finding, Meter, Protocol, Purpose};
use crate::wire::{Cursor, Parsed};

const ANY: &[u8] = &[];

/// One line for each layout. Those that fit a device are tried in this order.
const READERS: &[Reader] = {
    use Evidence::*;
    use Place::*;
    &[
        // Apator
        reader(&["APA"], &[0x05], &[0x06, 0x07], NotRecords(None), OneProject, apator::tagged::read),
        reader(&["APA"], &[0x14], &[0x07], Payload(&[0xA0, 0xA1]), OneProject, apator::na1::read),
        reader(&["APA", "APT"], &[0x04], &[0x08], Payload(&[0xA0, 0xB6]), OneProject, apator::allocator::read),
        reader(&["APT"], &[0x03], &[0x03], Payload(&[0xA0]), OneProject, apator::thirds::of_litres),
        reader(&["APT"], &[0x0F], &[0x0F], Payload(&[0xA0]), OneProject, apator::thirds::of_litres),
        reader(&["APT"], &[0x04], &[0x11], Payload(&[0xA0]), OneProject, apator::thirds::of_cubic_metres),
        // BFW
        reader(&["BFW"], &[0x02], &[0x08], NotRecords(None), OneProject, bfw::read),
        // BMeters
        reader(&["BMP"], &[0x53, 0x85], &[0x08], AfterRecords, OneProject, bmeters::hydroclima::read),
        reader(&["BMT"], &[0x05], &[0x07], NotRecords(Some(0x1006)), OneProject, bmeters::rfm_tx1::read),
        reader(&["BMT"], &[0x13, 0x15, 0x17], &[0x06, 0x07], AfterRecords, OneProject, bmeters::hydrodigit::read),
        // GWF
        reader(&["GWF"], &[0x01], &[0x0E], AfterRecords, OneProject, gwf::read),
        reader(&["GWF"], &[0x3C], &[0x07], AfterRecords, OneProject, gwf::read),
        // Zenner
        reader(&["ZRI"], &[0x0B], &[0x07, 0x16], AfterRecords, OneProject, zenner::edc::read),
        // Qundis
        reader(
            qundis::BRANDS,
            ANY,
            &[qundis::CONVERTER],
            Record(qundis::METER_ADDRESS),
            SeveralProjects,
            qundis::meter_behind_converter,
        ),
        reader(qundis::BRANDS, ANY, ANY, Record(qundis::WALK_BY), SeveralProjects, qundis::walk_by),
        // Diehl
        reader(diehl::BRANDS, ANY, ANY, Payload(diehl::PRIOS), SeveralProjects, diehl::prios::read),
        reader(diehl::BRANDS, ANY, ANY, Payload(&[0x71, 0x7A]), OneProject, diehl::scrambled_records::read),
        // Techem
        reader(&["TCH"], &[0x70, 0x74, 0x95], techem::WATER, Payload(techem::CI), SeveralProjects, techem::water),
        reader(&["TCH"], &[0x50], &[0x72], Payload(techem::CI), OneProject, techem::water_by_half_months),
        reader(&["TCH"], &[0x61, 0x64, 0x69, 0x94], &[0x80], Payload(techem::CI), SeveralProjects, techem::allocator),
        reader(&["TCH"], &[0x22, 0x39, 0x45], techem::HEAT, Payload(techem::CI), SeveralProjects, techem::heat),
        reader(&["TCH"], &[0x27], techem::HEAT, Payload(techem::CI), OneProject, techem::heat),
        reader(&["TCH"], &[0x76], &[0xF0], Payload(techem::CI), OneProject, techem::smoke_alarm),
    ]
};

/// Where a device keeps its private bytes, and so where its reader starts.
#[derive(Clone, Copy)]
enum Place {
    /// After one of these CI fields, on radio, where the manufacturer has taken it for its own use.
    Payload(&'static [u8]),
    /// After a radio header that announces records, with this configuration word or with any. The bytes are decrypted,
    /// and still have their leading 2F 2F. The header's status byte is not the standard's either.
    NotRecords(Option<u16>),
    /// After DIF 0Fh.
    AfterRecords,
    /// In a record that starts with these bytes. The reader starts at the DIF, and takes just that record.
    Record(&'static [u8]),
}

/// Any `Err` takes back all that was read. Except in a record, the bytes that are left count as not known.
type Read = fn(&mut Cursor<'_>, Sent<'_>) -> Parsed;

struct Reader {
    makers: &'static [&'static str],
    versions: &'static [u8],
    media: &'static [u8],
    place: Place,
    evidence: Evidence,
    read: Read,
}

const fn reader(
    makers: &'static [&'static str],
    versions: &'static [u8],
    media: &'static [u8],
    place: Place,
    evidence: Evidence,
    read: Read,
) -> Reader {
    Reader { makers, versions, media, place, evidence, read }
}

impl Reader {
    fn is_for(&self, meter: Option<&Meter>) -> bool {
        meter.is_some_and(|meter| super::is_model(meter, self.makers, self.versions, self.media))
    }

    fn replaces_records(&self, configuration: Option<u16>) -> bool {
        let Place::NotRecords(needed) = self.place else { return false };
        needed.zip(configuration).is_none_or(|(needed, sent)| needed == sent)
    }

    fn attempt(&self, c: &mut Cursor<'_>, sent: Sent<'_>) -> bool {
        let start = c.pos();
        let readings = c.frame.readings.len();
        if super::toolkit::attempt(c, |c| (self.read)(c, sent)).is_err() {
            return false;
        }
        if !matches!(self.place, Place::Record(_)) {
            c.unexplained(c.remaining(), NOT_KNOWN);
        }
        if c.frame.readings.len() > readings {
            c.note_since(start, Finding::ReverseEngineered(self.evidence));
        }
        if c.frame.purpose != Purpose::Install {
            c.frame.purpose = Purpose::Readings;
        }
        true
    }
}

fn read(c: &mut Cursor<'_>, sent: Sent<'_>, is_here: impl Fn(&Reader) -> bool) -> bool {
    READERS.iter().any(|reader| is_here(reader) && reader.is_for(c.frame.meter.as_ref()) && reader.attempt(c, sent))
}

/// Whether reading this meter's payload as records would invent values.
pub(crate) fn records_are_private(c: &Cursor<'_>, configuration: Option<u16>) -> bool {
    c.frame.protocol == Protocol::WirelessMbus
        && READERS.iter().any(|reader| reader.replaces_records(configuration) && reader.is_for(c.frame.meter.as_ref()))
}

/// Reads what follows a manufacturer-specific CI field.
pub(crate) fn payload(c: &mut Cursor<'_>, sent: Sent<'_>) {
    let is_here = |reader: &Reader| matches!(reader.place, Place::Payload(codes) if codes.contains(&sent.ci));
    if sent.link.is_none() || !read(c, sent, is_here) {
        super::private(c);
    }
}

/// Reads the payload of a device whose [`records_are_private`].
pub(crate) fn not_records(c: &mut Cursor<'_>, sent: Sent<'_>) {
    if !read(c, sent, |reader| reader.replaces_records(sent.configuration)) {
        super::private(c);
    }
}

/// Reads the block after DIF 0Fh, if its layout is known.
pub(crate) fn after_records(c: &mut Cursor<'_>, sent: Sent<'_>) -> bool {
    read(c, sent, |reader| matches!(reader.place, Place::AfterRecords))
}

/// Whether [`record`] is worth asking for this meter.
pub(crate) fn has_private_records(c: &Cursor<'_>) -> bool {
    READERS.iter().any(|reader| matches!(reader.place, Place::Record(_)) && reader.is_for(c.frame.meter.as_ref()))
}

/// Reads the next record, if it is a private one whose layout is known.
pub(crate) fn record(c: &mut Cursor<'_>, sent: Sent<'_>) -> bool {
    let ahead = c.ahead();
    let starts_with = |header: &[u8]| ahead.data.starts_with(header) && ahead.slice(0..header.len()).known().is_some();
    read(c, sent, |reader| matches!(reader.place, Place::Record(header) if starts_with(header)))
}
