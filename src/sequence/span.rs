//! The Integers of a Range, of which any few can be had from either end without a walk.

use alloc::vec::Vec;

use super::bounds::{Bounds, Comparer};
use super::range::cannot_iterate_from;
use super::step::Step;
use crate::frame::{Fallible, Frame, Handle, RECEIVER};
use crate::interrupt::Work;
use crate::{End, Error, Integer, Limits, Real, Result};

/// From the least Integer to the greatest. At most one end is open.
pub(crate) struct Span {
    least: Option<Integer>,
    greatest: Option<Integer>,
}

impl Span {
    /// An end that is infinite, or NaN, is never reached.
    pub(crate) fn from_first(first: &Integer, last: Option<&Real>, end: End) -> Result<Self> {
        let count = |last| Step::counting(&first.clone().into(), last, &1.into(), end);
        let count = last.map(count).transpose()?.and_then(|items| items.size());
        Ok(Self { least: Some(first.clone()), greatest: count.map(|count| first + count - 1) })
    }

    /// For a Range with no beginning.
    pub(crate) fn to_last(last: &Integer, end: End) -> Self {
        Self { least: None, greatest: Some(last - i32::from(end == End::Exclusive)) }
    }

    pub(crate) fn size(&self) -> Option<Integer> {
        Some(self.greatest.as_ref()? - self.least.as_ref()? + 1)
    }

    pub(crate) fn contains(&self, integer: &Integer) -> bool {
        self.least.as_ref().is_none_or(|least| least <= integer)
            && self.greatest.as_ref().is_none_or(|greatest| integer <= greatest)
    }

    pub(crate) fn ascending(&self) -> Result<Step> {
        let least = self.least.clone().ok_or_else(|| cannot_iterate_from("NilClass"))?;
        Ok(Step::of_integers(least, 1, self.size()))
    }

    /// For an infinite end, CRuby first collects the items until the memory is full.
    pub(crate) fn descending(&self) -> Result<Step> {
        let greatest =
            self.greatest.clone().ok_or_else(|| Error::argument("array size too big"))?;
        Ok(Step::of_integers(greatest, -1, self.size()))
    }
}

impl Step {
    /// Its first items, as many as there are up to `most`.
    pub(crate) fn collect_within(self, most: u64, limits: Limits) -> Result<Vec<Integer>> {
        let count = self.size().map_or(most, |size| size.saturating_magnitude().min(most));
        limits.check_items(count, self.bits_each())?;
        let whole = |item: Real| {
            item.to_i().and_then(|it| limits.check_bits(it.magnitude_bits()).map(|()| it))
        };
        self.take(count as usize).map(whole).collect()
    }
}

/// Which way the items of a Range are wanted.
#[derive(Clone, Copy)]
pub(crate) enum Wanted {
    /// No more than so many, from the beginning.
    First(u64),
    /// All, or some from the end. A Range with no beginning has those if its end is an Integer.
    Any,
}

impl Frame<'_> {
    /// The Integers of a Range. It raises for any other beginning, as for one that has no `succ`.
    pub(crate) fn span(&mut self, bounds: Bounds<Handle>, wanted: Wanted) -> Fallible<Span> {
        let Bounds { first, last, end } = bounds;
        let [whole_first, whole_last] =
            [first, last].map(|it| it.and_then(|it| self.owned_integer(it)));
        let first = match (first, whole_first, whole_last) {
            (_, Some(first), _) => first,
            (None, _, Some(last)) => return Ok(Span::to_last(&last, end)),
            (None, ..) => return Err(cannot_iterate_from("NilClass").into()),
            (Some(first), ..) => {
                return Err(cannot_iterate_from(&self.host.class_name(first)).into());
            }
        };
        match last.map(|last| (last, self.real(last))) {
            None => Ok(Span::from_first(&first, None, end)?),
            Some((_, Some(last))) => Ok(Span::from_first(&first, Some(&last), end)?),
            Some((last, None)) => self.span_by_messages(first, (last, end), wanted),
        }
    }

    /// Only its `<=>` can tell where an end of a user's class is, so this does walk.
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
