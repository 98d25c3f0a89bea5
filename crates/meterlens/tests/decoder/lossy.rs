//! Dumps that lost bytes on the way to the forum.

use meterlens::{Integrity, Language::English};

use crate::compose::*;
use crate::inspect::*;

/// Starts a line at every 77h and cuts it at 40 bytes.
fn tasmota(bytes: &[u8]) -> String {
    bytes
        .chunk_by(|_, next| *next != 0x77)
        .map(|line| format!("08:15:02.120 : {} \n", hex(&line[..line.len().min(40)]).to_lowercase()))
        .collect()
}

#[test]
fn tasmotas_entries_are_recovered_unchecked_with_advice() {
    let key = format!("77 07 81 81 C7 82 05 FF 01 01 01 01 83 02 {} 01", "A5 ".repeat(48));
    let split = "77 07 01 00 02 08 00 FF 01 01 62 1E 52 FF 65 00 00 77 07 01";
    let report = report(tasmota(&sml(&[IMPORT, &key, split, POWER]).repeat(3)[60..]));
    let last = report.frames().last().unwrap();
    assert_eq!(readings(&last), [ELECTRICITY[0], "Energy exported = 3.0471 kWh", ELECTRICITY[1]]);
    assert_eq!((report.len(), last.integrity, meter_id(&last)), (3, Integrity::Unchecked, "1MLL0020710042"));
    assert!(report.notes()[0].message(English).contains("from s to r"));
    assert_eq!((report.verdict().code(), report.succeeded()), ("unchecked", true));
}

#[test]
fn a_value_cut_by_tasmota_does_not_borrow_the_next_lines_bytes() {
    let long = "77 07 01 00 02 08 00 FF 65 00 1C 01 04 72 62 03 73 65 66 82 98 20 53 00 3C 53 00 3C 62 1E 52 FF 69 00 00 00 00 00 00 00 09 01";
    assert_eq!(all_readings(&report(tasmota(&sml(&[IMPORT, long, POWER])[50..]))), ELECTRICITY);
}

#[test]
fn a_single_entry_is_enough() {
    let frame = frame(POWER);
    assert_eq!(
        (readings(&frame), frame.integrity, codes(&frame)),
        (vec![ELECTRICITY[1].to_owned()], Integrity::Unchecked, vec!["recovered"])
    );
}

#[test]
fn rtl_433s_wrong_lengths_are_allowed_for() {
    let plain = telegram(RECORDS);
    let with_length = |change: i8, bytes: &[u8]| [&[plain[0].wrapping_add_signed(change)], &bytes[1..]].concat();
    let last_crc = [&plain[..], &radio_crc(&plain[10..]).to_be_bytes()].concat();
    for data in [with_length(-2, &last_crc), with_length(2, &plain)] {
        let frame = frame(format!("{{\"model\":\"Wireless-MBus\",\"data\":\"{}\"}}", hex(&data).replace(' ', "")));
        assert_eq!(
            (readings(&frame), codes(&frame)[0], frame.integrity),
            (WATER.map(String::from).to_vec(), "length-adjusted", Integrity::Unchecked)
        );
    }
    let two_short_lines = format!("{0}\n{0}", hex(&plain[..plain.len() - 4]));
    assert_eq!(all_readings(&report(two_short_lines)), [WATER[0]; 2]);
}

#[test]
fn nodes_more_bytes_are_reported_and_not_read_as_data() {
    let bytes = response(&RECORDS.repeat(4));
    let report = report(format!("<Buffer {} ... {} more bytes>", hex(&bytes[..50]), bytes.len() - 50));
    assert_eq!(
        (all_readings(&report), report.verdict().code()),
        (WATER.repeat(3).iter().map(|r| r.to_string()).collect(), "cut-off")
    );
    assert!(report.notes()[0].message(English).contains("leaves out 11 more bytes"));
}

#[test]
fn an_ellipsis_is_a_gap_that_no_value_spans() {
    let whole = hex(&sml(&[IMPORT, &IMPORT.replace("01 08 00", "02 08 00").replace("BC 61", "11 22"), POWER]));
    for gap in ["...", "…", "[...]", "\n...\n"] {
        let frame = frame(whole.replace("11 22", gap));
        assert_eq!(
            (readings(&frame), frame.integrity),
            (ELECTRICITY.map(String::from).to_vec(), Integrity::Unchecked),
            "{gap}"
        );
        assert!(frame.has_note("lossy-dump"));
    }
    assert_eq!(all_readings(&report(hex(&response(RECORDS)).replace("D7", "..."))), [WATER[0]]);
}

#[test]
fn redactions_of_the_wrong_length_are_allowed_for() {
    for redaction in ["xx", "XXXX", "zz zz zz", "?? ?? ?? ?? ?? ??", "** **"] {
        for (input, number, expected) in [
            (sml(&[IMPORT, POWER]), "01 3C 02 9A", ELECTRICITY),
            (response(RECORDS), "42 00 71 20", WATER),
            (telegram(RECORDS), "42 00 71 20", WATER),
        ] {
            let frame = frame(hex(&input).replace(number, redaction));
            assert_eq!(
                (readings(&frame), frame.integrity),
                (expected.map(String::from).to_vec(), Integrity::Unchecked),
                "{redaction}"
            );
            assert!(frame.has_note("length-inferred"), "{redaction}");
        }
    }
}

#[test]
fn a_star_without_offsets_is_a_gap_of_unknown_length() {
    let bytes = response(&format!("{RECORDS} 0F {}", "00 ".repeat(60)));
    let report = report(format!("{}\n{}\n*\n{}", hex(&bytes[..32]), hex(&bytes[32..48]), hex(&bytes[80..])));
    assert_eq!((report.notes()[0].code(), report.frame(0).unwrap().integrity), ("lossy-dump", Integrity::Unchecked));
}

#[test]
fn a_wired_frame_logged_without_its_checksum_is_read_unchecked() {
    let bytes = response(RECORDS);
    let frame = frame(format!("telegram=|{}|", hex(&bytes[..bytes.len() - 2]).replace(' ', "")));
    assert_eq!((readings(&frame), frame.integrity), (WATER.map(String::from).to_vec(), Integrity::Unchecked));
}
