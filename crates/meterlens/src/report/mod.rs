//! All that one input says.

mod alarms;
mod finder;
mod json;
mod meters;
mod noise;
mod secrets;
pub mod source;
mod survey;
mod verdict;
mod words;

use std::collections::BTreeMap;

pub use alarms::MeterAlarm;
pub use json::JsonParts;
pub use meters::{Headline, MeterSummary};
use survey::Path;
use verdict::Diagnosis;
pub use verdict::Verdict;

use crate::base::Language;
use crate::base::limits::MAX_FRAMES;
use crate::decoder::Decoder;
use crate::input::{Input, ReadAs, Reader};
use crate::model::{DeviceList, Finding, Frame, Keys, Note, Reading, Severity, headline};
use crate::scan::RawFrame;
use meters::Meters;
use survey::Survey;

/// What [`decode`] needs to know besides the input.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The keys for encrypted frames.
    pub keys: Keys,
    /// How to read the input.
    pub read_as: ReadAs,
}

/// Finds and decodes every frame in a paste or a file. It never fails: what is wrong is in the report.
pub fn decode(input: impl AsRef<[u8]>, options: &Options) -> Report {
    let mut reader = Reader::new(input.as_ref(), options.read_as);
    let mut report = Report::new(options.keys.clone());
    while let Some(batch) = reader.next_batch().filter(|_| !report.overflowed) {
        for raw in batch {
            let frame = report.push(raw);
            report.last = (!report.overflowed).then_some(frame);
        }
    }
    report.set_input(reader.input().clone());
    report
}

/// The frames of one input, the meters in them, and the verdict.
///
/// It keeps frames as bytes and decodes each when asked, so that a long capture takes little more memory than its size.
#[derive(Clone, Debug, Default)]
pub struct Report {
    frames: Vec<RawFrame>,
    /// The last of `frames`, if it is at hand decoded. Many inputs are one frame, which is then parsed just once.
    last: Option<Frame>,
    decoder: Decoder,
    input: Input,
    survey: Survey,
    meters: Meters,
    overflowed: bool,
}

impl Report {
    /// An empty report, to which frames are added as they are found.
    pub fn new(keys: Keys) -> Self {
        Self { decoder: Decoder::new(keys), ..Self::default() }
    }

    /// Adds a frame and gives it back decoded. Past [`MAX_FRAMES`] it is decoded but not kept.
    pub fn push(&mut self, mut raw: RawFrame) -> Frame {
        let frame = self.decoder.decode_to_keep(&mut raw);
        self.last = None;
        self.overflowed |= self.frames.len() == MAX_FRAMES;
        if !self.overflowed {
            self.survey.add(&frame);
            self.meters.add(self.frames.len(), &frame);
            self.frames.push(raw);
        }
        frame
    }

    /// Says how the input was read, which the verdict takes into account.
    pub fn set_input(&mut self, input: Input) {
        self.input = input;
    }

    /// How the input was read.
    pub fn input(&self) -> &Input {
        &self.input
    }

    /// One line on how the input was read: "Tasmota dump, 3 frames, 2 lines skipped".
    pub fn summary(&self, language: Language) -> String {
        self.input.summary(self.len(), language)
    }

    /// How many frames there are.
    pub fn len(&self) -> usize {
        self.frames.len()
    }

    /// Whether there are no frames.
    pub fn is_empty(&self) -> bool {
        self.frames.is_empty()
    }

    /// The frames as bytes.
    pub fn raw_frames(&self) -> &[RawFrame] {
        &self.frames
    }

    /// One frame, without its field tree.
    pub fn frame(&self, index: usize) -> Option<Frame> {
        (index < self.len()).then(|| self.decoded(index))
    }

    /// Every frame, without field trees.
    pub fn frames(&self) -> impl DoubleEndedIterator<Item = Frame> + ExactSizeIterator {
        (0..self.len()).map(|index| self.decoded(index))
    }

    fn decoded(&self, index: usize) -> Frame {
        match &self.last {
            Some(last) if index + 1 == self.len() => last.clone(),
            _ => self.decoder.parse(&self.frames[index], None),
        }
    }

    /// One frame with its field tree, worded in `language`.
    pub fn explain(&self, index: usize, language: Language) -> Option<Frame> {
        Some(self.decoder.explain(self.frames.get(index)?, language))
    }

    /// The meters that were heard, in order of their first frames.
    pub fn meters(&self) -> Vec<&MeterSummary> {
        self.meters.credible()
    }

    /// The few readings of a meter that people come for, from all the telegrams of its best readout.
    pub fn headline(&self, meter: &MeterSummary) -> Vec<Headline> {
        let mut lines = Vec::new();
        // Where a value comes twice, the later one counts.
        for &index in meter.readout.iter().rev() {
            let Some(frame) = self.frame(index) else { continue };
            for (position, reading) in frame.readings.into_iter().enumerate() {
                lines.push(Headline { reading, frame: index, integrity: frame.integrity, position });
            }
        }
        let readings: Vec<Reading> = lines.iter().map(|line| line.reading.clone()).collect();
        headline::choose(&readings).into_iter().map(|chosen| lines[chosen].clone()).collect()
    }

    /// For each frame that shares a headline with other telegrams of its readout, the indices of its readings in it.
    fn joint_headlines(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut positions = BTreeMap::new();
        for meter in self.meters().into_iter().filter(|meter| meter.readout.len() > 1) {
            positions.extend(meter.readout.iter().map(|&frame| (frame, Vec::new())));
            for line in self.headline(meter) {
                positions.entry(line.frame).or_default().push(line.position);
            }
        }
        positions
    }

    /// The device lists of radio centrals.
    pub fn device_lists(&self) -> &[DeviceList] {
        self.meters.device_lists()
    }

    /// The notes about the input as a whole. Each frame has its own besides.
    pub fn notes(&self) -> Vec<Note> {
        // Lines that start as Tasmota's do are no loss if their frames could be checked after all.
        let applies = |finding: &&Finding| **finding != Finding::LossyTasmota || self.survey.counts.unchecked > 0;
        let findings = self
            .input
            .findings
            .iter()
            .filter(applies)
            .cloned()
            .chain(self.meters.await_more_records().then_some(Finding::NextTelegramMissing))
            .chain(self.overflowed.then_some(Finding::TooManyFrames));
        findings.map(|finding| Note::new(finding, None)).collect()
    }

    /// Whether it is the head, the settings or the meter, and what to do next.
    pub fn verdict(&self) -> Verdict {
        verdict::reach(&self.survey, &self.input, &self.decoder, self.meters().len())
    }

    /// Whether there is a frame, and no note about the input or a frame is an error.
    pub fn succeeded(&self) -> bool {
        !self.is_empty() && !self.survey.has_error && self.notes().iter().all(|note| note.severity() < Severity::Error)
    }
}
