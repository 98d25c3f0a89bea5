//! Finds TIC's frames. Bit 7 is ignored throughout, since it may be a parity bit.

use super::Tic;
use super::labels::ADDRESSES;
use super::syntax::{self, EOT, ETX, Group, MAX_GROUP, MAX_LABEL, STX, Soundness, is_line_end};
use crate::wire::{Before, Found, Seen, Window};

/// The longest frame, of a three-phase producer, has about half of this.
const MAX_FRAME: usize = 4096;
/// So many lines in a row that are no groups end a frame.
const MAX_STRAY_LINES: usize = 3;
/// Pasting can double each line end.
const MAX_LINE_ENDS: usize = 8;

fn char_at(window: Window<'_>, index: usize) -> Seen<Option<u8>> {
    if index > 0 && window.stops_after(index)? {
        return Ok(None);
    }
    Ok(Some(window.at(index)?.map_or(b'x', |byte| byte & 0x7F)))
}

fn run(window: Window<'_>, from: usize, limit: usize, wanted: impl Fn(u8) -> bool) -> Seen<Vec<u8>> {
    let mut text = Vec::new();
    while text.len() < limit
        && let Some(character) = char_at(window, from + text.len())?.filter(|&character| wanted(character))
    {
        text.push(character);
    }
    Ok(text)
}

fn line(window: Window<'_>, from: usize) -> Seen<Vec<u8>> {
    run(window, from, MAX_GROUP, |character| !syntax::ends_group(character))
}

fn past_line_ends(window: Window<'_>, from: usize) -> Seen<usize> {
    Ok(from + run(window, from, MAX_LINE_ENDS, is_line_end)?.len())
}

/// Decides within a few bytes, so that no other protocol's frame waits for a line's end.
fn has_label(window: Window<'_>, at: usize) -> Seen<bool> {
    let mut head = run(window, at, MAX_LABEL, syntax::is_label_character)?;
    head.extend(char_at(window, at + head.len())?);
    Ok(syntax::starts_with_label(&head))
}

fn soundness(text: &[u8]) -> Option<Soundness> {
    Group::parse(text, false).map(|group| group.soundness)
}

pub(super) fn frame(window: Window<'_>) -> Seen<Option<Found<Tic>>> {
    let first = window.view.data[0] & 0x7F;
    let starts_line = !matches!(window.before, Before::Other(byte) if !is_line_end(byte & 0x7F));
    let has_start = first == STX;
    if !(has_start || first == b'\n' || first.is_ascii_uppercase() && starts_line) {
        return Ok(None);
    }
    let start = past_line_ends(window, usize::from(has_start))?;
    if !has_label(window, start)? || !is_credible(window, start)? {
        return Ok(None);
    }
    extent(window, start, has_start).map(Some)
}

/// One good check is enough, since the label and the width must fit too. Without one it takes two groups.
fn is_credible(window: Window<'_>, start: usize) -> Seen<bool> {
    let first = line(window, start)?;
    if soundness(&first) == Some(Soundness::Verified) {
        return Ok(true);
    }
    let next = past_line_ends(window, start + first.len())?;
    Ok(has_label(window, next)?
        && matches!(soundness(&line(window, next)?), Some(Soundness::Verified | Soundness::Unchecked)))
}

fn extent(window: Window<'_>, start: usize, has_start: bool) -> Seen<Found<Tic>> {
    let mut labels: Vec<Vec<u8>> = Vec::new();
    // The end of the last group, with its carriage return.
    let mut good = start;
    let mut stray_lines = 0;
    let mut pos = start;
    while pos < MAX_FRAME && stray_lines < MAX_STRAY_LINES {
        match char_at(window, pos)? {
            None => return Ok(Found::new(pos, Tic, !has_start)),
            Some(ETX | EOT) => return Ok(Found::new(pos + 1, Tic, true)),
            Some(STX) => return Ok(Found::new(pos, Tic, true)),
            // "AD" is a good start of a radio frame, and an address can have the digits of its first CRC.
            _ if !has_label(window, pos)? && window.from(pos).another_frame_starts()? => break,
            _ => {}
        }
        let text = line(window, pos)?;
        let end = pos + text.len();
        if syntax::starts_with_label(&text) || soundness(&text).is_some() {
            let label: Vec<u8> =
                text.iter().copied().take_while(|&character| syntax::is_label_character(character)).collect();
            // Where STX and ETX are lost, a frame starts with the address, or with a label that has been there.
            let is_address = ADDRESSES.contains(&label.as_slice());
            if !labels.is_empty() && is_address
                || labels.contains(&label) && soundness(&text) == Some(Soundness::Verified)
            {
                return Ok(Found::new(good, Tic, true));
            }
            labels.push(label);
            stray_lines = 0;
            good = end + usize::from(char_at(window, end)?.is_some_and(is_line_end));
        } else {
            stray_lines += 1;
        }
        pos = past_line_ends(window, end)?.max(pos + 1);
    }
    Ok(Found::new(good, Tic, !has_start))
}
