//! Arithmetic in which a Rational meets an exact number.
//!
//! The work is kept out of line, so that the rules for mixing classes stay small when inlined.

use alloc::borrow::Cow;
use core::cmp::Ordering;
use core::mem;

use crate::hint::cold_path;
use crate::interrupt::Meter;
use crate::limits::{Bounded, Budget, Interruptible, UpperClass};
use crate::rational::Words;
use crate::{Integer, Limits, Rational, Result};

/// An exact number that is to count as a Rational.
#[derive(Clone, Copy)]
pub(super) enum Fraction<'a> {
    Whole(&'a Integer),
    Ratio(&'a Rational),
}

impl<'a> Fraction<'a> {
    #[cfg_attr(not(compact), inline(always))]
    fn lend(self) -> Cow<'a, Rational> {
        match self {
            Self::Whole(integer) => Cow::Owned(integer.into()),
            Self::Ratio(rational) => Cow::Borrowed(rational),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn with<T>(self, other: Self, operation: impl FnOnce(&Rational, &Rational) -> T) -> T {
        operation(&self.lend(), &other.lend())
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn add<B: Budget>(self, other: Self, budget: B) -> Result<Rational, B::Error> {
        self.combine(other, budget, Words::sum, Rational::add_in)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn sub<B: Budget>(self, other: Self, budget: B) -> Result<Rational, B::Error> {
        self.combine(other, budget, Words::difference, Rational::sub_in)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn mul<B: Budget>(self, other: Self, budget: B) -> Result<Rational, B::Error> {
        self.combine(other, budget, Words::product, Rational::mul_in)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn quo(self, divisor: Self, budget: impl Bounded) -> Result<Rational> {
        budget.require(UpperClass::Rational)?;
        match self.words().zip(divisor.words().and_then(Words::reciprocal)) {
            Some((a, b)) => checked_result(a.product(b), budget),
            None => self.large_quo(divisor, budget),
        }
    }

    fn large_quo(self, divisor: Self, budget: impl Bounded) -> Result<Rational> {
        self.with(divisor, |a, b| a.mul_in(&b.clone().reciprocal()?, budget))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn words(self) -> Option<Words> {
        match self {
            // Rational's own methods look for words too.
            _ if cfg!(for_size) => None,
            Self::Whole(integer) => integer.to_i64().map(Words::whole),
            Self::Ratio(rational) => Words::of(rational),
        }
    }

    /// Runs `on_words` if all the parts are words, and otherwise `on_any`.
    #[cfg_attr(not(compact), inline(always))]
    fn combine<B: Budget>(
        self,
        other: Self,
        budget: B,
        on_words: impl FnOnce(Words, Words) -> Rational,
        on_any: fn(&Rational, &Rational, B) -> Result<Rational, B::Error>,
    ) -> Result<Rational, B::Error> {
        budget.require(UpperClass::Rational)?;
        match self.words().zip(other.words()) {
            Some((a, b)) => checked_result(on_words(a, b), budget),
            None => self.large_combine(other, budget, on_any),
        }
    }

    #[inline(never)]
    fn large_combine<B: Budget>(
        self,
        other: Self,
        budget: B,
        operation: fn(&Rational, &Rational, B) -> Result<Rational, B::Error>,
    ) -> Result<Rational, B::Error> {
        self.with(other, |a, b| operation(a, b, budget))
    }

    pub(super) fn div(self, divisor: Self, meter: &Meter<'_>) -> Result<Integer> {
        self.with(divisor, |a, b| a.metered_div(b, meter))
    }

    pub(super) fn fdiv(self, divisor: Self, meter: &Meter<'_>) -> Result<f64> {
        self.large_quo(divisor, Interruptible(Limits::WIDEST, meter))
            .map(|quotient| quotient.to_f64())
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn cmp(self, other: Self) -> Ordering {
        match (self, other) {
            (Self::Ratio(a), Self::Ratio(b)) => a.cmp(b),
            _ => self.mixed_cmp(other),
        }
    }

    #[inline]
    pub(super) fn count_comparison<B: Budget>(
        self,
        other: Self,
        budget: B,
    ) -> Result<(), B::Error> {
        match (self, other) {
            (Self::Ratio(a), Self::Ratio(b)) => a.count_comparison(b, budget),
            (Self::Ratio(a), Self::Whole(b)) | (Self::Whole(b), Self::Ratio(a)) => {
                b.count_product(&a.denominator, budget)
            }
            (Self::Whole(_), Self::Whole(_)) => Ok(()),
        }
    }

    fn mixed_cmp(self, other: Self) -> Ordering {
        self.with(other, Rational::cmp)
    }
}

/// Checks a result against the budget, unless both its parts are words. Such a result owns no buffer,
/// so it is rebuilt from the words, which lets the compiler keep it in registers.
#[cfg_attr(not(compact), inline(always))]
fn checked_result<B: Budget>(result: Rational, budget: B) -> Result<Rational, B::Error> {
    let Some(words) = result.to_words() else {
        cold_path();
        return result.checked(budget);
    };
    mem::forget(result);
    Ok(Rational::of_words(words))
}
