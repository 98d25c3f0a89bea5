use meterlens::{Integrity, Language, Language::English, Severity};

use crate::compose::*;
use crate::inspect::*;

fn entry(value: &str) -> String {
    format!("77 07 01 00 10 07 00 FF 01 01 62 1B 52 00 {value} 01")
}

#[test]
fn a_transmission_gives_the_meter_and_its_readings() {
    let frame = frame(sml(&[IMPORT, POWER]));
    assert_eq!((frame.message, frame.integrity, codes(&frame)), ("GetList.Res", Integrity::Verified, vec![]));
    assert_eq!(readings(&frame), ELECTRICITY);
    assert_eq!(meter_id(&frame), "1MLL0020710042");
    let meter = frame.meter.as_ref().unwrap();
    assert_eq!(
        (meter.printed_id().unwrap().as_str(), meter.title(English).as_str()),
        ("1 MLL00 2071 0042", "MLL electricity meter")
    );
    assert_eq!(frame.readings[0].obis.as_ref().unwrap().to_string(), "1-0:1.8.0*255");
    assert_eq!(frame.readings[0].working(&frame, English), "65 00 BC 61 4E = 12345678 × 10⁻¹ Wh = 1234.5678 kWh");
    assert_eq!(frame.readings[0].display(Language::German), "1234,5678 kWh");
    assert_eq!(frame.headline().len(), 2);
}

#[test]
fn integers_of_every_width_extend_their_sign_only_if_signed() {
    for (value, watts) in [
        ("52 80", "-128"),
        ("62 80", "128"),
        ("54 FF 3C B0", "-50000"),
        ("64 FF 3C B0", "16727216"),
        ("58 FF FF FF FF FF FF FE", "-2"),
        ("69 FF FF FF FF FF FF FF FF", "18446744073709551615"),
        ("59 80 00 00 00 00 00 00 00", "-9223372036854775808"),
        ("E0 04 01 00", "256"),
    ] {
        assert_eq!(readings(&frame(sml(&[&entry(value)]))), [format!("Power = {watts} W")]);
    }
}

#[test]
fn long_lists_count_items_and_long_strings_count_bytes() {
    let key = format!("77 07 81 81 C7 82 05 FF 01 01 01 01 83 02 {} 01", "A7 ".repeat(48));
    let frame = frame(sml(&[&[key.as_str()][..], &[POWER; 19]].concat()));
    assert_eq!((frame.readings.len(), frame.integrity), (20, Integrity::Verified));
    assert_eq!(readings(&frame)[0], format!("Public key = {}", "A7 ".repeat(48).trim()));
}

#[test]
fn booleans_and_text_are_values() {
    let text = "77 07 01 00 00 02 00 00 01 01 01 01 04 31 2E 30 01";
    let switch = "77 07 00 00 60 03 0A FF 01 01 01 01 42 FF 01";
    assert_eq!(readings(&frame(sml(&[text, switch]))), ["Firmware version = 1.0", "Breaker or valve state = true"]);
}

#[test]
fn escapes_are_removed_at_any_alignment_and_shown_as_a_buffer() {
    for filler in ["01", "62 00", "63 00 00", "64 00 00 00"] {
        let frame = frame(sml(&[&format!("77 07 01 00 10 07 00 FF {filler} 01 62 1B 52 00 65 1B 1B 1B 1B 01")]));
        assert_eq!((readings(&frame), frame.integrity), (vec!["Power = 454761243 W".to_owned()], Integrity::Verified));
        assert_eq!(frame.buffers[0].name, "Unescaped payload");
    }
}

#[test]
fn each_crc_is_checked() {
    let mut wrong_frame_crc = sml(&[IMPORT, POWER]);
    *wrong_frame_crc.last_mut().unwrap() ^= 1;
    let wrong_message_crcs = sml_transport(&sml_payload(SERVER, &[IMPORT, POWER], |_| [0, 0]), x25);
    for input in [wrong_frame_crc, wrong_message_crcs] {
        let frame = frame(input);
        assert_eq!((frame.integrity, codes(&frame)[0]), (Integrity::Failed, "checksum-failed"));
        assert_eq!(readings(&frame), ELECTRICITY);
        assert!(frame.headline().is_empty());
    }
}

