use meterlens::Language::English;

use crate::compose::*;
use crate::inspect::*;

/// The readings of `records`. A known record is put after them, to show that they took the right number of bytes.
#[track_caller]
fn read(records: &str) -> Vec<String> {
    let mut all = readings(&frame(response(&format!("{records} 01 FD 08 07"))));
    assert_eq!(all.pop().unwrap(), "Access number = 7", "after {records}");
    all
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (record, expected) in cases {
        assert_eq!(read(record), [*expected], "{record}");
    }
}

#[test]
fn integers_bcd_and_reals_are_exact() {
    check(&[
        ("01 5B F6", "Flow temperature = -10 °C"),
        ("02 61 9C FF", "Temperature difference = -1.00 K"),
        ("03 13 01 00 01", "Volume = 65.537 m³"),
        ("06 03 00 00 00 00 01 00", "Energy = 4294967.296 kWh"),
        ("07 16 FF FF FF FF FF FF FF 7F", "Volume = 9223372036854775807 m³"),
        ("09 5B 42", "Flow temperature = 42 °C"),
        ("0A 62 25 F0", "Temperature difference = -2.5 K"),
        ("0E 13 12 90 78 56 34 12", "Volume = 123456789.012 m³"),
        ("05 5B 71 3D AC 41", "Flow temperature = 21.53 °C"),
        ("05 2E 00 00 C0 BF", "Power = -1.5 kW"),
        ("01 FD 61 C8", "Cumulation counter = 200"),
        ("00 13", "Volume = no value"),
    ]);
}

#[test]
fn markers_and_error_digits_are_no_numbers() {
    check(&[
        ("3C 2B DD EE BB DD", "Power, during an error = invalid"),
        ("0A 5A 1F 02", "Flow temperature = invalid"),
        ("0C 13 FF FF FF FF", "Volume = not available"),
        ("04 13 FF FF FF FF", "Volume = not available"),
        ("02 5A FF FF", "Flow temperature = -0.1 °C"),
        ("02 5A 00 80", "Flow temperature = invalid"),
        ("05 5B 00 00 C0 7F", "Flow temperature = invalid"),
        ("02 DA 16 01 00", "Flow temperature = invalid"),
    ]);
    assert_eq!(frame(response("3C 2B DD EE BB DD")).readings[0].remark(English).unwrap(), "the meter sent DDBBEEDD");
}

#[test]
fn variable_length_data_has_every_coding() {
    let long = format!("0D 13 F0 {}", "01 ".repeat(16));
    let longest = format!("0D FD 76 F6 {}", "02 ".repeat(64));
    check(&[
        ("0D FD 11 05 6F 6C 6C E4 48", "Customer = Hällo"),
        ("0D 13 C2 34 12", "Volume = 1.234 m³"),
        ("0D 13 D2 34 12", "Volume = -1.234 m³"),
        ("0D 13 E3 01 00 01", "Volume = 65.537 m³"),
        ("0D FD 11 02 01 02", "Customer = 01 02"),
        (&long, &format!("Volume = {}", "01 ".repeat(16).trim())),
        (&longest, &format!("Manufacturer's protocol container = {}", "02 ".repeat(64).trim())),
    ]);
}

#[test]
fn dates_are_never_normalised() {
    check(&[
        ("02 6C FF 2C", "Date = 2023-12-31"),
        ("02 6C 7F CC", "Date = 1999-12-31"),
        ("04 6D 05 2A FF 2C", "Date and time = 2023-12-31 10:05"),
        ("06 6D 1E 05 0A FF 2C 00", "Date and time = 2023-12-31 10:05:30"),
        ("03 6D 1E 05 0A", "Date and time = 10:05:30"),
        ("02 6C FF FF", "Date = not set"),
        ("02 6C 00 00", "Date = not set"),
        ("02 6C FE 22", "Date = invalid"),
        ("04 6D 85 0A FF 2C", "Date and time = invalid"),
        ("02 6C E1 F7", "Date = --07-01"),
    ]);
}

#[test]
fn every_vif_table_is_read() {
    check(&[
        ("02 0E 39 30", "Energy = 12.345 GJ"),
        ("02 22 10 00", "On time = 16 h"),
        ("02 43 10 00", "Flow = 0.0016 m³/min"),
        ("02 6E 10 00", "Heat cost units = 16"),
        ("0C 78 04 03 02 00", "Serial number = 00020304"),
        ("02 FB 00 10 00", "Energy = 1.6 MWh"),
        ("02 FB 1A C7 01", "Relative humidity = 45.5 %"),
        ("02 FB 2E F4 01", "Frequency = 50.0 Hz"),
        ("02 FD 48 FD 08", "Voltage = 230.1 V"),
        ("02 FD 59 E8 03", "Current = 1.000 A"),
        ("02 FD 0A 2D 2C", "Manufacturer = KAM (Kamstrup)"),
        ("01 FD 71 B0", "Radio signal level = -80 dBm"),
        ("01 FD FD 02 18", "Remaining battery life = 24 months"),
        ("01 FF 85 06 09", "Manufacturer-specific value, code 05h, code 06h = 9"),
        ("01 7C 03 68 57 6B 09", "Value = 9 kWh"),
        ("01 7C 03 74 61 62 09", "bat = 9"),
    ]);
    assert_eq!(
        frame(response("02 FD 17 05 00")).readings[0].remark(English).unwrap(),
        "bit 0 (unknown); bit 2 (unknown)"
    );
}

