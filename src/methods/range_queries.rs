//! What a Range can tell without a walk through its items.
//!
//! A row that needs only `<=>` serves any Range. One that needs the items serves Integers, and hands the
//! rest back to the VM, as it does a call with a block.

use alloc::format;
use alloc::vec::Vec;

use super::range::integers;
use super::row::answer::{IntoMember, Member, Reply, Stop, collected};
use super::row::extra::{Block, NoBlock};
use super::row::rows;
use crate::frame::{Arity, Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Immediate, Iteration, OwnMethod, Tag};
use crate::interrupt::Work;
use crate::limits::Bounded;
use crate::real::RealRef;
use crate::sequence::bounds::{Bounds, ByValue, Comparer, Greatest, no_maximum, no_minimum};
use crate::sequence::range::counting;
use crate::sequence::span::{Span, Wanted};
use crate::sequence::{self, Started, Step, no_first, no_last, queries};
use crate::{End, Error, Integer, Limits, Real, RealRange};

rows! { |frame, budget|
    fn methods for Range {
        ["min"](0..).handing_back_a_block().only_for_speed() {
            (range: &RealRange) with (_: NoBlock) => least_of(range),
            (range: &RealRange, count: u32) with (_: NoBlock) => first_of(range, count, budget.limits()),
            otherwise => min(frame)?,
        }
        ["max"](0..).handing_back_a_block().only_for_speed() {
            (range: &RealRange) with (_: NoBlock) => greatest_of(range),
            (range: &RealRange, count: u32) with (_: NoBlock) => integers(range).map(|span| collected(span.descending(), count, budget.limits())),
            otherwise => max(frame)?,
        }
        ["minmax"](0).handing_back_a_block().only_for_speed() {
            (range: &RealRange) with (_: NoBlock) => greatest_of(range).and_then(|greatest| Ok((least_of(range)?, greatest))),
            otherwise => minmax(frame)?,
        }
        ["first"](0..).handing_back().only_for_speed() {
            (range: &RealRange) => range.begin().map(|first| end_as_member(first, 0)).ok_or_else(no_first),
            (range: &RealRange, count: u32) => first_of(range, count, budget.limits()),
            otherwise => {
                let first = receiver(frame)?.first.ok_or_else(no_first)?;
                if frame.optional(0).is_none() { first } else { least(frame, OwnMethod::RangeFirst)? }
            },
        }
        ["last"](0..).handing_back().only_for_speed() {
            (range: &RealRange) => range.end().map(|last| end_as_member(last, 1)).ok_or_else(no_last),
            (range: &RealRange, count: u32) => integers(range).map(|span| collected(span.last_part(count).ascending(), count, budget.limits())),
            otherwise => last(frame)?,
        }
        ["count"](0..).handing_back_a_block().only_for_speed() {
            (range: &RealRange) with (_: NoBlock) => integers(range).map(|span| span.size()),
            otherwise => count(frame)?,
        }
        ["==="](1).only_for_speed() {
            (range: &RealRange, x: RealRef) if x.is_fixnum_or_float() => range.covers(x.to_real()),
            otherwise => receiver(frame)?.covers(frame, OPERAND)?,
        }
        ["include?", "member?"](1).handing_back().only_for_speed() {
            (range: &RealRange, x: RealRef) if x.is_fixnum_or_float() => range.covers(x.to_real()),
            otherwise => include(frame)?,
        }
        ["cover?"](1).handing_back().only_for_speed() {
            (range: &RealRange, x: RealRef) if x.is_fixnum_or_float() => range.covers(x.to_real()),
            (range: &RealRange, other: &RealRange) => range.covers_all_of(other),
            otherwise => cover(frame)?,
        }
        ["overlap?"](1).only_for_speed() {
            (range: &RealRange, other: &RealRange) => range.bounds().overlaps(&mut ByValue, other.bounds()),
            otherwise => {
                let Some(other) = frame.bounds(OPERAND) else {
                    return Err(Error::wrong_type(&frame.host.class_name(OPERAND), "Range").into());
                };
                receiver(frame)?.overlaps(frame, other)?
            },
        }
    }

    fn reversing for Range {
        ["reverse_each"](0).yielding().handing_back().only_for_speed() {
            (range: &RealRange) with (_: Block) => integers(range).map(|span| span.descending()),
            otherwise => reverse_each(frame)?,
        }
    }
}

/// An end that CRuby keeps on the heap is given as the object that it is.
#[cfg_attr(not(compact), inline(always))]
fn end_as_member(end: &Real, place: usize) -> Member {
    if end.as_ref().is_special_const() { end.clone().into_member() } else { Member::Part(place) }
}

#[cfg_attr(not(compact), inline(always))]
fn least_of(range: &RealRange) -> Result<Member, Error> {
    Ok(range.bounds().min(&mut ByValue)?.map_or(Member::Nil, |first| end_as_member(first, 0)))
}

#[cfg_attr(not(compact), inline(always))]
fn greatest_of(range: &RealRange) -> Result<Member, Error> {
    Ok(match range.bounds().max(&mut ByValue)? {
        Greatest::Nothing => Member::Nil,
        Greatest::End(last) => end_as_member(last, 1),
        Greatest::Before(integer) => integer.into_member(),
    })
}

