//! Rounding.
//!
//! CRuby scales by a power of ten in float arithmetic and then corrects some of the error. The results
//! tend to follow the digits as printed: `2.675.round(2)` is 2.68, though that float is a little under
//! 2.675. To get the same answers, every step here has to round as CRuby's does.

use super::Float;
use crate::integer::split_f64;
use crate::limits::Interruptible;
use crate::{Half, Integer, Limits, Result, Rounding};

/// Every power of ten that a float holds exactly.
pub(crate) const EXACT_POWERS_OF_TEN: [f64; 23] = {
    let mut powers = [1.0; 23];
    let mut index = 1;
    while index < powers.len() {
        powers[index] = powers[index - 1] * 10.0;
        index += 1;
    }
    powers
};

/// From here on a Float has no fraction.
const ALWAYS_WHOLE: f64 = (1_u64 << 52) as f64;

/// # Rounding
///
/// See [which way to round](#which-way-to-round).
impl Float {
    /// The nearest Integer.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for NaN and the infinities.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Float, Half};
    /// assert_eq!(Float::from(2.5).round(Half::Even)?, 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn round(self, half: Half) -> Result<Integer> {
        self.to_whole(Rounding::Nearest(half))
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
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(2.5).rounded()?, 3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn rounded(self) -> Result<Integer> {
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
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-2.5).floor()?, -3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn floor(self) -> Result<Integer> {
        self.to_whole(Rounding::Floor)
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
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-2.5).ceil()?, -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn ceil(self) -> Result<Integer> {
        self.to_whole(Rounding::Ceil)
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
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-2.5).truncate()?, -2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn truncate(self) -> Result<Integer> {
        self.to_i()
    }

    /// The nearest value with so many decimals. NaN and the infinities stay as they are.
    ///
    /// For digits of 0 or less Ruby gives an Integer, and so does [`round_with`](Self::round_with).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Float, Half};
    /// assert_eq!(Float::from(2.675).round_to(2, Half::Up), 2.68);
    /// assert_eq!(Float::from(2.665).round_to(2, Half::Even), 2.66);
    /// ```
    #[inline]
    #[must_use]
    pub fn round_to(self, digits: u32, half: Half) -> Self {
        self.to_decimals(digits, Rounding::Nearest(half))
    }

    /// The next value downwards with so many decimals.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(291.39999999999998).floor_to(6), 291.4);
    /// ```
    #[must_use]
    pub fn floor_to(self, digits: u32) -> Self {
        self.to_decimals(digits, Rounding::Floor)
    }

    /// The next value upwards with so many decimals.
    ///
    /// As in Ruby, the error of scaling can carry it a step too far: `0.07.ceil(2)` is 0.08.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(3.21).ceil_to(1), 3.3);
    /// ```
    #[must_use]
    pub fn ceil_to(self, digits: u32) -> Self {
        self.to_decimals(digits, Rounding::Ceil)
    }

