//! A session on a terminal, with line editing and history.

use std::env;
use std::io;
use std::path::PathBuf;

use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;

/// Gives each line to `answer`, until the user leaves.
pub(crate) fn converse(mut answer: impl FnMut(&str) -> io::Result<()>) -> io::Result<()> {
    let mut editor = DefaultEditor::new().map_err(io::Error::other)?;
    let history = env::var_os("HOME").map(|home| PathBuf::from(home).join(".rbnum_history"));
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
        answer(&line)?;
    }
}