#[test]
fn a_padding_count_that_is_not_true_is_noted() {
    let mut input = sml(&[IMPORT]);
    input.truncate(input.len() - 3);
    input.push(7);
    input.extend(x25(&input));
    assert_eq!(codes(&frame(input)), ["malformed"]);
}

#[test]
fn a_capture_may_start_and_end_at_any_byte() {
    let whole = sml(&[IMPORT, POWER]);
    for cut in 1..whole.len() {
        let report = report([&whole[cut..], &whole, &whole[..cut]].concat());
        assert_eq!(report.frames().filter(|frame| frame.integrity == Integrity::Verified).count(), 1, "cut at {cut}");
        assert!(report.frames().all(|frame| frame.severity() <= Some(Severity::Info)), "cut at {cut}");
        assert!(all_readings(&report).iter().all(|reading| ELECTRICITY.contains(&reading.as_str())), "cut at {cut}");
        assert_eq!((report.verdict().code(), report.meters().len()), ("good", 1), "cut at {cut}");
    }
}

#[test]
fn a_payload_without_transport_is_checked_by_its_message_crcs() {
    let frame = frame(sml_payload(SERVER, &[IMPORT, POWER], x25));
    assert_eq!((frame.integrity, codes(&frame)), (Integrity::Verified, vec!["no-transport"]));
    assert_eq!(readings(&frame), ELECTRICITY);
}

#[test]
fn a_lost_byte_costs_its_own_entry_only() {
    let frame = frame(hex(&sml(&[IMPORT, POWER])).replace("BC 61 4E", "BC 4E"));
    assert_eq!((frame.integrity, readings(&frame)), (Integrity::Failed, vec![ELECTRICITY[1].to_owned()]));
}

#[test]
fn times_are_put_in_words() {
    let timed = |time: &str| frame(sml(&[&format!("77 07 01 00 10 07 00 FF 01 {time} 62 1B 52 00 52 01 01")]));
    let taken = |time: &str| timed(time).readings[0].time.map(|time| time.to_string());
    assert_eq!(taken("72 62 02 65 65 E0 79 F0").unwrap(), "2024-02-29T12:34:56Z");
    assert_eq!(taken("72 62 03 73 65 66 82 98 20 53 00 3C 53 00 3C").unwrap(), "2024-07-01T13:50:56+02:00");
    assert_eq!(taken("72 62 01 65 65 E0 79 F0"), None);
    assert_eq!(field(&timed("01"), "actSensorTime"), "running for 1 d 0 h 0 min (a counter, not a date)");
}

#[test]
fn status_words_are_put_in_words() {
    let with_status = |status: &str| frame(sml(&[&IMPORT.replace("65 00 1C 01 04", status)]));
    let words = |status: &str| with_status(status).readings[0].remark(English).unwrap();
    assert_eq!(words("65 00 1C 01 04"), "importing, voltage on L1 L2 L3");
    assert_eq!(words("65 00 04 00 04"), "no load, voltage on L1");
    assert_eq!(words("65 00 0C 2B 04"), "exporting, export on L2, voltage on L1 L2, magnetic influence");
    assert_eq!(words("63 01 03"), "no load, error (EDL status 0103h)");
    assert_eq!(words("62 00"), "no bit set");
    assert_eq!(words("63 01 A2"), "exporting (EDL status 01A2h)");
    assert_eq!(codes(&with_status("65 00 1C 05 04")), ["meter-status"]);
}

#[test]
fn other_server_ids_are_shown_as_they_are() {
    assert_eq!(meter_id(&frame(sml_from("07 32 30 37 31 30 30", &[POWER]))), "207100");
    let older = frame(sml_from("0B 06 4D 4C 4C 01 02 03 04 05 06", &[POWER]));
    assert_eq!(
        (meter_id(&older), older.meter.as_ref().unwrap().manufacturer.unwrap().code()),
        ("064D4C4C010203040506", "MLL")
    );
}

