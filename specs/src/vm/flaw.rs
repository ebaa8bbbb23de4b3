//! Finding the faults of a VM that would spoil how every row is shown, and working around them.
//!
//! A probe that comes out wrong need not be its printer's fault, since the value may be wrong already.
//! The stand-in tells which: it mends a fault of the printer, and shows a wrong value as before.

use std::{fmt, io};

use super::isolate::{Reply, Runner};
use super::printer::{Printer, Shown};
use crate::printable::printable;

/// A printer that does not show a probe as CRuby does.
#[derive(Debug)]
pub(crate) struct Flaw {
    probe: Probe,
    /// Its reply, through the VM's own method.
    actual: Reply,
    has_stand_in: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Probe {
    printer: Printer,
    code: &'static str,
    expected: Shown,
}

/// A probe with its reply, under the stand-ins that have been kept so far.
struct Answered {
    probe: Probe,
    reply: Reply,
}

/// Every probe's replies without and with one printer's stand-in.
struct Trial<'a> {
    printer: Printer,
    before: &'a [Answered],
    after: Vec<Answered>,
}

/// Leaves in the runner's dialect each stand-in that helps.
pub(super) fn find_flaws(runner: &mut Runner) -> io::Result<Vec<Flaw>> {
    let mut answers = answered_probes(runner)?;
    let wrong_at_first: Vec<_> =
        answers.iter().filter(|it| !it.holds()).map(|it| it.probe).collect();
    let mut flaws = Vec::new();
    for printer in Printer::ALL {
        let is_needed_anyway = hides_stand_ins(printer, runner);
        let mut own = answers.iter().filter(|it| it.probe.printer == printer);
        if !own.any(|it| is_needed_anyway || !it.holds()) {
            continue;
        }

        runner.dialect.stand_ins.push(printer);
        let after = ask_probes(runner, answers.iter().map(|it| it.probe).collect())?;
        let trial = Trial { printer, before: &answers, after };
        let has_stand_in = trial.breaks_no_probe()
            && trial.stand_in_runs()
            && (is_needed_anyway || trial.mends_a_probe());
        flaws.extend(trial.flaw(has_stand_in, &wrong_at_first));
        match has_stand_in {
            true => answers = trial.after,
            false => _ = runner.dialect.stand_ins.pop(),
        }
    }
    // A later stand-in may have mended it: without `message`, the probe of a class's name crashes too.
    let holds_now = |probe| answers.iter().any(|it| it.probe == probe && it.holds());
    flaws.retain(|flaw| flaw.has_stand_in || !holds_now(flaw.probe));
    Ok(flaws)
}

/// Whether the VM's method, even if sound, would show a value's parts without their stand-ins, as
/// `Array#inspect` calls a faulty `Float#inspect`.
fn hides_stand_ins(printer: Printer, runner: &Runner) -> bool {
    printer.shows_parts() && runner.dialect.stands_in_for_values()
}

impl Trial<'_> {
    /// The printer's own probes, before and after.
    fn own(&self) -> impl Iterator<Item = (&Answered, &Answered)> {
        self.before.iter().zip(&self.after).filter(|(it, _)| it.probe.printer == self.printer)
    }

    fn breaks_no_probe(&self) -> bool {
        self.before.iter().zip(&self.after).all(|(before, after)| after.holds() || !before.holds())
    }

    /// A wrong text will do, since the value itself may be wrong.
    fn stand_in_runs(&self) -> bool {
        self.own().all(|(_, after)| after.holds() || matches!(answer_of(&after.reply), Some(Ok(_))))
    }

    fn mends_a_probe(&self) -> bool {
        self.own().any(|(before, after)| !before.holds() && after.holds())
    }

    /// The first wrong probe that is the printer's fault, and not that of the value or of a part.
    fn flaw(&self, has_stand_in: bool, wrong_at_first: &[Probe]) -> Option<Flaw> {
        let is_printers_fault = |before: &Answered, after: &Answered| match has_stand_in {
            true => after.holds(),
            // The same answer from both printers shows that the value is wrong.
            false => after.reply.is_err() || answer_of(&after.reply) != answer_of(&before.reply),
        };
        let has_wrong_part = |whole| wrong_at_first.iter().any(|it| it.is_part_of(whole));
        let (wrong, _) = self.own().find(|(before, after)| {
            !before.holds() && is_printers_fault(before, after) && !has_wrong_part(&before.probe)
        })?;
        Some(Flaw { probe: wrong.probe, actual: wrong.reply.clone(), has_stand_in })
    }
}

