//! The box to paste into, and the line that says how it was read. With a result, both shrink to one line.

use leptos::html::Textarea;
use leptos::prelude::*;
use meterlens::{ReadAs, Severity};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Event, InputEvent};

use crate::explorer::{SourceTab, pasted_text};
use crate::state::{Notice, State};
use crate::widgets::{Banner, FileButton, Select, choices};
use crate::words::{self, language, say, t};
use crate::{browser, loading};

const PROTOCOLS: &str = "SML · M-Bus · Wireless M-Bus (OMS) · IEC 62056-21 · DSMR · DLMS · KMP · TIC";

#[component]
pub fn InputPanel() -> impl IntoView {
    let state = State::expect();
    let text_box = NodeRef::<Textarea>::new();
    let on_paste = move |event: ClipboardEvent| {
        let text = event.clipboard_data().and_then(|data| data.get_data("text/plain").ok()).unwrap_or_default();
        if text.len() > loading::MAX_EDITABLE {
            event.prevent_default();
            loading::set_any_text(state, text);
        }
    };
    let on_input = move |event: Event| {
        loading::set_text(state, event_target_value(&event));
        // The box must not shrink under the fingers of someone who types.
        state.is_editing.set(event.dyn_ref().is_some_and(is_keystroke));
    };
    let hint = t(
        "Paste a dump here, or drop a file. It is decoded as you type.",
        "Hier einen Mitschnitt einfügen oder eine Datei ablegen. Dekodiert wird beim Tippen.",
    );
    let file_name = move || {
        let label = state.file.read().as_ref().map(|file| format!("{} ({})", file.name, words::size(file.size)));
        label.map(|label| view! { <p class="file"><b>{label}</b></p> })
    };
    let is_shrunk = move || state.file.read().is_some() || state.has_frames() && !state.is_editing.get();
    // Not `prop:value`, which would lay out a long text anew after each keystroke.
    Effect::new(move || {
        let text = state.text.read();
        if let Some(text_box) = text_box.get().filter(|text_box| text_box.value() != *text) {
            text_box.set_value(&text);
        }
    });
    // The one line that stays should be the first with something in it.
    Effect::new(move || {
        if let Some(text_box) = text_box.get().filter(|_| is_shrunk()) {
            let empty_lines = state.text.read().lines().take_while(|line| line.trim().is_empty()).count();
            request_animation_frame(move || {
                text_box.scroll_to_with_x_and_y(0.0, empty_lines as f64 * f64::from(text_box.client_height()));
            });
        }
    });
    view! {
        <section
            class="paste panel"
            class:filled=move || state.has_input()
            class:shrunk=is_shrunk
            aria-label=t("Input", "Eingabe")
        >
            <textarea
                id="input"
                node_ref=text_box
                aria-label=t("Meter data", "Zählerdaten")
                placeholder=hint
                autocomplete="off"
                autocapitalize="off"
                spellcheck="false"
                hidden=move || state.file.read().is_some()
                on:input=on_input
                on:paste=on_paste
            />
            {file_name}
            <div class="status row">
                <Show when=move || state.progress.read().is_some() fallback=ReadAsLine>
                    <progress aria-label=t("Reading", "Wird gelesen") value=move || state.progress.get() />
                    <button on:click=move |_| loading::cancel(state)>{t("Cancel", "Abbrechen")}</button>
                </Show>
                <span class="end" />
                <Show when=move || state.has_input()>
                    <InputControls text_box />
                </Show>
                <FileButton
                    id="file"
                    label=t("Open a file", "Datei öffnen")
                    on_file=Callback::new(move |file| loading::open(state, file))
                />
            </div>
        </section>
    }
}

fn is_keystroke(event: &InputEvent) -> bool {
    match event.input_type().as_str() {
        "insertText" => event.data().is_some_and(|text| text.chars().count() == 1),
        "insertLineBreak" | "insertCompositionText" | "historyUndo" | "historyRedo" => true,
        other => other.starts_with("delete"),
    }
}

#[component]
pub fn NoticeBanner() -> impl IntoView {
    let state = State::expect();
    move || {
        let text = match state.notice.get()? {
            Notice::Unreadable(name) => say!(
                "“{name}” cannot be read. If it is a folder, drop a file from it.",
                "„{name}“ lässt sich nicht lesen. Falls es ein Ordner ist, eine Datei daraus ablegen."
            ),
            Notice::BadLink(error) => error.message(language()),
        };
        Some(view! { <Banner look=Severity::Error text /> })
    }
}

#[component]
fn ReadAsLine() -> impl IntoView {
    let state = State::expect();
    let summary = move || state.report.read().summary(language());
    let show_skipped = move |_| {
        state.clear_selection();
        state.source_tab.set(SourceTab::Skipped);
        browser::focus_soon("source-list");
    };
    view! {
        <span id="read-as" class="quiet">
            <Show when=move || state.has_input() fallback=|| PROTOCOLS>
                {t("Read as: ", "Gelesen als: ")}
                <Show when=move || state.has_frames() && pasted_text(state, |_| ()).is_some() fallback=move || summary>
                    <button class="link" on:click=show_skipped>{summary}</button>
                </Show>
            </Show>
        </span>
    }
}

#[component]
fn InputControls(text_box: NodeRef<Textarea>) -> impl IntoView {
    let state = State::expect();
    let overrule = Callback::new(move |choice: ReadAs| {
        state.read_as.set(choice);
        state.pick_meter(0);
        loading::decode(state);
    });
    let toggle_editing = move |_| {
        state.is_editing.update(|is_editing| *is_editing = !*is_editing);
        if let Some(text_box) = text_box.get().filter(|_| state.is_editing.get()) {
            let _ = text_box.focus();
        }
    };
    let clear = move |_| {
        // Closing a file brings back the text that was in the box before it.
        let text = if state.file.read().is_some() { state.text.get() } else { String::new() };
        loading::set_text(state, text);
        browser::focus_soon("input");
    };
    let options = choices(ReadAs::ALL.iter().map(|&choice| (choice, choice.name(language()))));
    view! {
        <Select label=t("Read as", "Lesen als") options value=state.read_as on_change=overrule />
        <Show when=move || state.has_frames() && state.file.read().is_none()>
            <button on:click=toggle_editing>
                {move || if state.is_editing.get() { t("Done", "Fertig") } else { t("Edit", "Bearbeiten") }}
            </button>
        </Show>
        <button on:click=clear>{t("Clear", "Leeren")}</button>
    }
}
