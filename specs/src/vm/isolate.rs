//! Making a row that does not parse, crashes or hangs cost that row alone.
//!
//! When a script stops early, the first row without an outcome is the suspect. It need not be the
//! culprit: a syntax error anywhere stops the whole script, and a VM that holds its output back loses
//! the outcomes before a crash. So a row is blamed only if it fails in a script of its own. If the
//! suspect does not, the rest is cut into pieces.

use std::num::NonZeroUsize;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};
use std::sync::mpsc;
use std::time::Duration;
use std::{fmt, io, thread};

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
    /// How many scripts may run at once.
    pub(super) jobs: NonZeroUsize,
}

/// What one script, and the questioning of its suspect, came to.
struct Attempt {
    /// Of its first rows, and at least one.
    replies: Vec<Reply>,
    /// How many scripts its other rows should have.
    pieces: usize,
}

/// What the thread of a script tells the one that hands out the rows.
enum News {
    Reply,
    Ended(Range<usize>, thread::Result<io::Result<Attempt>>),
}

impl Runner {
    /// Calls `on_reply` once for each expression, as its reply comes in.
    pub(super) fn ask(&self, all: &[&str], on_reply: &mut dyn FnMut()) -> io::Result<Vec<Reply>> {
        let jobs = self.jobs.get();
        let mut replies = vec![None; all.len()];
        // The rows of the scripts that are left to run, the next one last.
        let mut waiting = cut(0..all.len(), all.len().div_ceil(self.dialect.most_rows()).max(jobs));
        thread::scope(|scope| {
            let (sender, news) = mpsc::channel();
            let mut running = 0;
            while running > 0 || !waiting.is_empty() {
                if let Some(rows) = (running < jobs).then(|| waiting.pop()).flatten() {
                    let sender = sender.clone();
                    let tell = move |news| _ = sender.send(news);
                    thread::Builder::new().spawn_scoped(scope, move || {
                        let attempt =
                            || self.attempt(&all[rows.clone()], &mut || tell(News::Reply));
                        // Without news of a panic, the loop would wait for ever.
                        let attempt = panic::catch_unwind(AssertUnwindSafe(attempt));
                        tell(News::Ended(rows, attempt));
                    })?;
                    running += 1;
                    continue;
                }
                match news.recv().expect("a sender is left") {
                    News::Reply => on_reply(),
                    News::Ended(mut rows, attempt) => {
                        running -= 1;
                        let attempt = attempt.unwrap_or_else(|it| panic::resume_unwind(it))?;
                        for (reply, index) in attempt.replies.into_iter().zip(&mut rows) {
                            replies[index] = Some(reply);
                        }
                        let idle = jobs.saturating_sub(running + waiting.len());
                        waiting.extend(cut(rows, attempt.pieces.max(idle)));
                    }
                }
            }
            Ok(replies.into_iter().map(|it| it.expect("each row was in a script")).collect())
        })
    }

    fn attempt(&self, rows: &[&str], on_reply: &mut dyn FnMut()) -> io::Result<Attempt> {
        let (mut replies, mut took) = (Vec::new(), Duration::ZERO);
        if rows.len() > 1 {
            let run = self.run(&self.dialect.script(rows), on_reply)?;
            replies.extend(run.transcript.outcomes.into_iter().take(rows.len()).map(Ok));
            took = run.took;
        }
        let mut pieces = 1;
        if let Some(suspect) = rows.get(replies.len()) {
            let reply = self.ask_alone(suspect)?;
            if reply.is_ok() {
                pieces = self.pieces_worth(took);
            }
            replies.push(reply);
            on_reply();
        }
        Ok(Attempt { replies, pieces })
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
        // VMs that start at once may share one core.
        let jobs = self.jobs.get().try_into().unwrap_or(u32::MAX);
        let for_start =
            self.timeouts.for_start.saturating_add(self.start_time.saturating_mul(jobs - 1));
        self.launcher.run(script, Timeouts { for_start, ..self.timeouts }, on_outcome)
    }
}

/// At most so many pieces of about one length, from the last to the first.
fn cut(rows: Range<usize>, pieces: usize) -> Vec<Range<usize>> {
    let (end, length) = (rows.end, rows.len().div_ceil(pieces).max(1));
    rows.step_by(length).rev().map(|start| start..end.min(start + length)).collect()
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
