//! Integer's methods on bits.

use core::cmp::Ordering;

use super::row::again::{self, converted};
use super::row::answer::{Answer, Reply, Stop};
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Outline, Selector};
use crate::limits::Bounded;
use crate::real::{Arithmetic, Relation, Ring};
use crate::tower::Tower;
use crate::{End, Integer, Limits, Real, RealRange, Sign};

rows! { <T> |frame, budget|
    fn methods for Integer {
        ["&"](1) {
            (a: &Integer, b: &Integer) => a & b,
            otherwise => frame.coerce_bit(RECEIVER, OPERAND, Selector::BitAnd)?,
        }
        ["|"](1) {
            (a: &Integer, b: &Integer) => a | b,
            otherwise => frame.coerce_bit(RECEIVER, OPERAND, Selector::BitOr)?,
        }
        ["^"](1) {
            (a: &Integer, b: &Integer) => a ^ b,
            otherwise => frame.coerce_bit(RECEIVER, OPERAND, Selector::BitXor)?,
        }
        ["~"](0) {
            (n: &Integer) => !n,
        }
        ["<<"](1) {
            (n: &Integer, count: &Integer) => n.shift_left_within(count, budget.limits()),
            otherwise => converted(frame, &[again::integer])?,
        }
        [">>"](1) {
            (n: &Integer, count: &Integer) => n.shift_right_within(count, budget.limits()),
            otherwise => converted(frame, &[again::integer])?,
        }
        ["[]"](1..=2).with_ranges_only_for_speed() {
            (n: &Integer, position: &Integer) => n.bit_at(position),
            (n: &Integer, start: &Integer, length: &Integer) => n.bits_from(start, length, budget.limits()),
            (n: &Integer, range: &RealRange) => bits_within(n, range, budget.limits()),
            otherwise => match frame.optional(1) {
                Some(_) => converted(frame, &[again::integer, again::integer])?,
                None => index::<T>(frame)?.into_reply(),
            },
        }
        ["allbits?"](1) {
            (n: &Integer, mask: &Integer) => n.has_all_bits(mask),
            otherwise => converted(frame, &[again::integer])?,
        }
        ["anybits?"](1) {
            (n: &Integer, mask: &Integer) => n.has_any_bits(mask),
            otherwise => converted(frame, &[again::integer])?,
        }
        ["nobits?"](1) {
            (n: &Integer, mask: &Integer) => n.has_no_bits(mask),
            otherwise => converted(frame, &[again::integer])?,
        }
        ["bit_length"](0).by_outline(bit_length_of) {
            (n: &Integer) => n.bit_length(),
        }
        ["size"](0).by_outline(|n| Integer::size_for(n.magnitude_bits).into_reply()) {
            (n: &Integer) => n.size(),
        }
    }
}

/// A negative power of two has one bit fewer, which an outline does not show.
fn bit_length_of(n: Outline) -> Reply {
    if n.has_sign(Sign::Minus) { Reply::NoRule } else { n.magnitude_bits.into_reply() }
}

/// For a Range of two Integers in their order, and more than one bit.
#[inline]
fn bits_within(n: &Integer, range: &RealRange, limits: Limits) -> Result<Integer, Stop> {
    match (range.begin(), range.end()) {
        (Some(Real::Integer(first)), Some(Real::Integer(last))) if first < last => {
            Ok(n.bits_from(first, &(last - first + i32::from(!range.excludes_end())), limits)?)
        }
        _ => Err(Stop::Declined),
    }
}

fn index<T: Tower>(frame: &mut Frame<'_>) -> Fallible<Integer> {
    let Some((first, last, end)) = frame.range_like(OPERAND)? else {
        return single_bit(frame, OPERAND);
    };
    if frame.is_nil(first) {
        return below::<T>(frame, last, end);
    }
    let start = frame.integer_from(first)?;
    let order = frame.operate(first, Selector::Compare, last)?;
    let order = if frame.is_nil(order) {
        Ordering::Greater
    } else {
        frame.ordering_from(order, first, last)?
    };
    match order {
        Ordering::Less if !frame.is_nil(last) => {
            let length = length_between::<T>(frame, first, last, end)?;
            slice(frame, &start, &length)
        }
        Ordering::Equal if end == End::Exclusive => Ok(Integer::ZERO),
        Ordering::Equal => single_bit(frame, first),
        // A range that runs backwards counts as endless: `0b110100[4..1]` is 3 (CRuby's `int_aref1`).
        _ => slice(frame, &start, &Integer::new(-1)),
    }
}

fn single_bit(frame: &mut Frame<'_>, position: Handle) -> Fallible<Integer> {
    // CRuby's `rb_big_aref` narrows an index of another class to a C long, so `(2**64)[1e30]` raises
    // RangeError where `1[1e30]` is 0.
    let is_narrowed =
        !frame.is_integer(position) && frame.integer_receiver()?.to_cruby_fixnum().is_none();
    let position = if is_narrowed {
        frame.c_long_from(position)?.into()
    } else {
        frame.integer_from(position)?
    };
    Ok(frame.integer_receiver()?.bit_at(&position))
}

fn slice(frame: &Frame<'_>, start: &Integer, length: &Integer) -> Fallible<Integer> {
    Ok(frame.integer_receiver()?.bits_from(start, length, frame.limits())?)
}

/// `n[..last]`, which is 0 if those bits are all clear: `0b1000[..2]` is 0, and `0b1001[..2]` raises
/// ArgumentError.
fn below<T: Tower>(frame: &mut Frame<'_>, last: Handle, end: End) -> Fallible<Integer> {
    if !frame.has_relation_to_zero(Relation::Less, &frame.term(last))? {
        let zero = frame.make(0)?;
        let length = length_between::<T>(frame, zero, last, end)?;
        frame.integer_receiver()?.check_no_bits_below(&length, frame.limits())?;
    }
    Ok(Integer::ZERO)
}

fn length_between<T: Tower>(
    frame: &mut Frame<'_>,
    first: Handle,
    last: Handle,
    end: End,
) -> Fallible<Integer> {
    let (first, last) = (frame.term(first), frame.term(last));
    let span = frame.in_tower::<T>().sub(&last, &first)?;
    let length =
        frame.in_tower::<T>().add(&span, &Frame::constant(Integer::from(end == End::Inclusive)))?;
    frame.to_int(&length)
}
