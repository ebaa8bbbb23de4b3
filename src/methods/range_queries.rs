//! What a Range can tell without a walk through its items.
//!
//! A row that needs only `<=>` serves any Range. One that needs the items serves Integers, and hands the
//! rest back to the VM, as it does a call with a block.

use alloc::format;

use super::row::answer::Reply;
use super::row::rows;
use crate::frame::{Arity, Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Iteration, New, OwnMethod, View};
use crate::sequence::bounds::{Bounds, Comparer, Greatest, no_maximum, no_minimum};
use crate::sequence::range::counting;
use crate::sequence::span::{Span, Wanted};
use crate::sequence::{self, Started, Step, no_first, no_last, queries};
use crate::{End, Error, Integer};

rows! { |frame, budget|
    fn methods for Range {
        ["min"](0..) {
            otherwise => min(frame)?,
        }
        ["max"](0..) {
            otherwise => max(frame)?,
        }
        ["minmax"](0) {
            otherwise => minmax(frame)?,
        }
        ["first"](0..) {
            otherwise => {
                let first = receiver(frame)?.first.ok_or_else(no_first)?;
                if frame.optional(0).is_none() { Reply::Value(first) } else { least(frame, OwnMethod::RangeFirst)? }
            },
        }
        ["last"](0..) {
            otherwise => last(frame)?,
        }
        ["count"](0..) {
            otherwise => count(frame)?,
        }
        ["==="](1) {
            otherwise => receiver(frame)?.covers(frame, OPERAND)?,
        }
        ["include?", "member?"](1) {
            otherwise => include(frame)?,
        }
        ["cover?"](1) {
            otherwise => cover(frame)?,
        }
        ["overlap?"](1) {
            otherwise => {
                let Some(other) = frame.bounds(OPERAND) else {
                    return Err(Error::wrong_type(&frame.host.class_name(OPERAND), "Range").into());
                };
                receiver(frame)?.overlaps(frame, other)?
            },
        }
    }

    fn reversing for Range {
        ["reverse_each"](0) {
            otherwise => reverse_each(frame)?,
        }
    }
}

