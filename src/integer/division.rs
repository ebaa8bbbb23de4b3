//! Division, which floors, and its remainders.

use alloc::borrow::Cow;

use super::Integer;
use super::operator::{Operator, integer_operator};
use super::quotient::{div_rem, divide_in_buffer, divide_u128, quotient, remainder};
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::Exactness;
use crate::limits::Budget;
use crate::operators::borrowed_primitives;
use crate::{Error, Result};

/// # Division
///
/// Use `/` and `%` where the divisor cannot be 0, and [`div`](Self::div) and [`modulo`](Self::modulo) where
/// it can. All four round the quotient down, where Rust's primitives truncate it. For a Rational quotient
/// use [`quo`](Self::quo), and for a Float [`fdiv`](Self::fdiv).
impl Integer {
    /// The quotient, rounded down: `/` without the panic.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-13).div(&Integer::from(4))?, -4);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("/"))]
    #[cfg_attr(not(compact), inline(always))]
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        Self::word_or_try(Quotient::word(self, divisor), || {
            self.lend_copies(divisor, Self::large_div)
        })
    }

    /// The remainder with the sign of `divisor`: `%` without the panic.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-13).modulo(&Integer::from(4))?, 3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("%"))]
    #[cfg_attr(not(compact), inline(always))]
    pub fn modulo(&self, divisor: &Self) -> Result<Self> {
        Self::word_or_try(Modulus::word(self, divisor), || {
            self.lend_copies(divisor, Self::large_modulo)
        })
    }

    /// [`div`](Self::div) and [`modulo`](Self::modulo) from one division.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(13).divmod(&Integer::from(-4))?, (Integer::from(-4), Integer::from(-3)));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn divmod(&self, divisor: &Self) -> Result<(Self, Self)> {
        match small_divmod(self, divisor) {
            Some((quotient, modulus)) => Ok((Self::new(quotient), Self::new(modulus))),
            None if divisor.is_zero() => Err(Error::zero_division()),
            None => Ok(both_results(|modulus| {
                self.lend_copies(divisor, |a, b| a.large_divmod(b, modulus))
            })),
        }
    }

    /// The remainder with the sign of `self`, which is what Rust's primitives call `%`.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-13).remainder(&Integer::from(4))?, -1);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        let word = self.to_i64().zip(divisor.to_i64()).and_then(|(a, b)| a.checked_rem(b));
        Self::word_or_try(word, || self.lend_copies(divisor, Self::large_remainder))
    }

    /// Divides by a number that is known to be a positive factor.
    #[inline]
    pub(crate) fn div_exact(&self, factor: &Self) -> Self {
        #[inline(never)]
        fn large(a: &Integer, b: &Integer) -> Integer {
            quotient(a, b, Exactness::Exact)
        }

        let word = self.to_i64().zip(factor.to_i64()).map(|(a, b)| a / b);
        Self::word_or(word, || large(self, factor))
    }

    /// [`div_exact`](Self::div_exact), without a copy where the factor is 1, as it mostly is.
    #[inline]
    pub(crate) fn cancel<B: Budget>(
        &self,
        factor: &Self,
        budget: B,
    ) -> Result<Cow<'_, Self>, B::Error> {
        if factor.is_one() {
            return Ok(Cow::Borrowed(self));
        }
        self.count_division(factor, budget).map(|()| Cow::Owned(self.div_exact(factor)))
    }

    /// [`cancel`](Self::cancel), keeping the buffer where the factor is 1.
    #[inline]
    pub(crate) fn into_cancelled<B: Budget>(
        self,
        factor: &Self,
        budget: B,
    ) -> Result<Self, B::Error> {
        if factor.is_one() {
            return Ok(self);
        }
        self.count_division(factor, budget).map(|()| self.div_exact(factor))
    }

    /// Divides by `factor` as often as it goes, up to `most` times, and tells how often that was.
    pub(crate) fn without_powers(
        self,
        factor: &Self,
        most: u64,
        meter: &Meter<'_>,
    ) -> Result<(Self, u64), Interrupted> {
        let quotient = if most > 0 { self.exact_quotient(factor, meter)? } else { None };
        let Some(quotient) = quotient else { return Ok((self, 0)) };
        // Removing `factor^2` by recursion takes a logarithmic number of divisions. At most one more
        // `factor` can be left after that.
        let (rest, squares) = if most > 2 {
            quotient.without_powers(
                &factor.metered_product(factor, meter)?,
                (most - 1) / 2,
                meter,
            )?
        } else {
            (quotient, 0)
        };
        let count = 1 + 2 * squares;
        let last = if count < most { rest.exact_quotient(factor, meter)? } else { None };
        Ok(last.map_or((rest, count), |quotient| (quotient, count + 1)))
    }

    #[inline]
    fn exact_quotient(
        &self,
        divisor: &Self,
        meter: &Meter<'_>,
    ) -> Result<Option<Self>, Interrupted> {
        let (quotient, remainder) = self.metered_div_rem(divisor, meter)?;
        Ok(remainder.is_zero().then_some(quotient))
    }

    /// Quotient and remainder as in C. The divisor is not zero.
    #[inline]
    pub(crate) fn truncated_div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (Some(a), Some(b)) = (self.to_i64(), divisor.to_i64()) {
            if let Some(quotient) = a.checked_div(b) {
                return (Self::new(quotient), Self::new(a % b));
            }
        }
        both_results(|remainder| div_rem(self, divisor, remainder))
    }

    #[inline]
    fn large_div(&self, divisor: &Self) -> Result<Self> {
        Ok(Quotient::large(self, nonzero(divisor)?))
    }

    #[inline]
    fn large_modulo(&self, divisor: &Self) -> Result<Self> {
        Ok(Modulus::large(self, nonzero(divisor)?))
    }

    #[inline(never)]
    fn large_remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(remainder(self, nonzero(divisor)?))
    }

    #[inline(never)]
    fn signed_quotient(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "attempt to divide by zero");
        // Between numbers of one sign, a truncating division is already Ruby's.
        if self.is_negative() == divisor.is_negative() {
            return quotient(self, divisor, Exactness::Unknown);
        }
        self.quotient_of_opposite_signs(divisor)
    }

    #[inline(never)]
    fn signed_modulus(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "attempt to calculate the remainder with a divisor of zero");
        if self.is_negative() == divisor.is_negative() {
            return remainder(self, divisor);
        }
        self.modulus_of_opposite_signs(divisor)
    }

    /// Returns the floored quotient, and writes over `modulus`, which must be zero. The divisor is not.
    #[inline(never)]
    fn large_divmod(&self, divisor: &Self, modulus: &mut Self) -> Self {
        if let (Some(a), Some(b)) = (self.in_registers(), divisor.in_registers()) {
            let (quotient, remainder) = divide_u128(a, b);
            modulus.overwrite_inline(Self::from_u128(remainder));
            return Self::from_u128(quotient);
        }
        if self.is_negative() == divisor.is_negative() {
            return div_rem(self, divisor, modulus);
        }
        self.divmod_of_opposite_signs(divisor, modulus)
    }

    #[inline(never)]
    fn divmod_of_opposite_signs(&self, divisor: &Self, modulus: &mut Self) -> Self {
        let quotient = div_rem(self, divisor, modulus);
        if modulus.is_zero() {
            return quotient;
        }
        *modulus += divisor;
        quotient - 1
    }

    #[inline(never)]
    fn quotient_of_opposite_signs(&self, divisor: &Self) -> Self {
        // Up to about this length a quotient alone is no quicker than both.
        if cfg!(for_size) || self.magnitude_bits() <= 1024 {
            return self.large_divmod(divisor, &mut Self::default());
        }
        // The floor is -ceil(|a| / |b|), and ceil(|a| / |b|) is (|a| - 1) / |b| + 1 with a truncating
        // division. So the remainder need not be worked out.
        let nearer = self + if self.is_negative() { 1 } else { -1 };
        quotient(&nearer, divisor, Exactness::Unknown) - 1
    }

    #[inline(never)]
    fn modulus_of_opposite_signs(&self, divisor: &Self) -> Self {
        let remainder = remainder(self, divisor);
        if remainder.is_zero() { remainder } else { remainder + divisor }
    }
}

