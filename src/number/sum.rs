//! `Array#sum`.

use core::mem;

use super::{Number, NumberRef};
use crate::balanced::Balanced;
use crate::float::CompensatedSum;
use crate::interrupt::Work;
use crate::limits::{Budget, Unbounded};
use crate::operators::fold;
use crate::real::RealRef;
use crate::{Integer, Rational, Real};

/// A running total as Ruby's `sum` keeps it: exact until the first Float, compensated after.
///
/// Start with [`new`](Self::new), [`add`](Self::add) each item, and [`finish`](Self::finish).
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

/// # Adding up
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

    /// As `Enumerable#sum` starts (`enum_sum`): after an initial Float, each item is rounded as it
    /// comes. `[2**53 + 1, -2**53].each.sum(0.0)` is 0.0, where the Array's own `sum(0.0)` is 1.0.
    pub(crate) fn eager(initial: &Real) -> Self {
        let mut total = Self::empty();
        match initial {
            Real::Float(first) => total.floats = Some(CompensatedSum::new(first.0)),
            exact => total.add(exact),
        }
        total
    }

    /// Whether CRuby warns that an Integer is out of a Float's range, if no item follows. A Rational then
    /// meets the initial Float without a warning.
    pub(crate) fn overflows_at_end(&self) -> bool {
        let meets_initial = self.initial.is_some() && self.rationals.is_empty();
        self.has_overflowed || meets_initial && RealRef::Integer(&self.integers).overflows_f64()
    }

    fn empty() -> Self {
        Self {
            integers: Integer::ZERO,
            rationals: Balanced::new(),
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
        Unbounded::value(self.push_in(item, Unbounded));
    }

    /// The total, once it is one of Floats.
    #[inline]
    pub(crate) fn floats(&mut self) -> Option<&mut CompensatedSum> {
        self.floats.as_mut()
    }

    /// What adding this item costs, or `None` if it takes sums of Rationals, which need a budget.
    #[inline]
    pub(crate) fn work_of(&self, item: RealRef<'_>) -> Option<Work> {
        match (&self.floats, item) {
            (Some(_), _) => Some(Work::of_product(item.bits(), item.bits())),
            // A carry can run the whole length of the total.
            (None, RealRef::Integer(_)) => {
                Some(Work::of_pass(item.bits().max(self.integers.magnitude_bits())))
            }
            (None, _) => None,
        }
    }

    #[inline]
    pub(crate) fn push_in<B: Budget>(
        &mut self,
        item: RealRef<'_>,
        budget: B,
    ) -> Result<(), B::Error> {
        match (&mut self.floats, item) {
            (Some(floats), RealRef::Float(value)) => floats.add(value),
            (Some(floats), exact) => {
                floats.add(exact.to_c_double());
                self.has_overflowed |= exact.overflows_c_double();
            }
            (None, RealRef::Integer(value)) => self.integers += value,
            (None, RealRef::Rational(value)) => {
                self.rationals.push(value.clone(), |a, b| add_rationals(&a, &b, budget))?;
            }
            (None, RealRef::Float(value)) => {
                let initial = self.initial.take();
                let exact = mem::replace(self, Self::empty()).finish_in(budget)?;
                self.has_overflowed = exact.as_ref().overflows_c_double();
                let floats = self.floats.insert(CompensatedSum::new(exact.as_ref().to_c_double()));
                initial.into_iter().chain([value]).for_each(|float| floats.add(float));
            }
        }
        Ok(())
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
        Unbounded::value(self.finish_in(Unbounded))
    }

    pub(crate) fn finish_in<B: Budget>(self, budget: B) -> Result<Real, B::Error> {
        if let Some(floats) = self.floats {
            return Ok(floats.total().into());
        }
        let exact = match self.rationals.finish(|a, b| add_rationals(&a, &b, budget))? {
            Some(rationals) => {
                Real::from(budget.run_loop(|meter| rationals.add_in(&self.integers.into(), meter))?)
            }
            None => Real::from(self.integers),
        };
        Ok(match self.initial {
            Some(initial) => exact + initial,
            None => exact,
        })
    }

    /// The total to go on from with plain `+`, at an item that is not real, and whether CRuby warns of an
    /// overflow. `rb_ary_sum` drops the compensation there: `([0.1] * 10 + [0i]).sum` is
    /// `(0.9999999999999999+0i)`.
    pub(crate) fn hand_over<B: Budget>(mut self, budget: B) -> Result<(Real, bool), B::Error> {
        // An initial Float meets the exact items as it would at a Float item, and -0.0 changes no sum.
        if self.initial.is_some() {
            self.push_in(RealRef::Float(-0.0), budget)?;
        }
        match self.floats {
            Some(floats) => Ok((floats.uncompensated.into(), self.has_overflowed)),
            None => Ok((self.finish_in(budget)?, false)),
        }
    }
}

fn add_rationals<B: Budget>(a: &Rational, b: &Rational, budget: B) -> Result<Rational, B::Error> {
    budget.count(Work::of_gcd(a.bits(), b.bits()))?;
    a.add_in(b, budget)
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
                let (reals, _) = Unbounded::value(total.hand_over(Unbounded));
                return items.fold(reals + item, |sum, item| sum + item);
            }
        }
    }
    total.finish().into()
});
