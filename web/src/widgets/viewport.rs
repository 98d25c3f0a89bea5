//! A scrolling list of equally high rows, of which only the visible ones are in the page.

use std::ops::Range;

use web_sys::{Event, KeyboardEvent};

use crate::browser::element;

use crate::ui::*;

/// Browsers cannot scroll much further. A longer list scrolls faster instead.
const MAX_HEIGHT: f64 = 8e6;
/// The styles let no list grow higher than this.
const PANE_HEIGHT: f64 = 602.0;
const SPARE_ROWS: usize = 4;
const PAGE: usize = 12;

#[derive(Clone, Copy)]
pub struct Viewport {
    id: &'static str,
    row_height: f64,
    count: Derived<usize>,
    scroll_top: RwSignal<f64>,
}

impl Viewport {
    pub fn new(id: &'static str, row_height: f64, count: Derived<usize>) -> Self {
        Self { id, row_height, count, scroll_top: RwSignal::new(0.0) }
    }

    /// How far down the list the top of the pane is.
    fn list_top(self) -> f64 {
        self.scroll_top.get() * self.gearing(self.count.get())
    }

    fn visible(self) -> Range<usize> {
        let (count, fitting) = (self.count.get(), (PANE_HEIGHT / self.row_height) as usize + 1);
        let first =
            ((self.list_top() / self.row_height) as usize).min(count.saturating_sub(1)).saturating_sub(SPARE_ROWS);
        first..count.min(first + fitting + 2 * SPARE_ROWS)
    }

    /// Whether a row is in the page, as it must be for ARIA to refer to it.
    pub fn shows(self, row: usize) -> bool {
        self.visible().contains(&row)
    }

    /// Whether the user may be reading it, so that it must not scroll by itself.
    pub fn is_in_use(self) -> bool {
        element(self.id).is_some_and(|node| node.matches(":hover, :focus-visible") == Ok(true))
    }

    fn on_scroll(self) {
        self.scroll_top.set(element(self.id).map_or(0.0, |node| node.scroll_top()));
    }

    fn client_height(self) -> f64 {
        element(self.id).map_or(PANE_HEIGHT, |node| node.client_height().into())
    }

    /// How many pixels of the list one pixel of scrolling passes.
    fn gearing(self, count: usize) -> f64 {
        let height = count as f64 * self.row_height;
        if height > MAX_HEIGHT { (height - self.client_height()) / (MAX_HEIGHT - self.client_height()) } else { 1.0 }
    }

    /// Scrolls just far enough to show a row.
    fn reveal(self, row: usize) {
        let Some(node) = element(self.id) else { return };
        let (gearing, top) = (self.gearing(self.count.get_untracked()), row as f64 * self.row_height);
        let (shown, lowest) = (node.scroll_top() * gearing, top + self.row_height - self.client_height());
        if top < shown || lowest > shown {
            node.set_scroll_top(if top < shown { (top / gearing).floor() } else { (lowest / gearing).ceil() });
            self.on_scroll();
        }
    }

    /// Keeps the row that `wanted` names in view.
    pub fn follow(self, wanted: Derived<Option<usize>>) {
        effect(move || {
            // The list must have its new height first.
            if let Some(row) = wanted.get() {
                request_animation_frame(move || {
                    if !self.scroll_top.is_disposed() {
                        self.reveal(row)
                    }
                });
            }
        });
    }

    /// Makes `pane` the scrolling element. `rows` renders a range of rows.
    pub fn fill(self, pane: Tag, rows: Box<dyn Fn(Range<usize>) -> Vec<Html> + Send>) -> Html {
        let visible = Derived::new(move || self.visible());
        let height = move || format!("height:{}px", (self.count.get() as f64 * self.row_height).min(MAX_HEIGHT) as i64);
        let shift = move || {
            let top = visible.read().start as f64 * self.row_height - self.list_top() + self.scroll_top.get();
            format!("transform:translateY({}px)", top as i64)
        };
        let part = || tag("div").attr("role", "presentation");
        let shown = part().property("style", shift).child(dynamic(move || rows(visible.get()).into()));
        let spacer = part().class("spacer").property("style", height).child(shown);
        pane.attr("id", self.id).on("scroll", move |_: Event| self.on_scroll()).around(spacer)
    }
}

/// Where a navigation key leads in a list of `count` items, `stride` of which make a row.
pub fn step(event: &KeyboardEvent, from: Option<usize>, count: usize, stride: usize) -> Option<usize> {
    let last = count.checked_sub(1).filter(|_| !event.alt_key() && !event.meta_key())?;
    let forward = |by: usize| from.map_or(0, |from| (from + by).min(last));
    let back = |by: usize| from.unwrap_or(0).saturating_sub(by).min(last);
    let to = match event.key().as_str() {
        "ArrowDown" => forward(stride),
        "ArrowUp" => back(stride),
        "ArrowRight" if stride > 1 => forward(1),
        "ArrowLeft" if stride > 1 => back(1),
        "PageDown" => forward(PAGE * stride),
        "PageUp" => back(PAGE * stride),
        "Home" => 0,
        "End" => last,
        _ => return None,
    };
    event.prevent_default();
    Some(to)
}
