//! Goes through a growing report a slice at a time, so that a day of frames neither blocks the page nor is read twice.

use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::browser::next_task;
use crate::state::State;

pub const FRAMES_AT_ONCE: usize = 500;

/// Calls `read_from` with how many frames it has dealt with so far. That is 0 again with each new report, and whenever
/// `subject` changes. It deals with up to [`FRAMES_AT_ONCE`] more, and says how many.
pub fn gather<S: PartialEq + 'static>(
    state: State,
    subject: impl Fn() -> S + 'static,
    read_from: impl Fn(usize) -> usize + Copy + 'static,
) {
    let done = StoredValue::new(0);
    let is_running = StoredValue::new(false);
    // Whether there may be more. Once the view is gone, there is not.
    let read_slice = move || {
        let Some(from) = done.try_get_value() else { return false };
        let count = untrack(|| read_from(from));
        done.set_value(from + count);
        count == FRAMES_AT_ONCE
    };
    Effect::new(move |previous: Option<(u32, S)>| {
        state.report.track();
        let current = (state.edition.get(), subject());
        if previous.as_ref() != Some(&current) {
            done.set_value(0);
        }
        if !is_running.get_value() && read_slice() {
            is_running.set_value(true);
            spawn_local(async move {
                next_task().await;
                while read_slice() {
                    next_task().await;
                }
                is_running.try_set_value(false);
            });
        }
        current
    });
}
