//! Whether ten times the input costs ten times the time and memory, also for inputs made to be awkward.

use std::time::Instant;

use meterlens::{Bytes, Options};

const SMALL: usize = 3 << 20;

/// The most memory that the process has held since the last call, in MB. Only Linux says.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    std::fs::write("/proc/self/clear_refs", "5").ok()?;
    Some(
        status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().strip_suffix(" kB")?.parse::<f64>().ok()?
            / 1e3,
    )
}

fn cost(unit: &[u8], len: usize) -> String {
    peak_megabytes();
    let input = unit.repeat(len / unit.len());
    let start = Instant::now();
    std::hint::black_box(meterlens::decode(input, &Options::default()));
    let seconds = start.elapsed().as_secs_f64();
    format!("{seconds:.2} s{}", peak_megabytes().map(|peak| format!(", {peak:.0} MB")).unwrap_or_default())
}

pub fn run(sml_frame: &[u8]) {
    let hex = Bytes::from(sml_frame.to_vec()).to_string();
    let inputs = [
        ("SML as bytes", sml_frame.to_vec()),
        ("SML as one line of hex", format!("{hex} ").into_bytes()),
        ("SML in a log with times", format!("2026-01-15 09:30:00 [D][uart]: {hex}\n").into_bytes()),
        ("Nothing but start sequences", b"1B 1B 1B 1B 01 01 01 01 ".into()),
        ("`*` lines that claim gigabytes", b"00000000 1b 1b 1b 1b 01 01 01 01\n*\nfffffff0 00\n".into()),
    ];
    println!("\n| Input | 3 MiB | 30 MiB |\n|---|---|---|");
    for (name, unit) in inputs.iter().filter(|input| input.1.len() > 1) {
        println!("| {name} | {} | {} |", cost(unit, SMALL), cost(unit, 10 * SMALL));
    }
}
