//! Any answers at any times. A conversation never spins, and a recording takes it all.

#![no_main]

use meterlens_link::sim::Kind;
use meterlens_link::{Conversation, Recording, Step, Task};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [kind, task, answers @ ..] = data else { return };
    let profile = Kind::ALL[usize::from(*kind) % Kind::ALL.len()].profile();
    let tasks = [
        Task::Detect,
        Task::Read(profile),
        Task::Alarms(profile),
        Task::ScanPrimary(profile),
        Task::SearchSecondary(profile),
        Task::ListDevices(profile),
    ];
    let mut conversation = Conversation::new(tasks[usize::from(*task) % tasks.len()].clone());
    let (mut recording, mut now) = (Recording::with_capacity(2000), 0);
    // FEh ends an answer, and an empty one lets the deadline pass.
    for answer in answers.split(|&byte| byte == 0xFE).take(200) {
        let wait = (0..20)
            .map(|_| conversation.advance(now))
            .find(|step| matches!(step, Step::WaitUntil(_) | Step::Finished(_)));
        let Step::WaitUntil(deadline) = wait.expect("it spins") else { break };
        assert!(deadline > now);
        now = if answer.is_empty() { deadline } else { now + 20 };
        conversation.receive(answer, now);
        recording.received(answer, now as i64);
        recording.make_room();
    }
    recording.aim(now as i64, meterlens_fuzz::keys());
});
