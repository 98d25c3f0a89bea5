//! Frames, readings, structure and bytes, linked both ways.

mod bytes;
mod filter;
mod frames;
mod readings;
mod target;
mod tree;
mod working;

use meterlens::{Integrity, Layer, Severity};
pub use target::Target;

use crate::state::State;
use crate::ui::*;
use crate::widgets::{banner, segments, span};
use crate::words::{language, t};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tab {
    Readings,
    Structure,
}

pub fn panel(state: State) -> Html {
    // What was just selected by keyboard must not stay hidden behind what the mouse rests on.
    effect(move || {
        state.selected.track();
        target::hover(state, None);
    });
    let several = move || state.report.read().len() > 1;
    let panes =
        vec![when(several, move || frames::pane(state)), middle_pane(state), bytes::pane(state), working::bar(state)];
    tag("section")
        .class("explorer panel")
        .class_while("several", several)
        .label(t("Explorer", "Einzelheiten"))
        .with(panes)
}

fn pane(header: Vec<Html>, content: Vec<Html>) -> Html {
    tag("div").class("pane").child(tag("header").class("row").with(header)).with(content)
}

fn middle_pane(state: State) -> Html {
    const TABS: [Tab; 2] = [Tab::Readings, Tab::Structure];
    // A frame with no readings has only its structure to show.
    let tab = Derived::new(move || {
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

    let warning = t(
        "This frame failed its check, so any value in it may be wrong.",
        "Dieses Telegramm hat die Prüfung nicht bestanden; jeder Wert darin kann falsch sein.",
    );
    let list = dynamic(move || {
        let list = if tab.get() == Tab::Readings { readings::list } else { tree::list };
        untrack(|| list(state))
    });
    let warning = when(move || has_failed(state), move || banner(Severity::Error, warning.into()));
    pane(vec![tabs, dynamic(move || purpose().into())], vec![warning, list])
}

fn has_failed(state: State) -> bool {
    state.frame.get().is_some_and(|frame| frame.integrity == Integrity::Failed)
}

fn layer_class(layer: Layer) -> String {
    format!("{}-layer", layer.code())
}
