//! The simulated meters must refuse what real ones refuse, or the other tests prove little.

use meterlens_link::sim::{Kind, Simulator};
use meterlens_link::{Failure, Profile, Request, Settings, Task};

use crate::bench::Bench;

#[test]
fn at_the_wrong_speed_a_meter_is_garbled_or_silent() {
    let mut garbled = Bench::new(Kind::Sml);
    garbled.run_for(Task::Read(Profile::listen(Settings::plain(19_200))), 3000);
    assert!(garbled.report().is_empty() && garbled.recording.aim(3000, Default::default()).bytes > 100);
    assert_eq!(Bench::new(Kind::Mbus).run(Task::Read(Profile::mbus(9600))), Err(Failure::Silence));
    assert_eq!(
        Bench::new(Kind::Mbus).run(Task::Read(Profile::mbus(2400).with_settings(Settings::plain(2400)))),
        Err(Failure::Silence)
    );
}

#[test]
fn without_a_wake_up_a_battery_meter_sleeps() {
    assert_eq!(Bench::new(Kind::OpticalMbus).run(Task::Read(Profile::mbus(2400))), Err(Failure::OnlyEcho));
    assert_eq!(Bench::new(Kind::IecB).run(Task::Read(Profile::iec(true, false))), Err(Failure::Silence));
}

#[test]
fn an_unchanged_fcb_repeats_the_answer() {
    let mut meter = Simulator::new(Kind::Mbus);
    meter.configure(Settings::mbus(2400), 0);
    let answers: Vec<Vec<u8>> = (0..)
        .zip([true, true, false])
        .map(|(second, fcb)| {
            meter.write(Request::data(5, fcb).bytes(), 1000 * second);
            meter.read(1000 * second + 900)
        })
        .collect();
    assert!(!answers[0].is_empty() && answers[0] == answers[1] && answers[1] != answers[2]);
}

#[test]
fn reopening_the_port_too_early_loses_what_was_being_sent() {
    let mut meter = Simulator::new(Kind::IecA);
    meter.configure(Settings::iec(300), 0);
    meter.write(b"/?!\r\n", 0);
    meter.configure(Settings::iec(9600), 100);
    meter.configure(Settings::iec(300), 110);
    assert!(meter.read(10_000).is_empty());
}
