//! `Array#sum`.

use core::mem;

use super::{Number, NumberRef};
use crate::balanced::Balanced;
use crate::float::CompensatedSum;
use crate::operators::fold;
use crate::real::RealRef;
use crate::{Integer, Rational, Real};

/// A running total as Ruby's `sum` keeps it: exact until the first Float, compensated after.
///
/// `Iterator::sum` on [`Real`], [`Number`] and [`Float`](crate::Float) does the same. Use this
/// where the items arrive one by one, or to start from something other than 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Real;
/// use ruby_numeric::Summation;
/// let mut total = Summation::new(&Real::from(0));
/// (0..10).for_each(|_| total.add(&Real::from(0.1)));
/// assert_eq!(total.finish(), 1.0);
/// ```
#[derive(Clone, Debug)]
pub struct Summation {
    integers: Integer,
    rationals: Balanced<Rational>,
    /// A Float to start from waits here, so that the exact items after it still add up exactly.
    initial: Option<f64>,
    floats: Option<CompensatedSum>,
    /// Whether an Integer has become an infinite Float.
    has_overflowed: bool,
}

impl Summation {
    /// Starts from `initial`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// use ruby_numeric::Summation;
    /// assert_eq!(Summation::new(&Real::from(1.5)).finish(), 1.5);
    /// ```
    pub fn new(initial: &Real) -> Self {
        let mut total = Self::empty();
        match initial {
            Real::Float(first) => total.initial = Some(first.0),
            exact => total.add(exact),
        }
        total
    }

    /// As `Enumerable#sum` starts: with a Float, every item is converted at once.
    pub(crate) fn eager(initial: &Real) -> Self {
        let mut total = Self::empty();
        match initial {
            Real::Float(first) => total.floats = Some(CompensatedSum::new(first.0)),
            exact => total.add(exact),
        }
        total
    }

    /// Whether CRuby warns that an Integer is out of a Float's range.
    pub(crate) fn overflows(&self) -> bool {
        self.has_overflowed
            || self.initial.is_some() && RealRef::Integer(&self.integers).overflows_f64()
    }

    /// The same if no item follows. A Rational then meets the initial Float without a warning.
    pub(crate) fn overflows_at_end(&self) -> bool {
        self.has_overflowed || self.rationals.is_empty() && self.overflows()
    }

    fn empty() -> Self {
        Self {
            integers: Integer::ZERO,
            rationals: Balanced::new(|a, b| a + b),
            initial: None,
            floats: None,
            has_overflowed: false,
        }
    }

    /// Adds one item.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, Real};
    /// use ruby_numeric::Summation;
    /// let mut total = Summation::new(&Real::from(1));
    /// total.add(&Real::from(Rational::new(1, 2)?));
    /// assert_eq!(total.finish().to_string(), "3/2");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn add(&mut self, item: &Real) {
        self.push(item.as_ref());
    }

    #[inline]
    pub(crate) fn push(&mut self, item: RealRef<'_>) {
        match (&mut self.floats, item) {
            (Some(floats), RealRef::Float(value)) => floats.add(value),
            (Some(floats), exact) => {
                floats.add(exact.to_c_double());
                self.has_overflowed |= exact.overflows_c_double();
            }
            (None, RealRef::Integer(value)) => self.integers += value,
            (None, RealRef::Rational(value)) => self.rationals.push(value.clone()),
            (None, RealRef::Float(value)) => {
                let initial = self.initial.take();
                let exact = mem::replace(self, Self::empty()).finish();
                self.has_overflowed = exact.as_ref().overflows_c_double();
                let floats = self.floats.insert(CompensatedSum::new(exact.as_ref().to_c_double()));
                initial.into_iter().chain([value]).for_each(|float| floats.add(float));
            }
        }
    }

    /// The total.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// use ruby_numeric::Summation;
    /// assert_eq!(Summation::new(&Real::from(0)).finish().to_string(), "0");
    /// ```
    pub fn finish(self) -> Real {
        if let Some(floats) = self.floats {
            return floats.total().into();
        }
        let exact = match self.rationals.finish() {
            Some(rationals) => Real::from(rationals + self.integers),
            None => Real::from(self.integers),
        };
        match self.initial {
            Some(initial) => exact + initial,
            None => exact,
        }
    }

    /// The total to go on from with plain `+`. CRuby drops the compensation at that point.
    pub(crate) fn hand_over(self) -> Real {
        match self.floats {
            Some(floats) => floats.rough.into(),
            None => self.finish(),
        }
    }
}

fold!(Real, Sum::sum, |items: I| {
    let mut total = Summation::empty();
    items.for_each(|item| total.add(&item));
    total.finish()
});

fold!(Number, Sum::sum, |mut items: I| {
    let mut total = Summation::empty();
    for item in items.by_ref() {
        match item.as_ref() {
            NumberRef::Real(real) => total.push(real),
            NumberRef::Complex(_) => {
                return items.fold(total.hand_over() + item, |sum, item| sum + item);
            }
        }
    }
    total.finish().into()
});
