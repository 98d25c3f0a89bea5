use meterlens::capture::{HEADER, Happening};
use meterlens::{Keys, Options, decode};
use meterlens_link::sim::Kind;
use meterlens_link::{Recording, Task};

use crate::bench::*;

const DAY: i64 = 86_400;

#[test]
fn a_saved_capture_reopens_to_the_same_frames_and_times() {
    for &kind in Kind::ALL {
        let mut bench = Bench::faulty(kind, Faults { seed: 1, lose: 500, ..Faults::default() });
        bench.run_for(Task::Read(kind.profile()), 12_000);
        let live = bench.report();
        let file = bench.recording.entries().fold(format!("{HEADER}\n"), |file, entry| format!("{file}{entry}\n"));
        for text in [file.clone(), file.replace('\n', "\r\n")] {
            let reopened = decode(&text, &Options::default());
            assert!(!live.is_empty() && reopened.raw_frames() == live.raw_frames(), "{kind:?}");
            assert_eq!(reopened.input().skipped_lines(), 0);
        }
    }
}

#[test]
fn a_day_of_long_frames_fits_with_room_for_the_warning() {
    let mut recording = Recording::default();
    (0..DAY).for_each(|second| recording.received(&[0; 900], 1000 * second));
    assert!(recording.fullness() < 80 && !recording.make_room());
}

#[test]
fn a_full_recording_drops_its_oldest_quarter_and_keeps_its_mode() {
    let mut recording = Recording::with_capacity(100_000);
    recording.add(Happening::StartCul, 0);
    let mut drops = 0;
    for second in 0..2000 {
        recording.received(&[0; 80], 1000 * second);
        let fullness = recording.fullness();
        if recording.make_room() {
            assert_eq!((fullness, recording.fullness()), (100, 75));
            drops += 1;
        }
    }
    assert!(
        drops > 0
            && recording.entries().len() <= 501
            && recording.entries().next().unwrap().happening == Happening::StartCul
    );
}

#[test]
fn the_aim_reflects_the_last_seconds_only() {
    let mut bench = Bench::faulty(Kind::Sml, Faults { seed: 3, lose: 150, ..Faults::default() });
    bench.run_for(Task::Read(Kind::Sml.profile()), 20_000);
    let poor = bench.recording.aim(20_000, Keys::default());
    assert!(poor.good < poor.frames && poor.verdict.unwrap().code() == "damaged");
    let later = bench.recording.aim(60_000, Keys::default());
    assert_eq!((later.bytes, later.frames, later.verdict), (0, 0, None));
}
