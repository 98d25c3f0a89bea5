//! The field tree as JSON.

use serde::ser::SerializeSeq;
use serde::{Serialize, Serializer};

use crate::model::{Field, FieldKind};

/// Fields that are siblings, each followed by its descendants. They are nested as they are written.
pub(super) struct Siblings<'a>(pub &'a [Field]);

impl Siblings<'_> {
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn families(&self) -> impl Iterator<Item = &[Field]> {
        let depth = self.0.first().map_or(0, |field| field.depth);
        self.0.chunk_by(move |_, next| next.depth > depth)
    }
}

impl Serialize for Siblings<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Some formats need the length first.
        let mut list = serializer.serialize_seq(Some(self.families().count()))?;
        for family in self.families() {
            list.serialize_element(&branch(&family[0], Siblings(&family[1..])))?;
        }
        list.end()
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum FieldJson<'a> {
    Group {
        label: &'static str,
        value: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        buffer: Option<usize>,
        start: usize,
        end: usize,
        children: Siblings<'a>,
    },
    Leaf {
        label: &'static str,
        value: &'a str,
        #[serde(skip_serializing_if = "Option::is_none")]
        buffer: Option<usize>,
        start: usize,
        end: usize,
        layer: &'static str,
        #[serde(skip_serializing_if = "Siblings::is_empty")]
        bits: Siblings<'a>,
    },
    Bits {
        label: &'static str,
        value: &'a str,
        mask: u64,
    },
}

fn branch<'a>(field: &'a Field, children: Siblings<'a>) -> FieldJson<'a> {
    let label = field.label;
    let value = &*field.value;
    let buffer = Some(field.span.buffer).filter(|&buffer| buffer > 0);
    let start = field.span.start;
    let end = field.span.end;
    match field.kind {
        FieldKind::Group => FieldJson::Group { label, value, buffer, start, end, children },
        FieldKind::Leaf => {
            FieldJson::Leaf { label, value, buffer, start, end, layer: field.layer.code(), bits: children }
        }
        FieldKind::Bits(mask) => FieldJson::Bits { label, value, mask },
    }
}
