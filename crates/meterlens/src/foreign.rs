//! Protocols that are recognised and named, but not decoded. A decoder for one of them would take its place here.

use crate::cursor::Cursor;
use crate::model::Finding;

pub(crate) fn name(c: &mut Cursor<'_>, message: &'static str, name: &'static str) {
    c.frame.message = message;
    let span = c.unexplained(c.remaining(), name);
    c.note_at(span, Finding::Unsupported(name));
}
