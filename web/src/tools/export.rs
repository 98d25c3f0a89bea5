//! Saves the report as CSV, JSON or raw bytes, a slice at a time.

use std::ops::Range;

use js_sys::{Array, Uint8Array};
use leptos::prelude::*;
use leptos::task::spawn_local;
use meterlens::internal::JsonParts;
use meterlens::{RawFrame, Report, Severity};
use meterlens_export::csv;

use crate::browser::{download, next_task, now};
use crate::state::State;
use crate::widgets::Banner;
use crate::words::{language, t};

/// A frame's tree is thirty times its size.
const MAX_FRAMES_WITH_FIELDS: usize = 1000;
const FRAMES_AT_ONCE: usize = 20;
const SLICE_MILLIS: f64 = 25.0;

#[derive(Clone, Copy)]
enum Format {
    Csv,
    Json,
    Raw,
}

#[derive(Clone, Copy)]
struct Exporting {
    state: State,
    /// The share of the frames that is written, while an export runs.
    progress: RwSignal<Option<f64>>,
    /// Counts up to stop the export that is running.
    run: StoredValue<u32>,
    has_left_out: RwSignal<bool>,
}

#[component]
pub fn Export() -> impl IntoView {
    let exporting = Exporting {
        state: State::expect(),
        progress: RwSignal::default(),
        run: StoredValue::new(0),
        has_left_out: RwSignal::default(),
    };
    let explanation = t(
        "CSV has one row for each reading, with commas and decimal points. For a German spreadsheet, switch the page to DE first.",
        "CSV hat eine Zeile je Messwert, mit Semikolon und Dezimalkomma. Für eine englische Tabellenkalkulation die Seite zuerst auf EN stellen.",
    );
    let left_out = t(
        "Frames with redacted or missing bytes cannot be saved as raw bytes, and are left out.",
        "Telegramme mit geschwärzten oder fehlenden Bytes lassen sich nicht als Rohbytes speichern und fehlen.",
    );
    let is_busy = move || exporting.progress.read().is_some();
    let button = move |format: Format, name: &'static str| {
        view! { <button on:click=move |_| spawn_local(exporting.save(format))>{name}</button> }
    };
    view! {
        <span class="quiet prose">{explanation}</span>
        <div class="row">
            {button(Format::Csv, "CSV")}
            {button(Format::Json, "JSON")}
            {button(Format::Raw, t("Raw bytes", "Rohbytes"))}
            <Show when=is_busy>
                <progress aria-label=t("Exporting", "Wird exportiert") value=move || exporting.progress.get() />
                <button on:click=move |_| exporting.stop()>{t("Cancel", "Abbrechen")}</button>
            </Show>
        </div>
        <Show when=move || exporting.has_left_out.get()>
            <Banner look=Severity::Warning text=left_out />
        </Show>
    }
}

impl Exporting {
    fn stop(self) {
        *self.run.write_value() += 1;
        self.progress.set(None);
    }

    async fn save(self, format: Format) {
        self.stop();
        self.has_left_out.set(false);
        let language = language();
        match format {
            Format::Csv => {
                let rows = |report: &Report, frames: Range<usize>| {
                    let rows = frames.filter_map(|index| Some(csv::rows(&report.frame(index)?, index, language)));
                    rows.collect::<String>().into_bytes()
                };
                self.write("meterlens.csv", &csv::header(language), rows, "").await;
            }
            Format::Json => {
                let json = self
                    .state
                    .report
                    .with_untracked(|report| JsonParts::new(report, language, report.len() <= MAX_FRAMES_WITH_FIELDS));
                let frames = |report: &Report, frames: Range<usize>| json.frames(report, frames).into_bytes();
                self.write("meterlens.json", json.start(), frames, JsonParts::END).await;
            }
            Format::Raw => {
                let bytes = |report: &Report, frames: Range<usize>| {
                    let frames = &report.raw_frames()[frames];
                    if !frames.iter().all(is_complete) {
                        self.has_left_out.set(true);
                    }
                    frames
                        .iter()
                        .filter(|raw| is_complete(raw))
                        .flat_map(|raw| raw.bytes().as_slice())
                        .copied()
                        .collect()
                };
                self.write("meterlens.bin", "", bytes, "").await;
            }
        }
    }

    async fn write(self, name: &str, start: &str, body: impl Fn(&Report, Range<usize>) -> Vec<u8>, end: &str) {
        let run = self.run.get_value();
        let edition = self.state.edition.get_untracked();
        let count = self.state.report.read_untracked().len();
        // The parts are the browser's, which gives their memory back as WebAssembly cannot.
        let parts = Array::of1(&Uint8Array::from(start.as_bytes()));
        let mut size = start.len();
        let mut slice_start = now();
        for first in (0..count).step_by(FRAMES_AT_ONCE) {
            let part = body(&self.state.report.read_untracked(), first..count.min(first + FRAMES_AT_ONCE));
            size += part.len();
            parts.push(&Uint8Array::from(&part[..]));
            if now() - slice_start < SLICE_MILLIS {
                continue;
            }
            self.progress.set(Some(first as f64 / count as f64));
            next_task().await;
            slice_start = now();
            if self.run.try_get_value() != Some(run) {
                return;
            }
            // Half of one input and half of the next is no export of either.
            if self.state.edition.get_untracked() != edition {
                return self.stop();
            }
        }
        self.progress.set(None);
        parts.push(&end.into());
        if size > 0 {
            download(name, &parts);
        }
    }
}

/// Raw bytes cannot say that a byte is unknown or missing, so a zero would be taken for a value.
fn is_complete(raw: &RawFrame) -> bool {
    let raw = raw.without_password();
    (0..raw.bytes().len()).all(|index| raw.bytes().get(index).is_some() && !raw.bytes().gap_after(index))
}
