//! `Array#sum` and `Enumerable#sum`.

use super::row::answer::Stop;
use super::row::extra::NoBlock;
use super::row::operand::Items;
use super::row::rows;
use crate::frame::{Fallible, Frame, RECEIVER};
use crate::host::{Selector, Tag};
use crate::limits::{Bounded, Interruptible};
use crate::real::RealRef;
use crate::sequence::{self, Total};
use crate::{Integer, Real, Summation};

rows! { |frame, budget|
    fn methods for Array {
        ["sum"](0..=1).yielding().only_for_speed() {
            (items: &dyn Items) with (_: NoBlock) => sum_of_reals(items, &Real::from(0), budget),
            // An empty Array gives the very object that it was given.
            (items: &dyn Items, initial: RealRef) with (_: NoBlock) if items.len() > 0 => {
                sum_of_reals(items, &initial.to_real(), budget)
            },
            otherwise => sum(frame)?,
        }
    }

    fn of_enumerable for Enumerable {
        ["sum"](0..=1).yielding() {
            otherwise => sum_of_each(frame)?,
        }
    }
}

/// The host cannot be let in while the Array is lent, so this takes only a few short bignums and Rationals.
#[inline]
fn sum_of_reals(
    items: &dyn Items,
    initial: &Real,
    budget: Interruptible<'_>,
) -> Result<Real, Stop> {
    let (fixnums, count) = items.sum_of_fixnums();
    match initial {
        Real::Integer(initial) if count == items.len() => {
            Ok((Integer::from(fixnums) + initial).checked(budget)?.into())
        }
        _ => sum_from(items, count, initial, &fixnums.into(), budget),
    }
}

fn sum_from(
    items: &dyn Items,
    start: usize,
    initial: &Real,
    before: &Integer,
    budget: Interruptible<'_>,
) -> Result<Real, Stop> {
    // So many sums of such numbers take about as long as the work between two checks for an interrupt.
    const MOST_BITS: u64 = 256;
    let (mut total, mut objects_left) = (Summation::new(initial), 256_u32);
    if initial.as_ref().bits() > MOST_BITS {
        return Err(Stop::Declined);
    }
    total.push(RealRef::Integer(before));
    let mut index = start;
    while let Some(tag) = items.tag(index) {
        match tag {
            Tag::Fixnum(word) => total.push(RealRef::Integer(&word.into())),
            Tag::Float(float) => total.push_in(RealRef::Float(float), budget)?,
            _ => {
                objects_left = objects_left.checked_sub(1).ok_or(Stop::Declined)?;
                let item = items.real(index, MOST_BITS).ok_or(Stop::Declined)?;
                total.push_in(item.as_ref(), budget)?;
            }
        }
        index = total.floats().map_or(index + 1, |floats| items.add_floats(index + 1, floats));
    }
    // Only the fallback can warn of that.
    if total.overflows_at_end() {
        return Err(Stop::Declined);
    }
    let sum = total.finish_in(budget)?;
    Ok(budget.limits().check_bits(sum.as_ref().bits()).map(|()| sum)?)
}

fn sum(frame: &mut Frame<'_>) -> Fallible {
    let items = frame.items(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Array"))?;
    let initial = frame.optional(0).map_or_else(|| frame.make(0), Ok)?;
    if items.len() == 0 {
        return Ok(initial);
    }
    let (mut total, has_block) =
        (Total::new(frame, initial, Summation::new), frame.host.has_block());
    // While the items are built-in reals and there is no block, only an interrupt's handler could change the
    // Array. So this loop reads the items as they were at the start, which is faster.
    let mut index = 0;
    while let Some(item) = items.get(index).filter(|_| !has_block) {
        if !total.try_add(frame, item)? {
            break;
        }
        index += 1;
    }
    // From here on a block or a `+` runs, and CRuby sees any change that it makes to the Array.
    while let Some(item) = frame.host.array_item(RECEIVER, index) {
        total.add(frame, item)?;
        index += 1;
    }
    total.finish(frame)
}

/// CRuby's `enum_sum`. From an initial Float it converts each item at once, where `Array#sum` first adds up the
/// exact ones: `[0.1r, 1].each.sum(0.1)` is 1.2, and `[0.1r, 1].sum(0.1)` is 1.2000000000000002.
pub(super) fn sum_of_each(frame: &mut Frame<'_>) -> Fallible {
    let initial = frame.optional(0).map_or_else(|| frame.make(0), Ok)?;
    if let Some(sum) = sequence::sum::of_range_like(frame, initial)? {
        return Ok(sum);
    }
    let mut total = Total::new(frame, initial, Summation::eager);
    if !frame.for_each(RECEIVER, &mut |frame, item| total.add(frame, item))? {
        let array = frame.send(RECEIVER, Selector::ToA)?;
        let items = frame.items(array).ok_or_else(|| frame.wrong_type(array, "Array"))?;
        // `Total::add` releases every handle made since `Total::new`, so the items must get theirs first.
        total = Total::new(frame, initial, Summation::eager);
        items.into_iter().try_for_each(|item| total.add(frame, item))?;
    }
    total.finish(frame)
}
