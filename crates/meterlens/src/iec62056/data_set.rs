//! Data sets: a code and one or more values in brackets.

use std::ops::Range;

use super::syntax::{self, EOT, ETX, is_line_end};
use super::{line_ends, value};
use crate::bytes::View;
use crate::cursor::Cursor;
use crate::lean::occurrences;
use crate::model::{Absence, Fault, Finding, Layer, Obis, Quantity, Reading, Value};
use crate::tables;

/// Reads lines up to `!`, ETX or the end. Gives how many characters were redacted by typing over them.
pub(super) fn parse_all(c: &mut Cursor<'_>) -> usize {
    // Heat meters such as the Ultraheat put the medium where others put the quantity.
    let heat = is_heat_meter(c.ahead().data);
    let mut hidden = 0;
    loop {
        line_ends(c);
        let ahead = c.ahead();
        if matches!(ahead.data.first(), None | Some(&(b'!' | ETX | EOT))) {
            return hidden;
        }
        match layout(ahead.data) {
            Some(brackets) => hidden += c.group("Data set", |c| data_set(c, &brackets, heat)),
            None => {
                let len = ahead.data.iter().take_while(|&&byte| !is_line_end(byte) && byte != ETX).count();
                let span = c.unexplained(len, "not a data set");
                if len < ahead.len() && !ahead.data[..len].trim_ascii().is_empty() {
                    c.note_at(span, Finding::Malformed(Fault::DataLine));
                }
            }
        }
    }
}

/// On an electricity meter 6.8 is reactive energy, which has other units.
fn is_heat_meter(text: &[u8]) -> bool {
    let is_heat = |at: usize| {
        let value =
            text[at..].iter().take(32).position(|&byte| byte == b')').map_or(&[][..], |end| &text[at..at + end]);
        (at == 0 || !text[at - 1].is_ascii_digit()) && (value.ends_with(b"Wh") || value.ends_with(b"J"))
    };
    occurrences(text, b"6.26(").next().is_some() || occurrences(text, b"6.8(").any(is_heat)
}

/// Where the brackets of the data set at the start of `text` are. Further brackets may follow on the next lines.
fn layout(text: &[u8]) -> Option<Vec<Range<usize>>> {
    let is_plain = |byte: &&u8| (**byte >= b' ' || **byte == 0) && !b"()".contains(byte);
    let mut open = text.iter().take(2 * syntax::MAX_CODE).take_while(is_plain).count();
    let mut brackets = Vec::new();
    while text.get(open) == Some(&b'(') {
        let close = open + 1 + text[open + 1..].iter().take_while(is_plain).count();
        if text.get(close) != Some(&b')') {
            break;
        }
        brackets.push(open..close + 1);
        open = close + 1 + text[close + 1..].iter().take(4).take_while(|&&byte| is_line_end(byte)).count();
    }
    Some(brackets).filter(|brackets| !brackets.is_empty())
}

fn as_text(bytes: View<'_>) -> String {
    (0..bytes.len()).map(|index| bytes.get(index).map_or('x', char::from)).collect()
}

fn data_set(c: &mut Cursor<'_>, brackets: &[Range<usize>], heat: bool) -> usize {
    let (start, set) = (c.pos(), c.ahead());
    let code = as_text(set.slice(0..brackets[0].start));
    let mut template = Reading::new(Quantity::Unknown, Value::None(Absence::NotSent));
    match Obis::parse(code.trim()) {
        Some(obis) => tables::obis::name(&mut template, obis, heat),
        None => template.label = Some(code.as_str().into()).filter(|_| !code.is_empty()),
    }
    c.layer = Layer::Description;
    let _ = c.take(brackets[0].start, "Code", |_| code.clone());
    let texts: Vec<String> =
        brackets.iter().map(|bracket| as_text(set.slice(bracket.start + 1..bracket.end - 1))).collect();
    for (bracket, text) in brackets.iter().zip(&texts) {
        line_ends(c);
        c.layer = Layer::Value;
        let _ = c.take(bracket.len(), "Value", |_| text.clone());
    }
    template.span = c.span_since(start);
    for (index, mut reading) in value::readings(template, &texts) {
        reading.value_span = c.span(start + brackets[index].start + 1..start + brackets[index].end - 1);
        c.reading(reading);
    }
    let typed_over = texts.iter().map(|text| value::redacted_characters(text)).sum::<usize>();
    typed_over.saturating_sub(c.since(start).unknown_count())
}
