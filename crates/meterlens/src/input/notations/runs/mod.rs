//! Runs of numbers among other text, and the rules for picking a line's data from them.

mod labels;
mod separator;

use std::cmp::Reverse;
use std::ops::Range;

use crate::input::encoding::to_windows_1252;
use crate::input::lexer::{self, Radix, Word, hex_value, push_pair};
use crate::input::line::Line;
use crate::input::log::is_direction_word;
use crate::input::sink::Sink;
use crate::model::Finding;
pub(super) use labels::{are_numbered, common_labels};
use labels::{labels, line_number};
use separator::{Separator, is_ellipsis, is_omission};

/// Fewer bytes than this amid other words are more likely a date or a version.
const MIN_AMID_TEXT: usize = 5;
/// A word this long is a frame of its own, and no column of a table.
const LONG_WORD: usize = 20;

/// Which of a line's numbers are its data.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::input) enum Pick {
    /// The longest run, if it is long or all there is.
    Longest,
    /// The longest run after this label, however short: a log with other lines mixed in.
    Labelled(u64),
    /// The longest run of single bytes.
    Pairs,
    /// As `Longest`, but a line may end in the middle of a byte.
    Unwrapped,
    /// As `Longest`, but a space may fall in the middle of a byte.
    Misspaced,
    /// The numbers before a comment, which a wide gap sets off.
    Leading,
    /// The numbers before a comment, with wide gaps among them.
    LeadingWide,
    /// The numbers after a label.
    Trailing,
    /// The longest run of single bytes at either end of the line: a dump that is wrapped within prose.
    Flowing,
    /// The longest run after the line's own number.
    Numbered,
    /// The longest word.
    Word,
    /// Every long run, each a frame of its own.
    All,
    /// Every number with a prefix or suffix.
    Marked,
}

pub(in crate::input) struct Runs {
    radix: Radix,
    pick: Pick,
    swapped: bool,
    /// The first digit of a byte whose second is on the next line.
    half_byte: Option<u8>,
    /// Where the comments of an annotated dump start.
    comment_column: Option<usize>,
    line_number: Option<u64>,
}

impl Runs {
    pub fn new(radix: Radix, pick: Pick, swapped: bool) -> Self {
        Self { radix, pick, swapped, half_byte: None, comment_column: None, line_number: None }
    }

    pub fn line(&mut self, line: &Line<'_>, sink: &mut Sink) {
        let code = without_comments(line.text());
        // A frame may be commented out, but numbers in a comment beside data only explain that data.
        let is_data = || lexer::words(&code, self.radix).iter().any(Word::is_number);
        let text = if self.pick == Pick::All && !is_data() { line.text().into() } else { code };
        let mut words = lexer::words(&text, self.radix);
        if self.pick == Pick::Numbered
            && let Some(number) = line_number(&words)
        {
            sink.confirmed_lines +=
                usize::from(self.line_number.replace(number).is_some_and(|before| before + 1 == number));
            words.remove(0);
        }
        let mut picked = self.pick(&words);
        picked.retain(|run| !run.is_empty());
        for run in picked {
            let first = &words[run.start];
            let last = &words[run.end - 1];
            if is_ellipsis(first.separator.trim_start()) {
                sink.gap();
            }
            for (index, word) in words[run.clone()].iter().enumerate() {
                if index > 0 && is_omission(word.separator) {
                    sink.gap();
                }
                let ends_line = run.start + index + 1 == words.len();
                let may_wrap = ends_line && (self.pick == Pick::Unwrapped || line.continues);
                self.push(word, may_wrap || self.pick == Pick::Misspaced && index + 1 < run.len(), sink);
            }
            let after = &text[last.range.end..words.get(run.end).map_or(text.len(), |next| next.range.start)];
            if is_ellipsis(after) {
                sink.gap();
            } else if self.pick == Pick::All {
                sink.pending.mark_pause();
            }
        }
        sink.end_line(line);
    }

