//! The length of a sequence without Floats, over any kind of term.

use crate::real::{Arithmetic, Computed, Operation, Ring};
use crate::{End, Integer};

/// How two terms are added, subtracted or multiplied. It is `Arithmetic::apply`, except that an
/// ArithmeticSequence's `size` passes `as_if_integer`, to match CRuby's `arith_seq_size`.
pub(super) type Apply<A> =
    fn(&mut A, Operation, &<A as Ring>::Value, &<A as Ring>::Value) -> Computed<A>;

/// The last item and the number of items, or `None` if the start is already past the limit.
pub(super) fn last_and_size<A: Arithmetic>(
    on: &mut A,
    terms: [&A::Value; 3],
    end: End,
    apply: Apply<A>,
) -> Computed<A, Option<(A::Value, Integer)>> {
    let steps = steps(on, terms, apply)?;
    if steps.is_negative() {
        return Ok(None);
    }
    last_after(on, terms, steps, end, apply).map(Some)
}

/// Where the last item would be, even if that is behind the start.
pub(super) fn last<A: Arithmetic>(on: &mut A, terms: [&A::Value; 3], end: End) -> Computed<A> {
    let steps = steps(on, terms, A::apply)?;
    Ok(last_after(on, terms, steps, end, A::apply)?.0)
}

/// How many whole steps fit: `(limit - first).div(by)`.
fn steps<A: Arithmetic>(
    on: &mut A,
    [first, limit, by]: [&A::Value; 3],
    apply: Apply<A>,
) -> Computed<A, Integer> {
    let span = apply(on, Operation::Sub, limit, first)?;
    let steps = on.apply(Operation::Div, &span, by)?;
    on.to_int(&steps)
}

/// The last item and the size, given the whole steps that fit. From an excluded end it takes one step back, as
/// CRuby's `arith_seq_last`, even past the start: `(1...1).step(1).last` is 0, though there are no items.
fn last_after<A: Arithmetic>(
    on: &mut A,
    [first, limit, by]: [&A::Value; 3],
    steps: Integer,
    end: End,
    apply: Apply<A>,
) -> Computed<A, (A::Value, Integer)> {
    let distance = apply(on, Operation::Mul, by, &A::constant(&steps))?;
    let last = apply(on, Operation::Add, first, &distance)?;
    if end == End::Exclusive && on.equals(&last, limit)? {
        return Ok((on.sub(&last, by)?, steps));
    }
    Ok((last, steps + 1))
}
