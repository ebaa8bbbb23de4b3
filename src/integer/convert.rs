//! Conversions to and from Rust's primitives.

use alloc::format;

use super::Integer;
use super::repr::SignedU128;
use crate::{Error, Result};

/// Rust's twelve integer types, which every number's operators accept.
pub trait Primitive: Copy + Into<Integer> + sealed::Sealed {}

mod sealed {
    pub trait Sealed {}
}

macro_rules! primitives {
    ($($T:ty),+) => {$(
        impl sealed::Sealed for $T {}
        impl Primitive for $T {}

        impl From<$T> for Integer {
            #[inline]
            #[allow(clippy::unnecessary_fallible_conversions, irrefutable_let_patterns)]
            fn from(value: $T) -> Self {
                if let Ok(small) = i64::try_from(value) {
                    return Self::new(small);
                }
                // Only an `i128` can be both this large and negative.
                match u128::try_from(value) {
                    Ok(magnitude) => Self::from_u128(magnitude),
                    Err(_) => Self::from_signed_u128(true, (value as i128).unsigned_abs()),
                }
            }
        }

        /// Fails with `RangeError` if the value does not fit.
        impl TryFrom<&Integer> for $T {
            type Error = Error;

            #[inline]
            fn try_from(value: &Integer) -> Result<Self> {
                value.to_primitive().ok_or_else(|| value.does_not_fit(stringify!($T)))
            }
        }

        #[doc(hidden)]
        impl TryFrom<Integer> for $T {
            type Error = Error;

            #[inline]
            fn try_from(value: Integer) -> Result<Self> {
                Self::try_from(&value)
            }
        }
    )+};
}

primitives!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

impl From<bool> for Integer {
    #[inline]
    fn from(value: bool) -> Self {
        Self::new(value.into())
    }
}

impl From<&Integer> for Integer {
    #[inline]
    fn from(value: &Integer) -> Self {
        value.clone()
    }
}

/// Truncates, like `Float#to_i`. Fails with `FloatDomainError` for NaN and the infinities.
impl TryFrom<f64> for Integer {
    type Error = Error;

    fn try_from(value: f64) -> Result<Self> {
        Self::from_f64(value)
    }
}

/// As for `f64`.
impl TryFrom<f32> for Integer {
    type Error = Error;

    fn try_from(value: f32) -> Result<Self> {
        Self::from_f64(value.into())
    }
}

impl Integer {
    #[inline]
    pub(crate) fn to_primitive<T>(&self) -> Option<T>
    where
        T: TryFrom<i64> + TryFrom<i128> + TryFrom<u128>,
    {
        if let Some(word) = self.to_i64() {
            return T::try_from(word).ok();
        }
        match SignedU128::of(self)? {
            SignedU128 { is_negative: false, magnitude } => T::try_from(magnitude).ok(),
            SignedU128 { magnitude, .. } => {
                T::try_from(0_i128.checked_sub_unsigned(magnitude)?).ok()
            }
        }
    }

    /// CRuby's `rb_num2ulong`, in which a negative `long` wraps round.
    #[cfg(any(feature = "decimal", feature = "random"))]
    pub(crate) fn to_c_unsigned_long(&self) -> Result<u64> {
        match self.to_i64().map(|long| long as u64).or_else(|| self.to_primitive()) {
            Some(word) => Ok(word),
            None if self.magnitude_bits() > 64 => Err(self.does_not_fit("unsigned long")),
            None => Err(Error::range("bignum out of range of unsigned long")),
        }
    }

    #[cold]
    pub(crate) fn does_not_fit(&self, target: &str) -> Error {
        Error::range(match self.to_i64() {
            Some(value @ ..0) => {
                format!("integer {value} too small to convert to '{target}'")
            }
            Some(value) => format!("integer {value} too big to convert to '{target}'"),
            None => format!("bignum too big to convert into '{target}'"),
        })
    }

    /// Truncates towards zero.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn from_f64(value: f64) -> Result<Self> {
        let word = (value.abs() < i64::MAX as f64).then_some(value as i64);
        Self::word_or_try(word, || Self::from_large_f64(value))
    }

    fn from_large_f64(value: f64) -> Result<Self> {
        if !value.is_finite() {
            return Err(Error::not_finite(value));
        }
        let (mantissa, exponent) = split_f64(value);
        Ok(Self::new(mantissa) << exponent as u32)
    }

    /// The value, if it is small enough that every integer up to it is a float.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_exact_f64(&self) -> Option<f64> {
        self.to_i64().filter(|value| value.unsigned_abs() <= 1 << 53).map(|value| value as f64)
    }

    /// The nearest float, with ties to even.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_f64(&self) -> f64 {
        match self.to_i64() {
            Some(value) => value as f64,
            None => self.large_to_f64(),
        }
    }

    fn large_to_f64(&self) -> f64 {
        let dropped = self.magnitude_bits().saturating_sub(64);
        // Rounding to odd: keep 64 bits, and set the lowest if any dropped bit was set. That sticky bit
        // keeps the cast to 53 bits from seeing a false tie. The odd neighbour is the same whether the
        // shift floors or truncates, so negative numbers need no case of their own.
        let is_inexact = self.trailing_zeros() < dropped;
        let top = self.shifted_right(dropped).to_primitive::<i128>().expect("64 bits are left");
        // The cap is beyond any Float's exponent, and only protects the cast.
        libm::ldexp((top | i128::from(is_inexact)) as f64, dropped.min(2_000) as i32)
    }
}

/// A finite float as `mantissa * 2^exponent`, where the mantissa has all 53 bits unless it is 0.
#[inline]
pub(crate) fn split_f64(value: f64) -> (i64, i32) {
    let (fraction, exponent) = libm::frexp(value);
    ((fraction * (1_u64 << 53) as f64) as i64, exponent - 53)
}
