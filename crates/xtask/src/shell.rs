//! Runs programs, and says what is going on.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use crate::Result;

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().nth(2).map(Path::to_owned).unwrap_or_default()
}

pub fn announce(step: &str) {
    eprintln!("\n==> {step}");
}

/// A command in the workspace's root. `line` is split at spaces.
pub fn command(line: &str) -> Command {
    let mut words = line.split(' ');
    let program = words.next().unwrap_or_default();
    let mut command = Command::new(if cfg!(windows) && program == "npm" { "npm.cmd" } else { program });
    command.args(words).current_dir(root());
    command
}

fn describe(command: &Command) -> String {
    let words = std::iter::once(command.get_program()).chain(command.get_args());
    words.map(|word| word.to_string_lossy()).collect::<Vec<_>>().join(" ")
}

pub fn run(command: &mut Command) -> Result {
    match command.status() {
        Ok(status) if status.success() => Ok(()),
        Ok(status) => Err(format!("`{}` failed ({status}).", describe(command))),
        Err(error) => Err(format!("cannot start `{}`: {error}", describe(command))),
    }
}

/// Whether the command succeeds within `limit`. A download with no network behind it can hang.
pub fn succeeds_within(command: &mut Command, limit: Duration) -> bool {
    let (Ok(mut child), start) = (command.spawn(), Instant::now()) else { return false };
    while start.elapsed() < limit {
        if let Ok(Some(status)) = child.try_wait() {
            return status.success();
        }
        std::thread::sleep(Duration::from_millis(200));
    }
    let _ = child.kill().and_then(|()| child.wait());
    false
}

/// What the command prints, if it succeeds.
pub fn output(command: &mut Command) -> Option<String> {
    let output = command.stderr(Stdio::null()).output().ok().filter(|output| output.status.success())?;
    Some(String::from_utf8_lossy(&output.stdout).trim().to_owned())
}

fn path() -> Vec<PathBuf> {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect()
}

pub fn path_with(first: &[PathBuf]) -> OsString {
    env::join_paths(first.iter().cloned().chain(path())).unwrap_or_default()
}

pub fn find(program: &str) -> Option<PathBuf> {
    path().into_iter().map(|folder| folder.join(program)).find(|file| file.is_file())
}

/// Installs Debian packages, through sudo unless we are root.
pub fn apt_install(packages: &str) -> Result {
    if find("apt-get").is_none() {
        return Err(format!("please install the equivalent of these Debian packages: {packages}"));
    }
    announce(&format!("Installing Debian packages: {packages}"));
    let sudo = if output(&mut command("id -u")).as_deref() == Some("0") { "" } else { "sudo " };
    run(&mut command(&format!("{sudo}apt-get update -qq")))?;
    run(command(&format!("{sudo}apt-get install -y -qq --no-install-recommends {packages}"))
        .env("DEBIAN_FRONTEND", "noninteractive"))
}

pub fn io_error(path: &Path) -> impl Fn(std::io::Error) -> String {
    move |error| format!("{}: {error}", path.display())
}
