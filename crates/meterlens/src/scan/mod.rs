//! Cuts a stream of bytes into frames, in linear time and bounded memory.

mod joiner;

use std::collections::VecDeque;

use crate::base::{Bytes, View};
use crate::model::cosem::Asked;
use crate::model::{Key, Origin, Timestamp};
use crate::protocols::AnyFraming;
use crate::wire::{Before, Cursor, Ending, Found, Given, Joined, More, Resized, Window, with_redaction_resized};
use joiner::Joiner;

/// How many unframed bytes are kept as evidence for the verdict.
const NOISE_SAMPLE: usize = 2048;
/// An unfinished frame longer than this is looked at again only once it has grown by a sixteenth.
const PATIENT_FROM: usize = 2048;

/// A shorter frame is a request or an identification, which does not show that the meter's data comes through whole.
const MIN_DATA_FRAME: usize = 25;

/// The bytes of one frame, or of the frames of one message, cut out but not yet decoded.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RawFrame {
    pub(crate) bytes: Bytes,
    pub(crate) origin: Origin,
    pub(crate) framing: AnyFraming,
    pub(crate) ending: Ending,
    /// No frame came before it.
    pub(crate) first: bool,
    pub(crate) resized: Option<Resized>,
    pub(crate) last_line: usize,
    /// How many unframed bytes its stream had up to it.
    pub(crate) noise_before: usize,
    /// The key that the input gave for it.
    pub(crate) key: Option<Key>,
    pub(crate) authentication_key: Option<Key>,
    pub(crate) asked: Asked,
    /// The frames whose bytes it has, if it was held back for them. Other frames may have stood among and after them.
    pub(crate) parts: Vec<RawPart>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RawPart {
    pub joined: Joined<AnyFraming>,
    pub line: Option<usize>,
    pub is_resized: bool,
}

impl RawFrame {
    /// A frame that no scanner can find, since nothing marks its start or its end.
    pub(crate) fn unmarked(bytes: Bytes, framing: AnyFraming, origin: Origin, last_line: usize) -> Self {
        Self {
            bytes,
            origin,
            framing,
            ending: Ending::Cut,
            first: true,
            resized: None,
            last_line,
            noise_before: 0,
            key: None,
            authentication_key: None,
            parts: Vec::new(),
            asked: Asked::default(),
        }
    }

    pub(crate) fn parse(&self, c: &mut Cursor<'_>, given: Given<'_>) {
        if self.parts.is_empty() {
            self.framing.parse(c, given);
        } else {
            self.framing.parse_joined(self.parts.iter().map(|part| &part.joined), c, given);
        }
    }

    /// Its bytes.
    pub fn bytes(&self) -> &Bytes {
        &self.bytes
    }

    /// Changes a byte, unless it is unknown or past the end. The frame is still read as the same kind.
    #[doc(hidden)]
    pub fn set_byte(&mut self, index: usize, byte: u8) {
        self.bytes.set(index, byte);
    }

    /// Replaces all bytes. The frame is still read as the same kind.
    #[doc(hidden)]
    pub fn set_bytes(&mut self, bytes: Vec<u8>) {
        self.bytes = bytes.into();
    }

    /// Drops what the rest of the input gave for opening it: keys, and the system titles of a DLMS connection.
    #[doc(hidden)]
    pub fn forget_key(&mut self) {
        self.key = None;
        self.authentication_key = None;
        self.framing.forget_senders();
        self.parts.iter_mut().for_each(|part| part.joined.framing.forget_senders());
    }

    /// Where and when it was seen.
    pub fn origin(&self) -> Origin {
        self.origin
    }
}

/// The bytes that belonged to no frame.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Noise {
    pub(crate) count: usize,
    pub(crate) sample: Vec<u8>,
}

