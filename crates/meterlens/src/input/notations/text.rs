//! IEC 62056-21 and DSMR pasted as text, perhaps behind a log's prefix or a quote mark.

use crate::iec62056::syntax::{self, ACK, EOT, ETX, SOH, STX};
use crate::input::line::Line;
use crate::input::sink::Sink;

/// How terminals and people spell control characters.
const CONTROLS: &[(&[&str], &str)] = &[
    (&["<SOH>", "[SOH]", "␁"], "\x01"),
    (&["<STX>", "[STX]", "␂", "^B"], "\x02"),
    (&["<ETX>", "[ETX]", "␃", "^C"], "\x03"),
    (&["<ACK>", "[ACK]", "␆", "^F"], "\x06"),
    (&["<CR>", "<LF>", "[CR]", "[LF]", "<\\r>", "<\\n>", "␍", "␊", "^M"], ""),
];

#[derive(Default)]
pub(in crate::input) struct Text {
    /// The last line that was not blank belonged to a telegram.
    in_telegram: bool,
}

impl Text {
    pub fn line(&mut self, line: &Line<'_>, sink: &mut Sink) {
        let mut text = std::borrow::Cow::from(line.text());
        if text.contains(['<', '[', '^']) || !text.is_ascii() {
            for (spellings, character) in CONTROLS {
                text = spellings.iter().fold(text, |text, spelling| text.replace(spelling, character).into());
            }
        }
        let is_blank = text.trim_matches(['>', ':', ' ', '\t']).is_empty();
        match if is_blank { Some(text.len()).filter(|_| self.in_telegram) } else { self.start(text.as_bytes()) } {
            Some(start) => {
                self.in_telegram = true;
                sink.pending.extend(&text.as_bytes()[start..]);
                sink.pending.extend(line.ending.as_bytes());
                sink.input.source = sink.input.source.or(line.hints.source);
                sink.flush(line.origin);
            }
            None => sink.skip(line),
        }
    }

    /// Where the meter's own text starts: at the first word that has a shape of the protocol's.
    fn start(&self, text: &[u8]) -> Option<usize> {
        let mut starts = (0..text.len().min(160)).filter(|&at| at == 0 || b" \t>]\"':".contains(&text[at - 1]));
        starts.find(|&at| {
            let (prefix, rest) = (&text[..at], text[at..].trim_ascii_end());
            let bare_prefix = !prefix.iter().any(u8::is_ascii_alphanumeric) || prefix.trim_ascii_end().ends_with(b":");
            match rest {
                [SOH | STX | ETX | EOT | ACK, ..] => true,
                [b'/', ..] => syntax::sign_on(rest).is_some() || syntax::identification(rest).is_some(),
                [b'!', check @ ..] => {
                    self.in_telegram && bare_prefix && check.iter().take_while(|c| c.is_ascii_graphic()).count() <= 4
                }
                [b'(', .., b')'] => self.in_telegram && bare_prefix,
                // Within a telegram, a damaged code must not make its line vanish.
                [first, .., b')']
                    if self.in_telegram && bare_prefix && first.is_ascii_alphanumeric() && !rest.contains(&b' ') =>
                {
                    true
                }
                _ => syntax::leading_code(rest).is_some(),
            }
        })
    }
}
