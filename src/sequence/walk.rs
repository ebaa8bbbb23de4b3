//! Running through a sequence of a host's values.

use alloc::vec::Vec;

use super::floats::FloatTerms;
use super::messages::Messages;
use super::step::Step;
use crate::coerce::Term;
#[cfg(feature = "decimal")]
use crate::decimal::Context;
use crate::frame::{Fallible, Frame, Handle};
use crate::host::{Kind, Selector, Sequence, Traversal};
use crate::interrupt::Work;
use crate::real::RealRef;

/// Yields the items that take messages to compute. Typed ones are left to the caller, whose loop
/// is faster.
pub(super) fn each(frame: &mut Frame<'_>, plan: &Traversal<Handle>) -> Fallible<Option<Step>> {
    let is_descending = known_direction(frame, plan)?;
    let typed = typed(frame, plan, is_descending)?;
    if typed.is_none() {
        by_messages(frame, plan, is_descending, &mut Destination::Block)?;
    }
    Ok(typed)
}

/// What a NaN among the terms makes of a sequence.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum NaN {
    /// As for `each`: `1.0.step(Float::NAN).take(2)` is `[]`.
    LeavesNoItems,
    /// CRuby's `arith_seq_first` has a loop of its own: `1.0.step(Float::NAN).first(2)` is `[1.0, 2.0]`.
    LeavesNoEnd,
}

/// The first `most` items.
pub(super) fn collect(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
    most: u64,
    nan: NaN,
) -> Fallible<Vec<Handle>> {
    let mut items = Vec::new();
    if most == 0 {
        return Ok(items);
    }
    let is_descending = known_direction(frame, plan)?;
    let as_floats = match nan {
        NaN::LeavesNoEnd if plan.kind == Kind::Arithmetic => floats(frame, &plan.terms)?,
        _ => None,
    };
    let steps = match as_floats {
        Some(floats) if floats.count(plan.terms.end).is_nan() => {
            Some(Step::of_floats(floats, plan.terms.end).without_end())
        }
        Some(floats) => Some(Step::of_floats(floats, plan.terms.end)),
        None => typed(frame, plan, is_descending)?,
    };
    let Some(mut steps) = steps else {
        by_messages(
            frame,
            plan,
            is_descending,
            &mut Destination::Array { items: &mut items, most },
        )?;
        return Ok(items);
    };
    let count = steps.size().map_or(most, |size| size.saturating_magnitude().min(most));
    frame.limits().check_items(count, steps.bits_each())?;
    for _ in 0..count {
        let Some(item) = frame.metered(|meter| Ok(steps.metered_next(meter)?))? else { break };
        push(frame, &mut items, &item.into())?;
    }
    Ok(items)
}

/// Adds an item to an Array in the making, unless so many of its length would pass the limits.
pub(super) fn push(frame: &mut Frame<'_>, items: &mut Vec<Handle>, item: &Term) -> Fallible<()> {
    let bits = bits_held(frame, item);
    frame.limits().check_items(items.len() as u64 + 1, bits)?;
    items.push(frame.value(item)?);
    frame.count_work(Work::of_product(bits, bits))
}

/// The bits of all the item's parts together.
pub(super) fn bits_held(frame: &mut Frame<'_>, item: &Term) -> u64 {
    let object = match item {
        Term::Real(real) => return bits_of_real(real.as_ref()),
        Term::Object(object) => *object,
    };
    match frame.complex_parts(object) {
        Some(parts) => bits_of_part(frame, parts.re) + bits_of_part(frame, parts.im),
        None => bits_of_part(frame, object),
    }
}

/// What an object of a user's class holds is unknown, and counts as nothing.
fn bits_of_part(frame: &Frame<'_>, part: Handle) -> u64 {
    #[cfg(feature = "decimal")]
    if let Some(decimal) = frame.decimal(part) {
        return decimal.bits();
    }
    frame.with_real(part, bits_of_real).unwrap_or(0)
}

