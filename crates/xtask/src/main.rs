//! `cargo xtask`: builds, serves and tests Meterlens, and installs the tools for that.

mod measure;
mod package;
mod shell;
mod site;
mod test;
mod tools;
mod wasm;

use std::process::ExitCode;

/// Errors are sentences for the person at the terminal.
type Result<T = ()> = std::result::Result<T, String>;

const USAGE: &str = "\
Usage: cargo xtask COMMAND

  serve [--port N] [--dev]   build the site and serve it on 127.0.0.1 (port 8080)
  build [--dev]              write the static site to dist/
  package                    write the npm package to target/npm/
  test                       run the linters, the Rust tests and the browser tests
  lint                       run the linters alone
  bench [FOLDER]             measure speed and size, on the dumps in FOLDER or the examples
  fuzz TARGET [SECONDS]      fuzz one of fuzz/targets/ (600 seconds)

--dev skips optimisation: the build is quicker and the site larger.";

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let dev = arguments.iter().any(|argument| argument == "--dev");
    let words: Vec<&str> = arguments.iter().map(String::as_str).filter(|&word| word != "--dev").collect();
    let result = match words[..] {
        ["serve"] => site::serve("8080", dev),
        ["serve", "--port", port] if port.parse::<u16>().is_ok() => site::serve(port, dev),
        ["build"] => site::build(dev),
        ["package"] => package::build(),
        ["bench"] => measure::bench(None),
        ["bench", folder] => measure::bench(Some(folder)),
        ["fuzz", target] => measure::fuzz(target, "600"),
        ["fuzz", target, seconds] if seconds.parse::<u32>().is_ok() => measure::fuzz(target, seconds),
        ["test"] => test::all(),
        ["lint"] => test::lint(),
        _ => {
            eprintln!("{USAGE}");
            return ExitCode::from(2);
        }
    };
    if let Err(message) = &result {
        eprintln!("xtask: {message}");
    }
    ExitCode::from(u8::from(result.is_err()))
}
