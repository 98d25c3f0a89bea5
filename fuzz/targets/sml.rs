//! Any bytes as an SML payload, and as the rest of an entry.

#![no_main]

use meterlens_fuzz::compose::{sml, sml_transport, x25};
use meterlens_fuzz::{check, short};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let frame = match data {
        [kind, rest @ ..] if kind % 2 == 0 => sml(&[&format!("77 07 {}", short(rest))]),
        _ => sml_transport(&data[..data.len().min(400)], x25),
    };
    check(frame);
});
