//! Inputs that are made to hurt. A quadratic step would keep these from finishing; `cargo xtask bench` has the timings.

use meterlens::limits::{MAX_FRAME_BYTES, MAX_FRAMES, MAX_INPUT_BYTES, MAX_NESTING};
use meterlens::{Language::English, Scanner};

use crate::compose::*;
use crate::inspect::*;

#[test]
fn an_input_over_the_size_limit_is_refused() {
    let report = report(vec![0; MAX_INPUT_BYTES + 1]);
    assert_eq!(
        (report.verdict().code(), report.notes()[0].code(), report.succeeded()),
        ("refused", "too-large", false)
    );
    assert!(report.verdict().message(English).contains("256 MiB"));
}

#[test]
fn frames_past_the_limit_are_refused() {
    let report = report(bytes("10 40 01 41 16").repeat(MAX_FRAMES + 1));
    assert_eq!((report.len(), report.notes()[0].code()), (MAX_FRAMES, "too-large"));
}

#[test]
fn lists_nested_past_the_limit_are_refused() {
    let nested =
        |depth: usize| frame(sml_transport(&message(&format!("63 0B 01 {} 01", "71 ".repeat(depth)), x25), x25));
    assert!(nested(MAX_NESTING).notes.is_empty());
    assert!(nested(20_000).notes[0].message(English).contains("more than 16 levels"));
    assert!(
        frame(wired(&format!("08 01 {}", "8C 00 00 ".repeat(80)))).notes[0]
            .message(English)
            .contains("more than 16 levels")
    );
}

#[test]
fn dumps_of_dumps_past_the_limit_are_refused() {
    use base64::Engine;
    let nested = |depth: usize| {
        (0..depth).fold("1040014116".to_owned(), |text, _| base64::engine::general_purpose::STANDARD.encode(text))
    };
    assert_eq!(report(nested(MAX_NESTING)).len(), 1);
    assert_eq!(report(nested(MAX_NESTING + 2)).verdict().code(), "refused");
}

#[test]
fn a_star_that_claims_gigabytes_is_capped() {
    let row = |offset: u64| format!("{offset:012x}  {}\n", "00 ".repeat(16));
    let report = report((0..200).map(|index| format!("{}*\n", row(index << 32))).collect::<String>() + &row(200 << 32));
    assert_eq!((report.notes()[0].code(), report.input().bytes()), ("too-large", 201 * 16));
}

#[test]
fn floods_of_beginnings_give_no_readings() {
    for unit in [
        "1B 1B 1B 1B 01 01 01 01",
        "1B",
        "68",
        "68 FF FF 68 08",
        "76 01 62 00 62 00 72 62 01 7F",
        "77 07",
        "2F 41 42 43 35",
        "C0 09 20",
        "7E A7 FF",
    ] {
        let flood = bytes(unit).repeat(200_000 / bytes(unit).len());
        assert_eq!(all_readings(&report(&flood)), [""; 0], "{unit}");
    }
}

#[test]
fn one_huge_line_of_anything_is_read() {
    for unit in ["(", "0", "xx ", "\\", "<", "1.8.0(1)", "* ", "[b]", "ab:", "'"] {
        assert!(report(unit.repeat(150_000 / unit.len())).meters().is_empty(), "{unit}");
    }
}

#[test]
fn a_frame_that_never_ends_is_given_up() {
    let mut scanner = Scanner::new();
    scanner.push(&sml(&[IMPORT])[..40]);
    let given_up = (0..2 * MAX_FRAME_BYTES).find_map(|_| {
        scanner.push(&[0x55]);
        scanner.next_frame()
    });
    assert!(given_up.unwrap().bytes().len() <= MAX_FRAME_BYTES);
}
