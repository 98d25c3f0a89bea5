//! The readings of the frame that is shown.

use meterlens::{Reading, Value};
use web_sys::{KeyboardEvent, MouseEvent};

use super::target::{Target, hover};
use crate::browser::{element, number_at};
use crate::state::State;
use crate::ui::*;
use crate::widgets::{focusable, number, span, step};
use crate::words::{language, t};

/// Rows differ in height, so a very long list grows as it is scrolled.
const ROWS_AT_ONCE: usize = 80;

pub fn list(state: State) -> Html {
    let selected = Derived::new(move || state.selected.get()?.reading);
    let hovered = Derived::new(move || state.hovered.get()?.reading);
    let scrolled_to = RwSignal::new(0);
    let limit =
        Derived::new(move || (selected.get().unwrap_or(0).max(scrolled_to.get()) / ROWS_AT_ONCE + 2) * ROWS_AT_ONCE);
    let rows = dynamic(move || {
        let Some(frame) = state.frame.get() else { return nothing() };
        let (readings, selected, hovered) = (frame.readings.iter().take(limit.get()), selected.get(), hovered.get());
        let row =
            |(index, reading): (usize, &Reading)| row(reading, index, selected == Some(index), hovered == Some(index));
        readings.enumerate().map(row).collect::<Vec<_>>().into()
    });
    let target = move |index: Option<usize>| Target::of_reading(&*state.frame.get_untracked()?, index?);
    let select =
        move |index: Option<usize>| target(index).into_iter().for_each(|target| state.selected.set(Some(target)));
    effect(move || selected.get().into_iter().for_each(|index| request_animation_frame(move || reveal(index))));
    let count = move || state.frame.get_untracked().map_or(0, |frame| frame.readings.len());
    let on_scroll = move |event: web_sys::Event| {
        let list = event_target::<web_sys::Element>(&event);
        if list.scroll_top() > f64::from(list.scroll_height() - 2 * list.client_height())
            && limit.get_untracked() < count()
        {
            scrolled_to.set(limit.get_untracked());
        }
    };
    focusable("readings list", "listbox", t("Readings", "Messwerte"))
        .attr("id", "middle-list")
        .class_while("failed", move || super::has_failed(state))
        .bind("aria-activedescendant", move || selected.get().map(|index| format!("reading-{index}")))
        .on("scroll", on_scroll)
        .on("click", move |event| select(number_at(&event, "data-reading")))
        .on("mousemove", move |event| hover(state, target(number_at(&event, "data-reading"))))
        .on("mouseleave", move |_: MouseEvent| hover(state, None))
        .on("keydown", move |event: KeyboardEvent| select(step(&event, selected.get_untracked(), count(), 1)))
        .around(rows)
}

/// Scrolls the list but not the page, where the user may be looking at the bytes.
fn reveal(index: usize) {
    let Some((list, row)) = element("middle-list").zip(element(&format!("reading-{index}"))) else { return };
    let (outer, inner) = (list.get_bounding_client_rect(), row.get_bounding_client_rect());
    list.set_scroll_top(
        list.scroll_top() + (inner.top() - outer.top()).min(0.0) + (inner.bottom() - outer.bottom()).max(0.0),
    );
}

fn row(reading: &Reading, index: usize, selected: bool, hovered: bool) -> Html {
    let (value, unit) = reading.display_parts(language());
    let (class, value) = match reading.value {
        Value::Number(_) => ("value", number(&value)),
        Value::Bytes(_) => ("value bytes", span("", value)),
        Value::None(_) => ("value none", span("", value)),
        _ => ("value", span("", value)),
    };
    let code = reading.obis.as_ref().map(|obis| obis.to_string().trim_end_matches("*255").to_owned());
    let remark_class = if reading.correction.is_some() { "remark small warning" } else { "remark small quiet" };
    let cells = vec![
        tag("span")
            .child(span("name", reading.name(language())))
            .child(" ")
            .around(code.map(|code| span("code", code))),
        tag("span").class(class).around(value),
        span("unit quiet", unit),
        reading.remark(language()).map(|remark| span(remark_class, remark)).into(),
    ];
    tag("div")
        .class(if hovered { "item lit" } else { "item" })
        .attrs(&[("role", "option"), ("aria-selected", flag(selected))])
        .attr("id", format!("reading-{index}"))
        .number("data-reading", index)
        .with(cells)
}
