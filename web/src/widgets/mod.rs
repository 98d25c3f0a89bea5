//! Small views that the page uses in many places. They take boxed closures, so that each is compiled only once.

mod forms;
mod viewport;

use std::rc::Rc;

pub use forms::{choice_field, folded, group, labelled, panel, status, switch, text_field, verbatim};
use meterlens::{Integrity, Severity};
pub use viewport::{Viewport, step};

use crate::browser;
use crate::ui::*;
use crate::words::t;
use web_sys::Event;

type Action<T> = Rc<dyn Fn(T)>;
type Getter<T> = Rc<dyn Fn() -> T>;

/// A button that copies a text, and says whether that worked.
pub fn copy_button(label: &'static str, text: impl Fn() -> String + 'static) -> Html {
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
    vec![
        button(label, copy),
        tag("span").class("quiet").attr("role", "status").around(dynamic(move || answer.get().into())),
    ]
    .into()
}

pub fn button(label: &'static str, act: impl Fn() + 'static) -> Html {
    styled_button("", label, act)
}

pub fn styled_button(class: &'static str, label: impl Into<String>, act: impl Fn() + 'static) -> Html {
    fn inner(class: &'static str, label: String, act: Getter<()>) -> Html {
        tag("button").attr("type", "button").class(class).on("click", move |_: Event| act()).around(label)
    }
    inner(class, label.into(), Rc::new(act))
}

/// A drop-down list whose choices are known by their index.
pub fn select(
    label: &'static str,
    choices: Vec<String>,
    current: impl Fn() -> usize + 'static,
    choose: impl Fn(usize) + 'static,
) -> Html {
    fn inner(label: &'static str, choices: Vec<String>, current: Getter<usize>, choose: Action<usize>) -> Html {
        let option = |(index, name): (usize, String)| {
            let current = current.clone();
            tag("option").number("value", index).property("selected", move || current() == index).around(name)
        };
        let options = choices.into_iter().enumerate().map(option).collect();
        let on_choice = move |event| browser::value_of(&event).parse().into_iter().for_each(|index| choose(index));
        tag("select").label(label).on("change", on_choice).with(options)
    }
    inner(label, choices, Rc::new(current), Rc::new(choose))
}

/// A row of buttons of which one is pressed. Their ids are `id` and their index.
pub fn segments(
    label: &'static str,
    id: &'static str,
    choices: Vec<&'static str>,
    current: impl Fn() -> usize + 'static,
    choose: impl Fn(usize) + 'static,
) -> Html {
    fn inner(
        label: &'static str,
        id: &'static str,
        choices: Vec<&'static str>,
        current: Getter<usize>,
        choose: Action<usize>,
    ) -> Html {
        let segment = |(index, name): (usize, &'static str)| {
            let (current, choose) = (current.clone(), choose.clone());
            tag("button")
                .attr("id", format!("{id}-{index}"))
                .bind("aria-pressed", move || Some(flag(current() == index).into()))
                .on("click", move |_: Event| choose(index))
                .around(name)
        };
        tag("div")
            .class("segments")
            .attr("role", "group")
            .label(label)
            .with(choices.into_iter().enumerate().map(segment).collect())
    }
    inner(label, id, choices, Rc::new(current), Rc::new(choose))
}

pub fn checkbox(label: impl Into<String>, checked: impl Fn() -> bool + 'static, set: impl Fn(bool) + 'static) -> Html {
    fn inner(label: String, checked: Getter<bool>, set: Action<bool>) -> Html {
        let input = tag("input")
            .attr("type", "checkbox")
            .property("checked", move || checked())
            .on("change", move |event: Event| set(event_target_checked(&event)));
        tag("label").class("check").child(input).around(label)
    }
    inner(label.into(), Rc::new(checked), Rc::new(set))
}

pub fn span(class: &'static str, text: impl Into<String>) -> Html {
    fn inner(class: &'static str, text: String) -> Html {
        tag("span").class(class).around(text)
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

pub fn mark((class, sign): (&'static str, &'static str), meaning: &'static str) -> Html {
    tag("span").class(format!("mark {class}")).attrs(&[("role", "img"), ("title", meaning)]).label(meaning).around(sign)
}

pub fn banner(severity: Severity, text: String) -> Html {
    styled_banner(severity_look(severity), text)
}

pub fn styled_banner((class, sign): (&'static str, &'static str), text: String) -> Html {
    let sign = tag("span").class("mark").attr("aria-hidden", "true").child(sign);
    tag("p").class(format!("banner {class}")).child(sign).around(span("", text))
}

/// A number with its thousands set apart.
pub fn number(text: &str) -> Html {
    let sign = usize::from(text.starts_with('-'));
    let whole = text[sign..].bytes().take_while(u8::is_ascii_digit).count();
    let cuts = (1..whole.div_ceil(3)).rev().map(|group| sign + whole - 3 * group);
    let bounds: Vec<usize> = std::iter::once(0).chain(cuts).chain([text.len()]).collect();
    let groups: Vec<Html> = bounds.windows(2).map(|pair| span("", &text[pair[0]..pair[1]])).collect();
    tag("span").class("number").with(groups)
}

/// A table that scrolls when it is long or wide.
pub fn table(label: &'static str, headings: Vec<String>, rows: Vec<Vec<Html>>) -> Html {
    let row = |cells: Vec<Html>| tag("tr").with(cells.into_iter().map(|cell| tag("td").around(cell)).collect());
    let head = tag("tr").with(headings.into_iter().map(|text| tag("th").attr("scope", "col").around(text)).collect());
    let table =
        tag("table").child(tag("thead").child(head)).child(tag("tbody").with(rows.into_iter().map(row).collect()));
    focusable("scrolls", "group", label).around(table)
}

/// A region that takes the keyboard's focus.
pub fn focusable(class: &'static str, role: &'static str, label: &'static str) -> Tag {
    tag("div").class(class).attrs(&[("role", role), ("tabindex", "0")]).label(label)
}
