//! One entry of a value list, and the reading that it gives.

use super::element::Scalar;
use super::shape::{self, Kind, TypeLength};
use super::status::StatusWord;
use super::time::Time;
use super::{Parser, server_id, units};
use crate::bytes::printable;
use crate::cursor::{Parsed, Stop};
use crate::model::{Absence, Coding, Decimal, Finding, Layer, Obis, Purpose, Quantity, Reading, Remark, Unit, Value};
use crate::{tables, words};

impl Parser<'_, '_> {
    pub(super) fn entry(&mut self) -> Parsed {
        let (start, language) = (self.c.pos(), self.c.language());
        let one_byte = |head: TypeLength| head.is_integer() && head.count == 1;
        self.list("Entry", Some(7), |p, _| {
            let name = p.scalar(
                "objName",
                Layer::Description,
                |head| head.kind == Kind::Octets,
                |name| name.data.array().map_or_else(|| name.words(), |code| Obis::new(code).to_string()),
            )?;
            let status = p.integer("status", Layer::Description, |word| words::status_word(word as u64, language))?;
            let time = p.time("valTime")?;
            let unit = p.scalar("unit", Layer::Description, one_byte, units::words)?;
            let scaler =
                p.scalar("scaler", Layer::Description, one_byte, |scaler| format!("× 10^{}", scaler.words()))?;

            let mut reading = match name.data.array() {
                Some(code) => tables::obis::reading(Obis::new(code), false),
                None => Reading::new(Quantity::Unknown, Value::None(Absence::NotSent)),
            };
            reading.time = time.moment();
            // Older meters give their direction bit a sure meaning only on the import register.
            let is_understood = |word: &u64| StatusWord(*word).is_fnn() || reading.quantity == Quantity::EnergyImported;
            reading.remark = status.unsigned().filter(is_understood).map(Remark::Status);
            p.value(&mut reading, unit, scaler)?;
            // A dump may cut a line right after the value, which is then still whole.
            let signature = p.octets("valueSignature").map(drop);
            if signature == Err(Stop::Invalid) || signature.is_ok() && !p.entry_may_end_here() {
                return Err(Stop::Invalid);
            }
            reading.span = p.c.span_since(start);
            (p.c.frame.message, p.c.frame.purpose) = ("GetList.Res", Purpose::Readings);
            p.c.reading(reading);
            signature
        })
    }

    /// Without a CRC, what follows an entry is the only sign that its value did not swallow other bytes.
    fn entry_may_end_here(&self) -> bool {
        self.frame_crc.is_some()
            || !matches!(self.c.peek(), Ok(next) if !matches!(next, shape::ENTRY | 0x01..=0x0F | 0x1B | 0x80..=0x8F))
    }

    fn value(&mut self, reading: &mut Reading, unit: Scalar<'_>, scaler: Scalar<'_>) -> Parsed {
        let start = self.c.pos();
        if self.next_is_list() {
            self.list_value(reading)?;
        } else {
            let value = self.scalar("value", Layer::Value, |_| true, Scalar::words)?;
            if value.is_absent() {
                self.c.note_since(start, Finding::ValueMissing);
            } else {
                scalar_value(reading, value, unit, scaler);
            }
            if matches!(reading.quantity, Quantity::MeterId | Quantity::Manufacturer) {
                server_id::complete(&mut self.c.frame.meter, reading.quantity, value.data);
            }
        }
        reading.value_span = self.c.span_since(start);
        Ok(())
    }

    /// The only list that the standard allows as a value holds a time; meters send it with or without its wrapper.
    fn list_value(&mut self, reading: &mut Reading) -> Parsed {
        let (start, checkpoint, pending) = (self.c.pos(), self.c.checkpoint(), self.pending);
        let time = match self.c.ahead().data {
            [0x72, 0x62, 0x01, 0x72, ..] => self.list("value", Some(2), |p, _| {
                p.integer("Choice", Layer::Description, |_| "smlTime".into())?;
                p.chosen_time("Time")
            }),
            _ => self.chosen_time("value"),
        };
        match time {
            Ok(Time::Clock(moment)) => reading.value = Value::Date(moment),
            Ok(Time::Uptime(seconds)) => {
                (reading.value, reading.unit) = (Value::Number(Decimal::new(seconds.into(), 0)), Some(Unit::Second));
            }
            _ => {
                self.c.rewind(checkpoint);
                self.pending = pending;
                self.tree("value", &[], 0)?;
                reading.value = Value::Bytes(self.c.since(start).to_bytes());
            }
        }
        Ok(())
    }
}

#[inline]
fn scalar_value(reading: &mut Reading, value: Scalar<'_>, unit: Scalar<'_>, scaler: Scalar<'_>) {
    let hidden = |scalar: Scalar<'_>| scalar.kind == Kind::Unknown || scalar.data.known().is_none();
    reading.value = match (value.integer(), value.data.known()) {
        _ if hidden(value) => Value::None(Absence::Redacted),
        (Some(_), _) if hidden(unit) || hidden(scaler) => Value::None(Absence::Redacted),
        (Some(integer), _) if reading.quantity.identifies() => Value::Text(integer.to_string()),
        (Some(integer), _) => {
            // The scaler is signed whatever type the meter gives it.
            reading.scale = scaler.data.get(0).map_or(0, |byte| (byte as i8).into());
            reading.unit = unit.data.get(0).and_then(units::from_code);
            reading.coding = if value.kind == Kind::Signed { Coding::Signed } else { Coding::Unsigned };
            if reading.quantity == Quantity::Status {
                reading.remark = u64::try_from(integer).ok().map(Remark::Status).filter(|_| integer & 0xFF == 4);
            }
            Value::Number(Decimal::new(integer, reading.scale))
        }
        _ if value.kind == Kind::Boolean => Value::Text(value.words()),
        _ if reading.quantity == Quantity::MeterId => {
            Value::Text(server_id::meter(value.data).printed_id().unwrap_or_default())
        }
        (None, bytes) => match bytes.and_then(printable) {
            Some(text) if reading.quantity != Quantity::FirmwareChecksum || text.len() > 2 => Value::Text(text.into()),
            _ => Value::Bytes(value.data.to_bytes()),
        },
    };
}
