//! The lines of CUL radio sticks: `b` or `bY`, a frame with its CRCs, and perhaps link quality and signal level.

use crate::input::lexer::push_pair;
use crate::input::line::Line;
use crate::input::sink::Sink;
use crate::scan::{Origin, Signal};
use crate::wmbus::sticks::half_db_signal;
use crate::wmbus::{Format, LINK_LEN};

pub(super) fn line(line: &Line<'_>, sink: &mut Sink) {
    let Some((format, digits)) = line.text().split(|c: char| !c.is_ascii_alphanumeric()).find_map(frame) else {
        return sink.skip(line);
    };
    let pairs = digits.as_bytes().as_chunks::<2>().0;
    pairs.iter().for_each(|&[high, low]| push_pair(&mut sink.pending, high, low));
    let len = format.wire_len(sink.pending.as_slice()[0]);
    let level = sink.pending.get(len + 1).filter(|_| pairs.len() == len + 2);
    if level.is_some() {
        sink.pending = sink.pending.view().slice(0..len).to_bytes();
    }
    // Some firmware cuts long frames short.
    if pairs.len() < len {
        sink.pending.mark_gap()
    } else {
        sink.pending.mark_pause()
    }
    sink.flush(Origin { signal: level.map(half_db_signal).map(Signal::Dbm), ..line.origin });
}

fn frame(word: &str) -> Option<(Format, &str)> {
    let rest = word.strip_prefix('b')?;
    let (format, digits) = rest.strip_prefix('Y').map_or((Format::A, rest), |digits| (Format::B, digits));
    (digits.len() >= 2 * LINK_LEN && digits.bytes().all(|digit| digit.is_ascii_hexdigit() || b"xX".contains(&digit)))
        .then_some((format, digits))
}