fn bits_of_real(real: RealRef<'_>) -> u64 {
    if let RealRef::Rational(_) = real { 2 * real.bits() } else { real.bits() }
}

/// Whether `Numeric#step` goes down, or `None` for any other kind of loop. Only that one asks `by > 0` before
/// all else, in CRuby's `num_step_negative_p`.
pub(super) fn known_direction(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
) -> Fallible<Option<bool>> {
    if plan.kind != Kind::Step {
        return Ok(None);
    }
    let by = plan.terms.by;
    if let Some(is_positive) = frame.with_real(by, |by| by.is_positive()) {
        return Ok(Some(!is_positive));
    }
    let zero = frame.make(0)?;
    match frame.try_send(by, Selector::Greater, Some(zero))? {
        Some(answer) => Ok(Some(!frame.is_truthy(answer))),
        None => Err(frame.not_coercible(by, zero)),
    }
}

/// The terms as C doubles, if any of them is a Float.
pub(super) fn floats(
    frame: &mut Frame<'_>,
    terms: &Sequence<Handle>,
) -> Fallible<Option<FloatTerms>> {
    if !has_float(frame, terms) {
        return Ok(None);
    }
    let (by, first) = (frame.c_double_from(terms.by)?, frame.c_double_from(terms.first)?);
    Ok(Some(FloatTerms::new(first, float_limit(frame, terms.limit)?, by)))
}

/// The same in the order of `size`, which converts the start last. An ArithmeticSequence takes its limit first.
pub(super) fn floats_for_size(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
) -> Fallible<Option<FloatTerms>> {
    let terms = &plan.terms;
    if !has_float(frame, terms) {
        return Ok(None);
    }
    let (limit, by) = if plan.kind == Kind::Arithmetic {
        (float_limit(frame, terms.limit)?, frame.c_double_from(terms.by)?)
    } else {
        let by = frame.c_double_from(terms.by)?;
        (float_limit(frame, terms.limit)?, by)
    };
    Ok(Some(FloatTerms::new(frame.c_double_from(terms.first)?, limit, by)))
}

fn has_float(frame: &Frame<'_>, terms: &Sequence<Handle>) -> bool {
    [terms.first, terms.limit, terms.by].into_iter().any(|term| frame.float(term).is_some())
}

fn float_limit(frame: &mut Frame<'_>, limit: Handle) -> Fallible<Option<f64>> {
    (!frame.is_nil(limit)).then(|| frame.c_double_from(limit)).transpose()
}

/// The typed iterator, where that gives the same items as sending messages would.
pub(super) fn typed(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
    is_descending: Option<bool>,
) -> Fallible<Option<Step>> {
    let mut terms = plan.terms.clone();
    let is_endless = frame.is_nil(terms.limit);
    match plan.kind {
        Kind::Count | Kind::Each => return counted(frame, &terms),
        Kind::Reversed => return frame.descending(frame.bounds_of(&terms)).map(Some),
        // With a block, CRuby's `num_step` takes no limit as an infinite Float, so all but Fixnums count in
        // Floats: `1r.step { }` yields 1.0 and 2.0, where `1.step { }` yields 1 and 2.
        Kind::Step => {
            let infinity =
                if is_descending == Some(true) { f64::NEG_INFINITY } else { f64::INFINITY };
            if is_endless || frame.float(terms.limit) == Some(infinity) {
                let is_cruby_fixnum =
                    |term| frame.integer(term).is_some_and(|n| n.to_cruby_fixnum().is_some());
                let stays_exact = is_cruby_fixnum(terms.first) && is_cruby_fixnum(terms.by);
                terms.limit = if stays_exact { frame.nil()? } else { frame.make(infinity)? };
            }
        }
        // These drift into Floats, through `as_if_integer`.
        Kind::Arithmetic
            if is_endless && frame.is_rational(terms.first) && frame.is_integer(terms.by) =>
        {
            return Ok(None);
        }
        // CRuby's `arith_seq_each` never makes a Float of a Complex step, even if another term is one.
        Kind::Arithmetic if frame.is_complex(terms.by) => return Ok(None),
        Kind::Range if !frame.is_numeric(terms.by) => return Ok(None),
        Kind::Arithmetic | Kind::Range => {}
    }
    if let Some(floats) = floats(frame, &terms)? {
        return Ok(Some(Step::of_floats(floats, terms.end)));
    }
    let limit =
        if frame.is_nil(terms.limit) { Some(None) } else { frame.real(terms.limit).map(Some) };
    let (Some(first), Some(limit), Some(by)) =
        (frame.real(terms.first), limit, frame.real(terms.by))
    else {
        return Ok(None);
    };
    frame
        .within_limits(|budget| Step::new(&first, limit.as_ref(), &by, terms.end, budget))
        .map(Some)
}