#[inline]
fn first_of(range: &RealRange, count: u32, limits: Limits) -> Result<Reply, Stop> {
    range.begin().filter(|first| first.is_integer()).ok_or(Stop::Declined)?;
    Ok(collected(range.span()?.ascending(), count, limits)?)
}

/// For a fallback, whose reply cannot be a list.
fn array_of(frame: &mut Frame<'_>, integers: Vec<Integer>) -> Fallible {
    let mut items = Vec::new();
    for integer in integers {
        let bits = integer.magnitude_bits();
        items.push(frame.make(integer)?);
        frame.count_work(Work::of_product(bits, bits))?;
    }
    frame.host.create_array(&items)
}

fn receiver(frame: &mut Frame<'_>) -> Fallible<Bounds<Handle>> {
    frame.bounds(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Range"))
}

fn hand_back(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible {
    let what = if frame.host.has_block() { "no block" } else { "only numbers" };
    frame.hand_back(method, || {
        Error::not_implemented(format!("Range#{} takes {what} here", method.name()))
    })
}

/// The VM's answer, if the Range starts at something that may have a `succ` of its own, such as a String.
/// `None` if it starts at nil or a built-in number, and the row goes on. Without the VM's method, so it does for
/// another Numeric, such as a BigDecimal, which then has a Float's errors.
fn hand_back_unless_built_in(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible<Option<Handle>> {
    match receiver(frame)?.first {
        Some(first) if frame.tag(first).is_foreign_number() => frame.own_answer(method, None),
        Some(first) if !frame.is_numeric(first) => hand_back(frame, method).map(Some),
        _ => Ok(None),
    }
}

/// CRuby counts the arguments only once it has seen that there are some: `(1..3).first(1, 2)` says "expected 1"
/// and not "0..1". That is why these rows are declared with any number.
fn check_one_argument(frame: &Frame<'_>) -> Fallible<()> {
    Ok(Arity::between(1, 1).check(frame.host.arguments().len())?)
}

fn min(frame: &mut Frame<'_>) -> Fallible {
    let bounds = receiver(frame)?;
    bounds.first.ok_or_else(no_minimum)?;
    if frame.host.has_block() {
        hand_back(frame, OwnMethod::RangeMin)
    } else if frame.optional(0).is_some() {
        least(frame, OwnMethod::RangeMin)
    } else {
        bounds.min(frame)?.map_or_else(|| frame.nil(), Ok)
    }
}

fn max(frame: &mut Frame<'_>) -> Fallible {
    let bounds = receiver(frame)?;
    bounds.last.ok_or_else(no_maximum)?;
    if frame.host.has_block() || frame.optional(0).is_none() && max_needs_a_walk(frame, bounds) {
        return hand_back(frame, OwnMethod::RangeMax);
    }
    if frame.optional(0).is_none() {
        return greatest(frame, bounds);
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

fn least(frame: &mut Frame<'_>, method: OwnMethod) -> Fallible {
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
) -> Fallible {
    if let Some(answer) = hand_back_unless_built_in(frame, method)? {
        return Ok(answer);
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
    array_of(frame, items.collect_within(count, frame.limits())?)
}

fn last(frame: &mut Frame<'_>) -> Fallible {
    let bounds = receiver(frame)?;
    let last = bounds.last.ok_or_else(no_last)?;
    if frame.optional(0).is_none() {
        return Ok(last);
    }
    if let Some(answer) = hand_back_unless_built_in(frame, OwnMethod::RangeLast)? {
        return Ok(answer);
    }
    let items = frame.span(bounds, Wanted::Any)?.descending()?;
    // `(3..1).last(nil)` is `[]`: for two Integers, `rb_int_range_last` looks at the Range first.
    if frame.is_integer(last) && items.size().is_some_and(|size| size.is_zero()) {
        return frame.host.create_array(&[]);
    }
    // For any other end it is `Array#last` that counts: `(1..3r).last(1, 2)` says "expected 0..1".
    let fewest = usize::from(frame.is_integer(last));
    Arity::between(fewest, 1).check(frame.host.arguments().len())?;
    let count = u64::try_from(frame.c_long_from(OPERAND)?)
        .map_err(|_| Error::argument("negative array size"))?;
    let mut integers = items.collect_within(count, frame.limits())?;
    integers.reverse();
    array_of(frame, integers)
}

/// With no argument `range_count` gives the `size`, with its allowance for rounding:
/// `(1..2.9999999999999996).count` is 3.
fn count(frame: &mut Frame<'_>) -> Fallible {
    let (bounds, sought) = (receiver(frame)?, frame.optional(0));
    // `1 == object` asks the object, so only the VM's walk can count one.
    if frame.host.has_block()
        || sought.is_some_and(|it| {
            matches!(
                frame.tag(it),
                Tag::Decimal | Tag::Numeric | Tag::Complex | Tag::Sequence | Tag::Other
            )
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
fn include(frame: &mut Frame<'_>) -> Fallible {
    let bounds = receiver(frame)?;
    let deciding = [bounds.first.or(bounds.last).or(Some(OPERAND)), bounds.last];
    match deciding.into_iter().flatten().any(|value| frame.is_numeric(value)) {
        true => bounds
            .covers(frame, OPERAND)
            .and_then(|truth| frame.host.create_immediate(Immediate::Bool(truth))),
        false => hand_back(frame, OwnMethod::RangeInclude),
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
