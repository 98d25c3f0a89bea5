//! The bytes of the frame that is shown, coloured by the part they play.

use leptos::prelude::*;
use meterlens::{Field, FieldKind, Frame, Layer, Span};
use web_sys::{KeyboardEvent, MouseEvent};

use super::layer_class;
use super::target::{Target, hover};
use crate::browser::number_at;
use crate::state::State;
use crate::widgets::{Viewport, flag, span, step, when};
use crate::words::{language, say, t};

const ROW_HEIGHT: f64 = 24.0;
/// Below this many pixels, sixteen bytes do not fit a row.
const NARROW: f64 = 640.0;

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

fn row_width() -> usize {
    if window().inner_width().ok().and_then(|width| width.as_f64()).is_some_and(|width| width < NARROW) {
        8
    } else {
        16
    }
}

pub fn pane(state: State) -> AnyView {
    let width = RwSignal::new(row_width());
    let resizing = window_event_listener(leptos::ev::resize, move |_| width.set(row_width()));
    on_cleanup(move || resizing.remove());
    let layout = Memo::new(move |_| {
        state
            .frame
            .get()
            .map(|frame| Layout::new(&frame, previous_frame(state, &frame).as_ref(), width.get()))
            .unwrap_or_default()
    });
    let span_of = move |target: Option<Target>| target?.span(&*state.frame.get()?);
    let (selected, hovered) =
        (Memo::new(move |_| span_of(state.selected.get())), Memo::new(move |_| span_of(state.hovered.get())));
    // The byte that was last clicked or stepped to, as long as it lies in the selection.
    let stepped_to = RwSignal::new(0);
    let caret = Memo::new(move |_| {
        let (selected, layout) = (selected.get()?, layout.read());
        let inside = layout.cells.get(stepped_to.get()).is_some_and(|cell| selected.contains(cell.buffer, cell.index));
        if inside { Some(stepped_to.get()) } else { layout.start_of(selected) }
    });
    let caret_line = Memo::new(move |_| caret.get().and_then(|caret| layout.read().line_of(caret)));
    let viewport = Viewport::new(ROW_HEIGHT, Memo::new(move |_| layout.read().lines.len()));
    viewport.follow(caret_line);
    let content = viewport.content(move |visible| {
        let (marks, layout) =
            (Marks { selected: selected.get(), hovered: hovered.get(), caret: caret.get() }, layout.read());
        visible.filter_map(|at| Some(line(&layout, *layout.lines.get(at)?, marks))).collect()
    });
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
    view! {
        <div class="pane">
            <header class="row"><h2>"Bytes"</h2>{count}</header>
            <div
                class="bytes list"
                role="grid"
                tabindex="0"
                aria-label="Bytes"
                aria-multiselectable="true"
                aria-activedescendant=move || caret.get().filter(|_| caret_line.get().is_some_and(|at| viewport.shows(at))).map(|at| format!("byte-{at}"))
                node_ref=viewport.node
                on:scroll=move |_| viewport.on_scroll()
                on:click=move |event: MouseEvent| select(number_at(&event, "data-byte"))
                on:mousemove=move |event: MouseEvent| hover(state, target(number_at(&event, "data-byte")))
                on:mouseleave=move |_| hover(state, None)
                on:keydown=on_key
            >
                {content}
            </div>
            <div class="legend">{move || legend(&layout.read())}{when(move || layout.read().cells.iter().any(|cell| cell.changed), || span("changed", t("changed since the meter's previous frame", "seit dem vorigen Telegramm geändert")))}</div>
        </div>
    }
    .into_any()
}

#[derive(Clone, Copy)]
struct Marks {
    selected: Option<Span>,
    hovered: Option<Span>,
    caret: Option<usize>,
}

fn line(layout: &Layout, line: Line, marks: Marks) -> AnyView {
    let (from, to) = match line {
        Line::Title(name) => {
            return view! { <div class="line" role="row"><span class="title" role="gridcell">{name}</span></div> }
                .into_any();
        }
        Line::Bytes { from, to } => (from, to),
    };
    let byte = |position: usize| {
        let cell = layout.cells[position];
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
        view! {
            <span class=class role="gridcell" id=format!("byte-{position}") data-byte=position aria-selected=flag(within(marks.selected))>
                {cell.byte.map_or_else(|| "xx".into(), |byte| format!("{byte:02X}"))}
            </span>
        }
    };
    let character = |cell: &Cell| cell.byte.filter(|byte| (b' '..=b'~').contains(byte)).map_or('·', char::from);
    let text =
        format!("{:width$}", layout.cells[from..to].iter().map(character).collect::<String>(), width = layout.width);
    view! {
        <div class="line" role="row">
            <span class="offset" role="rowheader">{layout.cells[from].index}</span>
            {(from..to).map(byte).collect_view()}
            <span class="text" aria-hidden="true">{text}</span>
        </div>
    }
    .into_any()
}

fn legend(layout: &Layout) -> Vec<AnyView> {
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
    used.map(|(layer, name)| {
        view! { <span><span class=format!("swatch {}", layer_class(layer))></span>{name}</span> }.into_any()
    })
    .collect()
}
