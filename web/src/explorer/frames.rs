//! The list of frames.

use leptos::prelude::*;
use meterlens::{Direction, Frame, Integrity, Severity};
use web_sys::{KeyboardEvent, MouseEvent};

use super::filter::Filter;
use crate::browser::number_at;
use crate::state::State;
use crate::widgets::{Viewport, dynamic, flag, integrity_look, mark, severity_look, span, step};
use crate::words::{language, say, t};

const ROW_HEIGHT: f64 = 46.0;

pub fn pane(state: State) -> AnyView {
    let filter = Filter::new(state);
    let (count, shown_row) =
        (Memo::new(move |_| filter.count()), Memo::new(move |_| filter.row_of(state.frame_index.get())));
    let viewport = Viewport::new(ROW_HEIGHT, count);
    viewport.follow(Memo::new(move |_| {
        shown_row.get().filter(|_| state.picked_frame.get().is_some() || !viewport.is_in_use())
    }));
    let rows = viewport.content(move |visible| {
        let (shown, count, report) = (state.frame_index.get(), count.get(), state.report.read());
        let indices = visible.filter_map(|place| Some((place, filter.frame_at(place)?)));
        indices
            .filter_map(|(place, index)| Some(row(&report.frame(index)?, index, (place + 1, count), index == shown)))
            .collect()
    });
    let pick = move |index: Option<usize>| index.into_iter().for_each(|index| state.pick_frame(index));
    let tally = dynamic(move || match (count.get(), state.report.read().len()) {
        (count, all) if count == all => span("quiet", all.to_string()),
        (count, all) => span("quiet", say!("{count} of {all}", "{count} von {all}")),
    });
    view! {
        <div class="pane">
            <header class="row"><h2>{t("Frames", "Telegramme")}</h2><span id="tally" role="status">{tally}</span></header>
            {filter.controls()}
            <div
                class="frames list"
                role="listbox"
                tabindex="0"
                aria-label=t("Frames", "Telegramme")
                aria-activedescendant=move || shown_row.get().filter(|&row| viewport.shows(row)).map(|_| format!("frame-{}", state.frame_index.get()))
                node_ref=viewport.node
                on:scroll=move |_| viewport.on_scroll()
                on:click=move |event: MouseEvent| pick(number_at(&event, "data-frame"))
                on:keydown=move |event: KeyboardEvent| pick(untrack(|| filter.frame_at(step(&event, shown_row.get(), count.get(), 1)?)))
            >
                {rows}
            </div>
        </div>
    }
    .into_any()
}

fn row(frame: &Frame, index: usize, (place, count): (usize, usize), selected: bool) -> AnyView {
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
        <div class="item" role="option" id=format!("frame-{index}") data-frame=index aria-selected=flag(selected) aria-posinset=place aria-setsize=count>
            {status}
            <span>{span("quiet", format!("{} ", index + 1))}{format!("{arrow}{}", frame.message)}</span>
            {span("quiet small", time)}
            {span("detail quiet small", detail)}
        </div>
    }
    .into_any()
}
