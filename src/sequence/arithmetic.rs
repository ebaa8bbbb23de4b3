//! A typed ArithmeticSequence.

use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::exact::{last_and_size, of_words};
use super::range::beginless_iteration;
use super::real_range::RealRange;
use super::step::Step;
use crate::integer::pad_number;
use crate::real::{Arithmetic, Reals};
use crate::{Error, Integer, Limits, Real, Result};

/// Ruby's `Enumerator::ArithmeticSequence`, from [`RealRange::step`]: a Range and a step.
///
/// Most code needs [`iter`](Self::iter), [`size`](Self::size) or [`take`](Self::take).
///
/// `==` compares the terms by value, as Ruby does. `Hash` is Ruby's too, so `1` and `1.0` as terms
/// are equal but hash apart; like Float, the type has no `Eq`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::RealRange;
/// let odd = RealRange::from(1..10).step(2)?;
/// assert_eq!(odd.to_string(), "((1...10).step(2))");
/// assert_eq!((odd.size()?, odd.take(2)?), (Some(5.into()), vec![1.into(), 3.into()]));
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct ArithmeticSequence {
    range: RealRange,
    by: Real,
}

/// # Stepping
impl RealRange {
    /// The sequence from the lower end in steps of `by`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `by` is zero and the Range has a beginning.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(1..=10).step(3)?.last()?, Some(10.into()));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("%"))]
    pub fn step(&self, by: impl Into<Real>) -> Result<ArithmeticSequence> {
        let by = by.into();
        if by.is_zero() && self.first.is_some() {
            return Err(Step::zero_step());
        }
        Ok(ArithmeticSequence::new(self.clone(), by))
    }
}

/// # Terms
impl ArithmeticSequence {
    /// The step is not zero, or the Range has no beginning.
    #[inline]
    pub(crate) const fn new(range: RealRange, by: Real) -> Self {
        Self { range, by }
    }

    /// The first term, unless the Range is open there.
    pub const fn begin(&self) -> Option<&Real> {
        self.range.begin()
    }

    /// The limit, unless there is none.
    pub const fn end(&self) -> Option<&Real> {
        self.range.end()
    }

    /// The step.
    pub const fn step(&self) -> &Real {
        &self.by
    }

    /// Whether the limit is left out.
    #[doc(alias("exclude_end?"))]
    pub const fn excludes_end(&self) -> bool {
        self.range.excludes_end()
    }
}

/// # Items
impl ArithmeticSequence {
    /// The items, as [`Real::step`] gives them.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if there is no first term, and `RangeError` if counting would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Real, RealRange};
    /// assert_eq!(RealRange::from(1..=2).step(0.5)?.iter()?.sum::<Real>(), 4.5);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("each", "to_a"))]
    #[inline]
    pub fn iter(&self) -> Result<Step> {
        self.begin().ok_or_else(beginless_iteration)?.step(self.end(), &self.by, self.range.end)
    }

    /// How many items there are, or `None` if there is no end.
    ///
    /// # Errors
    ///
    /// As for [`iter`](Self::iter).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(0.0..=1.0).step(0.1)?.size()?, Some(11.into()));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn size(&self) -> Result<Option<Integer>> {
        self.iter().map(|items| items.size())
    }

    /// The first `count` items.
    ///
    /// # Errors
    ///
    /// As for [`iter`](Self::iter), and `ArgumentError` for more than the limits allow.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(5..).step(-2)?.take(3)?, [5, 3, 1]);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("first"))]
    pub fn take(&self, count: usize) -> Result<Vec<Real>> {
        let items = self.iter()?;
        let count = items.size_hint().0.min(count);
        Limits::DEFAULT.check_items(count as u64, items.bits_each())?;
        Ok(items.take(count).collect())
    }

    /// The last item. Ruby works it out from the terms, so with Floats it may differ from the last that
    /// [`iter`](Self::iter) gives.
    ///
    /// # Errors
    ///
    /// `RangeError` if there is no limit, `FloatDomainError` if it is infinite, and as for `iter`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(1..10).step(3)?.last()?, Some(7.into()));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn last(&self) -> Result<Option<Real>> {
        Ok(self.last_and_size()?.map(|(last, _)| last))
    }

    /// Ruby's `last(count)`: so many items, ending with [`last`](Self::last).
    ///
    /// # Errors
    ///
    /// As for `last` and [`take`](Self::take).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(1..=10).step(3)?.last_n(2)?, [7, 10]);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn last_n(&self, count: usize) -> Result<Vec<Real>> {
        let items = self.last_items(count as u64)?;
        Limits::DEFAULT.check_items(items.size_hint().0 as u64, items.bits_each())?;
        Ok(items.collect())
    }

    #[inline]
    pub(crate) fn last_items(&self, most: u64) -> Result<Step> {
        let (last, size) = self.last_and_size()?.unwrap_or_default();
        let count = size.min(most.into());
        Ok(Step::exact(last - &self.by * &count + &self.by, self.by.clone(), Some(count)))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn last_and_size(&self) -> Result<Option<(Real, Integer)>> {
        let limit = self.end().ok_or_else(endless)?;
        let terms = [self.begin().ok_or_else(beginless_iteration)?, limit, &self.by];
        match of_words(terms, self.range.end) {
            Some(found) => Ok(found.map(|(last, size)| (last.into(), size.into()))),
            None => last_and_size(&mut Reals(Limits::DEFAULT), terms, self.range.end, Reals::apply),
        }
    }
}

pub(super) fn endless() -> Error {
    Error::range("cannot get the last element of endless arithmetic sequence")
}

impl Hash for ArithmeticSequence {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.excludes_end(), self.begin().is_some(), self.end().is_some()).hash(state);
        for term in [self.begin(), self.end(), Some(&self.by)].into_iter().flatten() {
            term.as_ref().hash_key(state);
        }
    }
}

/// Ruby's `inspect`.
impl fmt::Display for ArithmeticSequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "", &format!("(({}).step({:?}))", self.range, self.by))
    }
}

impl fmt::Debug for ArithmeticSequence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
