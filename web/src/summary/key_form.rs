//! Asks for a meter's key, beside that meter.

use meterlens::{Key, Severity};

use crate::state::State;
use crate::storage::Store;
use crate::ui::*;
use crate::widgets::{button, checkbox, group, severity_look, span, status, styled_button, verbatim};
use crate::words::{language, say, t};
use crate::{browser, examples};

/// The notes that this form shows in place of the list.
pub const NOTES: [&str; 3] = ["key-missing", "key-wrong", "decrypted"];

pub fn for_shown_meter(state: State) -> Html {
    let id = Derived::new(move || {
        state.with_meter(|_, meter| meter.encrypts.then(|| meter.meter.id.clone().unwrap_or_default())).flatten()
    });
    dynamic(move || id.get().map(|id| untrack(|| form(state, id))).into())
}

fn form(state: State, id: String) -> Html {
    let label = say!("Key for meter {id}", "Schlüssel für Zähler {id}");
    let known = state.keys.read().iter().find(|entry| entry.0 == id).map(|entry| entry.1.to_hex());
    let (typed, remember) = (RwSignal::new(known.unwrap_or_default()), RwSignal::new(Store::Keys.get(&id).is_some()));
    let offers_example = id == examples::ENCRYPTED_METER.0 && examples::shows_encrypted_example(state);
    let (id, refused) = (StoredValue::new(id), RwSignal::new(false));

    let store = move |key: Option<Key>| {
        let hex = key.filter(|_| remember.get_untracked()).map(|key| key.to_hex());
        refused.set(!Store::Keys.set(&id.read_value(), hex.as_deref()) && hex.is_some());
    };
    let enter = move |text: String| {
        let key = text.parse::<Key>().ok();
        // A remembered key must survive a slip of the finger, so only another key or "Forget" replaces it.
        if key.is_some() {
            store(key);
        }
        typed.set(text);
        let before = state.keys.get_untracked();
        let others = before.iter().filter(|entry| entry.0 != *id.read_value()).cloned();
        let keys: Vec<(String, Key)> = others.chain(key.map(|key| (id.get_value(), key))).collect();
        if keys != before {
            state.keys.set(keys);
            state.clear_selection();
        }
    };
    let forget = move || {
        remember.set(false);
        store(None);
        enter(String::new());
        browser::focus_soon("key");
    };
    let answer = move || match typed.read().parse::<Key>() {
        _ if refused.get() => span(
            "error",
            t(
                "This browser does not allow the key to be stored.",
                "Dieser Browser erlaubt nicht, den Schlüssel zu speichern.",
            ),
        ),
        Err(error) if !typed.read().trim().is_empty() => span("warning", error.message(language())),
        _ => outcome(state),
    };
    let input = verbatim("input", t("32 hex digits", "32 Hex-Ziffern"), typed)
        .attrs(&[("id", "key"), ("type", "text"), ("aria-describedby", "key-answer")])
        .on("input", move |event| enter(browser::value_of(&event)));
    let set_remember = move |on: bool| {
        remember.set(on);
        store(typed.read_untracked().parse().ok());
    };
    let example = t("Use the example's key", "Schlüssel des Beispiels verwenden");
    let row = vec![
        input.into(),
        checkbox(t("Remember in this browser", "In diesem Browser merken"), move || remember.get(), set_remember),
        when(move || !typed.read().is_empty() || remember.get(), move || button(t("Forget", "Vergessen"), forget)),
        when(
            move || offers_example && typed.read().is_empty(),
            move || styled_button("link", example, move || enter(examples::ENCRYPTED_METER.1.into())),
        ),
    ];
    let label = tag("label").attr("for", "key").around(tag("b").child(label));
    group("key stack", vec![label, group("row", row), status("key-answer", dynamic(answer))])
}

/// What the key did to the frame that is shown, or else to the meter's best.
fn outcome(state: State) -> Html {
    let about_key = |notes: &[meterlens::Note]| notes.iter().find(|note| NOTES.contains(&note.code())).cloned();
    let shown = state.frame.get().and_then(|frame| about_key(&frame.notes));
    let Some(note) =
        shown.or_else(|| state.with_meter(|report, meter| about_key(&report.frame(meter.best_frame)?.notes))?)
    else {
        return nothing();
    };
    let class = match note.code() {
        "decrypted" => "good",
        "key-missing" => "quiet",
        _ => severity_look(Severity::Error).0,
    };
    span(class, note.message(language()))
}
