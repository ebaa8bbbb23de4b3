//! The differences of `step` and ArithmeticSequence.

use ruby_numeric::Integer;

use super::{Disagreement, Verdict};
use crate::drawn::{Drawn, MOST_ITEMS};
use crate::outcome::Outcome;

/// The outcomes agree once the calls that compare a scripted step with zero are left out of both, and we
/// make no more of those than CRuby.
pub(super) fn comparisons_with_zero(case: Disagreement<'_>) -> Verdict {
    let without = |outcome: &Outcome| {
        let mut outcome = outcome.clone();
        outcome.calls.retain(|call| !["==(0)", "<=>(0)", ">(0)", "<(0)"].contains(&call.as_str()));
        outcome
    };
    let has_no_more = case.ours.calls.len() <= case.theirs.calls.len();
    (case.is_of_sequence() && has_no_more && without(case.ours).agrees_with(&without(case.theirs)))
        .into()
}

/// The third item that `(2**62 - 2).step` yields is `-(2**62)` in CRuby, whose `num_step` lets a Fixnum wrap.
/// So our items must be evenly spaced, and equal to CRuby's modulo `2**63`.
pub(super) fn wrapping_step(case: Disagreement<'_>) -> Verdict {
    let items = |outcome: &Outcome| -> Option<Vec<Integer>> {
        let item = |call: &String| call.strip_prefix("call(")?.strip_suffix(')')?.parse().ok();
        outcome.calls.iter().map(item).collect()
    };
    let (Some(ours), Some(theirs)) = (items(case.ours), items(case.theirs)) else {
        return Verdict::No;
    };
    let is_even = ours.windows(3).all(|three| &three[1] - &three[0] == &three[2] - &three[1]);
    let is_wrapped = |(a, b): (&Integer, &Integer)| ((a - b) % (1_u64 << 63)).is_zero();
    (case.is_of(&["Numeric#step"])
        && case.ours.answer == case.theirs.answer
        && (ours.len(), ours.first()) == (theirs.len(), theirs.first())
        && ours != theirs
        && is_even
        && ours.iter().zip(&theirs).all(is_wrapped))
    .into()
}

/// A Complex or a scripted number fails at the first operator that it cannot answer, and we may send
/// them in another order. So both errors must be about that number, after the same items.
pub(super) fn sequence_error(case: Disagreement<'_>) -> Verdict {
    let blames_the_number = |error: &str| {
        // The last is from "can't convert 1+2i into Float".
        ["Complex", "NumericStub", "coerce must return", "scripted failure", "i into "]
            .iter()
            .any(|word| error.contains(word))
    };
    let are_such = |(a, b)| a != b && blames_the_number(a) && blames_the_number(b);
    let yielded = |outcome: &Outcome| {
        outcome.calls.iter().filter(|call| call.starts_with("call(")).cloned().collect::<Vec<_>>()
    };
    (case.is_of_sequence()
        && case.errors().is_some_and(are_such)
        && yielded(case.ours) == yielded(case.theirs))
    .into()
}

/// The sequence whose first items an expression gives or yields, and how many at most.
fn first_items(drawn: &Drawn) -> Option<(String, String)> {
    let Drawn { receiver, name, arguments, options, ending, .. } = drawn;
    let made = || Drawn { ending: String::new(), ..drawn.clone() }.to_string();
    Some(match (name.as_str(), &arguments[..], ending.as_str()) {
        ("take" | "first", [count], _) => (receiver.clone(), count.clone()),
        // The generator's block raises at the fourth item.
        ("each", ..) if !options.is_empty() => (receiver.clone(), "4".into()),
        ("each", _, ".first(4)") => (receiver.clone(), "4".into()),
        (.., ".first(4)") => (made(), "4".into()),
        (.., ".to_a") => (made(), MOST_ITEMS.to_string()),
        _ => return None,
    })
}

/// CRuby compares each item with the last as Floats, and where those overflow it warns and may stop early.
/// Ours are the exact items.
pub(super) fn lost_items(case: Disagreement<'_>) -> Verdict {
    let Some((sequence, count)) = first_items(case.drawn) else { return Verdict::No };
    if !case.is_of_sequence() || case.theirs.warnings.is_empty() {
        return Verdict::No;
    }
    let items = format!(
        "{sequence}.then {{ |s| Enumerator.produce(s.begin) {{ _1 + s.step }}.take({count}).select \
         {{ |x| ((s.end - x) / s.step.to_r).then {{ s.exclude_end? ? _1 > 0 : _1 >= 0 }} }} }}"
    );
    match (case.drawn.name.as_str(), &case.drawn.options[..]) {
        ("each", [_]) => Verdict::IfRubyConfirms(format!(
            "{items}.map {{ \"call(#{{_1.inspect}})\" }} == {:?}",
            case.ours.calls
        )),
        _ => Verdict::IfRubyGives(items),
    }
}

/// With a Rational step that is 0.0 as a Float, CRuby fills an Array until its memory runs out. We give
/// the start, as many times as were asked for.
pub(super) fn vanishing_step(case: Disagreement<'_>) -> Verdict {
    let is_exhausted = |error: &String| error.starts_with("NoMemoryError");
    let Some((sequence, count)) = first_items(case.drawn) else { return Verdict::No };
    if !case.theirs.answer.as_ref().is_err_and(is_exhausted) {
        return Verdict::No;
    }
    Verdict::IfRubyGives(format!(
        "{sequence}.then {{ Float(_1.step) == 0 && [_1.begin.to_f] * {count} }}"
    ))
}

/// `(0...-2**62).sum` is not 0 in CRuby, whose `int_range_sum` steps back from the least Fixnum and wraps round.
/// Ours must be its sum for the Range that includes the Integer before.
pub(super) fn wrapping_sum(case: Disagreement<'_>) -> Verdict {
    if !case.is_of(&["Range#sum"]) || case.values().is_none() {
        return Verdict::No;
    }
    let receiver = format!(
        "{}.then {{ _1.exclude_end? && _1.end.eql?(-2**62) && (_1.begin.._1.end - 1) }}",
        case.drawn.receiver
    );
    Verdict::IfRubyGives(Drawn { receiver, ..case.drawn.clone() }.to_string())
}

/// `(2**53 + 1).step(2**53, 1r).to_a` has the start in CRuby, whose `arith_seq_each` compares an Integer with a
/// Rational as Floats. We must give no item.
pub(super) fn start_beyond_limit(case: Disagreement<'_>) -> Verdict {
    let Some((sequence, _)) = first_items(case.drawn) else { return Verdict::No };
    let gives_none = case.ours.calls.is_empty()
        && case.values().is_some_and(|(ours, theirs)| match case.theirs.calls[..] {
            [] => ours == "[]",
            _ => ours == theirs,
        });
    if !case.is_of_sequence() || !gives_none {
        return Verdict::No;
    }
    Verdict::IfRubyConfirms(format!(
        "{sequence}.then {{ _1.step > 0 && _1.begin > _1.end && _1.take(2) == [_1.begin] }}"
    ))
}
