//! Bytes of which some may be unknown, and what the input said about the places between them.

use std::fmt;
use std::ops::Range;

/// The byte was redacted. It is stored as zero.
const UNKNOWN: u8 = 1;
/// An unknown number of bytes is missing after this one.
const GAP_AFTER: u8 = 2;
/// A line of the dump ended after this byte, or the wire went quiet.
const PAUSE_AFTER: u8 = 4;
const UNKNOWN_PAIR: [u8; 2] = *b"xx";

/// A run of bytes in which a redacted byte (`xx`) keeps its place.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Bytes {
    data: Vec<u8>,
    /// Only as long as the last marked byte needs, so that plain data costs nothing.
    marks: Vec<u8>,
}

impl Bytes {
    /// How many bytes there are, known or not.
    pub fn len(&self) -> usize {
        self.data.len()
    }

    /// Whether there are no bytes.
    pub fn is_empty(&self) -> bool {
        self.data.is_empty()
    }

    /// The byte at `index`, unless it is unknown or past the end.
    pub fn get(&self, index: usize) -> Option<u8> {
        self.view().get(index)
    }

    /// All bytes, with zero in place of each unknown one.
    pub fn as_slice(&self) -> &[u8] {
        &self.data
    }

    /// Whether the input lost an unknown number of bytes after the one at `index`.
    pub fn gap_after(&self, index: usize) -> bool {
        self.view().gap_after(index)
    }

    pub(crate) fn view(&self) -> View<'_> {
        View { data: &self.data, marks: &self.marks }
    }

    /// An unknown byte stays unknown.
    pub(crate) fn set(&mut self, index: usize, byte: u8) {
        if self.get(index).is_some() {
            self.data[index] = byte;
        }
    }

    /// Makes the bytes in `range` unknown.
    pub(crate) fn hide(&mut self, range: Range<usize>) {
        for index in range.start..range.end.min(self.len()) {
            self.marks.resize(self.marks.len().max(index + 1), 0);
            self.marks[index] |= UNKNOWN;
            self.data[index] = 0;
        }
    }

    pub(crate) fn push(&mut self, byte: u8) {
        self.data.push(byte);
    }

    pub(crate) fn push_unknown(&mut self) {
        self.data.push(0);
        self.mark_last(UNKNOWN);
    }

    pub(crate) fn push_maybe(&mut self, byte: Option<u8>) {
        match byte {
            Some(byte) => self.push(byte),
            None => self.push_unknown(),
        }
    }

    pub(crate) fn extend(&mut self, bytes: &[u8]) {
        self.data.extend_from_slice(bytes);
    }

    pub(crate) fn push_all(&mut self, bytes: impl Iterator<Item = u8>) {
        self.data.extend(bytes);
    }

    pub(crate) fn append(&mut self, other: View<'_>) {
        if !other.marks.is_empty() {
            self.marks.resize(self.data.len(), 0);
            self.marks.extend_from_slice(other.marks);
        }
        self.data.extend_from_slice(other.data);
    }

    pub(crate) fn mark_gap(&mut self) {
        self.mark_last(GAP_AFTER | PAUSE_AFTER);
    }

    pub(crate) fn mark_pause(&mut self) {
        self.mark_last(PAUSE_AFTER);
    }

    fn mark_last(&mut self, mark: u8) {
        self.marks.resize(self.data.len(), 0);
        if let Some(last) = self.marks.last_mut() {
            *last |= mark;
        }
    }

    /// A gap after the last byte belongs to the stream, not to these bytes.
    pub(crate) fn forget_final_gap(&mut self) {
        if let Some(last) = self.data.len().checked_sub(1).and_then(|last| self.marks.get_mut(last)) {
            *last &= !GAP_AFTER;
            self.marks.truncate(self.marks.iter().rposition(|&marks| marks != 0).map_or(0, |last| last + 1));
        }
    }

    /// Reverses the bytes from `start` on.
    pub(crate) fn reverse_from(&mut self, start: usize) {
        self.data[start..].reverse();
        if self.marks.len() > start {
            self.marks.resize(self.data.len(), 0);
            self.marks[start..].reverse();
        }
    }

    pub(crate) fn drop_front(&mut self, count: usize) {
        self.data.drain(..count);
        self.marks.drain(..count.min(self.marks.len()));
    }

    pub(crate) fn clear(&mut self) {
        self.data.clear();
        self.marks.clear();
    }

    /// The same bytes and marks with `change` applied to each byte.
    pub(crate) fn map(&self, change: impl Fn(u8) -> u8) -> Self {
        Self { data: self.data.iter().map(|&byte| change(byte)).collect(), marks: self.marks.clone() }
    }
}

impl From<Vec<u8>> for Bytes {
    fn from(data: Vec<u8>) -> Self {
        Self { data, marks: Vec::new() }
    }
}

/// Upper-case hex pairs with spaces between them, and `xx` for an unknown byte.
impl fmt::Display for Bytes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.view().fmt(f)
    }
}

/// A borrowed part of [`Bytes`]. No method panics: ranges are clamped to what is there.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct View<'a> {
    pub data: &'a [u8],
    marks: &'a [u8],
}

impl<'a> View<'a> {
    pub fn plain(data: &'a [u8]) -> Self {
        Self { data, marks: &[] }
    }

