//! The queries of a typed Range. None walks through its items.

use alloc::vec::Vec;

use super::bounds::{Bounds, ByValue, Greatest, no_maximum};
use super::range::cannot_iterate_from;
use super::real_range::RealRange;
use super::span::Span;
use super::step::Step;
use crate::interrupt::Meter;
use crate::{Error, Integer, Limits, Real, Result};

/// # Least and greatest
impl RealRange {
    /// The lower end, or `None` if the Range is empty.
    ///
    /// # Errors
    ///
    /// `RangeError` if that end is open, and `ArgumentError` if an end is NaN.
    pub fn min(&self) -> Result<Option<Real>> {
        Ok(self.bounds().min(&mut ByValue)?.cloned())
    }

    /// The upper end, or the Integer before one that is left out, or `None` if the Range is empty.
    ///
    /// # Errors
    ///
    /// As for [`min`](Self::min), and `TypeError` if the end is left out and either end is no Integer.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(1..10).max()?, Some(9.into()));
    /// assert!(RealRange::from(1.0..10.0).max().is_err());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn max(&self) -> Result<Option<Real>> {
        Ok(match self.bounds().max(&mut ByValue)? {
            Greatest::Nothing => None,
            Greatest::End(last) => Some(last.clone()),
            Greatest::Before(integer) => Some(integer.into()),
        })
    }

    /// [`min`](Self::min) and [`max`](Self::max), or `None` if the Range is empty.
    ///
    /// # Errors
    ///
    /// As for those.
    pub fn minmax(&self) -> Result<Option<(Real, Real)>> {
        let greatest = self.max()?;
        Ok(self.min()?.zip(greatest))
    }
}

/// # Some of its Integers
///
/// Ruby's `first` and `last` with no count are [`begin`](Self::begin) and [`end`](Self::end), and its
/// `count` is [`size`](Self::size).
impl RealRange {
    /// `first(count)`, which is also `min(count)`.
    ///
    /// # Errors
    ///
    /// `RangeError` if the lower end is open, `TypeError` if it is no Integer, and `ArgumentError` if the
    /// result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::RealRange::from(5..).first_n(2)?, [5, 6]);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("first", "min_n"))]
    pub fn first_n(&self, count: usize) -> Result<Vec<Integer>> {
        self.begin().ok_or_else(no_first)?;
        self.span()?.ascending()?.collect_within(count as u64, Limits::DEFAULT)
    }

    /// `last(count)`: the `count` greatest, in ascending order.
    ///
    /// # Errors
    ///
    /// As for [`max_n`](Self::max_n).
    #[doc(alias("last"))]
    pub fn last_n(&self, count: usize) -> Result<Vec<Integer>> {
        self.end().ok_or_else(no_last)?;
        self.max_n(count).map(|items| items.into_iter().rev().collect())
    }

    /// `max(count)`: the `count` greatest, in descending order.
    ///
    /// # Errors
    ///
    /// `RangeError` if the upper end is open, and otherwise as for [`reverse_each`](Self::reverse_each).
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::RealRange::from(1..=u64::MAX).max_n(2)?, [u64::MAX, u64::MAX - 1]);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn max_n(&self, count: usize) -> Result<Vec<Integer>> {
        self.end().ok_or_else(no_maximum)?;
        self.reverse_each()?.collect_within(count as u64, Limits::DEFAULT)
    }

    /// Its Integers from the greatest down.
    ///
    /// # Errors
    ///
    /// `TypeError` unless it starts at an Integer and has an end, or has no beginning and ends at an Integer.
    /// `ArgumentError` if the upper end is infinite.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(ruby_numeric::RealRange::from(..3).reverse_each()?.take(2).eq([2, 1]));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn reverse_each(&self) -> Result<Step> {
        self.end().ok_or_else(|| cannot_iterate_from("NilClass"))?;
        self.span()?.descending()
    }

    /// `None` unless both ends are Integers.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn span_of_integers(&self) -> Option<Span> {
        let (Some(Real::Integer(first)), Some(Real::Integer(last))) = (self.begin(), self.end())
        else {
            return None;
        };
        Some(Span::between(first, last, self.end))
    }

    #[inline]
    pub(crate) fn span(&self) -> Result<Span> {
        match (self.begin(), self.end()) {
            (None, Some(Real::Integer(last))) => Ok(Span::to_last(last, self.end)),
            (_, last) => {
                Span::from_first(&self.whole_first()?.to_i()?, last, self.end, &Meter::Idle)
            }
        }
    }
}

/// # What it covers
impl RealRange {
    /// Whether the number lies between the ends. That is also Ruby's `include?` and `===`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert!(RealRange::from(1..5).covers(4.5) && !RealRange::from(1..5).covers(5));
    /// ```
    #[doc(alias("cover?", "include?", "member?", "==="))]
    #[inline]
    pub fn covers(&self, number: impl Into<Real>) -> bool {
        self.bounds().covers(&mut ByValue, &number.into()) == Ok(true)
    }

    /// Whether the other Range lies within this one, and is not empty. A Range of Integers counts as ending at
    /// its [`max`](Self::max), so `1..=5` covers `2..6`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert!(RealRange::from(1..=5).covers_range(2..6));
    /// ```
    #[doc(alias("cover?"))]
    pub fn covers_range(&self, other: impl Into<Self>) -> bool {
        self.covers_all_of(&other.into())
    }

    pub(crate) fn covers_all_of(&self, other: &Self) -> bool {
        let by_max = |by: &mut ByValue, last: &Real| {
            Ok(other.bounds().integer_before_end(by).is_some_and(|max| *last >= max))
        };
        self.bounds().covers_range(&mut ByValue, other.bounds(), by_max) == Ok(true)
    }

    /// Whether some number lies in both.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert!(!RealRange::from(1..3).overlaps(3..));
    /// ```
    #[doc(alias("overlap?"))]
    pub fn overlaps(&self, other: impl Into<Self>) -> bool {
        self.bounds().overlaps(&mut ByValue, other.into().bounds()) == Ok(true)
    }

    #[inline]
    pub(crate) fn bounds(&self) -> Bounds<&Real> {
        Bounds { first: self.begin(), last: self.end(), end: self.end }
    }
}

pub(crate) fn no_first() -> Error {
    Error::range("cannot get the first element of beginless range")
}

pub(crate) fn no_last() -> Error {
    Error::range("cannot get the last element of endless range")
}
