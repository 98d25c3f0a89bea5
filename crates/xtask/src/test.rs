//! Lints and tests everything.

use std::process::Command;

use crate::shell::{announce, command, root, run};
use crate::wasm::{TARGET, Toolchain};
use crate::{Result, package, site, tools};

pub fn lint() -> Result {
    announce("Checking the format and lints of the native code");
    run(&mut command("cargo fmt --all --check"))?;
    run(&mut command("cargo clippy --locked --all-targets -- -D warnings"))?;
    for folder in ["bench", "fuzz"] {
        let manifest = format!("--manifest-path {folder}/Cargo.toml");
        run(&mut command(&format!("cargo fmt --check {manifest}")))?;
        run(&mut command(&format!("cargo clippy --locked {manifest} --target-dir target/{folder} -- -D warnings")))?;
    }
    let toolchain = Toolchain::find()?;
    announce("Checking the lints of the WebAssembly code");
    run(&mut toolchain.cargo(&format!(
        "clippy --locked --workspace --exclude xtask --exclude meterlens-cli --target {TARGET} -- -D warnings"
    )))?;
    tools::node_packages()?;
    announce("Checking the lints of the JavaScript");
    run(command("npm run --silent lint").current_dir(root().join("tests")))
}

pub fn all() -> Result {
    lint()?;
    announce("Running the Rust tests");
    run(&mut command("cargo test --locked"))?;
    site::build(false)?;
    package::build()?;
    let mut tests = browser_command("npm test --silent")?;
    announce("Running the browser tests");
    run(&mut tests)
}

/// A command in `tests/`, with the browser and the simulated meter that it may use.
pub fn browser_command(line: &str) -> Result<Command> {
    let mut in_tests = command(line);
    in_tests.current_dir(root().join("tests")).env("CHROMIUM", tools::chromium()?);
    if cfg!(target_os = "linux") {
        tools::umockdev()?;
        run(&mut command("cargo build --locked --package meterlens-link --example pty_meter"))?;
    }
    Ok(in_tests)
}
