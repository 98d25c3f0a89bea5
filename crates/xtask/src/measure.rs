//! Benchmarks and fuzzing. Both live outside the workspace, so that their dependencies are in no normal build.

use std::fs;
use std::path::Path;
use std::process::Command;

use crate::shell::{announce, command, io_error, root, run};
use crate::{Result, site, test, tools};

pub fn bench(folder: Option<&str>) -> Result {
    let folder = folder.map_or(Ok(root().join("web/examples")), |folder| {
        fs::canonicalize(folder).map_err(io_error(Path::new(folder)))
    })?;
    site::build(false)?;
    announce("Measuring the decoder beside its peers");
    run(command("cargo run --quiet --locked --release --manifest-path bench/Cargo.toml --target-dir target/bench")
        .arg(folder))?;
    run(&mut test::browser_command("node bench.js")?)
}

pub fn fuzz(target: &str, seconds: &str) -> Result {
    let corpus = root().join("fuzz/corpus").join(target);
    fs::create_dir_all(&corpus).map_err(io_error(&corpus))?;
    // With no unsafe code there is nothing for a sanitizer to find, and without one the stable compiler will do.
    let mut fuzz = Command::new(tools::cargo_fuzz()?);
    fuzz.args(["run", "--sanitizer", "none", "--debug-assertions", target])
        .arg(corpus)
        .arg(root().join("web/examples"));
    run(fuzz.args(["--", "-timeout=10", "-max_len=4096", &format!("-max_total_time={seconds}")]).current_dir(root()))
}
