//! Prints frames one after another, in the formats that do so.

use std::io::{self, Write};

use meterlens::{Frame, Language, RawFrame, Report};
use meterlens_export::{csv, dump};
use rayon::prelude::*;

use super::{table, tree};
use crate::arguments::Format;

/// A block's text waits in memory, and can be hundreds of times as long as its bytes.
const BLOCK_BYTES: usize = 128 << 10;
const BLOCK_FRAMES: usize = 1024;
/// Into how many parts a block is cut, for the cores to share.
const PARTS: usize = 32;

#[derive(Clone, Copy)]
pub struct Style {
    pub format: Format,
    pub language: Language,
    pub needs_fields: bool,
}

impl Style {
    /// Whether it prints frame by frame, and not from whole reports.
    pub fn prints_frames(self) -> bool {
        !matches!(self.format, Format::Summary | Format::Json)
    }

    /// `number` counts from 0.
    pub fn write_frame(self, out: &mut impl Write, number: usize, frame: &Frame) -> io::Result<()> {
        match self.format {
            Format::Table => table::frame(out, number, frame, self.language),
            Format::Tree => tree::frame(out, number, frame, self.language),
            Format::Csv => write!(out, "{}", csv::rows(frame, number, self.language)),
            Format::Forum => write!(out, "{}", dump::commented(frame, self.language)),
            Format::Jsonl => {
                serde_json::to_writer(&mut *out, &frame.serializable(self.language))?;
                writeln!(out)
            }
            Format::Summary | Format::Json => Ok(()),
        }
    }

    /// Words the frames on all cores, a block at a time, and writes them in order.
    pub fn write_frames(self, out: &mut impl Write, first_number: usize, report: &Report) -> io::Result<()> {
        // Kept from block to block, since fresh memory is slow to get.
        let mut texts = vec![Vec::new(); PARTS];
        let mut start = 0;
        while start < report.len() {
            let len = block_len(&report.raw_frames()[start..]);
            let start_of = |part: usize| start + len * part / PARTS;
            texts.par_iter_mut().enumerate().try_for_each(|(part, text)| {
                text.clear();
                (start_of(part)..start_of(part + 1)).try_for_each(|index| {
                    let frame =
                        if self.needs_fields { report.explain(index, self.language) } else { report.frame(index) };
                    frame.map_or(Ok(()), |frame| self.write_frame(text, first_number + index, &frame))
                })
            })?;
            texts.iter().try_for_each(|text| out.write_all(text))?;
            start += len;
        }
        Ok(())
    }
}

/// How many of `frames` make the next block. The first always does.
fn block_len(frames: &[RawFrame]) -> usize {
    let mut bytes = 0;
    let is_full = |frame: &RawFrame| {
        bytes += frame.bytes().len();
        bytes >= BLOCK_BYTES
    };
    let frames = &frames[..frames.len().min(BLOCK_FRAMES)];
    frames.iter().position(is_full).map_or(frames.len(), |last| last + 1)
}
