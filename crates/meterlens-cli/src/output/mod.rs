//! Prints one or several inputs in each format.

mod conclusion;
mod feed;
mod frames;
mod json;
mod summary;
mod table;
mod tree;

use std::io::{self, Write};

use meterlens::{Frame, Language, Report};
use meterlens_export::csv;

use crate::arguments::{Format, Output};
use crate::terminal::complain;
pub use feed::Feed;
use frames::Style;
use json::Document;
use summary::Summary;
pub use table::meter_name;

pub struct Printer<W> {
    out: W,
    style: Style,
    has_begun: bool,
    /// The present input's, if there are several.
    name: Option<String>,
    /// Frames are numbered through all inputs.
    frames_printed: usize,
    summary: Summary,
    document: Document,
}

impl<W: Write> Printer<W> {
    pub fn new(out: W, arguments: &Output, language: Language) -> Self {
        let needs_fields = match arguments.format {
            Format::Table | Format::Summary | Format::Csv => false,
            Format::Tree | Format::Forum => true,
            Format::Json | Format::Jsonl => !arguments.no_fields,
        };
        Self {
            out,
            style: Style { format: arguments.format, language, needs_fields },
            has_begun: false,
            name: None,
            frames_printed: 0,
            summary: Summary::new(language),
            document: Document::new(language, needs_fields),
        }
    }

    pub fn format(&self) -> Format {
        self.style.format
    }

    /// Starts an input. It has a name if it is one of several.
    pub fn begin(&mut self, name: Option<String>) -> io::Result<()> {
        match (self.style.format, &name) {
            (Format::Csv, _) if !self.has_begun => write!(self.out, "{}", csv::header(self.style.language))?,
            (Format::Table | Format::Tree, Some(name)) => {
                writeln!(self.out, "{}==> {name} <==", if self.has_begun { "\n" } else { "" })?;
            }
            _ => {}
        }
        self.has_begun = true;
        self.name = name;
        Ok(())
    }

    /// Prints all of the input that has begun.
    pub fn report(&mut self, report: &Report) -> io::Result<()> {
        if self.style.prints_frames() {
            self.style.write_frames(&mut self.out, self.frames_printed, report)?;
            self.frames_printed += report.len();
        }
        self.conclude(report, 0)
    }

    /// Prints what has had to wait for the last input.
    pub fn finish(mut self) -> io::Result<()> {
        match self.style.format {
            Format::Summary => self.summary.write(&mut self.out),
            Format::Json => self.document.finish(&mut self.out),
            _ => Ok(()),
        }
    }

    fn frame(&mut self, frame: &Frame) -> io::Result<()> {
        self.frames_printed += 1;
        self.style.write_frame(&mut self.out, self.frames_printed - 1, frame)
    }

    /// Takes what it needs from frames of a long input that are about to be forgotten.
    fn retire(&mut self, report: &Report) -> io::Result<()> {
        match self.style.format {
            Format::Summary => {
                self.summary.add_meters(report);
                self.summary.limit_meters();
                Ok(())
            }
            Format::Json => self.document.add_frames(&mut self.out, report),
            _ => Ok(()),
        }
    }

    /// Ends an input, of which `report` has all but the `retired` frames.
    fn conclude(&mut self, report: &Report, retired: usize) -> io::Result<()> {
        let name = self.name.as_deref();
        match self.style.format {
            Format::Table | Format::Tree => conclusion::write(&mut self.out, report, retired, self.style.language)?,
            Format::Summary => self.summary.add_input(name, report, retired)?,
            Format::Json => self.document.add_input(&mut self.out, name, report)?,
            // These formats have no place for it, and silence would not say why nothing came.
            _ if report.is_empty() => complain(&named(name, &report.verdict().message(self.style.language))),
            _ => {}
        }
        self.out.flush()
    }
}

fn named(name: Option<&str>, message: &str) -> String {
    name.map_or_else(|| message.into(), |name| format!("{name}: {message}"))
}
