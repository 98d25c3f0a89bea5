//! Any bytes as a radio frame from its CI field on, with and without CRCs.

#![no_main]

use meterlens_fuzz::compose::{LINK, format_a, hex, radio};
use meterlens_fuzz::{check, short};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let frame = radio(&format!("44 {LINK} {}", short(data)));
    check(format!("{}\n{}", hex(&format_a(&frame)), hex(&frame)));
});
