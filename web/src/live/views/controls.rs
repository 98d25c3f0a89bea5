//! What is going on, and what can be asked for, while connected.

use meterlens::Severity;
use meterlens_link::{Method, Profile, Task};

use crate::live::driver::Order;
use crate::live::{Live, Phase};
use crate::ui::*;
use crate::widgets::*;
use crate::words::{language, say, t};

const INTERVALS: [u64; 7] = [0, 2, 10, 60, 300, 900, 3600];

pub fn all(live: Live) -> Html {
    let simulated =
        live.simulated.get_untracked().map_or_else(nothing, |_| span("tag warning", t("Simulation", "Simulation")));
    let activity =
        tag("b").attrs(&[("id", "activity"), ("role", "status")]).around(dynamic(move || activity(live).into()));
    let is_searching = move || matches!(*live.task.read(), Some(Task::ScanPrimary(_) | Task::SearchSecondary(_)));
    let can_cancel = move || is_searching() || matches!(*live.task.read(), Some(Task::Detect | Task::ListDevices(_)));
    let progress = move || {
        tag("progress")
            .label(t("Search", "Suche"))
            .attr("max", "1000")
            .property("value", move || live.progress.get())
            .into()
    };
    let cancel = move || {
        // After a search, no meter has been picked that could be polled.
        live.interval_seconds.set(0);
        live.order(Order::Cancel);
    };
    let may_look_again = move || {
        let is_silent = live.aim.read().as_ref().is_some_and(|aim| aim.good == 0);
        is_silent && matches!(*live.task.read(), Some(Task::Read(profile)) if profile.method == Method::Listen)
    };
    let top = vec![
        simulated,
        activity,
        when(is_searching, progress),
        when(can_cancel, move || button(t("Cancel", "Abbrechen"), cancel)),
        when(may_look_again, move || button(t("Look again", "Erneut suchen"), move || live.run(Task::Detect))),
        styled_button("end", t("Disconnect", "Trennen"), move || live.disconnect()),
    ];
    let is_connected = move || live.phase.get() == Phase::Connected;
    let polls = move || is_connected() && !can_cancel() && live.profile.get().is_some_and(Profile::polls);
    let apply = button(t("Start again with these", "Damit neu starten"), move || {
        untrack(|| live.plan.task()).into_iter().for_each(|task| live.run(task))
    });
    let settings = group("stack", vec![super::connect::settings(live.plan), group("row", vec![apply])]);
    let settings = folded(t("Settings", "Einstellungen"), settings).property("hidden", move || !is_connected());
    group("stack", vec![group("row", top), when(polls, move || polling(live)), settings.into()])
}

fn activity(live: Live) -> String {
    let describe = |profile: Option<Profile>| profile.map(|profile| profile.describe(language())).unwrap_or_default();
    let how = describe(live.trying.get().or(live.profile.get()));
    match *live.task.read() {
        _ if live.phase.get() == Phase::Unplugged => t(
            "The head was unplugged. Everything is kept; plug it in again to go on.",
            "Der Lesekopf wurde abgezogen. Alles bleibt erhalten; zum Fortsetzen wieder einstecken.",
        )
        .into(),
        Some(Task::Detect) => say!("Looking for the meter. Trying: {how}", "Suche den Zähler. Versuch: {how}"),
        Some(Task::Read(profile)) if profile.polls() => say!("Reading: {how}", "Lese: {how}"),
        Some(Task::ScanPrimary(_) | Task::SearchSecondary(_)) => t("Searching the bus", "Durchsuche den Bus").into(),
        Some(Task::ListDevices(_)) => {
            t("Reading the central's device list", "Lese die Geräteliste der Zentrale").into()
        }
        Some(Task::Send(..) | Task::Alarms(_)) => say!("Sending: {how}", "Sende: {how}"),
        _ if how.is_empty() => t("Connected", "Verbunden").into(),
        _ => say!("Connected: {how}", "Verbunden: {how}"),
    }
}

fn interval_name(seconds: u64) -> String {
    match seconds {
        0 => t("Do not repeat", "Nicht wiederholen").into(),
        1..60 => say!("Every {seconds} s", "Alle {seconds} s"),
        _ => format!("{} {} min", t("Every", "Alle"), seconds / 60),
    }
}

fn polling(live: Live) -> Html {
    let action = move |label: &'static str, task: fn(Profile) -> Task| {
        button(label, move || live.profile.get_untracked().into_iter().for_each(|profile| live.run(task(profile))))
    };
    let repeats =
        move || matches!(*live.task.read(), Some(Task::Poll(..) | Task::Read(_) | Task::Send(..) | Task::Alarms(_)));
    let current =
        move || INTERVALS.iter().position(|&seconds| repeats() && seconds == live.interval_seconds.get()).unwrap_or(0);
    let interval = select(t("Interval", "Intervall"), INTERVALS.map(interval_name).into(), current, move |index| {
        live.interval_seconds.set(INTERVALS[index]);
        // A read that is under way goes on, and the interval applies after it.
        if matches!(*live.task.read_untracked(), None | Some(Task::Poll(..))) {
            live.order(Order::Cancel);
        }
    });
    let method = move || live.profile.get().map(|profile| profile.method);
    let bus = move || {
        vec![
            action(t("Scan addresses", "Adressen abfragen"), Task::ScanPrimary),
            action(t("Search by number", "Nach Nummern suchen"), Task::SearchSecondary),
            action(t("List a central's devices", "Geräte einer Zentrale listen"), Task::ListDevices),
        ]
        .into()
    };
    let battery = t(
        "This meter runs on a battery that must last for years, and each read uses some. Many meters also allow only a few reads a day. So it is read once unless you choose an interval.",
        "Die Batterie dieses Zählers muss Jahre halten, und jedes Lesen kostet etwas davon. Viele Zähler erlauben zudem nur wenige Abrufe am Tag. Deshalb wird nur einmal gelesen, solange kein Intervall gewählt ist.",
    );
    let row = vec![
        action(t("Read now", "Jetzt lesen"), Task::Read),
        interval,
        when(
            move || matches!(method(), Some(Method::Mbus { .. })),
            move || action(t("Ask for alarms", "Alarme abfragen"), Task::Alarms),
        ),
        when(move || matches!(method(), Some(Method::Mbus { wake_up: None, .. })), bus),
    ];
    let reason = when(
        move || live.profile.get().is_some_and(Profile::drains_battery),
        move || banner(Severity::Info, battery.into()),
    );
    group("stack", vec![group("row", row), reason])
}
