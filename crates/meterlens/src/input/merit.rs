//! The scale on which the notations compete.

use crate::decoder::Decoder;
use crate::model::{Integrity, Severity};
use crate::scan::{Ending, Framing, RawFrame};

/// The merit of each byte in a verified frame. Other frames earn less.
pub(super) const VERIFIED: usize = 32;

/// How strongly a frame speaks for the notation that found it, and whether it is beyond reproach.
pub(super) fn merit(raw: &RawFrame, noise_follows: bool) -> (usize, bool) {
    let frame = Decoder::default().parse(raw, None);
    // Tables and source code have a number on each line, and some such column will look like a header.
    let is_scattered = raw.bytes.len() > 1
        && 2 * (1 + raw.last_line.saturating_sub(raw.origin.line.unwrap_or(raw.last_line))) > raw.bytes.len();
    let has_known_maker = frame.meter.as_ref().and_then(|meter| meter.manufacturer?.name()).is_some();
    let reads_well = frame.readings.len() > 1 && frame.severity() <= Some(Severity::Info);
    if is_scattered
        && frame.integrity != Integrity::Verified
        && raw.framing != Framing::Sml
        && !has_known_maker
        && !reads_well
    {
        return (0, false);
    }
    let faults = frame.notes.iter().filter(|note| note.code() == "malformed").count();
    let is_whole = !["truncated", "lossy-dump", "recovered"].iter().any(|code| frame.has_note(code));
    let per_byte = match (frame.integrity, raw.ending == Ending::Closed) {
        (Integrity::Verified, _) if faults == 0 => VERIFIED,
        (Integrity::Verified, _) => 14,
        (Integrity::Unchecked, true) if faults == 0 => 11,
        (_, true) if faults == 0 => 9,
        (_, false) if faults == 0 => 7,
        (_, true) => 5,
        (_, false) => 3,
    };
    // With no checksum to say so, these are the signs that stray digits were taken for data.
    let doubts = [noise_follows, frame.has_note("unknown-code") || frame.has_note("trailing-bytes")];
    let per_byte = per_byte - doubts.into_iter().filter(|&doubt| doubt && per_byte < VERIFIED).count();
    // SML has no length to hold it in, so stray bytes would only lengthen it. Its entries have a shape, and count instead.
    let len = match raw.framing {
        Framing::Sml if per_byte < VERIFIED => raw.bytes.len().min(64) + 24 * frame.readings.len(),
        _ => raw.bytes.len(),
    };
    (per_byte * len, faults == 0 && is_whole && frame.integrity != Integrity::Failed)
}
