//! Shows each example out of sight while the page is still empty. Browsers compile each function and load each
//! font when it is first needed, which would double the time that the first paste takes.

use leptos::task::tick;

use crate::state::State;
use crate::ui::*;
use crate::{browser, examples, explorer, paste, summary};

const PAUSE_MILLIS: i32 = 40;

pub async fn run(real: State) {
    for example in examples::all() {
        browser::sleep(PAUSE_MILLIS).await;
        let Some(body) = document().body().filter(|_| !untrack(|| paste::has_input(real))) else { return };
        let owner = Owner::new();
        let mut stage = owner.with(|| {
            let state = real.sibling();
            state.report.set(meterlens::decode(example.text, &meterlens::Options::default()));
            tag("div").class("rehearsal").with(vec![summary::panel(state), explorer::panel(state)]).build()
        });
        // It is gone again before the browser paints or handles any event.
        stage.mount(&body, None);
        tick().await;
        tick().await;
        body.offset_height();
        stage.unmount();
    }
}
