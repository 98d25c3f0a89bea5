//! The answer to "I get bytes but no values: is it the head, the settings or the meter?"

use super::noise;
use super::survey::Survey;
use crate::decoder::Decoder;
use crate::input::{Input, Source};
use crate::model::{Finding, Severity};
use crate::words::Language;

/// With at least this share of good frames, in percent, moving the head is not worth the trouble.
const GOOD_ENOUGH: usize = 97;

/// What the evidence says about a capture, in one sentence with the next step.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Verdict(Diagnosis);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Diagnosis {
    Good { good: usize, total: usize },
    Unchecked,
    PartlyChecked { confirmed: usize, total: usize },
    Locked,
    Damaged { good: usize, total: usize },
    WeakRadio { good: usize, total: usize },
    MalformedAtSource,
    ParityBits,
    SevenBits,
    TooFast,
    Inverted,
    OnlyZeros,
    Garbled(usize),
    OnlyRequests,
    OnlyIdentification,
    CutOff,
    TooFewBytes(usize),
    KeyMissing,
    KeyWrong,
    MacFailed,
    Unopenable,
    CompactOnly,
    VendorFormat,
    OtherProtocol(&'static str),
    OtherText,
    MeterError,
    AlreadyDecoded(Source),
    NoData { lines: usize },
    Refused(Finding),
}

impl Verdict {
    /// A stable name for the kind of verdict, such as `locked`.
    pub fn code(&self) -> &'static str {
        self.class().0
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.class().1
    }

    /// The verdict and the next step.
    pub fn message(&self, language: Language) -> String {
        self.0.words(language)
    }

    fn class(&self) -> (&'static str, Severity) {
        use Diagnosis::*;
        use Severity::{Error, Info, Warning};
        match self.0 {
            Good { .. } => ("good", Info),
            Unchecked | PartlyChecked { .. } => ("unchecked", Info),
            Locked => ("locked", Warning),
            Damaged { good: 0, .. } | WeakRadio { good: 0, .. } => ("damaged", Error),
            MalformedAtSource => ("meter-error", Warning),
            Damaged { .. } | WeakRadio { .. } => ("damaged", Warning),
            ParityBits => ("wrong-parity", Warning),
            SevenBits => ("wrong-parity", Error),
            TooFast | Inverted | OnlyZeros | Garbled(_) => ("wrong-baud-rate", Error),
            OnlyRequests => ("only-request", Warning),
            OnlyIdentification => ("only-identification", Warning),
            CutOff | TooFewBytes(_) => ("cut-off", Error),
            KeyMissing | KeyWrong | MacFailed | Unopenable => ("encrypted", Warning),
            CompactOnly => ("format-unknown", Warning),
            VendorFormat | OtherProtocol(_) | OtherText => ("other-protocol", Warning),
            MeterError => ("meter-error", Error),
            AlreadyDecoded(_) | NoData { .. } => ("no-data", Error),
            Refused(_) => ("refused", Error),
        }
    }
}

pub(super) fn reach(survey: &Survey, input: &Input, decoder: &Decoder) -> Verdict {
    let refusal = input.findings.iter().find(|finding| matches!(finding, Finding::TooLarge | Finding::NestedTooDeep));
    let noise = &input.noise;
    let diagnose_noise = || noise::diagnose(&noise.sample, noise.count);
    Verdict(match (refusal, input.decoded_by) {
        (Some(refusal), _) => Diagnosis::Refused(refusal.clone()),
        (_, Some(source)) if survey.frames == 0 => Diagnosis::AlreadyDecoded(source),
        // A few digits in a sentence are no dump.
        _ if survey.frames == 0 && (input.bytes == 0 || input.bytes < 4 * input.skipped_lines) => {
            Diagnosis::NoData { lines: input.skipped_lines }
        }
        // No line at any speed gives only bytes that are decimal numbers too.
        _ if survey.frames == 0
            && matches!(diagnose_noise(), Diagnosis::Garbled(_) | Diagnosis::OtherText)
            && noise.sample.iter().all(|byte| byte >> 4 <= 9 && byte & 15 <= 9) =>
        {
            Diagnosis::NoData { lines: input.skipped_lines.max(1) }
        }
        _ if survey.frames == 0 => diagnose_noise(),
        // The request was ours, and whatever answered it cannot be read.
        _ if survey.requests == survey.frames && noise.count >= 16 => diagnose_noise(),
        _ => of_frames(survey, input, decoder),
    })
}

fn of_frames(survey: &Survey, input: &Input, decoder: &Decoder) -> Diagnosis {
    let lossy = input.findings.contains(&Finding::LossyTasmota);
    let cut = if lossy { 0 } else { survey.cut - quoted_lines(survey) };
    let good = (survey.verified + survey.unchecked + survey.cut - cut).saturating_sub(survey.requests);
    let total = good + survey.damaged + cut;
    let trouble = 100 * good < GOOD_ENOUGH * total;
    let unknown_format = survey.compact_formats.iter().any(|&signature| !decoder.formats.knows(signature));
    match () {
        () if survey.seven_bit_sml > 0 && survey.verified == 0 => Diagnosis::SevenBits,
        () if survey.mac_failed => Diagnosis::MacFailed,
        () if survey.damaged == 0 && good == 0 && cut + survey.at_edges > 0 && cut <= 2 => Diagnosis::CutOff,
        () if trouble && survey.damaged_on_air >= total - good => Diagnosis::WeakRadio { good, total },
        () if trouble => Diagnosis::Damaged { good, total },
        () if survey.key_wrong => Diagnosis::KeyWrong,
        () if survey.key_missing => Diagnosis::KeyMissing,
        () if survey.locked => Diagnosis::Locked,
        () if survey.parity_bits => Diagnosis::ParityBits,
        () if survey.malformed_at_source => Diagnosis::MalformedAtSource,
        () if unknown_format => Diagnosis::CompactOnly,
        () if survey.with_readings > 0 || !survey.compact_formats.is_empty() => well(survey, good, total),
        () if survey.unopenable => Diagnosis::Unopenable,
        () if survey.vendor_format => Diagnosis::VendorFormat,
        () if survey.meter_error => Diagnosis::MeterError,
        () if survey.requests == survey.frames => Diagnosis::OnlyRequests,
        () => match survey.foreign {
            Some(name) => Diagnosis::OtherProtocol(name),
            None if survey.identifications > 0 && survey.identifications == good => Diagnosis::OnlyIdentification,
            None => well(survey, good, total),
        },
    }
}

/// Beside sound frames of another protocol, excerpts were quoted, and say nothing about the head.
fn quoted_lines(survey: &Survey) -> usize {
    if survey.verified > 0 && survey.iec_excerpts == survey.iec_frames { survey.iec_excerpts } else { 0 }
}

fn well(survey: &Survey, good: usize, total: usize) -> Diagnosis {
    let is_checked = survey.verified > survey.requests || survey.with_readings == 0 && survey.verified > 0;
    match (survey.confirmed, survey.unconfirmed - usize::from(survey.ends_before_check) + quoted_lines(survey)) {
        (_, 0) if is_checked => Diagnosis::Good { good, total },
        (0, _) | (_, 0) => Diagnosis::Unchecked,
        (confirmed, others) => Diagnosis::PartlyChecked { confirmed, total: confirmed + others },
    }
}
