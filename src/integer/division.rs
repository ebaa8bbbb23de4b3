//! Division, which floors, and its remainders.

use alloc::borrow::Cow;

use super::operator::{Operator, integer_operator};
use super::{Integer, Repr, Wide, backend};
use crate::{Error, Result};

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
    #[inline(always)]
    pub fn div(&self, divisor: &Self) -> Result<Self> {
        Self::word_or_try(Quotient::word(self, divisor), || {
            self.relent_with(divisor, Self::large_div)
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
    #[inline(always)]
    pub fn modulo(&self, divisor: &Self) -> Result<Self> {
        Self::word_or_try(Modulus::word(self, divisor), || {
            self.relent_with(divisor, Self::large_modulo)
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
    #[inline(always)]
    pub fn divmod(&self, divisor: &Self) -> Result<(Self, Self)> {
        match small_divmod(self, divisor) {
            Some((quotient, modulus)) => Ok((Self::new(quotient), Self::new(modulus))),
            None => self.relent_with(divisor, Self::large_divmod),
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
    #[inline(always)]
    pub fn remainder(&self, divisor: &Self) -> Result<Self> {
        let word = self.to_i64().zip(divisor.to_i64()).and_then(|(a, b)| a.checked_rem(b));
        Self::word_or_try(word, || self.relent_with(divisor, Self::large_remainder))
    }

    /// Divides by a number that is known to be a positive factor.
    #[inline]
    pub(crate) fn div_exact(&self, factor: &Self) -> Self {
        match (&self.0, &factor.0) {
            (Repr::Small(a), Repr::Small(b)) => Self::new(a / b),
            _ => Self::from_big(self.with_bigs(factor, backend::div_exact)),
        }
    }

    /// [`div_exact`](Self::div_exact), without a copy where the factor is 1, as it mostly is.
    #[inline]
    pub(crate) fn cancel(&self, factor: &Self) -> Cow<'_, Self> {
        if factor.is_one() { Cow::Borrowed(self) } else { Cow::Owned(self.div_exact(factor)) }
    }

    /// [`cancel`](Self::cancel), keeping the buffer where the factor is 1.
    #[inline]
    pub(crate) fn into_cancelled(self, factor: &Self) -> Self {
        if factor.is_one() { self } else { self.div_exact(factor) }
    }

    /// Divides by `factor` as often as it goes, up to `most` times, and tells how often that was.
    pub(crate) fn without_powers(self, factor: &Self, most: u64) -> (Self, u64) {
        let Some(quotient) = self.exact_quotient(factor).filter(|_| most > 0) else {
            return (self, 0);
        };
        // Going on by squares takes a logarithmic number of divisions, and leaves one at most.
        let (rest, squares) = if most > 2 {
            quotient.without_powers(&(factor * factor), (most - 1) / 2)
        } else {
            (quotient, 0)
        };
        let count = 1 + 2 * squares;
        match rest.exact_quotient(factor).filter(|_| count < most) {
            Some(quotient) => (quotient, count + 1),
            None => (rest, count),
        }
    }

    #[inline]
    fn exact_quotient(&self, divisor: &Self) -> Option<Self> {
        let (quotient, remainder) = self.truncated_div_rem(divisor);
        remainder.is_zero().then_some(quotient)
    }

    /// Quotient and remainder as in C. The divisor is not zero.
    #[inline]
    pub(crate) fn truncated_div_rem(&self, divisor: &Self) -> (Self, Self) {
        if let (&Repr::Small(a), &Repr::Small(b)) = (&self.0, &divisor.0) {
            if let Some(quotient) = a.checked_div(b) {
                return (Self::new(quotient), Self::new(a % b));
            }
        }
        if let Some((a, b)) = Wide::of_both(self, divisor) {
            let (quotient, remainder) = a.div_rem(b);
            return (Self::from_wide(quotient), Self::from_wide(remainder));
        }
        let (quotient, remainder) = self.with_bigs(divisor, backend::div_rem);
        (Self::from_big(quotient), Self::from_big(remainder))
    }

    #[inline]
    pub(super) fn truncated_rem(&self, divisor: &Self) -> Self {
        match (&self.0, &divisor.0) {
            (Repr::Small(a), Repr::Small(b)) => Self::new(a.wrapping_rem(*b)),
            _ => Self::from_big(self.with_bigs(divisor, backend::rem)),
        }
    }

    fn large_div(&self, divisor: &Self) -> Result<Self> {
        if self.is_negative() == nonzero(divisor)?.is_negative() {
            return Ok(Self::from_big(self.with_bigs(divisor, backend::div)));
        }
        if self.magnitude_bits() <= 1024 {
            return Ok(self.large_divmod(divisor)?.0);
        }
        // With a dividend one nearer to zero, the remainder need not be worked out.
        let nearer = self + if self.is_negative() { 1 } else { -1 };
        Ok(Self::from_big(nearer.with_bigs(divisor, backend::div)) - 1)
    }

    fn large_modulo(&self, divisor: &Self) -> Result<Self> {
        let remainder = self.truncated_rem(nonzero(divisor)?);
        Ok(if remainder.opposes(divisor) { remainder + divisor } else { remainder })
    }

    fn large_remainder(&self, divisor: &Self) -> Result<Self> {
        Ok(self.truncated_rem(nonzero(divisor)?))
    }

    fn large_divmod(&self, divisor: &Self) -> Result<(Self, Self)> {
        if self.is_negative() == nonzero(divisor)?.is_negative() {
            return Ok(self.truncated_div_rem(divisor));
        }
        let (quotient, remainder) = self.truncated_div_rem(divisor);
        Ok(if remainder.opposes(divisor) {
            (quotient - 1, remainder + divisor)
        } else {
            (quotient, remainder)
        })
    }

    /// Whether this remainder shows that truncation went up, not down.
    #[inline]
    fn opposes(&self, divisor: &Self) -> bool {
        !self.is_zero() && self.is_negative() != divisor.is_negative()
    }
}

#[inline(always)]
fn small_divmod(a: &Integer, b: &Integer) -> Option<(i64, i64)> {
    word_divmod(a.to_i64()?, b.to_i64()?)
}

#[inline(always)]
fn word_divmod(a: i64, b: i64) -> Option<(i64, i64)> {
    let (quotient, remainder) = (a.checked_div(b)?, a % b);
    let went_up = remainder != 0 && (remainder ^ b) < 0;
    Some(if went_up { (quotient - 1, remainder + b) } else { (quotient, remainder) })
}

#[inline]
fn nonzero(divisor: &Integer) -> Result<&Integer> {
    if divisor.is_zero() { Err(Error::zero_division()) } else { Ok(divisor) }
}

/// Makes an [`Operator`] that panics on zero, from the method that gives the error instead.
macro_rules! flooring {
    (
        struct $Name:ident;
        of_divmod: $select:expr,
        checked: $checked:expr,
        big_in_place: $big_in_place:expr,
        on_zero: $panic:literal,
    ) => {
        struct $Name;

        impl Operator for $Name {
            #[inline(always)]
            fn on_words(a: i64, b: i64) -> Option<i64> {
                word_divmod(a, b).map($select)
            }

            #[inline(never)]
            fn large(a: &Integer, b: &Integer) -> Integer {
                $checked(a, b).expect($panic)
            }

            #[inline(never)]
            fn large_in_place(a: &mut Integer, b: &Integer) {
                // Between numbers of one sign, the backend's truncating division is already Ruby's.
                if a.is_negative() == b.is_negative() && !b.is_zero() {
                    a.update(b, $big_in_place, Self::large);
                } else {
                    *a = Self::large(a, b);
                }
            }
        }
    };
}

flooring! {
    struct Quotient;
    of_divmod: |(quotient, _)| quotient,
    checked: Integer::div,
    big_in_place: backend::div_assign,
    on_zero: "attempt to divide by zero",
}

flooring! {
    struct Modulus;
    of_divmod: |(_, modulus)| modulus,
    checked: Integer::modulo,
    big_in_place: backend::rem_assign,
    on_zero: "attempt to calculate the remainder with a divisor of zero",
}

integer_operator!(impl Div::div and DivAssign::div_assign by Quotient);
integer_operator!(impl Rem::rem and RemAssign::rem_assign by Modulus);
