//! Finding how to start a VM, what it is, and what it can do.

use std::fmt;
use std::str::FromStr;

use super::ability::Ability;
use super::isolate::{Reply, Runner};
use super::process::{Ending, Launcher, Timeouts};
use super::script::Dialect;
use crate::error::{Error, Result};
use crate::printable::printable;

/// A Ruby implementation that has answered.
#[derive(Debug)]
pub(crate) struct Vm {
    runner: Runner,
    /// Its engine and that engine's version, as far as it tells them.
    pub(crate) name: String,
    pub(crate) ruby_version: Option<Version>,
    pub(crate) bigdecimal_version: Option<String>,
    pub(crate) has_32_bits: bool,
    pub(crate) is_cruby: bool,
}

/// The major and minor number of a version of Ruby.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Version(pub(crate) u32, pub(crate) u32);

/// Other VMs call their engine `ruby` too, so that gems will load. So this also asks for CRuby's own
/// compiler, and for Floats that print as CRuby's do.
const IS_CRUBY: &str = "RUBY_ENGINE == 'ruby' && RubyVM::InstructionSequence.is_a?(Class) && \
    (0.1 + 0.2).inspect == '0.30000000000000004'";

impl Vm {
    /// Takes the first launcher through which a script is run.
    pub(crate) fn connect(launchers: Vec<Launcher>, timeouts: Timeouts) -> Result<Self> {
        let mut runner = first_that_runs(launchers, timeouts)?;
        let probes =
            Ability::ALL.map(|ability| format!("{}; {}", ability.setup(), ability.proof()));
        let facts = [
            "true",
            "RUBY_ENGINE",
            "RUBY_ENGINE_VERSION",
            "RUBY_VERSION",
            "1.size",
            IS_CRUBY,
            &format!("{}; BigDecimal::VERSION", Ability::BigDecimal.setup()),
        ];
        let questions: Vec<_> =
            facts.into_iter().chain(probes.iter().map(String::as_str)).collect();
        let replies = runner.ask(&questions, &mut || ())?;
        let values: Vec<_> = replies.iter().map(value_of).collect();
        let [
            plainest,
            engine,
            engine_version,
            version,
            word_bytes,
            is_cruby,
            bigdecimal,
            proofs @ ..,
        ] = &values[..]
        else {
            unreachable!("each question has a reply");
        };
        if *plainest != Some("true") {
            return Err(too_young(&runner.launcher, &replies[0]));
        }
        let proved = Ability::ALL.into_iter().zip(proofs).filter(|(_, it)| **it == Some("true"));
        runner.dialect = Dialect(proved.map(|(ability, _)| ability).collect());
        let name = [engine.or(Some("the VM")), *engine_version].into_iter().flatten();
        Ok(Self {
            runner,
            name: printable(&name.collect::<Vec<_>>().join(" ")),
            ruby_version: version.and_then(|version| version.parse().ok()),
            bigdecimal_version: bigdecimal.map(String::from),
            has_32_bits: *word_bytes == Some("4"),
            is_cruby: *is_cruby == Some("true"),
        })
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
            });
        }
        attempts += &format!("\n  tried {launcher}\n    {}", printable(&run.last_words(&[])));
        if let Ending::Silent(_) = run.ending {
            attempts += "\n    If it is slow to start, raise --start-timeout.";
        }
    }
    Err(Error::Unreachable(attempts))
}

/// The error for a VM that prints a marker, but cannot answer even the row `true`.
fn too_young(launcher: &Launcher, reply: &Reply) -> Error {
    let line = Dialect::default().script(&["true"]);
    let answer = reply.as_ref().map_or_else(ToString::to_string, ToString::to_string);
    Error::Unreachable(format!(
        "it has `puts`, but a row also needs `inspect` and `rescue Exception => error`\n  \
         tried {launcher}\n    {}\n    {}",
        line.lines().nth(1).unwrap_or_default(),
        printable(&answer)
    ))
}

/// The `inspect` of the value, less a String's quotes. `None` if the expression raised or was lost.
fn value_of(reply: &Reply) -> Option<&str> {
    Some(reply.as_ref().ok()?.answer.as_ref().ok()?.trim_matches('"'))
}

impl FromStr for Version {
    type Err = &'static str;

    fn from_str(text: &str) -> std::result::Result<Self, Self::Err> {
        let mut numbers = text.split('.').map(|number| number.parse().ok());
        let version = numbers.next().flatten().zip(numbers.next().flatten());
        version.map(|(major, minor)| Self(major, minor)).ok_or("a version looks like 4.0")
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.0, self.1)
    }
}
