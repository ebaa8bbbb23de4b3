//! Ruby's Math module.
//!
//! Each function takes any real and gives a Float. Where C would answer NaN for an argument
//! outside the domain, Ruby raises `Math::DomainError`.
//!
//! # Examples
//!
//! ```
//! # use ruby_numeric::{math, Integer, Rational};
//! assert_eq!(math::sqrt(Rational::new(9, 4)?)?, 1.5);
//! assert_eq!(math::log10(Integer::from(10).pow(1_000)?)?, 1_000.0);
//! assert_eq!(math::sqrt(-1).unwrap_err().to_string(), "Numerical argument is out of domain - sqrt");
//! # Ok::<(), ruby_numeric::Error>(())
//! ```

use core::f64::consts::{self, LOG10_2};
use core::ops::RangeBounds;

use crate::{Error, Float, Real, Result, c_math};

/// The ratio of a circle's circumference to its diameter.
pub const PI: Float = Float::new(consts::PI);
/// The base of the natural logarithm.
pub const E: Float = Float::new(consts::E);

#[inline]
fn float(x: impl Into<Real>) -> f64 {
    x.into().as_ref().to_c_double()
}

/// NaN is in every domain.
#[inline]
fn within(x: f64, domain: impl RangeBounds<f64>, function: &str) -> Result<f64> {
    if x.is_nan() || domain.contains(&x) { Ok(x) } else { Err(Error::out_of_domain(function)) }
}

/// The argument of a logarithm as `float * 2^shift`, so that a bignum does not overflow.
#[cfg_attr(not(compact), inline(always))]
fn shifted(x: &Real, function: &str) -> Result<(f64, f64)> {
    let (float, shift) = x.as_ref().to_shifted_f64();
    Ok((within(float, 0.0.., function)?, shift as f64))
}

/// The sine of an angle in radians.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::sin(math::PI / 2), 1.0);
/// ```
#[inline]
pub fn sin(x: impl Into<Real>) -> Float {
    Float(c_math::sin(float(x)))
}

/// The cosine of an angle in radians.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::cos(math::PI), -1.0);
/// ```
#[inline]
pub fn cos(x: impl Into<Real>) -> Float {
    Float(c_math::cos(float(x)))
}

/// The tangent of an angle in radians.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::tan(0), 0.0);
/// ```
#[inline]
pub fn tan(x: impl Into<Real>) -> Float {
    Float(c_math::tan(float(x)))
}

/// The inverse of [`sin`].
///
/// # Errors
///
/// `Math::DomainError` outside -1 to 1.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::asin(1)?, math::PI / 2);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn asin(x: impl Into<Real>) -> Result<Float> {
    Ok(Float(c_math::asin(within(float(x), -1.0..=1.0, "asin")?)))
}

/// The inverse of [`cos`].
///
/// # Errors
///
/// `Math::DomainError` outside -1 to 1.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::acos(-1)?, math::PI);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn acos(x: impl Into<Real>) -> Result<Float> {
    Ok(Float(c_math::acos(within(float(x), -1.0..=1.0, "acos")?)))
}

/// The inverse of [`tan`].
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::atan(1), math::PI / 4);
/// ```
#[inline]
pub fn atan(x: impl Into<Real>) -> Float {
    Float(c_math::atan(float(x)))
}

/// The angle of the point (`x`, `y`), from -π to π.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::atan2(0, -1), math::PI);
/// ```
#[inline]
pub fn atan2(y: impl Into<Real>, x: impl Into<Real>) -> Float {
    Float(c_math::atan2(float(y), float(x)))
}

/// The hyperbolic sine.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::sinh(0), 0.0);
/// ```
#[inline]
pub fn sinh(x: impl Into<Real>) -> Float {
    Float(c_math::sinh(float(x)))
}

/// The hyperbolic cosine.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::cosh(0), 1.0);
/// ```
#[inline]
pub fn cosh(x: impl Into<Real>) -> Float {
    Float(c_math::cosh(float(x)))
}

