//! Labelled controls and the boxes that arrange them.

use super::select;
use crate::browser::value_of;
use crate::ui::*;

pub fn group(class: &'static str, children: Vec<Html>) -> Html {
    tag("div").class(class).with(children)
}

pub fn panel(label: &'static str, children: Vec<Html>) -> Html {
    tag("section").class("panel padded stack").label(label).with(children)
}

/// A place whose changes a screen reader says.
pub fn status(id: &'static str, content: Html) -> Html {
    tag("div").attrs(&[("id", id), ("role", "status")]).around(content)
}

pub fn folded(title: &'static str, content: Html) -> Tag {
    tag("details").child(tag("summary").child(title)).child(content)
}

pub fn labelled(class: &'static str, label: &'static str, control: Html) -> Html {
    tag("label").class(class).child(tag("span").child(label)).around(control)
}

/// A control for text that must stay as it is typed.
pub fn verbatim(name: &'static str, hint: &'static str, text: RwSignal<String>) -> Tag {
    tag(name)
        .attrs(&[("autocomplete", "off"), ("autocapitalize", "off"), ("spellcheck", "false"), ("placeholder", hint)])
        .property("value", move || text.get())
}

pub fn text_field(class: &'static str, label: &'static str, hint: &'static str, text: RwSignal<String>) -> Html {
    let input = verbatim("input", hint, text).attr("type", "text").on("input", move |event| text.set(value_of(&event)));
    labelled(class, label, input.into())
}

pub fn choice_field(label: &'static str, choices: Vec<String>, chosen: RwSignal<usize>) -> Html {
    labelled("field", label, select(label, choices, move || chosen.get(), move |index| chosen.set(index)))
}

pub fn switch(label: &'static str, on: RwSignal<bool>) -> Html {
    super::checkbox(label, move || on.get(), move |checked| on.set(checked))
}
