//! Asking a VM for rows, and judging its replies.

use super::expected::Expected;
use super::missing::missing_name;
use super::receivers::checking_receivers;
use super::selection::Standard;
use super::verdict::{Failure, Fault, Verdict};
use crate::error::Result;
use crate::printable::printable;
use crate::table::{Example, Row, Table, mentions};
use crate::vm::{Ability, Vm};

/// A VM, with all that decides what its rows must do.
pub(super) struct Judge {
    pub(super) vm: Vm,
    pub(super) standard: Standard,
    pub(super) expected: Expected,
}

/// A row with its verdict.
pub(super) struct Judged<'a> {
    pub(super) table: &'a Table,
    pub(super) example: &'a Example,
    pub(super) row: &'a Row,
    pub(super) verdict: Verdict,
    pub(super) is_expected_to_fail: bool,
}

/// The result of a whole example, which is one test to JUnit and to `cargo test`.
pub(super) enum TestStatus {
    Passed,
    /// No row of it was run, or one failed as expected. With the reason.
    Ignored(String),
    /// With each row that is a surprise.
    Failed(String),
}

impl Judge {
    pub(super) fn title(&self) -> String {
        self.standard.describe(&self.vm)
    }

    /// Decides which of an example's rows are skipped. The others have the verdict `Passed` as a
    /// placeholder, until [`ask`](Self::ask) judges them.
    pub(super) fn prepare<'a>(&self, table: &'a Table, example: &'a Example) -> Vec<Judged<'a>> {
        let prepare = |row| {
            let reason = if self.expected.skips(table, row) {
                Some("is listed as one to skip".into())
            } else if table.is_at("calculator") && !self.vm.is_cruby {
                Some("is of rbnum's own Array and Range".into())
            } else {
                self.standard.reason_to_skip(&self.vm, &example.guards, row)
            };
            let verdict = reason.map_or(Verdict::Passed, Verdict::Skipped);
            let is_expected_to_fail = self.expected.has_failure(table, row);
            Judged { table, example, row, verdict, is_expected_to_fail }
        };
        example.rows.iter().map(prepare).collect()
    }

    pub(super) fn prepare_table<'a>(&self, table: &'a Table) -> Vec<Judged<'a>> {
        table.examples.iter().flat_map(|example| self.prepare(table, example)).collect()
    }

    /// Calls `on_reply` once for each row that is not skipped.
    pub(super) fn ask(&self, rows: &mut [Judged<'_>], on_reply: &mut dyn FnMut()) -> Result<()> {
        let asked = rows.iter().filter(|it| !it.is_skipped());
        let expressions: Vec<_> = asked.map(|it| it.row.expression.as_str()).collect();
        let replies = self.vm.ask(&expressions, on_reply)?;
        for (judged, reply) in rows.iter_mut().filter(|it| !it.is_skipped()).zip(replies) {
            judged.verdict =
                Verdict::of(judged.row, &self.vm.excused(judged.row.expected(), reply));
        }
        if self.vm.has(Ability::ReceiverCheck) {
            self.blame_calls_on_operands(rows)?;
        }
        rows.chunk_by_mut(|a, b| a.table.name == b.table.name).for_each(blame_a_missing_method);
        Ok(())
    }

    /// A method is not missing if the row's receivers all have it, and the VM still does not find it.
    fn blame_calls_on_operands(&self, rows: &mut [Judged<'_>]) -> Result<()> {
        let mut doubted = Vec::new();
        for Judged { row, verdict, .. } in rows {
            let Verdict::Failed(Failure { fault, .. }) = verdict else { continue };
            let Fault::Missing(name) = fault else { continue };
            doubted.extend(checking_receivers(&row.expression, name).map(|it| (it, fault)));
        }
        let expressions: Vec<_> = doubted.iter().map(|(checked, _)| checked.as_str()).collect();
        let replies = self.vm.ask(&expressions, &mut || ())?;
        for ((checked, fault), reply) in doubted.into_iter().zip(replies) {
            let raised = reply.ok().and_then(|outcome| outcome.answer.err()).unwrap_or_default();
            if missing_name(&checked, &raised).is_some_and(|it| *fault == Fault::Missing(it.into()))
            {
                *fault = Fault::Exception;
            }
        }
        Ok(())
    }
}

/// Decides from all the rows of a table whether its method is missing, since one row cannot tell.
///
/// If any row got a value from the method, it is there, and a `NoMethodError` for it is a wrong exception
/// like any other. If none did, each failing row that calls it counts as missing, even one that raised
/// sooner: in a VM without bignums, `(2**64).digits` fails at the power.
fn blame_a_missing_method(rows: &mut [Judged<'_>]) {
    let Some((_, method)) = rows[0].table.class_and_method() else { return };
    let missing = Fault::Missing(method.into());
    if !rows.iter().any(|it| it.fault() == Some(&missing)) {
        return;
    }
    let gave_a_value = |it: &Judged<'_>| {
        it.is_passed() && it.row.expected().answer.is_ok() || it.fault() == Some(&Fault::Value)
    };
    let is_there = rows.iter().any(|it| gave_a_value(it) && mentions(&it.row.expression, method));
    for Judged { row, verdict, .. } in rows {
        let Verdict::Failed(Failure { fault, .. }) = verdict else { continue };
        if is_there && *fault == missing {
            *fault = Fault::Exception;
        } else if !is_there && !matches!(fault, Fault::Lost(_)) && mentions(&row.expression, method)
        {
            *fault = missing.clone();
        }
    }
}

impl Judged<'_> {
    pub(super) fn is_passed(&self) -> bool {
        matches!(self.verdict, Verdict::Passed)
    }

    pub(super) fn is_skipped(&self) -> bool {
        matches!(self.verdict, Verdict::Skipped(_))
    }

    pub(super) fn fault(&self) -> Option<&Fault> {
        self.verdict.failure().map(|failure| &failure.fault)
    }

    /// A new failure or an unexpected pass.
    pub(super) fn is_surprise(&self) -> bool {
        !self.is_skipped() && self.is_passed() == self.is_expected_to_fail
    }

    /// The expression and both answers, on lines that start with `indent`.
    pub(super) fn evidence(&self, indent: &str) -> String {
        let (expression, place) = (printable(&self.row.expression), &self.row.place);
        let answers = match self.verdict.failure() {
            Some(failure) => {
                let expected = printable(&self.row.expected().to_string());
                format!("expected {expected}\n{indent}  actual   {}", failure.actual)
            }
            None => "passes, but is listed as an expected failure".into(),
        };
        format!("{indent}{expression}    ({place})\n{indent}  {answers}\n")
    }
}

impl TestStatus {
    pub(super) fn of(example: &[Judged<'_>]) -> Self {
        let surprises = example.iter().filter(|it| it.is_surprise());
        let evidence: String = surprises.map(|it| it.evidence("")).collect();
        match &example[0].verdict {
            _ if !evidence.is_empty() => Self::Failed(evidence),
            _ if example.iter().any(|it| it.fault().is_some()) => {
                Self::Ignored("fails as expected".into())
            }
            Verdict::Skipped(reason) if example.iter().all(Judged::is_skipped) => {
                Self::Ignored(reason.clone())
            }
            _ => Self::Passed,
        }
    }
}
