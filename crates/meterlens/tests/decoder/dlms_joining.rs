//! DLMS messages that span frames.

use meterlens::capture::{Entry, Happening, Splitter};
use meterlens::source::{Role, SourceMap};
use meterlens::{Integrity, Language::English, RawFrame, ReadAs, Scanner, Stream};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::compose::*;
use crate::dlms::{VALUES, opened, samples};
use crate::dlms_compose::*;
use crate::inspect::*;
use crate::properties::config;

type Spread = fn(&str, usize) -> Vec<Vec<u8>>;
const SPREADS: [Spread; 3] = [hdlc_segments, hdlc_blocks, mbus_segments];
const PAIRS: [[&str; 2]; 2] = [[PUSH, OTHER_PUSH], [ENCRYPTED, OTHER_ENCRYPTED]];

fn lines(frames: &[Vec<u8>]) -> String {
    frames.iter().map(|frame| hex(frame) + "\n").collect()
}

#[track_caller]
fn assert_only_true_numbers(text: &str) {
    let truth = numbers(&report(format!("{PUSH}\n{OTHER_PUSH}")));
    let report = opened(text);
    assert!(numbers(&report).iter().all(|number| truth.contains(number)), "{text}");
    assert!(report.frames().all(|frame| !frame.has_note("key-wrong")), "{text}");
}

#[test]
fn a_missing_part_is_named() {
    let blocks = hdlc_blocks(PUSH, 28);
    let segments = hdlc_segments(PUSH, 29);
    for (frames, kept, words) in [
        (&blocks, &[0, 2, 3][..], "part 2 is missing"),
        (&blocks, &[0, 3], "parts 2 to 3 are missing"),
        (&blocks, &[1, 2, 3], "part 1 is missing"),
        (&blocks, &[0, 1], "from part 3 on"),
        (&segments, &[1, 2, 3], "first part is missing"),
        (&segments, &[0, 2, 3], "do not fit together"),
    ] {
        let report = report(kept.iter().map(|&index| hex(&frames[index]) + "\n").collect::<String>());
        assert_eq!(report.verdict().code(), "cut-off", "{words}");
        let frame = only(report);
        assert!(frame.notes.iter().any(|note| note.message(English).contains(words)), "{words}");
        assert_eq!(frame.integrity, Integrity::Unchecked);
    }
}

#[test]
fn a_lost_or_repeated_part_gives_no_wrong_number_and_spares_the_next_message() {
    for (spread, [one, other]) in SPREADS.into_iter().flat_map(|spread| PAIRS.map(|pair| (spread, pair))) {
        for size in 28..48 {
            let frames = spread(one, size);
            for index in 0..frames.len() {
                let lost = [&frames[..index], &frames[index + 1..]].concat();
                let repeated = [&frames[..=index], &frames[index..]].concat();
                for text in [lost, repeated].map(|frames| lines(&frames) + &lines(&spread(other, size))) {
                    assert_only_true_numbers(&text);
                    assert!(numbers(&opened(&text)).ends_with(&numbers(&opened(other))), "{text}");
                }
            }
        }
    }
}

#[test]
fn the_head_of_one_message_is_not_joined_to_the_tail_of_the_next() {
    for (spread, [one, other]) in SPREADS.into_iter().flat_map(|spread| PAIRS.map(|pair| (spread, pair))) {
        for size in 50..90 {
            let head = hex(&spread(one, size)[0]);
            let next = spread(other, size);
            let tail = hex(&next[1..].concat());
            let remains = hex(&next[0][next[0].len() - 4..]);
            assert_only_true_numbers(&format!("{head}\n{remains}\n{tail}"));
            assert_only_true_numbers(&format!("{head}\n...\n{tail}"));
            assert_only_true_numbers(&format!("08:15:00.000 -> {head}\n08:15:05.000 -> {tail}"));
            // A ciphertext shows the seam by itself.
            if one == ENCRYPTED {
                assert_only_true_numbers(&format!("{head}\n{tail}"));
            }
        }
    }
}

#[test]
fn a_connections_segments_are_joined_across_their_acknowledgements() {
    let data = with_llc(PUSH);
    let frames = [
        hdlc_frame("21 03 3E", true, &data[..50]),
        hdlc_frame("03 21 11", false, &[]),
        hdlc_frame("21 03 30", false, &data[50..]),
    ];
    assert_eq!(numbers(&report(lines(&frames))), VALUES);
}