fn receiver(frame: &mut Frame<'_>) -> Fallible<Bounds<Handle>> {
    frame.bounds(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Range"))
}

fn hand_back(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible {
    let what = if frame.host.has_block() { "no block" } else { "only numbers" };
    frame.hand_back(
        method,
        Error::not_implemented(format!("Range#{} takes {what} here", method.name())),
    )
}

/// The VM's answer, if the Range starts at something that may have a `succ` of its own, such as a String.
/// `None` if it starts at nil or a built-in number, and the row goes on. Without the VM's method, so it does for
/// another Numeric, such as a BigDecimal, which then has a Float's errors.
fn hand_back_unless_built_in(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible<Option<Handle>> {
    match receiver(frame)?.first {
        Some(first) if matches!(frame.view(first), View::Numeric) => frame.own_answer(method, None),
        Some(first) if !frame.is_numeric(first) => hand_back(frame, method).map(Some),
        _ => Ok(None),
    }
}

/// CRuby counts the arguments only once it has seen that there are some: `(1..3).first(1, 2)` says "expected 1"
/// and not "0..1". That is why these rows are declared with any number.
fn check_one_argument(frame: &Frame<'_>) -> Fallible<()> {
    Ok(Arity::between(1, 1).check(frame.host.arguments().len())?)
}

fn min(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let bounds = receiver(frame)?;
    bounds.first.ok_or_else(no_minimum)?;
    if frame.host.has_block() {
        hand_back(frame, OwnMethod::RangeMin).map(Reply::Value)
    } else if frame.optional(0).is_some() {
        least(frame, OwnMethod::RangeMin)
    } else {
        Ok(bounds.min(frame)?.map_or(Reply::Nil, Reply::Value))
    }
}

fn max(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let bounds = receiver(frame)?;
    bounds.last.ok_or_else(no_maximum)?;
    if frame.host.has_block() || frame.optional(0).is_none() && max_needs_a_walk(frame, bounds) {
        return hand_back(frame, OwnMethod::RangeMax).map(Reply::Value);
    }
    if frame.optional(0).is_none() {
        return greatest(frame, bounds).map(Reply::Value);
    }
    with_count(frame, OwnMethod::RangeMax, |frame, _| {
        Ok(frame.span(bounds, Wanted::Any)?.descending()?)
    })
}

fn minmax(frame: &mut Frame<'_>) -> Fallible {
    let bounds = receiver(frame)?;
    if frame.host.has_block() || max_needs_a_walk(frame, bounds) {
        return hand_back(frame, OwnMethod::RangeMinmax);
    }
    // CRuby computes both as the arguments of one C call, whose order is the compiler's choice. With GCC `max`
    // is first, so `(nil...0.5).minmax` raises its TypeError and not the RangeError of `min`.
    let greatest = greatest(frame, bounds)?;
    let least = bounds.min(frame)?.map_or_else(|| frame.nil(), Ok)?;
    frame.pair(least, greatest)
}

/// To find the item before an excluded end that is no number, CRuby's `range_max` iterates:
/// `("a"..."c").max` is `"b"`.
fn max_needs_a_walk(frame: &Frame<'_>, bounds: Bounds<Handle>) -> bool {
    bounds.end == End::Exclusive && bounds.last.is_some_and(|last| !frame.is_numeric(last))
}

fn greatest(frame: &mut Frame<'_>, bounds: Bounds<Handle>) -> Fallible {
    match bounds.max(frame)? {
        Greatest::Nothing => frame.nil(),
        Greatest::End(last) => Ok(last),
        Greatest::Before(integer) => frame.make(integer),
    }
}

fn least(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible<Reply> {
    let bounds = receiver(frame)?;
    with_count(frame, method, |frame, count| {
        Ok(frame.span(bounds, Wanted::First(count))?.ascending()?)
    })
}

/// `first`, `min` or `max` with a count. CRuby's `range_first` makes an Array with room for so many before it
/// starts, so `(1..3).first(2**60)` raises "array size too big". It converts the count again at the first item,
/// which an object's `to_int` can see.
fn with_count(
    frame: &mut Frame<'_>,
    method: OwnMethod,
    items: impl FnOnce(&mut Frame<'_>, u64) -> Fallible<Step>,
) -> Fallible<Reply> {
    if let Some(answer) = hand_back_unless_built_in(frame, method)? {
        return Ok(Reply::Value(answer));
    }
    check_one_argument(frame)?;
    let count = match frame.c_long_from(OPERAND)? {
        ..0 => return Err(Error::argument("negative array size (or size too big)").into()),
        0x1000_0000_0000_0000.. => return Err(Error::argument("array size too big").into()),
        count => count as u64,
    };
    let items = items(frame, count)?;
    let is_empty = items.size().is_some_and(|size| size.is_zero());
    let count = if is_empty { 0 } else { frame.c_long_from(OPERAND)?.max(0) as u64 };
    Ok(Reply::Integers(items.collect_within(count, frame.limits())?))
}

fn last(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let bounds = receiver(frame)?;
    let last = bounds.last.ok_or_else(no_last)?;
    if frame.optional(0).is_none() {
        return Ok(Reply::Value(last));
    }
    if let Some(answer) = hand_back_unless_built_in(frame, OwnMethod::RangeLast)? {
        return Ok(Reply::Value(answer));
    }
    let items = frame.span(bounds, Wanted::Any)?.descending()?;
    // `(3..1).last(nil)` is `[]`: for two Integers, `rb_int_range_last` looks at the Range first.
    if frame.is_integer(last) && items.size().is_some_and(|size| size.is_zero()) {
        return frame.host.create(New::Array([].into())).map(Reply::Value);
    }
    // For any other end it is `Array#last` that counts: `(1..3r).last(1, 2)` says "expected 0..1".
    let fewest = usize::from(frame.is_integer(last));
    Arity::between(fewest, 1).check(frame.host.arguments().len())?;
    let count = u64::try_from(frame.c_long_from(OPERAND)?)
        .map_err(|_| Error::argument("negative array size"))?;
    let mut integers = items.collect_within(count, frame.limits())?;
    integers.reverse();
    Ok(Reply::Integers(integers))
}

/// With no argument `range_count` gives the `size`, with its allowance for rounding:
/// `(1..2.9999999999999996).count` is 3.
fn count(frame: &mut Frame<'_>) -> Fallible {
    let (bounds, sought) = (receiver(frame)?, frame.optional(0));
    // `1 == object` asks the object, so only the VM's walk can count one.
    if frame.host.has_block()
        || sought.is_some_and(|it| {
            matches!(frame.view(it), View::Numeric | View::Complex(..) | View::Other)
        })
    {
        return hand_back(frame, OwnMethod::RangeCount);
    }
    if sought.is_none() && (bounds.first.is_none() || bounds.last.is_none()) {
        return frame.make(f64::INFINITY);
    }
    if let Some(answer) = hand_back_unless_built_in(frame, OwnMethod::RangeCount)? {
        return Ok(answer);
    }
    if sought.is_some() {
        check_one_argument(frame)?;
    }
    let plan = counting(frame)?;
    let Some(sought) = sought else { return queries::size(frame, &plan) };
    let span = frame.span(bounds, Wanted::Any)?;
    frame.make(Integer::from(is_among(frame, sought, &span)))
}

fn is_among(frame: &Frame<'_>, value: Handle, span: &Span) -> bool {
    let real = frame.real(value);
    real.is_some_and(|real| real.to_i().is_ok_and(|whole| real == whole && span.contains(&whole)))
}

/// With a number for either end it is `===`. With no ends the operand decides: `(nil..nil).include?(1)` is true.
/// Any other Range, such as one of Strings, is the VM's.
fn include(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let bounds = receiver(frame)?;
    let deciding = [bounds.first.or(bounds.last).or(Some(OPERAND)), bounds.last];
    match deciding.into_iter().flatten().any(|value| frame.is_numeric(value)) {
        true => bounds.covers(frame, OPERAND).map(Reply::Bool),
        false => hand_back(frame, OwnMethod::RangeInclude).map(Reply::Value),
    }
}

fn reverse_each(frame: &mut Frame<'_>) -> Fallible<Started> {
    // With no end it raises, whatever the beginning is.
    if receiver(frame)?.last.is_some() {
        if let Some(answer) = hand_back_unless_built_in(frame, OwnMethod::RangeReverseEach)? {
            return Ok(Started::Done(answer));
        }
    }
    sequence::start(frame, Iteration::RangeReverseEach)
}

fn cover(frame: &mut Frame<'_>) -> Fallible<bool> {
    let bounds = receiver(frame)?;
    let Some(other) = frame.bounds(OPERAND) else { return bounds.covers(frame, OPERAND) };
    bounds.covers_range(frame, other, |frame, last| {
        if max_needs_a_walk(frame, other) {
            return hand_back(frame, OwnMethod::RangeCover).map(|answer| frame.is_truthy(answer));
        }
        let Some(max) = other.integer_before_end(frame) else { return Ok(false) };
        let max = frame.make(max)?;
        // CRuby's `r_less` counts what cannot be compared as greater, so here nil means covered.
        Ok(frame.partial_order(last, max)?.is_none_or(|order| order.is_ge()))
    })
}
