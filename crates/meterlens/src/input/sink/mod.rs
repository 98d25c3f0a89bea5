//! Takes the bytes that a notation finds, keeps sent and received ones apart, and keeps count.

mod journal;
mod keyring;

use std::iter::from_fn;

use super::line::Line;
use super::{Form, Input, Source};
use crate::base::Bytes;
use crate::model::{Direction, Finding, Origin};
use crate::scan::{RawFrame, Scanner};
pub(super) use journal::{Journal, Track};
use keyring::Keyring;

/// Tasmota's SML dump starts a line at every 77h, and drops what does not fit its buffer.
const TASMOTA_LINE_START: u8 = 0x77;
const TASMOTA_LINE_BYTES: usize = 40;
const MAX_TEXT: usize = 64 << 10;

/// The data of one line.
pub(super) struct Row {
    pub bytes: Bytes,
    pub origin: Origin,
}

#[derive(Default)]
pub(super) struct Sink {
    received: Scanner,
    sent: Scanner,
    to_sent: bool,
    keyring: Keyring,
    /// Scratch space for the bytes of the current line.
    pub pending: Bytes,
    pub input: Input,
    pub data_lines: usize,
    /// Of the data lines, those whose length the next line's offset confirms.
    pub confirmed_lines: usize,
    /// Of the data lines, those that start like Tasmota's.
    entry_lines: usize,
    previous_was_entry_line: bool,
    /// The bytes so far, as long as they are all text and so may be another dump.
    pub text: Vec<u8>,
    /// If set, each line's data is also kept here.
    pub rows: Option<Vec<Row>>,
    /// If set, the bytes go here and not to the scanners.
    pub journal: Option<Box<Journal>>,
}

impl Sink {
    fn scanner(&mut self) -> &mut Scanner {
        if self.to_sent { &mut self.sent } else { &mut self.received }
    }

    /// Takes bytes that came with no text around them.
    pub fn raw(&mut self, bytes: &[u8]) {
        self.input.bytes += bytes.len();
        self.received.push(bytes);
    }

    /// The bytes to come are lines of text that start where the meter's did.
    pub fn expect_whole_lines(&mut self) {
        self.received.expect_whole_lines();
        self.sent.expect_whole_lines();
    }

    /// The wire has gone quiet.
    pub fn pause(&mut self) {
        self.received.pause();
    }

    /// Takes the pending bytes as the data of `line`, or counts the line as skipped if there are none.
    pub fn end_line(&mut self, line: &Line<'_>) {
        if self.pending.is_empty() {
            return self.skip(line);
        }
        let is_entry_line = self.pending.get(0) == Some(TASMOTA_LINE_START);
        let in_entry_dump =
            self.previous_was_entry_line || self.data_lines == 0 && line.hints.source == Some(Source::Tasmota);
        if is_entry_line && in_entry_dump && self.pending.len() == TASMOTA_LINE_BYTES {
            self.pending.mark_gap();
        }
        self.entry_lines += usize::from(is_entry_line);
        self.previous_was_entry_line = is_entry_line;
        if let Some(count) = line.hints.omitted {
            self.note(Finding::BytesOmitted(count));
            self.pending.mark_gap();
        }
        if !line.continues {
            self.pending.mark_pause();
        }
        self.input.source = self.input.source.or(line.hints.source);
        self.flush(line.origin);
    }

    /// Takes the pending bytes as they are.
    pub fn flush(&mut self, origin: Origin) {
        if let Some(journal) = &mut self.journal {
            journal.add(self.pending.view(), origin);
            return self.pending.clear();
        }
        let mut pending = std::mem::take(&mut self.pending);
        if self.text.len() == self.input.bytes && self.text.len() < MAX_TEXT {
            self.text.extend(
                pending.as_slice().iter().take_while(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()),
            );
        }
        if let Some(rows) = &mut self.rows {
            rows.push(Row { bytes: pending.clone(), origin });
        }
        self.data_lines += 1;
        self.input.bytes += pending.len();
        self.to_sent = origin.direction == Some(Direction::Sent);
        self.scanner().set_origin(origin);
        self.scanner().push_view(pending.view());
        pending.clear();
        self.pending = pending;
    }

    /// Keeps the keys that stood in `line`, for the frames that need one.
    pub fn keep_keys(&mut self, line: &Line<'_>) {
        for &key in &line.keys {
            self.keyring.add(line.origin.line.unwrap_or(0), key);
        }
    }

    pub fn skip(&mut self, line: &Line<'_>) {
        if !line.continues && line.has_content() {
            self.count_skipped(line.origin.line.unwrap_or(0));
        }
    }

    pub fn count_skipped(&mut self, line: usize) {
        self.input.skipped_lines += 1;
        if let Some(journal) = &mut self.journal {
            journal.skipped.push(line);
        }
    }

    /// Bytes are missing at this point.
    pub fn gap(&mut self) {
        if self.pending.is_empty() { self.scanner().gap() } else { self.pending.mark_gap() }
    }

    pub fn note(&mut self, finding: Finding) {
        let same_kind = |earlier: &&mut Finding| std::mem::discriminant(&**earlier) == std::mem::discriminant(&finding);
        match (self.input.findings.iter_mut().find(same_kind), &finding) {
            (
                Some(Finding::CodePageRepaired(total) | Finding::BytesOmitted(total)),
                Finding::CodePageRepaired(more) | Finding::BytesOmitted(more),
            ) => {
                *total = total.saturating_add(*more);
            }
            (Some(_), _) => {}
            (None, _) => self.input.findings.push(finding),
        }
    }

    pub fn finish(&mut self) {
        self.received.finish();
        self.sent.finish();
    }

    /// The frames that are complete so far. Each direction keeps its order, and the two are merged by first lines.
    pub fn take_frames(&mut self) -> Vec<RawFrame> {
        self.frames_with_keys(false)
    }

    /// The frames of an input that was read as a whole, so that a key may also stand below its frame.
    pub fn take_all_frames(&mut self) -> Vec<RawFrame> {
        self.finish();
        self.frames_with_keys(true)
    }

    fn frames_with_keys(&mut self, look_ahead: bool) -> Vec<RawFrame> {
        let mut sent = from_fn(|| self.sent.next_frame()).peekable();
        let mut frames = Vec::new();
        while let Some(received) = self.received.next_frame() {
            frames.extend(from_fn(|| sent.next_if(|frame| frame.origin.line < received.origin.line)));
            frames.push(received);
        }
        frames.extend(sent);
        for frame in &mut frames {
            self.keyring.attach(frame, look_ahead);
        }
        frames
    }

    /// How many bytes of the stream that `frame` is in belonged to no frame.
    pub fn noise_around(&self, frame: &RawFrame) -> usize {
        if frame.origin.direction == Some(Direction::Sent) { &self.sent } else { &self.received }.unframed()
    }

    pub fn summary(&self, forms: Vec<Form>) -> Input {
        let mut input = Input { forms, noise: self.received.noise().clone(), ..self.input.clone() };
        if self.entry_lines >= 2 && 4 * self.entry_lines >= 3 * self.data_lines {
            input.findings.push(Finding::LossyTasmota);
        }
        input
    }
}
