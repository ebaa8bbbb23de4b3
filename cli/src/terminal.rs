//! A session on a terminal, with line editing and history.

use std::env;
use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use ruby_numeric::{Error, ExceptionClass};
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

/// Whether the user has pressed Ctrl-C since the current line was read.
#[derive(Clone, Default)]
pub(crate) struct CtrlC(Arc<AtomicBool>);

impl CtrlC {
    pub(crate) fn check(&self) -> Result<(), Error> {
        if self.0.load(Ordering::Relaxed) {
            return Err(Error::new(ExceptionClass::Interrupt, "stopped by Ctrl-C"));
        }
        Ok(())
    }
}

/// Gives each line to `answer`, until the user leaves.
pub(crate) fn converse(
    ctrl_c: &CtrlC,
    mut answer: impl FnMut(&str) -> io::Result<()>,
) -> io::Result<()> {
    let mut editor = DefaultEditor::new().map_err(io::Error::other)?;
    // After the editor, which sets a handler of its own and would displace this one.
    signal_hook::flag::register(signal_hook::consts::SIGINT, ctrl_c.0.clone())?;
    let history = home().map(|home| home.join(".rbnum_history"));
    // A history that cannot be read or written is no reason to stop calculating.
    let _ = history.as_ref().map(|file| editor.load_history(file));
    loop {
        let line = match editor.readline("rbnum> ") {
            Ok(line) if matches!(line.trim(), "exit" | "quit") => return Ok(()),
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(error) => return Err(io::Error::other(error)),
        };
        let _ = editor.add_history_entry(&line);
        let _ = history.as_ref().map(|file| editor.append_history(file));
        ctrl_c.0.store(false, Ordering::Relaxed);
        answer(&line)?;
    }
}

/// `HOME` comes first on Windows too, as it does for Ruby's `Dir.home`.
fn home() -> Option<PathBuf> {
    let named = ["HOME", "USERPROFILE"].into_iter().filter_map(env::var_os);
    #[allow(deprecated, reason = "Rust 1.85 mended it, and only 1.87 withdrew the warning")]
    named.filter(|it| !it.is_empty()).map(PathBuf::from).next().or_else(env::home_dir)
}
