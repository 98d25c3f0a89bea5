//! Builds an M-Bus request, shows it decoded, and sends it if a meter is connected.

mod draft;

pub use draft::Draft;
use meterlens::{Bytes, Severity};
use meterlens_link::{Method, Profile, Request, Task};

use crate::live::{self, Live, Phase};
use crate::state::State;
use crate::ui::*;
use crate::widgets::*;
use crate::words::{language, say, t};
use crate::{browser, explorer, loading};
use draft::{Kind, kinds};

pub fn page(state: State, draft: Draft, live: Live) -> Html {
    let request = Derived::new(move || draft.request());
    let hex = move || {
        Result::as_ref(&request.read())
            .map(|request| Bytes::from(request.bytes().to_vec()).to_string())
            .unwrap_or_default()
    };
    let (is_asking, is_sent) = (RwSignal::new(false), RwSignal::new(false));
    effect(move || {
        is_asking.set(false);
        is_sent.set(false);
        let hex = hex();
        untrack(|| loading::set_text(state, hex));
    });
    let send = move || {
        is_asking.set(false);
        is_sent.set(true);
        request.get_untracked().into_iter().for_each(|request| send(live, request));
    };
    let ask_or_send = move || match Result::as_ref(&request.read_untracked()).is_ok_and(Request::may_change_meter) {
        true => {
            is_asking.set(true);
            browser::focus_soon("confirmation");
        }
        false => send(),
    };
    let offline = t("To send it from here, connect first.", "Zum Senden von hier aus zuerst verbinden.");
    let result = dynamic(move || match (request.get(), live.phase.get()) {
        (Err(fault), _) => banner(Severity::Warning, fault.into()),
        (Ok(_), phase) => {
            let action = if phase == Phase::Connected {
                styled_button("primary", t("Send", "Senden"), ask_or_send)
            } else {
                span("quiet", offline)
            };
            let bytes = tag("output").attr("id", "request-bytes").label(t("Request", "Anfrage")).around(hex());
            group("row divided", vec![bytes, copy_button(t("Copy", "Kopieren"), move || untrack(hex)), action])
        }
    });
    let parts = vec![
        form(draft),
        result,
        when(
            move || is_asking.get() && live.phase.get() == Phase::Connected,
            move || confirmation(state, send, move || is_asking.set(false)),
        ),
        when(move || is_sent.get(), move || live::message(live)),
    ];
    vec![
        panel(t("Request", "Anfrage"), parts),
        when(move || !state.report.read().is_empty(), move || explorer::panel(state)),
    ]
    .into()
}

fn send(live: Live, request: Request) {
    let usual = Profile::mbus(2400);
    let suits = |profile: &Profile| !request.is_mbus() || matches!(profile.method, Method::Mbus { .. });
    live.run(Task::Send(live.profile.get_untracked().filter(suits).unwrap_or(usual), request));
}

fn confirmation(state: State, send: impl Fn() + 'static, cancel: impl Fn() + 'static) -> Html {
    let unknown =
        || t("send bytes that Meterlens does not understand", "Bytes senden, die Meterlens nicht versteht").into();
    let purpose = state.frame.get_untracked().map_or_else(unknown, |frame| frame.purpose(language()));
    let question = say!(
        "This may change the meter: {purpose}. On address 254 or 255 it reaches every meter on the bus. Send it?",
        "Das kann den Zähler verändern: {purpose}. Mit Adresse 254 oder 255 erreicht es jeden Zähler am Bus. Senden?"
    );
    let buttons = group(
        "row",
        vec![button(t("Do not send", "Nicht senden"), cancel), button(t("Yes, send it", "Ja, senden"), send)],
    );
    tag("div")
        .attrs(&[("id", "confirmation"), ("role", "alertdialog"), ("tabindex", "-1"), ("aria-labelledby", "question")])
        .class("confirm stack")
        .child(tag("p").attr("id", "question").child(question))
        .around(buttons)
}

fn form(draft: Draft) -> Html {
    let kind = choice_field(t("M-Bus request", "M-Bus-Anfrage"), kinds().map(|kind| kind.1.into()).into(), draft.kind);
    let is_addressed = move || !matches!(draft.kind(), Kind::SelectDevice | Kind::Raw);
    let field =
        |label: &'static str, hint: &'static str, text: RwSignal<String>| text_field("field", label, hint, text);
    let any = t("any", "beliebig");
    let details = dynamic(move || match draft.kind() {
        Kind::ApplicationReset => field(t("Subcode (hex)", "Subcode (hex)"), t("none", "keiner"), draft.subcode),
        Kind::SelectData => text_field(
            "field wide",
            t("DIF and VIF of each record (hex)", "DIF und VIF je Datensatz (hex)"),
            t("everything; 08 13 is the volume", "alles; 08 13 ist das Volumen"),
            draft.records,
        ),
        Kind::ChangeAddress => field(t("New address", "Neue Adresse"), "", draft.new_address),
        Kind::SelectDevice => vec![
            field(t("Meter number", "Zählernummer"), "1234****", draft.number),
            field(t("Manufacturer", "Hersteller"), any, draft.manufacturer),
            field("Version (hex)", any, draft.version),
            field(t("Device type (hex)", "Gerätetyp (hex)"), any, draft.medium),
            field(t("Fabrication number", "Fabrikationsnummer"), any, draft.fabrication_number),
        ]
        .into(),
        Kind::ChangeBaudRate => choice_field(
            t("New baud rate", "Neue Baudrate"),
            Request::BAUD_RATES.iter().map(|baud| baud.to_string()).collect(),
            draft.baud,
        ),
        Kind::Raw => text_field("field wide", "Bytes (hex)", "2F 3F 21 0D 0A", draft.raw),
        Kind::Data | Kind::LinkReset | Kind::Alarms => nothing(),
    });
    let fields = vec![
        kind,
        when(is_addressed, move || field(t("Address", "Adresse"), "", draft.address)),
        details,
        when(
            move || !matches!(draft.kind(), Kind::LinkReset | Kind::Raw),
            move || switch(t("Frame count bit (FCB)", "Frame Count Bit (FCB)"), draft.fcb),
        ),
    ];
    let addresses = t(
        "0 to 250 is one meter, 253 the selected one, 254 whichever is there, and 255 all, with no answer.",
        "0 bis 250 ist ein Zähler, 253 der ausgewählte, 254 jeder vorhandene und 255 alle, ohne Antwort.",
    );
    group("stack", vec![group("fields", fields), when(is_addressed, move || span("quiet small", addresses))])
}
