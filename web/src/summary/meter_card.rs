//! The meter and its headline readings, and the list to choose from when there are several.

use leptos::prelude::*;
use meterlens::{Frame, Integrity, MeterSummary, Reading, Report};

use crate::browser::number_at;
use crate::state::State;
use crate::widgets::{flag, integrity_look, number, span, styled_button};
use crate::words::{language, say, t};

/// A radio log from a block of flats has hundreds of meters.
const METERS_AT_ONCE: usize = 60;

pub fn list(state: State) -> AnyView {
    let limit = RwSignal::new(METERS_AT_ONCE);
    let items = move || {
        let report = state.report.read();
        let meters = report.meters();
        let mut items: Vec<AnyView> = (meters.iter().enumerate().take(limit.get()))
            .map(|(index, meter)| list_item(&report, meter, index, index == state.picked_meter.get()))
            .collect();
        if meters.len() > limit.get() {
            let more =
                styled_button("", t("More meters", "Weitere Zähler"), move || limit.update(|limit| *limit *= 2));
            items.push(view! { <li>{more}</li> }.into_any());
        }
        items
    };
    let several = Memo::new(move |_| state.report.read().meters().len() > 1);
    let pick = move |event: web_sys::MouseEvent| {
        number_at(&event, "data-meter").into_iter().for_each(|index| state.pick_meter(index))
    };
    (move || {
        several.get().then(|| view! { <ul class="meters" aria-label=t("Meters", "Zähler") on:click=pick>{items}</ul> })
    })
    .into_any()
}

fn list_item(report: &Report, meter: &MeterSummary, index: usize, pressed: bool) -> AnyView {
    let best = report.frame(meter.best_frame);
    let value = best.as_ref().and_then(|frame| Some(frame.headline().first()?.display(language())));
    let signal = meter.frames.last().and_then(|&last| report.frame(last)?.origin.signal);
    let locked = meter.encrypts.then(|| t("encrypted", "verschlüsselt").to_owned());
    let details = [meter.meter.printed_id(), value.or(locked), signal.map(|signal| signal.to_string())];
    view! {
        <li>
            <button data-meter=index aria-pressed=flag(pressed)>
                <b>{meter.meter.title(language())}</b>
                {span("quiet small", details.into_iter().flatten().collect::<Vec<_>>().join(" · "))}
            </button>
        </li>
    }
    .into_any()
}

pub fn card(state: State) -> AnyView {
    let heading = move || state.with_meter(|report, meter| heading(meter, report.frame(meter.best_frame).as_ref()));
    let headline = move || {
        let best = state.with_meter(|report, meter| report.frame(meter.best_frame))??;
        let values: Vec<AnyView> =
            best.headline().into_iter().map(|reading| headline_value(reading, best.integrity)).collect();
        (!values.is_empty()).then(|| view! { <dl class="headline">{values}</dl> })
    };
    (heading, headline).into_any()
}

fn heading(summary: &MeterSummary, best: Option<&Frame>) -> AnyView {
    let (meter, verified, failed) = (&summary.meter, summary.verified, summary.failed);
    let checked = verified + failed;
    let (integrity, words) = match (verified, failed) {
        (0, 0) => (Integrity::Unchecked, t("unchecked", "ungeprüft").into()),
        (1, 0) => (Integrity::Verified, Integrity::Verified.name(language()).into()),
        (_, 0) => (Integrity::Verified, t("checksums good", "Prüfsummen stimmen").into()),
        (0, _) => (Integrity::Failed, Integrity::Failed.name(language()).into()),
        _ => (
            Integrity::Unchecked,
            say!("{verified} of {checked} checksums good", "{verified} von {checked} Prüfsummen stimmen"),
        ),
    };
    let (class, sign) = integrity_look(integrity);
    view! {
        <header class="row">
            <h2>{meter.title(language())}</h2>
            {meter.printed_id().map(|id| span("id", id))}
            {meter.model.clone().map(|model| span("quiet", model))}
            {span("tag quiet", summary.protocol.name())}
            <span class=format!("tag {class}")>{format!("{sign} {words}")}</span>
            {best.and_then(|frame| frame.origin.signal).map(|signal| span("tag quiet", signal.to_string()))}
        </header>
    }
    .into_any()
}

fn headline_value(reading: &Reading, integrity: Integrity) -> AnyView {
    let (value, unit) = reading.display_parts(language());
    let caveats = [
        reading.correction.is_some().then(|| t("corrected", "korrigiert")),
        (integrity == Integrity::Unchecked).then(|| integrity.name(language())),
    ];
    let caveats: Vec<&str> = caveats.into_iter().flatten().collect();
    let name = if caveats.is_empty() {
        reading.name(language())
    } else {
        format!("{} ({})", reading.name(language()), caveats.join(", "))
    };
    // Without its direction, a magnitude could be taken for consumption.
    let remark = reading
        .remark(language())
        .filter(|_| reading.quantity == meterlens::Quantity::PowerAbsolute || reading.subunit > 0);
    view! {
        <div>
            <dt>{name}{remark.map(|remark| view! { <br />{span("small", remark)} })}</dt>
            <dd>{number(&value)}" "{span("unit", unit)}</dd>
        </div>
    }
    .into_any()
}
