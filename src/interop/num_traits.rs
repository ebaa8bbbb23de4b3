//! The traits of num-traits whose contracts hold.
//!
//! `num_integer::Integer` is not among them: code over it assumes that `/` truncates. Nor is `Num`
//! for Float, Real, Complex or Number, whose `/` or `%` gives a `Result`.

use num_traits::{CheckedAdd, CheckedDiv, CheckedMul, CheckedNeg, CheckedRem, CheckedSub};
use num_traits::{Euclid, FromPrimitive, Num, One, Signed, ToPrimitive, Zero};

use crate::{Complex, Error, Float, Integer, Limits, Number, Rational, Real, Result, text};

macro_rules! identities {
    ($($T:ty),+) => {$(
        impl Zero for $T {
            fn zero() -> Self {
                Self::default()
            }

            fn is_zero(&self) -> bool {
                *self == 0
            }
        }

        impl One for $T {
            fn one() -> Self {
                Self::from(1)
            }
        }
    )+};
}

identities!(Integer, Rational, Float, Real, Complex, Number);

macro_rules! exact {
    ($T:ty, $divide:ident, $parse:expr) => {
        impl Num for $T {
            type FromStrRadixErr = Error;

            fn from_str_radix(text: &str, radix: u32) -> Result<Self> {
                $parse(text, radix)
            }
        }

        impl Signed for $T {
            fn abs(&self) -> Self {
                self.abs()
            }

            fn abs_sub(&self, other: &Self) -> Self {
                (self - other).max(Self::ZERO)
            }

            fn signum(&self) -> Self {
                Self::from(self.cmp(&Self::ZERO) as i8)
            }

            fn is_positive(&self) -> bool {
                self.is_positive()
            }

            fn is_negative(&self) -> bool {
                self.is_negative()
            }
        }

        impl CheckedAdd for $T {
            fn checked_add(&self, other: &Self) -> Option<Self> {
                Some(self + other)
            }
        }

        impl CheckedSub for $T {
            fn checked_sub(&self, other: &Self) -> Option<Self> {
                Some(self - other)
            }
        }

        /// `None` where the product would pass the default limits.
        impl CheckedMul for $T {
            fn checked_mul(&self, other: &Self) -> Option<Self> {
                self.mul_in(other, Limits::DEFAULT).ok()
            }
        }

        impl CheckedDiv for $T {
            fn checked_div(&self, other: &Self) -> Option<Self> {
                self.$divide(other).ok()
            }
        }

        impl CheckedRem for $T {
            fn checked_rem(&self, other: &Self) -> Option<Self> {
                self.modulo(other).ok()
            }
        }

        impl CheckedNeg for $T {
            fn checked_neg(&self) -> Option<Self> {
                Some(-self)
            }
        }
    };
}

exact!(Integer, div, integer_in_radix);
exact!(Rational, quo, |text: &str, radix| {
    let (numerator, denominator) = text.split_once('/').unwrap_or((text, "1"));
    Rational::new(integer_in_radix(numerator, radix)?, integer_in_radix(denominator, radix)?)
});

fn integer_in_radix(text: &str, radix: u32) -> Result<Integer> {
    if !(2..=36).contains(&radix) {
        return Err(Error::invalid_radix(radix));
    }
    text::integer(text, radix as i32)
}

/// These panic on zero, as `/` and `%` do.
impl Euclid for Integer {
    fn div_euclid(&self, divisor: &Self) -> Self {
        (self / divisor.abs()).negated_if(divisor.is_negative())
    }

    fn rem_euclid(&self, divisor: &Self) -> Self {
        self % divisor.abs()
    }
}

/// The nearest `f32`. Going through the nearest `f64` would round twice.
fn nearest_f32(real: &Real) -> f32 {
    /// More than an `f32` keeps, and fewer than an `f64` does.
    const BITS: i64 = 40;
    let (numerator, denominator) = match real {
        Real::Float(float) => return float.0 as f32,
        Real::Integer(integer) => (integer, &Integer::ONE),
        Real::Rational(rational) => (&rational.numerator, &rational.denominator),
    };
    let scale = numerator.magnitude_bits() as i64 - denominator.magnitude_bits() as i64 - BITS;
    // Any further, and the result is an infinity or zero all the same.
    let scale = scale.clamp(-999, 999) as i32;
    let dividend = numerator.abs() << scale.min(0).unsigned_abs();
    let divisor = denominator << scale.max(0).unsigned_abs();
    let quotient = &dividend / &divisor;
    // The lowest bit says whether anything is left over, which is all that a tie needs to know.
    let sticky = u8::from(&quotient * &divisor != dividend);
    let magnitude = libm::ldexp((quotient | sticky).to_f64(), scale) as f32;
    if numerator.is_negative() { -magnitude } else { magnitude }
}

macro_rules! primitives {
    ($($T:ty),+) => {$(
        /// The integer conversions truncate.
        impl ToPrimitive for $T {
            fn to_i64(&self) -> Option<i64> {
                Real::from(self).truncate().ok()?.to_primitive()
            }

            fn to_u64(&self) -> Option<u64> {
                Real::from(self).truncate().ok()?.to_primitive()
            }

            fn to_i128(&self) -> Option<i128> {
                Real::from(self).truncate().ok()?.to_primitive()
            }

            fn to_u128(&self) -> Option<u128> {
                Real::from(self).truncate().ok()?.to_primitive()
            }

            fn to_f64(&self) -> Option<f64> {
                Some(Real::from(self).to_f().to_f64())
            }

            fn to_f32(&self) -> Option<f32> {
                Some(nearest_f32(&Real::from(self)))
            }
        }

        impl FromPrimitive for $T {
            fn from_i64(value: i64) -> Option<Self> {
                Some(value.into())
            }

            fn from_u64(value: u64) -> Option<Self> {
                Some(value.into())
            }

            fn from_i128(value: i128) -> Option<Self> {
                Some(value.into())
            }

            fn from_u128(value: u128) -> Option<Self> {
                Some(value.into())
            }

            #[allow(clippy::unnecessary_fallible_conversions, reason = "the exact classes can fail")]
            fn from_f64(value: f64) -> Option<Self> {
                Self::try_from(value).ok()
            }
        }
    )+};
}

primitives!(Integer, Rational, Float, Real);