    #[inline]
    pub fn len(self) -> usize {
        self.data.len()
    }

    pub fn is_empty(self) -> bool {
        self.data.is_empty()
    }

    #[inline]
    fn has(self, index: usize, mark: u8) -> bool {
        self.marks.get(index).is_some_and(|marks| marks & mark != 0)
    }

    #[inline]
    pub fn get(self, index: usize) -> Option<u8> {
        self.data.get(index).copied().filter(|_| !self.is_unknown(index))
    }

    #[inline]
    pub fn is_unknown(self, index: usize) -> bool {
        self.has(index, UNKNOWN)
    }

    pub fn gap_after(self, index: usize) -> bool {
        self.has(index, GAP_AFTER)
    }

    pub fn pause_after(self, index: usize) -> bool {
        self.has(index, PAUSE_AFTER)
    }

    /// The bytes, if every one of them is known.
    #[inline]
    pub fn known(self) -> Option<&'a [u8]> {
        self.marks.iter().all(|marks| marks & UNKNOWN == 0).then_some(self.data)
    }

    /// The bytes as an array, if there are exactly `N` and all are known.
    pub fn array<const N: usize>(self) -> Option<[u8; N]> {
        self.known()?.try_into().ok()
    }

    /// The bytes as a number, low byte first, if all are known. Meant for up to eight bytes.
    pub fn little_endian(self) -> Option<u64> {
        Some(self.known()?.iter().rev().fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
    }

    /// The bytes as a number, high byte first, if all are known. Meant for up to eight bytes.
    #[inline]
    pub fn big_endian(self) -> Option<u64> {
        Some(self.known()?.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte)))
    }

    pub fn unknown_count(self) -> usize {
        self.marks.iter().filter(|&marks| marks & UNKNOWN != 0).count()
    }

    /// Looks at blocks first, which the compiler does many bytes at a time.
    fn first_with(self, mark: u8) -> Option<usize> {
        const BLOCK: usize = 64;
        let block =
            self.marks.chunks(BLOCK).position(|block| block.iter().fold(0, |all, marks| all | marks) & mark != 0)?;
        (block * BLOCK..self.marks.len()).find(|&index| self.has(index, mark))
    }

    /// The first run of unknown bytes.
    pub fn unknown_run(self) -> Option<Range<usize>> {
        let start = self.first_with(UNKNOWN)?;
        Some(start..self.end_of_unknown(start))
    }

    /// The index of the first byte at or after `index` that is not unknown.
    pub fn end_of_unknown(self, index: usize) -> usize {
        index + self.marks.iter().skip(index).take_while(|&marks| marks & UNKNOWN != 0).count()
    }

    /// How many bytes stand before the first gap, if there is one.
    pub fn first_gap(self) -> Option<usize> {
        self.first_with(GAP_AFTER).map(|index| index + 1)
    }

    #[inline]
    pub fn slice(self, range: Range<usize>) -> Self {
        let clamp = |bytes: &'a [u8]| {
            let end = range.end.min(bytes.len());
            &bytes[range.start.min(end)..end]
        };
        Self { data: clamp(self.data), marks: clamp(self.marks) }
    }

    #[inline]
    pub fn from(self, start: usize) -> Self {
        self.slice(start..self.len())
    }

    /// An owned copy that forgets pauses, which mean nothing once a frame has been cut out.
    pub fn to_bytes(self) -> Bytes {
        let last_marked = |_| self.marks.iter().rposition(|marks| marks & !PAUSE_AFTER != 0);
        let marked = self.first_with(!PAUSE_AFTER).and_then(last_marked).map_or(0, |last| last + 1);
        Bytes { data: self.data.to_vec(), marks: self.marks[..marked].iter().map(|m| m & !PAUSE_AFTER).collect() }
    }

    pub fn reversed(self) -> Bytes {
        let mut reversed = Bytes::default();
        (0..self.len()).rev().for_each(|index| reversed.push_maybe(self.get(index)));
        reversed
    }

    /// Hex digits without spaces.
    pub fn digits(self) -> String {
        let mut pairs: Vec<[u8; 2]> = self.data.iter().map(|&byte| hex_pair(byte)).collect();
        for (pair, _) in pairs.iter_mut().zip(self.marks).filter(|&(_, marks)| marks & UNKNOWN != 0) {
            *pair = UNKNOWN_PAIR;
        }
        String::from_utf8(pairs.into_flattened()).expect("digits are ASCII")
    }

    #[inline]
    pub fn push_digits(self, text: &mut String, separator: &str) {
        for index in 0..self.len() {
            text.push_str(if index > 0 { separator } else { "" });
            text.extend(self.get(index).map_or(UNKNOWN_PAIR, hex_pair).map(char::from));
        }
    }
}

fn hex_pair(byte: u8) -> [u8; 2] {
    const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
    [DIGITS[usize::from(byte >> 4)], DIGITS[usize::from(byte & 15)]]
}

impl fmt::Display for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::with_capacity(3 * self.len());
        self.push_digits(&mut text, " ");
        f.write_str(&text)
    }
}

/// The bytes as text, if they are all printable ASCII.
pub(crate) fn printable(bytes: &[u8]) -> Option<&str> {
    bytes.iter().all(|byte| (b' '..=b'~').contains(byte)).then(|| str::from_utf8(bytes).ok())?
}
