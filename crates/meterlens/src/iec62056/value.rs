//! From the texts in a data set's brackets to readings.

use crate::lean::is_letter;
use crate::model::{Absence, Date, Decimal, Moment, Quantity, Reading, Remark, Time, Unit, Value};

/// Shorter numbers that happen to be valid hex-coded text are just numbers.
const MIN_HEX_CODED_ID: usize = 14;

/// How many characters of a value someone has typed over.
pub(super) fn redacted_characters(text: &str) -> usize {
    let count = text.bytes().filter(|byte| matches!(byte, b'x' | b'X' | b'*' | b'?' | b'#')).count();
    if count > 1 && ["xx", "XXX", "**", "??", "##"].iter().any(|mask| text.contains(mask)) { count } else { 0 }
}

/// The readings in `texts`, each with the index of its bracket.
pub(super) fn readings(template: Reading, texts: &[String]) -> Vec<(usize, Reading)> {
    // DSMR 2 gas: (time)(status)(period)(count)(code)(unit), and the value on the next line.
    if let ([stamp, _, _, _, _, unit, value], Quantity::MeterReading) = (texts, template.quantity) {
        let mut reading = Reading { time: timestamp(stamp), ..template };
        set_value(&mut reading, &format!("{value}*{unit}"));
        return vec![(6, reading)];
    }
    let measured: Vec<usize> = (0..texts.len()).filter(|&index| texts[index].split('&').all(has_unit)).collect();
    let Some(&first) = measured.first() else { return vec![without_units(template, texts)] };
    // DSMR puts a value's time before it, IEC 62056-21 after it.
    let stamps_lead = texts[..first].iter().any(|text| timestamp(text).is_some());
    let (mut readings, mut time, mut seen) = (Vec::new(), None, 0);
    for (position, &index) in (1..).zip(&measured) {
        time = match stamps_lead {
            true => texts[seen..index].iter().rev().find_map(|text| timestamp(text)).or(time),
            false => texts.get(index + 1).and_then(|text| timestamp(text)),
        };
        seen = index;
        for part in texts[index].split('&') {
            let mut reading = Reading { time, ..template.clone() };
            let is_log = matches!(template.quantity, Quantity::BillingHistory | Quantity::PowerFailureLog);
            reading.storage += if is_log { position } else { position - 1 };
            set_value(&mut reading, part);
            readings.push((index, reading));
        }
    }
    readings
}

fn without_units(mut reading: Reading, texts: &[String]) -> (usize, Reading) {
    let value: &str = match texts {
        [stamp, value] if stamp.strip_suffix(['S', 'W']).is_some_and(|digits| digit_pairs(digits, 6).is_some()) => {
            reading.time = timestamp(stamp);
            set_value(&mut reading, value);
            return (1, reading);
        }
        [value] => value,
        [value, stamp] if timestamp(stamp).is_some() => {
            reading.time = timestamp(stamp);
            value
        }
        [count, ..]
            if count.parse() == Ok(0)
                && matches!(reading.quantity, Quantity::PowerFailureLog | Quantity::BillingHistory) =>
        {
            ""
        }
        _ => {
            reading.value = Value::Text(format!("({})", texts.join(")(")));
            return (0, reading);
        }
    };
    set_value(&mut reading, value);
    (0, reading)
}

/// Some meters put a space where the star belongs, and forums drop it.
fn split_unit(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let is_unit = |unit: &str| Unit::from_text(unit).is_some_and(|unit| !matches!(unit, Unit::Other(_)));
    let joined =
        || Some(text.split_at(text.find(is_letter)?)).filter(|(number, unit)| number.contains('.') && is_unit(unit));
    let (number, unit) = text.rsplit_once('*').or_else(|| text.split_once(' ')).or_else(joined)?;
    unit.starts_with(|c: char| is_letter(c) || "%°".contains(c)).then_some((number.trim(), unit))
}

fn has_unit(text: &str) -> bool {
    split_unit(text).is_some_and(|(number, _)| Decimal::parse(number).is_some() || redacted_characters(number) > 0)
}

