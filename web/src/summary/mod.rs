//! The answer: which meter it is, what it reads, and what to do if something is wrong.

mod devices;
mod history;
mod key_form;
mod meter_card;

use leptos::prelude::*;
use meterlens::{Integrity, Note, Severity};

use crate::explorer::Target;
use crate::state::State;
use crate::widgets::{integrity_look, mark, severity_look, span, styled_banner, styled_button};
use crate::words::{language, t};

pub fn panel(state: State) -> AnyView {
    let verdict = Memo::new(move |_| state.recent_verdict.get().unwrap_or_else(|| state.report.read().verdict()));
    let banner = move || {
        let verdict = verdict.get();
        let look = if verdict.code() == "good" {
            integrity_look(Integrity::Verified)
        } else {
            severity_look(verdict.severity())
        };
        styled_banner(look, verdict.message(language()))
    };
    // The verdict and the key form say these already.
    let is_said = move |note: &Note| {
        note.code() == "reduced-data-set" && verdict.read().code() == "locked"
            || verdict.read().code() == "refused"
            || key_form::NOTES.contains(&note.code())
    };
    let notes = Memo::new(move |_| {
        let mut notes = state.report.read().notes();
        notes.extend(state.frame.get().iter().flat_map(|frame| frame.notes.clone()));
        notes.retain(|note| !is_said(note));
        notes
    });
    let note_list = move || {
        Some(notes.get()).filter(|notes| !notes.is_empty()).map(|notes| {
        view! { <ul class="notes" aria-label=t("Notes", "Hinweise")>{notes.into_iter().map(|note| note_item(state, &note)).collect_view()}</ul> }
    })
    };
    view! {
        <section class="meter panel padded stack" aria-label=t("Result", "Ergebnis")>
            {meter_card::list(state)}
            <div class="card"><div class="stack">{meter_card::card(state)}</div>{crate::chart::over_frames(state)}</div>
            <div id="verdict" role="status">{banner}</div>
            {key_form::for_shown_meter(state)}
            {note_list}
            {crate::tools::bar(state)}
            {devices::tables(state)}
            {history::section(state)}
        </section>
    }
    .into_any()
}

fn note_item(state: State, note: &Note) -> AnyView {
    let severity = match note.severity() {
        Severity::Info => t("Note", "Hinweis"),
        Severity::Warning => t("Warning", "Warnung"),
        Severity::Error => t("Error", "Fehler"),
    };
    let show = note.span.map(|bytes| {
        styled_button("link", t("Show", "Zeigen"), move || {
            let target = state.frame.get_untracked().and_then(|frame| Target::covering(&frame, bytes));
            target.into_iter().for_each(|target| target.select_and_show(state));
            crate::browser::focus_soon("middle-list");
        })
    });
    let text = span(if note.severity() == Severity::Info { "quiet" } else { "" }, note.message(language()));
    view! { <li data-code=note.code()>{mark(severity_look(note.severity()), severity)}<span>{text}" "{show}</span></li> }.into_any()
}
