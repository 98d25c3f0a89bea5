//! Any fragment, and the removal of a key from any text.

#![no_main]

use meterlens_export::link::{Link, without_keys};

const KEY: &str = "00112233445566778899AABBCCDDEEFF";

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let text = String::from_utf8_lossy(data);
    if let Some(Ok(link)) = Link::parse(&format!("#v=1&{text}")) {
        assert_eq!(Link::parse(&link.fragment()), Some(Ok(link)));
    }
    let clean = without_keys(&text.replace('K', KEY), &[KEY.parse().unwrap()], &meterlens::Report::default());
    assert!(!clean.contains(KEY), "{clean}");
});
