//! The anonymiser, dumps, CSV and configurations, on any frame.

#![no_main]

use meterlens::{Integrity, Language::English};
use meterlens_export::{Source, Target, anonymise, csv, dump};
use meterlens_fuzz::compose::{IMPORT, dsmr, response, sml};
use meterlens_fuzz::{decode, keys, short};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let report = decode(match data {
        [0, rest @ ..] => response(&short(rest)),
        [1, rest @ ..] => sml(&[IMPORT, &format!("77 07 {}", short(rest))]),
        [2, rest @ ..] => dsmr(&["1-3:0.2.8(50)", &String::from_utf8_lossy(rest)]).into_bytes(),
        _ => data[..data.len().min(1200)].to_vec(),
    });
    let verified =
        |report: &meterlens::Report| report.frames().filter(|frame| frame.integrity == Integrity::Verified).count();
    let sound = report.frames().filter(|frame| frame.integrity != Integrity::Failed).count();
    assert!(verified(&anonymise(&report, keys()).report) <= sound);
    for frame in (0..report.len()).filter_map(|index| report.explain(index, English)) {
        drop((dump::commented(&frame, English), csv::rows(&frame, 0, English)));
    }
    for source in report.meters().into_iter().filter_map(|meter| Source::new(&report, meter)) {
        let all: Vec<usize> = source.choices().map(|(index, _)| index).collect();
        Target::ALL.iter().for_each(|&target| drop(source.configure(target, &all, English)));
    }
});
