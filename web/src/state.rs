//! What the page knows. It outlives the views, which a change of language or mode renders anew.

use std::sync::Arc;

use meterlens::{Frame, Key, Keys, Language, MeterSummary, ReadAs, Report, Verdict};
use meterlens_export::link::LinkError;

use crate::explorer::{Tab, Target};
use crate::storage::Store;
use crate::ui::*;

/// In pixels.
const NARROW: f64 = 640.0;

/// An input that is too large or too binary for the text box.
#[derive(Clone)]
pub struct File {
    pub name: String,
    pub size: f64,
    /// `None` if it is over the size limit and was not read.
    pub bytes: Option<Arc<Vec<u8>>>,
}

/// Why an input did not even get to the decoder.
#[derive(Clone)]
pub enum Notice {
    /// The file's name.
    Unreadable(String),
    BadLink(LinkError),
}

/// Each of the page's modes has its own, and they share the language and the keys.
#[derive(Clone, Copy)]
pub struct State {
    pub language: RwSignal<Language>,
    /// Sixteen bytes do not fit a row.
    pub is_narrow: RwSignal<bool>,
    pub text: RwSignal<String>,
    pub file: RwSignal<Option<File>>,
    pub read_as: RwSignal<ReadAs>,
    /// By meter number.
    pub keys: RwSignal<Vec<(String, Key)>>,
    pub report: RwSignal<Report>,
    /// Counts up when the report is replaced, and not just added to.
    pub edition: RwSignal<u32>,
    /// While a meter is connected, the verdict on the last seconds, which stands in for that on everything.
    pub recent_verdict: RwSignal<Option<Verdict>>,
    /// The share of a long input that has been read, while that goes on.
    pub progress: RwSignal<Option<f64>>,
    /// Counts up to tell a running job that it has been superseded.
    pub job: StoredValue<u32>,
    pub notice: RwSignal<Option<Notice>>,
    /// The index of the tool that is open.
    pub tool: RwSignal<Option<usize>>,
    /// The frame that the user picked. With none, the page shows the chosen meter's best.
    pub picked_frame: RwSignal<Option<usize>>,
    pub picked_meter: RwSignal<usize>,
    pub frame_index: Derived<usize>,
    pub frame: Derived<Option<Arc<Frame>>>,
    pub tab: RwSignal<Tab>,
    pub selected: RwSignal<Option<Target>>,
    pub hovered: RwSignal<Option<Target>>,
}

impl State {
    pub fn new() -> Self {
        let tag = Store::Settings.get("language").or_else(|| window().navigator().language());
        let language = RwSignal::new(tag.as_deref().and_then(Language::from_tag).unwrap_or_default());
        let remembered = Store::Keys.entries().into_iter().filter_map(|(id, key)| Some((id, key.parse().ok()?)));
        let is_narrow =
            || window().inner_width().ok().and_then(|width| width.as_f64()).is_some_and(|width| width < NARROW);
        let state = Self::with(language, RwSignal::new(remembered.collect()), RwSignal::new(is_narrow()));
        Listener::always(&window(), "resize", move |_: web_sys::Event| state.is_narrow.set(is_narrow()));
        state
    }

    pub fn sibling(self) -> Self {
        Self::with(self.language, self.keys, self.is_narrow)
    }

    fn with(language: RwSignal<Language>, keys: RwSignal<Vec<(String, Key)>>, is_narrow: RwSignal<bool>) -> Self {
        let (report, picked_frame, picked_meter) =
            (RwSignal::new(Report::default()), RwSignal::new(None), RwSignal::new(0));
        let frame_index = Derived::new(move || {
            let report = report.read();
            let best = || report.meters().get(picked_meter.get()).map_or(0, |meter: &&MeterSummary| meter.best_frame);
            picked_frame.get().filter(|&index| index < report.len()).unwrap_or_else(best)
        });
        Self {
            language,
            is_narrow,
            text: RwSignal::default(),
            file: RwSignal::default(),
            read_as: RwSignal::default(),
            keys,
            report,
            edition: RwSignal::default(),
            recent_verdict: RwSignal::default(),
            progress: RwSignal::default(),
            job: StoredValue::new(0),
            notice: RwSignal::default(),
            tool: RwSignal::default(),
            picked_frame,
            picked_meter,
            frame_index,
            frame: Derived::new(move || {
                let (index, language) = (frame_index.get(), language.get());
                report.read().explain(index, language).map(Arc::new)
            }),
            tab: RwSignal::new(Tab::Readings),
            selected: RwSignal::default(),
            hovered: RwSignal::default(),
        }
    }

    pub fn decryption_keys(self) -> Keys {
        let mut keys = Keys::default();
        self.keys.read_untracked().iter().for_each(|(id, key)| keys.add_for(id, *key));
        keys
    }

    /// Runs `read` on the meter whose card is shown.
    pub fn with_meter<T>(self, read: impl FnOnce(&Report, &MeterSummary) -> T) -> Option<T> {
        let report = self.report.read();
        let meter = *report.meters().get(self.picked_meter.get())?;
        Some(read(&report, meter))
    }

    /// Shows a frame, and the card of the meter that sent it.
    pub fn pick_frame(self, index: usize) {
        let sender =
            self.report.read_untracked().meters().iter().position(|meter| meter.frames.binary_search(&index).is_ok());
        self.picked_meter.set(sender.unwrap_or(self.picked_meter.get_untracked()));
        self.picked_frame.set(Some(index));
        self.clear_selection();
    }

    pub fn pick_meter(self, index: usize) {
        self.picked_meter.set(index);
        self.picked_frame.set(None);
        self.clear_selection();
    }

    pub fn clear_selection(self) {
        self.selected.set(None);
        self.hovered.set(None);
    }
}