/// Finds the frames of every protocol in a stream of bytes. Any chunking gives the same frames.
///
/// The frames of a message that spans several are given out as one, as soon as the last has come.
///
/// ```
/// let mut scanner = meterlens::Scanner::new();
/// scanner.push(&[0x55, 0x10, 0x40]);
/// assert!(scanner.next_frame().is_none());
/// scanner.push(&[0x05, 0x45, 0x16]);
/// assert_eq!(scanner.next_frame().unwrap().bytes().to_string(), "10 40 05 45 16");
/// ```
#[derive(Clone, Debug, Default)]
pub struct Scanner {
    buffer: Bytes,
    /// How much of the buffer has been dealt with.
    pos: usize,
    /// How many bytes of the stream came before the buffer.
    dropped: u64,
    finished: bool,
    /// The last byte dealt with was noise, and no pause is known to follow it.
    adrift: bool,
    retry_at: usize,
    origins: VecDeque<(u64, Origin)>,
    seen_whole_frame: bool,
    previous: Option<AnyFraming>,
    /// The bytes are lines of pasted text, so a line starts where they do.
    has_whole_lines: bool,
    noise: Noise,
    joiner: Joiner,
}

impl Scanner {
    /// A scanner at the start of a stream.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds bytes to the stream.
    pub fn push(&mut self, bytes: &[u8]) {
        self.push_view(View::plain(bytes));
    }

    pub(crate) fn push_view(&mut self, bytes: View<'_>) {
        // One byte stays, so that a later pause has a byte to be marked on.
        if self.pos > 1 && self.pos >= self.buffer.len() / 2 {
            self.buffer.drop_front(self.pos - 1);
            self.dropped += self.pos as u64 - 1;
            self.pos = 1;
        }
        self.buffer.append(bytes);
    }

    /// Says where and when the bytes pushed from now on were seen.
    pub(crate) fn set_origin(&mut self, origin: Origin) {
        let offset = self.dropped + self.buffer.len() as u64;
        if self.origins.back().is_some_and(|&(last, _)| last == offset) {
            self.origins.pop_back();
        }
        self.origins.push_back((offset, origin));
    }

    pub(crate) fn expect_whole_lines(&mut self) {
        self.has_whole_lines = true;
    }

    /// Says that the wire has gone quiet. Frames with no start mark of their own are looked for only after a pause.
    pub fn pause(&mut self) {
        self.buffer.mark_pause();
        self.retry_at = 0;
    }

    /// Says that bytes were lost here.
    pub fn gap(&mut self) {
        self.buffer.mark_gap();
        self.retry_at = 0;
    }

    /// Says that no more bytes will come, so that a frame that is cut short is given out too.
    pub fn finish(&mut self) {
        self.finished = true;
    }

    /// How many bytes so far belonged to no frame.
    pub fn unframed(&self) -> usize {
        self.noise.count
    }

    pub(crate) fn noise(&self) -> &Noise {
        &self.noise
    }

    /// The next frame, or `None` if that takes more bytes.
    pub fn next_frame(&mut self) -> Option<RawFrame> {
        let frame = self.next_joined()?;
        self.seen_whole_frame |= frame.ending == Ending::Closed && frame.bytes.len() >= MIN_DATA_FRAME;
        Some(frame)
    }

    fn next_joined(&mut self) -> Option<RawFrame> {
        loop {
            if let Some(frame) = self.joiner.next_frame() {
                return Some(frame);
            }
            let Some(raw) = self.next_single() else { break };
            let end_time = self.last_time();
            if let Some(frame) = self.joiner.add(raw, end_time) {
                return Some(frame);
            }
        }
        if self.finished {
            self.joiner.finish(if self.seen_whole_frame { Ending::WithCapture } else { Ending::Cut });
        }
        self.joiner.next_frame()
    }

    /// When the last byte came that was dealt with.
    fn last_time(&mut self) -> Option<Timestamp> {
        self.origin_at(self.pos - 1).time
    }

    fn next_single(&mut self) -> Option<RawFrame> {
        if !self.finished && self.buffer.len() - self.pos < self.retry_at {
            return None;
        }
        self.retry_at = 0;
        while self.pos < self.buffer.len() {
            let window = self.window();
            match AnyFraming::recognise(window, self.previous.as_ref()) {
                // An empty frame would be found again for ever. No recogniser may give one.
                Ok(Some(found)) if found.len == 0 => {
                    debug_assert!(false, "an empty {:?}", found.framing);
                    self.skip_noise();
                }
                // Whether it ends with the capture is not known yet.
                Ok(Some(found)) if !found.closed && window.stops_after(found.len).is_err() => break,
                Ok(Some(found)) => return Some(self.cut(found)),
                Ok(None) => self.skip_noise(),
                Err(More) => {
                    let waiting = window.view.len();
                    self.retry_at = if waiting > PATIENT_FROM { waiting + waiting / 16 } else { 0 };
                    break;
                }
            }
        }
        self.origin_at(self.pos);
        None
    }

