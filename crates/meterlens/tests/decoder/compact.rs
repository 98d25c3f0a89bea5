//! Compact frames with no full frame beside them.

use meterlens::{Integrity, Language::English};

use crate::compose::*;
use crate::inspect::*;

const WATER_METER: [(&str, &str); 3] = [("02 FF 20", "00 00"), ("04 13", "39 30 00 00"), ("44 13", "E8 03 00 00")];
const VALUES: [&str; 3] =
    ["Manufacturer-specific value, code 20h = 0", "Volume = 12.345 m³", "Volume, stored value 1 = 1.000 m³"];

fn crc(text: &str) -> String {
    hex(&radio_crc(&bytes(text)).to_le_bytes())
}

/// From the CI field on. With `is_stale`, the data CRC is that of other values.
fn payload(records: &[(&str, &str)], is_stale: bool) -> String {
    let headers: String = records.iter().map(|record| record.0).collect();
    let values: String = records.iter().map(|record| record.1).collect();
    let full: String = records.iter().flat_map(|record| [record.0, record.1]).collect();
    format!("79 {} {} {values}", crc(&headers), crc(if is_stale { "00" } else { &full }))
}

fn plain(payload: &str) -> String {
    hex(&radio(&format!("44 {LINK} {payload}")))
}

fn with_payload_crc(payload: &str) -> String {
    plain(&format!("8D 20 11 00 00 00 00 {} {payload}", crc(payload)))
}

#[track_caller]
fn assert_unread(input: String) {
    let report = report(input);
    assert_eq!((report.verdict().code(), all_readings(&report).len()), ("format-unknown", 0));
}

#[test]
fn a_listed_format_needs_no_full_frame() {
    for padding in ["", "2F 2F 2F"] {
        let report = report(plain(&(payload(&WATER_METER, false) + padding)));
        assert_eq!(report.verdict().code(), "unchecked");
        let frame = only(report);
        assert_eq!(readings(&frame), VALUES);
        assert!(frame.has_note("format-known"));
    }
}

#[test]
fn a_full_frame_still_comes_first() {
    let full = hex(&telegram("02 FF 20 00 00 04 13 38 30 00 00 44 13 E8 03 00 00"));
    let frame = report(format!("{}\n{full}", plain(&payload(&WATER_METER, false)))).explain(0, English).unwrap();
    assert!(frame.has_note("format-learnt") && !frame.has_note("format-known"));
}

#[test]
fn a_listed_signature_with_another_length_is_another_format() {
    assert_unread(with_payload_crc(&(payload(&WATER_METER, true) + "01 02 03")));
    assert_unread(with_payload_crc(&payload(&[WATER_METER[0], WATER_METER[1], ("44 13", "E8 03")], true)));
}

#[test]
fn a_stale_data_crc_is_forgiven_only_under_a_good_payload_crc() {
    let stale = payload(&WATER_METER, true);
    let covered = frame(with_payload_crc(&stale));
    assert_eq!(readings(&covered), VALUES);
    assert!(covered.has_note("checksum-stale") && covered.integrity != Integrity::Failed);
    assert_eq!(frame(plain(&stale)).integrity, Integrity::Failed);
}

#[test]
fn a_guessed_format_needs_both_crcs() {
    let records = [
        ("03 07", "0C 00 00"),
        ("43 07", "0A 00 00"),
        ("03 15", "7B 00 00"),
        ("42 6C", "FF 2C"),
        ("02 2D", "05 00"),
        ("01 FF 21", "00"),
    ];
    assert_eq!(
        numbers(&report(with_payload_crc(&payload(&records, false)))),
        ["0/0/0 = 120 kWh", "1/0/0 = 100 kWh", "0/0/0 = 12.3 m³", "0/0/0 = 0.5 kW", "0/0/0 = 0"]
    );
    assert_unread(with_payload_crc(&payload(&records, true)));
}

#[test]
fn a_full_frame_that_is_added_later_expands_the_last_one() {
    let records = [("04 13", "39 30 00 00"), ("01 5B", "15"), ("01 67", "16"), ("01 5F", "17")];
    let mut joint = report(plain(&payload(&records, false)));
    assert_eq!(all_readings(&joint), [""; 0]);
    let full = report(plain("78 04 13 3A 30 00 00 01 5B 15 01 67 16 01 5F 17"));
    joint.push(full.raw_frames()[0].clone());
    assert_eq!(numbers(&joint).len(), 8);
    assert_eq!(readings(&joint.frame(0).unwrap())[0], "Volume = 12.345 m³");
    assert_eq!(readings(&joint.frame(1).unwrap())[0], "Volume = 12.346 m³");
}