#[test]
fn attention_messages_say_what_the_meter_answers() {
    let frame = frame(sml_transport(&message(&format!("63 FF 01 74 {SERVER} 07 81 81 C7 C7 FE 02 01 01"), x25), x25));
    assert_eq!((frame.message, field(&frame, "attentionNo")), ("Attention.Res", "not authorised"));
    assert_eq!(codes(&frame), ["attention"]);
}

#[test]
fn other_messages_are_named_trees() {
    let request =
        frame(sml_transport(&message(&format!("63 05 00 75 {SERVER} 01 01 71 07 81 81 C7 82 01 FF 01"), x25), x25));
    assert_eq!((request.message, field(&request, "parameterTreePath")), ("GetProcParameter.Req", "list of 1"));
    assert!(request.meter.is_none());
    let unknown = frame(sml_transport(&message("63 0B 01 72 62 07 71 03 68 69", x25), x25));
    assert_eq!((unknown.message, unknown.integrity, codes(&unknown)), ("Unknown message", Integrity::Verified, vec![]));
}

#[test]
fn a_redacted_length_is_inferred_and_checksums_over_it_are_unchecked() {
    let key = format!("77 07 81 81 C7 82 05 FF 01 01 01 01 83 02 {} 01", "A7 ".repeat(48));
    let redacted = hex(&sml(&[&key, IMPORT, POWER]))
        .replace("83 02", "83 xx")
        .replace("A7 A7", "xx xx")
        .replace("01 3C 02 9A", "xx xx xx xx");
    let frame = frame(redacted);
    assert_eq!((frame.integrity, codes(&frame)), (Integrity::Unchecked, vec!["length-inferred", "redacted"]));
    assert_eq!(readings(&frame), ["Public key = redacted", ELECTRICITY[0], ELECTRICITY[1]]);
    assert_eq!(meter_id(&frame), "1MLL00xxxxxxxx");
}

#[test]
fn a_value_is_no_number_if_it_or_its_scaler_or_its_type_is_redacted() {
    for (plain, redacted) in [("BC 61 4E", "BC xx 4E"), ("52 FF 65", "52 xx 65"), ("FF 65 00 BC", "FF xx 00 BC")] {
        let frame = frame(hex(&sml(&[IMPORT, POWER])).replace(plain, redacted));
        assert_eq!(readings(&frame), ["Energy imported = redacted", ELECTRICITY[1]], "{redacted}");
    }
}

#[test]
fn obis_codes_get_plain_names() {
    for (code, name) in [
        ("01 00 02 08 01 FF", "Energy exported, tariff 1"),
        ("01 00 38 07 00 FF", "Power, L2"),
        ("01 00 48 07 00 FF", "Voltage, L3"),
        ("01 00 51 07 04 FF", "Phase angle, I L1 to U L1"),
        ("01 00 01 08 00 61", "Energy imported, last 7 days"),
        ("01 00 06 08 00 FF", "Reactive energy, quadrant II"),
        ("07 00 03 00 00 FF", "Volume"),
        ("01 00 9A 07 00 FF", "OBIS 1-0:154.7.0*255"),
    ] {
        assert_eq!(frame(sml(&[&format!("77 07 {code} 01 01 01 01 52 01 01")])).readings[0].name(English), name);
    }
}

#[test]
fn a_list_shaped_like_a_time_is_no_time_where_energy_belongs() {
    for (code, unit) in [("01 08 00", "62 1E"), ("01 08 00", "01"), ("20 07 00", "62 23")] {
        for choice in ["01", "02"] {
            let entry = format!("77 07 01 00 {code} FF 01 01 {unit} 52 FF 72 62 {choice} 65 00 BC 61 4E 01");
            let reading = report(sml(&[&entry])).frame(0).unwrap().readings.remove(0);
            assert_eq!(reading.display(meterlens::Language::English), format!("72 62 {choice} 65 00 BC 61 4E"));
        }
    }
}
