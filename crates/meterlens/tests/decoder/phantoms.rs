//! Prose, source code and random bytes must give no meter and no readings.

use base64::Engine;
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::compose::hex;
use crate::inspect::report;

const WORDS: &[&str] = &[
    "Zähler",
    "habe",
    "ab",
    "da",
    "a",
    "be",
    "add",
    "face",
    "dead",
    "beef",
    "Decade",
    "E5",
    "10",
    "16",
    "44",
    "68",
    "72",
    "77",
    "1B",
    "kWh",
    "8N1",
    "9600",
    "1.8.0",
    "12:30:05",
    "2024-01-02",
    "192.168.1.44",
    "/dev/ttyUSB0",
    "/README",
    "(siehe",
    "oben)",
    "xx",
    "...",
    "!",
    "the",
    "meter",
    "\n",
];
const CODE: &[&str] = &[
    "fn",
    "let",
    "x",
    "=",
    "0x1b",
    "0x68,",
    "0x44,",
    "[16]",
    "f(1)",
    "v1.2(3)",
    "{",
    "}",
    ";",
    "//",
    "/*",
    "*/",
    "'a'",
    "\"\\x01\\n\"",
    "b'",
    "255,",
    "104,",
    "68,",
    "#include",
    "<stdio.h>",
    "/AB",
    "C.1(",
    "deadbeef",
    "0b00011011",
    "\n",
    "\n    ",
];

fn input(kind: usize, rng: &mut TestRng) -> Vec<u8> {
    let len = 1 + rng.next_u32() as usize % 600;
    let mut noise = vec![0; len];
    rng.fill_bytes(&mut noise);
    let pick = |from: &[&str]| {
        noise[..len.div_ceil(4)].iter().map(|&n| from[usize::from(n) % from.len()]).collect::<Vec<_>>().join(" ")
    };
    match kind % 8 {
        0 | 1 => noise,
        2 => hex(&noise).into_bytes(),
        3 => noise.chunks(1 + len % 64).map(|line| hex(line) + "\n").collect::<String>().into_bytes(),
        4 => base64::engine::general_purpose::STANDARD.encode(&noise).into_bytes(),
        5 => noise.chunks(12).map(|row| format!("{row:?}\n")).collect::<String>().into_bytes(),
        6 => pick(WORDS).into_bytes(),
        _ => pick(CODE).into_bytes(),
    }
}

#[test]
fn ten_thousand_random_inputs_give_no_meter_and_no_reading() {
    let seed = std::env::var("PHANTOM_SEED").map_or(7, |seed| seed.parse().unwrap());
    let mut rng = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let (mut phantoms, mut with_frames) = (Vec::new(), 0);
    for kind in 0..10_000 {
        let input = input(kind, &mut rng);
        let report = report(&input);
        with_frames += usize::from(!report.is_empty());
        if report.frames().any(|frame| frame.meter.is_some() || !frame.readings.is_empty()) {
            phantoms.push(format!("{kind}: {:.90}", report.raw_frames()[0].bytes().to_string()));
        }
    }
    println!("{} of 10000 gave a meter or a reading; {with_frames} gave any frame", phantoms.len());
    assert_eq!(phantoms, [""; 0]);
}
