//! `Range#sum`.

use super::messages::as_if_integer;
use super::range;
use super::span::Span;
use super::total::Total;
use crate::Summation;
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::real::{Operation, Ring};

/// `None` if the end is of a user's class, so that only Ruby code can tell where it is.
pub(crate) fn of_range(frame: &mut Frame<'_>, initial: Handle) -> Fallible<Option<Handle>> {
    let plan = range::counting(frame)?;
    let (Some(first), Some(last)) = (frame.integer(plan.terms.first), frame.real(plan.terms.limit))
    else {
        return Ok(None);
    };
    let span =
        frame.metered(|meter| Span::from_first(&first, Some(&last), plan.terms.end, meter))?;
    let count = span.size().map_or(u64::MAX, |size| size.saturating_magnitude());
    let is_float = frame.float(initial).is_some();
    // A Float goes through the compensated sum even alone: `(1..0).sum(-0.0)` is 0.0.
    if count == 0 && !is_float {
        return Ok(Some(initial));
    }
    if !frame.host.has_block() {
        let is_by_formula = frame.is_integer(plan.terms.limit) && !is_float;
        // CRuby goes through the items of any other sum, however long that takes.
        let is_too_long = frame.limits().check_items(count, 0).is_err();
        if is_by_formula || is_too_long {
            let sum = frame.within_limits(|budget| span.sum(budget))?;
            let (initial, sum) = (frame.term(initial), Frame::constant(sum));
            let total = match is_by_formula {
                true => as_if_integer(frame, Operation::Add, &initial, &sum)?,
                false => frame.add(&initial, &sum)?,
            };
            return frame.value(&total).map(Some);
        }
    }
    let mut total = Total::new(frame, initial, Summation::eager);
    for item in span.ascending()? {
        let item = frame.make(item)?;
        total.add(frame, item)?;
    }
    total.finish(frame).map(Some)
}

/// `Enumerable#sum` takes the formula for anything that has a Range's readers, and Integers for ends.
pub(crate) fn of_range_like(frame: &mut Frame<'_>, initial: Handle) -> Fallible<Option<Handle>> {
    let Some((first, last, end)) = frame.range_like(RECEIVER)? else { return Ok(None) };
    let (Some(first), Some(last)) = (frame.integer(first), frame.integer(last)) else {
        return Ok(None);
    };
    if frame.host.has_block() || frame.float(initial).is_some() {
        return Ok(None);
    }
    let span = Span::between(&first, &last, end);
    if span.size().is_some_and(|size| size.is_zero()) {
        return Ok(Some(initial));
    }
    let sum = frame.within_limits(|budget| span.sum(budget))?;
    let (initial, sum) = (frame.term(initial), Frame::constant(sum));
    let total = as_if_integer(frame, Operation::Add, &initial, &sum)?;
    frame.value(&total).map(Some)
}
