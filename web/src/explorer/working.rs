//! The working of what is hovered or selected: from its bytes to its value.

use meterlens::{FieldKind, Frame};

use super::target::{Target, ancestors};
use crate::state::State;
use crate::ui::*;
use crate::widgets::{focusable, span};
use crate::words::{language, say, t};

const MAX_BYTES: usize = 24;

pub fn bar(state: State) -> Html {
    let content = move || {
        let frame = state.frame.get()?;
        let target = state.hovered.get().or(state.selected.get());
        Some(target.and_then(|target| working(&frame, target)).unwrap_or_else(|| hint(&frame)))
    };
    focusable("working", "status", t("Working", "Herleitung"))
        .class_while("active", move || state.selected.read().is_some())
        .around(dynamic(move || content().into()))
}

fn hint(frame: &Frame) -> Html {
    let origin = frame.origin;
    let facts = [
        Some(frame.protocol.name().to_owned()),
        origin.line.map(|line| say!("from line {line}", "ab Zeile {line}")),
        origin.time.map(|time| time.to_string().replace('T', " ")),
        origin.signal.map(|signal| signal.to_string()),
    ];
    let hint = t(
        "Point at or select a reading, a field or a byte to see how it is worked out.",
        "Auf einen Messwert, ein Feld oder ein Byte zeigen oder es auswählen, um die Herleitung zu sehen.",
    );
    vec![span("quiet small", facts.into_iter().flatten().collect::<Vec<_>>().join(" · ")), span("quiet", hint)].into()
}

fn working(frame: &Frame, target: Target) -> Option<Html> {
    let field = frame.fields.get(target.field)?;
    let reading = target.reading.and_then(|index| frame.readings.get(index));
    let mut path: Vec<&str> = ancestors(frame, target.field).map(|index| frame.fields[index].label).collect();
    path.reverse();
    path.push(field.label);
    let (first, last) = (field.span.start, field.span.end - 1);
    let place = if first == last {
        say!("byte {first}", "Byte {first}")
    } else {
        say!("bytes {first}–{last}", "Bytes {first}–{last}")
    };

    let is_value = reading.is_some_and(|reading| {
        reading.field == Some(target.field) || reading.value_span.contains(field.span.buffer, last)
    });
    let sum = reading.map(|reading| reading.working(frame, language()));
    let (main, second) = match reading {
        Some(reading) if is_value => (
            sum?,
            [Some(reading.name(language())), reading.remark(language())]
                .into_iter()
                .flatten()
                .collect::<Vec<_>>()
                .join(": "),
        ),
        _ => (
            field_working(frame, field)?,
            reading.zip(sum).map(|(reading, sum)| format!("{}: {sum}", reading.name(language()))).unwrap_or_default(),
        ),
    };
    let place = span("quiet small", format!("{} · {place}", path.join(" › ")));
    Some(vec![place, tag("code").around(main), span("quiet small", second)].into())
}

fn field_working(frame: &Frame, field: &meterlens::Field) -> Option<String> {
    let (bytes, span) = (frame.buffer(field.span.buffer)?, field.span);
    let shown = match field.kind {
        FieldKind::Bits(mask) => {
            let value = (span.start..span.end)
                .rev()
                .fold(0u64, |value, index| value << 8 | u64::from(bytes.get(index).unwrap_or(0)));
            let bit =
                |bit: usize| if mask >> bit & 1 == 0 { '·' } else { char::from(b'0' + (value >> bit & 1) as u8) };
            (0..8 * (span.end - span.start).min(8)).rev().map(bit).collect()
        }
        _ => {
            let pairs = (span.start..span.end)
                .take(MAX_BYTES)
                .map(|index| bytes.get(index).map_or_else(|| "xx".into(), |byte| format!("{byte:02X}")));
            pairs.chain((span.end - span.start > MAX_BYTES).then(|| "…".into())).collect::<Vec<String>>().join(" ")
        }
    };
    Some(if field.value.is_empty() || field.value == shown { shown } else { format!("{shown} = {}", field.value) })
}
