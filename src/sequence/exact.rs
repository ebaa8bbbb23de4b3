//! The length of a sequence without Floats, over any kind of term.

use crate::real::{Arithmetic, Computed, Operation, Ring};
use crate::{End, Integer, Real};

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

/// [`last_and_size`] in registers. The outer `None` is for terms or answers that are not words.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn of_words([first, limit, by]: [&Real; 3], end: End) -> Option<Option<(i64, i64)>> {
    let word = |term: &Real| match term {
        Real::Integer(integer) if !cfg!(for_size) => integer.to_i64(),
        _ => None,
    };
    let (first, limit, by) = (word(first)?, word(limit)?, word(by)?);
    let span = limit.checked_sub(first)?;
    let (steps, rest) = (span.checked_div(by)?, span % by);
    Some(match end {
        _ if span != 0 && (span < 0) != (by < 0) => None,
        End::Exclusive if rest == 0 => Some((limit.checked_sub(by)?, steps)),
        _ => Some((limit - rest, steps.checked_add(1)?)),
    })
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Limits;
    use crate::real::Reals;

    #[test]
    fn words_give_what_any_terms_do() {
        let words = [i64::MIN, i64::MIN + 1, -7, -3, -1, 0, 1, 2, 6, 7, i64::MAX].map(Real::from);
        let mut compared = 0;
        for (first, limit) in words.iter().flat_map(|a| words.iter().map(move |b| (a, b))) {
            for (by, end) in
                words.iter().flat_map(|by| [(by, End::Inclusive), (by, End::Exclusive)])
            {
                let Some(found) = of_words([first, limit, by], end) else { continue };
                let expected = last_and_size(
                    &mut Reals(Limits::DEFAULT),
                    [first, limit, by],
                    end,
                    Reals::apply,
                );
                assert_eq!(Ok(found.map(|(last, size)| (last.into(), size.into()))), expected);
                compared += 1;
            }
        }
        assert!(compared > 1_500);
    }
}
