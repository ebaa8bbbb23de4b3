//! Comparable's methods, which work on anything with `<=>`. Of the built-in numbers, only Rational
//! has its operators from here.

use super::row::answer::{IntoMember, Member, Stop};
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::limits::Interruptible;
use crate::real::{RealRef, Relation, numeric};
use crate::{End, Error, Rational, Real, RealRange};

const BOUNDS: [Handle; 2] = [Handle::argument(0), Handle::argument(1)];

rows! { |frame, budget|
    fn methods for Comparable {
        ["<"](1) {
            (a: &Rational, b: RealRef) => RealRef::Rational(a).holds(Relation::Less, b),
            otherwise => frame.order(RECEIVER, OPERAND)?.is_lt(),
        }
        ["<="](1) {
            (a: &Rational, b: RealRef) => RealRef::Rational(a).holds(Relation::LessOrEqual, b),
            otherwise => frame.order(RECEIVER, OPERAND)?.is_le(),
        }
        [">"](1) {
            (a: &Rational, b: RealRef) => RealRef::Rational(a).holds(Relation::Greater, b),
            otherwise => frame.order(RECEIVER, OPERAND)?.is_gt(),
        }
        [">="](1) {
            (a: &Rational, b: RealRef) => RealRef::Rational(a).holds(Relation::GreaterOrEqual, b),
            otherwise => frame.order(RECEIVER, OPERAND)?.is_ge(),
        }
        ["=="](1) {
            otherwise => equals(frame)?,
        }
        ["between?"](2) {
            (x: RealRef, min: RealRef, max: RealRef) => x.is_between([min, max], budget),
            otherwise => numeric::is_between(RECEIVER, BOUNDS, |a, b| frame.order(a, b))?,
        }
        ["clamp"](1..=2) {
            (x: RealRef, min: RealRef, max: RealRef) => {
                x.clamp([Some(min), Some(max)], budget).map(|clamped| clamped.select(RECEIVER, BOUNDS))
            },
            (x: RealRef, range: &RealRange) if !range.excludes_end() => clamp_within(x, range, budget),
            otherwise => clamp(frame)?,
        }
    }
}

/// An end that CRuby keeps on the heap must come back as that very object, which only the fallback has.
#[inline]
fn clamp_within(
    x: RealRef<'_>,
    range: &RealRange,
    budget: Interruptible<'_>,
) -> Result<Member, Stop> {
    let bounds = [range.begin(), range.end()].map(|bound| bound.map(Real::as_ref));
    match x.clamp(bounds, budget)?.select(None, bounds) {
        None => Ok(Member::Value(RECEIVER)),
        Some(bound) if bound.is_special_const() => Ok(bound.to_real().into_member()),
        Some(_) => Err(Stop::Declined),
    }
}

fn equals(frame: &mut Frame<'_>) -> Fallible<bool> {
    if frame.host.is_identical(RECEIVER, OPERAND) {
        return Ok(true);
    }
    match frame.compare_once(RECEIVER, OPERAND)?.filter(|&order| !frame.is_nil(order)) {
        Some(order) => Ok(frame.ordering_from(order, RECEIVER, OPERAND)?.is_eq()),
        None => Ok(false),
    }
}

fn clamp(frame: &mut Frame<'_>) -> Fallible {
    let range = if frame.optional(1).is_some() { None } else { frame.range_like(OPERAND)? };
    let bounds = match (frame.optional(1), range) {
        (Some(_), _) => BOUNDS,
        (None, Some((_, max, End::Exclusive))) if !frame.is_nil(max) => {
            return Err(Error::argument("cannot clamp with an exclusive range").into());
        }
        (None, Some((min, max, _))) => [min, max],
        (None, None) => return Err(frame.wrong_type(OPERAND, "Range")),
    };
    let closed = bounds.map(|bound| (!frame.is_nil(bound)).then_some(bound));
    let clamped = numeric::clamp(RECEIVER, closed, |a, b| frame.order(a, b))?;
    Ok(clamped.select(RECEIVER, bounds))
}
