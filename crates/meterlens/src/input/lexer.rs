//! Cuts a line into words, and says which of them could be bytes.

use std::ops::Range;

use crate::base::Bytes;

/// How numbers are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Radix {
    Hex,
    Decimal,
    Octal,
    Binary,
}

#[derive(Clone, Debug)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub range: Range<usize>,
    /// What stands between the word before and this one.
    pub separator: &'a str,
    /// Its digits without prefix or suffix; empty if it is no number.
    pub digits: &'a str,
    /// It was marked as hex: `0x1B`, `\x1B`, `$1B`, `1Bh`.
    pub marked: bool,
}

impl Word<'_> {
    pub fn is_number(&self) -> bool {
        !self.digits.is_empty()
    }

    /// How many bytes it stands for.
    pub fn byte_count(&self, radix: Radix) -> usize {
        match radix {
            Radix::Hex => self.digits.len().div_ceil(2),
            Radix::Octal => self.digits.len() / 3,
            Radix::Decimal | Radix::Binary => 1,
        }
    }

    /// Appends its bytes in the order written. The last digit of a long odd word is left out.
    pub fn push_to(&self, bytes: &mut Bytes, radix: Radix) {
        let number = |base: u32| u16::from_str_radix(self.digits, base);
        match (radix, self.digits.as_bytes()) {
            (Radix::Hex, &[digit]) => push_pair(bytes, b'0', digit),
            (Radix::Hex, digits) => push_pairs(bytes, digits.as_chunks().0),
            (Radix::Octal, digits) => bytes.extend(&number(8).unwrap_or(0).to_be_bytes()[2 - digits.len() / 3..]),
            (Radix::Binary, _) => bytes.push(number(2).unwrap_or(0) as u8),
            // Java's bytes are signed.
            (Radix::Decimal, _) => match number(10) {
                Ok(value) if is_negative(self.separator) => bytes.push((value as u8).wrapping_neg()),
                Ok(value) => bytes.push(value as u8),
                Err(_) => bytes.push_unknown(),
            },
        }
    }
}

pub(super) fn is_negative(separator: &str) -> bool {
    separator
        .strip_suffix('-')
        .is_some_and(|before| before.contains([',', '[', '{']) || !before.is_empty() && before.trim().is_empty())
}

#[inline]
pub(super) fn hex_value(digit: u8) -> Option<u8> {
    const VALUES: [u8; 256] = {
        let mut values = [0xFF; 256];
        let mut digit = 0;
        while digit < 16 {
            values[b"0123456789ABCDEF"[digit] as usize] = digit as u8;
            values[b"0123456789abcdef"[digit] as usize] = digit as u8;
            digit += 1;
        }
        values
    };
    Some(VALUES[usize::from(digit)]).filter(|&value| value < 16)
}

/// The bytes of a line that is nothing but pairs of hex digits and spaces.
pub(crate) fn hex_pairs(mut line: &[u8]) -> Option<Vec<u8>> {
    let mut bytes = Vec::with_capacity(line.len() / 2);
    loop {
        line = match line {
            [high, low, b' ', rest @ ..] if *high != b' ' => {
                bytes.push(hex_value(*high)? << 4 | hex_value(*low)?);
                rest
            }
            [] | [b'\r'] => return Some(bytes),
            [b' ', rest @ ..] => rest,
            [high, low, rest @ ..] => {
                bytes.push(hex_value(*high)? << 4 | hex_value(*low)?);
                rest
            }
            [_] => return None,
        };
    }
}

pub(super) fn push_pair(bytes: &mut Bytes, high: u8, low: u8) {
    bytes.push_maybe(hex_value(high).zip(hex_value(low)).map(|(high, low)| high << 4 | low));
}

fn push_pairs(bytes: &mut Bytes, mut pairs: &[[u8; 2]]) {
    loop {
        let start = bytes.len();
        bytes.push_all(pairs.iter().map_while(|&[high, low]| Some(hex_value(high)? << 4 | hex_value(low)?)));
        let [_redacted, rest @ ..] = &pairs[bytes.len() - start..] else { return };
        bytes.push_unknown();
        pairs = rest;
    }
}

/// What people type over digits that they do not want to show.
fn is_mask(character: u8) -> bool {
    matches!(character, b'x' | b'X' | b'z' | b'Z' | b'y' | b'Y' | b'?' | b'*')
}

fn is_word_character(character: u8) -> bool {
    character.is_ascii_alphanumeric() || character >= 0x80 || character == b'?' || character == b'*'
}

