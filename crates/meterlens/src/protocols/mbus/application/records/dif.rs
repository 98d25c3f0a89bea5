//! The data information block: a DIF and up to ten DIFEs.

use super::Pass;
use crate::base::{Phrase, say};
use crate::model::{Fault, Function, Reading};
use crate::wire::{Cursor, Parsed, Stop, decimal};

pub(super) const EXTENSION: u8 = 0x80;
pub(super) const MAX_EXTENSIONS: u32 = 10;
const SPECIAL: u8 = 0x0F;

const FUNCTIONS: [Function; 4] = [Function::Instantaneous, Function::Maximum, Function::Minimum, Function::DuringError];

pub(super) const CODINGS: [Phrase; 16] = [
    Phrase("no data", "keine Daten"),
    Phrase("8-bit integer", "Ganzzahl, 8 Bit"),
    Phrase("16-bit integer", "Ganzzahl, 16 Bit"),
    Phrase("24-bit integer", "Ganzzahl, 24 Bit"),
    Phrase("32-bit integer", "Ganzzahl, 32 Bit"),
    Phrase("32-bit real", "Gleitkommazahl, 32 Bit"),
    Phrase("48-bit integer", "Ganzzahl, 48 Bit"),
    Phrase("64-bit integer", "Ganzzahl, 64 Bit"),
    Phrase("selection for readout", "Auswahl zum Auslesen"),
    Phrase("2-digit BCD", "BCD, 2 Stellen"),
    Phrase("4-digit BCD", "BCD, 4 Stellen"),
    Phrase("6-digit BCD", "BCD, 6 Stellen"),
    Phrase("8-digit BCD", "BCD, 8 Stellen"),
    Phrase("variable length", "variable Länge"),
    Phrase("12-digit BCD", "BCD, 12 Stellen"),
    Phrase("special function", "Sonderfunktion"),
];

/// Fills in storage, tariff, subunit and function, and gives the DIF.
#[inline]
pub(super) fn parse(c: &mut Cursor<'_>, pass: &mut Pass, reading: &mut Reading) -> Parsed<u8> {
    if c.peek()? & SPECIAL == SPECIAL {
        pass.fault = Fault::ReservedCoding;
        return Err(Stop::Invalid);
    }
    let language = c.language();
    let dif = c.byte("DIF", |dif| CODINGS[usize::from(dif & 15)])?;
    reading.storage = (dif >> 6 & 1).into();
    reading.function = FUNCTIONS[usize::from(dif >> 4 & 3)];
    if c.recording() {
        extension_bit(c, dif);
        c.bits(dif.into(), 0x40, "Storage number, bit 0", decimal);
        c.bits(dif.into(), 0x30, "Function", |_| reading.function.name(language));
        c.bits(dif.into(), 0x0F, "Coding", |coding| CODINGS[coding as usize]);
    }
    let mut last = dif;
    let mut index = 0;
    while last & EXTENSION != 0 {
        if index == MAX_EXTENSIONS {
            pass.fault = Fault::TooManyExtensions;
            return Err(Stop::Invalid);
        }
        last = c.peek()?;
        reading.storage |= u64::from(last & 15) << (1 + 4 * index);
        reading.tariff |= u32::from(last >> 4 & 3) << (2 * index);
        reading.subunit |= u32::from(last >> 6 & 1) << index;
        let Reading { storage, tariff, subunit, .. } = *reading;
        c.byte("DIFE", |_| {
            say!(
                language,
                "storage {storage}, tariff {tariff}, subunit {subunit}",
                "Speicherwert {storage}, Tarif {tariff}, Untereinheit {subunit}"
            )
        })?;
        extension_bit(c, last);
        c.bits(last.into(), 0x40, "Subunit, next bit", decimal);
        c.bits(last.into(), 0x30, "Tariff, next 2 bits", decimal);
        c.bits(last.into(), 0x0F, "Storage number, next 4 bits", decimal);
        index += 1;
    }
    Ok(dif)
}

fn extension_bit(c: &mut Cursor<'_>, byte: u8) {
    c.flag(
        byte.into(),
        EXTENSION.into(),
        "Extension",
        [Phrase("the VIF follows", "das VIF folgt"), Phrase("a DIFE follows", "ein DIFE folgt")],
    );
}
