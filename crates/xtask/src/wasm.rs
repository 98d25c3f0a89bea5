//! Finds or makes a Rust toolchain that can build for wasm32.
//!
//! rustup's target is the normal way. Where it cannot be downloaded, Debian's `rustc-web` has the source of the
//! standard library, from which the target is built once.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::Result;
use crate::shell::{announce, apt_install, command, io_error, output, path_with, root, run, succeeds_within};
use crate::tools::cache;

pub const TARGET: &str = "wasm32-unknown-unknown";
const DEBIAN_PACKAGES: &str = "rustc-web cargo-web rust-web-src rust-web-clippy lld-22";
const DEBIAN_BIN: &str = "/usr/bin";
const DEBIAN_LINKER: &str = "wasm-ld-22";
const DOWNLOAD_LIMIT: Duration = Duration::from_secs(120);

pub enum Toolchain {
    Default,
    Debian { sysroot: PathBuf },
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let libraries = output(&mut command(&format!("rustc --print target-libdir --target {TARGET}")));
        if libraries.is_some_and(|folder| Path::new(&folder).is_dir()) {
            return Ok(Self::Default);
        }
        if let Some(sysroot) = debian_sysroot().filter(|sysroot| sysroot.is_dir()) {
            return Ok(Self::Debian { sysroot });
        }
        announce("Adding Rust's WebAssembly target with rustup");
        if succeeds_within(&mut command(&format!("rustup target add {TARGET}")), DOWNLOAD_LIMIT) {
            return Ok(Self::Default);
        }
        eprintln!("rustup could not supply the target, so it will be built from Debian's packages.");
        apt_install(DEBIAN_PACKAGES)?;
        let sysroot = debian_sysroot().ok_or("Debian's rustc-web does not run.")?;
        if !sysroot.is_dir() {
            build_standard_library(&sysroot)?;
        }
        Ok(Self::Debian { sysroot })
    }

    /// Makes `command`, and the `cargo` that it may start, use this toolchain and find the programs in `tools`.
    pub fn apply(&self, command: &mut Command, tools: &[PathBuf]) {
        // Two compilers must not share a target directory.
        command.env("CARGO_TARGET_DIR", root().join("target/wasm")).env("PATH", path_with(tools));
        let mut flags = short_paths();
        if let Self::Debian { sysroot } = self {
            use_debian(command, tools);
            flags.push(format!("--sysroot={}", sysroot.display()));
            command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", DEBIAN_LINKER);
        }
        command.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS", flags.join(" "));
    }

    pub fn cargo(&self, arguments: &str) -> Command {
        let mut cargo = command(&format!("cargo {arguments}"));
        self.apply(&mut cargo, &[]);
        cargo
    }
}

/// Panic messages name source files, and a published site should not name its builder's home folder.
fn short_paths() -> Vec<String> {
    let Some(home) = std::env::var_os("CARGO_HOME") else { return Vec::new() };
    let registries = fs::read_dir(Path::new(&home).join("registry/src")).into_iter().flatten().flatten();
    let flags = registries.map(|registry| format!("--remap-path-prefix={}=", registry.path().display()));
    // Cargo splits the flags at spaces.
    flags.filter(|flag| !flag.contains(' ')).collect()
}

fn use_debian(command: &mut Command, tools: &[PathBuf]) {
    command.env("PATH", path_with(&[tools, &[DEBIAN_BIN.into()]].concat()));
    // `cargo xtask` has set these to rustup's toolchain.
    for variable in ["CARGO", "RUSTC", "RUSTUP_TOOLCHAIN", "LD_LIBRARY_PATH"] {
        command.env_remove(variable);
    }
}

/// Where the standard library for Debian's compiler belongs, if that compiler and its linker are installed.
fn debian_sysroot() -> Option<PathBuf> {
    let mut rustc = command(&format!("{DEBIAN_BIN}/rustc --version"));
    use_debian(&mut rustc, &[]);
    let version = output(&mut rustc).filter(|_| Path::new(DEBIAN_BIN).join(DEBIAN_LINKER).exists())?;
    Some(cache().join(format!("wasm-sysroot-{}", version.split(' ').nth(1)?)))
}

fn build_standard_library(sysroot: &Path) -> Result {
    announce("Building the standard library for WebAssembly. This happens once and takes a few minutes.");
    let work = cache().join("wasm-sysroot-build");
    let libraries = work.join(format!("sysroot/lib/rustlib/{TARGET}/lib"));
    let manifest = "[package]\nname = 'empty'\nedition = '2021'\n[lib]\npath = 'lib.rs'\n[profile.release]\npanic = 'abort'\n[workspace]\n";
    fs::create_dir_all(&libraries).map_err(io_error(&libraries))?;
    fs::write(work.join("Cargo.toml"), manifest)
        .and_then(|()| fs::write(work.join("lib.rs"), ""))
        .map_err(io_error(&work))?;

    let mut build =
        command(&format!("{DEBIAN_BIN}/cargo build --release --target {TARGET} -Zbuild-std=std,panic_abort"));
    use_debian(&mut build, &[]);
    build.current_dir(&work).env("CARGO_TARGET_DIR", work.join("target")).env("RUSTC_BOOTSTRAP", "1");
    run(build.env("RUSTFLAGS", "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked"))?;

    let built = work.join(format!("target/{TARGET}/release/deps"));
    for file in fs::read_dir(&built).map_err(io_error(&built))?.flatten() {
        let name = file.file_name().to_string_lossy().into_owned();
        if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.starts_with("libempty") {
            fs::copy(file.path(), libraries.join(name)).map_err(io_error(&libraries))?;
        }
    }
    // Renamed last, so that an interrupted build is not taken for a finished one.
    fs::rename(work.join("sysroot"), sysroot).and_then(|()| fs::remove_dir_all(&work)).map_err(io_error(sysroot))
}
