//! Rounding to a power of ten, and the rounded division under every exact type's rounding.

use core::cmp::Ordering;

use super::Integer;
use super::tens::POWERS_OF_TEN;
use crate::interrupt::{Interrupted, Meter};
use crate::limits::Bounded;
use crate::rounding::Cut;
use crate::{Half, Limits, Result, Rounding};

/// # Rounding
///
/// Ruby's `n.round(-2)` is [`rounded_to(-2)`](Self::rounded_to). Use [`round_to`](Self::round_to) to choose
/// where a tie goes, and [`round_within`](Self::round_within) to choose the direction at run time or to
/// set limits.
impl Integer {
    /// The nearest multiple of 10^-`digits`. Digits of 0 or more change nothing.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Half, Integer};
    /// assert_eq!(Integer::from(25).round_to(-1, Half::Up), 30);
    /// assert_eq!(Integer::from(25).round_to(-1, Half::Even), 20);
    /// ```
    #[doc(alias("round"))]
    #[inline]
    #[must_use]
    pub fn round_to(&self, digits: i32, half: Half) -> Self {
        Meter::to_the_end(|meter| self.to_multiple(digits, Rounding::Nearest(half), meter))
    }

    /// [`round_to`](Self::round_to) in Ruby's default mode, with a tie away from zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(25).rounded_to(-1), 30);
    /// ```
    #[inline]
    #[must_use]
    pub fn rounded_to(&self, digits: i32) -> Self {
        self.round_to(digits, Half::Up)
    }

    /// The next multiple of 10^-`digits` towards zero.
    ///
    /// By an accident of CRuby's that this matches, a number below -2⁶² that is already such a
    /// multiple still moves one step. In Ruby, `(-10**20).truncate(-1)` is -99999999999999999990.
    /// [`ceil_to`](Self::ceil_to) leaves it alone.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-19).truncate_to(-1), -10);
    /// ```
    #[doc(alias("truncate"))]
    #[must_use]
    pub fn truncate_to(&self, digits: i32) -> Self {
        Meter::to_the_end(|meter| self.truncated_to(digits, meter))
    }

    fn truncated_to(&self, digits: i32, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        let truncated = self.to_multiple(digits, Rounding::Truncate, meter)?;
        // For a negative Bignum, CRuby's `rb_int_truncate` adds `unit - self % unit` even if `%` gives 0.
        if digits < 0
            && self.is_negative()
            && self.to_cruby_fixnum().is_none()
            && truncated == *self
        {
            return Ok(truncated + Self::metered_power_of_ten(digits.unsigned_abs().into(), meter)?);
        }
        Ok(truncated)
    }

