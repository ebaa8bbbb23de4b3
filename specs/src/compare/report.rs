//! What a comparison found, as text.

use std::collections::{BTreeMap, HashSet};

use super::cases::{Case, Known};
use crate::printable::printable;
use crate::suite::missing_name;
use crate::vm::{Ability, Vm};

#[derive(Default)]
pub(super) struct Findings {
    pub(super) drawn: usize,
    /// How many more were drawn, and left out for their size.
    pub(super) refused: usize,
    /// How many expressions needed each thing that the VM lacks.
    pub(super) unasked: BTreeMap<Ability, usize>,
    pub(super) known: Known,
    /// The reference crashed or hung, so there is nothing to compare with.
    pub(super) unanswered: Vec<Case>,
    /// The disagreements that nothing has settled or excused.
    pub(super) open: Vec<Case>,
}

impl Findings {
    /// Shows up to `most` disagreements of each method.
    pub(super) fn report(self, vms: &[Vm], most: usize) -> String {
        let (failed, vm) = (self.open.len(), &vms[0]);
        let mut skipped = self.unanswered.len();
        let mut text = match vm.is_cruby {
            true => {
                format!("The reference is CRuby ({}), and ruby-numeric is under test.\n", vm.name)
            }
            false => format!("The reference is ruby-numeric, and {} is under test.\n", vm.name),
        };
        text += &vm.flaws();
        for (kind, cases) in self.known {
            skipped += cases.len();
            text += &format!("{} known: {kind}\n", cases.len());
            text += &shortest(cases, vms, 1);
        }
        let mut by_method = BTreeMap::<_, Vec<_>>::new();
        let mut missing = BTreeMap::<_, usize>::new();
        for case in self.open {
            match missing_in_vm(&case).filter(|_| !vm.is_cruby) {
                Some(name) => *missing.entry(name).or_default() += 1,
                None => by_method.entry(case.drawn.method.clone()).or_default().push(case),
            }
        }
        for (method, cases) in by_method {
            text += &format!("{method}: {} disagreements\n", cases.len());
            text += &shortest(cases, vms, most);
        }
        for (name, count) in missing {
            text += &format!("missing: {}, in {count} expressions\n", printable(&name));
        }
        for case in &self.unanswered {
            text += &format!("Ruby crashed or hung: {}\n", printable(&case.expression));
        }
        for (ability, count) in self.unasked {
            skipped += count;
            text += &format!("{count} skipped: they need {}\n", ability.name());
        }
        if self.refused > 0 {
            text += &format!("{} more were too big to put to Ruby\n", self.refused);
        }
        text + &format!(
            "{} passed, {failed} failed, {skipped} skipped\n",
            self.drawn - failed - skipped
        )
    }
}

fn missing_in_vm(case: &Case) -> Option<String> {
    let raised = case.theirs[0].as_ref().ok()?.answer.as_ref().err()?;
    let name = missing_name(&case.expression, raised)?;
    // Where the reference lacks it too, the two differ in their wording.
    let ours = case.ours.answer.as_ref().err().and_then(|it| missing_name(&case.expression, it));
    (ours != Some(name)).then(|| name.into())
}

fn shortest(mut cases: Vec<Case>, vms: &[Vm], most: usize) -> String {
    // A wrong value is worth more than a wrong exception.
    let has_two_values = |case: &Case| {
        case.ours.answer.is_ok() && case.theirs[0].as_ref().is_ok_and(|it| it.answer.is_ok())
    };
    cases.sort_by_key(|case| (!has_two_values(case), case.expression.len()));
    // A short expression is often drawn many times.
    let mut seen = HashSet::new();
    cases
        .iter()
        .filter(|case| seen.insert(&case.expression))
        .take(most)
        .map(|case| evidence(case, vms))
        .collect()
}

/// The reference's answer comes first.
fn evidence(case: &Case, vms: &[Vm]) -> String {
    let theirs = vms.iter().zip(&case.theirs).map(|(vm, reply)| {
        (vm.name.as_str(), reply.as_ref().map_or_else(ToString::to_string, ToString::to_string))
    });
    let mut answers: Vec<_> = theirs.collect();
    answers.dedup_by(|a, b| a.1 == b.1);
    let references = if vms[0].is_cruby { answers.len() } else { 1 };
    answers.insert(
        if vms[0].is_cruby { references } else { 0 },
        ("ruby-numeric", case.ours.to_string()),
    );
    let mut text = format!("  {}\n", printable(&case.expression));
    for (index, (name, answer)) in answers.iter().enumerate() {
        let label = format!("{} ({name})", if index < references { "reference" } else { "tested" });
        text += &format!("    {label:<24} {}\n", printable(answer));
    }
    text
}
