//! Builds and serves the static site with Trunk.

use std::path::Path;
use std::process::Command;

use crate::shell::{announce, command, root, run};
use crate::wasm::Toolchain;
use crate::{Result, tools};

fn trunk(action: &str, dev: bool) -> Result<Command> {
    let toolchain = Toolchain::find()?;
    let (node_programs, wasm_bindgen, trunk) = (tools::node_packages()?, tools::wasm_bindgen()?, tools::trunk()?);
    let mut command = Command::new(trunk);
    // Offline, Trunk takes its helpers from PATH and downloads none.
    command.args([action, "--offline"]).current_dir(root()).env_remove("NO_COLOR");
    if !dev {
        command.args(["--release", "--cargo-profile", "site"]);
    }
    toolchain.apply(&mut command, &[wasm_bindgen.parent().map(Path::to_owned).unwrap_or_default(), node_programs]);
    Ok(command)
}

pub fn build(dev: bool) -> Result {
    let mut trunk = trunk("build", dev)?;
    announce("Building the site into dist/. The first build takes several minutes.");
    run(&mut trunk)?;
    if dev { Ok(()) } else { minify_bindings() }
}

/// Trunk's own minifier is left off, because it cannot parse what wasm-bindgen writes.
fn minify_bindings() -> Result {
    let bindings = root().join("dist/meterlens-web.js");
    let mut terser = command("node tests/node_modules/terser/bin/terser --module --compress --mangle --output");
    run(terser.arg(&bindings).arg("--").arg(&bindings))
}

pub fn serve(port: &str, dev: bool) -> Result {
    let mut trunk = trunk("serve", dev)?;
    announce(&format!(
        "Building the site, then serving it on http://127.0.0.1:{port}/. The first build takes several minutes."
    ));
    run(trunk.args(["--port", port]))
}
