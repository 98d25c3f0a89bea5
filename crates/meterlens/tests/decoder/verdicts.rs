use meterlens::Language::{English, German};

use crate::compose::*;
use crate::inspect::*;

#[track_caller]
fn check(input: impl AsRef<[u8]>, code: &str, words: &str) {
    let verdict = report(input).verdict();
    assert_eq!(verdict.code(), code, "{}", verdict.message(English));
    assert!(verdict.message(English).contains(words), "{}", verdict.message(English));
    assert_ne!(verdict.message(English), verdict.message(German));
}

/// What an 8N1 receiver makes of `bytes` when it samples `speed` times as fast as they were sent.
fn received(bytes: &[u8], speed: f64, inverted: bool) -> Vec<u8> {
    let framed = |&byte: &u8| (0..10).map(move |bit| (u16::from(byte) << 1 | 0x200) >> bit & 1 == 1);
    let line: Vec<bool> =
        [true; 3].into_iter().chain(bytes.iter().flat_map(framed)).map(|level| level != inverted).collect();
    let level = |time: f64| line.get(time as usize).copied().unwrap_or(true);
    let (mut heard, mut edge) = (Vec::new(), 1);
    while let Some(start) = (edge..line.len()).find(|&at| line[at - 1] && !line[at]) {
        heard.push(
            (0..8).fold(0, |byte, bit| byte | u8::from(level(start as f64 + (1.5 + f64::from(bit)) / speed)) << bit),
        );
        edge = (start as f64 + 9.5 / speed) as usize + 1;
    }
    heard
}

fn good() -> Vec<u8> {
    sml(&[IMPORT, POWER])
}

fn flipped() -> Vec<u8> {
    bytes(&hex(&good()).replace("BC 61", "BC 63"))
}

#[test]
fn all_good() {
    check(good(), "good", "All good");
    check([good().repeat(99), flipped()].concat(), "good", "99 of 100");
    check(hex(&telegram(RECORDS)), "unchecked", "Probably all good");
}

#[test]
fn the_meter_is_locked() {
    let locked = sml(&[&IMPORT.replace("52 FF", "52 03")]);
    check(&locked, "locked", "PIN");
    check([locked, good()].concat(), "good", "All good");
}

#[test]
fn bytes_are_lost_or_flipped() {
    check([good(), flipped(), good(), good()].concat(), "damaged", "3 of 4 frames (75 %)");
    check([&good()[..], &good()[3..], &good()[..100], &good()].concat(), "damaged", "2 of 4 frames (50 %)");
    check(flipped(), "damaged", "move the head");
    check(hex(&format_a(&telegram(RECORDS))).replace("39 30", "39 31"), "damaged", "antenna");
}

#[test]
fn a_damaged_meter_number_makes_no_second_meter() {
    assert_eq!(report([good(), bytes(&hex(&good()).replace("02 9A", "02 9B"))].concat()).meters().len(), 1);
}

#[test]
fn wrong_parity() {
    let seven_bits: Vec<u8> = good().repeat(2).iter().map(|byte| byte & 0x7F).collect();
    check(hex(&seven_bits), "wrong-parity", "8N1");
    let with_parity: Vec<u8> = dsmr(IEC_LINES).bytes().map(|byte| byte | (byte.count_ones() as u8 & 1) << 7).collect();
    check(hex(&with_parity), "wrong-parity", "set your reader to 7E1");
}

#[test]
fn wrong_baud_rate_or_inverted_signal() {
    assert_eq!(received(&good(), 1.0, false), good());
    for speed in [2.0, 4.0, 12.0] {
        check(hex(&received(&good(), speed, false)), "wrong-baud-rate", "too high");
    }
    check(hex(&received(&good().repeat(3), 0.25, false)), "wrong-baud-rate", "probably because of a wrong baud rate");
    check(hex(&received(&good(), 1.0, true)), "wrong-baud-rate", "probably SML with an inverted signal");
    check(received(dsmr(IEC_LINES).as_bytes(), 1.0, true), "wrong-baud-rate", "inverted");
    check(format!("10 5B FE 59 16\n{}", hex(&received(&response(RECORDS), 4.0, false))), "wrong-baud-rate", "probably");
}

#[test]
fn only_the_request_came_back() {
    check("10 5B FE 59 16", "only-request", "echo");
    check("2F 3F 21 0D 0A", "only-request", "echo");
    check(format!("{} 10 5B FE 59 16", "55 ".repeat(100)), "only-request", "echo");
    check("/?!\r\n/MLL5LENS\r\n", "only-identification", "acknowledgement");
}

#[test]
fn the_paste_is_cut_off() {
    check(hex(&good()[..110]), "cut-off", "cut off");
    check(hex(&good()[70..]), "cut-off", "cut off");
    check(hex(&response(RECORDS)[..20]), "cut-off", "cut off");
    check("68 1F", "cut-off", "probably cut off");
}

#[test]
fn encrypted() {
    check(MODE_5, "encrypted", "get the meter's key");
    assert!(report_with_key(MODE_5, &"0".repeat(32)).verdict().message(English).contains("does not fit"));
    assert_eq!(report_with_key(MODE_7, KEY).verdict().code(), "good");
}

#[test]
fn another_protocol() {
    check(wired("53 FF 00 01 67 DB 08 01 02"), "other-protocol", "DLMS");
    check(hex(&radio("44 68 50 42 00 71 20 95 62 A2 01 02 03 04")), "other-protocol", "manufacturer's own");
    check(hex(b"ADCO 020710042000 B\r\nBASE 001234567 /\r\n"), "other-protocol", "probably another protocol");
}

#[test]
fn the_meter_is_at_fault() {
    check(wired("08 01 70 08"), "meter-error", "answers with an error");
    check(response("04 13 01"), "meter-error", "breaks the standard");
}

#[test]
fn text_with_no_frame_gets_a_sentence_on_what_was_seen_and_expected() {
    check(
        "Hello,\nmy meter says nothing since 12.03.2024.",
        "no-data",
        "This 2-line text holds no meter data: expected are hex bytes",
    );
    check("", "no-data", "nothing to read");
    check("[08:15:02][D][sml:072]:   (0a014d4c4c00013c029a) 1-0:1.8.0 [0x01e240]", "no-data", "uart debug");
    check("[Jan 02 08:15:02][mtr0] Reading: id=1-0:1.8.0*255/ObisIdentifier value=1.00 ts=0", "no-data", "vzlogger");
}

#[test]
fn a_verified_frame_does_not_vouch_for_unchecked_ones() {
    let unchecked = format!("{}\n", hex(&telegram(RECORDS))).repeat(9);
    check(format!("{}\n{unchecked}", hex(&response(RECORDS))), "unchecked", "only 1 of 10");
    let redacted = hex(&good()).replacen("4D 4C 4C", "xx xx xx", 1);
    check(format!("{}\n{redacted}\n{redacted}", hex(&good())), "unchecked", "only 1 of 3");
}

#[test]
fn a_quoted_line_says_nothing_about_the_head() {
    check(format!("{}\n1-0:1.8.0(001234.567*kWh)\n", hex(&good())), "unchecked", "only 1 of 2");
}
