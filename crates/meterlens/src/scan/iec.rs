//! Finds the messages of IEC 62056-21 and DSMR. Bit 7 is ignored throughout, since it may be a parity bit.

use super::window::{Seen, Window};
use super::{Found, Framing, certain_frame_starts};
use crate::bytes::View;
use crate::iec62056::syntax::{self, ACK, EOT, ETX, MAX_CODE, MAX_IDENTIFICATION, SOH, STX, is_line_end};
use crate::limits::MAX_FRAME_BYTES;

/// A DSMR text message makes the longest line.
const MAX_LINE: usize = 2200;
/// More control characters than this since the last good line, and the telegram has ended.
const MAX_STRAY: usize = 8;

/// What earlier frames say about the next one.
#[derive(Clone, Debug, Default)]
pub(super) struct Conversation {
    /// The last frame was text.
    pub in_text: bool,
    signed_on: bool,
    identification: Option<Box<str>>,
}

impl Conversation {
    /// Takes in a frame, and hands a data block the identification that came before it.
    pub fn follow(&mut self, framing: &mut Framing, frame: View<'_>) {
        let Framing::Iec { identification } = framing else { return *self = Self::default() };
        let line: Vec<u8> = frame
            .data
            .iter()
            .map(|byte| byte & 0x7F)
            .take_while(|&byte| !is_line_end(byte))
            .take(MAX_IDENTIFICATION)
            .collect();
        (self.in_text, self.signed_on) = (true, syntax::sign_on(&line).is_some());
        if line.first() == Some(&b'/') {
            let stands_alone = syntax::identification(&line).is_some() && frame.len() <= line.len() + 2;
            self.identification = String::from_utf8(line).ok().filter(|_| stands_alone).map(Into::into);
        } else if !matches!(line.first(), Some(&(ACK | SOH))) {
            identification.clone_from(&self.identification);
        }
    }
}

fn char_at(window: Window<'_>, index: usize) -> Seen<Option<u8>> {
    let hidden = window.view.is_unknown(index).then_some(b'x');
    Ok(window.at(index)?.map(|byte| byte & 0x7F).or(hidden))
}

/// The printable characters from `from` on, up to `limit` of them.
fn text(window: Window<'_>, from: usize, limit: usize) -> Seen<Vec<u8>> {
    let mut text = Vec::new();
    while text.len() < limit {
        match char_at(window, from + text.len())? {
            Some(character @ b' '..=b'~') => text.push(character),
            _ => break,
        }
    }
    Ok(text)
}

/// Where the line that has ended at `at` is over: after CR LF, or either of them.
fn past_line_end(window: Window<'_>, at: usize) -> Seen<usize> {
    let at = at + usize::from(char_at(window, at)? == Some(b'\r'));
    Ok(at + usize::from(char_at(window, at)? == Some(b'\n')))
}

fn frame(len: usize, closed: bool) -> Option<Found> {
    Some(Found::new(len, Framing::Iec { identification: None }, closed))
}

pub(super) fn recognise(window: Window<'_>, conversation: &Conversation) -> Seen<Option<Found>> {
    let identified = conversation.identification.is_some();
    let after_line = window.anchored;
    match window.view.data[0] & 0x7F {
        b'/' => slash(window, conversation),
        ACK => {
            let options = text(window, 1, 3)?;
            let fits = matches!(*options, [b'0'..=b'2', b'0'..=b'6', b'0'..=b'9'])
                && char_at(window, 4)?.is_none_or(is_line_end);
            Ok(if fits { frame(past_line_end(window, 4)?, true) } else { None })
        }
        SOH if matches!(*text(window, 1, 2)?, [b'P' | b'W' | b'R' | b'E' | b'B', b'0'..=b'9']) => {
            match char_at(window, 3)? {
                Some(ETX) if window.first(5)?.len() == 5 && (after_line || conversation.in_text) => Ok(frame(5, true)),
                Some(STX) if text(window, 4, MAX_CODE)?.contains(&b'(') => data(window, 4, true),
                _ => Ok(None),
            }
        }
        STX => {
            let start = text(window, 1, 1)?;
            let line =
                if start.iter().all(|c| b"0123456789CFLP(".contains(c)) { text(window, 1, MAX_CODE)? } else { start };
            let opens = syntax::leading_code(&line).is_some() || conversation.in_text && line.contains(&b'(');
            if opens { data(window, 1, true) } else { Ok(None) }
        }
        b'0'..=b'9' | b'C' | b'F' if after_line => {
            let line = text(window, 0, 64)?;
            let opens = syntax::is_certain_data(&line) || identified && syntax::leading_code(&line).is_some();
            if opens { data(window, 0, false) } else { Ok(None) }
        }
        _ => Ok(None),
    }
}

