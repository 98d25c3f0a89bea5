//! From a server id to the number on the nameplate (DIN 43863-5).

use crate::base::{View, printable};
use crate::model::{Manufacturer, Medium, Meter, Quantity};

const SERIAL_DIGITS: usize = 8;

pub(super) fn meter(id: View<'_>) -> Meter {
    let maker_at = |at: usize| {
        let letters = id.slice(at..at + 3).known().filter(|letters| letters.iter().all(u8::is_ascii_uppercase));
        letters.and_then(Manufacturer::from_letters)
    };
    let mut meter = Meter::default();
    match (id.get(0), id.get(1), maker_at(2)) {
        (Some(0x09 | 0x0A), Some(medium @ 0..=15), Some(maker)) if id.len() == 10 || id.known().is_none() => {
            let mut text = String::with_capacity(14);
            text.extend(char::from_digit(medium.into(), 16).map(|digit| digit.to_ascii_uppercase()));
            maker.0.iter().for_each(|&letter| text.push(letter.into()));
            id.slice(5..6).push_digits(&mut text, "");
            match id.from(6).big_endian() {
                Some(number) => {
                    let mut buffer = itoa::Buffer::new();
                    let digits = buffer.format(number);
                    text.extend(std::iter::repeat_n('0', SERIAL_DIGITS.saturating_sub(digits.len())));
                    text += digits;
                }
                None => text += "xxxxxxxx",
            }
            meter.id = Some(text);
            meter.manufacturer = Some(maker);
            meter.medium = Medium::from_obis(medium);
        }
        (first, ..) => {
            meter.manufacturer = maker_at(1).filter(|_| first == Some(0x06));
            meter.id = Some(id.known().and_then(printable).map_or_else(|| id.digits(), |text| text.replace(' ', "")));
        }
    }
    meter
}

/// Fills in from an entry what the server id did not say, or all of it if the server id was lost.
pub(super) fn complete(known: &mut Option<Meter>, quantity: Quantity, value: View<'_>) {
    let known = known.get_or_insert_default();
    if quantity == Quantity::Manufacturer {
        known.manufacturer = known.manufacturer.or_else(|| value.known().and_then(Manufacturer::from_letters));
    } else if known.id.is_none() && !value.is_empty() {
        let named = meter(value);
        *known = Meter { manufacturer: named.manufacturer.or(known.manufacturer), ..named };
    }
}
