//! Drawing expressions, and narrowing them down to those that nothing explains.

use std::collections::BTreeMap;
use std::mem;

use ruby_numeric::Limits;

use crate::drawn::{Drawn, MOST_ITEMS};
use crate::error::Result;
use crate::generate::Generator;
use crate::known::{Disagreement, Verdict, WAIVERS};
use crate::library::Library;
use crate::outcome::Outcome;
use crate::vm::{Ability, Reply, Vm};

pub(super) struct Case {
    pub(super) drawn: Drawn,
    pub(super) expression: String,
    pub(super) ours: Outcome,
    /// From each VM in turn.
    pub(super) theirs: Vec<Reply>,
}

/// The cases that each listed difference explains.
pub(super) type Known = BTreeMap<&'static str, Vec<Case>>;

/// Leaves out what small limits refuse, since Ruby would spend minutes or gigabytes on it, and counts those
/// in `refused`.
pub(super) fn affordable(generator: Generator, refused: &mut usize) -> impl Iterator<Item = Case> {
    let limits = Limits::DEFAULT.with_max_bits(40_000).with_max_text_bytes(20_000);
    let mut library = Library::new(limits.with_max_items(MOST_ITEMS));
    let refusals =
        ["exponent is too large", "shift width too big", "number too big", "size too big"];
    generator.filter_map(move |drawn| {
        let expression = drawn.to_string();
        let ours = library.ask(&expression);
        let is_refusal = |error: &String| refusals.iter().any(|text| error.contains(text));
        let is_refused = ours.answer.as_ref().is_err_and(is_refusal);
        *refused += usize::from(is_refused);
        (!is_refused).then(|| Case { drawn, expression, ours, theirs: Vec::new() })
    })
}

/// Asks the VM, and keeps the cases in which it differs from the library, each with the VM's reply added.
pub(super) fn disagreeing(
    vm: &Vm,
    cases: Vec<Case>,
    on_reply: &mut dyn FnMut(),
) -> Result<Vec<Case>> {
    let expressions: Vec<_> = cases.iter().map(|case| case.expression.as_str()).collect();
    let replies = vm.ask(&expressions, on_reply)?;
    let disagrees = |(mut case, theirs): (Case, Reply)| {
        let theirs = vm.excused(&case.ours, theirs);
        let agrees = theirs.as_ref().is_ok_and(|theirs| match vm.has(Ability::Warnings) {
            true => theirs.agrees_with(&case.ours),
            false => (&theirs.answer, &theirs.calls) == (&case.ours.answer, &case.ours.calls),
        });
        case.theirs.push(theirs);
        (!agrees).then_some(case)
    };
    Ok(cases.into_iter().zip(replies).filter_map(disagrees).collect())
}

/// Moves to `known` the cases in which our outcome is what a listed difference from this CRuby
/// predicts. The index is that of its replies in each case.
pub(super) fn unexplained(
    (index, cruby): (usize, &Vm),
    mut cases: Vec<Case>,
    known: &mut Known,
) -> Result<Vec<Case>> {
    for (kind, waiver) in WAIVERS {
        let judge = |Case { drawn, ours, theirs, .. }: &Case| {
            let theirs = theirs[index].as_ref();
            theirs.map_or(Verdict::No, |theirs| waiver(Disagreement { drawn, ours, theirs }))
        };
        let verdicts: Vec<_> = cases.iter().map(judge).collect();
        let questions: Vec<_> = verdicts.iter().filter_map(Verdict::question).collect();
        let mut replies = cruby.ask(&questions, &mut || ())?.into_iter();
        for (case, verdict) in mem::take(&mut cases).into_iter().zip(&verdicts) {
            let reply = verdict.question().and_then(|_| replies.next()?.ok());
            if verdict.excuses(&case.ours, reply.as_ref()) {
                known.entry(kind).or_default().push(case);
            } else {
                cases.push(case);
            }
        }
    }
    Ok(cases)
}
