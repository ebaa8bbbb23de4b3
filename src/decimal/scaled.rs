//! An Integer times a power of ten, with room for any exponent that arithmetic can reach.

use core::f64::consts::{LOG2_10, LOG10_2};

use super::cut::without_digits;
use super::estimate::digit_count;
use super::mode::RoundingMode;
use super::zeros::without_zeros;
use crate::interrupt::{Interrupted, Meter};
use crate::{Integer, Limits, Result};

/// The gem keeps digits in groups of this many, counted from the point. A few of its rules show that.
pub(super) const GROUP: i128 = 9;

/// `coefficient * 10^exponent`. The coefficient may end in zeros.
#[derive(Clone)]
pub(super) struct Scaled {
    pub(super) coefficient: Integer,
    pub(super) exponent: i128,
}

impl Scaled {
    #[inline]
    pub(super) fn new(coefficient: Integer, exponent: impl Into<i128>) -> Self {
        Self { coefficient, exponent: exponent.into() }
    }

    /// The exponent in the form `0.123e4`. The coefficient is not zero.
    #[inline]
    pub(super) fn order(&self, meter: &Meter<'_>) -> Result<i128, Interrupted> {
        Ok(self.exponent + i128::from(digit_count(&self.coefficient, meter)?))
    }

    /// With no zero at the end of its coefficient.
    #[inline]
    pub(super) fn trimmed(self, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        if self.coefficient.is_odd() || self.coefficient.is_zero() {
            return Ok(self);
        }
        let (coefficient, zeros) = without_zeros(self.coefficient, meter)?;
        Ok(Self::new(coefficient, self.exponent + i128::from(zeros)))
    }

    /// The coefficient that goes with a lower exponent, which the caller knows is not too far off.
    pub(super) fn coefficient_at(
        self,
        exponent: i128,
        meter: &Meter<'_>,
    ) -> Result<Integer, Interrupted> {
        Ok(
            match u64::try_from(self.exponent - exponent).expect("the exponent is lower, and near")
            {
                0 => self.coefficient,
                zeros => self.coefficient.with_zeros(zeros, meter)?,
            },
        )
    }

    /// Rounds to a multiple of `10^place`.
    pub(super) fn rounded_at(
        self,
        place: i128,
        mode: RoundingMode,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        if place <= self.exponent {
            return Ok(self);
        }
        Self::rounding_of(&self.coefficient, self.exponent, place, mode, meter)
    }

    /// [`rounded_at`](Self::rounded_at) for a borrowed coefficient, and a place above its exponent.
    #[inline]
    pub(super) fn rounding_of(
        coefficient: &Integer,
        exponent: i128,
        place: i128,
        mode: RoundingMode,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let (rounding, dropped) = (mode.for_sign(coefficient.is_negative()), place - exponent);
        // The number is under a tenth of `10^place`, so it rounds as any such number of its sign does. This
        // avoids computing a huge power of ten.
        if dropped > i128::from(coefficient.magnitude_bits() / 3 + 1) {
            return Ok(Self::new(
                without_digits(&sign_of(coefficient), 1, rounding, meter)?,
                place,
            ));
        }
        Ok(Self::new(without_digits(coefficient, dropped as u64, rounding, meter)?, place))
    }

    /// Rounds to so many significant digits, unless that is 0.
    #[inline]
    pub(super) fn rounded_to(
        self,
        digits: u64,
        mode: RoundingMode,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        if digits == 0 || self.coefficient.is_zero() {
            return Ok(self);
        }
        let place = self.order(meter)? - i128::from(digits);
        self.rounded_at(place, mode, meter)
    }

    /// Appends a sticky digit to a truncated result: a 1 with the sign of `rest`, unless `rest` is zero.
    /// Rounded to fewer digits than it had, the result then goes the same way as the exact one.
    pub(super) fn with_sticky_digit(self, rest: &Integer) -> Self {
        if rest.is_zero() {
            self
        } else {
            Self::new(self.coefficient * 10 + sign_of(rest), self.exponent - 1)
        }
    }
}

/// The groups between the point and a number's first digit, which for a small number is negative.
pub(super) fn groups_up_to(order: i128) -> i128 {
    (order + GROUP - 1).div_euclid(GROUP)
}

pub(super) fn sign_of(integer: &Integer) -> Integer {
    Integer::from(!integer.is_zero()).negated_if(integer.is_negative())
}

/// Refuses a coefficient of so many digits before it is made.
#[inline]
pub(super) fn check_digits(digits: i128, limits: Limits) -> Result<()> {
    limits.check_bits(((digits - 1) as f64 * LOG2_10) as u64)
}

/// The logarithm of the absolute value, to about 15 digits.
pub(super) fn log10(integer: &Integer) -> f64 {
    let dropped = integer.magnitude_bits().saturating_sub(62);
    libm::log10(integer.shifted_right(dropped).to_f64().abs()) + dropped as f64 * LOG10_2
}
