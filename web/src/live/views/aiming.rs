//! Shows how well the meter comes in, for placing the head.

use meterlens::Severity;
use meterlens_link::{Aim, Method, Task};

use crate::browser::now;
use crate::live::Live;
use crate::ui::*;
use crate::widgets::{banner, group, span, status};
use crate::words::{language, say, t};

const HINT_AFTER_MILLIS: f64 = 5000.0;

pub fn aid(live: Live) -> Html {
    let seconds = Aim::MILLIS / 1000;
    let counts =
        Derived::new(move || live.aim.read().as_ref().map_or((0, 0, 0), |aim| (aim.bytes, aim.good, aim.frames)));
    let gauge = dynamic(move || {
        let (bytes, good, frames) = counts.get();
        let share = (100 * good).checked_div(frames).unwrap_or(0);
        let words = say!("{good} of {frames} frames good", "{good} von {frames} Telegrammen gut");
        let meter = tag("meter")
            .label(t("Good frames", "Gute Telegramme"))
            .attrs(&[("max", "100"), ("low", "50"), ("high", "90"), ("optimum", "100")])
            .number("value", share);
        let window = span("quiet", say!("Last {seconds} s:", "Letzte {seconds} s:"));
        group(
            "aim",
            vec![
                window,
                span("", say!("{bytes} bytes received", "{bytes} Bytes empfangen")),
                span("", words),
                meter.into(),
            ],
        )
    });
    let listening_since = Derived::new(move || {
        matches!(*live.task.read(), Some(Task::Read(profile)) if profile.method == Method::Listen).then(now)
    });
    let is_silent = Derived::new(move || {
        let nothing_came = live.aim.read().as_ref().is_some_and(|aim| aim.bytes == 0);
        nothing_came
            && live.message.read().is_none()
            && listening_since.get().is_some_and(|since| now() - since > Aim::MILLIS as f64)
    });
    let detecting_since = Derived::new(move || (*live.task.read() == Some(Task::Detect)).then(now));
    let takes_long = Derived::new(move || {
        counts.get().0 == 0
            && live.aim.read().is_some()
            && detecting_since.get().is_some_and(|since| now() - since > HINT_AFTER_MILLIS)
    });
    // Once there is a meter, its card has the verdict.
    let verdict = Derived::new(move || {
        live.state
            .recent_verdict
            .get()
            .filter(|_| listening_since.get().is_some() && live.state.report.read().meters().is_empty())
    });
    let advice = dynamic(move || match verdict.get() {
        _ if is_silent.get() => {
            let text = t(
                "Nothing is arriving, so any values below are old. Check that the head sits on the meter and try turning it by 180°.",
                "Es kommt nichts an; etwaige Werte unten sind alt. Prüfen, ob der Lesekopf auf dem Zähler sitzt, und ihn um 180° drehen.",
            );
            banner(Severity::Warning, text.into())
        }
        _ if takes_long.get() => {
            let text = t(
                "Nothing so far. Trying every kind of meter takes up to a minute. Most German electricity meters would have been heard by now: for those, turn the head by 180°.",
                "Bisher nichts. Alle Zählerarten zu versuchen dauert bis zu einer Minute. Die meisten deutschen Stromzähler wären schon zu hören: bei diesen den Lesekopf um 180° drehen.",
            );
            banner(Severity::Info, text.into())
        }
        Some(verdict) => banner(verdict.severity(), verdict.message(language())),
        None => nothing(),
    });
    vec![gauge, status("aim-advice", advice)].into()
}
