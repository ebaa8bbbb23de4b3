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

#[derive(Clone, Copy, Debug)]
struct Probe {
    printer: Printer,
    code: &'static str,
    expected: Shown,
}

/// Leaves in the runner's dialect each stand-in that helps.
pub(super) fn find_flaws(runner: &mut Runner) -> io::Result<Vec<Flaw>> {
    let (probes, mut replies) = answered_probes(runner)?;
    let first_replies = replies.clone();
    let mut flaws = Vec::new();
    for printer in Printer::ALL {
        let own: Vec<_> = (0..probes.len()).filter(|&it| probes[it].printer == printer).collect();
        let mut wrong = own.clone();
        wrong.retain(|&it| !probes[it].holds(&replies[it]));
        let hides_stand_ins = printer.shows_parts() && runner.dialect.stands_in_for_values();
        if own.is_empty() || wrong.is_empty() && !hides_stand_ins {
            continue;
        }

        runner.dialect.stand_ins.push(printer);
        let trial = ask(runner, probes.iter().map(|it| it.code))?;
        let holds = |index: usize| probes[index].holds(&trial[index]);
        let breaks_none = (0..probes.len()).all(|it| holds(it) || !probes[it].holds(&replies[it]));
        let runs = own.iter().all(|&it| holds(it) || matches!(answer_of(&trial[it]), Some(Ok(_))));
        let has_stand_in =
            breaks_none && runs && (hides_stand_ins || wrong.iter().any(|&it| holds(it)));

        let is_printers_fault = |&index: &usize| {
            let (before, after) = (answer_of(&replies[index]), answer_of(&trial[index]));
            let mut others = probes.iter().zip(&first_replies);
            (if has_stand_in { holds(index) } else { after.is_none() || after != before })
                && !others.any(|(it, reply)| !it.holds(reply) && it.is_part_of(&probes[index]))
        };
        if let Some(index) = wrong.into_iter().find(is_printers_fault) {
            let (probe, actual) = (probes[index], replies[index].clone());
            flaws.push((index, Flaw { probe, actual, has_stand_in }));
        }
        match has_stand_in {
            true => replies = trial,
            false => _ = runner.dialect.stand_ins.pop(),
        }
    }
    // A later stand-in may have mended it: without `message`, the probe of a class's name crashes too.
    flaws.retain(|(index, flaw)| flaw.has_stand_in || !flaw.probe.holds(&replies[*index]));
    Ok(flaws.into_iter().map(|(_, flaw)| flaw).collect())
}

/// Leaves out the probes that the VM cannot make, say for want of Rational.
fn answered_probes(runner: &Runner) -> io::Result<(Vec<Probe>, Vec<Reply>)> {
    let of = |printer: Printer| {
        printer.probes().iter().map(move |&(code, expected)| Probe { printer, code, expected })
    };
    let probes: Vec<_> = Printer::ALL.into_iter().flat_map(of).collect();
    let replies = ask(runner, probes.iter().map(|it| it.code))?;
    let answered: Vec<_> = probes.into_iter().zip(replies).collect();
    let wrong = answered.iter().filter(|(probe, reply)| !probe.holds(reply));
    let checks: Vec<_> = wrong.map(|(probe, _)| probe.code_without_printer()).collect();
    let mut checks = ask(runner, checks.iter().map(String::as_str))?.into_iter();
    let is_true = |reply: Reply| reply.is_ok_and(|it| it.answer.as_deref() == Ok("true"));
    let can_be_made =
        |(probe, reply): &(Probe, Reply)| probe.holds(reply) || checks.next().is_some_and(is_true);
    Ok(answered.into_iter().filter(can_be_made).unzip())
}

fn ask<'a>(runner: &Runner, codes: impl Iterator<Item = &'a str>) -> io::Result<Vec<Reply>> {
    runner.ask(&codes.collect::<Vec<_>>(), &mut || ())
}

fn answer_of(reply: &Reply) -> Option<&Result<String, String>> {
    reply.as_ref().ok().map(|outcome| &outcome.answer)
}

impl Probe {
    fn holds(&self, reply: &Reply) -> bool {
        match (self.expected, answer_of(reply)) {
            (Shown::Value(text), Some(Ok(actual)))
            | (Shown::Exception(text), Some(Err(actual))) => actual == text,
            (Shown::ExceptionStarting(start), Some(Err(actual))) => actual.starts_with(start),
            _ => false,
        }
    }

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
