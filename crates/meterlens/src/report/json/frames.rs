//! A report's frames as JSON. Each is decoded as it is written, since those of a long capture would not fit in memory.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use super::frame::FrameJson;
use crate::base::Language;
use crate::report::Report;

pub(super) struct FrameWriter {
    language: Language,
    with_fields: bool,
    joint_headlines: BTreeMap<usize, Vec<usize>>,
}

impl FrameWriter {
    pub fn new(report: &Report, language: Language, with_fields: bool) -> Self {
        Self { language, with_fields, joint_headlines: report.joint_headlines() }
    }

    fn with_frame<T>(&self, report: &Report, index: usize, write: impl FnOnce(&FrameJson<'_>) -> T) -> T {
        let raw = &report.frames[index];
        let frame = if self.with_fields { report.decoder.explain(raw, self.language) } else { report.decoded(index) };
        let mut json = FrameJson::new(&frame, self.language);
        if let Some(main) = self.joint_headlines.get(&index) {
            json.set_main(main);
        }
        write(&json)
    }
}

pub(super) struct Frames<'a> {
    pub report: &'a Report,
    pub writer: FrameWriter,
}

impl Serialize for Frames<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut list = serializer.serialize_seq(Some(self.report.len()))?;
        for index in 0..self.report.len() {
            self.writer.with_frame(self.report, index, |json| list.serialize_element(json))?;
        }
        list.end()
    }
}

/// What [`Report::write_json`] writes, in parts, for a caller that must pause in between.
pub struct JsonParts {
    start: String,
    writer: FrameWriter,
}

impl JsonParts {
    /// What follows the last frame.
    pub const END: &str = "]}";

    /// For `report`, to which frames may be added meanwhile.
    pub fn new(report: &Report, language: Language, with_fields: bool) -> Self {
        // The frames are the last member, so an empty list leaves just the end to take off.
        let mut start = super::to_text(&report.json_around([(); 0], language));
        start.truncate(start.len() - Self::END.len());
        Self { start, writer: FrameWriter::new(report, language, with_fields) }
    }

    /// What stands before the first frame.
    pub fn start(&self) -> &str {
        &self.start
    }

    /// These frames, each after its comma.
    pub fn frames(&self, report: &Report, indices: Range<usize>) -> String {
        let mut text = String::new();
        for index in indices {
            if index > 0 {
                text.push(',');
            }
            text += &self.writer.with_frame(report, index, |json| super::to_text(json));
        }
        text
    }
}