    /// The frame that is waiting, if the other side's `reply` shows that it was whole.
    pub(crate) fn frame_before(&mut self, reply: &[u8]) -> Option<RawFrame> {
        let window = self.window();
        let waiting = window.view.len();
        if waiting == 0 || waiting > PATIENT_FROM {
            return None;
        }
        let mut exchange = window.view.to_bytes();
        exchange.append(View::plain(reply));
        let found =
            AnyFraming::recognise(Window { view: exchange.view(), ..window }, self.previous.as_ref()).ok()??;
        let frame = (found.closed && found.len == waiting).then(|| self.cut(found))?;
        self.seen_whole_frame |= waiting >= MIN_DATA_FRAME;
        Some(frame)
    }

    fn window(&self) -> Window<'_> {
        let all = self.buffer.view();
        let before = match self.pos.checked_sub(1).filter(|&last| !all.gap_after(last)) {
            Some(last) if self.adrift => Before::Other(all.data[last]),
            Some(last) => Before::Frame(all.data[last]),
            None if self.has_whole_lines => Before::PastedLine,
            None => Before::Nothing,
        };
        Window {
            view: all.from(self.pos),
            finished: self.finished,
            anchored: !self.adrift || all.pause_after(self.pos - 1),
            before,
            any_frame_starts: AnyFraming::surely_starts,
        }
    }

    fn skip_noise(&mut self) {
        let byte = self.buffer.as_slice()[self.pos];
        let is_padding = !self.adrift && self.previous.as_ref().is_some_and(|frame| frame.is_padding(byte));
        self.note_gap();
        self.pos += 1;
        self.adrift = !is_padding;
        if self.adrift {
            self.joiner.note_loss();
            self.noise.count += 1;
            if self.noise.sample.len() < NOISE_SAMPLE {
                self.noise.sample.push(byte);
            }
        }
    }

    fn note_gap(&mut self) {
        if self.pos > 0 && self.buffer.gap_after(self.pos - 1) {
            self.joiner.note_loss();
        }
    }

    fn origin_at(&mut self, index: usize) -> Origin {
        let offset = self.dropped + index as u64;
        while self.origins.get(1).is_some_and(|&(next, _)| next <= offset) {
            self.origins.pop_front();
        }
        self.origins.front().filter(|&&(from, _)| from <= offset).map(|&(_, origin)| origin).unwrap_or_default()
    }

    fn cut(&mut self, found: Found<AnyFraming>) -> RawFrame {
        self.note_gap();
        let end = self.pos + found.len;
        let origin = self.origin_at(self.pos);
        let last_line = self.origin_at(end - 1).line.unwrap_or(0);
        let view = self.buffer.view().slice(self.pos..end);
        let (mut bytes, resized) = match found.unredacted_len.map(|len| with_redaction_resized(view, len)) {
            Some((bytes, resized)) => (bytes, Some(resized)),
            None => (view.to_bytes(), None),
        };
        bytes.forget_final_gap();
        let ending = if found.closed {
            Ending::Closed
        } else if self.seen_whole_frame && end == self.buffer.len() && !view.gap_after(found.len - 1) {
            Ending::WithCapture
        } else {
            Ending::Cut
        };
        let first = self.previous.is_none();
        self.previous = Some(found.framing.clone());
        self.pos = end;
        self.adrift = false;
        let noise_before = self.noise.count;
        RawFrame {
            bytes,
            origin,
            framing: found.framing,
            ending,
            first,
            resized,
            last_line,
            noise_before,
            key: None,
            authentication_key: None,
            parts: Vec::new(),
            asked: Asked::default(),
        }
    }
}
