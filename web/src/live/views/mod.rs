//! The Connect page.

mod aiming;
mod connect;
mod controls;
mod meters;
mod recording;

use meterlens::Severity;
use meterlens_link::Failure;

use super::{Live, Message, Phase};
use crate::ui::*;
use crate::widgets::{banner, panel, status};
use crate::words::{language, t};
use crate::{explorer, summary};

pub fn page(live: Live) -> Html {
    let (state, is_idle) = (live.state, move || live.phase.get() == Phase::Disconnected);
    let connection = vec![
        when(is_idle, move || connect::form(live)),
        when(move || !is_idle(), move || controls::all(live)),
        message(live),
        when(move || live.phase.get() == Phase::Connected, move || aiming::aid(live)),
        meters::list(live),
        when(move || live.recorder.entries.get() > 0, move || recording::tools(live)),
    ];
    vec![
        panel(t("Connection", "Verbindung"), connection),
        when(move || !state.report.read().meters().is_empty(), move || summary::panel(state)),
        when(move || !state.report.read().is_empty(), move || explorer::panel(state)),
    ]
    .into()
}

/// How the last task ended, or what stands in the way.
pub fn message(live: Live) -> Html {
    let message = Derived::new(move || live.message.get());
    let content = dynamic(move || match message.get() {
        None => nothing(),
        Some(Message::Done(outcome)) => banner(Severity::Info, outcome.message(language())),
        Some(Message::Failed(Failure::Endless)) => banner(Severity::Warning, Failure::Endless.message(language())),
        Some(Message::Failed(failure)) => banner(Severity::Error, failure.message(language())),
        Some(Message::Blocked(obstacle)) => banner(Severity::Error, obstacle.advice()),
        Some(Message::NoSignalStrength) => {
            let text = t(
                "This stick is set not to report signal strength. Its stored settings are left as they are.",
                "Dieser Stick ist so eingestellt, dass er keine Signalstärke meldet. Seine gespeicherten Einstellungen bleiben unverändert.",
            );
            banner(Severity::Info, text.into())
        }
    });
    status("link-message", content)
}