/// The hyperbolic tangent.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{math, Float};
/// assert_eq!(math::tanh(Float::INFINITY), 1.0);
/// ```
#[inline]
pub fn tanh(x: impl Into<Real>) -> Float {
    Float(c_math::tanh(float(x)))
}

/// The inverse of [`sinh`].
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::asinh(0), 0.0);
/// ```
#[inline]
pub fn asinh(x: impl Into<Real>) -> Float {
    Float(c_math::asinh(float(x)))
}

/// The inverse of [`cosh`].
///
/// # Errors
///
/// `Math::DomainError` below 1.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::acosh(1)?, 0.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn acosh(x: impl Into<Real>) -> Result<Float> {
    Ok(Float(c_math::acosh(within(float(x), 1.0.., "acosh")?)))
}

/// The inverse of [`tanh`].
///
/// # Errors
///
/// `Math::DomainError` outside -1 to 1.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{math, Float};
/// assert_eq!(math::atanh(1)?, Float::INFINITY);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn atanh(x: impl Into<Real>) -> Result<Float> {
    Ok(Float(c_math::atanh(within(float(x), -1.0..=1.0, "atanh")?)))
}

/// [`E`] to the power `x`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::exp(0), 1.0);
/// ```
#[inline]
pub fn exp(x: impl Into<Real>) -> Float {
    Float(c_math::exp(float(x)))
}

/// `exp(x) - 1`, accurate near 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::expm1(1e-20), 1e-20);
/// ```
#[inline]
pub fn expm1(x: impl Into<Real>) -> Float {
    Float(c_math::expm1(float(x)))
}

/// The natural logarithm.
///
/// # Errors
///
/// `Math::DomainError` below 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::log(math::E)?, 1.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[cfg_attr(not(compact), inline(always))]
pub fn log(x: impl Into<Real>) -> Result<Float> {
    let x = x.into();
    shifted(&x, "log")?;
    Ok(Float(x.as_ref().log()))
}

/// The logarithm to any base: Ruby's `log` with two arguments.
///
/// # Errors
///
/// `Math::DomainError` if either is below 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::log_base(8, 2)?, 3.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("log"))]
#[cfg_attr(not(compact), inline(always))]
pub fn log_base(x: impl Into<Real>, base: impl Into<Real>) -> Result<Float> {
    let ((x, x_shift), (base, base_shift)) =
        (shifted(&x.into(), "log")?, shifted(&base.into(), "log")?);
    Ok(Float(match (x, base) {
        // CRuby answers for a zero before it divides, so `Math.log(0, 0.5)` is -Infinity, though the
        // quotient of the logarithms is +Infinity.
        (0.0, 0.0) => f64::NAN,
        (0.0, _) => f64::NEG_INFINITY,
        (_, 0.0) => -0.0,
        _ => {
            let divisor = c_math::log2(base) + base_shift;
            c_math::log2(x) / divisor + x_shift / divisor
        }
    }))
}

/// `log(1 + x)`, accurate near 0.
///
/// # Errors
///
/// `Math::DomainError` below -1.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::log1p(1e-20)?, 1e-20);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[cfg_attr(not(compact), inline(always))]
pub fn log1p(x: impl Into<Real>) -> Result<Float> {
    let (x, shift) = x.into().as_ref().to_shifted_f64();
    let logarithm = c_math::log1p(within(x, -1.0.., "log1p")?);
    Ok(Float(if shift == 0 { logarithm } else { logarithm + shift as f64 * consts::LN_2 }))
}

/// The logarithm to base 2.
///
/// # Errors
///
/// `Math::DomainError` below 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{math, Integer};
/// assert_eq!(math::log2(Integer::from(1) << 5_000)?, 5_000.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[cfg_attr(not(compact), inline(always))]
pub fn log2(x: impl Into<Real>) -> Result<Float> {
    let (x, shift) = shifted(&x.into(), "log2")?;
    Ok(Float(c_math::log2(x) + shift))
}