fn set_value(reading: &mut Reading, text: &str) {
    let text = text.trim();
    let quantity = reading.quantity;
    let moment = match quantity {
        Quantity::DateTime | Quantity::BillingTime => timestamp(text),
        Quantity::Date => digit_pairs(text, 3).and_then(|pairs| date(&pairs)).map(|date| Moment::new(Some(date), None)),
        Quantity::Time => digit_pairs(text, 3)
            .and_then(|p| Time::new(p[0], p[1], Some(p[2])))
            .map(|time| Moment::new(None, Some(time))),
        _ => None,
    };
    reading.value = match (moment, split_unit(text).filter(|_| has_unit(text))) {
        _ if text.is_empty() => Value::None(Absence::NotSent),
        (Some(moment), _) => {
            reading.remark = text.ends_with('S').then_some(Remark::SummerTime);
            Value::Date(moment)
        }
        (None, Some((number, unit))) => {
            reading.unit = Unit::from_text(match unit {
                "C" => "°C",
                "m" if quantity == Quantity::AveragingDuration => "min",
                unit => unit,
            });
            Decimal::parse(number).map_or(Value::None(Absence::Redacted), Value::Number)
        }
        _ if quantity.identifies() || quantity == Quantity::TextMessage => {
            Value::Text(hex_coded(text, quantity).unwrap_or_else(|| text.into()))
        }
        _ => Decimal::parse(text)
            .filter(|_| is_amount(quantity, text))
            .map_or_else(|| Value::Text(text.into()), Value::Number),
    };
}

/// With no unit, digits may as well be a version, a status in hex or a date.
fn is_amount(quantity: Quantity, text: &str) -> bool {
    use Quantity::*;
    match quantity {
        Unknown => text.contains('.'),
        // Eight characters are a counter that some makers write in hex.
        OperatingTime => text.len() != 8 || text.contains('.'),
        Status | ErrorFlags | ManufacturerSpecific | Date | Time | DateTime | BillingTime => false,
        FirmwareVersion | FirmwareChecksum | ParameterSet | ProtocolVersion => false,
        _ => true,
    }
}

/// DSMR sends identifiers and messages as the hex codes of their characters.
fn hex_coded(text: &str, quantity: Quantity) -> Option<String> {
    let pairs = text
        .as_bytes()
        .chunks(2)
        .map(|pair| u8::from_str_radix(str::from_utf8(pair).ok().filter(|p| p.len() == 2)?, 16).ok());
    let bytes: Vec<u8> = pairs.collect::<Option<_>>()?;
    let decoded = crate::bytes::printable(&bytes)?;
    let is_id = text.len() >= MIN_HEX_CODED_ID
        && bytes.iter().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit() || b" -".contains(c))
        && 2 * bytes.iter().filter(|c| c.is_ascii_digit()).count() >= bytes.len();
    (is_id || quantity == Quantity::TextMessage).then(|| decoded.trim().into())
}

/// Exactly `count` two-digit numbers, with or without separators, after an optional digit for the season.
fn digit_pairs(text: &str, count: usize) -> Option<Vec<u8>> {
    let digits = text.chars().filter(|c| !":- ".contains(*c)).map(|c| c.to_digit(10).map(|digit| digit as u8));
    let digits: Vec<u8> = digits.collect::<Option<_>>()?;
    let season = digits.len().checked_sub(2 * count).filter(|&extra| extra == 0 || extra == 1 && digits[0] <= 2)?;
    Some(digits[season..].chunks(2).map(|pair| 10 * pair[0] + pair[1]).collect())
}

fn date(pairs: &[u8]) -> Option<Date> {
    // Meters that have never been set count from 1970.
    Date::new(if pairs[0] < 70 { 2000 } else { 1900 } + u16::from(pairs[0]), pairs[1], pairs[2])
}

/// `YYMMDDhhmmss` or `YYMMDDhhmm`, in local time. DSMR appends S for summer or W for winter.
fn timestamp(text: &str) -> Option<Moment> {
    let digits = text.strip_suffix(['S', 'W']).unwrap_or(text);
    let pairs = digit_pairs(digits, 6).or_else(|| digit_pairs(digits, 5))?;
    Some(Moment::new(Some(date(&pairs)?), Some(Time::new(pairs[3], pairs[4], pairs.get(5).copied())?)))
}
