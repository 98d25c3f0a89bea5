//! The command line.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand, ValueEnum};
use meterlens::{Key, Keys, Language, ReadAs};

/// Finds out what a utility meter is saying: SML, wired and wireless M-Bus, IEC 62056-21 and DSMR.
#[derive(Parser)]
#[command(name = "meterlens", version)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Decode a dump, a log or a binary capture
    #[command(
        after_help = "Exit status: 0 decoded; 1 nothing found, or an error note; 2 wrong usage or unreadable file."
    )]
    Decode(Decode),
}

#[derive(Args)]
pub struct Decode {
    #[command(flatten)]
    pub input: Input,
    /// What to print
    #[arg(long, value_enum, default_value_t = Format::Table)]
    pub format: Format,
    /// Leave the field trees out of JSON, which makes it much smaller
    #[arg(long)]
    pub no_fields: bool,
}

#[derive(Args)]
pub struct Input {
    /// The file to read, or - for standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// An AES key for every meter, or for one; may be repeated
    #[arg(long = "key", value_name = "[METER_ID=]HEX")]
    keys: Vec<String>,
    /// Overrule how the input is read
    #[arg(long, default_value = "auto", value_parser = read_as())]
    pub read_as: ReadAs,
    /// The language of names and notes
    #[arg(long, default_value = "en", value_parser = language())]
    pub language: Language,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    /// Each frame's readings and notes
    Table,
    /// Every byte explained
    Tree,
    /// The whole report
    Json,
}

fn read_as() -> impl TypedValueParser<Value = ReadAs> {
    PossibleValuesParser::new(ReadAs::ALL.iter().map(|choice| choice.code()))
        .map(|code| ReadAs::from_code(&code).unwrap_or_default())
}

fn language() -> impl TypedValueParser<Value = Language> {
    PossibleValuesParser::new(["en", "de"]).map(|tag| Language::from_tag(&tag).unwrap_or_default())
}

impl Input {
    /// Parsed here and not by clap, which would repeat a mistyped key in its message.
    pub fn keys(&self) -> Result<Keys, String> {
        let mut keys = Keys::default();
        for argument in &self.keys {
            let (meter, digits) =
                argument.split_once('=').map_or((None, argument.as_str()), |(id, key)| (Some(id), key));
            let key: Key = digits.parse().map_err(|error| format!("--key: {error}"))?;
            match meter {
                Some(id) if id.trim().is_empty() => return Err("--key: the meter's number before = is missing.".into()),
                Some(id) => keys.add_for(id, key),
                None => keys.add(key),
            }
        }
        Ok(keys)
    }
}
