//! Any bytes as a wired frame from its C field on, and as records.

#![no_main]

use meterlens_fuzz::compose::{response, wired};
use meterlens_fuzz::{check, short};

libfuzzer_sys::fuzz_target!(|data: &[u8]| check(
    [wired(&format!("08 01 {}", short(data))), wired(&short(data)), response(&short(data))].concat()
));
