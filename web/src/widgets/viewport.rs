//! A scrolling list of equally high rows, of which only the visible ones are in the page.

use std::ops::Range;
use std::sync::Arc;

use leptos::html::Div;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

/// Browsers cannot scroll much further. A longer list scrolls faster instead.
const MAX_HEIGHT: f64 = 8e6;
/// No pane is higher than this.
const PANE_HEIGHT: f64 = 720.0;
const SPARE_ROWS: usize = 4;
const PAGE: usize = 12;

#[derive(Clone, Copy)]
pub struct Viewport {
    pub node: NodeRef<Div>,
    row_height: f64,
    count: Memo<usize>,
    scroll_top: RwSignal<f64>,
}

impl Viewport {
    pub fn new(row_height: f64, count: Memo<usize>) -> Self {
        Self { node: NodeRef::new(), row_height, count, scroll_top: RwSignal::new(0.0) }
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
        self.node.get_untracked().is_some_and(|node| node.matches(":hover, :focus-visible") == Ok(true))
    }

    pub fn on_scroll(self) {
        self.scroll_top.set(self.node.get_untracked().map_or(0.0, |node| node.scroll_top()));
    }

    fn client_height(self) -> f64 {
        self.node.get_untracked().map_or(PANE_HEIGHT, |node| node.client_height().into())
    }

    /// How many pixels of the list one pixel of scrolling passes.
    fn gearing(self, count: usize) -> f64 {
        let height = count as f64 * self.row_height;
        if height > MAX_HEIGHT { (height - self.client_height()) / (MAX_HEIGHT - self.client_height()) } else { 1.0 }
    }

    /// Scrolls just far enough to show a row.
    pub fn reveal(self, row: usize) {
        let Some(node) = self.node.get_untracked() else { return };
        let (gearing, top) = (self.gearing(self.count.get_untracked()), row as f64 * self.row_height);
        let (shown, lowest) = (node.scroll_top() * gearing, top + self.row_height - self.client_height());
        if top < shown || lowest > shown {
            node.set_scroll_top(if top < shown { (top / gearing).floor() } else { (lowest / gearing).ceil() });
            self.on_scroll();
        }
    }

    /// Keeps the row that `wanted` names in view.
    pub fn follow(self, wanted: Memo<Option<usize>>) {
        Effect::new(move || {
            self.node.track();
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

    /// The content of the scrolling element. `rows` renders a range of rows.
    pub fn content(self, rows: impl Fn(Range<usize>) -> Vec<AnyView> + Send + Sync + 'static) -> AnyView {
        self.boxed_content(Arc::new(rows))
    }

    fn boxed_content(self, rows: Arc<dyn Fn(Range<usize>) -> Vec<AnyView> + Send + Sync>) -> AnyView {
        let visible = Memo::new(move |_| self.visible());
        let height = move || format!("{}px", (self.count.get() as f64 * self.row_height).min(MAX_HEIGHT) as i64);
        let shift = move || {
            let top = visible.read().start as f64 * self.row_height - self.list_top() + self.scroll_top.get();
            format!("translateY({}px)", top as i64)
        };
        view! {
            <div class="spacer" role="presentation" style:height=height>
                <div role="presentation" style:transform=shift>{move || rows(visible.get())}</div>
            </div>
        }
        .into_any()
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
