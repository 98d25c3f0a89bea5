//! The Hydrodigit's block after its records. Its first byte says which parts follow, and so how long it is.

use crate::base::Phrase;
use crate::model::{Alarm, AlarmKind, Aspect, Assumption, Authority, Date, Flag, FlagTable, Moment, Quantity};
use crate::model::{Function, Reading, Span, Unit, Value};
use crate::protocols::mbus::application::records;
use crate::protocols::mbus::makers::months::bcd_date;
use crate::protocols::mbus::makers::states::means;
use crate::protocols::mbus::makers::toolkit::{Amount, Digits, Sent, peek_at};
use crate::protocols::mbus::makers::toolkit::{read_amount, read_flags, read_value, require, skip_unknown};
use crate::wire::{Cursor, Parsed, Stop};

struct Part {
    bit: u8,
    name: Phrase,
    read: fn(&mut Cursor<'_>) -> Parsed,
}

/// In the order in which they are sent.
const PARTS: [Part; 5] = [
    Part { bit: 0x01, name: Phrase("battery", "Batterie"), read: battery },
    Part { bit: 0x02, name: Phrase("tampering", "Manipulation"), read: tampering },
    Part { bit: 0x80, name: Phrase("leak", "Leck"), read: leak },
    Part { bit: 0x04, name: Phrase("reverse flow", "Rückfluss"), read: reverse_flow },
    Part { bit: 0x10, name: Phrase("month ends", "Monatsenden"), read: months },
];

/// By the low four bits, in hundredths of a volt.
const VOLTAGES: [i128; 16] = [370, 190, 210, 220, 230, 240, 250, 265, 280, 290, 305, 320, 335, 350, 370, 370];

/// The meter sends when something happened, and not whether it has ended.
const LOGGED: Phrase = Phrase("logged and perhaps over", "protokolliert und vielleicht vorbei");
const TAMPERING: FlagTable = FlagTable::from_owners(&[
    Flag::bit(5, AlarmKind::Removed).saying(LOGGED.0, LOGGED.1),
    Flag::bit(6, AlarmKind::Tamper)
        .saying("sensor, logged and perhaps over", "Sensor, protokolliert und vielleicht vorbei"),
    Flag::bit(7, AlarmKind::Tamper)
        .saying("magnet, logged and perhaps over", "Magnet, protokolliert und vielleicht vorbei"),
]);

pub(in crate::protocols::mbus::makers) fn read(c: &mut Cursor<'_>, sent: Sent<'_>) -> Parsed {
    require(sent.link.is_some() && !sent.cut_short)?;
    let language = c.language();
    let parts = |contents: u8| PARTS.iter().filter(move |part| contents & part.bit != 0);
    let contents = c.byte("Contents (BMeters)", |contents| {
        parts(contents).map(|part| part.name.words(language)).collect::<Vec<_>>().join(", ")
    })?;
    require(contents != 0 && parts(contents).count() == contents.count_ones() as usize)?;
    parts(contents).try_for_each(|part| (part.read)(c))?;
    // Some blocks have one more byte.
    if c.remaining() > 0 && c.peek() != Ok(records::FILLER) {
        skip_unknown(c, 1)?;
    }
    records::filler(c);
    require(c.remaining() == 0)
}

fn battery(c: &mut Cursor<'_>) -> Parsed {
    let [level] = peek_at(c, 0)?;
    let volts = Amount::new(Quantity::BatteryVoltage, Some(Unit::Volt), -2).assumed(Assumption::Scale);
    read_value(c, 1, "Battery level (BMeters)", volts.reading(VOLTAGES[usize::from(level & 15)], Span::default()))
}

fn tampering(c: &mut Cursor<'_>) -> Parsed {
    let kinds = read_flags(c, 1, "Kind of tampering (BMeters)", &TAMPERING)?;
    let is_named = kinds.is_some_and(|kinds| kinds & TAMPERING.known() != 0);
    event(
        c,
        "Day of tampering (BMeters)",
        Phrase("tampering", "Manipulation"),
        (!is_named).then_some(AlarmKind::Tamper),
    )
}

fn leak(c: &mut Cursor<'_>) -> Parsed {
    event(c, "Day of a leak (BMeters)", Phrase("leak", "Leck"), Some(AlarmKind::Leak))
}

/// A date, or zeros if it never happened.
fn event(c: &mut Cursor<'_>, label: &'static str, what: Phrase, kind: Option<AlarmKind>) -> Parsed {
    let start = c.pos();
    let date = match peek_at(c, 0)? {
        [0, 0, 0] => None,
        [year, month, day] => Some(bcd_date(year, month, day).ok_or(Stop::Invalid)?),
    };
    if date.is_none() {
        return c.skip(3, label, Phrase("none", "keiner")).map(drop);
    }
    let mut reading = Reading::new(Quantity::Date, Value::Date(Moment::new(date, None)));
    reading.function = Function::DuringError;
    means(&mut reading, what);
    read_value(c, 3, label, reading)?;
    if let Some(kind) = kind {
        let alarm = Alarm::new(kind, c.span_since(start), Authority::Owners);
        c.frame.alarms.push(Alarm { detail: Some(LOGGED), ..alarm });
    }
    Ok(())
}

fn reverse_flow(c: &mut Cursor<'_>) -> Parsed {
    read_amount(c, 4, "Reverse volume (BMeters)", Digits::Unsigned, Amount::volume(-3).aspect(Aspect::Backward))
        .map(drop)
}

fn months(c: &mut Cursor<'_>) -> Parsed {
    super::months(c, today(c))
}

/// By the clock among the standard records.
fn today(c: &Cursor<'_>) -> Option<Date> {
    let clock =
        c.frame.readings.iter().find(|reading| reading.quantity == Quantity::DateTime && reading.storage == 0)?;
    if let Value::Date(now) = clock.value { now.date } else { None }
}
