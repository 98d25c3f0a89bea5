//! Finds the bytes of a frame that identify a meter or its owner.

use meterlens::{Field, Frame, Protocol, Quantity, Span, Value};

use crate::tree::{bytes, family, leaves};

const NUMBERS: [&str; 2] = ["Identification number", "Radio address (unconfirmed)"];
const OTHERS: [&str; 6] = ["serverId", "clientId", "username", "password", "Device address", "Address"];
/// The VIFs of the fabrication number and the enhanced identification, which selections have too.
const SERIAL_VIFS: [&[u8]; 2] = [&[0x78], &[0x79]];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    /// Decimal digits, two to a byte and low byte first, or a binary number.
    Number,
    /// Text if it is printable, and otherwise an SML id or any bytes.
    Free,
    /// Text, with each character as two hex digits.
    HexCodedText,
}

pub struct Secret {
    pub buffer: usize,
    pub start: usize,
    pub bytes: Vec<u8>,
    pub shape: Shape,
    /// Some of it is unknown, and so cannot take its replacement.
    pub is_redacted: bool,
}

pub fn find(frame: &Frame) -> Vec<Secret> {
    let secret = |span: Span, shape: Shape| Secret {
        buffer: span.buffer,
        start: span.start,
        bytes: bytes(frame, span).to_vec(),
        shape,
        is_redacted: (span.start..span.end)
            .any(|at| frame.buffer(span.buffer).is_some_and(|buffer| buffer.get(at).is_none())),
    };
    let is_data = |leaf: &&Field| leaf.label == "Data";
    let record_shape =
        |family: &[Field]| if family.iter().any(|field| field.label == "LVAR") { Shape::Free } else { Shape::Number };
    let mut secrets = Vec::new();
    for (index, field) in frame.fields.iter().enumerate() {
        let members = || family(frame, index);
        let is_named = OTHERS.contains(&field.label) || field.label.ends_with("Signature");
        let is_serial = |leaf: &Field| leaf.label == "VIF" && SERIAL_VIFS.contains(&bytes(frame, leaf.span));
        match frame.protocol {
            _ if NUMBERS.contains(&field.label) => secrets.push(secret(field.span, Shape::Number)),
            Protocol::Sml if is_named => {
                secrets.extend(leaves(members()).filter(is_data).map(|leaf| secret(leaf.span, Shape::Free)))
            }
            _ if is_named => secrets.push(secret(field.span, Shape::Free)),
            _ if field.label == "Record" && frame.readings.is_empty() && leaves(members()).any(is_serial) => {
                secrets
                    .extend(leaves(members()).filter(is_data).map(|leaf| secret(leaf.span, record_shape(members()))));
            }
            _ => {}
        }
    }
    // A listed device's number has a field of its own.
    for reading in frame
        .readings
        .iter()
        .filter(|reading| reading.quantity.identifies() && reading.quantity != Quantity::ListedDevice)
    {
        let span = reading.value_span;
        let within = |leaf: &&Field| {
            leaf.span.buffer == span.buffer && span.start <= leaf.span.start && leaf.span.end <= span.end
        };
        match (frame.protocol, &reading.value) {
            (Protocol::Iec62056, Value::Text(text))
                if span.end - span.start >= 2 * text.len() && !bytes(frame, span).contains(&b' ') =>
            {
                secrets.push(secret(span, Shape::HexCodedText))
            }
            (Protocol::Iec62056, _) => secrets.push(secret(span, Shape::Free)),
            (Protocol::Sml, _) => secrets.extend(
                leaves(&frame.fields).filter(within).filter(is_data).map(|leaf| secret(leaf.span, Shape::Free)),
            ),
            _ => secrets
                .push(secret(span, reading.field.map_or(Shape::Free, |index| record_shape(family(frame, index))))),
        }
    }
    secrets.retain(|secret| secret.bytes.iter().any(|&byte| byte != 0));
    secrets
}
