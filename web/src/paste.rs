//! The box to paste into, and the line that says how it was read.

use meterlens::{ReadAs, Severity};
use web_sys::{ClipboardEvent, HtmlInputElement};

use crate::state::{Notice, State};
use crate::ui::*;
use crate::widgets::{banner, button, group, select, span, verbatim};
use crate::words::{self, language, say, t};
use crate::{browser, loading};

pub fn has_input(state: State) -> bool {
    state.file.read().is_some() || !state.text.read().trim().is_empty()
}

pub fn panel(state: State) -> Html {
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
    let file_line = dynamic(move || {
        let label = state.file.read().as_ref().map(|file| format!("{} ({})", file.name, words::size(file.size)));
        label.map(|label| tag("p").class("padded").child(tag("b").child(label))).into()
    });
    let hint = t(
        "Paste a dump here, or drop a file. It is decoded as you type.",
        "Hier einen Mitschnitt einfügen oder eine Datei ablegen. Dekodiert wird beim Tippen.",
    );
    let text_box = verbatim("textarea", hint, state.text)
        .attr("id", "input")
        .label(t("Meter data", "Zählerdaten"))
        .property("hidden", move || state.file.read().is_some())
        .on("input", move |event| loading::set_text(state, browser::value_of(&event)))
        .on("paste", on_paste);
    let busy = Derived::new(move || state.progress.read().is_some());
    let row = vec![
        dynamic(move || status(state, busy.get())),
        span("end", ""),
        when(move || has_input(state), move || controls(state)),
        tag("input").attrs(&[("id", "file"), ("type", "file"), ("hidden", "")]).on("change", on_file).into(),
        button(t("Open a file", "Datei öffnen"), || browser::element("file").iter().for_each(|input| input.click())),
    ];
    tag("section")
        .class("paste panel")
        .class_while("filled", move || has_input(state))
        .label(t("Input", "Eingabe"))
        .with(vec![text_box.into(), file_line, group("status row", row)])
}

pub fn notice(notice: Notice) -> Html {
    let text = match notice {
        Notice::Unreadable(name) => say!(
            "“{name}” cannot be read. If it is a folder, drop a file from it.",
            "„{name}“ lässt sich nicht lesen. Falls es ein Ordner ist, eine Datei daraus ablegen."
        ),
        Notice::BadLink(error) => error.message(language()),
    };
    banner(Severity::Error, text)
}

fn status(state: State, busy: bool) -> Html {
    if busy {
        let progress = tag("progress")
            .label(t("Reading", "Wird gelesen"))
            .property("value", move || state.progress.get().unwrap_or(1.0));
        return vec![progress.into(), button(t("Cancel", "Abbrechen"), move || loading::cancel(state))].into();
    }
    let summary = move || match has_input(state) {
        true => format!("{} {}", t("Read as:", "Gelesen als:"), state.report.read().summary(language())),
        false => "SML · M-Bus · Wireless M-Bus (OMS) · IEC 62056-21 · DSMR".into(),
    };
    tag("span").attr("id", "read-as").class("quiet").around(dynamic(move || summary().into()))
}

fn controls(state: State) -> Html {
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
    vec![overrule, clear].into()
}
