//! The methods of a Range of numbers. Any other Range goes back to the VM.

use alloc::format;

use super::row::answer::Stop;
use super::row::extra::{Block, NoBlock};
use super::row::rows;
use super::sum::sum_of_each;
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::host::{Iteration, OwnMethod, Tag};
use crate::limits::Interruptible;
use crate::real::RealRef;
use crate::sequence::bisect::{Interval, Verdict, cannot_search};
use crate::sequence::range::{cannot_iterate_from, cannot_step_from_nil, counting, numeric_ends};
use crate::sequence::span::Span;
use crate::sequence::{self, Started, queries};
use crate::{Error, Real, RealRange, Step};

rows! { |frame, budget|
    fn methods for Range {
        ["step"](0..=1).yielding().handing_back().only_for_speed() {
            (range: &RealRange, by: RealRef) with (_: Block) => steps(range, by, budget),
            otherwise => step(frame, OwnMethod::RangeStep)?,
        }
        ["%"](1).yielding().handing_back().only_for_speed() {
            (range: &RealRange, by: RealRef) with (_: Block) => steps(range, by, budget),
            otherwise => step(frame, OwnMethod::RangePercent)?,
        }
        ["size"](0).handing_back().only_for_speed() {
            (range: &RealRange) => integers(range).map(|span| span.size()),
            otherwise => of_integers(frame, OwnMethod::RangeSize, |frame| {
                let plan = counting(frame)?;
                // `counting` has put Infinity for the open end, and that is the answer. Working it out would
                // give NaN for `((10**400)..).size`, whose start is infinite as a Float too.
                if frame.range(RECEIVER).is_some_and(|(_, last, _)| frame.is_nil(last)) {
                    return Ok(plan.terms.limit);
                }
                queries::size(frame, &plan)
            })?,
        }
        ["sum"](0..=1).yielding().handing_back().only_for_speed() {
            (range: &RealRange) with (_: NoBlock) => integers(range).map(|span| span.sum(budget)),
            otherwise => of_integers(frame, OwnMethod::RangeSum, |frame| {
                let initial = frame.optional(0).map_or_else(|| frame.make(0), Ok)?;
                if let Some(sum) = sequence::sum::of_range(frame, initial)? {
                    return Ok(sum);
                }
                frame.own_answer(OwnMethod::RangeSum, None)?.map_or_else(|| sum_of_each(frame), Ok)
            })?,
        }
        ["bsearch"](0).yielding().handing_back() {
            otherwise => bsearch(frame)?,
        }
    }
}

/// The items of a Range whose ends are both Integers.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn integers(range: &RealRange) -> Result<Span, Stop> {
    range.span_of_integers().ok_or(Stop::Declined)
}

#[inline]
fn steps(range: &RealRange, by: RealRef<'_>, budget: Interruptible<'_>) -> Result<Step, Stop> {
    let first =
        range.begin().filter(|_| by.is_fixnum_or_float() && !by.is_zero()).ok_or(Stop::Declined)?;
    Ok(Step::new(first, range.end(), &by.to_real(), range.end, budget)?)
}

fn hand_back(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible {
    let message = || format!("Range#{} takes only built-in numbers here", method.name());
    frame.hand_back(method, || Error::not_implemented(message()))
}

fn step(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible<Started> {
    match numeric_ends(frame)? {
        Some(_) => sequence::start_as(frame, Iteration::RangeStep, method.name()),
        None if has_no_ends(frame) => Err(cannot_step_from_nil(frame.host.has_block()).into()),
        None => hand_back(frame, method).map(Started::Done),
    }
}

/// Runs `answer` for `size` or `sum`. A Range that starts at a user's Numeric is handed back, since that may have
/// a `succ` to iterate by.
fn of_integers(
    frame: &mut Frame<'_>,
    method: OwnMethod,
    answer: fn(&mut Frame<'_>) -> Fallible,
) -> Fallible {
    match numeric_ends(frame)? {
        Some((first, ..)) if frame.tag(first).is_foreign_number() => {
            let refusal = cannot_iterate_from(&frame.host.class_name(first));
            frame.hand_back(method, || refusal)
        }
        Some(_) => answer(frame),
        None if has_no_ends(frame) => Err(cannot_iterate_from("NilClass").into()),
        None => hand_back(frame, method),
    }
}

fn has_no_ends(frame: &mut Frame<'_>) -> bool {
    frame.bounds(RECEIVER).is_some_and(|bounds| bounds.first.or(bounds.last).is_none())
}

fn bsearch(frame: &mut Frame<'_>) -> Fallible {
    let Some((first, last, end)) = numeric_ends(frame)? else {
        return hand_back(frame, OwnMethod::RangeBsearch);
    };
    // A Float at one end makes a Float of any Numeric at the other. Without a block, that is for the VM to do.
    let has_float = frame.host.has_block() && frame.float(first).or(frame.float(last)).is_some();
    let mut real = |term| {
        Fallible::Ok(match frame.real(term) {
            None if frame.is_nil(term) => Some(None),
            None if has_float => Some(Some(frame.numeric_to_f64(term)?.into())),
            real => real.map(Some),
        })
    };
    let (Some(low), Some(high)) = (real(first)?, real(last)?) else {
        let refusal = cannot_search(&frame.host.class_name(first));
        return frame.hand_back(OwnMethod::RangeBsearch, || refusal);
    };
    let interval = Interval::new(low.as_ref(), high.as_ref())?;
    let overflows = |end: &Real| end.as_ref().overflows_c_double();
    frame.warn_of_overflow_if(
        matches!(interval, Interval::Floats(..)) && low.iter().chain(&high).any(overflows),
    )?;
    if !frame.host.has_block() {
        return frame.hand_back(OwnMethod::RangeBsearch, || {
            Error::not_implemented("Range#bsearch needs a block here")
        });
    }
    let mark = frame.host.mark();
    let found = interval.search(end, frame.limits(), |point| {
        frame.host.release(mark, first);
        let point = frame.make(point)?;
        let answer = frame.host.yield_value(point)?;
        verdict_from(frame, answer)
    })?;
    if let Some(point) = found { frame.make(point) } else { frame.nil() }
}

fn verdict_from(frame: &mut Frame<'_>, answer: Handle) -> Fallible<Verdict> {
    if matches!(frame.tag(answer), Tag::Nil | Tag::Bool(_)) {
        return Ok(frame.is_truthy(answer).into());
    }
    if !frame.is_numeric(answer) {
        let class = frame.class_text(answer)?;
        let message = format!("wrong argument type {class} (must be numeric, true, false or nil)");
        return Err(Error::type_error(message).into());
    }
    let zero = frame.make(0)?;
    frame.order(answer, zero).map(Verdict::from)
}
