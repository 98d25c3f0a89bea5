//! The answer: which meter it is, what it reads, and what to do if something is wrong.

mod devices;
mod history;
mod key_form;
mod meter_card;

use meterlens::{Integrity, Note, Severity};

use crate::explorer::Target;
use crate::state::State;
use crate::ui::*;
use crate::widgets::{group, integrity_look, mark, severity_look, span, status, styled_banner, styled_button};
use crate::words::{language, t};

pub fn panel(state: State) -> Html {
    let verdict = Derived::new(move || state.recent_verdict.get().unwrap_or_else(|| state.report.read().verdict()));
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
    let notes = Derived::new(move || {
        let mut notes = state.report.read().notes();
        notes.extend(state.frame.get().iter().flat_map(|frame| frame.notes.clone()));
        notes.retain(|note| !is_said(note));
        notes
    });
    let note_list = dynamic(move || {
        let items: Vec<Html> = notes.read().iter().map(|note| note_item(state, note)).collect();
        (!items.is_empty()).then(|| tag("ul").class("notes").label(t("Notes", "Hinweise")).with(items)).into()
    });
    tag("section").class("meter panel padded stack").label(t("Result", "Ergebnis")).with(vec![
        meter_card::list(state),
        group("card", vec![meter_card::card(state), crate::chart::over_frames(state)]),
        status("verdict", dynamic(banner)),
        key_form::for_shown_meter(state),
        note_list,
        crate::tools::bar(state),
        devices::tables(state),
        history::section(state),
    ])
}

fn note_item(state: State, note: &Note) -> Html {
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
    tag("li")
        .attr("data-code", note.code())
        .child(mark(severity_look(note.severity()), severity))
        .around(tag("span").child(text).child(" ").child(show))
}
