//! `Range#sum`.

use super::messages::as_if_integer;
use super::step::Step;
use super::total::Total;
use super::{range, walk};
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::limits::Bounded;
use crate::real::{Operation, Ring};
use crate::{Error, Integer, Real, Result, Summation};

/// Of consecutive Integers, by Gauss's formula.
pub(super) fn closed_form(mut items: Step, budget: impl Bounded) -> Result<Integer> {
    let count = items.size().ok_or_else(|| Error::range("cannot sum an endless range"))?;
    let Some(Real::Integer(first)) = items.next() else { return Ok(Integer::ZERO) };
    let first_and_last = (first << 1) + &count - 1;
    // Halving comes first, so that a sum within the limits is not refused.
    match count.is_even() {
        true => (count >> 1).mul_in(&first_and_last, budget),
        false => count.mul_in(&(first_and_last >> 1), budget),
    }
}

/// `None` if the end is of a user's class, so that only Ruby code can tell where it is.
pub(crate) fn of_range(frame: &mut Frame<'_>, initial: Handle) -> Fallible<Option<Handle>> {
    let plan = range::counting(frame)?;
    let Some(items) = walk::counted(frame, &plan.terms)? else { return Ok(None) };
    let count = items.size().map_or(u64::MAX, |size| size.saturating_magnitude());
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
            let sum = frame.within_limits(|budget| closed_form(items, budget))?;
            let (initial, sum) = (frame.term(initial), Frame::constant(sum));
            let total = match is_by_formula {
                true => as_if_integer(frame, Operation::Add, &initial, &sum)?,
                false => frame.add(&initial, &sum)?,
            };
            return frame.value(&total).map(Some);
        }
    }
    let mut total = Total::new(frame, initial, Summation::eager);
    for item in items {
        let item = frame.make(item)?;
        total.add(frame, item)?;
    }
    total.finish(frame).map(Some)
}

/// `Enumerable#sum` takes the formula for anything that has a Range's readers, and Integers for ends.
pub(crate) fn of_range_like(frame: &mut Frame<'_>, initial: Handle) -> Fallible<Option<Handle>> {
    let Some((first, last, end)) = frame.range_like(RECEIVER)? else { return Ok(None) };
    let (Some(first), Some(last)) = (frame.owned_integer(first), frame.owned_integer(last)) else {
        return Ok(None);
    };
    if frame.host.has_block() || frame.float(initial).is_some() {
        return Ok(None);
    }
    let items = frame
        .metered(|meter| Step::counting(&first.into(), &last.into(), &1.into(), end, meter))?;
    if items.size().is_some_and(|size| size.is_zero()) {
        return Ok(Some(initial));
    }
    let sum = frame.within_limits(|budget| closed_form(items, budget))?;
    let (initial, sum) = (frame.term(initial), Frame::constant(sum));
    let total = as_if_integer(frame, Operation::Add, &initial, &sum)?;
    frame.value(&total).map(Some)
}
