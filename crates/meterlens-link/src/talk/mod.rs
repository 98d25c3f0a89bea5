//! The conversations themselves.

mod detect;
pub(crate) mod iec;
mod master;
mod search;
mod sticks;

use meterlens::{Decoder, Frame, Integrity, Scanner};

use crate::line::{Line, Patience};
use crate::{Event, Failure, Method, Millis, Outcome, Profile, Task};
use master::Master;

type Talked<T = Outcome> = Result<T, Failure>;

pub async fn run(line: Line, task: Task) -> Talked {
    let line = &line;
    match task {
        Task::Detect => detect::run(line).await,
        Task::Read(profile) => read(line, profile).await,
        Task::Poll(profile, pause) => loop {
            // Never no time at all, so that even a read that fails at once lets the driver breathe.
            line.sleep(pause.max(1)).await;
            if let Err(failure) = read(line, profile).await {
                line.tell(Event::Trouble(failure));
            }
        },
        Task::Alarms(profile) => Master::new(line, profile).alarms().await,
        Task::ScanPrimary(profile) => search::primary(&Master::new(line, profile)).await,
        Task::SearchSecondary(profile) => search::secondary(&Master::new(line, profile)).await,
        Task::ListDevices(profile) => Master::new(line, profile).list_devices().await,
        Task::Send(profile, request) => Master::new(line, profile).send(&request).await,
    }
}

async fn read(line: &Line, profile: Profile) -> Talked {
    const ATTEMPTS: usize = 3;
    let outcome = match profile.method {
        Method::Iec { .. } => iec::read(line, profile, ATTEMPTS).await?,
        Method::Mbus { .. } => Master::new(line, profile).read().await?,
        Method::Listen | Method::Radio(..) => return listen(line, profile).await,
    };
    line.tell(Event::Working(profile));
    Ok(outcome)
}

async fn listen(line: &Line, profile: Profile) -> Talked {
    line.configure(profile.settings).await;
    match profile.method {
        Method::Radio(stick, mode) => sticks::prepare(line, stick, mode).await?,
        _ => {
            while hear_readings(line, 60_000).await.is_none() {
                line.take();
            }
        }
    }
    line.tell(Event::Working(profile));
    loop {
        line.sleep(60_000).await;
        line.take();
    }
}

/// The frames in `bytes`. With `ended`, also one that they leave unfinished.
fn frames(bytes: &[u8], ended: bool) -> impl Iterator<Item = Frame> + use<> {
    let (mut scanner, mut decoder) = (Scanner::new(), Decoder::default());
    scanner.push(bytes);
    scanner.pause();
    if ended {
        scanner.finish();
    }
    std::iter::from_fn(move || Some(decoder.decode(&scanner.next_frame()?)))
}

/// Listens for up to `millis` for a frame that a meter must have sent, damaged or not.
async fn hear_readings(line: &Line, millis: Millis) -> Option<Frame> {
    /// The inbox is judged again with each byte, so only its end is looked at.
    const RECENT: usize = 4096;
    let from_meter = |frame: &Frame| {
        let is_whole = frame.integrity == Integrity::Verified || !frame.has_note("truncated");
        is_whole
            && (frame.readings.len() >= 2
                || frame.integrity == Integrity::Verified && frame.meter.is_some()
                || frame.has_note("unsupported-protocol"))
    };
    line.expect(Patience::until(line.now() + millis), |bytes| {
        frames(&bytes[bytes.len().saturating_sub(RECENT)..], false).find(from_meter)
    })
    .await
}
