//! Finding how to start a VM, what it is, and what it can do.

use std::array;
use std::num::NonZeroUsize;

use super::ability::Ability;
use super::flaw::{Flaw, find_flaws};
use super::isolate::{Reply, Runner};
use super::precision::ShortFloats;
use super::process::{Ending, Launcher, Timeouts};
use super::script::Dialect;
use crate::error::{Error, Result};
use crate::outcome::Outcome;
use crate::printable::printable;
use crate::version::Version;

/// A Ruby implementation that has answered.
#[derive(Debug)]
pub(crate) struct Vm {
    runner: Runner,
    /// Its engine and that engine's version, as far as it tells them.
    pub(crate) name: String,
    pub(crate) ruby_version: Option<Version>,
    pub(crate) bigdecimal_version: Option<Version>,
    pub(crate) has_32_bits: bool,
    pub(crate) is_cruby: bool,
    flaws: Vec<Flaw>,
    short_floats: Option<ShortFloats>,
}

/// Other VMs call their engine `ruby` too, so that gems will load. So this also asks for CRuby's own
/// compiler, and for Floats that print as CRuby's do.
const IS_CRUBY: &str = "RUBY_ENGINE == 'ruby' && RubyVM::InstructionSequence.is_a?(Class) && \
    (0.1 + 0.2).inspect == '0.30000000000000004'";

impl Vm {
    /// Takes the first launcher through which a script is run.
    pub(crate) fn connect(launchers: Vec<Launcher>, timeouts: Timeouts) -> Result<Self> {
        let mut runner = first_that_runs(launchers, timeouts)?;
        runner.dialect.abilities = abilities_of(&runner)?;
        let flaws = find_flaws(&mut runner)?;
        let facts = [
            "RUBY_ENGINE",
            "RUBY_ENGINE_VERSION",
            "RUBY_VERSION",
            "1.size",
            ShortFloats::PROBE,
            IS_CRUBY,
            "BigDecimal::VERSION",
        ];
        let replies = runner.ask(&facts, &mut || ())?;
        let [engine, engine_version, version, word_bytes, float_bits, is_cruby, bigdecimal] =
            array::from_fn(|index| value_of(&replies[index]));
        let short_floats = float_bits.and_then(ShortFloats::of);
        if short_floats.is_some() {
            runner.dialect.abilities.retain(|&it| it != Ability::FullFloats);
        }
        let name = [engine.or(Some("the VM")), engine_version].into_iter().flatten();
        Ok(Self {
            flaws,
            runner,
            name: printable(&name.collect::<Vec<_>>().join(" ")),
            ruby_version: version.and_then(|version| version.parse().ok()),
            bigdecimal_version: bigdecimal.and_then(|version| version.parse().ok()),
            short_floats,
            has_32_bits: word_bytes == Some("4"),
            is_cruby: is_cruby == Some("true"),
        })
    }

    /// Lets so many of its processes run at once.
    pub(crate) fn with_jobs(mut self, jobs: NonZeroUsize) -> Self {
        self.runner.jobs = jobs;
        self
    }

    /// A section for a report, which is empty if there are none.
    pub(crate) fn flaws(&self) -> String {
        let flaws = self.flaws.iter().map(ToString::to_string);
        match self.short_floats.iter().map(ToString::to_string).chain(flaws).collect::<String>() {
            flaws if flaws.is_empty() => flaws,
            flaws => format!("== faults that would spoil many rows\n{flaws}"),
        }
    }

    /// The reply, less any difference from what is expected that the VM's short Floats explain.
    pub(crate) fn excused(&self, expected: &Outcome, mut reply: Reply) -> Reply {
        if let (Some(floats), Ok(actual)) = (self.short_floats, &mut reply) {
            floats.excuse(expected, actual);
        }
        reply
    }

    pub(crate) fn has(&self, ability: Ability) -> bool {
        self.runner.dialect.has(ability)
    }

    /// Calls `on_reply` once for each expression, as its reply comes in.
    pub(crate) fn ask(
        &self,
        expressions: &[&str],
        on_reply: &mut dyn FnMut(),
    ) -> Result<Vec<Reply>> {
        Ok(self.runner.ask(expressions, on_reply)?)
    }
}

/// Tries each on a script of no rows. If none works, the error tells what each attempt did.
fn first_that_runs(launchers: Vec<Launcher>, timeouts: Timeouts) -> Result<Runner> {
    let script = Dialect::default().script(&[]);
    let lines = script.trim_end().replace('\n', "\n    ");
    let mut attempts = format!("it did not print the marker of this script\n    {lines}");
    for launcher in launchers {
        let run = launcher.run(&script, timeouts, &mut || ())?;
        if run.transcript.has_begun {
            // A start that takes several times as long as this one did is still no hang.
            let for_start = timeouts.for_row.saturating_add(5 * run.took);
            let timeouts = Timeouts { for_start, ..timeouts };
            return Ok(Runner {
                launcher,
                dialect: Dialect::default(),
                timeouts,
                start_time: run.took,
                banner: run.own_lines().map(String::from).collect(),
                jobs: NonZeroUsize::MIN,
            });
        }
        attempts += &format!("\n  tried {launcher}\n    {}", printable(&run.last_words(&[])));
        if let Ending::Silent(_) = run.ending {
            attempts += "\n    If it is slow to start, raise --start-timeout.";
        }
    }
    Err(Error::Unreachable(attempts))
}

fn abilities_of(runner: &Runner) -> Result<Vec<Ability>> {
    let proofs = Ability::ALL.map(|ability| format!("{}; {}", ability.setup(), ability.proof()));
    let questions: Vec<_> = ["true"].into_iter().chain(proofs.iter().map(String::as_str)).collect();
    let replies = runner.ask(&questions, &mut || ())?;
    let is_true = |reply| value_of(reply) == Some("true");
    if !is_true(&replies[0]) {
        return Err(too_young(&runner.launcher, &replies[0]));
    }
    let proved = Ability::ALL.into_iter().zip(&replies[1..]).filter(|(_, reply)| is_true(reply));
    Ok(proved.map(|(ability, _)| ability).collect())
}

/// The error for a VM that prints a marker, but cannot answer even the row `true`.
fn too_young(launcher: &Launcher, reply: &Reply) -> Error {
    let line = Dialect::default().script(&["true"]);
    let answer = reply.as_ref().map_or_else(ToString::to_string, ToString::to_string);
    Error::Unreachable(format!(
        "it has `puts`, but a row also needs `inspect` and `rescue Exception => error`\n  \
         tried {launcher}\n    {}\n    {}",
        line.lines().find(|line| line.contains("inspect")).unwrap_or_default(),
        printable(&answer)
    ))
}

/// The `inspect` of the value, less a String's quotes. `None` if the expression raised or was lost.
fn value_of(reply: &Reply) -> Option<&str> {
    Some(reply.as_ref().ok()?.answer.as_ref().ok()?.trim_matches('"'))
}
