//! Making a row that does not parse, crashes or hangs cost that row alone.
//!
//! When a script stops early, the first row without an outcome is the suspect. It need not be the
//! culprit: a syntax error anywhere stops the whole script, and a VM that holds its output back loses
//! the outcomes before a crash. So a row is blamed only if it fails in a script of its own. If the
//! suspect does not, the rest is cut into pieces.

use std::time::Duration;
use std::{fmt, io};

use super::process::{Ending, Launcher, Run, Timeouts};
use super::script::{self, Dialect};
use crate::outcome::Outcome;
use crate::printable::printable;

pub(crate) type Reply = Result<Outcome, Loss>;

/// Why an expression has no outcome.
#[derive(Clone, Debug)]
pub(crate) struct Loss {
    pub(crate) mishap: Mishap,
    pub(crate) last_words: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mishap {
    Crashed,
    Hung,
    Unparsed,
}

/// Runs scripts on one VM.
#[derive(Debug)]
pub(super) struct Runner {
    pub(super) launcher: Launcher,
    pub(super) dialect: Dialect,
    pub(super) timeouts: Timeouts,
    /// What the shortest script takes.
    pub(super) start_time: Duration,
    /// The lines that the VM says for that script too, which explain no failure.
    pub(super) banner: Vec<String>,
}

impl Runner {
    /// Calls `on_reply` once for each expression, as its reply comes in.
    pub(super) fn ask(&self, all: &[&str], on_reply: &mut dyn FnMut()) -> io::Result<Vec<Reply>> {
        let mut replies = Vec::new();
        // The lengths of the scripts that are left to run, the next one last.
        let mut lengths: Vec<_> =
            all.chunks(self.dialect.most_rows()).map(<[_]>::len).rev().collect();
        while let Some(length) = lengths.pop() {
            let end = replies.len() + length;
            if length == 1 {
                replies.push(self.ask_alone(all[end - 1])?);
                on_reply();
                continue;
            }
            let run = self.run(&self.dialect.script(&all[replies.len()..end]), on_reply)?;
            replies.extend(run.transcript.outcomes.into_iter().take(length).map(Ok));
            if replies.len() < end {
                let suspect = self.ask_alone(all[replies.len()])?;
                let pieces = if suspect.is_err() { 1 } else { self.pieces_worth(run.took) };
                replies.push(suspect);
                on_reply();
                let rest = &all[replies.len()..end];
                lengths
                    .extend(rest.chunks(rest.len().div_ceil(pieces).max(1)).map(<[_]>::len).rev());
            }
        }
        Ok(replies)
    }

    /// Into how many scripts the rest is cut when the culprit is unknown: as many as the VM can start in
    /// the time that the failed script took. Halving would wait for one hang a dozen times, and a script
    /// for each row would start a slow VM thousands of times.
    fn pieces_worth(&self, failure: Duration) -> usize {
        (failure.div_duration_f64(self.start_time) as usize).clamp(2, 100)
    }

    fn ask_alone(&self, expression: &str) -> io::Result<Reply> {
        let mut run = self.run(&self.dialect.script(&[expression]), &mut || ())?;
        if let Some(outcome) = run.transcript.outcomes.pop() {
            return Ok(Ok(outcome));
        }
        // If the row's marker never came, either the row did not parse or a crash lost the output. A
        // script that holds the row without running it tells which.
        let parses = || self.run(&script::only_parsing(expression), &mut || ());
        let mishap = match run.ending {
            Ending::Silent(_) | Ending::Flooded => Mishap::Hung,
            Ending::Exited(_) if run.transcript.unfinished.is_some() => Mishap::Crashed,
            Ending::Exited(_) if parses()?.transcript.has_begun => Mishap::Crashed,
            Ending::Exited(_) => Mishap::Unparsed,
        };
        if !run.transcript.has_begun && mishap != Mishap::Crashed {
            self.check_that_it_starts()?;
        }
        Ok(Err(Loss { mishap, last_words: run.last_words(&self.banner) }))
    }

    /// A VM that no longer runs anything, say because it is being rebuilt, is no row's fault.
    fn check_that_it_starts(&self) -> io::Result<()> {
        let run = self.run(&self.dialect.script(&[]), &mut || ())?;
        if run.transcript.has_begun {
            return Ok(());
        }
        let words = printable(&run.last_words(&self.banner));
        Err(io::Error::other(format!("it no longer runs even a script of no rows: {words}")))
    }

    fn run(&self, script: &str, on_outcome: &mut dyn FnMut()) -> io::Result<Run> {
        self.launcher.run(script, self.timeouts, on_outcome)
    }
}

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let what = match self.mishap {
            Mishap::Crashed => "crashed",
            Mishap::Hung => "hung",
            Mishap::Unparsed => "did not parse",
        };
        write!(f, "{what}: {}", self.last_words)
    }
}
