//! Makes a configuration for another reader from the readings that the user ticks.

use meterlens::Severity;
use meterlens_export::{Source, Target};

use crate::browser;
use crate::state::State;
use crate::ui::*;
use crate::widgets::*;
use crate::words::{language, t};

pub fn tool(state: State) -> Html {
    // A live meter's next frame must not undo the ticks.
    let meter = Derived::new(move || (state.edition.get(), state.picked_meter.get()));
    let target = RwSignal::new(0);
    dynamic(move || {
        meter.track();
        let none = t(
            "This needs a frame with readings that passed its check.",
            "Dafür braucht es ein Telegramm mit Messwerten, das die Prüfung bestanden hat.",
        );
        untrack(|| {
            state
                .with_meter(Source::new)
                .flatten()
                .map_or_else(|| banner(Severity::Info, none.into()), |source| form(source, target))
        })
    })
}

fn form(source: Source, chosen: RwSignal<usize>) -> Html {
    let ticked = RwSignal::new(source.usual());
    let tick = |(index, reading): (usize, &meterlens::Reading)| {
        checkbox(
            reading.name(language()),
            move || ticked.read().contains(&index),
            move |on| {
                ticked.write().retain(|&other| other != index);
                ticked.write().extend(on.then_some(index));
            },
        )
    };
    let boxes = group("ticks", source.choices().map(tick).collect());
    let names = Target::ALL.iter().map(|target| target.name()).collect();
    let targets =
        segments(t("Program", "Programm"), "target", names, move || chosen.get(), move |index| chosen.set(index));
    let result = dynamic(move || {
        let target = Target::ALL[chosen.get()];
        let configuration = source.configure(target, &ticked.read(), language());
        let mut parts: Vec<Html> =
            configuration.warnings.into_iter().map(|warning| banner(Severity::Warning, warning)).collect();
        if ticked.read().is_empty() {
            parts.push(banner(
                Severity::Info,
                t("Tick at least one reading.", "Mindestens einen Messwert anhaken.").into(),
            ));
        }
        if !configuration.text.is_empty() {
            let text = StoredValue::new(configuration.text);
            let save = button(t("Save as a file", "Als Datei speichern"), move || {
                browser::download(target.file_name(), &js_sys::Array::of1(&text.get_value().into()))
            });
            let steps: Vec<Html> = configuration.steps.into_iter().map(|step| tag("li").around(step)).collect();
            parts.push(super::output("configuration", target.name(), text.get_value()));
            parts.push(group("row", vec![copy_button(t("Copy", "Kopieren"), move || text.get_value()), save]));
            parts.push(tag("ol").class("steps").with(steps));
        }
        group("stack", parts)
    });
    vec![group("row", vec![targets]), boxes, result].into()
}
