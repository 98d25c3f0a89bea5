//! Turns the input into a report, in slices short enough to keep the page alive.

use gloo::file::futures::read_as_bytes;
use leptos::prelude::*;
use leptos::task::spawn_local;
use meterlens::limits::{MAX_FRAMES, MAX_INPUT_BYTES};
use meterlens::{Input, ReadAs, Reader, Report};

use crate::browser::{next_task, now, sleep};
use crate::state::{File, Notice, State};
use crate::words::t;

/// A text box with more than this in it makes the whole page slow.
pub const MAX_EDITABLE: usize = 300_000;
const DECODED_AT_ONCE: usize = 8 << 10;
const SLICE_MILLIS: f64 = 30.0;

/// Tells a long job when to let the browser breathe, and whether it is still wanted.
pub struct Job {
    state: State,
    number: u32,
    slice_start: f64,
}

impl Job {
    /// Supersedes any job that is running.
    pub fn start(state: State) -> Self {
        state.job.update_value(|number| *number += 1);
        state.progress.set(None);
        Self { state, number: state.job.get_value(), slice_start: now() }
    }

    pub fn is_wanted(&self) -> bool {
        self.state.job.get_value() == self.number
    }

    /// False if the job should stop.
    pub async fn go_on(&mut self, progress: f64) -> bool {
        if now() - self.slice_start > SLICE_MILLIS {
            self.state.progress.set(Some(progress));
            next_task().await;
            self.slice_start = now();
        }
        self.is_wanted()
    }

    pub fn finish(self, report: Report) {
        self.state.progress.set(None);
        self.state.report.set(report);
        self.state.edition.update(|edition| *edition += 1);
    }
}

pub fn set_text(state: State, text: String) {
    state.text.set(text);
    state.file.set(None);
    start_afresh(state);
}

/// As [`set_text`], but a text that is too long for the box is treated as a file.
pub fn set_any_text(state: State, text: String) {
    if text.len() <= MAX_EDITABLE {
        return set_text(state, text);
    }
    let name = t("Pasted text", "Eingefügter Text").into();
    let size = text.len() as f64;
    set_file(state, File { name, size, bytes: Some(text.into_bytes().into()) });
}

pub fn set_file(state: State, file: File) {
    state.file.set(Some(file));
    start_afresh(state);
}

fn start_afresh(state: State) {
    state.notice.set(None);
    state.is_editing.set(false);
    crate::link::forget();
    if state.text.read_untracked().is_empty() || state.file.read_untracked().is_some() {
        state.read_as.set(ReadAs::Auto);
    }
    state.pick_meter(0);
    decode(state);
}

pub fn open(state: State, file: web_sys::File) {
    let name = file.name();
    let size = file.size();
    let job = Job::start(state);
    if size > MAX_INPUT_BYTES as f64 {
        return set_file(state, File { name, size, bytes: None });
    }
    state.progress.set(Some(0.0));
    spawn_local(async move {
        match read_as_bytes(&gloo::file::File::from(file)).await {
            _ if !job.is_wanted() => {}
            Ok(bytes) => set_file(state, File { name, size, bytes: Some(bytes.into()) }),
            Err(_) => {
                state.progress.set(None);
                state.notice.set(Some(Notice::Unreadable(name)));
            }
        }
    });
}

/// Drops the input that is being read, and returns to the text box.
pub fn cancel(state: State) {
    set_text(state, state.text.get_untracked());
}

/// Decodes the input again, as after a change of keys.
pub fn decode(state: State) {
    let mut job = Job::start(state);
    let mut report = Report::new(state.decryption_keys());
    let input: std::sync::Arc<Vec<u8>> = match state.file.get_untracked() {
        None => state.text.read_untracked().as_bytes().to_vec().into(),
        Some(File { bytes: Some(bytes), .. }) => bytes,
        Some(_) => {
            report.set_input(Input::too_large());
            return job.finish(report);
        }
    };
    spawn_local(async move {
        // Text that is inserted line by line brings an event for each, and only the last matters.
        if input.len() > DECODED_AT_ONCE {
            sleep(0).await;
        }
        if !job.is_wanted() {
            return;
        }
        let mut reader = Reader::new(&input[..], state.read_as.get_untracked());
        while let Some(batch) = reader.next_batch() {
            let overflows = report.len() + batch.len() > MAX_FRAMES;
            for raw in batch {
                report.push(raw);
            }
            // After the last batch, a pause would only flash the progress bar.
            if reader.progress() < 1.0 && !job.go_on(reader.progress()).await {
                return;
            }
            if overflows {
                break;
            }
        }
        report.set_input(reader.input().clone());
        job.finish(report);
    });
}

/// Decodes the report's frames from `first` on again, including any that arrive meanwhile.
pub fn decode_frames_again(state: State, first: usize) {
    let mut job = Job::start(state);
    let mut report = Report::new(state.decryption_keys());
    spawn_local(async move {
        let next = |index: usize| state.report.read_untracked().raw_frames().get(index).cloned();
        while let Some(raw) = next(first + report.len()) {
            report.push(raw);
            let share = report.len() as f64 / state.report.read_untracked().len() as f64;
            if !job.go_on(share).await {
                return;
            }
        }
        report.set_input(state.report.read_untracked().input().clone());
        state.picked_frame.update(|picked| *picked = picked.and_then(|index| index.checked_sub(first)));
        job.finish(report);
    });
}
