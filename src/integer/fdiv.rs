//! The quotient of two Integers as a float.
//!
//! CRuby's is not always the nearest float: it rounds or truncates the operands first.
//! `(2**53 + 1).fdiv(7)` is 1286742750677284.5, though the exact quotient ends in .714 and there is a
//! float at .75. So this file takes CRuby's steps, and must not be made more accurate.

use super::{Integer, split_f64};
use crate::hint::cold_path;
use crate::interrupt::Meter;
use crate::{Error, Result};

/// Ruby's division of two floats. For 0/0, CRuby's `double_div_double` gives `Float::NAN`, where x86 would set the
/// sign bit: `[0.0 / 0].pack("G")` starts with 0x7F.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn float_div(dividend: f64, divisor: f64) -> f64 {
    if divisor == 0.0 {
        cold_path();
        if dividend == 0.0 {
            return f64::NAN;
        }
    }
    dividend / divisor
}

impl Integer {
    #[inline]
    pub(crate) fn fdiv_integer(&self, divisor: &Self) -> Result<f64> {
        self.metered_fdiv(divisor, &Meter::Idle)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn metered_fdiv(&self, divisor: &Self, meter: &Meter<'_>) -> Result<f64> {
        match (self.to_exact_f64(), divisor.to_exact_f64()) {
            (Some(a), Some(b)) => Ok(float_div(a, b)),
            _ => self.lend_copies(divisor, |a, b| a.large_fdiv_integer(b, meter)),
        }
    }

    fn large_fdiv_integer(&self, divisor: &Self, meter: &Meter<'_>) -> Result<f64> {
        if divisor.is_zero() {
            return self.fdiv_f64(0.0);
        }
        // CRuby's `rb_int_fdiv_double` cancels first, which changes what is rounded: `(2**53 + 1).fdiv(3)`
        // is 3002399751580331.0, where `(2**53 + 1).to_f / 3` is 3002399751580330.5.
        let common = self.gcd_in(divisor, meter)?;
        Ok(self.cancel(&common, meter)?.fdiv_coprime(&*divisor.cancel(&common, meter)?))
    }

    /// The divisor is not zero, and shares no factor with `self`.
    pub(crate) fn fdiv_coprime(&self, divisor: &Self) -> f64 {
        let dividend = self.to_f64();
        // These are the cases in which `fix_fdiv_double` and `rb_big_fdiv_double` divide two floats. In
        // the rest, `big_fdiv_int` scales the divisor to 64 bits and divides as integers.
        let is_plain_division = match (self.to_cruby_fixnum(), divisor.to_cruby_fixnum()) {
            (Some(_), Some(divisor)) => divisor.abs() < 1 << 53,
            (None, Some(_)) => dividend.is_finite(),
            (_, None) => false,
        };
        if is_plain_division {
            return dividend / divisor.to_f64();
        }
        let scale = divisor.magnitude_bits() as i64 - 64;
        self.fdiv_scaled(&divisor.scaled_down(scale), scale)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn fdiv_f64(&self, divisor: f64) -> Result<f64> {
        let dividend = self.to_f64();
        if dividend.is_finite() || divisor.is_nan() {
            return Ok(float_div(dividend, divisor));
        }
        self.lend_copy(|n| n.huge_fdiv_f64(divisor))
    }

    /// For a dividend beyond a float's range, CRuby's `rb_big_fdiv_double` divides as integers, and so
    /// raises as they do. `(10**300).fdiv(0)` is Infinity, but `(10**400).fdiv(0)` raises ZeroDivisionError
    /// and `(10**400).fdiv(Float::INFINITY)` raises FloatDomainError.
    fn huge_fdiv_f64(&self, divisor: f64) -> Result<f64> {
        if divisor == 0.0 {
            return Err(Error::zero_division());
        }
        if divisor.is_infinite() {
            return Err(Error::not_finite(divisor));
        }
        let (mantissa, exponent) = split_f64(divisor);
        Ok(self.fdiv_scaled(&Self::new(mantissa), exponent.into()))
    }

    /// Divides the leading 128 to 160 bits of `self` by `divisor * 2^divisor_scale`. Those are the bits
    /// that CRuby's `big_fdiv` keeps: four of its 32-bit digits, and up to one more.
    fn fdiv_scaled(&self, divisor: &Self, divisor_scale: i64) -> f64 {
        let bits = self.magnitude_bits() as i64;
        let scale = bits - bits.clamp(128, 160);
        let (quotient, _) = self.scaled_down(scale).truncated_div_rem(divisor);
        // The clamp is beyond any Float's exponent, and only protects the cast.
        libm::ldexp(quotient.to_f64(), (scale - divisor_scale).clamp(-9_999, 9_999) as i32)
    }

    fn scaled_down(&self, bits: i64) -> Self {
        match u64::try_from(bits) {
            Ok(bits) => self.shifted_right(bits),
            Err(_) => self.shifted_left(bits.unsigned_abs()),
        }
    }
}