/// `upto` and its kin give Integers whatever the class of the limit.
pub(super) fn counted(frame: &mut Frame<'_>, terms: &Sequence<Handle>) -> Fallible<Option<Step>> {
    let reals = [terms.first, terms.limit, terms.by].map(|term| frame.real(term));
    let [Some(first), Some(limit), Some(by)] = reals else { return Ok(None) };
    frame.metered(|meter| Step::counting(&first, &limit, &by, terms.end, meter)).map(Some)
}

/// Where the items go.
enum Destination<'a> {
    Block,
    Array { items: &'a mut Vec<Handle>, most: u64 },
}

fn by_messages(
    frame: &mut Frame<'_>,
    plan: &Traversal<Handle>,
    is_descending: Option<bool>,
    destination: &mut Destination<'_>,
) -> Fallible<()> {
    let Some(mut walk) = Messages::new(frame, plan, is_descending)? else { return Ok(()) };
    if let Destination::Array { most, .. } = destination {
        let fewest = if walk.is_endless() { u64::MAX } else { fewest_items(frame, &plan.terms)? };
        frame.limits().check_items(fewest.min(*most), 0)?;
    }
    let mark = frame.host.mark();
    while !walk.is_over(frame)? {
        match destination {
            Destination::Block => {
                let value = frame.value(&walk.item)?;
                frame.host.yield_value(value)?;
                let value = frame.host.release(mark, value);
                walk.item = frame.term(value);
            }
            Destination::Array { items, most } => {
                push(frame, items, &walk.item)?;
                if items.len() as u64 >= *most {
                    break;
                }
            }
        }
        walk.advance(frame)?;
    }
    Ok(())
}

/// A low estimate for terms that are built-in reals or BigDecimals, and 0 for any others. With it
/// `1.step(BigDecimal("1e20")).to_a` is refused before it fills the memory.
#[cfg(feature = "decimal")]
fn fewest_items(frame: &mut Frame<'_>, terms: &Sequence<Handle>) -> Fallible<u64> {
    // Sums that are rounded to a limit on digits can take longer steps.
    if frame.host.decimal_context().is_none_or(|context| context.limit() > 0) {
        return Ok(0);
    }
    let mut estimate = |term| match frame.decimal(term).map(|lent| lent.into_owned()) {
        Some(decimal) => {
            frame.metered(|meter| Ok(Context::DEFAULT.metered_to_f(&decimal, meter)?.0))
        }
        None => Ok(frame.with_real(term, |real| real.to_f64()).unwrap_or(f64::NAN)),
    };
    let (first, limit, by) = (estimate(terms.first)?, estimate(terms.limit)?, estimate(terms.by)?);
    // Between near ends, the difference may be all rounding error. NaN casts to 0.
    let is_sure = by != 0.0 && (limit - first).abs() > first.abs() * 1e-9;
    Ok(if is_sure { ((limit - first) / by * 0.99) as u64 } else { 0 })
}

#[cfg(not(feature = "decimal"))]
fn fewest_items(_: &mut Frame<'_>, _: &Sequence<Handle>) -> Fallible<u64> {
    Ok(0)
}
