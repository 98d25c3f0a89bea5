//! Any paste, whole and as a stream.

#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    meterlens_fuzz::check(data);
    let mut stream = meterlens::Stream::new(meterlens::ReadAs::Auto);
    for part in data.chunks(1500) {
        stream.push(part);
        stream.pause();
    }
    stream.finish();
});