fn slash(window: Window<'_>, conversation: &Conversation) -> Seen<Option<Found>> {
    if !matches!(char_at(window, 1)?, Some(b'?' | b'A'..=b'Z')) {
        return Ok(None);
    }
    let line = text(window, 0, MAX_IDENTIFICATION)?;
    let end = past_line_end(window, line.len())?;
    if end == line.len() && !window.ends_by(end)? {
        return Ok(None);
    }
    if syntax::sign_on(&line).is_some() {
        return Ok(frame(end, true));
    }
    let Some(maker) = syntax::identification(&line) else { return Ok(None) };
    let mut next = end;
    while next < end + 8 && char_at(window, next)?.is_some_and(is_line_end) {
        next += 1;
    }
    if syntax::leading_code(&text(window, next, MAX_CODE)?).is_some() {
        return data(window, next, false);
    }
    // Alone, such a line could be a path or a command.
    let follower = char_at(window, next)?;
    let answered = follower == Some(STX) || follower == Some(ACK) && syntax::baud_rate(line[4]).is_some();
    let typical = maker.name().is_some() && line[4].is_ascii_digit() && line.len() > 6;
    Ok(if conversation.signed_on || answered || typical { frame(end, true) } else { None })
}

/// Follows data lines from `from` to the end of the telegram or, if it is `framed`, to ETX and its check character.
fn data(window: Window<'_>, from: usize, framed: bool) -> Seen<Option<Found>> {
    let (mut good, mut stray, mut previous) = (from, 0, b'\n');
    let mut pos = from;
    while pos < MAX_FRAME_BYTES && pos - good <= MAX_LINE && stray <= MAX_STRAY {
        let Some(character) = char_at(window, pos)? else { return Ok(frame(pos, false)) };
        match character {
            ETX | EOT if framed || is_line_end(previous) => {
                return Ok(frame(window.first(pos + 2)?.len().max(pos + 1), true));
            }
            b'!' if is_line_end(previous) || previous == b')' => return end_line(window, pos, framed),
            b'/' if is_line_end(previous) => return Ok(frame(pos, false)),
            _ if certain_frame_starts(Window { anchored: false, ..window.from(pos) })? => {
                return Ok(frame(pos.max(1), false));
            }
            b')' => (good, stray) = (pos + 1, 0),
            b'\r' | b'\n' => good += usize::from(good == pos),
            b' '..=b'~' => {}
            _ => stray += 1,
        }
        (previous, pos) = (character, pos + 1);
        if window.view.gap_after(pos - 1) {
            return Ok(frame(pos, false));
        }
    }
    Ok(frame(good.max(1), false))
}

fn end_line(window: Window<'_>, mark: usize, framed: bool) -> Seen<Option<Found>> {
    let digits =
        text(window, mark + 1, 4)?.into_iter().take_while(|c| c.is_ascii_hexdigit() || b"xX".contains(c)).count();
    let end = past_line_end(window, mark + 1 + digits)?;
    let crc_cut = (1..4).contains(&digits) && end == mark + 1 + digits;
    let has_etx = framed && char_at(window, end)? == Some(ETX);
    Ok(frame(if has_etx { window.first(end + 2)?.len().max(end + 1) } else { end }, !crc_cut))
}
