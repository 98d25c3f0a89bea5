//! A frame as JSON.

use serde::Serialize;

use super::meter::MeterJson;
use super::reading::ReadingJson;
use super::tree::Siblings;
use super::{NoteJson, SpanJson};
use crate::base::Language;
use crate::model::{Alarm, Buffer, Direction, Frame, Signal};

#[derive(Serialize)]
pub(super) struct FrameJson<'a> {
    protocol: &'static str,
    message: &'static str,
    purpose: String,
    integrity: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    direction: Option<&'static str>,
    #[serde(flatten)]
    signal: Option<SignalJson>,
    #[serde(skip_serializing_if = "Option::is_none")]
    uptime: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    meter: Option<MeterJson<'a>>,
    readings: Vec<ReadingJson<'a>>,
    alarms: Vec<AlarmJson>,
    notes: Vec<NoteJson>,
    bytes: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    buffers: Vec<BufferJson>,
    fields: Siblings<'a>,
}

impl<'a> FrameJson<'a> {
    pub fn new(frame: &'a Frame, language: Language) -> Self {
        let mut json = Self {
            protocol: frame.protocol.code(),
            message: frame.message,
            purpose: frame.purpose(language),
            integrity: frame.integrity.code(),
            line: frame.origin.line,
            time: frame.origin.time.map(|time| time.to_string()),
            direction: frame.origin.direction.map(|direction| match direction {
                Direction::Sent => "sent",
                Direction::Received => "received",
            }),
            signal: frame.origin.signal.map(|signal| match signal {
                Signal::Dbm(dbm) => SignalJson::SignalDbm(dbm),
                Signal::Level(level) => SignalJson::SignalLevel(level),
            }),
            uptime: frame.uptime.and_then(|seconds| u32::try_from(seconds).ok()),
            meter: frame.meter.as_ref().map(|meter| MeterJson::new(meter, language)),
            readings: frame.readings.iter().map(|reading| ReadingJson::new(reading, language)).collect(),
            alarms: frame.alarms.iter().map(|alarm| AlarmJson::new(alarm, language)).collect(),
            notes: frame.notes.iter().map(|note| NoteJson::new(note, language)).collect(),
            bytes: frame.bytes.view().digits(),
            buffers: frame.buffers.iter().map(BufferJson::from).collect(),
            fields: Siblings(&frame.fields),
        };
        json.set_main(&frame.headline_indices());
        json
    }

    /// Marks the readings with these indices as the headline, and no others.
    pub fn set_main(&mut self, indices: &[usize]) {
        for (index, reading) in self.readings.iter_mut().enumerate() {
            reading.main = indices.contains(&index);
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "snake_case")]
enum SignalJson {
    SignalDbm(i16),
    SignalLevel(i16),
}

#[derive(Serialize)]
struct BufferJson {
    name: &'static str,
    bytes: String,
}

impl From<&Buffer> for BufferJson {
    fn from(buffer: &Buffer) -> Self {
        Self { name: buffer.name, bytes: buffer.bytes.view().digits() }
    }
}

#[derive(Serialize)]
struct AlarmJson {
    code: &'static str,
    message: String,
    span: SpanJson,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    past: bool,
}

impl AlarmJson {
    fn new(alarm: &Alarm, language: Language) -> Self {
        Self { code: alarm.code(), message: alarm.message(language), span: alarm.span.into(), past: alarm.past }
    }
}
