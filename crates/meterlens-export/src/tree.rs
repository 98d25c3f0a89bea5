//! Finds things in a frame's field tree.

use meterlens::{Field, FieldKind, Frame};

/// The field at `index` with all its descendants.
pub fn family(frame: &Frame, index: usize) -> &[Field] {
    let fields = &frame.fields[index..];
    &fields[..1 + fields[1..].iter().take_while(|field| field.depth > fields[0].depth).count()]
}

pub fn leaves(fields: &[Field]) -> impl Iterator<Item = &Field> {
    fields.iter().filter(|field| field.kind == FieldKind::Leaf)
}

/// A field's bytes, with zero for each unknown one.
pub fn bytes(frame: &Frame, span: meterlens::Span) -> &[u8] {
    frame.buffer(span.buffer).and_then(|buffer| buffer.as_slice().get(span.start..span.end)).unwrap_or_default()
}
