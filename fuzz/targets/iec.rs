//! Any text as the lines of a telegram and of a data block.

#![no_main]

use meterlens_fuzz::check;
use meterlens_fuzz::compose::{data_block, dsmr, hex};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text: String = data.iter().take(900).map(|&byte| char::from(byte & 0x7F)).collect();
    check(hex((dsmr(&["1-0:1.8.0(1*kWh)", &text]) + &data_block(&["1.8.0(1*kWh)", &text])).as_bytes()));
});
