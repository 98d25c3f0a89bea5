//! The list of frames.

use std::ops::Range;

use meterlens::{Direction, Frame, Integrity, Severity};
use web_sys::KeyboardEvent;

use super::filter::Filter;
use crate::browser::number_at;
use crate::state::State;
use crate::ui::*;
use crate::widgets::{Viewport, focusable, integrity_look, mark, severity_look, span, status, step};
use crate::words::{language, say, t};

const ROW_HEIGHT: f64 = 46.0;

pub fn pane(state: State) -> Html {
    let filter = Filter::new(state);
    let (count, shown_row) =
        (Derived::new(move || filter.count()), Derived::new(move || filter.row_of(state.frame_index.get())));
    let viewport = Viewport::new("frame-list", ROW_HEIGHT, count);
    viewport.follow(Derived::new(move || {
        shown_row.get().filter(|_| state.picked_frame.get().is_some() || !viewport.is_in_use())
    }));
    let rows = move |visible: Range<usize>| {
        let (shown, count, report) = (state.frame_index.get(), count.get(), state.report.read());
        let indices = visible.filter_map(|place| Some((place, filter.frame_at(place)?)));
        indices
            .filter_map(|(place, index)| Some(row(&report.frame(index)?, index, (place + 1, count), index == shown)))
            .collect()
    };
    let pick = move |index: Option<usize>| index.into_iter().for_each(|index| state.pick_frame(index));
    let tally = dynamic(move || match (count.get(), state.report.read().len()) {
        (count, all) if count == all => span("quiet", all.to_string()),
        (count, all) => span("quiet", say!("{count} of {all}", "{count} von {all}")),
    });
    let (title, active) = (t("Frames", "Telegramme"), move || shown_row.get().filter(|&row| viewport.shows(row)));
    let on_key =
        move |event: KeyboardEvent| pick(untrack(|| filter.frame_at(step(&event, shown_row.get(), count.get(), 1)?)));
    let list = focusable("frames list", "listbox", title)
        .bind("aria-activedescendant", move || active().map(|_| format!("frame-{}", state.frame_index.get())))
        .on("click", move |event| pick(number_at(&event, "data-frame")))
        .on("keydown", on_key);
    super::pane(
        vec![tag("h2").around(title), status("tally", tally)],
        vec![filter.controls(), viewport.fill(list, Box::new(rows))],
    )
}

fn row(frame: &Frame, index: usize, (place, count): (usize, usize), selected: bool) -> Html {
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
    let name = tag("span").child(span("quiet", format!("{} ", index + 1))).around(format!("{arrow}{}", frame.message));
    tag("div")
        .attrs(&[("class", "item"), ("role", "option"), ("aria-selected", flag(selected))])
        .attr("id", format!("frame-{index}"))
        .number("data-frame", index)
        .number("aria-posinset", place)
        .number("aria-setsize", count)
        .with(vec![status, name, span("quiet small", time), span("detail quiet small", detail)])
}