#[test]
fn a_capture_that_starts_and_ends_in_a_message_is_good() {
    let frames = mbus_segments(ENCRYPTED, 70);
    let report = opened(lines(&[&frames[1..], &frames, &frames[..1]].concat()));
    assert_eq!((report.len(), report.verdict().code(), report.succeeded()), (3, "good", true));
}

#[test]
fn a_message_comes_out_with_its_last_byte() {
    for message in samples() {
        let mut splitter = Splitter::default();
        let mut push = |bytes: &[u8]| splitter.push(&Entry::new(0, Happening::Received(bytes.into())));
        let (last, before) = message.split_last().unwrap();
        assert!(before.chunks(7).all(|chunk| push(chunk).is_empty()), "{}", hex(&message));
        let frames: Vec<String> = push(&[*last]).iter().map(|raw| raw.bytes().to_string()).collect();
        assert_eq!(frames, [hex(&message)]);

        let mut stream = Stream::new(ReadAs::Auto);
        let line = hex(&message) + "\n";
        assert_eq!(stream.push(line.as_bytes()).len() + stream.pause().len(), 1, "{line}");
        assert_eq!(stream.push(line.as_bytes()).len(), 1, "{line}");
    }
}

#[test]
fn parts_that_never_end_are_not_held_for_ever() {
    let mut scanner = Scanner::new();
    let mut given_out = 0;
    for index in 0..2000 {
        let sender = if index < 1000 { 1 } else { index % 256 } | 1;
        scanner.push(&hdlc_frame(&format!("41 {sender:02X} 13"), true, &[0x55; 20]));
        given_out += std::iter::from_fn(|| scanner.next_frame()).map(|raw| raw.bytes().len()).sum::<usize>();
    }
    assert!(given_out > 1800 * 31);
}

#[test]
fn each_part_is_found_in_the_pasted_text() {
    let data = with_llc(PUSH);
    let frames = [
        hdlc_frame("21 03 30", true, &data[..50]),
        hdlc_frame("03 21 31", false, &[]),
        hdlc_frame("21 03 32", false, &data[50..]),
    ];
    let text = lines(&frames);
    let map = SourceMap::new(&text, &report(&text));
    let starts = map.rows().iter().filter(|row| row.line.is_some()).filter_map(|row| row.pieces.first());
    let second = frames[0].len();
    let expected = [(1, 0..1), (0, 0..1), (1, second..second + 1)].map(|(frame, bytes)| Role::Bytes { frame, bytes });
    assert_eq!(starts.map(|piece| piece.role.clone()).collect::<Vec<_>>(), expected);
}

fn scan(stream: &[u8], chunk: usize) -> Vec<RawFrame> {
    let mut scanner = Scanner::new();
    let mut frames = Vec::new();
    for bytes in stream.chunks(chunk) {
        scanner.push(bytes);
        frames.extend(std::iter::from_fn(|| scanner.next_frame()));
    }
    scanner.finish();
    frames.extend(std::iter::from_fn(|| scanner.next_frame()));
    frames
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn any_chunking_gives_the_same_messages(
        messages in vec(select(samples()), 1..4),
        losses in vec((any::<Index>(), 0..60usize), 0..3),
        chunk in 1..50usize,
    ) {
        let mut stream = messages.concat();
        for (place, len) in losses {
            let at = place.index(stream.len() + 1);
            stream.drain(at..stream.len().min(at + len));
        }
        let whole = scan(&stream, usize::MAX);
        prop_assert_eq!(&scan(&stream, chunk), &whole);
        prop_assert_eq!(&scan(&stream, 1), &whole);
    }
}

#[test]
fn a_request_does_not_change_the_order_of_what_was_received() {
    let segments = mbus_segments(PUSH, 60);
    let received = [&segments[..1], &[response(RECORDS)], &segments[1..]].concat();
    let log: String = received.iter().map(|frame| format!("RX: {}\n", hex(frame))).collect();
    let protocols = |text: &str| report(text).frames().map(|frame| frame.protocol.code()).collect::<Vec<_>>();
    assert_eq!(protocols(&log), ["mbus", "dlms"]);
    assert_eq!(protocols(&format!("{log}TX: 10 40 05 45 16\n")), ["mbus", "dlms", "mbus"]);
}
