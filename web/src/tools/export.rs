//! Saves the report as CSV, JSON or raw bytes.

use js_sys::{Array, Uint8Array};
use leptos::task::spawn_local;
use meterlens::{RawFrame, Severity};
use meterlens_export::csv;

use crate::browser::{download, sleep};
use crate::gather::FRAMES_AT_ONCE;
use crate::state::State;
use crate::ui::*;
use crate::widgets::{banner, button, group, span};
use crate::words::{language, t};

/// A frame's tree is thirty times its size.
const MAX_FRAMES_WITH_FIELDS: usize = 1000;

/// Raw bytes cannot say that a byte is unknown or missing, so a zero would be taken for a value.
fn is_complete(raw: &RawFrame) -> bool {
    (0..raw.bytes().len()).all(|index| raw.bytes().get(index).is_some() && !raw.bytes().gap_after(index))
}

/// The parts of a file. They are the browser's, which gives their memory back as WebAssembly cannot.
struct Parts(Array);

impl std::io::Write for Parts {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.push(&Uint8Array::from(bytes));
        Ok(bytes.len())
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

pub fn tool(state: State) -> Html {
    let has_left_out = RwSignal::new(false);
    let raw = move || {
        let report = state.report.read_untracked();
        let parts: Array = report
            .raw_frames()
            .iter()
            .filter(|raw| is_complete(raw))
            .map(|raw| Uint8Array::from(raw.bytes().as_slice()))
            .collect();
        has_left_out.set((parts.length() as usize) < report.len());
        if parts.length() > 0 {
            download("meterlens.bin", &parts);
        }
    };
    let json = move || {
        let report = state.report.read_untracked();
        let mut parts = Parts(Array::new());
        if report.write_json(&mut parts, language(), report.len() <= MAX_FRAMES_WITH_FIELDS).is_ok() {
            download("meterlens.json", &parts.0);
        }
    };
    let explanation = t(
        "CSV has one row for each reading, with commas and decimal points. For a German spreadsheet, switch the page to DE first.",
        "CSV hat eine Zeile je Messwert, mit Semikolon und Dezimalkomma. Für eine englische Tabellenkalkulation die Seite zuerst auf EN stellen.",
    );
    let left_out = t(
        "Frames with redacted or missing bytes cannot be saved as raw bytes, and are left out.",
        "Telegramme mit geschwärzten oder fehlenden Bytes lassen sich nicht als Rohbytes speichern und fehlen.",
    );
    let buttons = vec![
        button("CSV", move || spawn_local(save_csv(state))),
        button("JSON", json),
        button(t("Raw bytes", "Rohbytes"), raw),
    ];
    vec![
        span("quiet prose", explanation),
        group("row", buttons),
        when(move || has_left_out.get(), move || banner(Severity::Warning, left_out.into())),
    ]
    .into()
}

async fn save_csv(state: State) {
    let (language, edition, count) = (language(), state.edition.get_untracked(), state.report.read_untracked().len());
    let parts = Array::of1(&Uint8Array::from(csv::header(language).as_bytes()));
    for first in (0..count).step_by(FRAMES_AT_ONCE) {
        let rows = |index: usize| Some(csv::rows(&state.report.read_untracked().frame(index)?, index, language));
        parts.push(&(first..count.min(first + FRAMES_AT_ONCE)).filter_map(rows).collect::<String>().into());
        sleep(0).await;
    }
    // Half of one input and half of the next is no export of either.
    if state.edition.get_untracked() == edition {
        download("meterlens.csv", &parts);
    }
}
