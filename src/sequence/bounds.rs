//! What a Range can tell by comparing its ends, with no walk through its items.
//!
//! The rules are written once, for typed reals and for a host's values of any class.

use core::cmp::Ordering::{self, Equal, Greater, Less};

use crate::frame::{Abort, Fallible, Frame, Handle};
use crate::host::{Selector, Sequence};
use crate::interrupt::Meter;
use crate::real::RealRef;
use crate::{End, Error, Integer, Real, Result};

/// `None` is an open end.
#[derive(Clone, Copy)]
pub(crate) struct Bounds<T> {
    pub(crate) first: Option<T>,
    pub(crate) last: Option<T>,
    pub(crate) end: End,
}

/// How values of one kind are compared.
pub(crate) trait Comparer<T> {
    type Error: From<Error>;

    /// `<=>`.
    fn partial_order(&mut self, a: T, b: T) -> Result<Option<Ordering>, Self::Error>;
    /// `<=>`, where nil is an error.
    fn total_order(&mut self, a: T, b: T) -> Result<Ordering, Self::Error>;
    /// The value, if it is an Integer. Nothing is converted.
    fn integer(&self, value: T) -> Option<Integer>;
}

/// The answer of `max`.
pub(crate) enum Greatest<T> {
    Nothing,
    End(T),
    /// The Integer before an end that is left out.
    Before(Integer),
}

impl<T: Copy> Bounds<T> {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn min<C: Comparer<T>>(self, by: &mut C) -> Result<Option<T>, C::Error> {
        let first = self.first.ok_or_else(no_minimum)?;
        let order = self.last.map_or(Ok(Less), |last| by.total_order(first, last))?;
        Ok((!self.end.is_passed(Some(order))).then_some(first))
    }

    /// CRuby's `range_max`. Only between Integers is there a greatest item before an excluded end:
    /// `(1...3).max` is 2, and `(1...3.0).max` raises.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn max<C: Comparer<T>>(self, by: &mut C) -> Result<Greatest<T>, C::Error> {
        let last = self.last.ok_or_else(no_maximum)?;
        let order = self.first.map_or(Ok(Less), |first| by.total_order(first, last))?;
        let starts_whole = self.first.is_none_or(|first| by.integer(first).is_some());
        let refusal = match (order, self.end, by.integer(last)) {
            (Greater, ..) | (Equal, End::Exclusive, Some(_)) => return Ok(Greatest::Nothing),
            (_, End::Inclusive, _) => return Ok(Greatest::End(last)),
            (_, _, Some(last)) if starts_whole => return Ok(Greatest::Before(last - 1)),
            (_, _, Some(_)) => "cannot exclude end value with non Integer begin value",
            (_, _, None) => "cannot exclude non Integer end value",
        };
        Err(Error::type_error(refusal).into())
    }

    #[inline]
    pub(crate) fn covers<C: Comparer<T>>(self, by: &mut C, value: T) -> Result<bool, C::Error> {
        Ok(!lies_beyond(by, self.first, Some(value), End::Inclusive)?
            && !lies_beyond(by, Some(value), self.last, self.end)?)
    }

    /// CRuby's `r_cover_range_p`. An `other` whose excluded end is beyond ours may still fit, by its `max`:
    /// `(1..5).cover?(2...6)` is true, but `(1..5).cover?(2.5...6)`, where `max` raises, is false.
    /// `by_max` decides that case. It gets our end, and tells whether `other.max` is at most that.
    pub(crate) fn covers_range<C: Comparer<T>>(
        self,
        by: &mut C,
        other: Self,
        by_max: impl FnOnce(&mut C, T) -> Result<bool, C::Error>,
    ) -> Result<bool, C::Error> {
        let is_more_open = self.last.is_some() && other.last.is_none()
            || self.first.is_some() && other.first.is_none();
        if is_more_open
            || other.is_empty(by)?
            || !other.first.map_or(Ok(true), |first| self.covers(by, first))?
        {
            return Ok(false);
        }
        let order = match (self.last, other.last) {
            (Some(ours), Some(theirs)) => by.partial_order(ours, theirs)?,
            (_, Some(_)) => Some(Greater),
            // Two open ends count as equal, so `(1...).cover?(2..)` is false.
            (_, None) => Some(Equal),
        };
        match (order, self.end, other.end, self.last) {
            (Some(Less), End::Inclusive, End::Exclusive, Some(last)) => by_max(by, last),
            (None | Some(Less), ..) | (Some(Equal), End::Exclusive, End::Inclusive, _) => Ok(false),
            _ => Ok(true),
        }
    }

    /// The Integer that `max` gives for a Range whose end is left out, or `None` where it raises.
    pub(crate) fn integer_before_end<C: Comparer<T>>(self, by: &C) -> Option<Integer> {
        let starts_whole = self.first.is_none_or(|first| by.integer(first).is_some());
        self.last.and_then(|last| by.integer(last)).filter(|_| starts_whole).map(|last| last - 1)
    }

    /// CRuby's `range_overlap`: neither starts beyond the other's end, and neither is empty.
    pub(crate) fn overlaps<C: Comparer<T>>(
        self,
        by: &mut C,
        other: Self,
    ) -> Result<bool, C::Error> {
        if lies_beyond(by, other.first, self.last, self.end)?
            || lies_beyond(by, self.first, other.last, other.end)?
        {
            return Ok(false);
        }
        // An open end passes those tests with no comparison. So two like ends are compared too, to find Ranges
        // of unrelated classes: `(1..).overlap?("a"..)` is false.
        match ((self.first, other.first), (self.last, other.last)) {
            ((Some(a), Some(b)), _) | ((None, None), (Some(a), Some(b))) => {
                match by.partial_order(a, b)? {
                    None => return Ok(false),
                    // With equal beginnings CRuby asks no more. That shows where a Float makes `<=>` intransitive:
                    // `(2**53..2**53).overlap?(2.0**53...2**53 + 1/2r)` is true, though the second is empty.
                    Some(Equal) => return Ok(true),
                    Some(_) => {}
                }
            }
            _ => {}
        }
        Ok(!self.is_empty(by)? && !other.is_empty(by)?)
    }

    fn is_empty<C: Comparer<T>>(self, by: &mut C) -> Result<bool, C::Error> {
        lies_beyond(by, self.first, self.last, self.end)
    }
}

