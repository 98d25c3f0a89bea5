//! French meters, on the wire and as people paste them.

use meterlens::Language::{English, German};
use meterlens::{Integrity, Report};

use crate::compose::*;
use crate::inspect::*;

const HISTORIC: &[&str] = &[
    "ADCO 021861207142",
    "OPTARIF HC..",
    "ISOUSC 30",
    "HCHC 003412770",
    "HCHP 005120983",
    "PTEC HP..",
    "IINST 003",
    "PAPP 00710",
    "HHPHC A",
    "MOTDETAT 000000",
];
const HISTORIC_NUMBERS: [&str; 5] = [
    "Subscribed current = 30 A",
    "Energy imported, off-peak, tariff 1 = 3412.770 kWh",
    "Energy imported, peak, tariff 2 = 5120.983 kWh",
    "Current = 3 A",
    "Apparent power imported = 710 VA",
];
const STANDARD: &[&str] = &[
    "ADSC\t041876207142",
    "VTIC\t02",
    "DATE\tH240305081502\t",
    "NGTF\t      BASE      ",
    "LTARF\t HEURE  PLEINE  ",
    "EAST\t008533753",
    "EASF01\t003412770",
    "EASD02\t005120983",
    "URMS1\t231",
    "PREF\t09",
    "SINSTS\t00710",
    "SMAXSN-1\tH240304191030\t04870",
    "STGE\t013A4411",
    "DPM1\t 240306060000\t00",
    "MSG1\tPAS DE          MESSAGE         ",
    "PRM\t21460207100042",
];
const STANDARD_NUMBERS: [&str; 7] = [
    "Energy imported = 8533.753 kWh",
    "Energy imported, tariff 1 = 3412.770 kWh",
    "Energy imported, for the distributor, tariff 2 = 5120.983 kWh",
    "Voltage, L1 = 231 V",
    "Subscribed power = 9 kVA",
    "Apparent power imported = 710 VA",
    "Apparent power imported, maximum, yesterday = 4870 VA",
];

fn group(text: &str) -> String {
    let separator = if text.contains('\t') { '\t' } else { ' ' };
    let summed = text.bytes().map(u32::from).sum::<u32>() + if separator == '\t' { 9 } else { 0 };
    format!("{text}{separator}{}", char::from((summed % 64 + 32) as u8))
}

pub fn groups(texts: &[&str]) -> Vec<String> {
    texts.iter().map(|text| group(text)).collect()
}

pub fn wire(groups: &[String]) -> String {
    format!("\x02{}\x03", groups.iter().map(|group| format!("\n{group}\r")).collect::<String>())
}

pub fn samples() -> Vec<Vec<u8>> {
    // Six bits cannot vouch for free text.
    let fixed: Vec<&str> = STANDARD.iter().copied().filter(|text| !text.contains("  ")).collect();
    [HISTORIC, &fixed].map(|texts| wire(&groups(texts)).into_bytes()).into()
}

fn named_numbers(report: &Report) -> Vec<String> {
    let all = report.frames().flat_map(|frame| frame.readings).filter(|reading| reading.number().is_some());
    all.map(|reading| format!("{} = {}", reading.name(English), reading.display(English))).collect()
}

fn headline(report: &Report) -> Vec<String> {
    report.headline(report.meters()[0]).iter().map(|line| line.reading.display(English)).collect()
}

#[test]
fn a_historic_frame_gives_its_indexes_and_its_power() {
    let report = report(wire(&groups(HISTORIC)));
    assert_eq!(named_numbers(&report), HISTORIC_NUMBERS);
    assert_eq!(headline(&report), ["3412.770 kWh", "5120.983 kWh", "710 VA"]);
    assert_eq!(report.verdict().code(), "good");
    let frame = only(report);
    assert_eq!((meter_id(&frame), frame.message, codes(&frame)), ("021861207142", "Historic mode", vec![]));
    assert_eq!(frame.readings[5].display(German), "HP.. (Hauptzeit)");
}

