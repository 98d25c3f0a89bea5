//! Installs build and test tools on first use, into a cache that all checkouts share.

use std::env;
use std::fs;
use std::path::PathBuf;

use crate::Result;
use crate::shell::{announce, apt_install, command, find, io_error, root, run};

const CARGO_FUZZ: &str = "0.13.1";
const TRUNK: &str = "0.21.14";
/// Must equal the version of the `wasm-bindgen` crate in the workspace's Cargo.toml.
const WASM_BINDGEN: &str = "0.2.129";

const BROWSERS: [&str; 4] = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];
const BROWSER_PLACES: [&str; 2] = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
];

pub fn cache() -> PathBuf {
    let variable = |name: &str| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let user_cache = || {
        variable("XDG_CACHE_HOME")
            .or_else(|| variable("LOCALAPPDATA"))
            .or_else(|| Some(variable("HOME")?.join(".cache")))
    };
    variable("METERLENS_CACHE").unwrap_or_else(|| user_cache().unwrap_or_else(env::temp_dir).join("meterlens"))
}

/// The path of the installed `program`.
fn cargo_install(package: &str, version: &str, program: &str, opt_level: &str) -> Result<PathBuf> {
    let folder = cache().join(format!("{package}-{version}"));
    let binary = folder.join("bin").join(program).with_extension(env::consts::EXE_EXTENSION);
    if !binary.is_file() {
        announce(&format!("Building {package} {version}. This happens once and takes several minutes."));
        let mut install =
            command(&format!("cargo install --locked {package} --version {version} --bin {program} --root"));
        // The tools spend their time waiting for other programs, so optimising them only delays the first run.
        run(install
            .arg(&folder)
            .env("CARGO_PROFILE_RELEASE_OPT_LEVEL", opt_level)
            .env("CARGO_PROFILE_RELEASE_LTO", "off"))?;
    }
    Ok(binary)
}

pub fn trunk() -> Result<PathBuf> {
    cargo_install("trunk", TRUNK, "trunk", "0")
}

pub fn wasm_bindgen() -> Result<PathBuf> {
    cargo_install("wasm-bindgen-cli", WASM_BINDGEN, "wasm-bindgen", "1")
}

pub fn cargo_fuzz() -> Result<PathBuf> {
    cargo_install("cargo-fuzz", CARGO_FUZZ, "cargo-fuzz", "0")
}

/// Installs wasm-opt, Terser, Playwright and ESLint, and gives the folder with their programs.
pub fn node_packages() -> Result<PathBuf> {
    let tests = root().join("tests");
    let (lock, installed) = (tests.join("package-lock.json"), tests.join("node_modules/.installed-lock.json"));
    let wanted = fs::read(&lock).map_err(io_error(&lock))?;
    if fs::read(&installed).ok().as_ref() != Some(&wanted) {
        announce("Installing the npm packages");
        run(command("npm ci --no-audit --no-fund").current_dir(&tests))
            .map_err(|error| format!("{error} Node 20 or later is needed."))?;
        fs::write(&installed, wanted).map_err(io_error(&installed))?;
    }
    Ok(tests.join("node_modules/.bin"))
}

pub fn chromium() -> Result<PathBuf> {
    let installed = || {
        let elsewhere = || BROWSER_PLACES.iter().map(PathBuf::from).find(|place| place.is_file());
        env::var_os("CHROMIUM").map(PathBuf::from).or_else(|| BROWSERS.into_iter().find_map(find)).or_else(elsewhere)
    };
    if installed().is_none() {
        apt_install("chromium fonts-dejavu-core")?;
    }
    installed().ok_or_else(|| "Chromium was not found. Set CHROMIUM to its path.".into())
}

/// The library that shows Chromium a pseudo-terminal as a USB serial port.
pub fn umockdev() -> Result {
    if find("umockdev-run").is_none() {
        apt_install("umockdev")?;
    }
    Ok(())
}
