//! The `meterlens` command.

mod arguments;
mod source;
mod table;
mod tree;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use arguments::{Command, Decode, Format};
use clap::Parser;
use meterlens::Report;

const NOT_DECODED: u8 = 1;
const WRONG_USAGE: u8 = 2;

fn main() -> ExitCode {
    let result = match arguments::Arguments::parse().command {
        Command::Decode(arguments) => decode(&arguments),
    };
    result.unwrap_or_else(|message| {
        eprintln!("meterlens: {message}");
        ExitCode::from(WRONG_USAGE)
    })
}

fn decode(arguments: &Decode) -> Result<ExitCode, String> {
    let report = source::read(&arguments.input)?;
    print(|out| match arguments.format {
        Format::Table => table::write(out, &report, arguments.input.language),
        Format::Tree => tree::write(out, &report, arguments.input.language),
        Format::Json => {
            serde_json::to_writer(&mut *out, &report.serializable(arguments.input.language, !arguments.no_fields))?;
            writeln!(out)
        }
    })?;
    Ok(status(&report))
}

fn status(report: &Report) -> ExitCode {
    if report.succeeded() { ExitCode::SUCCESS } else { ExitCode::from(NOT_DECODED) }
}

type Output = BufWriter<io::StdoutLock<'static>>;

fn print(write: impl FnOnce(&mut Output) -> io::Result<()>) -> Result<(), String> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        // `| head` has seen enough.
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(format!("cannot write the output: {error}")),
        _ => Ok(()),
    }
}

/// A meter's text must not reach the terminal as commands.
fn printable(text: &str) -> String {
    text.chars().map(|character| if character.is_control() { '�' } else { character }).collect()
}
