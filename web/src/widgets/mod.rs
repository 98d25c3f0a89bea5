//! Small views that the page uses in many places. They take boxed closures, so that each is compiled only once.

mod forms;
mod viewport;

use std::sync::Arc;

pub use forms::{choice_field, folded, group, labelled, panel, switch, text_field};
use leptos::prelude::*;
use meterlens::{Integrity, Severity};
pub use viewport::{Viewport, step};

use crate::browser;
use crate::words::t;

type Action<T> = Arc<dyn Fn(T) + Send + Sync>;
type Getter<T> = Arc<dyn Fn() -> T + Send + Sync>;

pub fn nothing() -> AnyView {
    ().into_any()
}

/// A view that is rendered anew when a signal that it reads changes.
pub fn dynamic(render: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    fn inner(render: Getter<AnyView>) -> AnyView {
        (move || render()).into_any()
    }
    inner(Arc::new(render))
}

/// A view that is rendered once each time that `condition` becomes true.
pub fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    render: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn inner(condition: Getter<bool>, render: Getter<AnyView>) -> AnyView {
        let holds = Memo::new(move |_| condition());
        dynamic(move || if holds.get() { untrack(|| render()) } else { nothing() })
    }
    inner(Arc::new(condition), Arc::new(render))
}

/// A button that copies a text, and says whether that worked.
pub fn copy_button(label: &'static str, text: impl Fn() -> String + Send + Sync + 'static) -> AnyView {
    const SHOWN_MILLIS: i32 = 2500;
    let answer = RwSignal::new("");
    let copy = move || {
        let text = text();
        leptos::task::spawn_local(async move {
            let done = browser::copy(&text).await;
            answer.try_set(if done {
                t("Copied", "Kopiert")
            } else {
                t("The browser refuses to copy.", "Der Browser verweigert das Kopieren.")
            });
            browser::sleep(SHOWN_MILLIS).await;
            answer.try_set("");
        });
    };
    view! { {button(label, copy)}<span class="quiet" role="status">{answer}</span> }.into_any()
}

pub fn button(label: &'static str, act: impl Fn() + Send + Sync + 'static) -> AnyView {
    styled_button("", label, act)
}

pub fn styled_button(class: &'static str, label: impl Into<String>, act: impl Fn() + Send + Sync + 'static) -> AnyView {
    fn inner(class: &'static str, label: String, act: Getter<()>) -> AnyView {
        view! { <button type="button" class=class on:click=move |_| act()>{label}</button> }.into_any()
    }
    inner(class, label.into(), Arc::new(act))
}

/// A drop-down list whose choices are known by their index.
pub fn select(
    label: &'static str,
    choices: Vec<String>,
    current: impl Fn() -> usize + Send + Sync + 'static,
    choose: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn inner(label: &'static str, choices: Vec<String>, current: Getter<usize>, choose: Action<usize>) -> AnyView {
        let option = |(index, name): (usize, String)| {
            let current = current.clone();
            view! { <option value=index prop:selected=move || current() == index>{name}</option> }
        };
        let options = choices.into_iter().enumerate().map(option).collect_view();
        let on_change = move |event| event_target_value(&event).parse().into_iter().for_each(|index| choose(index));
        view! { <select aria-label=label on:change=on_change>{options}</select> }.into_any()
    }
    inner(label, choices, Arc::new(current), Arc::new(choose))
}

/// A row of buttons of which one is pressed. Their ids are `id` and their index.
pub fn segments(
    label: &'static str,
    id: &'static str,
    choices: Vec<&'static str>,
    current: impl Fn() -> usize + Send + Sync + 'static,
    choose: impl Fn(usize) + Send + Sync + 'static,
) -> AnyView {
    fn inner(
        label: &'static str,
        id: &'static str,
        choices: Vec<&'static str>,
        current: Getter<usize>,
        choose: Action<usize>,
    ) -> AnyView {
        let segment = |(index, name): (usize, &'static str)| {
            let (current, choose) = (current.clone(), choose.clone());
            view! { <button id=format!("{id}-{index}") aria-pressed=move || flag(current() == index) on:click=move |_| choose(index)>{name}</button> }
        };
        view! { <div class="segments" role="group" aria-label=label>{choices.into_iter().enumerate().map(segment).collect_view()}</div> }.into_any()
    }
    inner(label, id, choices, Arc::new(current), Arc::new(choose))
}

