//! A typed Range of numbers.

use alloc::format;
use alloc::string::String;
use core::cmp::Ordering;
use core::{fmt, ops};

use super::bisect::{Interval, Verdict};
use super::range::cannot_iterate_from;
use super::step::Step;
use crate::integer::pad_number;
use crate::interrupt::Meter;
use crate::limits::Interruptible;
use crate::{End, Error, Integer, Limits, Real, Result};

/// Ruby's Range, for reals. Either end may be open.
///
/// Most code makes one with `from`, and needs [`covers`](Self::covers), [`step`](Self::step),
/// [`size`](Self::size), [`sum`](Self::sum) or [`bsearch`](Self::bsearch).
///
/// Rust's ranges convert to it by their meaning, so Ruby's `1..5` is `1..=5` and its `1...5` is
/// `1..5`. `Display` is Ruby's `to_s`, and `Debug` its `inspect`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::RealRange;
/// assert_eq!(RealRange::from(1..=100).sum()?, 5_050);
/// assert_eq!(RealRange::from(0.0..1.0).step(0.25)?.iter()?.collect::<Vec<_>>(), [0.0, 0.25, 0.5, 0.75]);
/// assert_eq!(RealRange::from(0..).bsearch(|x| x * x >= 1_000)?, Some(32.into()));
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, PartialEq)]
#[doc(alias("Range"))]
pub struct RealRange {
    pub(super) first: Option<Real>,
    pub(super) last: Option<Real>,
    pub(crate) end: End,
}

/// # Ends
impl RealRange {
    /// A Range whose ends may be of different classes. `None` is an open end.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{End, RealRange};
    /// assert_eq!(RealRange::new(Some(1.into()), Some(2.5.into()), End::Exclusive).to_string(), "1...2.5");
    /// ```
    pub const fn new(first: Option<Real>, last: Option<Real>, end: End) -> Self {
        Self { first, last, end }
    }

    /// The lower end, unless it is open.
    pub const fn begin(&self) -> Option<&Real> {
        self.first.as_ref()
    }

    /// The upper end, unless it is open.
    pub const fn end(&self) -> Option<&Real> {
        self.last.as_ref()
    }

    /// Whether the upper end is left out.
    #[doc(alias("exclude_end?"))]
    pub const fn excludes_end(&self) -> bool {
        matches!(self.end, End::Exclusive)
    }
}

/// # Counting, adding and searching
impl RealRange {
    /// How many Integers there are from the lower end, or `None` if there is no end to them.
    ///
    /// As in Ruby, a Float end gets an allowance for rounding: the size of `1..2.9999999999999996` is 3.
    ///
    /// # Errors
    ///
    /// `TypeError` unless the lower end is an Integer.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(1..10).size()?, Some(9.into()));
    /// assert!(RealRange::from(0.5..2.0).size().is_err());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("count"))]
    #[inline]
    pub fn size(&self) -> Result<Option<Integer>> {
        if let Some(span) = self.span_of_integers() {
            return Ok(span.size());
        }
        Step::new(
            self.whole_first()?,
            self.end(),
            &1.into(),
            self.end,
            Interruptible(Limits::DEFAULT, &Meter::Idle),
        )
        .map(|items| items.size())
    }

    /// The sum of its Integers, in closed form. Unlike `size`, it makes no allowance for a Float end's rounding.
    ///
    /// # Errors
    ///
    /// `TypeError` unless the lower end is an Integer, and `RangeError` if there is no upper one or the
    /// sum would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(1..=u64::MAX).sum()?, u128::from(u64::MAX) << 63);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn sum(&self) -> Result<Integer> {
        self.whole_first()?;
        self.span()?.sum(Limits::DEFAULT)
    }

    /// The least number that satisfies a test, which all greater ones satisfy too. If either end is a
    /// Float, it searches every Float between them, and otherwise the Integers.
    ///
    /// # Errors
    ///
    /// `TypeError` if an end is a Rational and neither is a Float, and `RangeError` if a search towards
    /// an open end passes the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert_eq!(RealRange::from(0.0..).bsearch(|x| x * x >= 2)?, Some(2_f64.sqrt().into()));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn bsearch(&self, mut satisfies: impl FnMut(&Real) -> bool) -> Result<Option<Real>> {
        self.search(|point| satisfies(point).into())
    }

    /// Any number for which `compare` gives `Equal`. As in Ruby, and unlike in a slice's
    /// `binary_search_by`, it tells how what is sought compares with the number.
    ///
    /// # Errors
    ///
    /// As for [`bsearch`](Self::bsearch).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Real, RealRange};
    /// assert_eq!(RealRange::from(1..=100).bsearch_by(|x| Real::from(49).total_cmp(&(x * x)))?, Some(7.into()));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn bsearch_by(&self, mut compare: impl FnMut(&Real) -> Ordering) -> Result<Option<Real>> {
        self.search(|point| compare(point).into())
    }

    fn search(&self, mut probe: impl FnMut(&Real) -> Verdict) -> Result<Option<Real>> {
        let interval = Interval::new(self.begin(), self.end())?;
        interval.search(self.end, Limits::DEFAULT, |point| Ok::<_, Error>(probe(&point)))
    }

    pub(super) fn whole_first(&self) -> Result<&Real> {
        match &self.first {
            Some(first @ Real::Integer(_)) => Ok(first),
            other => Err(cannot_iterate_from(
                other.as_ref().map_or("NilClass", |first| first.as_ref().class_name()),
            )),
        }
    }

    /// The whole is padded as a number is. A precision applies to each end.
    fn write(&self, f: &mut fmt::Formatter<'_>, show: impl Fn(&Real) -> String) -> fmt::Result {
        let [first, last] =
            [self.begin(), self.end()].map(|end| end.map(&show).unwrap_or_default());
        let dots = if self.excludes_end() { "..." } else { ".." };
        pad_number(f, "", &format!("{first}{dots}{last}"))
    }
}

impl fmt::Display for RealRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision() {
            Some(places) => self.write(f, |end| format!("{end:.places$}")),
            None => self.write(f, |end| format!("{end}")),
        }
    }
}

impl fmt::Debug for RealRange {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match f.precision() {
            Some(places) => self.write(f, |end| format!("{end:.places$?}")),
            None => self.write(f, |end| format!("{end:?}")),
        }
    }
}

impl From<&RealRange> for RealRange {
    fn from(range: &RealRange) -> Self {
        range.clone()
    }
}

impl<T: Into<Real>> From<ops::Range<T>> for RealRange {
    fn from(range: ops::Range<T>) -> Self {
        Self::new(Some(range.start.into()), Some(range.end.into()), End::Exclusive)
    }
}

impl<T: Into<Real>> From<ops::RangeInclusive<T>> for RealRange {
    fn from(range: ops::RangeInclusive<T>) -> Self {
        let (first, last) = range.into_inner();
        Self::new(Some(first.into()), Some(last.into()), End::Inclusive)
    }
}

impl<T: Into<Real>> From<ops::RangeFrom<T>> for RealRange {
    fn from(range: ops::RangeFrom<T>) -> Self {
        Self::new(Some(range.start.into()), None, End::Inclusive)
    }
}

impl<T: Into<Real>> From<ops::RangeTo<T>> for RealRange {
    fn from(range: ops::RangeTo<T>) -> Self {
        Self::new(None, Some(range.end.into()), End::Exclusive)
    }
}

impl<T: Into<Real>> From<ops::RangeToInclusive<T>> for RealRange {
    fn from(range: ops::RangeToInclusive<T>) -> Self {
        Self::new(None, Some(range.end.into()), End::Inclusive)
    }
}
