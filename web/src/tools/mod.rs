//! What to do with the result: configure a reader, share it, export it.

mod configure;
mod export;
mod share;

use crate::state::State;
use crate::ui::*;
use crate::widgets::{group, segments};
use crate::words::t;

/// The buttons, and below them the tool that is open.
pub fn bar(state: State) -> Html {
    let names = vec![t("Configure a reader", "Auslesen einrichten"), t("Share", "Teilen"), t("Export", "Exportieren")];
    let toggle = move |index: usize| state.tool.update(|open| *open = Some(index).filter(|_| *open != Some(index)));
    let buttons = segments(
        t("Next steps", "Nächste Schritte"),
        "tool",
        names,
        move || state.tool.get().unwrap_or(usize::MAX),
        toggle,
    );
    let tools: [fn(State) -> Html; 3] = [configure::tool, share::tool, export::tool];
    let open = dynamic(move || {
        state.tool.get().map_or_else(nothing, |index| group("tool stack", vec![untrack(|| tools[index](state))]))
    });
    group("tools stack", vec![group("row", vec![buttons]), open])
}

/// A text to copy by hand, should the browser refuse.
fn output(id: &'static str, label: &'static str, text: String) -> Html {
    let rows = text.lines().count().clamp(2, 16);
    let wrap = if rows > 2 { "off" } else { "soft" };
    tag("textarea")
        .attrs(&[("id", id), ("class", "output"), ("readonly", ""), ("wrap", wrap)])
        .number("rows", rows)
        .label(label)
        .property("value", move || text.clone())
        .into()
}