/// `divide` gives a quotient, and writes the remainder over the zero that it is lent. A pair that
/// came back from a call whole would stall, as `hint::moved_by_words` explains.
#[cfg_attr(not(compact), inline(always))]
fn both_results(divide: impl FnOnce(&mut Integer) -> Integer) -> (Integer, Integer) {
    let mut remainder = Integer::ZERO;
    let quotient = divide(&mut remainder);
    (quotient.moved_by_words(), remainder.moved_by_words())
}

#[cfg_attr(not(compact), inline(always))]
fn small_divmod(a: &Integer, b: &Integer) -> Option<(i64, i64)> {
    word_divmod(a.to_i64()?, b.to_i64()?)
}

#[cfg_attr(not(compact), inline(always))]
fn word_divmod(a: i64, b: i64) -> Option<(i64, i64)> {
    let (quotient, remainder) = (a.checked_div(b)?, a % b);
    // Truncation rounded up if it was inexact and the signs differ: Rust's -13 / 4 is -3, Ruby's is -4.
    let went_up = remainder != 0 && (remainder ^ b) < 0;
    Some(if went_up { (quotient - 1, remainder + b) } else { (quotient, remainder) })
}

#[inline]
fn nonzero(divisor: &Integer) -> Result<&Integer> {
    if divisor.is_zero() { Err(Error::zero_division()) } else { Ok(divisor) }
}

pub(crate) struct Quotient;

impl Operator for Quotient {
    #[cfg_attr(not(compact), inline(always))]
    fn on_words(a: i64, b: i64) -> Option<i64> {
        word_divmod(a, b).map(|(quotient, _)| quotient)
    }

    #[inline(never)]
    fn large(a: &Integer, b: &Integer) -> Integer {
        if let (Some(a), Some(b @ 1..)) = (a.in_registers(), b.in_registers()) {
            return Integer::from_u128(divide_u128(a, b).0);
        }
        a.signed_quotient(b)
    }

    #[inline(never)]
    fn large_in_place(a: &mut Integer, b: &Integer) {
        if a.is_negative() == b.is_negative() && !b.is_zero() {
            return divide_in_buffer(a, b);
        }
        *a = Self::large(a, b);
    }
}

pub(crate) struct Modulus;

impl Operator for Modulus {
    #[cfg_attr(not(compact), inline(always))]
    fn on_words(a: i64, b: i64) -> Option<i64> {
        word_divmod(a, b).map(|(_, modulus)| modulus)
    }

    #[inline(never)]
    fn large(a: &Integer, b: &Integer) -> Integer {
        if let (Some(a), Some(b @ 1..)) = (a.in_registers(), b.in_registers()) {
            return Integer::from_u128(divide_u128(a, b).1);
        }
        a.signed_modulus(b)
    }

    #[inline(never)]
    fn large_in_place(a: &mut Integer, b: &Integer) {
        *a = Self::large(a, b).moved_by_words();
    }
}

integer_operator!(impl Div::div and DivAssign::div_assign by Quotient);
integer_operator!(impl Rem::rem and RemAssign::rem_assign by Modulus);
borrowed_primitives!(Integer, Div::div -> Integer);
borrowed_primitives!(Integer, Rem::rem -> Integer);
