//! Giving a user's command line to the system's shell: `cmd` on Windows, and `sh` elsewhere.

use std::path::Path;
use std::process::Command;

/// How a line names the script, so that nothing in its path needs escaping.
const SCRIPT: &str = if cfg!(windows) { r#""%SPECS_PATH%""# } else { r#""$1""# };

#[cfg(not(windows))]
pub(super) fn command(line: &str, script: &Path) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", line, "sh"]).arg(script);
    shell
}

#[cfg(windows)]
pub(super) fn command(line: &str, script: &Path) -> Command {
    use std::os::windows::process::CommandExt;

    let mut shell = Command::new("cmd");
    // `arg` would escape the line's quotes, in a way that `cmd` does not undo. With /S it drops the
    // outer pair, and leaves the rest alone.
    shell.args(["/D", "/S", "/C"]).raw_arg(format!(r#""{line}""#)).env("SPECS_PATH", script);
    shell
}

/// Puts the script's path for each `{}` that stands where a path can.
pub(super) fn with_path(line: &str) -> String {
    let mut line = line.to_owned();
    for before in [' ', '=', '<'] {
        for braces in ["{}", r#""{}""#, "'{}'"] {
            line = line.replace(&format!("{before}{braces}"), &format!("{before}{SCRIPT}"));
        }
    }
    line
}
