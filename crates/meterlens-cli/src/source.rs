//! Reads the input file or standard input.

use std::fs::File;
use std::io::{self, IsTerminal, Read};

use meterlens::limits::MAX_INPUT_BYTES;
use meterlens::{Options, Report};

use crate::arguments::Input;

pub fn read(input: &Input) -> Result<Report, String> {
    let mut options = Options::default();
    (options.keys, options.read_as) = (input.keys()?, input.read_as);
    let bytes = bytes(input).map_err(|error| format!("cannot read {}: {error}", input.file.display()))?;
    Ok(match bytes {
        Some(bytes) => meterlens::decode(bytes, &options),
        None => {
            let mut report = Report::default();
            report.set_input(meterlens::Input::too_large());
            report
        }
    })
}

/// `None` if a file is known to be too large without reading it.
fn bytes(input: &Input) -> io::Result<Option<Vec<u8>>> {
    let limit = MAX_INPUT_BYTES as u64;
    let source: Box<dyn Read> = if input.file.as_os_str() == "-" {
        if io::stdin().is_terminal() {
            eprintln!("Paste the dump, then press Ctrl-D on a line of its own (Ctrl-Z on Windows).");
        }
        Box::new(io::stdin())
    } else {
        let file = File::open(&input.file)?;
        if file.metadata()?.len() > limit {
            return Ok(None);
        }
        Box::new(file)
    };
    let mut bytes = Vec::new();
    source.take(limit + 1).read_to_end(&mut bytes)?;
    Ok(Some(bytes))
}
