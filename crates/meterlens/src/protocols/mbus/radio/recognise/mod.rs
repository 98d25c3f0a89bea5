//! Finds wireless M-Bus frames, which have no start mark and often no CRCs either.
//!
//! The less a checksum or the line's length proves, the more the header has to look like a meter's.

mod no_length;
mod sticks;
mod three_of_six;

use super::blocks::crc_of;
use super::no_length::with_length;
use super::{Format, LINK_LEN, MAX_TRAILER};
use crate::base::View;
use crate::model::Manufacturer;
use crate::protocols::mbus::application::ci::{Ci, Payload};
use crate::protocols::mbus::application::control::Control;
use crate::protocols::mbus::radio::Radio;
use crate::protocols::mbus::radio::coherence::{invents_nothing, is_all_decimal, is_coherent, is_well_formed};
use crate::protocols::mbus::wired::Wired;
use crate::wire::Framing;
use crate::wire::{Found, Seen, Window, miscounted_lengths, with_redaction_resized};

/// The CI fields that nearly all meters start with.
const USUAL_CI: [u8; 10] = [0x72, 0x78, 0x7A, 0x8A, 0x8B, 0x8C, 0x8D, 0x8E, 0x8F, 0x90];

/// What speaks for some bytes being a link layer and CI field.
pub(super) struct Evidence {
    unsolicited: bool,
    maker: Option<Manufacturer>,
    maker_redacted: bool,
    decimal_id: bool,
    listed_type: bool,
    known_ci: bool,
    usual_ci: bool,
}

impl Evidence {
    /// `None` if the L and C fields rule it out. Redacted bytes count in favour.
    pub fn of(head: View<'_>) -> Option<Self> {
        let length = usize::from(head.get(0)?);
        let control = Control(head.get(1)?);
        control.name().filter(|_| length >= LINK_LEN - 1 && head.len() >= LINK_LEN)?;
        let decimal = |index: usize| head.get(index).is_none_or(|byte| byte >> 4 <= 9 && byte & 15 <= 9);
        let ci = head.get(LINK_LEN).filter(|_| length >= LINK_LEN);
        // Low CI codes are DLMS on wire; on radio they would only let zeros in.
        let is_known = |ci: u8| match Ci::of(ci, false, 0, false).payload {
            _ if ci < 0x50 => false,
            Payload::Unknown => false,
            Payload::Empty | Payload::ExtendedLink | Payload::Authentication => true,
            Payload::Command | Payload::Reset | Payload::Clock | Payload::Selection => control.is_downward(),
            Payload::BaudRate | Payload::Synchronise | Payload::Fixed => false,
            _ => control.is_unsolicited() || control.name() == Some("RSP-UD"),
        };
        Some(Self {
            unsolicited: control.is_unsolicited(),
            maker: head.slice(2..4).little_endian().and_then(|packed| Manufacturer::from_mbus(packed as u16)),
            maker_redacted: head.slice(2..4).known().is_none(),
            decimal_id: (4..8).all(decimal),
            listed_type: head.get(9).is_none_or(|medium| medium <= 0x38),
            known_ci: ci.is_some_and(is_known) || length < LINK_LEN,
            usual_ci: ci.is_some_and(|ci| USUAL_CI.contains(&ci)),
        })
    }

    fn known_maker(&self) -> bool {
        self.maker.is_some_and(|maker| maker.name().is_some())
    }

    /// Enough for a frame that is exactly as long as its line, or that has one good CRC.
    pub fn fills_line(&self) -> bool {
        let ordinary = self.listed_type && self.decimal_id;
        match self.unsolicited {
            true if self.known_maker() => self.known_ci,
            true => self.maker.is_some() && self.known_ci && self.decimal_id || self.usual_ci && ordinary,
            false => ordinary && self.known_ci && (self.known_maker() || self.maker.is_some() && self.usual_ci),
        }
    }

    /// The link layer is a meter's, whatever follows it. Noise gets this far once in 30000 times.
    pub fn has_meters_address(&self) -> bool {
        let is_ordinary = self.decimal_id && (self.listed_type || self.usual_ci);
        let is_familiar = self.known_maker() && (self.listed_type || self.decimal_id);
        self.unsolicited && self.maker.is_some() && (is_ordinary || is_familiar)
    }

    /// Enough with nothing else in its favour.
    pub fn stands_alone(&self) -> bool {
        let typical =
            self.decimal_id && self.listed_type && self.usual_ci && (self.maker.is_some() || self.maker_redacted);
        self.unsolicited && (typical || self.known_maker() && self.known_ci && (self.decimal_id || self.usual_ci))
    }
}

