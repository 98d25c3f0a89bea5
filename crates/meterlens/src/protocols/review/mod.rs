//! The notes that follow from a frame's finished readings, whatever its protocol.

pub(crate) mod alarms;

use crate::base::Language;
use crate::model::{Absence, Aspect, Finding, Frame, Function, Integrity, Note, Qualifier, Quantity, Reading, Value};
use crate::model::{Meter, Remark};

/// The last group of an OBIS code that names no billing period.
const CURRENT: u8 = 255;

pub(crate) fn add_notes(frame: &mut Frame) {
    if let Some(corrected) = frame.readings.iter().find(|reading| reading.correction.is_some()) {
        frame.add_note(Note::new(Finding::Corrected, Some(corrected.span)));
    }
    if let Some(withheld) =
        frame.readings.iter().find(|reading| matches!(reading.value, Value::None(Absence::Uncertain)))
    {
        frame.add_note(Note::new(Finding::Withheld, Some(withheld.span)));
    }
    // In a damaged frame, a set bit is as likely the damage.
    if frame.integrity != Integrity::Failed
        && let Some(flags) = frame.readings.iter().find(|reading| has_present_flags(reading))
    {
        frame.add_note(Note::new(Finding::ErrorFlags(flags.display(Language::English)), Some(flags.span)));
    }
    if frame.meter.as_ref().is_some_and(Meter::guards_life) {
        frame.add_note(Note::new(Finding::NoSafetyDevice, None));
    }
}

fn has_present_flags(reading: &Reading) -> bool {
    match reading.remark {
        Some(Remark::Flags(table, bits)) => table.reports_now(bits),
        _ => has_unexplained_flags(reading),
    }
}

/// Whether it has flags set for which no table has raised alarms.
fn has_unexplained_flags(reading: &Reading) -> bool {
    is_current_flags(reading) && is_set(&reading.value) && !matches!(reading.remark, Some(Remark::Flags(..)))
}

fn is_current_flags(reading: &Reading) -> bool {
    let keeps_meaning = |qualifier: &Qualifier| match qualifier {
        Qualifier::Aspect(aspect) => {
            !matches!(aspect, Aspect::Profile | Aspect::Future | Aspect::Start | Aspect::ObisDeclaration)
        }
        other => matches!(other, Qualifier::Channel(_) | Qualifier::Position(_) | Qualifier::ManufacturerCode(_)),
    };
    matches!(reading.quantity, Quantity::ErrorFlags | Quantity::ManufacturerErrors)
        && reading.storage == 0
        && reading.obis.as_ref().is_none_or(|obis| obis.groups()[5] == CURRENT)
        // Many meters mark their error flags themselves as a value during an error.
        && matches!(reading.function, Function::Instantaneous | Function::DuringError)
        && reading.qualifiers.iter().all(keeps_meaning)
}

fn is_set(flags: &Value) -> bool {
    match flags {
        Value::Number(number) => number.mantissa() != 0,
        Value::Bytes(bytes) => bytes.view().known().is_some_and(|bytes| bytes.iter().any(|&byte| byte != 0)),
        Value::Text(text) => {
            let mut digits = text.chars().filter(|character| character.is_alphanumeric());
            digits.clone().all(|digit| digit.is_ascii_hexdigit()) && digits.any(|digit| digit != '0')
        }
        _ => false,
    }
}
