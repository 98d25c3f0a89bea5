//! The field tree of the frame that is shown.

use std::ops::Range;

use meterlens::{Field, FieldKind, Frame};
use web_sys::{KeyboardEvent, MouseEvent};

use super::layer_class;
use super::target::{Target, ancestors, hover};
use crate::browser::number_at;
use crate::state::State;
use crate::ui::*;
use crate::widgets::{Viewport, focusable, span, step};
use crate::words::t;

const ROW_HEIGHT: f64 = 24.0;
const INDENT: usize = 16;

/// One visible row.
#[derive(Clone, Copy, PartialEq)]
struct Row {
    field: usize,
    /// `None` if it has no children.
    open: Option<bool>,
    /// Its place among its siblings, from 1, and their number.
    place: (usize, usize),
}

/// At first, everything is open down to the records and entries.
fn opens_by_itself(frame: &Frame, index: usize) -> bool {
    let field = &frame.fields[index];
    let encloses = |reading: &meterlens::Reading| {
        reading
            .field
            .is_some_and(|own| own > index && frame.fields[index + 1..=own].iter().all(|f| f.depth > field.depth))
    };
    let first_after = frame.readings.get(frame.readings.partition_point(|reading| reading.field <= Some(index)));
    field.kind == FieldKind::Group
        && (first_after.is_some_and(encloses) || frame.readings.is_empty() && field.depth == 0)
}

/// `choices` are the fields that the user opened or closed.
fn visible_rows(frame: &Frame, choices: &[(usize, bool)]) -> Vec<Row> {
    let (mut rows, mut hidden_below) = (Vec::<Row>::new(), usize::MAX);
    for (index, field) in frame.fields.iter().enumerate() {
        if field.depth > hidden_below {
            continue;
        }
        let has_children = frame.fields.get(index + 1).is_some_and(|next| next.depth > field.depth);
        let chosen = choices.iter().find(|choice| choice.0 == index).map(|choice| choice.1);
        let open = has_children.then(|| chosen.unwrap_or_else(|| opens_by_itself(frame, index)));
        hidden_below = if open == Some(false) { field.depth } else { usize::MAX };
        rows.push(Row { field: index, open, place: (0, 0) });
    }
    // Counting siblings forwards gives each place, and the last place, seen backwards, their number.
    let mut counts: Vec<usize> = Vec::new();
    for row in &mut rows {
        counts.resize(frame.fields[row.field].depth + 1, 0);
        counts[frame.fields[row.field].depth] += 1;
        row.place.0 = counts[frame.fields[row.field].depth];
    }
    counts.clear();
    for row in rows.iter_mut().rev() {
        let depth = frame.fields[row.field].depth;
        counts.resize(depth + 1, 0);
        counts[depth] = counts[depth].max(row.place.0);
        row.place.1 = counts[depth];
    }
    rows
}

#[derive(Clone, Copy)]
struct Tree {
    state: State,
    choices: RwSignal<Vec<(usize, bool)>>,
    rows: Derived<Vec<Row>>,
}

impl Tree {
    fn set_open(self, field: usize, open: bool) {
        self.choices.update(|choices| {
            choices.retain(|choice| choice.0 != field);
            choices.push((field, open));
        });
    }

    /// The row that stands for a field: its own, or that of the closed ancestor that hides it.
    fn row_of(self, target: Option<Target>) -> Option<usize> {
        let field = target?.field;
        self.rows.read().partition_point(|row| row.field <= field).checked_sub(1)
    }

    fn target(self, row: Option<usize>) -> Option<Target> {
        Target::of_field(&*self.state.frame.get_untracked()?, self.rows.read_untracked().get(row?)?.field)
    }

    fn select(self, row: Option<usize>) {
        self.target(row).into_iter().for_each(|target| self.state.selected.set(Some(target)));
    }

    fn toggle(self, row: Option<usize>) {
        let row = row.and_then(|row| self.rows.read_untracked().get(row).copied());
        if let Some(Row { field, open: Some(open), .. }) = row {
            self.set_open(field, !open);
        }
    }