pub fn checkbox(
    label: impl Into<String>,
    checked: impl Fn() -> bool + Send + Sync + 'static,
    set: impl Fn(bool) + Send + Sync + 'static,
) -> AnyView {
    fn inner(label: String, checked: Getter<bool>, set: Action<bool>) -> AnyView {
        view! {
            <label class="check">
                <input type="checkbox" prop:checked=move || checked() on:change=move |event| set(event_target_checked(&event)) />
                {label}
            </label>
        }
        .into_any()
    }
    inner(label.into(), Arc::new(checked), Arc::new(set))
}

/// The value of an ARIA state.
pub fn flag(on: bool) -> &'static str {
    if on { "true" } else { "false" }
}

pub fn span(class: &'static str, text: impl Into<String>) -> AnyView {
    fn inner(class: &'static str, text: String) -> AnyView {
        view! { <span class=class>{text}</span> }.into_any()
    }
    inner(class, text.into())
}

/// The colour class and the sign that says the same without colour.
pub fn severity_look(severity: Severity) -> (&'static str, &'static str) {
    match severity {
        Severity::Info => ("quiet", "i"),
        Severity::Warning => ("warning", "!"),
        Severity::Error => ("error", "✕"),
    }
}

pub fn integrity_look(integrity: Integrity) -> (&'static str, &'static str) {
    match integrity {
        Integrity::Verified => ("good", "✓"),
        Integrity::Unchecked => ("quiet", "?"),
        Integrity::Failed => ("error", "✕"),
    }
}

pub fn mark((class, sign): (&'static str, &'static str), meaning: &'static str) -> AnyView {
    view! { <span class=format!("mark {class}") role="img" aria-label=meaning title=meaning>{sign}</span> }.into_any()
}

pub fn banner(severity: Severity, text: String) -> AnyView {
    styled_banner(severity_look(severity), text)
}

pub fn styled_banner((class, sign): (&'static str, &'static str), text: String) -> AnyView {
    view! { <p class=format!("banner {class}")><span class="mark" aria-hidden="true">{sign}</span><span>{text}</span></p> }.into_any()
}

/// A number with its thousands set apart.
pub fn number(text: &str) -> AnyView {
    let sign = usize::from(text.starts_with('-'));
    let whole = text[sign..].bytes().take_while(u8::is_ascii_digit).count();
    let cuts = (1..whole.div_ceil(3)).rev().map(|group| sign + whole - 3 * group);
    let bounds: Vec<usize> = std::iter::once(0).chain(cuts).chain([text.len()]).collect();
    let groups: Vec<AnyView> = bounds.windows(2).map(|pair| span("", &text[pair[0]..pair[1]])).collect();
    view! { <span class="number">{groups}</span> }.into_any()
}

/// A table that scrolls when it is long or wide.
pub fn table(label: &'static str, headings: Vec<String>, rows: Vec<Vec<AnyView>>) -> AnyView {
    let row = |cells: Vec<AnyView>| view! { <tr>{cells.into_iter().map(|cell| view! { <td>{cell}</td> }).collect_view()}</tr> };
    view! {
        <div class="scrolls" tabindex="0" role="group" aria-label=label>
            <table>
                <thead><tr>{headings.into_iter().map(|heading| view! { <th scope="col">{heading}</th> }).collect_view()}</tr></thead>
                <tbody>{rows.into_iter().map(row).collect_view()}</tbody>
            </table>
        </div>
    }
    .into_any()
}