#[test]
fn a_standard_frame_has_horodates_texts_and_a_status() {
    let report = report(wire(&groups(STANDARD)));
    assert_eq!(named_numbers(&report), STANDARD_NUMBERS);
    assert_eq!(headline(&report), ["8533.753 kWh", "710 VA"]);
    let frame = only(report);
    assert_eq!((frame.integrity, frame.message), (Integrity::Verified, "Standard mode"));
    assert_eq!(
        readings(&frame)[2..5],
        ["Date and time = 2024-03-05 08:15:02", "Contract = BASE", "Active tariff = HEURE PLEINE"]
    );
    assert_eq!(frame.readings[11].remark(English).unwrap(), "SMAXSN-1; reached 2024-03-04 19:10:30");
    assert_eq!(
        frame.readings[12].remark(English).unwrap(),
        "breaker closed, dry contact open, terminal cover open, supplier's tariff 2, distributor's tariff 2, \
         today blue, Euridis on and secured, power line locked"
    );
}

#[test]
fn an_unreliable_clock_and_an_impossible_date_are_said() {
    let frame = frame(wire(&groups(&["DATE\te240705081502\t", "EAST\t008533753"])));
    assert!(frame.readings[0].remark(English).unwrap().contains("clock is unreliable"));
    assert_eq!(
        readings(&crate::inspect::frame(wire(&groups(&["DATE\tH240230081502\t"])))),
        ["Date and time = invalid"]
    );
}

#[test]
fn every_way_of_pasting_gives_the_same_verified_values() {
    let squeeze = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let forms: [&dyn Fn(&str) -> String; 9] = [
        &|line| format!("{line}\n"),
        &|line| format!("{line}\n\n"),
        &|line| format!("{}\r\n", line.trim_end()),
        &|line| format!("{}\n", line.replace('\t', "    ")),
        &|line| format!("{}\n", squeeze(line)),
        &|line| format!("{} ", squeeze(line)),
        &|line| format!("> {line}^M\n"),
        &|line| format!("[08:15:02][D][teleinfo:112]: {line}\n"),
        &|line| format!("{line}   <-- celui-ci\n"),
    ];
    for (texts, numbers) in [(HISTORIC, &HISTORIC_NUMBERS[..]), (STANDARD, &STANDARD_NUMBERS)] {
        for form in forms {
            let paste: String = groups(texts).iter().map(|line| form(line)).collect();
            let report = report(format!("Bonjour, voici ma trame :\n{paste}"));
            assert_eq!(named_numbers(&report), numbers, "{paste}");
            let frame = only(report);
            assert_eq!(
                (frame.integrity, frame.readings.len(), codes(&frame)),
                (Integrity::Verified, texts.len(), vec![]),
                "{paste}"
            );
        }
        let wire = wire(&groups(texts));
        for paste in
            [hex(wire.as_bytes()), format!("b'{}'", wire.as_bytes().escape_ascii()), wire.replace('\x02', "<STX>")]
        {
            assert_eq!(named_numbers(&report(&paste)), numbers, "{paste}");
        }
    }
}

#[test]
fn every_check_character_survives_pasting() {
    let mut checks = std::collections::BTreeSet::new();
    for nines in 0..8 {
        for digit in 0..9 {
            let index = format!("{:0>8}{digit}", "9".repeat(nines));
            let line = group(&format!("BASE {index}"));
            checks.insert(line.chars().last());
            for paste in
                [format!("{line}\n{}\n", group("IINST 003")), format!("{}\n{}", group("IINST 003"), line.trim_end())]
            {
                let frame = frame(&paste);
                assert_eq!((frame.integrity, numbers(&report(&paste)).len()), (Integrity::Verified, 2), "{paste}");
            }
        }
    }
    assert_eq!(checks.len(), 64);
}

#[test]
fn a_bad_group_costs_only_itself_and_is_called_damage() {
    for (good, bad) in
        [("005120983", "005120984"), ("005120983", "0051209p3"), ("005120983", "05120983"), ("HCHP", "HC@P")]
    {
        let report = report(wire(&groups(HISTORIC)).replace(good, bad));
        let mut expected = HISTORIC_NUMBERS.to_vec();
        expected.remove(2);
        assert_eq!(named_numbers(&report), expected, "{bad}");
        assert_eq!(report.verdict().code(), "damaged");
        let frame = only(report);
        assert_eq!((frame.integrity, codes(&frame)), (Integrity::Verified, vec!["group-lost"]), "{bad}");
    }
}

#[test]
fn a_number_that_the_poster_hid_is_no_damage() {
    for hidden in [
        "xxxxxxxxxxxx",
        "XXXXXXXX",
        "0218********",
        "123456789012",
        "REDACTED",
        "...",
        "0218...",
        "[removed]",
        "masqué",
    ] {
        let report = report(groups(HISTORIC).join("\n").replace("021861207142", hidden));
        assert_eq!(
            (named_numbers(&report), report.verdict().code()),
            (HISTORIC_NUMBERS.map(String::from).into(), "good"),
            "{hidden}"
        );
        assert_eq!(meter_id(&only(report)), "none");
    }
}

