//! Passes the frames of an endless input to the printer, in bounded memory.

use std::io::{self, Write};
use std::mem;

use meterlens::{Decoder, Input, Keys, RawFrame, Report, Severity};

use super::Printer;
use crate::arguments::Format;
use crate::terminal::tell;

/// Two batches of frames are kept, so that the closing verdict never rests on a last few.
const BATCH: usize = 10_000;
/// A batch may grow by so many frames to keep the telegrams of a readout together.
const MAX_OVERHANG: usize = 200;

pub struct Feed<'a, W> {
    printer: &'a mut Printer<W>,
    keys: Keys,
    /// It outlives the batches, and with it the formats of compact frames.
    decoder: Decoder,
    older: Report,
    newer: Report,
    retired: usize,
    is_mid_readout: bool,
    /// In any frame, also a retired one.
    has_error_note: bool,
}

impl<'a, W: Write> Feed<'a, W> {
    pub fn new(printer: &'a mut Printer<W>, keys: Keys) -> Self {
        Self {
            printer,
            decoder: Decoder::new(keys.clone()),
            older: Report::new(keys.clone()),
            newer: Report::new(keys.clone()),
            keys,
            retired: 0,
            is_mid_readout: false,
            has_error_note: false,
        }
    }

    /// Says so if the format prints nothing for now.
    pub fn explain_silence(&self) {
        let language = self.printer.style.language;
        match self.printer.style.format {
            Format::Summary => tell(language.pick(
                "The summary comes at the end, or on Ctrl-C.",
                "Die Zusammenfassung kommt am Ende oder bei Strg+C.",
            )),
            Format::Json => tell(language.pick(
                "The document is complete at the end, or on Ctrl-C. --format jsonl prints each frame at once.",
                "Das Dokument ist am Ende oder bei Strg+C vollständig. --format jsonl gibt jedes Telegramm sofort aus.",
            )),
            _ => {}
        }
    }

    pub fn push(&mut self, frames: impl IntoIterator<Item = RawFrame>) -> io::Result<()> {
        for raw in frames {
            if self.newer.len() >= BATCH + if self.is_mid_readout { MAX_OVERHANG } else { 0 } {
                self.start_batch()?;
            }
            let mut frame = self.decoder.decode(&raw);
            self.has_error_note |= frame.severity() == Some(Severity::Error);
            if frame.meter.is_some() {
                self.is_mid_readout = frame.announces_more();
            }
            if self.printer.style.needs_fields && self.printer.style.prints_frames() {
                frame = self.decoder.explain(&raw, self.printer.style.language);
            }
            self.printer.frame(&frame)?;
            self.newer.push(raw);
        }
        self.printer.out.flush()
    }

    pub fn is_empty(&self) -> bool {
        self.newer.is_empty()
    }

    /// Concludes the input, and gives whether it had frames and no error.
    pub fn finish(mut self, input: Input) -> io::Result<bool> {
        for raw in self.newer.raw_frames() {
            self.older.push(raw.clone());
        }
        self.older.set_input(input);
        self.printer.conclude(&self.older, self.retired)?;
        Ok(!self.has_error_note && self.older.succeeded())
    }

    fn start_batch(&mut self) -> io::Result<()> {
        let full = mem::replace(&mut self.newer, Report::new(self.keys.clone()));
        let oldest = mem::replace(&mut self.older, full);
        self.retired += oldest.len();
        self.printer.retire(&oldest)
    }
}