/// A value that cannot be compared with the limit counts as beyond it.
#[inline]
fn lies_beyond<T, C: Comparer<T>>(
    by: &mut C,
    value: Option<T>,
    limit: Option<T>,
    end: End,
) -> Result<bool, C::Error> {
    let Some((value, limit)) = value.zip(limit) else { return Ok(false) };
    by.partial_order(value, limit).map(|order| end.is_passed(order))
}

impl End {
    /// Whether a value that compares so with a limit is outside it.
    #[inline]
    pub(super) fn is_passed(self, order: Option<Ordering>) -> bool {
        !matches!((order, self), (Some(Less), _) | (Some(Equal), Self::Inclusive))
    }
}

#[cold]
pub(crate) fn no_minimum() -> Error {
    Error::range("cannot get the minimum of beginless range")
}

#[cold]
pub(crate) fn no_maximum() -> Error {
    Error::range("cannot get the maximum of endless range")
}

/// The comparer of typed reals.
pub(crate) struct ByValue;

impl Comparer<&Real> for ByValue {
    type Error = Error;

    #[inline]
    fn partial_order(&mut self, a: &Real, b: &Real) -> Result<Option<Ordering>> {
        Ok(match (a, b) {
            (Real::Integer(a), Real::Integer(b)) => Some(a.cmp(b)),
            _ => a.partial_cmp(b),
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    fn total_order(&mut self, a: &Real, b: &Real) -> Result<Ordering> {
        match (a, b) {
            (Real::Integer(a), Real::Integer(b)) => Ok(a.cmp(b)),
            _ => a.as_ref().order(b.as_ref()),
        }
    }

    #[inline]
    fn integer(&self, value: &Real) -> Option<Integer> {
        if let Real::Integer(integer) = value { Some(integer.clone()) } else { None }
    }
}

impl Comparer<Handle> for Frame<'_> {
    type Error = Abort;

    fn partial_order(&mut self, a: Handle, b: Handle) -> Fallible<Option<Ordering>> {
        let compare = |a: RealRef<'_>, b: RealRef<'_>, meter: &Meter<'_>| {
            a.count_comparison(b, meter).map(|()| a.compare(b))
        };
        let lent = self.with_real(a, |a| self.with_real(b, |b| compare(a, b, &Meter::Lent)));
        if let Some(Ok(order)) = lent.flatten() {
            return Ok(order);
        }
        if let (Some(a), Some(b)) = (self.real(a), self.real(b)) {
            return self.metered(|meter| Ok(compare(a.as_ref(), b.as_ref(), meter)?));
        }
        let answer = self.operate(a, Selector::Compare, b)?;
        (!self.is_nil(answer)).then(|| self.ordering_from(answer, a, b)).transpose()
    }

    fn total_order(&mut self, a: Handle, b: Handle) -> Fallible<Ordering> {
        self.order(a, b)
    }

    fn integer(&self, value: Handle) -> Option<Integer> {
        self.integer(value)
    }
}

impl Frame<'_> {
    /// The ends, if the value is a Range.
    pub(crate) fn bounds(&mut self, value: Handle) -> Option<Bounds<Handle>> {
        let (first, limit, end) = self.range(value)?;
        Some(self.bounds_of(&Sequence { first, limit, by: first, end }))
    }

    pub(super) fn bounds_of(&self, terms: &Sequence<Handle>) -> Bounds<Handle> {
        let [first, last] =
            [terms.first, terms.limit].map(|it| Some(it).filter(|&it| !self.is_nil(it)));
        Bounds { first, last, end: terms.end }
    }
}
