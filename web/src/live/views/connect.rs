//! The form that starts a connection.

use meterlens::Severity;
use meterlens_link::sim::Kind;
use meterlens_link::{Method, RadioMode, Task};
use web_sys::SerialPort;

use crate::live::plan::{FORMATS, Plan, Preset, presets};
use crate::live::{Live, driver, ports};
use crate::ui::*;
use crate::widgets::*;
use crate::words::{language, say, t};

pub fn form(live: Live) -> Html {
    let introduction = t(
        "Put the reading head on the meter, plug it in and press Connect. Meterlens listens, then asks, until it has found the meter. That only reads: it never changes the meter.",
        "Den Lesekopf auf den Zähler setzen, einstecken und „Verbinden“ drücken. Meterlens hört zu und fragt dann, bis der Zähler gefunden ist. Dabei wird nur gelesen und am Zähler nichts verändert.",
    );
    let hardware = match ports::serial() {
        Err(obstacle) => banner(Severity::Warning, obstacle.advice()),
        Ok(_) => group("stack", vec![span("quiet prose", introduction), settings(live.plan), buttons(live)]),
    };
    group("stack", vec![hardware, simulation(live)])
}

pub fn settings(plan: Plan) -> Html {
    let label = t("Meter or receiver", "Zähler oder Empfänger");
    let names = presets().into_iter().map(|preset| preset.0.into()).collect();
    let current = move || presets().iter().position(|preset| preset.1 == plan.preset.get()).unwrap_or(0);
    let preset = labelled("field", label, select(label, names, current, move |index| plan.choose(presets()[index].1)));
    let details = dynamic(move || {
        let Some(base) = plan.base() else { return nothing() };
        let mut fields = vec![
            text_field("field", t("Baud rate", "Baudrate"), "", plan.baud),
            choice_field("Format", FORMATS.map(String::from).into(), plan.format),
        ];
        let wake_up = || switch(t("Wake the meter first", "Zähler zuerst wecken"), plan.wake_up);
        match base.method {
            _ if plan.preset.get() == Preset::Central => {}
            Method::Iec { .. } => fields.extend([
                wake_up(),
                switch(t("Do not change speed", "Geschwindigkeit nicht wechseln"), plan.keep_speed),
            ]),
            Method::Mbus { .. } => fields.extend([
                text_field("field", t("Address or number", "Adresse oder Nummer"), t("any", "beliebig"), plan.address),
                wake_up(),
                when(
                    move || plan.wake_up.get(),
                    move || text_field("field", t("Pause after it, ms", "Pause danach, ms"), "", plan.pause),
                ),
            ]),
            Method::Radio(..) => {
                let modes = RadioMode::ALL.iter().map(|mode| mode.name().into()).collect();
                fields.push(choice_field(t("Radio mode", "Funkmodus"), modes, plan.radio_mode));
            }
            _ => {}
        }
        fields.into()
    });
    let fault =
        dynamic(move || plan.task().err().map_or_else(nothing, |fault| banner(Severity::Warning, fault.into())));
    group("stack", vec![group("fields", vec![preset, details]), fault])
}

fn buttons(live: Live) -> Html {
    let with_task = move |start: &dyn Fn(Task)| untrack(|| live.plan.task()).into_iter().for_each(start);
    let granted = move |(index, port): (usize, &SerialPort)| {
        let name = ports::name(port);
        let connect =
            move || with_task(&|task| driver::connect(live, live.granted.read_untracked()[index].clone(), task));
        let last = ports::last_profile(port)
            .filter(|_| live.plan.base().is_none())
            .map(|profile| profile.describe(language()));
        let hint = last.map(|last| say!("as last time: {last}", "wie zuletzt: {last}"));
        group(
            "row",
            vec![
                styled_button("primary", say!("Connect to {name}", "Verbinden mit {name}"), connect),
                span("quiet", hint.unwrap_or_default()),
            ],
        )
    };
    dynamic(move || {
        let mut rows: Vec<Html> = live.granted.read().iter().enumerate().map(granted).collect();
        let (class, label) = if rows.is_empty() {
            ("primary", t("Connect", "Verbinden"))
        } else {
            ("", t("Choose another port", "Anderen Anschluss wählen"))
        };
        rows.push(group("row", vec![styled_button(class, label, move || with_task(&|task| ports::pick(live, task)))]));
        group("stack", rows)
    })
}

fn simulation(live: Live) -> Html {
    let (chosen, names) = (RwSignal::new(0), Kind::ALL.iter().map(|kind| kind.name(language()).into()).collect());
    let start = button(t("Try without hardware", "Ohne Hardware ausprobieren"), move || {
        driver::simulate(live, Kind::ALL[chosen.get_untracked()])
    });
    group("fields divided", vec![choice_field(t("Simulated meter", "Simulierter Zähler"), names, chosen), start])
}
