//! IEC 62056-21 (once IEC 1107, "D0") and the DSMR P1 telegrams that are built on it.

mod check;
mod data_set;
mod identity;
pub(crate) mod syntax;
mod value;

use crate::bytes::printable;
use crate::cursor::{Cursor, Parsed};
use crate::model::{Finding, Layer, Purpose};
use crate::scan::{Ending, RawFrame};
use syntax::{ACK, EOT, ETX, SOH, STX, is_line_end};

pub(crate) fn parse(c: &mut Cursor<'_>, raw: &RawFrame, identification: Option<&str>) {
    let bytes = c.ahead();
    let high = bytes.data.iter().filter(|&&byte| byte >= 0x80).count();
    let odd = (0..bytes.len()).filter_map(|index| bytes.get(index)).filter(|byte| byte.count_ones() % 2 == 1).count();
    // In plain ASCII half the characters have odd parity, so a few high bits there are damage and not parity.
    if high == 0 || 5 * odd > bytes.len() {
        return message(c, raw, identification);
    }
    c.layer = Layer::Header;
    c.rest("Characters with parity bits", "explained below");
    c.note(Finding::ParityBits);
    if odd > 0 {
        c.frame.checked(false);
        c.note(Finding::ParityErrors(odd));
    }
    c.in_buffer("Without parity bits", &raw.bytes.map(|byte| byte & 0x7F), |c| message(c, raw, identification));
}

/// The length of the text up to the next line end.
fn line_len(c: &Cursor<'_>) -> usize {
    c.ahead().data.iter().take_while(|&&byte| !is_line_end(byte)).count()
}

fn line_ends(c: &mut Cursor<'_>) {
    c.layer = Layer::Link;
    let _ = c.skip(c.ahead().data.iter().take_while(|&&byte| is_line_end(byte)).count(), "Line end", "");
}

fn text(c: &mut Cursor<'_>, len: usize, label: &'static str) -> Parsed {
    c.take(len, label, |bytes| printable(bytes.data).unwrap_or_default().to_owned()).map(drop)
}

fn message(c: &mut Cursor<'_>, raw: &RawFrame, identification: Option<&str>) {
    let line = &c.ahead().data[..line_len(c)];
    // The scanner has seen each message's fixed part, so running out can only mean a cut, which is noted.
    let _ = match (line.first(), syntax::sign_on(line)) {
        (_, Some(address)) => sign_on(c, address),
        (Some(&ACK), _) => option_select(c),
        (Some(&SOH), _) => command(c),
        _ => readout(c, raw, identification),
    };
}

fn sign_on(c: &mut Cursor<'_>, address: &str) -> Parsed {
    (c.frame.message, c.frame.purpose) = ("Request", Purpose::SignOn(address.into()));
    c.skip(2, "Request", "/?")?;
    c.layer = Layer::Header;
    text(c, address.len(), "Device address")?;
    c.layer = Layer::Link;
    c.skip(1, "End", "!")?;
    line_ends(c);
    Ok(())
}

fn option_select(c: &mut Cursor<'_>) -> Parsed {
    c.frame.message = "Acknowledgement";
    c.skip(1, "ACK", "")?;
    c.layer = Layer::Header;
    c.byte("Protocol control", |kind| {
        ["normal", "secondary", "HDLC"].get(usize::from(kind & 3)).copied().unwrap_or("")
    })?;
    let baud = syntax::baud_rate(c.byte("Baud rate", identity::baud_words)?);
    let mode = c.byte("Mode", |mode| {
        ["readout", "programming", "binary"].get(usize::from(mode & 15)).copied().unwrap_or("manufacturer's")
    })?;
    c.frame.purpose = Purpose::SelectMode { baud, mode };
    if mode == b'2' {
        c.note(Finding::Unsupported("DLMS/COSEM (IEC 62056-21 mode E)"));
    }
    line_ends(c);
    Ok(())
}

fn command(c: &mut Cursor<'_>) -> Parsed {
    c.skip(1, "SOH", "start of header")?;
    c.layer = Layer::Header;
    let name = match c.peek()? {
        b'B' => "Break",
        b'P' => "Password",
        b'R' => "Read",
        b'W' => "Write",
        _ => "Execute",
    };
    (c.frame.message, c.frame.purpose) = (name, if name == "Break" { Purpose::SignOff } else { Purpose::Command });
    c.skip(2, "Command", name)?;
    if c.peek()? == STX {
        c.layer = Layer::Link;
        c.skip(1, "STX", "start of text")?;
        c.layer = Layer::Value;
        text(c, c.ahead().data.iter().take_while(|&&byte| byte != ETX && byte != EOT).count(), "Data set")?;
    }
    check::block(c, 1, true)
}

/// What is left of `1-0:21.8.0` may read as another code. That shows if the next line's code is a full one.
fn skip_cut_code(c: &mut Cursor<'_>) {
    let is_short = |line: &[u8]| syntax::leading_code(line.trim_ascii_start()).map(|code| code.is_short());
    let (first, rest) = c.ahead().data.split_at(line_len(c));
    if is_short(first) == Some(true) && (is_short(rest) == Some(false) || rest.trim_ascii_start().starts_with(b"!")) {
        c.unexplained(first.len(), "the start of this line is missing");
    }
}

fn readout(c: &mut Cursor<'_>, raw: &RawFrame, identification: Option<&str>) -> Parsed {
    let (all, framed, pushed) = (c.ahead(), c.peek() == Ok(STX), c.peek() == Ok(b'/'));
    c.frame.meter = identification.and_then(|line| identity::meter(line.as_bytes()));
    if pushed {
        (c.frame.message, c.frame.purpose) = ("Identification", Purpose::Identify);
        c.group("Identification", identity::parse)?;
        if c.remaining() == 0 {
            return Ok(());
        }
    }
    (c.frame.message, c.frame.purpose) = (if pushed { "Telegram" } else { "Data block" }, Purpose::Readings);
    c.skip(usize::from(framed), "STX", "start of text")?;
    let starts_mid_frame = !framed && !pushed && identification.is_none() && raw.first;
    if starts_mid_frame {
        skip_cut_code(c);
    }
    let hidden = data_set::parse_all(c);
    identity::complete(c.frame);
    if hidden > 0 {
        c.note(Finding::Redacted(hidden));
    }
    match raw.ending {
        Ending::Closed if starts_mid_frame => c.note(Finding::StartsMidFrame),
        Ending::Closed => {}
        Ending::WithCapture => c.note(Finding::EndsMidFrame),
        Ending::Cut => c.note(Finding::Truncated { missing: None }),
    }
    let mut has_check = false;
    if c.peek() == Ok(b'!') {
        c.layer = Layer::Link;
        c.skip(1, "End", "end of the data")?;
        has_check = check::telegram(c, all.slice(0..c.pos()), pushed && hidden == 0 && raw.ending == Ending::Closed)?;
        line_ends(c);
    }
    if matches!(c.peek(), Ok(ETX | EOT)) {
        has_check = true;
        check::block(c, 1, framed && hidden == 0)?;
    }
    if !has_check && raw.ending == Ending::Closed {
        c.note(if framed { Finding::ChecksumMissing } else { Finding::NoChecksum });
    }
    Ok(())
}
