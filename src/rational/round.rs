//! Rounding.

use super::Rational;
use crate::interrupt::{Interrupted, Meter};
use crate::limits::{Bounded, UpperClass};
use crate::{Half, Integer, Limits, Result, Rounding};

/// # Rounding
///
/// Ruby's `round` is [`rounded`](Self::rounded), and its `round(2)` is [`rounded_to(2)`](Self::rounded_to).
/// Use [`round`](Self::round) and [`round_to`](Self::round_to) to choose where a tie goes, and
/// [`round_within`](Self::round_within) to choose the direction at run time or to set limits.
impl Rational {
    /// The nearest Integer.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Half, Rational};
    /// assert_eq!(Rational::new(5, 2)?.round(Half::Even), 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn round(&self, half: Half) -> Integer {
        self.to_whole(Rounding::Nearest(half))
    }

    /// [`round`](Self::round) in Ruby's default mode, with a tie away from zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(5, 2)?.rounded(), 3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn rounded(&self) -> Integer {
        self.round(Half::Up)
    }

    /// The next Integer downwards.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-5, 2)?.floor(), -3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn floor(&self) -> Integer {
        self.to_whole(Rounding::Floor)
    }

    /// The next Integer upwards.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-5, 2)?.ceil(), -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn ceil(&self) -> Integer {
        self.to_whole(Rounding::Ceil)
    }

    /// The next Integer towards zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-5, 2)?.truncate(), -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn truncate(&self) -> Integer {
        self.to_whole(Rounding::Truncate)
    }

    /// The whole part: [`truncate`](Self::truncate).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-5, 2)?.to_i(), -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_int"))]
    #[inline]
    pub fn to_i(&self) -> Integer {
        self.truncate()
    }

    /// The nearest multiple of 10^-`digits`.
    ///
    /// For digits of 0 or less Ruby gives the same value as an Integer, and so does
    /// [`Real::round_to`](crate::Real::round_to).
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the power of ten would pass the limits, and `RangeError` if its product with the
    /// numerator would.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Half, Rational};
    /// assert_eq!(Rational::new(2_125, 1_000)?.round_to(2, Half::Even)?, Rational::new(212, 100)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn round_to(&self, digits: i32, half: Half) -> Result<Self> {
        self.round_within(digits, Rounding::Nearest(half), Limits::DEFAULT)
    }

    /// [`round_to`](Self::round_to) in Ruby's default mode, with a tie away from zero.
    ///
    /// # Errors
    ///
    /// As for `round_to`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(1, 8)?.rounded_to(2)?, Rational::new(13, 100)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn rounded_to(&self, digits: i32) -> Result<Self> {
        self.round_to(digits, Half::Up)
    }

    /// The next multiple of 10^-`digits` downwards.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the power of ten would pass the limits, and `RangeError` if its product with the
    /// numerator would.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(2, 3)?.floor_to(1)?, Rational::new(6, 10)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn floor_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Floor, Limits::DEFAULT)
    }

    /// The next multiple of 10^-`digits` upwards.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the power of ten would pass the limits, and `RangeError` if its product with the
    /// numerator would.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(1, 3)?.ceil_to(1)?, Rational::new(4, 10)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn ceil_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Ceil, Limits::DEFAULT)
    }

    /// The next multiple of 10^-`digits` towards zero.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the power of ten would pass the limits, and `RangeError` if its product with the
    /// numerator would.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(-2, 3)?.truncate_to(1)?, Rational::new(-6, 10)?);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn truncate_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Truncate, Limits::DEFAULT)
    }

    /// Any of the four roundings, under your own limits.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the power of ten would pass them, and `RangeError` if its product with the
    /// numerator would.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Rational, Rounding};
    /// let limits = Limits::DEFAULT.with_max_bits(64);
    /// assert_eq!(Rational::new(1, 4)?.round_within(1_000, Rounding::Floor, limits)?, Rational::new(1, 4)?);
    /// assert!(Rational::new(1, 3)?.round_within(1_000, Rounding::Floor, limits).is_err());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn round_within(&self, digits: i32, rounding: Rounding, limits: Limits) -> Result<Self> {
        self.round_in(digits, rounding, limits)
    }

    #[inline]
    pub(crate) fn round_in(
        &self,
        digits: i32,
        rounding: Rounding,
        budget: impl Bounded,
    ) -> Result<Self> {
        budget.require(UpperClass::Rational)?;
        let meter = budget.meter();
        let Ok(places) = u64::try_from(digits) else {
            return self.round_to_tens(digits, rounding, budget);
        };
        if self.terminates_within(places, meter)? {
            return Ok(self.clone());
        }
        Integer::new(10).check_pow(places, budget.limits())?;
        let scale = Integer::metered_power_of_ten(places, meter)?;
        let units = self.numerator.mul_in(&scale, budget)?.metered_div_rounded(
            &self.denominator,
            rounding,
            meter,
        )?;
        Ok(Self::over_power_of_ten(units, places, meter)?)
    }

    /// Rounds to negative `digits` as an Integer: the floor with a sticky digit after it, which is 1 if
    /// there is a fraction. So 25.1 becomes 251, and is not taken for the tie that 25 is.
    fn round_to_tens(&self, digits: i32, rounding: Rounding, budget: impl Bounded) -> Result<Self> {
        let floor = self.numerator.metered_div_rounded(
            &self.denominator,
            Rounding::Floor,
            budget.meter(),
        )?;
        let tenths = floor * 10 + Integer::from(self.as_whole().is_none());
        let rounded = tenths.checked_rounded(digits.saturating_sub(1), rounding, budget)?;
        Ok(Self::from(rounded / 10))
    }

    /// Whether the decimal expansion plainly ends within so many places.
    #[inline]
    fn terminates_within(&self, places: u64, meter: &Meter<'_>) -> Result<bool, Interrupted> {
        // It ends only if the denominator is 2^i * 5^j, and both i and j are then under its bit length.
        // Up to 18 places the scale is a word, and rounding is too cheap to be worth avoiding.
        let longest = self.denominator.magnitude_bits();
        if places <= longest.max(18) {
            return Ok(false);
        }
        let scale = Integer::metered_power_of_ten(longest, meter)?;
        Ok(scale.metered_div_rem(&self.denominator, meter)?.1.is_zero())
    }

    /// `units * 10^exponent`.
    #[inline]
    pub(crate) fn from_scientific(
        units: Integer,
        exponent: i64,
        budget: impl Bounded,
    ) -> Result<Self> {
        // Beyond an `i32` even zero is refused, as by CRuby: `"0e9999999999".to_r` raises.
        if exponent == 0 || (units.is_zero() && i32::try_from(exponent).is_ok()) {
            return Ok(units.into());
        }
        let zeros = exponent.unsigned_abs();
        Integer::new(10).check_pow(zeros, budget.limits())?;
        if exponent < 0 {
            return Ok(Self::over_power_of_ten(units, zeros, budget.meter())?);
        }
        units.mul_in(&Integer::metered_power_of_ten(zeros, budget.meter())?, budget).map(Self::from)
    }

    /// `units / 10^places`. Only twos and fives can cancel, so this needs no gcd.
    #[inline]
    pub(crate) fn over_power_of_ten(
        units: Integer,
        places: u64,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        if units.is_zero() {
            return Ok(Self::ZERO);
        }
        let twos = units.trailing_zeros().min(places);
        let (numerator, fives) =
            units.shifted_right(twos).without_powers(&Integer::new(5), places, meter)?;
        let denominator =
            Integer::metered_power_of_ten(places - fives, meter)?.shifted_right(places - fives);
        Ok(Self::coprime(numerator, denominator.shifted_left(places - twos)))
    }

    #[inline]
    pub(crate) fn to_whole(&self, rounding: Rounding) -> Integer {
        self.numerator.div_rounded(&self.denominator, rounding)
    }
}
