//! What a row's reply shows about the VM.

use super::missing::missing_name;
use crate::printable::printable;
use crate::table::Row;
use crate::vm::{Mishap, Reply};

#[derive(Clone, Debug)]
pub(super) enum Verdict {
    Passed,
    /// With the reason, which follows the word "row".
    Skipped(String),
    Failed(Failure),
}

#[derive(Clone, Debug)]
pub(super) struct Failure {
    pub(super) fault: Fault,
    /// What the VM did, fit to print.
    pub(super) actual: String,
}

/// In the order in which a report shows them.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Fault {
    /// The value, its class, or the calls that scripted objects got.
    Value,
    /// One of another class, none where one is due, or one where none is.
    Exception,
    /// The row has no outcome at all.
    Lost(Mishap),
    /// The exception's message differs, or a warning is missing.
    Message,
    /// The name of the method or constant.
    Missing(String),
}

impl Verdict {
    pub(super) fn of(row: &Row, reply: &Reply) -> Self {
        let (fault, actual) = match reply {
            Ok(outcome) if row.check(outcome).is_ok() => return Self::Passed,
            Ok(outcome) => (Fault::of(row, outcome), outcome.to_string()),
            Err(loss) => (Fault::Lost(loss.mishap), loss.to_string()),
        };
        Self::Failed(Failure { fault, actual: printable(&actual) })
    }

    pub(super) fn failure(&self) -> Option<&Failure> {
        match self {
            Self::Failed(failure) => Some(failure),
            _ => None,
        }
    }
}

impl Fault {
    fn of(row: &Row, actual: &crate::outcome::Outcome) -> Self {
        let class = |exception: &str| exception.split(": ").next().map(String::from);
        match (&row.expected().answer, &actual.answer) {
            _ if !row.has_its_calls(actual) && row.has_its_answer(actual) => Self::Value,
            // With the answer and the calls right, only a warning can be missing.
            _ if row.has_its_answer(actual) => Self::Message,
            (Ok(_), Ok(_)) => Self::Value,
            (Err(_), Ok(_)) => Self::Exception,
            (Err(expected), Err(raised)) if class(expected) == class(raised) => Self::Message,
            // Through `eval`, a row that does not parse raises, and does not stop the script.
            (_, Err(raised)) if raised.starts_with("SyntaxError") => Self::Lost(Mishap::Unparsed),
            (_, Err(raised)) => match missing_name(&row.expression, raised) {
                Some(name) => Self::Missing(name.into()),
                None => Self::Exception,
            },
        }
    }

    pub(super) fn title(&self) -> &'static str {
        match self {
            Self::Value => "wrong value or class",
            Self::Exception => "wrong exception",
            Self::Lost(Mishap::Crashed) => "crashed",
            Self::Lost(Mishap::Hung) => "hung",
            Self::Lost(Mishap::Unparsed) => "did not parse",
            Self::Message => "only the message differs",
            Self::Missing(_) => "missing",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::Table;

    fn row(line: &str) -> Row {
        let mut table = Table::parse("a/b".into(), &format!("example: one\n{line}")).unwrap();
        table.examples.remove(0).rows.remove(0)
    }

    #[test]
    fn each_kind_of_fault_is_told_from_the_others() {
        for (line, answer, title) in [
            ("1.ceil  # => 1", "=> 1", None),
            ("1.ceil  # => 1", "=> 1.0", Some("wrong value or class")),
            ("Math.cos(0)  # ~> 1.0", "=> 1", Some("wrong value or class")),
            ("1 + x  # => 1  # calls coerce(1)", "=> 1", Some("wrong value or class")),
            ("1.ceil  # => 1", "raises TypeError: no", Some("wrong exception")),
            ("1.ceil  # raises TypeError: no", "=> 1", Some("wrong exception")),
            ("1.ceil  # raises TypeError: no", "raises RangeError: no", Some("wrong exception")),
            (
                "1.ceil  # raises TypeError: no",
                "raises TypeError: yes",
                Some("only the message differs"),
            ),
            ("1.ceil  # => 1  # warns odd", "=> 1", Some("only the message differs")),
            ("1.ceil  # => 1", "raises NoMethodError: undefined method 'ceil'", Some("missing")),
            ("1r  # => (1/1)", "raises SyntaxError: unexpected r", Some("did not parse")),
        ] {
            let actual = row(&format!("it  # {answer}")).expected().clone();
            let verdict = Verdict::of(&row(line), &Ok(actual));
            assert_eq!(verdict.failure().map(|it| it.fault.title()), title, "{line}: {answer}");
        }
    }
}
