//! The frame of the page: header, input, answer, footer.

use meterlens::Language;
use web_sys::DragEvent;

use crate::live::{self, Live};
use crate::state::State;
use crate::storage::Store;
use crate::ui::*;
use crate::widgets::{group, segments, select};
use crate::words::{self, t};
use crate::{browser, examples, explorer, loading, paste, request, summary};

const THEMES: [&str; 3] = ["auto", "light", "dark"];
const LANGUAGES: [Language; 2] = [Language::English, Language::German];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    Paste,
    Connect,
    Request,
}

pub fn page() -> Html {
    let (state, mode) = (State::new(), RwSignal::new(Mode::Paste));
    let (live, request, draft) = (Live::new(state.sibling()), state.sibling(), request::Draft::new());
    on_change(state.keys, move || loading::decode(state));
    accept_drops(state, mode);
    crate::link::follow(state, move || mode.set(Mode::Paste));
    browser::focus_soon("input");
    leptos::task::spawn_local(crate::rehearsal::run(state));
    let content = move || {
        let mode = mode.get();
        untrack(|| match mode {
            Mode::Paste => pasting(state),
            Mode::Connect => live::page(live),
            Mode::Request => request::page(request, draft, live),
        })
    };
    dynamic(move || {
        let language = state.language.get();
        words::set_language(language);
        browser::set_root_attribute("lang", language.tag());
        untrack(|| vec![header(state, mode), tag("main").around(dynamic(content)), footer()].into())
    })
}

fn accept_drops(state: State, mode: RwSignal<Mode>) {
    let has_files =
        |event: &DragEvent| event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0));
    let show_target =
        |on: bool| drop(document().body().map(|body| body.class_list().toggle_with_force("dragging", on)));
    Listener::always(&window(), "dragover", move |event: DragEvent| {
        if has_files(&event) {
            event.prevent_default();
            show_target(true);
        }
    });
    Listener::always(&window(), "dragleave", move |_: DragEvent| show_target(false));
    Listener::always(&window(), "drop", move |event: DragEvent| {
        show_target(false);
        if let Some(file) = event.data_transfer().and_then(|data| data.files()?.get(0)) {
            event.prevent_default();
            mode.set(Mode::Paste);
            loading::open(state, file);
        }
    });
}

fn header(state: State, mode: RwSignal<Mode>) -> Html {
    let names =
        vec![t("Paste", "Einfügen"), t("Connect a meter", "Zähler verbinden"), t("Build a request", "Anfrage bauen")];
    let choose = move |index: usize| mode.set([Mode::Paste, Mode::Connect, Mode::Request][index]);
    let modes = segments(t("Mode", "Betriebsart"), "mode", names, move || mode.get() as usize, choose);
    let titles = std::iter::once(t("Examples", "Beispiele")).chain(examples::all().map(|example| example.title));
    // The menu only acts: it returns to its title after each choice.
    let chosen = Trigger::new();
    let examples = select(
        t("Examples", "Beispiele"),
        titles.map(String::from).collect(),
        move || (chosen.track(), 0).1,
        move |index| {
            chosen.notify();
            if let Some(example) = examples::all().get(index.wrapping_sub(1)) {
                mode.set(Mode::Paste);
                loading::set_text(state, example.text.into());
            }
        },
    );
    let current = move || LANGUAGES.iter().position(|&language| language == words::language()).unwrap_or(0);
    let languages = segments(t("Language", "Sprache"), "language", vec!["EN", "DE"], current, move |index| {
        Store::Settings.set("language", Some(LANGUAGES[index].tag()));
        state.language.set(LANGUAGES[index]);
        browser::focus_soon(["language-0", "language-1"][index]);
    });
    let icon = tag("img").attrs(&[("src", "icon.svg"), ("alt", ""), ("width", "24"), ("height", "24")]);
    tag("header").class("top").with(vec![
        tag("h1").child(icon).around("Meterlens"),
        modes,
        group("row end", vec![examples, languages, theme()]),
    ])
}

fn theme() -> Html {
    let stored = Store::Settings.get("theme").and_then(|theme| THEMES.iter().position(|&known| known == theme));
    let current = RwSignal::new(stored.unwrap_or(0));
    browser::set_root_attribute("data-theme", THEMES[current.get_untracked()]);
    let names = [t("Auto", "Auto"), t("Light", "Hell"), t("Dark", "Dunkel")];
    select(
        t("Theme", "Farbschema"),
        names.map(String::from).into(),
        move || current.get(),
        move |index| {
            current.set(index);
            Store::Settings.set("theme", Some(THEMES[index]));
            browser::set_root_attribute("data-theme", THEMES[index]);
        },
    )
}

fn pasting(state: State) -> Html {
    let is_ready = move || state.progress.read().is_none();
    vec![
        paste::panel(state),
        dynamic(move || state.notice.get().map_or_else(nothing, paste::notice)),
        when(move || is_ready() && !paste::has_input(state), move || examples::welcome(state)),
        when(move || is_ready() && paste::has_input(state), move || summary::panel(state)),
        when(move || is_ready() && !state.report.read().is_empty(), move || explorer::panel(state)),
    ]
    .into()
}

fn footer() -> Html {
    let text = t(
        "Everything is decoded in this browser. No data and no key leaves it.",
        "Alles wird in diesem Browser dekodiert. Keine Daten und kein Schlüssel verlassen ihn.",
    );
    tag("footer").around(text)
}