#[test]
fn combinable_vifes_change_the_quantity() {
    check(&[
        ("02 93 3C 10 00", "Volume, backward = 0.016 m³"),
        ("02 93 74 10 00", "Volume = 0.00016 m³"),
        ("02 93 7D 10 00", "Volume = 16 m³"),
        ("02 93 22 10 00", "Volume, as a rate = 0.016 m³/h"),
        ("02 93 28 10 00", "Volume, per pulse on input 0 = 0.016 m³"),
        ("02 BE 48 10 00", "Flow, upper limit = 16 m³/h"),
        ("02 BB 49 10 00", "Flow, number of upper limit violations = 16"),
        ("04 BB 50 10 00 00 00", "Flow, duration of the first lower limit violation = 16 s"),
        ("02 BB 5E 10 00", "Flow, duration of the last upper limit violation = 16 h"),
        ("02 BB 4F FF 2C", "Flow, end of the last upper limit violation = 2023-12-31"),
        ("12 AB 6A FF 2C", "Power, maximum, start of the first occurrence = 2023-12-31"),
        ("02 FD C8 FC 02 FD 08", "Voltage, L2 = 230.1 V"),
        ("02 AB FF 01 10 00", "Power, manufacturer-specific, code 01h = 16 W"),
        ("02 EC 7E FF 2C", "Date, next = 2023-12-31"),
    ]);
}

#[test]
fn an_unknown_code_hides_the_plain_quantity() {
    for record in ["02 93 44 10 00", "02 6F 10 00", "02 FB 40 10 00", "02 93 FC 60 10 00", "02 AB 3D 10 00"] {
        let frame = frame(response(record));
        assert!(
            readings(&frame)[0].starts_with("Unknown value, ") && readings(&frame)[0].ends_with("= 16"),
            "{record}"
        );
        assert_eq!((codes(&frame), frame.headline().len()), (vec!["unknown-code"], 0));
    }
}

#[test]
fn a_plain_text_unit_may_stand_before_or_after_the_vifes() {
    check(&[
        ("02 FC 74 03 48 52 25 C6 11", "Relative humidity = 45.50 %"),
        ("02 FC 03 48 52 25 74 C6 11", "Relative humidity = 45.50 %"),
    ]);
}

#[test]
fn storage_tariff_subunit_and_function_are_said_in_words() {
    check(&[
        ("C2 D2 41 13 10 00", "Volume, tariff 1, subunit 3, stored value 37 = 0.016 m³"),
        ("22 5A 10 00", "Flow temperature, minimum = 1.6 °C"),
        ("C1 8F 8F 8F 8F 8F 8F 8F 8F 8F 0F 16 01", "Volume, stored value 2199023255551 = 1 m³"),
    ]);
}

#[test]
fn a_stored_value_is_paired_with_its_own_date_only() {
    let records = "42 16 01 00  42 6C FF 2C  82 01 16 02 00  C2 01 6C FF FF  C2 01 16 03 00  42 EC 7E 1F 3C";
    let names: Vec<String> = read(records).into_iter().filter(|name| name.starts_with("Volume")).collect();
    assert_eq!(
        names,
        ["Volume on 2023-12-31 = 1 m³", "Volume, stored value 2 = 2 m³", "Volume, stored value 3 = 3 m³"]
    );
    assert_eq!(read("42 16 01 00  42 6C FF 2C  42 6C 1F 3C")[0], "Volume, stored value 1 = 1 m³");
}

#[test]
fn compact_profiles_become_dated_values() {
    let series = |profile: &str| read(&format!("82 04 6C FF 2C  82 04 16 64 00  8D 04 96 {profile}"))[2..].to_vec();
    let dated = |rows: [(&str, u32); 2]| rows.map(|(date, volume)| format!("Volume on {date} = {volume} m³"));
    assert_eq!(series("1F 04 71 FE 05 06"), dated([("2024-01-31", 105), ("2024-02-29", 111)]));
    assert_eq!(series("13 04 71 FE 05 06"), dated([("2023-11-30", 95), ("2023-10-31", 89)]));
    assert_eq!(series("1F 04 B1 01 05 06"), dated([("2024-01-01", 95), ("2024-01-02", 89)]));
    assert_eq!(series("1F 04 E1 06 FE 06"), dated([("2023-12-31 06:00", 98), ("2023-12-31 12:00", 104)]));
    assert_eq!(series("1E 06 22 FE 01 01 02 01"), dated([("2024-03-31", 257), ("2024-06-30", 258)]));
    assert_eq!(series("1F 04 71 FE FF 06")[1], "Volume, change per step on 2024-02-29 = 6 m³");
    assert_eq!(read("8D 04 96 1F 03 71 00 05"), ["Volume, compact profile, change per step, stored value 8 = 5 m³"]);
}