fn could_start(window: Window<'_>) -> Seen<bool> {
    let long_enough = window.at(0)?.is_some_and(|length| usize::from(length) >= LINK_LEN - 1);
    Ok(long_enough && window.at(1)?.is_some_and(|control| Control(control).name().is_some()))
}

fn is_good(frame: View<'_>, block: std::ops::Range<usize>) -> bool {
    crc_of(frame, block).is_some_and(|(sent, computed)| sent == computed)
}

/// Whether a frame that cannot be mistaken starts here.
pub(super) fn starts_here(window: Window<'_>) -> Seen<bool> {
    if !could_start(window)? || !window.at(1)?.is_some_and(|control| Control(control).is_unsolicited()) {
        return Ok(false);
    }
    let head = window.first(LINK_LEN + 2)?;
    Ok(Evidence::of(head).is_some_and(|evidence| evidence.stands_alone() || is_good(head, 0..LINK_LEN)))
}

/// Sticks' wrappers and the line code have checks of their own, so they are tried before the bare forms.
pub(super) fn frame(window: Window<'_>) -> Seen<Option<Found<Radio>>> {
    for recognise in [sticks::recognise, three_of_six::recognise, telegram, no_length::recognise] {
        if let Some(found) = recognise(window)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

fn telegram(window: Window<'_>) -> Seen<Option<Found<Radio>>> {
    // The start of a short wired frame is a valid C field too, and that frame must not wait behind a stray byte.
    if !could_start(window)? || Wired::surely_starts(window.from(1))? {
        return Ok(None);
    }
    let length = window.view.data[0];
    let head = window.first(Format::A.wire_len(length).min(LINK_LEN + 2))?;
    let Some(evidence) = Evidence::of(head) else { return Ok(None) };
    let first_crc_good = is_good(head, 0..LINK_LEN);
    if !(window.anchored || first_crc_good || evidence.fills_line()) {
        return Ok(None);
    }
    if let Some(found) = format_a(window, &evidence, first_crc_good)? {
        return Ok(Some(found));
    }
    let len = Format::B.wire_len(length);
    let frame = window.first(len)?;
    let good_blocks = Format::B.blocks(len).filter(|block| is_good(frame, block.clone())).count();
    if good_blocks > 0
        && frame.len() == len
        && (evidence.fills_line() || window.anchored && window.pauses_after(len)?)
    {
        return Ok(Some(found(len, Format::B, 0, true)));
    }
    // A long frame that is cut short still has its first CRC, which must not be read as data.
    if good_blocks > 0 && evidence.fills_line() {
        return Ok(Some(found(extent(window, len)?, Format::B, 0, false)));
    }
    if window.anchored && evidence.fills_line() && frame.len() == len && is_shortened_format_b(frame) {
        return Ok(Some(found(len, Format::B, 0, true)));
    }
    let found = if window.anchored { stripped(window, &evidence, len)? } else { None };
    let holds_up = |found: &Found<Radio>| {
        let familiar = evidence.known_maker() && evidence.unsolicited && evidence.usual_ci && found.closed;
        found.unredacted_len.is_some() || is_coherent(window.view.slice(0..found.len.min(len)), !found.closed, familiar)
    };
    match found.filter(holds_up) {
        None if window.anchored => whole_line(window, &evidence, len),
        found => Ok(found),
    }
}

/// A long frame whose L field was lowered with its end cut off. Its first CRC still fits the old one, and is no data.
fn is_shortened_format_b(frame: View<'_>) -> bool {
    let longest = Format::B.wire_len(u8::MAX);
    let Some(first) = Format::B.blocks(longest).next().filter(|first| first.end + 2 <= frame.len()) else {
        return false;
    };
    let fits = |length: u8| is_good(with_length(length, frame.from(1)).view(), first.clone());
    // One whole frame in 500 has such a length by chance, but then it reads well as it is.
    (frame.data[0]..=u8::MAX).any(fits) && !is_well_formed(frame)
}

/// A telegram whose payload says nothing to us, but which has a meter's address and is exactly as long as its line.
fn whole_line(window: Window<'_>, evidence: &Evidence, len: usize) -> Seen<Option<Found<Radio>>> {
    /// With narrower rows than this, nearly any length ends with one.
    const NARROWEST_ROW: usize = 8;
    let frame = window.first(len)?;
    if !evidence.has_meters_address() || len <= LINK_LEN || frame.len() < len || is_all_decimal(frame) {
        return Ok(None);
    }
    let is_exact = match (0..len - 1).filter(|&at| frame.pause_after(at)).count() {
        0 => window.pauses_after(len)?,
        // Rows give noise many more places to start at, so a table must know the maker or the CI field.
        breaks => {
            (evidence.known_maker() || evidence.known_ci) && breaks <= len / NARROWEST_ROW && window.stops_after(len)?
        }
    };
    Ok((is_exact && invents_nothing(frame)).then(|| found(len, Format::Stripped, 0, true)))
}

fn found(len: usize, format: Format, surplus: i8, closed: bool) -> Found<Radio> {
    Found::new(len, Radio::Telegram { format, surplus }, closed)
}

fn format_a(window: Window<'_>, evidence: &Evidence, first_crc_good: bool) -> Seen<Option<Found<Radio>>> {
    let length = window.view.data[0];
    let len = Format::A.wire_len(window.view.data[0]);
    // Unless the first CRC is good, look no further than a frame without CRCs would reach.
    let reach = if first_crc_good || window.anchored && !window.pauses_after(usize::from(length) + 1)? {
        len
    } else {
        usize::from(length) + 1
    };
    let frame = window.first(reach)?;
    let checks = Format::A.blocks(len).filter_map(|block| crc_of(frame, block));
    let mut has_bad = false;
    let mut good = 0;
    for (sent, computed) in checks {
        good += usize::from(sent == computed);
        has_bad |= sent != computed;
    }
    let named = evidence.maker.is_some() && (evidence.decimal_id || evidence.known_maker());
    let convincing = match good {
        0 => false,
        // One CRC among several may fit by chance, so the frame must be of the kind that meters send.
        1 if has_bad && !evidence.unsolicited => false,
        1 if first_crc_good => named && window.anchored,
        _ => first_crc_good || named,
    };
    if !convincing {
        return Ok(None);
    }
    let present = extent(window, len)?;
    Ok(Some(found(present, Format::A, 0, present == len)))
}

/// How many of `len` bytes are there before the stream ends, or a line starts with another frame.
fn extent(window: Window<'_>, len: usize) -> Seen<usize> {
    let present = window.first(len)?.len();
    for at in (LINK_LEN..present).filter(|&at| window.view.pause_after(at - 1)) {
        if window.from(at).another_frame_starts()? {
            return Ok(at);
        }
    }
    Ok(present)
}

fn stripped(window: Window<'_>, evidence: &Evidence, len: usize) -> Seen<Option<Found<Radio>>> {
    let present = extent(window, len)?;
    let ends_at = |len: usize| {
        Ok(window.pauses_after(len)?
            || !window.ends_by(len)? && Window { anchored: true, ..window.from(len) }.another_frame_starts()?)
    };
    if present == len && evidence.fills_line() && ends_at(len)? {
        return Ok(Some(found(len, Format::Stripped, 0, true)));
    }
    for candidate in miscounted_lengths(window, len)? {
        let resized = || with_redaction_resized(window.view.slice(0..candidate), len).0;
        let fits = |bytes: View<'_>| {
            Evidence::of(bytes).is_some_and(|evidence| evidence.stands_alone()) && is_coherent(bytes, false, false)
        };
        if window.pauses_after(candidate)? && fits(resized().view()) {
            return Ok(Some(Found { unredacted_len: Some(len), ..found(candidate, Format::Stripped, 0, true) }));
        }
    }
    let has_odd_address = !evidence.decimal_id && !evidence.listed_type;
    if !evidence.stands_alone() || present < len && has_odd_address {
        return Ok(None);
    }
    // rtl_433 may give an L that is two too small, and leave the last CRC.
    for (extra, surplus) in [(4, -2), (2, 0)].into_iter().filter(|_| present == len) {
        let frame = window.first(len + extra)?;
        if Format::LastCrc.blocks(len + extra).any(|block| is_good(frame, block))
            || surplus != 0 && frame.len() == len + extra && window.pauses_after(len + extra)?
        {
            return Ok(Some(found(len + extra, Format::LastCrc, surplus, true)));
        }
    }
    // A frame that would end in the middle of a later line was cut short, and that line is something else.
    if let Some(line_start) =
        (LINK_LEN..present).rfind(|&at| window.view.pause_after(at - 1)).filter(|_| present == len)
    {
        let mut ends_line = ends_at(len)?;
        for trailer in 1..=MAX_TRAILER {
            ends_line = ends_line || window.pauses_after(len + trailer)?;
        }
        if !ends_line {
            return Ok(Some(found(line_start, Format::Stripped, 0, false)));
        }
    }
    // Or its L still counts the CRC of format B.
    let surplus = if present + 2 == len { 2 } else { 0 };
    Ok(Some(found(present, Format::Stripped, surplus, present + surplus as usize == len)))
}
