//! Labelled controls and the boxes that arrange them.

use leptos::prelude::*;

use super::select;

pub fn group(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn panel(label: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <section class="panel padded stack" aria-label=label>{children}</section> }.into_any()
}

pub fn folded(title: &'static str, content: AnyView) -> AnyView {
    view! { <details><summary>{title}</summary>{content}</details> }.into_any()
}

pub fn labelled(class: &'static str, label: &'static str, control: AnyView) -> AnyView {
    view! { <label class=class><span>{label}</span>{control}</label> }.into_any()
}

pub fn text_field(class: &'static str, label: &'static str, hint: &'static str, text: RwSignal<String>) -> AnyView {
    let input = view! {
        <input type="text" autocomplete="off" spellcheck="false" placeholder=hint prop:value=text on:input=move |event| text.set(event_target_value(&event)) />
    };
    labelled(class, label, input.into_any())
}

pub fn choice_field(label: &'static str, choices: Vec<String>, chosen: RwSignal<usize>) -> AnyView {
    labelled("field", label, select(label, choices, move || chosen.get(), move |index| chosen.set(index)))
}

pub fn switch(label: &'static str, on: RwSignal<bool>) -> AnyView {
    super::checkbox(label, move || on.get(), move |checked| on.set(checked))
}
