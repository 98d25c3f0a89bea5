//! The meters that a search has found or a central lists, each of which can be read.

use meterlens::Meter;
use meterlens_link::{Method, Secondary, Target, Task};

use crate::live::{Live, Phase};
use crate::ui::*;
use crate::widgets::{group, span, styled_button, table};
use crate::words::{language, say, t};

pub fn list(live: Live) -> Html {
    let meters =
        Derived::new(move || {
            if live.phase.get() != Phase::Connected || !matches!(live.profile.get()?.method, Method::Mbus { .. }) {
                return None;
            }
            let mut meters: Vec<(Target, Option<Meter>)> =
                live.found.get().into_iter().map(|found| (found.target, found.meter)).collect();
            let report = live.state.report.read();
            let listed = report.device_lists().iter().flat_map(|list| &list.devices);
            meters.extend(listed.filter_map(|device| {
                Some((Target::Secondary(Secondary::of(&device.meter)?), Some(device.meter.clone())))
            }));
            Some(meters).filter(|meters| !meters.is_empty())
        });
    dynamic(move || {
        let Some(meters) = meters.get() else { return nothing() };
        let headings = [t("Number", "Nummer"), t("Device", "Gerät"), t("Address", "Adresse"), t("Action", "Aktion")];
        let rows = meters.into_iter().map(|(target, meter)| row(live, target, meter)).collect();
        group("found", vec![table(t("Meters found", "Gefundene Zähler"), headings.map(String::from).into(), rows)])
    })
}

fn row(live: Live, target: Target, meter: Option<Meter>) -> Vec<Html> {
    let unreadable = t("several meters, or a damaged answer", "mehrere Zähler oder eine beschädigte Antwort");
    let id = meter.as_ref().and_then(|meter| meter.id.clone()).unwrap_or_default();
    let name = if id.is_empty() { target.to_string() } else { id.clone() };
    let read = move || {
        live.profile.get_untracked().into_iter().for_each(|profile| live.run(Task::Read(profile.aimed_at(target))))
    };
    vec![
        span("mono", id),
        span("", meter.map_or_else(|| unreadable.into(), |meter| meter.title(language()))),
        span("mono", target.to_string()),
        styled_button("link", say!("Read {name}", "{name} lesen"), read),
    ]
}
