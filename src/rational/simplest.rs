//! The simplest fraction in an interval, found by continued fractions.

use core::mem;

use super::Rational;
use crate::interrupt::{Interrupted, Meter, Work};
use crate::limits::{Bounded, Budget, Unbounded, UpperClass};
use crate::{Error, Integer, Result, Rounding};

/// # Simpler fractions nearby
impl Rational {
    /// The simplest fraction that differs from this by no more than `tolerance`.
    ///
    /// Where several Integers are that near, Ruby does not seek the one nearest to zero, and nor does this:
    /// `Rational(1, 10).rationalize(5)` is `(-4/1)`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(3_141_593, 1_000_000)?.rationalize(&Rational::new(1, 100)?), Rational::new(22, 7)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[must_use]
    pub fn rationalize(&self, tolerance: &Self) -> Self {
        Unbounded::value(self.rationalize_in(tolerance, Unbounded))
    }

    /// [`rationalize`](Self::rationalize), whose time grows with the square of the length, with a way to
    /// stop it. `check` runs as for [`Integer::pow_mod_interruptible`].
    ///
    /// # Errors
    ///
    /// The first error from `check`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Error, ExceptionClass, Rational};
    /// let (long, tiny) = (Rational::new(7, 5)?.pow(50_000)?, Rational::new(1, 2)?.pow(200_000)?);
    /// let stop = || Err(Error::new(ExceptionClass::Interrupt, "enough"));
    /// assert!(long.rationalize_interruptible(&tiny, stop).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn rationalize_interruptible<E: From<Error>>(
        &self,
        tolerance: &Self,
        check: impl FnMut() -> Result<(), E>,
    ) -> Result<Self, E> {
        Meter::checking(check, |meter| Ok(self.rationalize_in(tolerance, meter)?))
    }

    pub(crate) fn rationalize_in<B: Budget>(
        &self,
        tolerance: &Self,
        budget: B,
    ) -> Result<Self, B::Error> {
        if tolerance.is_zero() {
            return Ok(self.clone());
        }
        let (centre, tolerance) = (self.abs(), tolerance.abs());
        let (low, high) = (centre.sub_in(&tolerance, budget)?, centre.add_in(&tolerance, budget)?);
        let simplest = budget
            .run_loop(|meter| Self::simplest_between(low.into_parts(), high.into_parts(), meter))?;
        Ok(if self.is_negative() { -simplest } else { simplest })
    }

    /// The simplest fraction between `low` and `high`, as CRuby's `nurat_rationalize_internal` finds it. The
    /// bounds are pairs of numerator and positive denominator, which need not be in lowest terms.
    ///
    /// If the ceiling of `low` is under `high`, it is the last term of the continued fraction. Otherwise
    /// the bounds share a term: subtract it, take reciprocals, which swaps the bounds, and go on. Each turn
    /// includes its lower bound and excludes its upper, so either of the caller's can be the answer.
    /// `Rational(3, 4).rationalize(1/4r)` is `(1/1)`, and so is `Rational(5, 4).rationalize(1/4r)`.
    pub(crate) fn simplest_between(
        mut low: (Integer, Integer),
        mut high: (Integer, Integer),
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let mut convergents = Convergents::new();
        loop {
            // The division and the four products of this turn, where the term is short, as most are.
            meter.count(Work::of_pass(low.0.magnitude_bits()).times(5))?;
            let term = low.0.metered_div_rounded(&low.1, Rounding::Ceil, meter)? - 1;
            high.0 -= term.metered_product(&high.1, meter)?;
            if high.0 > high.1 {
                return convergents.finish(&term.succ(), meter);
            }
            low.0 -= term.metered_product(&low.1, meter)?;
            convergents.push(&term, meter)?;
            (low, high) = ((high.1, high.0), (low.1, low.0));
        }
    }
}

/// The same search in float arithmetic, rounding errors and all, as CRuby does it when either the
/// number or the tolerance is a Float. `Rational(4, 5).rationalize(0.05)` is `(4/5)`, where the same
/// tolerance as `0.05.to_r` gives `(3/4)`.
pub(crate) fn simplest_between_floats(
    mut low: f64,
    mut high: f64,
    budget: impl Bounded,
) -> Result<Rational> {
    let mut convergents = Convergents::new();
    loop {
        let ceiling = Integer::from_f64(libm::ceil(low))?;
        // If rounding makes both bounds 1, each turn gives the same bounds again, and CRuby's
        // `nurat_rationalize_internal` never returns. This stops with the fraction that it has.
        if ceiling < high || (low == 1.0 && high == 1.0) {
            budget.require(UpperClass::Rational)?;
            return Ok(convergents.finish(&ceiling, &Meter::Idle)?);
        }
        let term = ceiling - 1;
        convergents.push(&term, &Meter::Idle)?;
        (low, high) = (1.0 / (high - term.to_f64()), 1.0 / (low - term.to_f64()));
    }
}

/// The last two convergents of a continued fraction, older first. Each part of the next is the new term
/// times the newer plus the older, and the result is always in lowest terms.
struct Convergents {
    numerators: (Integer, Integer),
    denominators: (Integer, Integer),
}

impl Convergents {
    fn new() -> Self {
        Self {
            numerators: (Integer::ZERO, Integer::ONE),
            denominators: (Integer::ONE, Integer::ZERO),
        }
    }

    #[inline]
    fn push(&mut self, term: &Integer, meter: &Meter<'_>) -> Result<(), Interrupted> {
        for (older, newer) in [&mut self.numerators, &mut self.denominators] {
            *older += term.metered_product(newer, meter)?;
            mem::swap(older, newer);
        }
        Ok(())
    }

    fn finish(mut self, last_term: &Integer, meter: &Meter<'_>) -> Result<Rational, Interrupted> {
        self.push(last_term, meter)?;
        Ok(Rational::coprime(self.numerators.1, self.denominators.1))
    }
}