    /// The next value towards zero with so many decimals.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-3.29).truncate_to(1), -3.2);
    /// ```
    #[must_use]
    pub fn truncate_to(self, digits: u32) -> Self {
        self.to_decimals(digits, Rounding::Truncate)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_whole(self, rounding: Rounding) -> Result<Integer> {
        if let Some(word) = whole_word(self.0, rounding) {
            return Ok(word.into());
        }
        // The conversion truncates by itself.
        Integer::from_f64(if rounding == Rounding::Truncate {
            self.0
        } else {
            whole(self.0, rounding)
        })
    }

    #[inline]
    pub(crate) fn to_decimals(self, digits: u32, rounding: Rounding) -> Self {
        let value = self.0;
        if !value.is_finite() || value == 0.0 {
            return self;
        }
        if digits == 0 {
            return Self(whole(value, rounding));
        }
        let rounding = match rounding {
            Rounding::Truncate if value < 0.0 => Rounding::Ceil,
            Rounding::Truncate => Rounding::Floor,
            other => other,
        };
        if self.ends_within(digits) {
            return self;
        }
        let (_, most) = self.decimal_exponents();
        let moves_away = rounding == if value < 0.0 { Rounding::Floor } else { Rounding::Ceil };
        if i64::from(digits) + most < 0 && !moves_away {
            // A value far below the last place becomes +0.0, whatever its sign: `-1e-9.round(2)` is
            // 0.0, but `-0.001.round(2)` is -0.0 (`float_round_underflow`).
            return Self(0.0);
        }
        // Past 14 digits CRuby rounds the exact Rational (`flo_round`). Ruby 4.0.0 does not for `floor`
        // and `ceil`, which can then give NaN; we follow the later releases.
        let scale = (digits <= 14).then(|| EXACT_POWERS_OF_TEN[digits as usize]);
        Self(match (rounding, scale) {
            (Rounding::Nearest(half), Some(scale)) => {
                nearest_units(value.abs(), scale, half).copysign(value) / scale
            }
            (Rounding::Floor, Some(scale)) => {
                // The product may fall just short, as `0.29 * 100` does. `rb_float_floor` tries one
                // unit more, so `0.29.floor(2)` is 0.29.
                let units = floor(value * scale);
                let above = (units + 1.0) / scale;
                if above > value { units / scale } else { above }
            }
            // `rb_float_ceil` has no such correction: `0.07 * 100` is just over 7, and `0.07.ceil(2)`
            // is 0.08.
            (Rounding::Ceil, Some(scale)) => -floor(-value * scale) / scale,
            _ => return self.to_decimals_exactly(digits, rounding),
        })
    }

    /// Whether CRuby returns the receiver itself for so many decimals, as `x.round(2).equal?(x)` shows
    /// for `x = 1e300`.
    pub(crate) fn is_kept_at(self, digits: i32, rounding: Rounding) -> bool {
        match u32::try_from(digits) {
            Ok(0) | Err(_) => false,
            Ok(_) if !self.is_finite() => matches!(rounding, Rounding::Nearest(_)),
            Ok(digits) => !self.is_zero() && self.ends_within(digits),
        }
    }

    /// Whether so many decimals reach past the 17 significant digits that identify a Float, so that
    /// rounding is skipped (`float_round_overflow`).
    #[cfg_attr(not(compact), inline(always))]
    fn ends_within(self, digits: u32) -> bool {
        i64::from(digits) + self.decimal_exponents().0 >= 17
    }

    /// CRuby's lower and upper bounds on the decimal exponent. A decimal digit is between 3 and 4 bits.
    #[cfg_attr(not(compact), inline(always))]
    fn decimal_exponents(self) -> (i64, i64) {
        match i64::from(split_f64(self.0).1 + 53) {
            exponent @ 1.. => (exponent / 4, exponent / 3 + 1),
            exponent => (exponent / 3 - 1, exponent / 4),
        }
    }

    fn to_decimals_exactly(self, digits: u32, rounding: Rounding) -> Self {
        let exact = self.to_r().and_then(|r| {
            // `fdiv` cancels as a Rational would, but by a gcd, which is slower and needs no more code.
            if cfg!(for_size) {
                let scale = Integer::power_of_ten(digits.into());
                return (r.numerator * &scale).div_rounded(&r.denominator, rounding).fdiv(&scale);
            }
            r.round_in(digits as i32, rounding, Interruptible::idle(Limits::DEFAULT))
                .map(|rounded| rounded.to_f())
        });
        // The value is finite and the digits are in the hundreds at most, so this cannot fail.
        exact.unwrap_or(self)
    }
}

/// [`whole`] for a value that may have a fraction. Converting first spares going back to a Float and forth again.
#[cfg_attr(not(compact), inline(always))]
fn whole_word(value: f64, rounding: Rounding) -> Option<i64> {
    if cfg!(for_size) || value.abs() >= ALWAYS_WHOLE || value.is_nan() {
        return None;
    }
    let truncated = value as i64;
    let fraction = value - truncated as f64;
    let (up, down) = match rounding {
        Rounding::Floor => (false, fraction < 0.0),
        Rounding::Ceil => (fraction > 0.0, false),
        Rounding::Truncate => (false, false),
        Rounding::Nearest(Half::Up) => (fraction >= 0.5, fraction <= -0.5),
        Rounding::Nearest(_) => return None,
    };
    Some(truncated + i64::from(up) - i64::from(down))
}

#[cfg_attr(not(compact), inline(always))]
fn whole(value: f64, rounding: Rounding) -> f64 {
    match rounding {
        Rounding::Floor => floor(value),
        Rounding::Ceil => -floor(-value),
        Rounding::Truncate => floor(value.abs()).copysign(value),
        // The message of `Float::INFINITY.round(half: :even)` is "NaN", and with any other mode
        // "Infinity". The arithmetic of `round_half_even` makes the NaN.
        Rounding::Nearest(Half::Even) if value.is_infinite() => f64::NAN,
        Rounding::Nearest(Half::Up) => round_up_at_half(value.abs()).copysign(value),
        Rounding::Nearest(half) => nearest_units(value.abs(), 1.0, half).copysign(value),
    }
}

/// How many units of `1 / scale` are nearest to a positive value.
///
/// The product `value * scale` is rounded, and may land on the wrong side of a tie. So the tie is
/// divided back and compared with the value: `5.015 * 100` is 501.49999999999994, yet `5.015.round(2)`
/// is 5.02. The arms follow `round_half_up`, `round_half_down` and `round_half_even`.
#[inline]
fn nearest_units(value: f64, scale: f64, half: Half) -> f64 {
    match half {
        Half::Up => {
            let units = round_up_at_half(value * scale);
            if (units + 0.5) / scale <= value { units + 1.0 } else { units }
        }
        Half::Down => {
            let units = round_up_at_half(value * scale);
            if (units - 0.5) / scale >= value { units - 1.0 } else { units }
        }
        Half::Even => {
            let whole_units = floor(value) * scale;
            let fraction = (value - floor(value)) * scale;
            let (fraction_units, rest) = (floor(fraction), fraction - floor(fraction));
            let below = whole_units + fraction_units;
            let is_tie = rest == 0.5 || (below + 0.5) / scale <= value;
            let goes_up = rest > 0.5 || (is_tie && floor(below / 2.0) * 2.0 != below);
            whole_units + (fraction_units + f64::from(goes_up))
        }
    }
}

#[inline]
fn round_up_at_half(positive: f64) -> f64 {
    let below = floor(positive);
    below + f64::from(positive - below >= 0.5)
}

/// Inline, since baseline x86-64 has no instruction for it and a call costs more than the rest.
#[cfg_attr(not(compact), inline(always))]
fn floor(value: f64) -> f64 {
    if value.abs() < ALWAYS_WHOLE {
        let truncated = value as i64 as f64;
        (truncated - f64::from(truncated > value)).copysign(value)
    } else {
        value
    }
}