#[test]
fn groups_without_their_checks_are_unchecked() {
    let report = report(HISTORIC.join("\n"));
    assert_eq!(
        (named_numbers(&report), report.verdict().code()),
        (HISTORIC_NUMBERS.map(String::from).into(), "unchecked")
    );
}

#[test]
fn a_paste_that_starts_mid_frame_is_one_meter_and_a_frame_for_each_round() {
    let lines = groups(HISTORIC);
    let report = report([&lines[4..], &lines, &lines[..4]].concat().join("\n"));
    assert_eq!(report.frames().map(|frame| frame.readings.len()).collect::<Vec<_>>(), [6, 10, 4]);
    assert_eq!((report.meters().len(), report.verdict().code()), (1, "good"));
}

#[test]
fn no_cut_of_a_paste_invents_a_number() {
    for (texts, numbers) in [(HISTORIC, &HISTORIC_NUMBERS[..]), (STANDARD, &STANDARD_NUMBERS)] {
        let paste = groups(texts).join("\n");
        for at in 0..paste.len() {
            for part in [&paste[..at], &paste[at..]] {
                let report = report(part);
                assert!(named_numbers(&report).iter().all(|number| numbers.contains(&number.as_str())), "{part}");
                assert_ne!(report.verdict().code(), "damaged", "{part}");
            }
        }
    }
}

#[test]
fn parity_bits_are_taken_off_and_named() {
    let with_parity: Vec<u8> =
        wire(&groups(HISTORIC)).bytes().map(|byte| byte | (byte.count_ones() as u8 & 1) << 7).collect();
    let report = report(hex(&with_parity));
    assert_eq!(
        (named_numbers(&report), report.verdict().code()),
        (HISTORIC_NUMBERS.map(String::from).into(), "wrong-parity")
    );
}

#[test]
fn an_unknown_label_stays_text_and_prose_is_no_frame() {
    let frame = frame(wire(&groups(&["IINST 003", "GAZ 0012345"])));
    assert_eq!(readings(&frame), ["Current = 3 A", "GAZ = 0012345"]);
    assert!(frame.readings[1].number().is_none());
    for prose in [
        "BASE 123456789",
        "Mon option est BASE et PAPP vaut 710 VA.\nDATE 2024",
        "PAPP 710\nIINST 3",
        "{\"PAPP\": 00710}",
    ] {
        assert!(report(prose).is_empty(), "{prose}");
    }
}

#[test]
fn a_damaged_line_feed_costs_nothing() {
    assert_eq!(named_numbers(&report(wire(&groups(HISTORIC)).replace("\nHCHP", "\x0EHCHP"))), HISTORIC_NUMBERS);
}

/// The historic frame with this address, on the wire, and as lines in hex and in text.
fn forms_with_address(address: &str) -> [Vec<u8>; 3] {
    let first = format!("ADCO {address}");
    let groups = groups(&[&[first.as_str()], &HISTORIC[1..]].concat());
    let lines = groups.join("\n");
    [wire(&groups).into(), hex(lines.as_bytes()).into(), lines.into()]
}

#[test]
fn an_address_that_looks_like_a_radio_header_is_an_address() {
    let with_crc = |start: u32| {
        let crc = radio_crc(format!("ADCO {start:05}").as_bytes()).to_be_bytes();
        let digits = str::from_utf8(&crc).ok().filter(|_| crc.iter().all(u8::is_ascii_digit))?;
        Some(format!("{start:05}{digits}07142"))
    };
    for address in (0..100_000).filter_map(with_crc).take(20) {
        for input in forms_with_address(&address) {
            let report = report(input);
            assert_eq!(named_numbers(&report), HISTORIC_NUMBERS, "{address}");
            let frame = only(report);
            assert_eq!((meter_id(&frame), frame.integrity), (address.as_str(), Integrity::Verified));
        }
    }
}

#[test]
fn a_letter_in_the_address_makes_no_radio_frame() {
    for letter in 'a'..='z' {
        for input in forms_with_address(&format!("02186{letter}207142")) {
            let report = report(input);
            assert!(named_numbers(&report).iter().all(|number| HISTORIC_NUMBERS.contains(&number.as_str())));
            assert_eq!(only(report).protocol, meterlens::Protocol::Tic, "{letter}");
        }
    }
}
