//! The readings of the frame that is shown.

use leptos::prelude::*;
use meterlens::{Integrity, Reading, Value};
use web_sys::{KeyboardEvent, MouseEvent};

use super::target::{Target, hover};
use crate::browser::{element, number_at};
use crate::state::State;
use crate::widgets::{flag, number, span, step};
use crate::words::{language, t};

/// Rows differ in height, so a very long list grows as it is scrolled.
const ROWS_AT_ONCE: usize = 80;

pub fn list(state: State) -> AnyView {
    let selected = Memo::new(move |_| state.selected.get()?.reading);
    let hovered = Memo::new(move |_| state.hovered.get()?.reading);
    let scrolled_to = RwSignal::new(0);
    let limit =
        Memo::new(move |_| (selected.get().unwrap_or(0).max(scrolled_to.get()) / ROWS_AT_ONCE + 2) * ROWS_AT_ONCE);
    let rows = move || {
        let frame = state.frame.get()?;
        Some(
            frame
                .readings
                .iter()
                .take(limit.get())
                .enumerate()
                .map(|(index, reading)| row(reading, index, selected, hovered))
                .collect_view(),
        )
    };
    let target = move |index: Option<usize>| Target::of_reading(&*state.frame.get_untracked()?, index?);
    let select =
        move |index: Option<usize>| target(index).into_iter().for_each(|target| state.selected.set(Some(target)));
    Effect::new(move || selected.get().into_iter().for_each(|index| request_animation_frame(move || reveal(index))));
    let count = move || state.frame.get_untracked().map_or(0, |frame| frame.readings.len());
    let on_scroll = move |event| {
        let list = event_target::<web_sys::Element>(&event);
        if list.scroll_top() > f64::from(list.scroll_height() - 2 * list.client_height())
            && limit.get_untracked() < count()
        {
            scrolled_to.set(limit.get_untracked());
        }
    };
    view! {
        <div
            id="middle-list"
            class="readings list"
            class:failed=move || state.frame.get().is_some_and(|frame| frame.integrity == Integrity::Failed)
            role="listbox"
            tabindex="0"
            aria-label=t("Readings", "Messwerte")
            aria-activedescendant=move || selected.get().map(|index| format!("reading-{index}"))
            on:scroll=on_scroll
            on:click=move |event: MouseEvent| select(number_at(&event, "data-reading"))
            on:mousemove=move |event: MouseEvent| hover(state, target(number_at(&event, "data-reading")))
            on:mouseleave=move |_| hover(state, None)
            on:keydown=move |event: KeyboardEvent| select(step(&event, selected.get_untracked(), count(), 1))
        >
            {rows}
        </div>
    }
    .into_any()
}

/// Scrolls the list but not the page, where the user may be looking at the bytes.
fn reveal(index: usize) {
    let Some((list, row)) = element("middle-list").zip(element(&format!("reading-{index}"))) else { return };
    let (outer, inner) = (list.get_bounding_client_rect(), row.get_bounding_client_rect());
    list.set_scroll_top(
        list.scroll_top() + (inner.top() - outer.top()).min(0.0) + (inner.bottom() - outer.bottom()).max(0.0),
    );
}

fn row(reading: &Reading, index: usize, selected: Memo<Option<usize>>, hovered: Memo<Option<usize>>) -> AnyView {
    let (value, unit) = reading.display_parts(language());
    let (class, value) = match reading.value {
        Value::Number(_) => ("value", number(&value)),
        Value::Bytes(_) => ("value bytes", span("", value)),
        Value::None(_) => ("value none", span("", value)),
        _ => ("value", span("", value)),
    };
    let code = reading.obis.as_ref().map(|obis| obis.to_string().trim_end_matches("*255").to_owned());
    let remark_class = if reading.correction.is_some() { "remark small warning" } else { "remark small quiet" };
    view! {
        <div
            class="item"
            class:lit=move || hovered.get() == Some(index)
            role="option"
            id=format!("reading-{index}")
            data-reading=index
            aria-selected=move || flag(selected.get() == Some(index))
        >
            <span>{span("name", reading.name(language()))}" "{code.map(|code| span("code", code))}</span>
            <span class=class>{value}</span>
            {span("unit quiet", unit)}
            {reading.remark(language()).map(|remark| span(remark_class, remark))}
        </div>
    }
    .into_any()
}
