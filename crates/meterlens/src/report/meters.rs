//! Groups frames by the meter that sent them.

use std::collections::{BTreeMap, HashMap};

use crate::model::{DeviceList, Finding, Frame, Integrity, Meter, Protocol, Purpose, Reading};

/// Some meters announce another telegram for ever.
const MAX_READOUT: usize = 40;

/// One of the readings that people come for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Headline {
    /// The reading.
    pub reading: Reading,
    /// The index of the frame that it is in.
    pub frame: usize,
    /// How far that frame can be trusted.
    pub integrity: Integrity,
    /// The reading's index in that frame.
    pub(super) position: usize,
}

/// How well a frame shows a meter's state. Greater is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    has_headline: bool,
    has_usable_readings: bool,
    integrity: Integrity,
    headline_len: usize,
}

impl Merit {
    const NONE: Self =
        Self { has_headline: false, has_usable_readings: false, integrity: Integrity::Failed, headline_len: 0 };

    fn of(frame: &Frame) -> Self {
        let headline_len = frame.headline_indices().len();
        let has_usable_readings = !frame.readings.is_empty() && frame.integrity != Integrity::Failed;
        Self { has_headline: headline_len > 0, has_usable_readings, integrity: frame.integrity, headline_len }
    }
}

/// One meter, and which frames are its.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MeterSummary {
    /// Who it is. All members are `None` if its frames do not say.
    pub meter: Meter,
    /// What it speaks.
    pub protocol: Protocol,
    /// The indices of its frames.
    pub frames: Vec<usize>,
    /// The index of the frame that best shows its present state: the latest of the most trustworthy.
    pub best_frame: usize,
    /// How many of its frames are verified.
    pub verified: usize,
    /// How many of its frames failed a check.
    pub failed: usize,
    /// Whether it encrypts, so that a key is or was needed.
    pub encrypts: bool,
    best_merit: Merit,
    /// The sound frames of the readout that the best frame is in.
    pub(super) readout: Vec<usize>,
    latest_readout: Vec<usize>,
    /// Its latest sound frame announced another.
    awaits_more: bool,
}

