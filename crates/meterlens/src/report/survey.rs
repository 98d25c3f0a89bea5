//! Counts the evidence in the frames, for the verdict.

use std::collections::BTreeSet;

use crate::model::{Finding, Frame, Integrity, Protocol, Purpose, Severity};

#[derive(Clone, Debug, Default)]
pub(super) struct Survey {
    pub frames: usize,
    pub verified: usize,
    /// Whole or not, with nothing to check them by and nothing visibly wrong.
    pub unchecked: usize,
    /// A check failed, or the structure broke where nothing could be checked.
    pub damaged: usize,
    /// Their start or end is missing, and not because the capture starts or ends there.
    pub cut: usize,
    /// The capture starts or ends in them.
    pub at_edges: usize,
    pub requests: usize,
    pub identifications: usize,
    pub with_readings: usize,
    /// Of those with readings, how many are verified, and how many are counted as `unchecked`.
    pub confirmed: usize,
    pub unconfirmed: usize,
    /// The latest frame is unconfirmed text after verified text, as when a capture ends just before the CRC.
    pub ends_before_check: bool,
    /// Lines of IEC 62056-21 with no telegram around them, and all frames of that protocol.
    pub iec_excerpts: usize,
    pub iec_frames: usize,
    pub has_error: bool,
    pub locked: bool,
    /// A frame arrived intact, yet breaks its protocol.
    pub malformed_at_source: bool,
    pub damaged_on_air: usize,
    pub parity_bits: bool,
    /// SML frames that failed and have no byte above 7Fh, as when read with seven data bits.
    pub seven_bit_sml: usize,
    pub key_missing: bool,
    pub key_wrong: bool,
    pub mac_failed: bool,
    pub unopenable: bool,
    pub vendor_format: bool,
    pub meter_error: bool,
    pub foreign: Option<&'static str>,
    pub compact_formats: BTreeSet<u16>,
}

impl Survey {
    pub fn add(&mut self, frame: &Frame) {
        let (mut malformed, mut cut, mut at_edge) = (false, false, false);
        for note in &frame.notes {
            self.has_error |= note.severity() == Severity::Error;
            match note.finding {
                Finding::Malformed(_) => malformed = true,
                Finding::Truncated { .. } | Finding::CipherCutShort => cut = true,
                // Entries with no framing are damage between whole frames, but not in a dump that has none.
                Finding::Recovered => cut |= self.verified > 0 && !frame.has(|finding| *finding == Finding::Gap),
                Finding::StartsMidFrame | Finding::EndsMidFrame => at_edge = true,
                _ if frame.integrity == Integrity::Failed && note.finding != Finding::MacFailed => {}
                Finding::ReducedDataSet => self.locked = true,
                Finding::ParityBits => self.parity_bits = true,
                Finding::KeyMissing => self.key_missing = true,
                Finding::KeyWrong { .. } => self.key_wrong = true,
                Finding::MacFailed => self.mac_failed = true,
                Finding::UnsupportedSecurity(_) | Finding::AddressRedacted => self.unopenable = true,
                Finding::VendorFormat(_) | Finding::UnknownCi(_) => self.vendor_format = true,
                Finding::ApplicationError(_) => self.meter_error = true,
                Finding::Unsupported(name) => self.foreign = Some(name),
                Finding::FormatUnknown(signature) => drop(self.compact_formats.insert(signature)),
                _ => {}
            }
        }
        self.frames += 1;
        let class = match frame.integrity {
            Integrity::Verified => &mut self.verified,
            Integrity::Failed => &mut self.damaged,
            _ if at_edge => &mut self.at_edges,
            _ if cut => &mut self.cut,
            _ if malformed => &mut self.damaged,
            _ => &mut self.unchecked,
        };
        *class += 1;
        self.iec_frames += usize::from(frame.protocol == Protocol::Iec62056);
        let is_excerpt = frame.integrity == Integrity::Unchecked && cut && !at_edge && frame.meter.is_none();
        self.iec_excerpts += usize::from(frame.protocol == Protocol::Iec62056 && is_excerpt);
        self.malformed_at_source |= malformed && frame.integrity == Integrity::Verified;
        let is_bad = frame.integrity == Integrity::Failed || malformed || cut;
        self.damaged_on_air += usize::from(is_bad && frame.protocol == Protocol::WirelessMbus);
        self.requests += usize::from(frame.purpose.is_request());
        self.identifications += usize::from(frame.purpose == Purpose::Identify);
        if frame.integrity != Integrity::Failed && frame.readings.iter().any(|reading| reading.number().is_some()) {
            self.with_readings += 1;
            self.confirmed += usize::from(frame.integrity == Integrity::Verified);
            let is_unconfirmed = frame.integrity == Integrity::Unchecked && !(at_edge || cut || malformed);
            self.unconfirmed += usize::from(is_unconfirmed);
            self.ends_before_check = is_unconfirmed && self.confirmed > 0 && self.iec_frames == self.frames;
            self.parity_bits &= frame.protocol != Protocol::Iec62056 || frame.has_note("parity-bits");
            // Unlocking the meter, like changing the parity, must clear the verdict of a live capture.
            self.locked &= frame.protocol != Protocol::Sml
                || frame.integrity != Integrity::Verified
                || frame.has_note("reduced-data-set");
        }
        let is_seven_bit = || frame.bytes.len() > 64 && frame.bytes.as_slice().is_ascii();
        self.seven_bit_sml +=
            usize::from(frame.protocol == Protocol::Sml && frame.integrity == Integrity::Failed && is_seven_bit());
    }
}
