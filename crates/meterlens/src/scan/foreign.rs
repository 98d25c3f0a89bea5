//! Finds frames of protocols that are only named: DLMS over HDLC, encrypted DLMS on a P1 port, and Kamstrup KMP.

use super::window::{Seen, Window};
use super::{Found, Framing};
use crate::checksum;

const HDLC_FLAG: u8 = 0x7E;
const KMP_STOP: u8 = 0x0D;
const KMP_ESCAPE: u8 = 0x1B;
const MAX_KMP_LEN: usize = 300;

pub(super) fn recognise(window: Window<'_>) -> Seen<Option<Found>> {
    match (window.at(0)?, window.at(1)?) {
        (Some(HDLC_FLAG), Some(format @ 0xA0..=0xAF)) => hdlc(window, format),
        (Some(0xDB), Some(0x08)) if window.anchored => ciphered_apdu(window),
        (Some(0x40 | 0x80), Some(0x3F | 0x7F | 0xBF)) => kmp(window),
        _ => Ok(None),
    }
}

fn hdlc(window: Window<'_>, format: u8) -> Seen<Option<Found>> {
    let Some(low) = window.at(2)? else { return Ok(None) };
    let len = (usize::from(format & 7) << 8 | usize::from(low)) + 2;
    // The header check follows two addresses of up to four bytes each, and a control byte.
    let head = window.first(len.min(14))?;
    let checks = |at: usize| {
        head.slice(at..at + 2).array().map(u16::from_le_bytes) == Some(checksum::x25(head.slice(1..at).data))
    };
    if !(6..=12).any(checks) {
        return Ok(None);
    }
    let frame = window.first(len)?;
    let closed = frame.get(len - 1) == Some(HDLC_FLAG);
    Ok((closed || window.anchored).then(|| Found::new(frame.len(), Framing::Hdlc, closed)))
}

/// General-glo-ciphering: a system title, a length, and a security byte.
fn ciphered_apdu(window: Window<'_>) -> Seen<Option<Found>> {
    let head = window.first(14)?;
    let (len, security) = match *head.from(10).data {
        [0x82, high, low, security] => (13 + usize::from(u16::from_be_bytes([high, low])), security),
        [0x81, len, security, _] => (12 + usize::from(len), security),
        [len @ 0..=0x7F, security, _, _] => (11 + usize::from(len), security),
        _ => return Ok(None),
    };
    if !matches!(security, 0x20 | 0x21 | 0x30 | 0x31) || !(20..4096).contains(&len) {
        return Ok(None);
    }
    let present = window.first(len)?.len();
    Ok(Some(Found::new(present, Framing::DlmsCipher, present == len)))
}

fn kmp(window: Window<'_>) -> Seen<Option<Found>> {
    let (mut content, mut escaped) = (Vec::new(), false);
    for index in 1..MAX_KMP_LEN {
        match window.at(index)? {
            Some(KMP_STOP) => {
                let good = content.len() >= 4 && checksum::xmodem(&content) == 0;
                return Ok(good.then(|| Found::new(index + 1, Framing::Kmp, true)));
            }
            None | Some(0x06 | 0x40 | 0x80) => break,
            Some(KMP_ESCAPE) if !escaped => escaped = true,
            Some(byte) => content.push(if std::mem::take(&mut escaped) { !byte } else { byte }),
        }
    }
    Ok(None)
}
