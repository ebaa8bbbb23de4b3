//! Rounding, with the class of result that Ruby gives.

use super::{Real, RealRef};
use crate::limits::Bounded;
use crate::{Float, Half, Integer, Limits, Result, Rounding};

impl RealRef<'_> {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_whole(self, rounding: Rounding) -> Result<Integer> {
        match self {
            Self::Integer(value) => Ok(value.clone()),
            Self::Rational(value) => Ok(value.to_whole(rounding)),
            Self::Float(value) => Float(value).to_whole(rounding),
        }
    }

    /// [`to_whole`](Self::to_whole) as one of several steps.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_whole_in(self, rounding: Rounding, budget: impl Bounded) -> Result<Integer> {
        if let Self::Rational(value) = self {
            value.numerator.count_division(&value.denominator, budget)?;
        }
        self.to_whole(rounding)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn round(
        self,
        digits: i32,
        rounding: Rounding,
        budget: impl Bounded,
    ) -> Result<Real> {
        Ok(match (self, digits) {
            (_, 0) => self.to_whole(rounding)?.into(),
            (Self::Integer(value), _) => value.round_in(digits, rounding, budget)?.into(),
            (Self::Rational(value), 1..) => value.round_in(digits, rounding, budget)?.into(),
            (Self::Rational(value), _) => {
                value.round_in(digits, rounding, budget)?.numerator.into()
            }
            (Self::Float(value), 1..) => Float(value).to_decimals(digits as u32, rounding).into(),
            (Self::Float(_), _) => {
                // `flo_round` drops the fraction first, which can make a tie:
                // `25.5.round(-1, half: :down)` is 20.
                let first =
                    if let Rounding::Nearest(_) = rounding { Rounding::Truncate } else { rounding };
                self.to_whole(first)?
                    .checked_rounded(digits, rounding, budget.opaque_copy())?
                    .into()
            }
        })
    }
}

/// # Rounding
///
/// [`rounded`](Self::rounded) gives an Integer, and [`rounded_to`](Self::rounded_to) takes digits. To
/// choose where a tie goes, use [`round`](Self::round) and [`round_to`](Self::round_to). Only
/// [`round_within`](Self::round_within) takes limits.
impl Real {
    /// The nearest Integer.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Half, Real};
    /// assert_eq!(Real::from(2.5).round(Half::Up)?, 3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn round(&self, half: Half) -> Result<Integer> {
        self.as_ref().to_whole(Rounding::Nearest(half))
    }

    /// [`round`](Self::round) in Ruby's default mode, with a tie away from zero.
    ///
    /// # Errors
    ///
    /// As for `round`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-2.5).rounded()?, -3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn rounded(&self) -> Result<Integer> {
        self.round(Half::Up)
    }

    /// The next Integer downwards.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(2.5).floor()?, 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn floor(&self) -> Result<Integer> {
        self.as_ref().to_whole(Rounding::Floor)
    }

    /// The next Integer upwards.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(2.5).ceil()?, 3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn ceil(&self) -> Result<Integer> {
        self.as_ref().to_whole(Rounding::Ceil)
    }

    /// The next Integer towards zero.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-2.5).truncate()?, -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn truncate(&self) -> Result<Integer> {
        self.as_ref().to_whole(Rounding::Truncate)
    }

    /// The whole part: [`truncate`](Self::truncate).
    ///
    /// # Errors
    ///
    /// As for `truncate`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-2.5).to_i()?, -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_int"))]
    pub fn to_i(&self) -> Result<Integer> {
        self.truncate()
    }

    /// Ruby's `round(digits)`: of the same class for positive digits, and otherwise an Integer.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` where NaN or an infinity would become an Integer, and `ArgumentError`
    /// if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Half, Real};
    /// assert_eq!(Real::from(1234.567).round_to(1, Half::Up)?.to_string(), "1234.6");
    /// assert_eq!(Real::from(1234.567).round_to(-2, Half::Up)?.to_string(), "1200");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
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
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(1250.0).rounded_to(-2)?.to_string(), "1300");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn rounded_to(&self, digits: i32) -> Result<Self> {
        self.round_to(digits, Half::Up)
    }

    /// Ruby's `floor(digits)`.
    ///
    /// # Errors
    ///
    /// As for [`round_to`](Self::round_to).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-12.5).floor_to(-1)?.to_string(), "-20");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn floor_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Floor, Limits::DEFAULT)
    }

    /// Ruby's `ceil(digits)`.
    ///
    /// # Errors
    ///
    /// As for [`round_to`](Self::round_to).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(12.5).ceil_to(-1)?.to_string(), "20");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn ceil_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Ceil, Limits::DEFAULT)
    }

    /// Ruby's `truncate(digits)`.
    ///
    /// # Errors
    ///
    /// As for [`round_to`](Self::round_to).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-12.59).truncate_to(1)?.to_string(), "-12.5");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn truncate_to(&self, digits: i32) -> Result<Self> {
        self.round_within(digits, Rounding::Truncate, Limits::DEFAULT)
    }

    /// Any of the four roundings, under your own limits.
    ///
    /// # Errors
    ///
    /// As for [`round_to`](Self::round_to).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Limits, Real, Rounding};
    /// assert!(Real::from(0.5).round_within(-100, Rounding::Ceil, Limits::DEFAULT.with_max_bits(64)).is_err());
    /// ```
    pub fn round_within(&self, digits: i32, rounding: Rounding, limits: Limits) -> Result<Self> {
        self.as_ref().round(digits, rounding, limits)
    }
}

/// # Rounding to any digits
impl Float {
    /// Ruby's `round(digits)`, with a tie away from zero, as a Float. Negative digits are before the
    /// point. NaN and the infinities stay as they are.
    ///
    /// For digits of 0 or less Ruby gives an Integer, and so does [`round_with`](Self::round_with).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(2.675).rounded_to(2), 2.68);
    /// assert_eq!(Float::from(1250.5).rounded_to(-2), 1300.0);
    /// ```
    #[inline]
    #[must_use]
    pub fn rounded_to(self, digits: i32) -> Self {
        match digits {
            1.. => self.round_to(digits as u32, Half::Up),
            // Only NaN and the infinities have no nearest Integer.
            _ => self.round_with(digits, Half::Up).map_or(self, |whole| whole.to_f()),
        }
    }

    /// Ruby's `round`, `floor`, `ceil` or `truncate` with any digits: a Float for positive ones, and
    /// otherwise an Integer. The rounding may also be a [`Half`].
    ///
    /// # Errors
    ///
    /// As for [`Real::round_to`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Float, Half, Rounding};
    /// assert_eq!(Float::from(1234.5).round_with(-2, Rounding::Ceil)?.to_string(), "1300");
    /// assert_eq!(Float::from(1250.0).round_with(-2, Half::Even)?.to_string(), "1200");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn round_with(self, digits: i32, rounding: impl Into<Rounding>) -> Result<Real> {
        RealRef::Float(self.0).round(digits, rounding.into(), Limits::DEFAULT)
    }
}
