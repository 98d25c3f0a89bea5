//! The bytes of the frame that is shown, coloured by the part they play.

use std::ops::Range;

use meterlens::{Field, FieldKind, Frame, Layer, Span};
use web_sys::{KeyboardEvent, MouseEvent};

use super::layer_class;
use super::target::{Target, hover};
use crate::browser::number_at;
use crate::state::State;
use crate::ui::*;
use crate::widgets::{Viewport, focusable, group, span, step};
use crate::words::{language, say, t};

const ROW_HEIGHT: f64 = 24.0;

/// A frame's buffers laid out one after the other. Each byte has a position in that sequence.
#[derive(Clone, Default, PartialEq)]
struct Layout {
    width: usize,
    /// For each position: its buffer, its index there, its leaf's layer, and whether it starts that leaf.
    cells: Vec<Cell>,
    lines: Vec<Line>,
}

#[derive(Clone, Copy, PartialEq)]
struct Cell {
    buffer: usize,
    index: usize,
    byte: Option<u8>,
    layer: Layer,
    starts_leaf: bool,
    /// Since the meter's previous frame.
    changed: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Line {
    Title(&'static str),
    Bytes { from: usize, to: usize },
}

impl Layout {
    fn new(frame: &Frame, previous: Option<&Frame>, width: usize) -> Self {
        let mut layout = Self { width, ..Self::default() };
        let earlier: Vec<&Field> = previous.into_iter().flat_map(leaves).collect();
        for (buffer, bytes) in (0..).map_while(|buffer| Some((buffer, frame.buffer(buffer)?))) {
            layout.lines.extend(buffer.checked_sub(1).map(|derived| Line::Title(frame.buffers[derived].name)));
            let start = layout.cells.len();
            for (place, leaf) in leaves(frame).enumerate().filter(|(_, leaf)| leaf.span.buffer == buffer) {
                // Compared field by field and from the end, since a number that grows shifts all that follows it.
                let before = |index: usize| {
                    let old = earlier.get(place)?.span;
                    previous?
                        .buffer(old.buffer)?
                        .get(old.end.checked_sub(leaf.span.end - index).filter(|&at| at >= old.start)?)
                };
                let cell = |index: usize| Cell {
                    buffer,
                    index,
                    byte: bytes.get(index),
                    layer: leaf.layer,
                    starts_leaf: index == leaf.span.start,
                    changed: previous.is_some() && before(index) != bytes.get(index),
                };
                layout.cells.extend((leaf.span.start..leaf.span.end).map(cell));
            }
            let end = layout.cells.len();
            layout
                .lines
                .extend((start..end).step_by(width).map(|from| Line::Bytes { from, to: end.min(from + width) }));
        }
        layout
    }

    fn line_of(&self, position: usize) -> Option<usize> {
        self.lines.iter().position(|line| matches!(*line, Line::Bytes { to, .. } if position < to))
    }

    fn start_of(&self, span: Span) -> Option<usize> {
        self.cells.iter().position(|cell| span.contains(cell.buffer, cell.index))
    }
}

fn leaves(frame: &Frame) -> impl Iterator<Item = &Field> {
    frame.fields.iter().filter(|field| field.kind == FieldKind::Leaf)
}

/// The same meter's last frame with the same fields. A readout may have other telegrams in between.
fn previous_frame(state: State, frame: &Frame) -> Option<Frame> {
    const SEARCHED: usize = 12;
    state.with_meter(|report, meter| {
        let earlier = &meter.frames[..meter.frames.binary_search(&state.frame_index.get()).ok()?];
        let is_alike = |other: &Frame| leaves(other).map(|leaf| leaf.label).eq(leaves(frame).map(|leaf| leaf.label));
        earlier.iter().rev().take(SEARCHED).filter_map(|&index| report.explain(index, language())).find(is_alike)
    })?
}

pub fn pane(state: State) -> Html {
    let width = Derived::new(move || if state.is_narrow.get() { 8 } else { 16 });
    let layout = Derived::new(move || {
        state
            .frame
            .get()
            .map(|frame| Layout::new(&frame, previous_frame(state, &frame).as_ref(), width.get()))
            .unwrap_or_default()
    });
    let span_of = move |target: Option<Target>| target?.span(&*state.frame.get()?);
    let (selected, hovered) =
        (Derived::new(move || span_of(state.selected.get())), Derived::new(move || span_of(state.hovered.get())));
    // The byte that was last clicked or stepped to, as long as it lies in the selection.
    let stepped_to = RwSignal::new(0);
    let caret = Derived::new(move || {
        let (selected, layout) = (selected.get()?, layout.read());
        let inside = layout.cells.get(stepped_to.get()).is_some_and(|cell| selected.contains(cell.buffer, cell.index));
        if inside { Some(stepped_to.get()) } else { layout.start_of(selected) }
    });
    let caret_line = Derived::new(move || caret.get().and_then(|caret| layout.read().line_of(caret)));
    let viewport = Viewport::new("byte-list", ROW_HEIGHT, Derived::new(move || layout.read().lines.len()));
    viewport.follow(caret_line);
    let rows = move |visible: Range<usize>| {
        let (marks, layout) =
            (Marks { selected: selected.get(), hovered: hovered.get(), caret: caret.get() }, layout.read());
        visible.filter_map(|at| Some(line(&layout, *layout.lines.get(at)?, marks))).collect()
    };
    let target = move |position: Option<usize>| {
        let cell = *layout.read_untracked().cells.get(position?)?;
        Target::of_byte(&*state.frame.get_untracked()?, cell.buffer, cell.index)
    };
    let select = move |position: Option<usize>| {
        if let Some((position, target)) = position.zip(target(position)) {
            stepped_to.set(position);
            target.select_and_show(state);
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let count = layout.read_untracked().cells.len();
        select(step(&event, caret.get_untracked(), count, width.get_untracked()));
    };
    let count = move || {
        state
            .frame
            .get()
            .map(|frame| frame.bytes.len())
            .map(|count| span("quiet", say!("{count} on the wire", "{count} auf der Leitung")))
    };
    let active = move || caret.get().filter(|_| caret_line.get().is_some_and(|at| viewport.shows(at)));
    let grid = focusable("bytes list", "grid", "Bytes")
        .attr("aria-multiselectable", "true")
        .bind("aria-activedescendant", move || active().map(|at| format!("byte-{at}")))
        .on("click", move |event| select(number_at(&event, "data-byte")))
        .on("mousemove", move |event| hover(state, target(number_at(&event, "data-byte"))))
        .on("mouseleave", move |_: MouseEvent| hover(state, None))
        .on("keydown", on_key);
    super::pane(
        vec![tag("h2").around("Bytes"), dynamic(move || count().into())],
        vec![viewport.fill(grid, Box::new(rows)), dynamic(move || legend(&layout.read()))],
    )
}

#[derive(Clone, Copy)]
struct Marks {
    selected: Option<Span>,
    hovered: Option<Span>,
    caret: Option<usize>,
}

fn line(layout: &Layout, line: Line, marks: Marks) -> Html {
    let (row, cell) = (tag("div").class("line").attr("role", "row"), || tag("span").attr("role", "gridcell"));
    let (from, to) = match line {
        Line::Title(name) => return row.around(cell().class("title").child(name)),
        Line::Bytes { from, to } => (from, to),
    };
    let byte = |position: usize| {
        let (shown, cell) = (cell(), layout.cells[position]);
        let within = |span: Option<Span>| span.is_some_and(|span| span.contains(cell.buffer, cell.index));
        let extras = [
            (cell.starts_leaf, " first"),
            (cell.changed, " changed"),
            (within(marks.hovered), " lit"),
            (marks.caret == Some(position), " caret"),
        ];
        let class = extras
            .iter()
            .filter(|extra| extra.0)
            .fold(format!("byte {}", layer_class(cell.layer)), |class, extra| class + extra.1);
        shown
            .class(class)
            .attr("id", format!("byte-{position}"))
            .number("data-byte", position)
            .attr("aria-selected", flag(within(marks.selected)))
            .around(cell.byte.map_or_else(|| "xx".into(), |byte| format!("{byte:02X}")))
    };
    let character = |cell: &Cell| cell.byte.filter(|byte| (b' '..=b'~').contains(byte)).map_or('·', char::from);
    let text =
        format!("{:width$}", layout.cells[from..to].iter().map(character).collect::<String>(), width = layout.width);
    let offset = tag("span").class("offset").attr("role", "rowheader").child(layout.cells[from].index.to_string());
    let text = tag("span").class("text").attr("aria-hidden", "true").around(text);
    row.child(offset).with((from..to).map(byte).chain([text]).collect())
}

fn legend(layout: &Layout) -> Html {
    let layers = [
        (Layer::Link, t("framing", "Rahmen")),
        (Layer::Header, t("header", "Kopf")),
        (Layer::Description, t("what it is", "Bedeutung")),
        (Layer::Value, t("value", "Wert")),
        (Layer::Checksum, t("checksum", "Prüfsumme")),
        (Layer::Encrypted, t("encrypted", "verschlüsselt")),
        (Layer::Unexplained, t("unexplained", "ungeklärt")),
    ];
    let used = layers.into_iter().filter(|(layer, _)| layout.cells.iter().any(|cell| cell.layer == *layer));
    let swatch = |(layer, name): (Layer, &str)| {
        tag("span").child(tag("span").class(format!("swatch {}", layer_class(layer)))).around(name)
    };
    let changed = t("changed since the meter's previous frame", "seit dem vorigen Telegramm geändert");
    let changed = layout.cells.iter().any(|cell| cell.changed).then(|| span("changed", changed));
    group("legend", used.map(swatch).chain(changed).collect())
}
