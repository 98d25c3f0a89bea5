//! The `meterlens` command.

mod arguments;
mod configure;
mod source;
mod table;
mod tree;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use arguments::{Command, Decode, Format};
use clap::Parser;
use meterlens::Report;
use meterlens_export::{csv, dump};

const NOT_DECODED: u8 = 1;
const WRONG_USAGE: u8 = 2;

fn main() -> ExitCode {
    let result = match arguments::Arguments::parse().command {
        Command::Decode(arguments) => decode(&arguments),
        Command::Configure(arguments) => configure::run(&arguments),
    };
    result.unwrap_or_else(|message| {
        eprintln!("meterlens: {message}");
        ExitCode::from(WRONG_USAGE)
    })
}

fn decode(arguments: &Decode) -> Result<ExitCode, String> {
    let (mut report, language) = (source::read(&arguments.input)?, arguments.input.language);
    let status = status(&report);
    if arguments.anonymise && !report.is_empty() {
        let anonymised = meterlens_export::anonymise(&report, arguments.input.keys()?);
        anonymised.leftovers.iter().for_each(|leftover| eprintln!("meterlens: {}", leftover.message(language)));
        report = anonymised.report;
    }
    if report.is_empty() && matches!(arguments.format, Format::Csv | Format::Forum) {
        eprintln!("meterlens: {}", report.verdict().message(language));
    }
    print(|out| match arguments.format {
        Format::Table => table::write(out, &report, language),
        Format::Tree => tree::write(out, &report, language),
        Format::Csv => {
            write!(out, "{}", csv::header(language))?;
            report
                .frames()
                .enumerate()
                .try_for_each(|(index, frame)| write!(out, "{}", csv::rows(&frame, index, language)))
        }
        Format::Forum => (0..report.len())
            .filter_map(|index| report.explain(index, language))
            .try_for_each(|frame| write!(out, "{}", dump::commented(&frame, language))),
        Format::Json => {
            serde_json::to_writer(&mut *out, &report.serializable(language, !arguments.no_fields))?;
            writeln!(out)
        }
    })?;
    Ok(status)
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
