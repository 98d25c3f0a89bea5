//! Who is speaking: the identification line, and the readings that name the meter and its sub-meters.

use super::{line_ends, line_len, syntax, text};
use crate::cursor::{Cursor, Parsed};
use crate::model::{Decimal, Frame, Layer, Medium, Meter, Quantity, Reading, Remark, Unit, Value};

/// Slash, three letters and the baud character.
const FIXED_PART: usize = 5;

pub(super) fn baud_words(character: u8) -> String {
    match syntax::baud_rate(character) {
        Some(baud) => format!("{baud} baud (mode {})", if character.is_ascii_digit() { "C" } else { "B" }),
        None => "stays at 300 baud (mode A)".into(),
    }
}

/// A backslash and one character announce an ability, and are no part of the model's name.
fn abilities_len(mut rest: &[u8]) -> usize {
    let all = rest.len();
    while let [b'\\', _, later @ ..] = rest {
        rest = later;
    }
    all - rest.len()
}

pub(super) fn meter(line: &[u8]) -> Option<Meter> {
    let manufacturer = syntax::identification(line)?;
    let rest = &line[FIXED_PART..];
    let model = String::from_utf8_lossy(&rest[abilities_len(rest)..]).trim_matches([' ', '-']).to_owned();
    Some(Meter {
        manufacturer: Some(manufacturer),
        model: Some(model).filter(|model| !model.is_empty()),
        ..Meter::default()
    })
}

pub(super) fn parse(c: &mut Cursor<'_>) -> Parsed {
    let line = &c.ahead().data[..line_len(c)];
    c.frame.meter = meter(line);
    c.summarise(|| String::from_utf8_lossy(line).into_owned());
    let maker = syntax::identification(line);
    c.skip(1, "Start", "/")?;
    c.layer = Layer::Header;
    c.take(3, "Manufacturer", |_| crate::mbus::address::manufacturer_words(maker.map(|maker| maker.to_mbus())))?;
    c.maybe_byte("Baud rate", baud_words)?;
    let abilities = abilities_len(line.get(FIXED_PART..).unwrap_or_default());
    c.take(abilities, "Abilities", |bytes| if bytes.data == b"\\2" { "offers HDLC (mode E)" } else { "" })?;
    text(c, line_len(c), "Model")?;
    line_ends(c);
    Ok(())
}

fn hex_seconds(reading: &mut Reading) {
    if let Value::Text(digits) = &reading.value
        && let Ok(seconds) = u32::from_str_radix(digits, 16)
    {
        (reading.value, reading.unit) = (Value::Number(Decimal::new(seconds.into(), 0)), Some(Unit::Second));
    }
}

/// Takes the meter's number and medium from its readings, and tells each sub-meter's reading what it measures.
pub(super) fn complete(frame: &mut Frame) {
    // A number in the 14-character German form is the one on the nameplate.
    let merit = |reading: &Reading| {
        let Value::Text(id) = &reading.value else { return None };
        let order =
            [Quantity::OwnerId, Quantity::SerialNumber, Quantity::MeterId].iter().position(|&q| q == reading.quantity);
        let id: String = id.split_whitespace().collect();
        let is_german = id.len() == 14
            && id.as_bytes()[1..4].iter().all(u8::is_ascii_uppercase)
            && id.as_bytes()[0].is_ascii_digit();
        (reading.subunit == 0 && !id.is_empty() && (order.is_some() || is_german && reading.quantity.identifies()))
            .then_some((is_german, order, id))
    };
    let id = frame.readings.iter().filter_map(merit).max().map(|(_, _, id)| id);
    let medium =
        frame.readings.iter().filter(|reading| reading.subunit == 0).find_map(|reading| match reading.quantity {
            Quantity::EnergyImported | Quantity::EnergyExported | Quantity::EnergyAbsolute => Some(Medium::ELECTRICITY),
            Quantity::Energy => Some(Medium::HEAT),
            Quantity::Volume => reading
                .obis
                .as_ref()
                .filter(|obis| !obis.is_short())
                .and_then(|obis| Medium::from_obis(obis.groups()[0])),
            _ => None,
        });
    if id.is_some() || frame.meter.is_some() {
        let meter = frame.meter.get_or_insert_default();
        (meter.id, meter.medium) = (id, medium);
    }

    if frame.meter.as_ref().and_then(|meter| meter.manufacturer).is_some_and(|maker| maker.code() == "EBZ") {
        frame.readings.iter_mut().filter(|reading| reading.quantity == Quantity::OperatingTime).for_each(hex_seconds);
    }

    let device_type =
        |reading: &Reading| Some((reading.subunit, Medium(u8::try_from(reading.number()?.mantissa()).ok()?)));
    let types: Vec<(u32, Medium)> =
        frame.readings.iter().filter(|r| r.quantity == Quantity::DeviceType).filter_map(device_type).take(64).collect();
    for reading in
        frame.readings.iter_mut().filter(|r| matches!(r.quantity, Quantity::MeterReading | Quantity::DeviceType))
    {
        // DSMR 2 has only gas meters, and need not say so.
        let legacy = reading.obis.as_ref().is_some_and(|obis| obis.groups()[3] == 3).then_some(Medium::GAS);
        if let Some(medium) = types.iter().find(|(channel, _)| *channel == reading.subunit).map(|row| row.1).or(legacy)
        {
            reading.remark = Some(Remark::Medium(medium));
        }
        if reading.unit == Some(Unit::CubicMetre) {
            reading.quantity = Quantity::Volume;
        }
    }
}
