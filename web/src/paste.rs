//! The box to paste into, and the line that says how it was read.

use leptos::prelude::*;
use meterlens::{ReadAs, Severity};
use web_sys::{ClipboardEvent, HtmlInputElement};

use crate::state::{Notice, State};
use crate::widgets::{banner, button, select};
use crate::words::{self, language, say, t};
use crate::{browser, loading};

pub fn has_input(state: State) -> bool {
    state.file.read().is_some() || !state.text.read().trim().is_empty()
}

pub fn panel(state: State) -> AnyView {
    let on_paste = move |event: ClipboardEvent| {
        let Some(data) = event.clipboard_data() else { return };
        let text = data.get_data("text/plain").unwrap_or_default();
        if text.len() > loading::MAX_EDITABLE {
            event.prevent_default();
            loading::set_any_text(state, text);
        }
    };
    let on_file = move |event: web_sys::Event| {
        let input = event_target::<HtmlInputElement>(&event);
        input.files().and_then(|files| files.get(0)).into_iter().for_each(|file| loading::open(state, file));
        // So that choosing the same file again counts as a change.
        input.set_value("");
    };
    let file_line = move || {
        let label = state.file.read().as_ref().map(|file| format!("{} ({})", file.name, words::size(file.size)))?;
        Some(view! { <p class="padded"><b>{label}</b></p> })
    };
    let (busy, filled) = (Memo::new(move |_| state.progress.read().is_some()), Memo::new(move |_| has_input(state)));
    view! {
        <section class="paste panel" class:filled=filled aria-label=t("Input", "Eingabe")>
            <textarea
                id="input"
                aria-label=t("Meter data", "Zählerdaten")
                placeholder=t("Paste a dump here, or drop a file. It is decoded as you type.", "Hier einen Mitschnitt einfügen oder eine Datei ablegen. Dekodiert wird beim Tippen.")
                spellcheck="false"
                autocapitalize="off"
                autocomplete="off"
                hidden=move || state.file.read().is_some()
                prop:value=move || state.text.get()
                on:input=move |event| loading::set_text(state, event_target_value(&event))
                on:paste=on_paste
            ></textarea>
            {file_line}
            <div class="status row">
                {move || status(state, busy.get())}
                <span class="end"></span>
                {move || filled.get().then(|| controls(state))}
                <input id="file" type="file" hidden on:change=on_file />
                {button(t("Open a file", "Datei öffnen"), || browser::element("file").iter().for_each(|input| input.click()))}
            </div>
        </section>
    }
    .into_any()
}

pub fn notice(notice: Notice) -> AnyView {
    let text = match notice {
        Notice::Unreadable(name) => say!(
            "“{name}” cannot be read. If it is a folder, drop a file from it.",
            "„{name}“ lässt sich nicht lesen. Falls es ein Ordner ist, eine Datei daraus ablegen."
        ),
        Notice::BadLink(error) => error.message(language()).into(),
    };
    banner(Severity::Error, text)
}

fn status(state: State, busy: bool) -> AnyView {
    if busy {
        let progress = view! { <progress aria-label=t("Reading", "Wird gelesen") value=move || state.progress.get().unwrap_or(1.0)></progress> };
        return (progress, button(t("Cancel", "Abbrechen"), move || loading::cancel(state))).into_any();
    }
    let summary = move || match has_input(state) {
        true => format!("{} {}", t("Read as:", "Gelesen als:"), state.report.read().summary(language())),
        false => "SML · M-Bus · Wireless M-Bus (OMS) · IEC 62056-21 · DSMR".into(),
    };
    view! { <span id="read-as" class="quiet">{summary}</span> }.into_any()
}

fn controls(state: State) -> AnyView {
    let choices = ReadAs::ALL.iter().map(|choice| choice.name(language()).to_owned()).collect();
    let current = move || ReadAs::ALL.iter().position(|&choice| choice == state.read_as.get()).unwrap_or(0);
    let overrule = select(t("Read as", "Lesen als"), choices, current, move |index| {
        state.read_as.set(ReadAs::ALL[index]);
        state.pick_meter(0);
        loading::decode(state);
    });
    let clear = button(t("Clear", "Leeren"), move || {
        // Closing a file brings back the text that was in the box before it.
        let text = if state.file.read_untracked().is_some() { state.text.get_untracked() } else { String::new() };
        loading::set_text(state, text);
        browser::focus_soon("input");
    });
    (overrule, clear).into_any()
}
