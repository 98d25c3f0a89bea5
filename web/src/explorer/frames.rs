//! The list of frames.

use leptos::prelude::*;
use meterlens::{Direction, Frame, Integrity, Severity};
use web_sys::{KeyboardEvent, MouseEvent};

use crate::browser::number_at;
use crate::state::State;
use crate::widgets::{Viewport, flag, integrity_look, mark, severity_look, span, step};
use crate::words::{language, t};

const ROW_HEIGHT: f64 = 46.0;

pub fn pane(state: State) -> AnyView {
    let count = Memo::new(move |_| state.report.read().len());
    let viewport = Viewport::new(ROW_HEIGHT, count);
    let is_wanted = move || state.picked_frame.get().is_some() || !viewport.is_in_use();
    viewport.follow(Memo::new(move |_| Some(state.frame_index.get()).filter(|_| is_wanted())));
    let rows = viewport.content(move |visible| {
        let (shown, count, report) = (state.frame_index.get(), count.get(), state.report.read());
        visible.filter_map(|index| Some(row(&report.frame(index)?, index, count, index == shown))).collect()
    });
    let pick = move |index: Option<usize>| index.into_iter().for_each(|index| state.pick_frame(index));
    view! {
        <div class="pane">
            <header class="row"><h2>{t("Frames", "Telegramme")}</h2>{move || span("quiet", count.get().to_string())}</header>
            <div
                class="frames list"
                role="listbox"
                tabindex="0"
                aria-label=t("Frames", "Telegramme")
                aria-activedescendant=move || viewport.shows(state.frame_index.get()).then(|| format!("frame-{}", state.frame_index.get()))
                node_ref=viewport.node
                on:scroll=move |_| viewport.on_scroll()
                on:click=move |event: MouseEvent| pick(number_at(&event, "data-frame"))
                on:keydown=move |event: KeyboardEvent| pick(step(&event, Some(state.frame_index.get_untracked()), count.get_untracked(), 1))
            >
                {rows}
            </div>
        </div>
    }
    .into_any()
}

fn row(frame: &Frame, index: usize, count: usize, selected: bool) -> AnyView {
    let status = match (frame.integrity, frame.severity()) {
        (Integrity::Verified | Integrity::Unchecked, Some(Severity::Error)) => {
            mark(severity_look(Severity::Warning), t("has a problem", "hat ein Problem"))
        }
        _ if frame.bytes.len() == 1 => span("mark", ""),
        (integrity, _) => mark(integrity_look(integrity), integrity.name(language())),
    };
    let arrow = match frame.origin.direction {
        Some(Direction::Sent) => "→ ",
        Some(Direction::Received) => "← ",
        None => "",
    };
    let values: Vec<String> = frame
        .headline()
        .iter()
        .filter(|reading| reading.quantity != meterlens::Quantity::EnergyExported)
        .take(2)
        .map(|reading| reading.display(language()))
        .collect();
    let detail = if values.is_empty() { frame.purpose(language()) } else { values.join(" · ") };
    // The date is the same from row to row, and the working bar has it.
    let time = frame.origin.time.map(|time| time.to_string()).unwrap_or_default();
    let time = time.rsplit('T').next().and_then(|time| time.split('.').next()).unwrap_or_default().to_owned();
    view! {
        <div class="item" role="option" id=format!("frame-{index}") data-frame=index aria-selected=flag(selected) aria-posinset=index + 1 aria-setsize=count>
            {status}
            <span>{span("quiet", format!("{} ", index + 1))}{format!("{arrow}{}", frame.message)}</span>
            {span("quiet small", time)}
            {span("detail quiet small", detail)}
        </div>
    }
    .into_any()
}
