//! Makes the npm package.

use std::fs;
use std::process::Command;

use crate::shell::{announce, command, io_error, root, run};
use crate::wasm::{TARGET, Toolchain};
use crate::{Result, tools};

const LICENCES: [&str; 2] = ["LICENSE-APACHE", "LICENSE-MIT"];

pub fn build() -> Result {
    let (toolchain, wasm_bindgen) = (Toolchain::find()?, tools::wasm_bindgen()?);
    announce("Building the npm package into target/npm/");
    run(&mut toolchain.cargo(&format!("build --locked --package meterlens-wasm --target {TARGET} --profile site")))?;
    let (sources, folder) = (root().join("crates/meterlens-wasm/package"), root().join("target/npm/package"));
    let _ = fs::remove_dir_all(root().join("target/npm"));
    let module = root().join(format!("target/wasm/{TARGET}/site/meterlens_wasm.wasm"));
    run(Command::new(wasm_bindgen)
        .args(["--target", "web", "--no-typescript", "--remove-name-section", "--out-dir"])
        .arg(&folder)
        .arg(module))?;
    let files = fs::read_dir(&sources).map_err(io_error(&sources))?.flatten().map(|entry| entry.path());
    for file in files.chain(LICENCES.map(|name| root().join(name))) {
        fs::copy(&file, folder.join(file.file_name().unwrap_or_default())).map_err(io_error(&file))?;
    }
    run(command("npm pack --silent --pack-destination ..").current_dir(folder))
}
