//! The differences of `Marshal.load`.

use super::{Disagreement, REDUCE, Verdict};

/// We load only numbers. A refusal is excused if Ruby raises too, or loads something that is no number.
pub(super) fn foreign_data(case: Disagreement<'_>) -> Verdict {
    let is_refused = case.ours.answer.as_ref().is_err_and(|error| {
        error.starts_with("NotImplementedError: ")
            && (error.contains("not one number") || error.contains("not a real"))
    });
    match &case.theirs.answer {
        _ if !is_refused || !case.is_of(&["Marshal.load"]) => Verdict::No,
        Err(_) => Verdict::Yes,
        Ok(_) => Verdict::IfRubyConfirms(format!(
            "{}.then {{ Complex === _1 ? _1.rect : [_1] }}.any? {{ [Integer, Float, Rational].none?(_1.class) }}",
            case.drawn
        )),
    }
}

/// CRuby's error for an unknown class `A::B` stops at the missing part: "undefined class/module A::".
pub(super) fn class_path(case: Disagreement<'_>) -> Verdict {
    let is_longer = |(ours, theirs): (&str, &str)| {
        let rest = ours.strip_prefix(theirs).filter(|_| theirs.contains("undefined class"));
        rest.is_some_and(|rest| theirs.ends_with(':') || rest.starts_with(':'))
    };
    (case.is_of(&["Marshal.load"]) && case.errors().is_some_and(is_longer)).into()
}

/// `Marshal.load("\x04\bU:\rRational[\ai\ai\t")` is `(2/4)` in CRuby, and `(1/2)` here.
pub(super) fn reduced(case: Disagreement<'_>) -> Verdict {
    if !case.is_of(&["Marshal.load"]) || case.values().is_none() {
        return Verdict::No;
    }
    Verdict::IfRubyGives(format!(
        "{}.then {{ |z| Complex === z ? Complex.rect(*z.rect.map {REDUCE}) : z.then {REDUCE} }}",
        case.drawn
    ))
}
