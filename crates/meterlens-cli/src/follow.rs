//! Decodes a pipe or a device as its bytes arrive.

use std::io::{self, Read, Write};
use std::process::ExitCode;
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::time::{Duration, Instant};

use meterlens::limits::MAX_INPUT_BYTES;
use meterlens::{Decoder, RawFrame, Report, Severity, Stream};

use crate::arguments::Decode;
use crate::output::Printer;
use crate::{NOT_DECODED, print, source};

/// Shorter than the pause between two frames, and longer than one character at 300 baud.
const QUIET: Duration = Duration::from_millis(100);
/// Input that ends within this time is a file's content, and gets the better reading that knowing all of it allows.
const PATIENCE: Duration = Duration::from_millis(1500);
/// The closing verdict is on the latest frames only, so that memory stays bounded.
const MAX_JUDGED: usize = 10_000;

/// An empty part stands for a pause.
pub struct Pipe {
    parts: Receiver<io::Result<Vec<u8>>>,
    early: Vec<Vec<u8>>,
}

pub enum Arrival {
    Whole(Vec<u8>),
    Ongoing(Pipe),
}

pub fn wait(mut source: Box<dyn Read + Send>) -> io::Result<Arrival> {
    let (sender, parts) = sync_channel(16);
    std::thread::spawn(move || {
        let mut buffer = vec![0; 64 << 10];
        loop {
            match source.read(&mut buffer) {
                Ok(0) => break,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => {
                    if sender.send(result.map(|len| buffer[..len].to_vec())).is_err() {
                        break;
                    }
                }
            }
        }
    });
    let (mut pipe, mut first_byte, mut total) = (Pipe { parts, early: Vec::new() }, None, 0);
    while first_byte.is_none_or(|time: Instant| time.elapsed() < PATIENCE) {
        match pipe.next()?.filter(|_| total <= MAX_INPUT_BYTES) {
            None => return Ok(Arrival::Whole(pipe.early.concat())),
            Some(part) if part.is_empty() && total == 0 => {}
            Some(part) => {
                (first_byte, total) = (first_byte.or(Some(Instant::now())), total + part.len());
                pipe.early.push(part);
            }
        }
    }
    Ok(Arrival::Ongoing(pipe))
}

impl Pipe {
    fn next(&self) -> io::Result<Option<Vec<u8>>> {
        match self.parts.recv_timeout(QUIET) {
            Ok(part) => part.map(Some),
            Err(RecvTimeoutError::Timeout) => Ok(Some(Vec::new())),
            Err(RecvTimeoutError::Disconnected) => Ok(None),
        }
    }

    pub fn decode(mut self, arguments: &Decode) -> Result<ExitCode, String> {
        let (keys, printer) = (arguments.input.keys()?, Printer::new(arguments));
        let (mut stream, mut decoder) = (Stream::new(arguments.input.read_as), Decoder::new(keys.clone()));
        let (mut judged, mut count, mut has_error, mut unreadable) = (Report::new(keys.clone()), 0, false, None);
        let mut early = std::mem::take(&mut self.early).into_iter();
        print(|out| {
            printer.start(out)?;
            let mut is_over = false;
            while !is_over {
                let part = early.next().or_else(|| self.next().map_err(|error| unreadable = Some(error)).ok()?);
                is_over = part.is_none();
                let frames: Vec<RawFrame> = match part {
                    Some(part) if part.is_empty() => stream.pause(),
                    Some(part) => stream.push(&part),
                    None => stream.finish(),
                };
                for raw in frames {
                    let frame = decoder.decode(&raw);
                    has_error |= frame.severity() == Some(Severity::Error);
                    let frame =
                        if printer.needs_fields { decoder.explain(&raw, arguments.input.language) } else { frame };
                    printer.frame(out, count, &frame)?;
                    count += 1;
                    if judged.len() == MAX_JUDGED {
                        judged = Report::new(keys.clone());
                    }
                    judged.push(raw);
                }
                out.flush()?;
            }
            judged.set_input(stream.input());
            printer.end(out, &judged)
        })?;
        match unreadable {
            Some(error) => Err(source::unreadable(&arguments.input, &error)),
            None => Ok(if has_error || !judged.succeeded() { ExitCode::from(NOT_DECODED) } else { ExitCode::SUCCESS }),
        }
    }
}
