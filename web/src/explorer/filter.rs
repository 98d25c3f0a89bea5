//! Narrows the list of frames to one meter, to problems, or to a search.

use meterlens::{Frame, Integrity, Severity};

use crate::browser::value_of;
use crate::gather::{FRAMES_AT_ONCE, gather};
use crate::state::State;
use crate::ui::*;
use crate::widgets::{group, select};
use crate::words::{language, t};

const ONE_METER: usize = 1;
const PROBLEMS: usize = 2;

#[derive(Clone, Copy)]
pub struct Filter {
    state: State,
    kind: RwSignal<usize>,
    search: RwSignal<String>,
    /// The frames that pass, or `None` if all do.
    passed: RwSignal<Option<Vec<usize>>>,
}

impl Filter {
    pub fn new(state: State) -> Self {
        let filter = Self { state, kind: RwSignal::new(0), search: RwSignal::default(), passed: RwSignal::default() };
        let meter = Derived::new(move || (filter.kind.get() == ONE_METER).then(|| state.picked_meter.get()));
        gather(
            state,
            Box::new(move || drop((filter.kind.get(), filter.search.get(), meter.get()))),
            Box::new(move |from| filter.read_from(from)),
        );
        filter
    }

    fn read_from(self, from: usize) -> usize {
        let (kind, search, report) = (self.kind.get(), comparable(&self.search.read()), self.state.report.read());
        if kind == 0 && search.is_empty() {
            self.passed.maybe_update(|passed| passed.take().is_some());
            return 0;
        }
        let meter = report.meters().get(self.state.picked_meter.get()).copied();
        let passes = |&index: &usize| {
            (kind != ONE_METER || meter.is_some_and(|meter| meter.frames.binary_search(&index).is_ok()))
                && report
                    .frame(index)
                    .is_some_and(|frame| (kind != PROBLEMS || has_problem(&frame)) && mentions(&frame, &search))
        };
        let indices = from..report.len().min(from + FRAMES_AT_ONCE);
        let mut passed = self.passed.write();
        passed.take_if(|_| from == 0);
        passed.get_or_insert_default().extend(indices.clone().filter(passes));
        indices.len()
    }

    pub fn count(self) -> usize {
        self.passed.read().as_ref().map_or_else(|| self.state.report.read().len(), Vec::len)
    }

    pub fn frame_at(self, row: usize) -> Option<usize> {
        self.passed.read().as_ref().map_or(Some(row), |passed| passed.get(row).copied())
    }

    pub fn row_of(self, frame: usize) -> Option<usize> {
        self.passed.read().as_ref().map_or(Some(frame), |passed| passed.binary_search(&frame).ok())
    }

    pub fn controls(self) -> Html {
        let kinds = [t("All", "Alle"), t("This meter", "Dieser Zähler"), t("Problems", "Probleme")];
        let label = t("Search the frames", "Telegramme durchsuchen");
        let kind = select(
            "Filter",
            kinds.map(String::from).into(),
            move || self.kind.get(),
            move |index| self.kind.set(index),
        );
        let search = tag("input")
            .attrs(&[("type", "search"), ("placeholder", t("Search", "Suchen"))])
            .label(label)
            .on("input", move |event| self.search.set(value_of(&event)));
        group("filter", vec![kind, search.into()])
    }
}

fn has_problem(frame: &Frame) -> bool {
    frame.integrity == Integrity::Failed || frame.severity() > Some(Severity::Info)
}

/// Spaces do not count, so that bytes and meter numbers are found however they are grouped.
fn comparable(text: &str) -> String {
    // Latin-1 covers both languages and meters' texts, and needs no tables.
    let lower =
        |letter: char| if let 'A'..='Z' | 'À'..='Þ' = letter { char::from(letter as u8 | 0x20) } else { letter };
    text.chars().filter(|&letter| letter != ' ').map(lower).collect()
}

fn mentions(frame: &Frame, search: &str) -> bool {
    let has = |text: String| comparable(&text).contains(search);
    search.is_empty()
        || has(format!("{}: {}", frame.message, frame.purpose(language())))
        || frame.meter.iter().any(|meter| has(meter.title(language())) || meter.id.clone().is_some_and(has))
        || frame.origin.time.is_some_and(|time| has(time.to_string()))
        || frame.readings.iter().any(|reading| has(reading.name(language()) + &reading.display(language())))
        || frame.notes.iter().any(|note| has(note.message(language())))
        || has(frame.bytes.to_string())
}