pub(super) fn words(line: &str, radix: Radix) -> Vec<Word<'_>> {
    let bytes = line.as_bytes();
    let mut words = Vec::with_capacity(bytes.len().min(192) / 3 + 1);
    let mut pos = 0;
    let mut previous_end = 0;
    while let Some(skipped) = bytes[pos..].iter().position(|&byte| is_word_character(byte)) {
        let start = pos + skipped;
        // Most words are one byte between two spaces, and every notation cuts every line anew.
        if let (Radix::Hex, &[b' ', high, low, b' ', ..]) = (radix, &bytes[previous_end..])
            && hex_value(high).is_some()
            && hex_value(low).is_some()
        {
            let text = &line[start..start + 2];
            pos = start + 2;
            previous_end = start + 2;
            words.push(Word { text, range: start..pos, separator: " ", digits: text, marked: false });
            continue;
        }
        pos = start + word_len(&bytes[start..]);
        let range = without_emphasis(bytes, start..pos);
        if !range.is_empty() {
            let separator = &line[previous_end..start];
            let (digits, marked) = digits(&line[range.clone()], separator, radix).unwrap_or_default();
            previous_end = pos;
            words.push(Word { text: &line[range], range: start..pos, separator, digits, marked });
        }
    }
    words
}

/// The length of the word that `text` starts with. `0x1B0x1B` is two.
fn word_len(text: &[u8]) -> usize {
    let is_prefixed = |at: usize| matches!(text[at..], [b'0', b'x', next, ..] if next.is_ascii_hexdigit());
    if is_prefixed(0) {
        return (3..text.len()).find(|&at| !is_word_character(text[at]) || is_prefixed(at)).unwrap_or(text.len());
    }
    let digits = hex_len(text);
    digits + text[digits..].iter().take_while(|&&character| is_word_character(character)).count()
}

/// How many hex digits `text` starts with.
fn hex_len(text: &[u8]) -> usize {
    text.iter().position(|&digit| hex_value(digit).is_none()).unwrap_or(text.len())
}

/// Stars around a word are Markdown; two on their own, or many within it, are a redaction.
fn without_emphasis(line: &[u8], mut word: Range<usize>) -> Range<usize> {
    let stars = |count: usize| if count <= 2 || count == 3 && word.len() > 3 { count } else { 0 };
    if line[word.clone()] != *b"**" {
        let leading = stars(line[word.clone()].iter().take_while(|&&byte| byte == b'*').count());
        let trailing = stars(line[word.clone()].iter().rev().take_while(|&&byte| byte == b'*').count());
        word = word.start + leading..word.end - trailing;
    }
    // So is a question mark that ends a sentence.
    if line[word.start..word.end.max(word.start)].ends_with(b"?") && word.len() % 2 == 1 {
        word.end -= 1;
    }
    word
}

fn digits<'a>(word: &'a str, separator: &str, radix: Radix) -> Option<(&'a str, bool)> {
    let all = |digits: &str, test: fn(&u8) -> bool| !digits.is_empty() && digits.as_bytes().iter().all(test);
    match radix {
        Radix::Hex => {
            let prefixed =
                (word.strip_prefix("0x").or_else(|| word.strip_prefix("0X")).filter(|digits| !digits.is_empty()))
                    .or_else(|| word.strip_prefix('x').filter(|_| separator.ends_with('\\')))
                    .or_else(|| word.strip_prefix(['H', 'h']).filter(|_| separator.ends_with('&')))
                    .or_else(|| word.strip_suffix(['h', 'H']).filter(|digits| digits.len() >= 2));
            let digits = prefixed.map_or(word, |digits| digits.trim_end_matches("u8").trim_end_matches(['u', 'U']));
            // Assemblers want a digit first: 0FFh.
            let digits =
                digits.strip_prefix('0').filter(|rest| prefixed.is_some() && rest.len() == 2).unwrap_or(digits);
            let fits = !digits.is_empty()
                && digits.bytes().all(|c| hex_value(c).is_some() || is_mask(c))
                && !matches!(*digits.as_bytes(), [only] if is_mask(only));
            fits.then_some((digits, prefixed.is_some() || separator.ends_with(['$', '%'])))
        }
        Radix::Decimal => {
            let is_byte =
                word.len() <= 3 && (word.parse::<u8>().is_ok() || word.len() > 1 && all(word, |&c| is_mask(c)));
            is_byte.then_some((word, false))
        }
        Radix::Octal => (matches!(word.len(), 3 | 6) && u16::from_str_radix(word, 8).is_ok()).then_some((word, false)),
        Radix::Binary => {
            let digits = word.strip_prefix("0b").unwrap_or(word);
            (digits.len() == 8 && all(digits, |c| b"01".contains(c))).then_some((digits, true))
        }
    }
}