#[test]
fn fillers_are_skipped_and_the_makers_part_is_bytes() {
    let frame = frame(response(&format!("2F 2F {RECORDS} 2F 0F 04 13 01")));
    assert_eq!(readings(&frame), [WATER[0], WATER[1], "Manufacturer data = 04 13 01"]);
}

#[test]
fn a_broken_record_keeps_those_before_it() {
    let too_many = format!("01 {} 00 01", "93 ".repeat(11));
    for broken in ["04 13 01", "84", "04 93", "0D 13 FF 00", "3F 00 00", "01 FC 74 20 41", &"81 ".repeat(12), &too_many]
    {
        let frame = frame(response(&format!("{RECORDS} {broken}")));
        assert_eq!(
            (readings(&frame), codes(&frame)),
            (WATER.map(String::from).to_vec(), vec!["malformed"]),
            "{broken}"
        );
    }
}

#[test]
fn a_redacted_lvar_is_inferred() {
    let frame = frame(hex(&response(&format!("0D FD 11 03 41 42 43 {RECORDS}"))).replace("03 41 42 43", "xx xx xx xx"));
    assert_eq!(readings(&frame), ["Customer = redacted", WATER[0], WATER[1]]);
}

#[test]
fn the_working_names_the_coding() {
    let frame = frame(response("0C 13 45 23 01 00"));
    assert_eq!(frame.readings[0].working(&frame, English), "45 23 01 00 = 12345 (BCD) × 10⁻³ m³ = 12.345 m³");
}

#[test]
fn markers_and_makers_habits_do_not_become_wrong_values() {
    check(&[
        ("04 6D 22 48 41 36", "Date and time = 2026-06-01 08:34"),
        ("04 FC 22 03 68 57 6B 10 00 00 00", "Value, as a rate = 16 kWh/h"),
    ]);
    assert_eq!(read("42 6C 01 01 44 13 05 00 00 00")[1], "Volume, stored value 1 = 0.005 m³");
    let remark = |record: &str| frame(response(record)).readings[0].remark(English);
    assert!(remark("4C 13 00 00 00 80").unwrap().starts_with("doubtful"));
    assert_eq!((remark("4C 13 00 00 01 80"), remark("0C 13 00 00 00 80")), (None, None));
    let diehl = frame(wired("08 01 72 42 00 71 20 A5 11 01 04 01 00 00 00 0A A6 18 12 00"));
    assert_eq!(readings(&diehl), ["Operating time, during an error = 12 h"]);
}

#[test]
fn a_type_m_time_is_not_read_as_another_type() {
    check(&[
        ("0D 6D E2 FF 2C", "Date and time = FF 2C"),
        ("0D 6D E3 01 02 03", "Date and time = 01 02 03"),
        ("0D 6D E4 1E 0A FF 2C", "Date and time = 1E 0A FF 2C"),
        ("0D 6D E6 00 1E 0A FF 2C 00", "Date and time = 00 1E 0A FF 2C 00"),
    ]);
}

#[test]
fn rating_factors_count_in_4096ths() {
    check(&[
        ("02 FB 68 00 18", "Resulting rating factor K = 1.5"),
        ("02 FB 69 00 F0", "Thermal output rating factor Kq = 15"),
        ("02 FB 6A 01 00", "Thermal coupling factor Kc = 0.000244140625"),
        ("02 FB 6E 00 00", "Display scaling factor KD = 0"),
    ]);
    let frame = frame(response("02 FB 69 00 18"));
    assert_eq!(frame.readings[0].working(&frame, English), "00 18 = 6144 × 2⁻¹² = 1.5");
    assert!(frame.readings[0].remark(English).unwrap().starts_with("sent as 6144; some tables"));
}

#[test]
fn a_dife_is_explained_in_both_languages() {
    let report = report(hex(&response("84 52 13 39 30 00 00")));
    let dife = |language| field(&report.explain(0, language).unwrap(), "DIFE").to_owned();
    assert_eq!(dife(meterlens::Language::English), "storage 4, tariff 1, subunit 1");
    assert_eq!(dife(meterlens::Language::German), "Speicherwert 4, Tarif 1, Untereinheit 1");
}
