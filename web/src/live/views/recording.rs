//! The recording: its traffic, saving it, and how full it is.

use meterlens::capture::{Entry, Happening};
use meterlens::{Bytes, Severity, Timestamp};

use crate::live::{Live, Phase};
use crate::ui::*;
use crate::widgets::*;
use crate::words::{say, t};

const ROW_HEIGHT: f64 = 20.0;
const WARN_AT_PERCENT: usize = 80;
/// More than fits a row on the widest screen.
const BYTES_SHOWN: usize = 80;

pub fn tools(live: Live) -> Html {
    let (state, recorder) = (live.state, live.recorder);
    let discard = move || {
        let question =
            t("The recording is not saved. Discard it?", "Die Aufzeichnung ist nicht gespeichert. Verwerfen?");
        if !recorder.is_unsaved() || window().confirm_with_message(question) == Ok(true) {
            recorder.clear();
            live.simulated.set(None);
        }
    };
    let is_simulated = move || live.simulated.get().is_some();
    let row = vec![
        button(t("Save the recording", "Aufzeichnung speichern"), move || recorder.save()),
        when(move || live.phase.get() == Phase::Disconnected, move || button(t("Discard", "Verwerfen"), discard)),
        when(
            move || state.picked_frame.get().is_some(),
            move || {
                styled_button("primary", t("Back to the latest frame", "Zurück zum neuesten Telegramm"), move || {
                    state.pick_meter(state.picked_meter.get_untracked())
                })
            },
        ),
        when(is_simulated, || {
            span(
                "warning",
                t(
                    "A simulated meter: its number and values are invented.",
                    "Ein simulierter Zähler: Nummer und Werte sind erfunden.",
                ),
            )
        }),
    ];
    let fullness = Derived::new(move || (recorder.fullness.get(), recorder.has_dropped.get()));
    let warning = dynamic(move || match fullness.get() {
        (percent @ WARN_AT_PERCENT.., _) => banner(
            Severity::Warning,
            say!(
                "The recording is {percent} % full. Save it now: at 100 % its oldest quarter is dropped.",
                "Die Aufzeichnung ist zu {percent} % voll. Jetzt speichern: Bei 100 % wird das älteste Viertel verworfen."
            ),
        ),
        (_, true) => banner(
            Severity::Info,
            t(
                "The recording was full, so its oldest part has been dropped.",
                "Die Aufzeichnung war voll; ihr ältester Teil wurde verworfen.",
            )
            .into(),
        ),
        _ => nothing(),
    });
    group("stack divided", vec![group("row", row), warning, traffic(live)])
}

fn traffic(live: Live) -> Html {
    let (count, is_open) = (Derived::new(move || live.recorder.entries.get()), RwSignal::new(false));
    let label = t("Traffic", "Datenverkehr");
    let list = when(
        move || is_open.get(),
        move || {
            let viewport = Viewport::new("traffic", ROW_HEIGHT, count);
            viewport.follow(Derived::new(move || count.get().checked_sub(1).filter(|_| !viewport.is_in_use())));
            let rows = move |visible: std::ops::Range<usize>| {
                count.track();
                live.recorder
                    .read(|recording| recording.entries().skip(visible.start).take(visible.len()).map(line).collect())
            };
            viewport.fill(focusable("traffic list", "group", label), Box::new(rows))
        },
    );
    folded(label, list).on("toggle", move |_: web_sys::Event| is_open.update(|open| *open = !*open)).into()
}

fn line(entry: &Entry) -> Html {
    let hex = |bytes: &[u8]| {
        let ellipsis = if bytes.len() > BYTES_SHOWN { " …" } else { "" };
        format!("{}{ellipsis}", Bytes::from(bytes[..bytes.len().min(BYTES_SHOWN)].to_vec()))
    };
    let (class, text) = match &entry.happening {
        Happening::Received(bytes) => ("received", format!("← {}", hex(bytes))),
        Happening::Sent(bytes) => ("sent", format!("→ {}", hex(bytes))),
        Happening::Remark(remark) => ("quiet", remark.clone()),
        _ => ("quiet", "···".into()),
    };
    let (day_millis, millis) = (entry.millis.rem_euclid(86_400_000), entry.millis.rem_euclid(1000));
    tag("p").class(class).around(format!("{}.{millis:03} {text}", Timestamp::OfDay(day_millis - millis)))
}
