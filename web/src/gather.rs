//! Goes through a growing report a slice at a time, so that a day of frames neither blocks the page nor is read twice.

use leptos::task::spawn_local;

use crate::browser::sleep;
use crate::state::State;
use crate::ui::*;

pub const FRAMES_AT_ONCE: usize = 500;

/// Calls `read_from` with how many frames it has dealt with so far, which is 0 again after each change that `restart`
/// tracks. It deals with up to [`FRAMES_AT_ONCE`] more, and says how many.
pub fn gather(
    state: State,
    restart: Box<dyn Fn() + Send + Sync>,
    read_from: Box<dyn Fn(usize) -> usize + Send + Sync>,
) {
    let (done, is_running, read_from) = (StoredValue::new(0), StoredValue::new(false), StoredValue::new(read_from));
    let go_on = move || {
        let count = untrack(|| read_from.try_with_value(|read_from| read_from(done.get_value())))?;
        done.update_value(|done| *done += count);
        (count == FRAMES_AT_ONCE).then_some(())
    };
    let run = move || {
        if !is_running.get_value() && go_on().is_some() {
            is_running.set_value(true);
            spawn_local(async move {
                sleep(0).await;
                while go_on().is_some() {
                    sleep(0).await;
                }
                is_running.try_set_value(false);
            });
        }
    };
    effect(move || {
        state.edition.track();
        restart();
        done.set_value(0);
        run();
    });
    effect(move || {
        state.report.track();
        run();
    });
}
