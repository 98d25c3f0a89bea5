//! The list to choose from when there are several meters.

use leptos::prelude::*;
use meterlens::{MeterSummary, Report, Severity};

use crate::state::State;
use crate::widgets::Checkbox;
use crate::words::{language, t, with_caveat};

/// A radio log from a block of flats has hundreds of meters.
const METERS_AT_ONCE: usize = 60;
/// Fewer are seen at a glance.
const MIN_METERS_TO_SEARCH: usize = 4;

#[component]
pub fn MeterList() -> impl IntoView {
    let state = State::expect();
    let limit = RwSignal::new(METERS_AT_ONCE);
    let typed = RwSignal::new(String::new());
    let strongest_first = RwSignal::new(false);
    let is_searched = Memo::new(move |_| state.report.read().meters().len() >= MIN_METERS_TO_SEARCH);
    let found = Memo::new(move |_| {
        let report = state.report.read();
        if is_searched.get() {
            report.find_meters(&typed.read(), strongest_first.get())
        } else {
            report.find_meters("", false)
        }
    });
    let item = move |index: usize| {
        let description = move || {
            let report = state.report.read();
            let meter = *report.meters().get(index)?;
            Some(view! {
                <b>{meter.meter.title(language())}</b>
                <span class="quiet small">{details(&report, meter)}</span>
                {alarms(&report, meter)}
            })
        };
        view! {
            <li>
                <button
                    aria-pressed=move || (state.picked_meter.get() == index).to_string()
                    on:click=move |_| state.pick_meter(index)
                >
                    {description}
                </button>
            </li>
        }
    };
    let none = t(
        "No meter here has that in its number. A radio module may have a number of its own, printed on the module.",
        "Kein Zähler hier hat das in seiner Nummer. Ein Funkmodul kann eine eigene Nummer haben, die auf dem Modul steht.",
    );
    let shown = move || found.read().iter().copied().take(limit.get()).collect::<Vec<_>>();
    view! {
        <div class="meter-list">
            <Show when=move || is_searched.get()>
                <Finder typed strongest_first found />
            </Show>
            <ul class="meters" aria-label=t("Meters", "Zähler")>
                <For each=shown key=|index| *index children=item />
                <Show when=move || { found.read().len() > limit.get() }>
                    <li><button on:click=move |_| *limit.write() *= 2>{t("More meters", "Weitere Zähler")}</button></li>
                </Show>
                <Show when=move || found.read().is_empty()>
                    <li class="none quiet small"><span role="status">{none}</span></li>
                </Show>
            </ul>
        </div>
    }
}

#[component]
fn Finder(typed: RwSignal<String>, strongest_first: RwSignal<bool>, found: Memo<Vec<usize>>) -> impl IntoView {
    let state = State::expect();
    let search = move |event| {
        typed.set(event_target_value(&event));
        if let [only] = found.get_untracked()[..] {
            state.pick_meter(only);
        }
    };
    let has_signals = Memo::new(move |_| {
        let report = state.report.read();
        report.meters().iter().any(|meter| report.signal(meter).is_some())
    });
    view! {
        <div class="finder small">
            <input
                type="search"
                autocomplete="off"
                spellcheck="false"
                aria-label=t("Find a meter", "Zähler finden")
                placeholder=t("Part of its number", "Teil der Nummer")
                prop:value=move || typed.get()
                on:input=search
            />
            <Show when=move || has_signals.get()>
                <Checkbox label=t("Strongest first", "Stärkste zuerst") checked=strongest_first />
            </Show>
        </div>
    }
}

fn details(report: &Report, meter: &MeterSummary) -> String {
    let value = report
        .headline(meter)
        .first()
        .map(|first| with_caveat(first.reading.marked_display(language()), first.integrity));
    let signal = report.signal(meter);
    let locked = meter.encrypts.then(|| t("encrypted", "verschlüsselt").to_owned());
    let details = [meter.meter.printed_id(), value.or(locked), signal.map(|signal| signal.to_string())];
    details.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}

/// What goes on, or else what is over.
fn alarms(report: &Report, meter: &MeterSummary) -> Option<impl IntoView + use<>> {
    let all = report.alarms(meter);
    let first = &all.first()?.alarm;
    let alike = all.iter().filter(|found| (found.alarm.severity(), found.alarm.past) == (first.severity(), first.past));
    let names = alike.map(|found| found.alarm.name(language())).collect::<Vec<_>>().join(" · ");
    let (class, lead) = match first.severity() {
        Severity::Info if first.past => ("alarm small quiet", t("Earlier: ", "Früher: ")),
        Severity::Info => ("alarm small quiet", ""),
        _ => ("alarm small warning", "! "),
    };
    Some(view! { <span class=class>{lead}{names}</span> })
}