    fn on_key(self, event: &KeyboardEvent, current: Option<usize>) {
        let rows = self.rows.read_untracked();
        let (count, row) = (rows.len(), current.and_then(|at| rows.get(at).copied()));
        match (event.key().as_str(), row) {
            ("ArrowRight", Some(Row { open: Some(false), .. }))
            | ("ArrowLeft", Some(Row { open: Some(true), .. }))
            | ("Enter" | " ", Some(_)) => self.toggle(current),
            ("ArrowRight", Some(Row { open: Some(true), .. })) => self.select(current.map(|at| at + 1)),
            ("ArrowLeft", Some(row)) => {
                let parent = self
                    .state
                    .frame
                    .get_untracked()
                    .and_then(|frame| Target::of_field(&frame, ancestors(&frame, row.field).next()?));
                self.state.selected.set(parent.or(self.state.selected.get_untracked()));
            }
            _ => return self.select(step(event, current, count, 1)),
        }
        event.prevent_default();
    }
}

pub fn list(state: State) -> Html {
    let choices = RwSignal::new(Vec::new());
    let rows =
        Derived::new(move || state.frame.get().map(|frame| visible_rows(&frame, &choices.read())).unwrap_or_default());
    let tree = Tree { state, choices, rows };
    // Field numbers carry over to a frame of the same shape, as a meter's next one is, but to no other.
    let shape = Derived::new(move || state.frame.get().map(|frame| frame.fields.len()));
    effect(move || {
        shape.track();
        choices.set(Vec::new());
    });
    effect(move || {
        let Some((target, frame)) = state.selected.get().zip(state.frame.get_untracked()) else { return };
        ancestors(&frame, target.field).for_each(|field| tree.set_open(field, true));
    });
    let (selected, hovered) = (
        Derived::new(move || tree.row_of(state.selected.get())),
        Derived::new(move || tree.row_of(state.hovered.get())),
    );
    let viewport = Viewport::new("middle-list", ROW_HEIGHT, Derived::new(move || rows.read().len()));
    viewport.follow(selected);
    let items = move |visible: Range<usize>| {
        let Some(frame) = state.frame.get() else { return Vec::new() };
        let (selected, hovered, rows) = (selected.get(), hovered.get(), rows.read());
        visible
            .filter_map(|at| {
                Some(item(
                    frame.fields.get(rows.get(at)?.field)?,
                    rows[at],
                    at,
                    selected == Some(at),
                    hovered == Some(at),
                ))
            })
            .collect()
    };
    let on_click = move |event: MouseEvent| {
        tree.select(number_at(&event, "data-row"));
        tree.toggle(number_at(&event, "data-twist").or(number_at(&event, "data-row").filter(|_| event.detail() == 2)));
    };
    let pane = focusable("tree list", "tree", t("Structure", "Aufbau"))
        .bind("aria-activedescendant", move || {
            selected.get().filter(|&at| viewport.shows(at)).map(|at| format!("field-{at}"))
        })
        .on("click", on_click)
        .on("mousemove", move |event| hover(state, tree.target(number_at(&event, "data-row"))))
        .on("mouseleave", move |_: MouseEvent| hover(state, None))
        .on("keydown", move |event: KeyboardEvent| tree.on_key(&event, selected.get_untracked()));
    viewport.fill(pane, Box::new(items))
}

fn item(field: &Field, row: Row, at: usize, selected: bool, hovered: bool) -> Html {
    let swatch =
        if field.kind == FieldKind::Leaf { format!("swatch {}", layer_class(field.layer)) } else { "unseen".into() };
    let twist = tag("span")
        .class("twist")
        .attr("aria-hidden", "true")
        .number("data-twist", at)
        .around(row.open.map_or("", |open| if open { "▾" } else { "▸" }));
    let indent = 4 + INDENT * field.depth;
    tag("div")
        .class(if hovered { "item lit" } else { "item" })
        .attrs(&[("role", "treeitem"), ("aria-selected", flag(selected))])
        .attr("id", format!("field-{at}"))
        .number("data-row", at)
        .number("aria-level", field.depth + 1)
        .number("aria-posinset", row.place.0)
        .number("aria-setsize", row.place.1)
        .bind("aria-expanded", move || row.open.map(|open| flag(open).into()))
        .property("style", move || format!("padding-left:{indent}px"))
        .with(vec![
            twist,
            tag("span").class(swatch).into(),
            span("label", field.label),
            span("meaning", field.value.clone()),
        ])
}
