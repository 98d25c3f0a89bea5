//! Whether ten times the input costs ten times the time and memory, also for inputs made to be awkward.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};
use std::time::Instant;

use meterlens::{Bytes, Options};

const SMALL: usize = 3 << 20;

/// Makes this program measure one input. Each has a process of its own, so that none inherits another's memory.
pub const ONE_INPUT: &str = "--one-input";

/// The most memory that the process has held, in MB. Only Linux says.
fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.trim().strip_suffix(" kB")?;
    Some(kilobytes.parse::<f64>().ok()? / 1e3)
}

/// Prints what it costs to decode standard input.
pub fn one_input() -> io::Result<()> {
    let mut input = Vec::new();
    io::stdin().read_to_end(&mut input)?;
    let start = Instant::now();
    std::hint::black_box(meterlens::decode(input, &Options::default()));
    let seconds = start.elapsed().as_secs_f64();
    print!("{seconds:.2} s{}", peak_megabytes().map(|peak| format!(", {peak:.0} MB")).unwrap_or_default());
    Ok(())
}

fn cost(unit: &[u8], len: usize) -> io::Result<String> {
    let mut child =
        Command::new(std::env::current_exe()?).arg(ONE_INPUT).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    child.stdin.take().ok_or(io::ErrorKind::BrokenPipe)?.write_all(&unit.repeat(len / unit.len()))?;
    let output = child.wait_with_output()?;
    if !output.status.success() {
        return Err(io::Error::other(output.status.to_string()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

pub fn run(sml_frame: &[u8]) -> io::Result<()> {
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
        println!("| {name} | {} | {} |", cost(unit, SMALL)?, cost(unit, 10 * SMALL)?);
    }
    Ok(())
}