impl MeterSummary {
    /// Takes in a sound frame. A readout runs until a telegram announces no more.
    fn follow_readout(&mut self, index: usize, frame: &Frame) {
        if !self.awaits_more {
            self.latest_readout.clear();
        } else if self.latest_readout.len() == MAX_READOUT {
            self.latest_readout.remove(0);
        }
        self.latest_readout.push(index);
        // A Kamstrup's registers may be asked for one by one, round after round.
        self.awaits_more = frame.protocol == Protocol::Kmp || frame.has(|finding| *finding == Finding::MoreRecords);
        if self.latest_readout.contains(&self.best_frame) {
            self.readout.clone_from(&self.latest_readout);
        }
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct Meters {
    all: Vec<MeterSummary>,
    by_name: BTreeMap<String, usize>,
    latest: usize,
    device_lists: Vec<DeviceList>,
}

impl Meters {
    pub fn add(&mut self, index: usize, frame: &Frame) {
        let unnamed = Meter::default();
        let speaks = frame.meter.is_some() && frame.purpose != Purpose::Identify || !frame.readings.is_empty();
        if !speaks {
            return;
        }
        let meter = frame.meter.as_ref().unwrap_or(&unnamed);
        let completed = self.complete_from_same_line(meter, frame);
        let meter = completed.as_ref().unwrap_or(meter);
        let summary = self.summary_of(meter, frame.protocol);
        summary.frames.push(index);
        summary.verified += usize::from(frame.integrity == Integrity::Verified);
        summary.failed += usize::from(frame.integrity == Integrity::Failed);
        summary.encrypts |= frame.has(|finding| {
            matches!(
                finding,
                Finding::KeyMissing | Finding::KeyWrong { .. } | Finding::Decrypted | Finding::CipherCutShort
            )
        });
        let merit = Merit::of(frame);
        if merit >= summary.best_merit {
            summary.best_frame = index;
            summary.best_merit = merit;
            if summary.meter != *meter {
                summary.meter = Meter { medium: meter.medium.or(summary.meter.medium), ..meter.clone() };
            }
        }
        if frame.integrity != Integrity::Failed {
            summary.follow_readout(index, frame);
        }
        self.join_devices(frame, meter);
    }

    /// Whether a meter that can be asked has announced a telegram that did not come.
    pub fn await_more_records(&self) -> bool {
        self.all.iter().any(|meter| meter.awaits_more && meter.protocol == Protocol::Mbus)
    }

    /// Some protocols have one meter to a line, which names itself only in some of its frames.
    fn complete_from_same_line(&mut self, meter: &Meter, frame: &Frame) -> Option<Meter> {
        if !matches!(frame.protocol, Protocol::Kmp | Protocol::Tic | Protocol::Dlms) {
            return None;
        }
        let latest = self.all.get_mut(self.latest).filter(|latest| latest.protocol == frame.protocol)?;
        let known = &latest.meter;
        fn contradict<T: PartialEq>(one: &Option<T>, other: &Option<T>) -> bool {
            one.is_some() && other.is_some() && one != other
        }
        let is_doubtful = frame.integrity == Integrity::Failed && meter.id.is_some();
        if is_doubtful || contradict(&known.id, &meter.id) || contradict(&known.manufacturer, &meter.manufacturer) {
            return None;
        }
        let completed = Meter {
            id: meter.id.clone().or_else(|| known.id.clone()),
            manufacturer: meter.manufacturer.or(known.manufacturer),
            medium: meter.medium.or(known.medium),
            version: meter.version.or(known.version),
            model: meter.model.clone().or_else(|| known.model.clone()),
        };
        if completed != *known {
            self.by_name.remove(&name_of(known, frame.protocol));
            self.by_name.entry(name_of(&completed, frame.protocol)).or_insert(self.latest);
            latest.meter = completed.clone();
        }
        Some(completed)
    }

    fn summary_of(&mut self, meter: &Meter, protocol: Protocol) -> &mut MeterSummary {
        let is_same = |known: &MeterSummary| {
            (known.protocol, &known.meter.id, known.meter.manufacturer) == (protocol, &meter.id, meter.manufacturer)
        };
        if !self.all.get(self.latest).is_some_and(is_same) {
            self.latest = *self.by_name.entry(name_of(meter, protocol)).or_insert(self.all.len());
        }
        if self.latest == self.all.len() {
            self.all.push(MeterSummary {
                meter: meter.clone(),
                protocol,
                frames: Vec::new(),
                best_frame: 0,
                verified: 0,
                failed: 0,
                encrypts: false,
                best_merit: Merit::NONE,
                readout: Vec::new(),
                latest_readout: Vec::new(),
                awaits_more: false,
            });
        }
        &mut self.all[self.latest]
    }

    /// A readout runs until a telegram promises no more. The next one replaces it.
    fn join_devices(&mut self, frame: &Frame, central: &Meter) {
        // Only the last few are searched, so that a flood of centrals stays linear.
        let known = self.device_lists.iter_mut().rev().take(16).find(|list| list.central == *central);
        let list = match known {
            Some(list) if frame.devices.is_empty() && list.complete => return,
            None if frame.devices.is_empty() => return,
            Some(list) => list,
            None => {
                self.device_lists.push(DeviceList {
                    central: central.clone(),
                    devices: Vec::new(),
                    complete: true,
                    verified: true,
                });
                let last = self.device_lists.len() - 1;
                &mut self.device_lists[last]
            }
        };
        let ends_readout = !frame.has(|finding| *finding == Finding::MoreRecords) && !frame.is_cut();
        if list.complete {
            // A master that missed the last telegram gets it again.
            if frame.integrity == Integrity::Failed || ends_readout && list.devices.ends_with(&frame.devices) {
                return;
            }
            list.devices.clear();
            list.verified = true;
        }
        if frame.integrity == Integrity::Failed {
            // The master repeats its request, so these entries come again.
            list.complete = false;
            return;
        }
        for device in &frame.devices {
            match list
                .devices
                .iter_mut()
                .rev()
                .take(1024)
                .find(|listed| listed.meter == device.meter && listed.radio_address == device.radio_address)
            {
                Some(listed) if device.meter.id.as_ref().is_some_and(|id| !id.contains('x')) => {
                    listed.clone_from(device)
                }
                _ => list.devices.push(device.clone()),
            }
        }
        list.verified &= frame.integrity == Integrity::Verified;
        list.complete = ends_readout;
    }

    pub fn device_lists(&self) -> &[DeviceList] {
        &self.device_lists
    }

    /// Damage invents meter numbers, and fragments have none. Neither makes a meter beside a better attested one.
    pub fn credible(&self) -> Vec<&MeterSummary> {
        let mut best: HashMap<Protocol, Standing> = HashMap::new();
        for meter in &self.all {
            let known = best.entry(meter.protocol).or_insert(Standing::OnlyFailed);
            *known = Standing::of(meter).max(*known);
        }
        self.all.iter().filter(|meter| Standing::of(meter) == best[&meter.protocol]).collect()
    }
}

fn name_of(meter: &Meter, protocol: Protocol) -> String {
    let maker = meter.manufacturer.as_ref().map_or("", |maker| maker.code());
    [protocol.code(), maker, meter.id.as_deref().unwrap_or_default()].join(" ")
}

/// How well a meter is attested. Greater is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    OnlyFailed,
    UnnamedAndUnverified,
    Attested,
}

impl Standing {
    fn of(meter: &MeterSummary) -> Self {
        if meter.failed == meter.frames.len() {
            Self::OnlyFailed
        } else if meter.meter.id.is_none() && meter.verified == 0 {
            Self::UnnamedAndUnverified
        } else {
            Self::Attested
        }
    }
}
