//! What is left when all is unwrapped: an APDU or the text of a P1 telegram.

use super::{application, opening};
use crate::base::View;
use crate::model::{Finding, Integrity, Missing, Quantity, Reading};
use crate::wire::phrases::INCOMPLETE;
use crate::wire::{Cursor, Ending, Given, Stop};

/// Random bytes are text for this long less than once in a billion times.
const MIN_TEXT: usize = 22;

/// How much some bytes look like a plaintext. Greater is more.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    Noise,
    /// They start as chance would not, but then break the rules.
    Broken,
    /// A whole APDU, with other bytes after it.
    Overlong,
    Sound,
}

impl Likeness {
    pub fn of(bytes: View<'_>, is_cut: bool) -> Self {
        text_likeness(bytes).unwrap_or_else(|| apdu_likeness(bytes, is_cut))
    }
}

fn apdu_likeness(bytes: View<'_>, is_cut: bool) -> Likeness {
    match application::measure(bytes) {
        Ok(len) if len == bytes.len() => Likeness::Sound,
        _ if opening::of(bytes).is_err() => Likeness::Noise,
        Ok(len) if bytes.from(len).data.iter().all(|&byte| byte == 0) => Likeness::Sound,
        Ok(_) => Likeness::Overlong,
        Err(Stop::End) if is_cut => Likeness::Sound,
        Err(Stop::Unknown) => Likeness::Sound,
        Err(_) => Likeness::Broken,
    }
}

/// `None` if it is no text at all.
fn text_likeness(bytes: View<'_>) -> Option<Likeness> {
    let is_text = |byte: &u8| matches!(byte, b' '..=b'~' | b'\r' | b'\n');
    let padding = bytes.data.iter().rev().take_while(|&&byte| byte == 0).count();
    let characters = || (0..bytes.len() - padding).filter_map(|index| bytes.get(index));
    let count = characters().count();
    let stray = characters().filter(|byte| !is_text(byte)).count();
    let starts_as_text = characters().take_while(is_text).count() >= MIN_TEXT;
    let is_mostly_text = count >= 2 * MIN_TEXT && 16 * stray <= count;
    (starts_as_text || is_mostly_text).then_some(if stray == 0 { Likeness::Sound } else { Likeness::Broken })
}

/// Reads a plaintext. If it was joined, `first_part` is how much of it came in the first frame.
pub(super) fn read(c: &mut Cursor<'_>, given: Given<'_>, first_part: Option<usize>) {
    let bytes = c.ahead();
    let as_text = text_likeness(bytes);
    let is_cut = given.ending != Ending::Closed;
    let likeness = || as_text.unwrap_or_else(|| apdu_likeness(bytes, is_cut));
    // An answer to a client has no opening to know it by.
    let is_cut_answer = || is_cut && application::measure(bytes) == Err(Stop::End);
    let fits = || likeness() == Likeness::Sound || is_cut_answer() || c.frame.integrity == Integrity::Failed;
    if let Some(len) = first_part.filter(|_| !fits()) {
        return read_first_part(c, given, len);
    }
    // With no checksum, nothing shows how long before the break the damage began.
    if c.frame.integrity == Integrity::Unchecked && likeness() == Likeness::Broken {
        c.frame.checked(false);
    }
    read_as(c, given, as_text.is_some());
}

/// Whether a list with codes has a number that belongs to none, as when a loss leaves its structure whole by chance.
pub(super) fn has_slipped(c: &Cursor<'_>, given: Given<'_>) -> bool {
    c.trial(c.ahead(), |trial| {
        application::parse(trial, given);
        let readings = &trial.frame.readings;
        let is_stray = |reading: &Reading| {
            reading.obis.is_none() && reading.quantity == Quantity::Unknown && reading.number().is_some()
        };
        readings.iter().any(|reading| reading.obis.is_some()) && readings.iter().any(is_stray)
    })
}

/// Reads only the first `len` bytes, since those after them do not fit.
pub(super) fn read_first_part(c: &mut Cursor<'_>, given: Given<'_>, len: usize) {
    let is_text = text_likeness(c.ahead()).is_some();
    note_misfit(c);
    c.apart(len, |c| read_as(c, Given { ending: Ending::Cut, ..given }, is_text));
    c.unexplained(c.remaining(), INCOMPLETE);
}

/// The frames are intact, but make no message together.
pub(super) fn note_misfit(c: &mut Cursor<'_>) {
    c.note(Finding::PartMissing { missing: Missing::Misfit, is_at_edge: false });
    c.frame.integrity = c.frame.integrity.min(Integrity::Unchecked);
}

fn read_as(c: &mut Cursor<'_>, given: Given<'_>, is_text: bool) {
    c.frame.envelope.is_p1 = is_text;
    if is_text {
        (given.read_telegram)(c, given);
        // This line invites no reader to change speed.
        c.frame.offer = None;
    } else {
        application::parse(c, given);
    }
}
