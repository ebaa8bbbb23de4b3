//! The command that compares the library with a VM on random expressions.
//!
//! Against CRuby the library is under test, and its listed differences are excused. Against any other
//! VM the library is the reference, and nothing is.

mod cases;
mod report;

use std::process::ExitCode;

use clap::Parser;

use crate::error::{Error, Result};
use crate::generate::{Generator, Loaded};
use crate::printable::print;
use crate::progress::Progress;
use crate::vm::{Ability, Flags};
use cases::Case;
use report::Findings;

/// So many cases are in memory at once.
const BATCH: usize = 50_000;

/// Evaluates random expressions in ruby-numeric and in a Ruby, and reports where they disagree.
///
/// The status is 0 if they agree, 1 if not or if nothing was compared, and 2 if the VM could not be asked.
#[derive(Parser)]
#[command(name = "compare", version)]
struct Options {
    /// A shell command that runs a script, such as `ruby`. The script goes to its standard input, or
    /// else its path is added. `{}` in the command stands for that path.
    ruby: String,
    /// Another Ruby, such as a 64-bit one, whose agreement settles a disagreement
    #[arg(long, value_name = "RUBY")]
    settle: Vec<String>,
    /// How many expressions to compare
    #[arg(long, default_value_t = 100_000)]
    count: usize,
    /// The same seed gives the same expressions
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Only the methods whose name, such as `Float#round`, contains this
    #[arg(long, default_value = "")]
    only: String,
    /// What that Ruby has beside its core
    #[arg(long, value_enum, default_value_t = Loaded::Core)]
    with: Loaded,
    /// How many disagreements to show for each method
    #[arg(long, default_value_t = 3)]
    show: usize,
    #[command(flatten)]
    vm: Flags,
}

/// Runs `compare` with the process's arguments.
pub fn main() -> ExitCode {
    compare(&Options::parse()).unwrap_or_else(|error| error.report())
}

fn compare(options: &Options) -> Result<ExitCode> {
    let generator = || Generator::new(options.seed, &options.only, options.with);
    if generator().next().is_none() {
        return Err(Error::Input(format!("no method's name contains `{}`", options.only)));
    }
    let commands = || [&options.ruby].into_iter().chain(&options.settle);
    let vms = commands().map(|it| options.vm.connect(it)).collect::<Result<Vec<_>>>()?;

    let mut findings = Findings::default();
    let mut progress = Progress::new(options.count, "expressions");
    let mut drawn = cases::affordable(generator(), &mut findings.refused);
    while findings.drawn < options.count {
        let mut batch: Vec<Case> = Vec::new();
        for case in drawn.by_ref().take(BATCH.min(options.count - findings.drawn)) {
            findings.drawn += 1;
            match Ability::needed_by(&case.expression).into_iter().find(|&it| !vms[0].has(it)) {
                Some(lacked) => {
                    *findings.unasked.entry(lacked).or_default() += 1;
                    progress.advance();
                }
                None => batch.push(case),
            }
        }
        findings.open.extend(cases::disagreeing(&vms[0], batch, &mut || progress.advance())?);
    }
    // It borrows the count of refusals.
    drop(drawn);
    for (vm, command) in vms.iter().zip(commands()).skip(1) {
        let before = findings.open.len();
        findings.open = cases::disagreeing(vm, findings.open, &mut || ())?;
        print(&format!("{} settled by {command}\n", before - findings.open.len()));
    }
    if vms[0].is_cruby {
        for (index, vm) in vms.iter().enumerate().filter(|(_, vm)| vm.is_cruby) {
            findings.open = cases::unexplained((index, vm), findings.open, &mut findings.known)?;
        }
        (findings.unanswered, findings.open) =
            findings.open.into_iter().partition(|case| case.theirs.iter().all(|it| it.is_err()));
    }
    // A run that compared nothing has shown no agreement.
    let uncompared = findings.unanswered.len() + findings.unasked.values().sum::<usize>();
    let agrees = findings.open.is_empty() && findings.drawn > uncompared;
    print(&findings.report(&vms, options.show));
    Ok(if agrees { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