/// The logarithm to base 10.
///
/// # Errors
///
/// `Math::DomainError` below 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::log10(1_000)?, 3.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[cfg_attr(not(compact), inline(always))]
pub fn log10(x: impl Into<Real>) -> Result<Float> {
    let (x, shift) = shifted(&x.into(), "log10")?;
    Ok(Float(c_math::log10(x) + shift * LOG10_2))
}

/// The square root. As in CRuby, that of an Integer beyond a Float's range is infinite;
/// [`Integer::sqrt`](crate::Integer::sqrt) is exact at any size.
///
/// # Errors
///
/// `Math::DomainError` below 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::sqrt(2.25)?, 1.5);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn sqrt(x: impl Into<Real>) -> Result<Float> {
    // `Math.sqrt(-0.0)` is 0.0, where C gives -0.0 (`rb_math_sqrt`). Adding 0.0 drops the sign.
    Ok(Float(c_math::sqrt(within(float(x), 0.0.., "sqrt")?) + 0.0))
}

/// The cube root.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::cbrt(-27), -3.0);
/// ```
#[inline]
pub fn cbrt(x: impl Into<Real>) -> Float {
    let x = float(x);
    let root = c_math::cbrt(x);
    // glibc's is a little off, so CRuby's `math_cbrt` follows it with one step of Newton's method.
    Float(if c_math::IS_GLIBC && root.is_normal() {
        (2.0 * root + x / root / root) / 3.0
    } else {
        root
    })
}

/// The distance from the origin to (`x`, `y`).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::hypot(3, 4), 5.0);
/// ```
#[inline]
pub fn hypot(x: impl Into<Real>, y: impl Into<Real>) -> Float {
    Float(c_math::hypot(float(x), float(y)))
}

/// The fraction and the power of two that make up `x`. The fraction has the sign of `x`, and for a
/// finite `x` other than 0 a magnitude from 0.5 up to 1.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{math, Float};
/// assert_eq!(math::frexp(12), (Float::from(0.75), 4));
/// ```
#[inline]
pub fn frexp(x: impl Into<Real>) -> (Float, i32) {
    let (fraction, exponent) = libm::frexp(float(x));
    (Float(fraction), exponent)
}

/// `fraction * 2^exponent`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::ldexp(0.75, 4), 12.0);
/// ```
#[inline]
pub fn ldexp(fraction: impl Into<Real>, exponent: i32) -> Float {
    Float(libm::ldexp(float(fraction), exponent))
}

/// The error function.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::erf(0), 0.0);
/// ```
#[inline]
pub fn erf(x: impl Into<Real>) -> Float {
    Float(c_math::erf(float(x)))
}

/// `1 - erf(x)`, accurate for large `x`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::erfc(0), 1.0);
/// ```
#[inline]
pub fn erfc(x: impl Into<Real>) -> Float {
    Float(c_math::erfc(float(x)))
}

/// The gamma function, which for a positive whole number `n` is `(n - 1)!`.
///
/// # Errors
///
/// `Math::DomainError` for a negative whole number and for -Infinity.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::math;
/// assert_eq!(math::gamma(5)?, 24.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn gamma(x: impl Into<Real>) -> Result<Float> {
    let x = float(x);
    match x {
        _ if x != libm::floor(x) => Ok(Float(c_math::tgamma(x))),
        ..0.0 => Err(Error::out_of_domain("gamma")),
        // Up to here the factorial is exact in a float.
        1.0..=23.0 => Ok(Float((1..x as u32).map(f64::from).product())),
        _ => Ok(Float(c_math::tgamma(x))),
    }
}

/// The logarithm of the absolute value of [`gamma`], and its sign as 1 or -1.
///
/// # Errors
///
/// `Math::DomainError` for -Infinity.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{math, Float};
/// assert_eq!(math::lgamma(1)?, (Float::from(0.0), 1));
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn lgamma(x: impl Into<Real>) -> Result<(Float, i32)> {
    let (logarithm, sign) = c_math::lgamma_r(within(float(x), f64::MIN.., "lgamma")?);
    Ok((Float(logarithm), sign))
}
