//! Ruby's Float.

mod arithmetic;
mod convert;
mod decimal;
mod display;
mod near_tie;
mod power;
mod precision;
mod quotient;
mod round;

use core::cmp::Ordering;

pub(crate) use arithmetic::CompensatedSum;
pub(crate) use decimal::Decimal;
pub(crate) use power::float_pow;
pub(crate) use precision::Precision;
pub(crate) use quotient::nearest_quotient;
pub(crate) use round::EXACT_POWERS_OF_TEN;

use crate::Integer;
use crate::operators::{comparisons, with_primitives};

/// Ruby's Float: an `f64` whose `%`, rounding and printing are Ruby's.
///
/// Most code needs only [`new`](Self::new) or `from`, [`to_f64`](Self::to_f64), the operators,
/// [`rounded`](Self::rounded), [`rounded_to`](Self::rounded_to), [`to_i`](Self::to_i) and
/// [`to_s`](Self::to_s).
///
/// The operators `+ - * /` take Floats, Integers, Rationals and primitives, on either side. `%` can
/// raise, so it gives a `Result`. With a precision, as in `{:.2}`, it prints as `%.2f` does.
///
/// # Which way to round
///
/// Choose by the type that you want back, and by whether a tie may simply go away from zero.
///
/// | you want | Ruby | use |
/// | --- | --- | --- |
/// | an Integer | `x.round` | [`rounded`](Self::rounded) |
/// | an Integer, with your rule for ties | `x.round(half: :even)` | [`round`](Self::round) |
/// | a Float with so many decimals | `x.round(2)` | [`rounded_to`](Self::rounded_to) |
/// | the same, with your rule for ties | `x.round(2, half: :even)` | [`round_to`](Self::round_to) |
/// | the class that Ruby gives for any digits | `x.round(n)`, `x.floor(n)` | [`round_with`](Self::round_with) |
///
/// To round in one direction, [`floor`](Self::floor), [`ceil`](Self::ceil) and
/// [`truncate`](Self::truncate) give an Integer, and [`floor_to`](Self::floor_to),
/// [`ceil_to`](Self::ceil_to) and [`truncate_to`](Self::truncate_to) a Float.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{Float, Half};
/// assert_eq!(Float::from(1e20).to_string(), "1.0e+20");
/// assert_eq!((Float::from(-7.5) % 2.0)?, 0.5);
/// assert_eq!(Float::from(2.675).round_to(2, Half::Up), 2.68);
/// assert_eq!("1_000.5".parse::<Float>()? * 2, 2001.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, PartialOrd)]
pub struct Float(pub(crate) f64);

/// # Constants, tests and neighbours
impl Float {
    /// Positive infinity.
    pub const INFINITY: Self = Self(f64::INFINITY);
    /// Not a number.
    pub const NAN: Self = Self(f64::NAN);
    /// The gap between 1.0 and the next Float.
    pub const EPSILON: Self = Self(f64::EPSILON);
    /// The largest finite Float.
    pub const MAX: Self = Self(f64::MAX);
    /// The smallest positive normal Float, which Rust calls `MIN_POSITIVE`.
    pub const MIN: Self = Self(f64::MIN_POSITIVE);
    /// The decimal digits that always survive a round trip.
    pub const DIG: i32 = f64::DIGITS as i32;
    /// The bits in the significand.
    pub const MANT_DIG: i32 = f64::MANTISSA_DIGITS as i32;
    /// The base of the representation.
    pub const RADIX: i32 = f64::RADIX as i32;
    /// The largest binary exponent.
    pub const MAX_EXP: i32 = f64::MAX_EXP;
    /// The smallest binary exponent of a normal Float.
    pub const MIN_EXP: i32 = f64::MIN_EXP;
    /// The largest decimal exponent.
    pub const MAX_10_EXP: i32 = f64::MAX_10_EXP;
    /// The smallest decimal exponent of a normal Float.
    pub const MIN_10_EXP: i32 = f64::MIN_10_EXP;

    /// `Float::from` for use in constants.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// const HALF: Float = Float::new(0.5);
    /// assert_eq!(HALF, 0.5);
    /// ```
    #[inline]
    pub const fn new(value: f64) -> Self {
        Self(value)
    }

    /// The wrapped value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(0.5).to_f64(), 0.5);
    /// ```
    #[inline]
    pub const fn to_f64(self) -> f64 {
        self.0
    }

    /// Whether this is not a number.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert!(Float::NAN.is_nan());
    /// ```
    #[doc(alias("nan?"))]
    pub const fn is_nan(self) -> bool {
        self.0.is_nan()
    }

    /// Whether this is neither NaN nor an infinity.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert!(!Float::NAN.is_finite());
    /// ```
    #[doc(alias("finite?"))]
    pub const fn is_finite(self) -> bool {
        self.0.is_finite()
    }

    /// Whether this is an infinity, of either sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert!((-Float::INFINITY).is_infinite());
    /// ```
    #[doc(alias("infinite?"))]
    pub const fn is_infinite(self) -> bool {
        self.0.is_infinite()
    }

    /// Ruby's `infinite?`: the sign of an infinity.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn infinite_sign(self) -> Option<Ordering> {
        self.0.partial_cmp(&0.0).filter(|_| self.is_infinite())
    }

    /// Whether this is 0.0 or -0.0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert!(Float::from(-0.0).is_zero());
    /// ```
    #[doc(alias("zero?"))]
    pub const fn is_zero(self) -> bool {
        self.0 == 0.0
    }

    /// Whether this is less than 0, which -0.0 is not.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert!(!Float::from(-0.0).is_negative());
    /// ```
    #[doc(alias("negative?"))]
    pub const fn is_negative(self) -> bool {
        self.0 < 0.0
    }

    /// Whether this is greater than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert!(Float::from(0.1).is_positive());
    /// ```
    #[doc(alias("positive?"))]
    pub const fn is_positive(self) -> bool {
        self.0 > 0.0
    }

    /// The absolute value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(-0.5).abs(), 0.5);
    /// ```
    #[doc(alias("magnitude"))]
    #[must_use]
    pub const fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// The next Float upwards.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(1.0).next_float(), 1.0 + f64::EPSILON);
    /// ```
    #[inline]
    #[must_use]
    pub const fn next_float(self) -> Self {
        let bits = self.0.to_bits();
        Self(match self.0 {
            0.0 => f64::from_bits(1),
            f64::INFINITY => self.0,
            0.0.. => f64::from_bits(bits + 1),
            ..0.0 => f64::from_bits(bits - 1),
            not_a_number => not_a_number,
        })
    }

    /// The next Float downwards.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(0.0).prev_float().to_string(), "-5.0e-324");
    /// ```
    #[inline]
    #[must_use]
    pub const fn prev_float(self) -> Self {
        Self(-Self(-self.0).next_float().0)
    }

    /// Whether this is a flonum: a Float that 64-bit CRuby keeps in a tagged word, so that equal ones
    /// are the same object. Those are +0.0 and the magnitudes from about 2^-255 to 2^257.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn is_flonum(self) -> bool {
        let (bits, magnitude) = (self.0.to_bits(), self.0.abs().to_bits());
        bits == 0 || (0x300 << 52..0x500 << 52).contains(&magnitude) && bits != 0x300 << 52
    }
}

with_primitives!(comparisons!(Float, |a, b| a.0.partial_cmp(&Integer::from(*b))));
comparisons!(Float, |a, b| a.0.partial_cmp(b), f64, Integer);