/// Leaves out the probes that the VM cannot make, say for want of Rational.
fn answered_probes(runner: &Runner) -> io::Result<Vec<Answered>> {
    let of = |printer: Printer| {
        printer.probes().iter().map(move |&(code, expected)| Probe { printer, code, expected })
    };
    let mut answers = ask_probes(runner, Printer::ALL.into_iter().flat_map(of).collect())?;
    let wrong = answers.iter().filter(|it| !it.holds());
    let checks: Vec<_> = wrong.map(|it| it.probe.code_without_printer()).collect();
    let mut checks = ask(runner, checks.iter().map(String::as_str))?.into_iter();
    let is_true = |reply: Reply| reply.is_ok_and(|it| it.answer.as_deref() == Ok("true"));
    answers.retain(|it| it.holds() || checks.next().is_some_and(is_true));
    Ok(answers)
}

fn ask_probes(runner: &Runner, probes: Vec<Probe>) -> io::Result<Vec<Answered>> {
    let replies = ask(runner, probes.iter().map(|it| it.code))?;
    Ok(probes.into_iter().zip(replies).map(|(probe, reply)| Answered { probe, reply }).collect())
}

fn ask<'a>(runner: &Runner, codes: impl Iterator<Item = &'a str>) -> io::Result<Vec<Reply>> {
    runner.ask(&codes.collect::<Vec<_>>(), &mut || ())
}

fn answer_of(reply: &Reply) -> Option<&Result<String, String>> {
    reply.as_ref().ok().map(|outcome| &outcome.answer)
}

impl Answered {
    fn holds(&self) -> bool {
        match (self.probe.expected, answer_of(&self.reply)) {
            (Shown::Value(text), Some(Ok(actual)))
            | (Shown::Exception(text), Some(Err(actual))) => actual == text,
            (Shown::ExceptionStarting(start), Some(Err(actual))) => actual.starts_with(start),
            _ => false,
        }
    }
}

impl Probe {
    /// Whether its text shows inside the other's, as `-123` does in `(-123/2)`.
    fn is_part_of(&self, whole: &Self) -> bool {
        let texts = (self.expected, whole.expected);
        matches!(texts, (Shown::Value(part), Shown::Value(text)) if part != text && text.contains(part))
    }

    /// Gives `true` if the probe has a value, or raises, as it should.
    fn code_without_printer(&self) -> String {
        match self.expected {
            Shown::Value(_) => format!("specs_made = ({}); true", self.code),
            _ => format!("begin; {}; false; rescue Exception; true; end", self.code),
        }
    }
}

/// In the manner of a failing row.
impl fmt::Display for Flaw {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Probe { printer, code, expected } = self.probe;
        let effect = match self.has_stand_in {
            true => "rows are judged without it",
            false => "the suite cannot do without it here, so rows may fail for this alone",
        };
        let expected = match expected {
            Shown::Value(text) => format!("=> {text}"),
            Shown::Exception(text) => format!("raises {text}"),
            Shown::ExceptionStarting(start) => format!("raises {} ...", start.trim_end()),
        };
        let actual = self.actual.as_ref().map_or_else(ToString::to_string, ToString::to_string);
        writeln!(f, "{}: {effect}\n  {code}", printer.name())?;
        writeln!(f, "    expected # {expected}\n    actual   {}", printable(&actual))
    }
}
