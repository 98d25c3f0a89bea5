//! `decode` with several files, and with hex as arguments.

use serde_json::Value;

use crate::{ENCRYPTED, WATER, folder_with, run, run_in, values, water};

fn decode(files: &[(&str, &str)], arguments: &str) -> (i32, String, String) {
    run_in(folder_with(files).path(), format!("decode {arguments}").split(' '), "")
}

fn members(object: &Value) -> Vec<&String> {
    object.as_object().unwrap().keys().collect()
}

#[test]
fn several_files_make_one_document_of_the_same_schema() {
    let files = [("a", WATER), ("empty", ""), ("b", &format!("hello\n{}", water(20710043, 7)))];
    let (status, json, _) = decode(&files, "a b --format json");
    let joint: Value = serde_json::from_str(&json).unwrap();
    let single: Value = serde_json::from_str(&decode(&files, "a --format json").1).unwrap();
    assert_eq!((status, values(&joint)), (0, vec!["12.345", "0.007"]));
    assert_eq!((members(&joint), members(&joint["input"])), (members(&single), members(&single["input"])));
    assert_eq!((&joint["schema"], &joint["frames"][0]), (&single["schema"], &single["frames"][0]));
    assert_eq!((&joint["input"]["bytes"], &joint["input"]["skipped_lines"]), (&54.into(), &1.into()));

    let (status, json, _) = decode(&files, "empty a empty b --format json");
    let joint: Value = serde_json::from_str(&json).unwrap();
    assert_eq!((status, values(&joint).len(), joint["verdict"]["code"].as_str()), (1, 2, Some("no-data")));
    assert!(joint["verdict"]["message"].as_str().unwrap().starts_with("empty: "));
}

#[test]
fn no_frame_is_made_of_two_files() {
    for cut in (3..WATER.len()).step_by(3) {
        let (start, end) = WATER.split_at(cut);
        let (_, json, _) = decode(&[("start", start), ("end", end)], "start end --format json --no-fields");
        let report: Value = serde_json::from_str(&json).unwrap();
        let alone =
            |part: &str| serde_json::from_str::<Value>(&run("decode --format json --no-fields", part).1).unwrap();
        let frames = |report: Value| report["frames"].as_array().unwrap().clone();
        assert_eq!(frames(report), [frames(alone(start)), frames(alone(end))].concat());
    }
}

#[test]
fn an_unreadable_file_is_named_and_loses_no_other() {
    let (status, csv, errors) = decode(&[("a", WATER), ("b", &water(20710043, 7))], "a gone.txt . b --format csv");
    let rows: Vec<&str> = csv.lines().skip(1).collect();
    assert!(status == 2 && errors.contains("cannot read gone.txt") && errors.contains("cannot read .:"), "{errors}");
    assert!(rows.len() == 2 && rows[0].starts_with("1,") && rows[1].starts_with("2,"), "{csv}");
    assert!(rows[0].contains(",12.345,") && rows[1].contains(",0.007,"), "{csv}");
}

#[test]
fn each_file_has_its_own_verdict() {
    let (status, table, _) = decode(&[("a", WATER), ("b", ENCRYPTED)], "a b");
    let (first, second) = table.split_once("==> b <==").unwrap();
    assert!(status == 1 && first.starts_with("==> a <==") && first.contains("All good"), "{table}");
    assert!(second.contains("#2 Wireless M-Bus") && !second.contains("All good"), "{table}");
}

#[test]
fn a_number_is_replaced_alike_in_all_files() {
    let files = [("a", WATER), ("b", &water(20710043, 7)), ("c", &water(20710042, 12_346))];
    let (_, json, _) = decode(&files, "a b c --anonymise --format json");
    let report: Value = serde_json::from_str(&json).unwrap();
    let id = |index: usize| &report["frames"][index]["meter"]["id"];
    assert!(id(0) == id(2) && id(0) != id(1) && !json.contains("2071004"), "{json}");
}

#[test]
fn hex_is_read_however_it_is_typed() {
    let expected = run("decode --format csv", WATER);
    let unbroken = WATER.replace(' ', "");
    for typed in [
        WATER.to_owned(),
        WATER.to_lowercase(),
        WATER.replace(' ', ":"),
        WATER.replace(' ', "-"),
        format!("0x{}", WATER.replace(' ', ", 0x")),
        format!("{} {}", &unbroken[..32], &unbroken[32..]),
        unbroken,
    ] {
        // One of the bytes is a file's name too.
        let folder = folder_with(&[("15", "")]);
        for words in [vec![typed.as_str()], typed.split(' ').collect()] {
            let arguments = ["decode", "--format", "csv"].into_iter().chain(words);
            assert_eq!(run_in(folder.path(), arguments, ""), expected, "{typed}");
        }
    }
    assert!(decode(&[], "10 40 05 45 16").1.contains("SND-NKE"));
    assert_eq!(decode(&[], "E5").0, 0);
}

#[test]
fn a_missing_file_is_not_taken_for_hex() {
    for name in
        ["cafe", "20260115", "2026-01-15", "20710042", "04131234", "1", "a1", "dump", "da39a3ee5e6b4b0d3255bfef"]
    {
        let (status, output, errors) = decode(&[], name);
        assert_eq!((status, output.as_str()), (2, ""), "{name}");
        assert!(errors.contains(&format!("cannot read {name}:")), "{errors}");
    }
}

#[test]
fn files_that_are_named_like_hex_are_files() {
    let files = ["01", "02", "03", "E5"].map(|name| (name, WATER));
    let (status, json, errors) = decode(&files, "01 02 03 04 E5 --format json");
    assert_eq!(values(&serde_json::from_str(&json).unwrap()), ["12.345"; 4]);
    assert!(status == 2 && errors.contains("cannot read 04:"), "{errors}");
}

#[test]
fn mistyped_hex_is_named_and_not_half_read() {
    let (status, output, errors) = decode(&[], &WATER.replace("39 30", "39 3O"));
    assert_eq!((status, output.as_str(), errors.lines().count()), (2, "", 1));
    assert!(errors.contains("3O") && errors.contains("“O” is no hex digit"), "{errors}");
}

#[test]
fn long_inputs_keep_their_order_and_are_numbered_through() {
    let log = |litres: std::ops::Range<u32>| litres.map(|litres| water(20710042, litres) + "\n").collect::<String>();
    let (status, csv, _) = decode(&[("a", &log(0..2500)), ("b", &log(2500..3600))], "a b --format csv");
    let rows: Vec<Vec<&str>> = csv.lines().skip(1).map(|row| row.split(',').collect()).collect();
    assert_eq!((status, rows.len()), (0, 3600));
    for (litres, row) in rows.iter().enumerate() {
        assert_eq!(row[0], (litres + 1).to_string());
        assert_eq!(row[6], format!("{}.{:03}", litres / 1000, litres % 1000));
    }
}
