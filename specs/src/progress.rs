//! Telling how far a run has come, on the standard error.

use std::io::{self, IsTerminal};

/// On a terminal it rewrites one line. In a log it adds a line for each tenth.
pub(crate) struct Progress {
    unit: &'static str,
    done: usize,
    total: usize,
    is_terminal: bool,
}

impl Progress {
    pub(crate) fn new(total: usize, unit: &'static str) -> Self {
        Self { unit, done: 0, total, is_terminal: io::stderr().is_terminal() }
    }

    pub(crate) fn advance(&mut self) {
        self.done += 1;
        let Self { unit, done, total, is_terminal } = *self;
        let steps = if is_terminal { 500 } else { 10 };
        if done * steps / total.max(1) != (done - 1) * steps / total.max(1) {
            let ending = if is_terminal && done < total { '\r' } else { '\n' };
            eprint!("{done} of {total} {unit}{ending}");
        }
    }
}