    /// The words that are data, in a line that is read without those before it.
    pub fn data_words<'a>(&mut self, words: &[Word<'a>]) -> Vec<Word<'a>> {
        let is_numbered = self.pick == Pick::Numbered && line_number(words).is_some();
        let words = &words[usize::from(is_numbered)..];
        self.pick(words).into_iter().flat_map(|run| words[run].to_vec()).collect()
    }

    fn push(&mut self, word: &Word<'_>, may_wrap: bool, sink: &mut Sink) {
        let start = sink.pending.len();
        let mut word = word.clone();
        if let Some(high) = self.half_byte.take() {
            push_pair(&mut sink.pending, high, word.digits.as_bytes()[0]);
            word.digits = &word.digits[1..];
        }
        let is_odd = self.radix == Radix::Hex && word.digits.len() % 2 == 1;
        if is_odd && may_wrap && (word.digits.len() > 1 || self.pick == Pick::Unwrapped) {
            self.half_byte = word.digits.bytes().last();
            word.digits = &word.digits[..word.digits.len() - 1];
        }
        match self.mangled_byte(&word) {
            Some(byte) => {
                sink.pending.push(byte);
                sink.note(Finding::CodePageRepaired(1));
            }
            None => word.push_to(&mut sink.pending, self.radix),
        }
        if word.digits.len() % 2 == 1 && word.digits.len() > 1 && self.radix == Radix::Hex {
            sink.note(Finding::OddDigits);
            sink.gap();
        }
        if self.swapped {
            sink.pending.reverse_from(start);
        }
    }

    /// A program that took bytes for Windows-1252 text prints 80h as 20AC.
    pub fn mangled_byte(&self, word: &Word<'_>) -> Option<u8> {
        let applies = self.pick == Pick::Pairs && matches!(word.digits.len(), 3 | 4);
        u32::from_str_radix(word.digits, 16).ok().filter(|&code| applies && code > 0xFF).and_then(to_windows_1252)
    }

    fn pick(&mut self, words: &[Word<'_>]) -> Vec<Range<usize>> {
        let size =
            |run: &Range<usize>| words[run.clone()].iter().map(|word| word.byte_count(self.radix)).sum::<usize>();
        // Of two that are as long, a log has its data last and an annotated dump first.
        let rank = |run: &Range<usize>| (size(run), run.end == words.len(), Reverse(run.start));
        let stands_out = |run: &Range<usize>| {
            run.len() == words.len()
                || size(run) >= MIN_AMID_TEXT
                || words[..run.start].iter().all(|word| is_direction_word(word.text)) && run.end == words.len()
        };
        match self.pick {
            Pick::Leading | Pick::LeadingWide => vec![self.leading(words)],
            Pick::Marked => {
                (0..words.len()).filter(|&at| words[at].is_number() && words[at].marked).map(|at| at..at + 1).collect()
            }
            Pick::Flowing => {
                let fits = |run: &Range<usize>| {
                    (run.start == 0 || run.end == words.len())
                        && words[run.clone()].iter().all(|word| word.text.len() == 2)
                };
                self.runs(words).into_iter().filter(fits).max_by_key(rank).into_iter().collect()
            }
            Pick::Word => {
                let long_words = (0..words.len()).filter(|&at| words[at].digits.len() > LONG_WORD).map(|at| at..at + 1);
                long_words.max_by_key(rank).into_iter().collect()
            }
            Pick::Trailing => self.runs(words).into_iter().filter(|run| run.end == words.len()).collect(),
            Pick::All => self.runs(words).into_iter().filter(stands_out).collect(),
            Pick::Labelled(wanted) => {
                let labels = labels(words);
                let fits = |run: &Range<usize>| labels[run.start] == wanted || run.len() == words.len();
                self.runs(words).into_iter().filter(fits).max_by_key(rank).into_iter().collect()
            }
            _ => self.runs(words).into_iter().max_by_key(rank).filter(stands_out).into_iter().collect(),
        }
    }

    fn is_data(&self, word: &Word<'_>) -> bool {
        match (self.radix, word.digits.len()) {
            (_, 0) => false,
            (Radix::Hex, 3..) if self.pick == Pick::Pairs => self.mangled_byte(word).is_some(),
            (Radix::Hex, len @ 3..) => {
                let takes_odd = matches!(self.pick, Pick::Unwrapped | Pick::Misspaced) || self.half_byte.is_some();
                len % 2 == 0 || len > LONG_WORD || takes_odd
            }
            _ => true,
        }
    }

    /// The stretches of numbers that are written alike and separated alike. They do not overlap.
    fn runs(&self, words: &[Word<'_>]) -> Vec<Range<usize>> {
        let mut runs: Vec<Range<usize>> = Vec::new();
        let mut at = 0;
        while at < words.len() {
            if !self.is_data(&words[at]) {
                at += 1;
                continue;
            }
            let len = self.run_len(&words[at..]);
            // `1: 68 1F 1F` starts as a run with colons, whose last word belongs to a longer run with spaces.
            let is_label = len == 2 && words[at + 1].separator.starts_with(": ");
            let yields = is_label || len > 1 && self.run_len(&words[at + len - 1..]) > len;
            let run = at..at + len - usize::from(yields);
            at = run.end;
            runs.push(self.without_prose(words, run));
        }
        runs.retain(|run| !run.is_empty());
        runs
    }

    fn run_len(&self, words: &[Word<'_>]) -> usize {
        let mut established: Option<Separator> = None;
        let joins = |pair: &[Word<'_>]| {
            let before = &pair[0];
            let word = &pair[1];
            let is_redaction = |word: &Word<'_>| word.digits.bytes().all(|digit| hex_value(digit).is_none());
            let alike = before.marked == word.marked || is_redaction(before) || is_redaction(word);
            let Some(separator) = Separator::of(word, self.radix).filter(|_| self.is_data(word) && alike) else {
                return false;
            };
            if before.digits.len().max(word.digits.len()) > LONG_WORD {
                return matches!(separator.mark, None | Some(b'_' | b'#' | b'|')) && !separator.wide;
            }
            separator.neutral || separator.continues(*established.get_or_insert(separator))
        };
        1 + words.windows(2).map(joins).take_while(|&joined| joined).count()
    }

    /// Drops words such as "da", "ab" and "a" from the ends of a run whose other words are written differently.
    fn without_prose(&self, words: &[Word<'_>], mut run: Range<usize>) -> Range<usize> {
        if run.len() < 2 {
            return run;
        }
        let all = &words[run.clone()];
        let capitals = all.iter().any(|word| word.digits.bytes().any(|digit| matches!(digit, b'A'..=b'F')));
        let padded = all.iter().any(|word| word.digits.len() > 1 && word.digits.starts_with('0'))
            && self.pick != Pick::Unwrapped;
        let is_prose = |at: usize| {
            let digits = words[at].digits;
            let lower = digits.bytes().all(|digit| digit.is_ascii_alphabetic())
                && digits.bytes().any(|digit| matches!(digit, b'a'..=b'f'));
            self.radix == Radix::Hex && !words[at].marked && (capitals && lower || padded && digits.len() == 1)
        };
        while run.len() > 1 && is_prose(run.start) {
            run.start += 1;
        }
        while run.len() > 1 && is_prose(run.end - 1) {
            run.end -= 1;
        }
        run
    }

    fn leading(&mut self, words: &[Word<'_>]) -> Range<usize> {
        let Some(first) = words.first() else { return 0..0 };
        if self.comment_column.is_some_and(|column| first.range.start >= column) {
            return 0..0;
        }
        let is_bytes = |word: &Word<'_>| word.is_number() && word.digits.len().is_multiple_of(2);
        let continues = |word: &&Word<'_>| {
            let spaces = word.separator.trim_matches([',', '*']);
            let narrow = spaces == " " || matches!(word.separator, ":" | "," | "-") || is_ellipsis(word.separator);
            let wide = spaces.trim().is_empty() || spaces.trim() == "->";
            is_bytes(word) && (narrow || self.pick == Pick::LeadingWide && wide && word.digits.len() == 2)
        };
        let len = if is_bytes(first) { 1 + words[1..].iter().take_while(continues).count() } else { 0 };
        if let Some(comment) = words.get(len).filter(|comment| len > 0 && comment.separator.len() > 3) {
            // Only a column far to the right can be told from deeper indentation.
            self.comment_column = Some(comment.range.start).filter(|&column| column >= 32);
        }
        0..len
    }
}

/// Whether two words of hex follow each other that each have half a byte too many.
pub(super) fn has_misspaced_byte(lines: &[Line<'_>]) -> bool {
    let is_odd =
        |word: &str| word.len() > 1 && word.len() % 2 == 1 && word.bytes().all(|digit| digit.is_ascii_hexdigit());
    lines.iter().any(|line| {
        let words = || line.text().split(' ');
        words().zip(words().skip(1)).any(|(one, next)| is_odd(one) && is_odd(next))
    })
}

pub(in crate::input) fn without_comments(line: &str) -> std::borrow::Cow<'_, str> {
    if memchr::memchr2(b'/', b'#', line.as_bytes()).is_none() {
        return line.into();
    }
    let starts_comment = |&at: &usize| match &line.as_bytes()[at..] {
        [b'/', b'/', ..] => !line[..at].ends_with(':'),
        [b'#', b' ', ..] => line[..at].ends_with([' ', '\t']),
        _ => false,
    };
    let code = &line[..memchr::memchr2_iter(b'/', b'#', line.as_bytes()).find(starts_comment).unwrap_or(line.len())];
    if !code.contains("/*") {
        return code.into();
    }
    let mut parts = code.split("/*");
    let first = parts.next().unwrap_or_default().to_owned();
    parts
        .fold(first, |kept, part| kept + part.split_once("*/").map_or("", |(_, after)| after.trim_start_matches(' ')))
        .into()
}
