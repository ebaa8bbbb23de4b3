//! An Integer times a power of ten, with room for any exponent that arithmetic can reach.

use core::cmp::Ordering;
use core::f64::consts::{LOG2_10, LOG10_2};

use super::mode::RoundingMode;
use crate::integer::POWERS_OF_TEN;
use crate::rounding::Cut;
use crate::{Integer, Limits, Result, Rounding};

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
    pub(super) fn order(&self) -> i128 {
        self.exponent + i128::from(digit_count(&self.coefficient))
    }

    /// With no zero at the end of its coefficient.
    #[inline]
    pub(super) fn trimmed(self) -> Self {
        if self.coefficient.is_odd() || self.coefficient.is_zero() {
            return self;
        }
        if let Some(word) = self.coefficient.to_i64() {
            let (word, zeros) = without_zeros(word);
            return Self::new(word.into(), self.exponent + i128::from(zeros));
        }
        let most = self.coefficient.trailing_zeros();
        let (coefficient, zeros) = self.coefficient.without_powers(&Integer::new(10), most);
        Self::new(coefficient, self.exponent + i128::from(zeros))
    }

    /// The coefficient that goes with a lower exponent, which the caller knows is not too far off.
    pub(super) fn coefficient_at(self, exponent: i128) -> Integer {
        match u64::try_from(self.exponent - exponent).expect("the exponent is lower, and near") {
            0 => self.coefficient,
            zeros => self.coefficient * Integer::power_of_ten(zeros),
        }
    }

    /// Rounds to a multiple of `10^place`.
    pub(super) fn rounded_at(self, place: i128, mode: RoundingMode) -> Self {
        let rounding = mode.for_sign(self.coefficient.is_negative());
        let (coefficient, dropped) = match place - self.exponent {
            ..=0 => return self,
            // So far below the place, only the sign counts.
            dropped if dropped > i128::from(self.coefficient.magnitude_bits() / 3 + 1) => {
                (sign_of(&self.coefficient), 1)
            }
            dropped => (self.coefficient, dropped as u64),
        };
        Self::new(without_digits(&coefficient, dropped, rounding), place)
    }

    /// Rounds to so many significant digits, unless that is 0.
    #[inline]
    pub(super) fn rounded_to(self, digits: u64, mode: RoundingMode) -> Self {
        if digits == 0 || self.coefficient.is_zero() {
            return self;
        }
        let place = self.order() - i128::from(digits);
        self.rounded_at(place, mode)
    }

    /// Marks a truncated result as inexact, by one more digit of the sign of what was dropped. That
    /// rounds as the exact result would, to any fewer digits than the truncated one has.
    pub(super) fn with_rest(self, rest: &Integer) -> Self {
        if rest.is_zero() {
            self
        } else {
            Self::new(self.coefficient * 10 + sign_of(rest), self.exponent - 1)
        }
    }

    /// Neither is zero, and both have one sign.
    pub(super) fn cmp(self, other: Self) -> Ordering {
        let by_size = self.order().cmp(&other.order());
        let by_size = if self.coefficient.is_negative() { by_size.reverse() } else { by_size };
        // With one order, the exponents differ by less than the longer one's digits.
        by_size.then_with(|| {
            let exponent = self.exponent.min(other.exponent);
            self.coefficient_at(exponent).cmp(&other.coefficient_at(exponent))
        })
    }

    /// The groups that the digits of a trimmed number touch.
    pub(super) fn groups(&self) -> i128 {
        groups_up_to(self.order()) - self.exponent.div_euclid(GROUP)
    }
}

/// The rounded quotient by `10^digits`.
fn without_digits(coefficient: &Integer, digits: u64, rounding: Rounding) -> Integer {
    if digits < POWERS_OF_TEN.len() as u64 || coefficient.trailing_zeros() + 1 >= digits {
        return coefficient.div_rounded(&Integer::power_of_ten(digits), rounding);
    }
    // With so few twos the number is neither a multiple nor a tie, and no remainder is needed. The
    // twos of the divisor become a shift, which keeps one bit to tell the side of the half.
    let halves =
        coefficient.abs().shifted_right(digits - 1) / Integer::new(5).unchecked_pow(digits);
    let (kept, is_negative) = (halves.shifted_right(1), coefficient.is_negative());
    let versus_half = if halves.is_odd() { Ordering::Greater } else { Ordering::Less };
    let cut = Cut { is_negative, kept_is_odd: kept.is_odd(), versus_half };
    (kept + Integer::from(rounding.moves_away(cut))).negated_if(is_negative)
}

/// The groups between the point and a number's first digit, which for a small number is negative.
pub(super) fn groups_up_to(order: i128) -> i128 {
    (order + GROUP - 1).div_euclid(GROUP)
}

pub(super) fn sign_of(integer: &Integer) -> Integer {
    Integer::from(!integer.is_zero()).negated_if(integer.is_negative())
}

/// A word that is not zero, without the zeros at its end, and their count.
#[inline]
pub(super) fn without_zeros(mut word: i64) -> (i64, u32) {
    let mut zeros = 0;
    while word % 10 == 0 {
        (word, zeros) = (word / 10, zeros + 1);
    }
    (word, zeros)
}

/// Refuses a coefficient of so many digits before it is made.
#[inline]
pub(super) fn check_digits(digits: i128, limits: Limits) -> Result<()> {
    limits.check_bits(((digits - 1) as f64 * LOG2_10) as u64)
}

/// The digits of an Integer that is not zero.
#[inline]
pub(super) fn digit_count(integer: &Integer) -> u64 {
    match integer.to_i64() {
        Some(word) => u64::from(word.unsigned_abs().ilog10()) + 1,
        None => long_digit_count(integer),
    }
}

/// A logarithm in doubles settles it, unless the number is next to a power of ten.
fn long_digit_count(integer: &Integer) -> u64 {
    let logarithm = log10(integer);
    let nearest = libm::round(logarithm);
    if (logarithm - nearest).abs() > logarithm * 1e-14 {
        return logarithm as u64 + 1;
    }
    nearest as u64 + u64::from(integer.abs() >= Integer::power_of_ten(nearest as u64))
}

/// Of the absolute value, to about 15 digits.
pub(super) fn log10(integer: &Integer) -> f64 {
    let dropped = integer.magnitude_bits().saturating_sub(62);
    libm::log10(integer.shifted_right(dropped).to_f64().abs()) + dropped as f64 * LOG10_2
}