    /// The next multiple of 10^-`digits` downwards.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-11).floor_to(-1)?, -20);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("floor"))]
    pub fn floor_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Floor, Limits::DEFAULT)
    }

    /// The next multiple of 10^-`digits` upwards.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(11).ceil_to(-1)?, 20);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("ceil"))]
    pub fn ceil_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Ceil, Limits::DEFAULT)
    }

    /// Any of the four roundings, under your own limits.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the result would pass them.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Limits, Rounding};
    /// let limits = Limits::DEFAULT.with_max_bits(64);
    /// assert_eq!(Integer::from(7).round_within(-100, Rounding::Floor, limits)?, 0);
    /// assert!(Integer::from(7).round_within(-100, Rounding::Ceil, limits).is_err());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn round_within(&self, digits: i32, rounding: Rounding, limits: Limits) -> Result<Self> {
        self.round_in(digits, rounding, limits)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn round_in(
        &self,
        digits: i32,
        rounding: Rounding,
        budget: impl Bounded,
    ) -> Result<Self> {
        let word = self.to_cruby_fixnum().and_then(|word| round_word(word, digits, rounding));
        Self::word_or_try(word, || {
            self.lend_copy(|n| n.large_round_in(digits, rounding, budget.opaque_copy()))
        })
    }

    fn large_round_in(
        &self,
        digits: i32,
        rounding: Rounding,
        budget: impl Bounded,
    ) -> Result<Self> {
        match rounding {
            Rounding::Truncate => Ok(self.truncated_to(digits, budget.meter())?),
            _ => self.checked_rounded(digits, rounding, budget),
        }
    }

    /// The rounding that Float and Rational build on, without the accident in `truncate`.
    pub(crate) fn checked_rounded(
        &self,
        digits: i32,
        rounding: Rounding,
        budget: impl Bounded,
    ) -> Result<Self> {
        let zeros = digits.unsigned_abs();
        if digits < 0
            && zeros as usize >= POWERS_OF_TEN.len()
            && !self.rounds_to_zero(zeros, rounding)
        {
            Self::new(10).check_pow(zeros.into(), budget.limits())?;
        }
        Ok(self.to_multiple(digits, rounding, budget.meter())?)
    }

    #[inline]
    fn to_multiple(
        &self,
        digits: i32,
        rounding: Rounding,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        if digits >= 0 {
            return Ok(self.clone());
        }
        let zeros = digits.unsigned_abs();
        if zeros as usize >= POWERS_OF_TEN.len() && self.rounds_to_zero(zeros, rounding) {
            return Ok(Self::ZERO);
        }
        let unit = Self::metered_power_of_ten(zeros.into(), meter)?;
        self.metered_div_rounded(&unit, rounding, meter)?.into_product(&unit, meter)
    }

    /// Whether the result is plainly 0, so that the power of ten need not be computed.
    fn rounds_to_zero(&self, zeros: u32, rounding: Rounding) -> bool {
        let is_negative = self.is_negative();
        let cut = Cut { is_negative, kept_is_odd: false, versus_half: Ordering::Less };
        // The number is then under 8^zeros / 2, and so under half of 10^zeros.
        let is_under_half = self.magnitude_bits() < u64::from(zeros) * 3;
        self.is_zero() || (is_under_half && !rounding.moves_away(cut))
    }

    /// The quotient by a positive divisor.
    #[inline]
    pub(crate) fn div_rounded(&self, divisor: &Self, rounding: Rounding) -> Self {
        let (Some(dividend), Some(divisor)) = (self.to_i64(), divisor.to_i64()) else {
            return self.large_div_rounded(divisor, rounding);
        };
        Self::new(word_div_rounded(dividend, divisor, rounding))
    }

    #[inline]
    pub(crate) fn metered_div_rounded(
        &self,
        divisor: &Self,
        rounding: Rounding,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        self.count_division(divisor, meter).map(|()| self.div_rounded(divisor, rounding))
    }

    fn large_div_rounded(&self, divisor: &Self, rounding: Rounding) -> Self {
        let (quotient, remainder) = self.truncated_div_rem(divisor);
        if remainder.is_zero() {
            return quotient;
        }
        let is_negative = self.is_negative();
        let versus_half = (remainder.negated_if(is_negative) << 1).cmp(divisor);
        let cut = Cut { is_negative, kept_is_odd: quotient.is_odd(), versus_half };
        quotient + Self::from(rounding.moves_away(cut)).negated_if(is_negative)
    }
}

/// The rounded word, unless it or the unit needs more than a word.
#[cfg_attr(not(compact), inline(always))]
fn round_word(word: i64, digits: i32, rounding: Rounding) -> Option<i64> {
    let &unit = POWERS_OF_TEN.get(digits.min(0).unsigned_abs() as usize)?;
    word_div_rounded(word, unit, rounding).checked_mul(unit)
}

/// The divisor is positive.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn word_div_rounded(dividend: i64, divisor: i64, rounding: Rounding) -> i64 {
    let (quotient, remainder) = (dividend / divisor, (dividend % divisor).abs());
    let cut = Cut {
        is_negative: dividend < 0,
        kept_is_odd: quotient & 1 == 1,
        versus_half: remainder.cmp(&(divisor - remainder)),
    };
    let moves = remainder != 0 && rounding.moves_away(cut);
    quotient + i64::from(moves) * dividend.signum()
}
