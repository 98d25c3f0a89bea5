//! Draws points, and says what the one under the pointer or the keyboard's marker is.

use std::sync::Arc;

use meterlens::Reading;
use web_sys::{Element, KeyboardEvent, MouseEvent};

use super::scale::{SIZE, Scale};
use super::{Point, shift};
use crate::ui::*;
use crate::widgets::{group, span, step};
use crate::words::language;

/// More dots than this would merge into a thick line.
const MOST_DOTS: usize = 60;

/// What the points stand for.
pub trait Subject: Send + Sync {
    /// One of the readings, which gives the unit and the last digit.
    fn reading(&self) -> Option<Reading>;
    fn title(&self, reading: &Reading) -> String;
    fn time(&self, point: Point) -> String;
    fn value(&self, point: Point) -> String;
    fn pick(&self, _point: Point) {}
}

pub fn figure(points: RwSignal<Vec<Point>>, subject: Arc<dyn Subject>) -> Html {
    let subject = StoredValue::new(subject);
    let finest =
        move || subject.get_value().reading().and_then(|reading| Some(reading.number()?.exponent() + shift(&reading)));
    let scale = Derived::new(move || Scale::of(&points.read(), finest().unwrap_or(0)));
    let marked = RwSignal::new(None::<usize>);
    let marked_point = move || points.read().get(marked.get()?).copied();
    let pick = move || untrack(marked_point).into_iter().for_each(|point| subject.get_value().pick(point));
    let on_move = move |event: MouseEvent| {
        let Some(area) = event
            .current_target()
            .map(|plot| Element::from(wasm_bindgen::JsValue::from(plot)).get_bounding_client_rect())
        else {
            return;
        };
        let (x, scale) = ((SIZE * (event.client_x() - area.left()) / area.width()) as i32, scale.read_untracked());
        marked.set(
            points
                .read_untracked()
                .iter()
                .zip(0..)
                .min_by_key(|(point, _)| scale.place(**point).0.abs_diff(x))
                .map(|(_, index)| index),
        );
    };
    let on_key = move |event: KeyboardEvent| {
        let (from, count) = (marked.get_untracked(), points.read_untracked().len());
        let last = count.saturating_sub(1);
        match event.key().as_str() {
            "Enter" => pick(),
            "ArrowLeft" => marked.set(Some(from.map_or(last, |from| from.saturating_sub(1)))),
            "ArrowRight" => marked.set(Some(from.map_or(0, |from| last.min(from + 1)))),
            _ => marked.set(step(&event, from, count, 1).or(from)),
        }
    };
    let path = |class: &'static str, path: Box<dyn Fn() -> String>| -> Html {
        tag("path").class(class).bind("d", move || Some(path())).into()
    };
    let paths =
        vec![
            path("grid", Box::new(move || scale.read().grid())),
            path("line", Box::new(move || scale.read().line(&points.read()))),
            path(
                "dots",
                Box::new(move || {
                    if points.read().len() <= MOST_DOTS { scale.read().dots(&points.read()) } else { String::new() }
                }),
            ),
            path("marker", Box::new(move || scale.read().dots(marked_point().as_slice()))),
        ];
    let readout = dynamic(move || {
        let subject = subject.get_value();
        span(
            "",
            marked_point()
                .map(|point| format!("{}: {}", subject.time(point), subject.value(point)))
                .unwrap_or_default(),
        )
    });
    let y_labels = dynamic(move || {
        scale.read().ticks.iter().map(|tick| span("", tick.words(language()))).collect::<Vec<_>>().into()
    });
    let x_labels = dynamic(move || {
        let scale = scale.read();
        let label = |x: f64| {
            span(
                "",
                points
                    .read()
                    .iter()
                    .find(|point| point.x == x)
                    .map(|&point| subject.get_value().time(point))
                    .unwrap_or_default(),
            )
        };
        vec![label(scale.left), label(scale.right)].into()
    });
    let title = move || {
        let reading = subject.get_value().reading()?;
        let (name, (_, unit)) = (subject.get_value().title(&reading), reading.display_parts(language()));
        Some(if unit.is_empty() { name } else { format!("{name} ({unit})") })
    };
    let caption = tag("figcaption")
        .class("row")
        .child(tag("b").child(dynamic(move || title().into())))
        .child(tag("span").class("readout end").attr("aria-live", "polite").child(readout));
    let drawing =
        tag("svg").attrs(&[("viewBox", "0 0 1000 1000"), ("preserveAspectRatio", "none"), ("aria-hidden", "true")]);
    let plot = tag("div")
        .attrs(&[("class", "plot"), ("role", "application"), ("tabindex", "0")])
        .bind("aria-label", title)
        .on("mousemove", on_move)
        .on("mouseleave", move |_: MouseEvent| marked.set(None))
        .on("click", move |_: MouseEvent| pick())
        .on("keydown", on_key)
        .around(drawing.with(paths));
    tag("figure")
        .class("chart")
        .child(caption)
        .around(group("axes", vec![group("y", vec![y_labels]), plot, group("x", vec![x_labels])]))
}
