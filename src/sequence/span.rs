//! The Integers of a Range, kept as the least and the greatest. So `first(n)`, `last(n)` and `max(n)` take time
//! for `n` items, however long the Range is.

use alloc::vec::Vec;

use super::bounds::{Bounds, Comparer};
use super::range::cannot_iterate_from;
use super::step::Step;
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::interrupt::{Meter, Work};
use crate::limits::Bounded;
use crate::{End, Error, Integer, Limits, Real, Result};

/// From the least Integer to the greatest. At most one end is open. If there are no Integers, `greatest` is
/// `least - 1`, which makes the size 0.
pub(crate) struct Span {
    least: Option<Integer>,
    greatest: Option<Integer>,
}

impl Span {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn between(first: &Integer, last: &Integer, end: End) -> Self {
        let greatest =
            if last < first { first - 1 } else { last - i32::from(end == End::Exclusive) };
        Self { least: Some(first.clone()), greatest: Some(greatest) }
    }

    /// An end of Infinity or NaN is never reached, and so is open.
    #[inline]
    pub(crate) fn from_first(
        first: &Integer,
        last: Option<&Real>,
        end: End,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        if let Some(Real::Integer(last)) = last {
            return Ok(Self::between(first, last, end));
        }
        let count = |last| Step::counting(&first.clone().into(), last, &1.into(), end, meter);
        let count = last.map(count).transpose()?.and_then(|items| items.size());
        Ok(Self { least: Some(first.clone()), greatest: count.map(|count| first + count - 1) })
    }

    /// For a Range with no beginning.
    pub(crate) fn to_last(last: &Integer, end: End) -> Self {
        Self { least: None, greatest: Some(last - i32::from(end == End::Exclusive)) }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn size(&self) -> Option<Integer> {
        Some(self.greatest.as_ref()? - self.least.as_ref()? + 1)
    }

    /// By Gauss's formula.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn sum(&self, budget: impl Bounded) -> Result<Integer> {
        let endless = || Error::range("cannot sum an endless range");
        let (least, greatest) =
            self.least.as_ref().zip(self.greatest.as_ref()).ok_or_else(endless)?;
        let (count, ends) = (greatest - least + 1, least + greatest);
        // Halving comes first, so that a sum within the limits is not refused.
        match count.is_even() {
            true => (count >> 1).mul_in(&ends, budget),
            false => count.mul_in(&(ends >> 1), budget),
        }
    }

    pub(crate) fn contains(&self, integer: &Integer) -> bool {
        self.least.as_ref().is_none_or(|least| least <= integer)
            && self.greatest.as_ref().is_none_or(|greatest| integer <= greatest)
    }

    #[inline]
    pub(crate) fn ascending(&self) -> Result<Step> {
        let least = self.least.clone().ok_or_else(|| cannot_iterate_from("NilClass"))?;
        Ok(Step::exact(least.into(), 1.into(), self.size()))
    }

    /// With an end of Infinity, CRuby would collect the items until the memory is full. We give the error of an
    /// Array that passes the limits.
    #[inline]
    pub(crate) fn descending(&self) -> Result<Step> {
        let greatest =
            self.greatest.clone().ok_or_else(|| Error::argument("array size too big"))?;
        Ok(Step::exact(greatest.into(), (-1).into(), self.size()))
    }
}

impl Span {
    /// Its greatest Integers, as many as there are up to `most`. Neither end is open.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn last_part(self, most: u32) -> Self {
        let start = self.greatest.as_ref().map(|greatest| greatest - most + 1);
        Self { least: self.least.max(start), ..self }
    }
}

impl Step {
    /// Its first items, as many as there are up to `most`. They are Integers.
    pub(crate) fn collect_within(self, most: u64, limits: Limits) -> Result<Vec<Integer>> {
        let checked = |item: Real| item.to_i()?.checked(limits);
        self.first_items(most, limits)?.map(checked).collect()
    }
}

/// Which items the caller will take. It lets `span_by_messages` stop early, as CRuby's `first(n)` does.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    /// No more than so many, from the beginning.
    First(u64),
    /// All, or some from the end.
    Any,
}

impl Frame<'_> {
    /// The Integers of a Range that starts at one, or has no beginning and ends at one. Any other Range raises
    /// "can't iterate from", so the caller first hands back those whose beginning may have a `succ`.
    pub(crate) fn span(&mut self, bounds: Bounds<Handle>, wanted: Wanted) -> Fallible<Span> {
        let Bounds { first, last, end } = bounds;
        let [whole_first, whole_last] = [first, last].map(|it| it.and_then(|it| self.integer(it)));
        let first = match (first, whole_first, whole_last) {
            (_, Some(first), _) => first,
            (None, _, Some(last)) => return Ok(Span::to_last(&last, end)),
            (None, ..) => return Err(cannot_iterate_from("NilClass").into()),
            (Some(first), ..) => {
                return Err(cannot_iterate_from(&self.host.class_name(first)).into());
            }
        };
        match last.map(|last| (last, self.real(last))) {
            None => Ok(Span::from_first(&first, None, end, &Meter::Idle)?),
            Some((_, Some(last))) => {
                self.metered(|meter| Span::from_first(&first, Some(&last), end, meter))
            }
            Some((last, None)) => self.span_by_messages(first, (last, end), wanted),
        }
    }

    /// For an end that is no built-in real. Only `<=>` can tell where that is, so each Integer is compared in turn.
    fn span_by_messages(
        &mut self,
        first: Integer,
        (last, end): (Handle, End),
        wanted: Wanted,
    ) -> Fallible<Span> {
        let (mark, mut count) = (self.host.mark(), 0);
        loop {
            let item = self.make(&first + count)?;
            let order = self.partial_order(item, last)?;
            self.host.release(mark, RECEIVER);
            let is_enough = matches!(wanted, Wanted::First(most) if count >= most);
            if end.is_passed(order) || is_enough {
                break;
            }
            count += 1;
            self.limits().check_items(count, 0)?;
            self.count_work(Work::of_pass(first.magnitude_bits()))?;
            if order.is_some_and(|order| order.is_eq()) {
                break;
            }
        }
        Ok(Span { greatest: Some(&first + count - 1), least: Some(first) })
    }

    /// The items of `reverse_each`.
    pub(super) fn descending(&mut self, bounds: Bounds<Handle>) -> Fallible<Step> {
        bounds.last.ok_or_else(|| cannot_iterate_from("NilClass"))?;
        Ok(self.span(bounds, Wanted::Any)?.descending()?)
    }
}
