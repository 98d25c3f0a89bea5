//! Frames, readings, structure and bytes, linked both ways.

mod bytes;
mod filter;
mod frames;
mod readings;
mod target;
mod tree;
mod working;

use leptos::prelude::*;
use meterlens::{Integrity, Layer, Severity};
pub use target::Target;

use crate::state::State;
use crate::widgets::{banner, segments, span};
use crate::words::{language, t};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Readings,
    Structure,
}

pub fn panel(state: State) -> AnyView {
    // What was just selected by keyboard must not stay hidden behind what the mouse rests on.
    Effect::new(move || {
        state.selected.track();
        target::hover(state, None);
    });
    let several = Memo::new(move |_| state.report.read().len() > 1);
    view! {
        <section class="explorer panel" class:several=several aria-label=t("Explorer", "Einzelheiten")>
            {move || several.get().then(|| frames::pane(state))}
            {middle_pane(state)}
            {bytes::pane(state)}
            {working::bar(state)}
        </section>
    }
    .into_any()
}

fn middle_pane(state: State) -> AnyView {
    const TABS: [Tab; 2] = [Tab::Readings, Tab::Structure];
    // A frame with no readings has only its structure to show.
    let tab = Memo::new(move |_| {
        if state.frame.get().is_some_and(|frame| frame.readings.is_empty()) { Tab::Structure } else { state.tab.get() }
    });
    let names = vec![t("Readings", "Messwerte"), t("Structure", "Aufbau")];
    let tabs = segments(
        t("View", "Ansicht"),
        "tab",
        names,
        move || tab.get() as usize,
        move |index| state.tab.set(TABS[index]),
    );
    let purpose = move || {
        let frame = state.frame.get()?;
        let checked =
            if frame.bytes.len() > 1 { format!(" · {}", frame.integrity.name(language())) } else { String::new() };
        Some(span("purpose quiet", format!("{}: {}{checked}", frame.message, frame.purpose(language()))))
    };
    let failed = Memo::new(move |_| state.frame.get().is_some_and(|frame| frame.integrity == Integrity::Failed));
    let warning = t(
        "This frame failed its check, so any value in it may be wrong.",
        "Dieses Telegramm hat die Prüfung nicht bestanden; jeder Wert darin kann falsch sein.",
    );
    view! {
        <div class="pane">
            <header class="row">{tabs}{purpose}</header>
            {move || failed.get().then(|| banner(Severity::Error, warning.into()))}
            {move || match tab.get() {
                Tab::Readings => untrack(|| readings::list(state)),
                Tab::Structure => untrack(|| tree::list(state)),
            }}
        </div>
    }
    .into_any()
}

fn layer_class(layer: Layer) -> String {
    format!("{}-layer", layer.code())
}
