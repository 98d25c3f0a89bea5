//! The block check character of IEC 62056-21, and the CRC of DSMR.

use super::syntax::is_line_end;
use crate::bytes::View;
use crate::checksum;
use crate::cursor::{Cursor, Parsed};
use crate::model::{Check, Finding, Layer};

/// The text as the meter must have sent it: pasting drops CRs and blank lines, or doubles line ends.
fn with_line_ends_restored(text: &[u8]) -> Vec<u8> {
    let lines: Vec<&[u8]> =
        text.split(|&byte| is_line_end(byte)).map(<[u8]>::trim_ascii_end).filter(|line| !line.is_empty()).collect();
    let mut restored = Vec::with_capacity(text.len() + lines.len() + 2);
    for (index, line) in lines.iter().enumerate() {
        let after_identification = index == 1 && text.starts_with(b"/");
        restored.extend_from_slice(&b"\r\n\r\n"[..2 * (usize::from(index > 0) + usize::from(after_identification))]);
        restored.extend_from_slice(line);
    }
    restored
}

/// An algorithm, and what there is to note if it is the one that matches.
type Algorithm = (fn(&[u8]) -> u16, Option<Finding>);

/// Takes the `len` bytes of a check value that says `sent`. `covered` is `None` if it cannot be checked.
fn verify(
    c: &mut Cursor<'_>,
    len: usize,
    check: Check,
    sent: Option<u16>,
    covered: Option<&[u8]>,
    algorithms: &[Algorithm],
) -> Parsed {
    let (start, label) = (c.pos(), if check == Check::Bcc { "BCC" } else { "CRC" });
    c.layer = Layer::Checksum;
    let Some((sent, covered)) = sent.zip(covered) else { return c.skip(len, label, "unchecked").map(drop) };
    let matching = |text: &[u8]| algorithms.iter().find(|(compute, _)| compute(text) == sent);
    let restored =
        || matching(&with_line_ends_restored(covered)).map(|algorithm| (algorithm, Some(Finding::LineEndsRestored)));
    let matched = matching(covered).map(|algorithm| (algorithm, None)).or_else(restored);
    c.skip(len, label, if matched.is_some() { "good" } else { "wrong" })?;
    c.frame.checked(matched.is_some());
    match matched {
        Some(((_, variant), repair)) => {
            variant.clone().into_iter().chain(repair).for_each(|finding| c.note_since(start, finding))
        }
        None => c.note_since(start, Finding::ChecksumFailed { check, sent, computed: algorithms[0].0(covered) }),
    }
    Ok(())
}

/// Reads ETX and the check character, which covers all from `from` on.
pub(super) fn block(c: &mut Cursor<'_>, from: usize, checkable: bool) -> Parsed {
    c.layer = Layer::Link;
    c.skip(1, "ETX", "end of text")?;
    if c.remaining() == 0 {
        c.note(Finding::ChecksumMissing);
    }
    let (sent, covered) = (c.peek().ok().map(u16::from), c.since(from).known().filter(|_| checkable));
    verify(c, 1, Check::Bcc, sent, covered, &[(|text| checksum::xor(text).into(), None)])
}

/// Reads the hex digits after `!`, and says whether there were any.
pub(super) fn telegram(c: &mut Cursor<'_>, covered: View<'_>, checkable: bool) -> Parsed<bool> {
    let ahead = c.ahead();
    let len =
        (0..ahead.len()).take_while(|&index| ahead.get(index).is_none_or(|byte| byte.is_ascii_alphanumeric())).count();
    if len > 0 {
        let sent = str::from_utf8(&ahead.data[..len]).ok().and_then(|digits| u16::from_str_radix(digits, 16).ok());
        let algorithms: [Algorithm; 2] = [(checksum::arc, None), (checksum::x25, Some(Finding::X25Crc))];
        verify(c, len, Check::FrameCrc, sent, covered.known().filter(|_| checkable), &algorithms)?;
    }
    Ok(len > 0)
}
