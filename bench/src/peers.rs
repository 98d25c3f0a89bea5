//! The same work, done by us and by a peer. Only frames that the peer accepts are used.

use std::hint::black_box;

use m_bus_parser::output::{DecodeOptions, OutputFormat, RenderOptions, decode_hex, render_hex};
use meterlens::{Bytes, Decoder, Language, RawFrame, ReadAs, Reader, Scanner};

use crate::best;

fn raw_frames(hex: &str) -> Vec<RawFrame> {
    Reader::new(hex.as_bytes(), ReadAs::Auto).next_batch().unwrap_or_default()
}

pub fn mbus(frames: &[Vec<u8>]) {
    let (decode_options, render_options) = (DecodeOptions::default(), RenderOptions::default());
    let annotate = |hex: &str| render_hex(hex, OutputFormat::Annotated, &render_options);
    let as_hex = frames.iter().map(|frame| Bytes::from(frame.clone()).to_string());
    let texts: Vec<String> =
        as_hex.filter(|hex| decode_hex(hex, &decode_options).is_ok() && annotate(hex).is_ok()).collect();
    let each = |work: &dyn Fn(&str)| texts.iter().for_each(|hex| work(black_box(hex)));
    let row = |name: &str, ours: &dyn Fn(&str), theirs: &dyn Fn(&str)| {
        let [ours, theirs] = best([&|| each(ours), &|| each(theirs)]).map(|seconds| 1e6 * seconds / texts.len() as f64);
        println!("| {name} | {} | {ours:.1} µs | {theirs:.1} µs | {:.1} |", texts.len(), theirs / ours);
    };
    if texts.is_empty() {
        return;
    }
    row(
        "Wired M-Bus, hex to readings",
        &|hex| raw_frames(hex).iter().for_each(|raw| drop(black_box(Decoder::default().decode(raw)))),
        &|hex| drop(black_box(decode_hex(hex, &decode_options))),
    );
    let json = |raw: &RawFrame| Decoder::default().explain(raw, Language::English).to_json(Language::English);
    row(
        "Wired M-Bus, hex to the annotated tree as JSON",
        &|hex| raw_frames(hex).iter().for_each(|raw| drop(black_box(json(raw)))),
        &|hex| drop(black_box(annotate(hex))),
    );
}

pub fn sml(frames: &[Vec<u8>]) {
    let theirs = |bytes: &[u8]| {
        sml_rs::transport::decode(bytes)
            .iter()
            .flatten()
            .filter(|file| black_box(sml_rs::parser::complete::parse(file)).is_ok())
            .count()
    };
    let frames: Vec<&Vec<u8>> = frames.iter().filter(|frame| theirs(frame) == 1).collect();
    let stream: Vec<u8> = frames.iter().copied().flatten().copied().collect();
    let ours = || {
        let (mut scanner, mut decoder) = (Scanner::new(), Decoder::default());
        scanner.push(black_box(&stream));
        scanner.finish();
        assert_eq!(
            std::iter::from_fn(|| Some(black_box(decoder.decode(&scanner.next_frame()?)))).count(),
            frames.len()
        );
    };
    if !frames.is_empty() {
        let [ours, theirs] = best([&ours, &|| assert_eq!(theirs(black_box(&stream)), frames.len())])
            .map(|seconds| stream.len() as f64 / seconds / 1e6);
        println!(
            "| SML, bytes to readings, CRCs checked | {} | {ours:.0} MB/s | {theirs:.0} MB/s | {:.1} |",
            frames.len(),
            ours / theirs
        );
    }
}
