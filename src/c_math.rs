//! The inexact functions of C's math library.
//!
//! Libraries differ in the last digit, and CRuby prints whatever the platform's gives. So where
//! std links a C library we call that one, and elsewhere the `libm` crate.

#[cfg(not(all(feature = "std", unix)))]
pub(crate) use libm::{
    acos, acosh, asin, asinh, atan, atan2, atanh, cbrt, cos, cosh, erf, erfc, exp, expm1, hypot,
    lgamma_r, log, log1p, log2, log10, pow, sin, sinh, sqrt, tan, tanh, tgamma,
};
#[cfg(all(feature = "std", unix))]
pub(crate) use platform::*;

#[cfg(all(feature = "std", unix))]
#[allow(unsafe_code)]
mod platform {
    use core::ffi::c_int;

    // SAFETY: these are the C prototypes, and each function is defined for every argument.
    unsafe extern "C" {
        pub(crate) safe fn acos(x: f64) -> f64;
        pub(crate) safe fn acosh(x: f64) -> f64;
        pub(crate) safe fn asin(x: f64) -> f64;
        pub(crate) safe fn asinh(x: f64) -> f64;
        pub(crate) safe fn atan(x: f64) -> f64;
        pub(crate) safe fn atan2(y: f64, x: f64) -> f64;
        pub(crate) safe fn atanh(x: f64) -> f64;
        // Rust links a `cbrt` of its own ahead of glibc's, so this takes glibc's other name for it.
        #[cfg_attr(all(target_os = "linux", target_env = "gnu"), link_name = "cbrtf64")]
        pub(crate) safe fn cbrt(x: f64) -> f64;
        pub(crate) safe fn cos(x: f64) -> f64;
        pub(crate) safe fn cosh(x: f64) -> f64;
        pub(crate) safe fn erf(x: f64) -> f64;
        pub(crate) safe fn erfc(x: f64) -> f64;
        pub(crate) safe fn exp(x: f64) -> f64;
        pub(crate) safe fn expm1(x: f64) -> f64;
        pub(crate) safe fn hypot(x: f64, y: f64) -> f64;
        pub(crate) safe fn log(x: f64) -> f64;
        pub(crate) safe fn log10(x: f64) -> f64;
        pub(crate) safe fn log1p(x: f64) -> f64;
        pub(crate) safe fn log2(x: f64) -> f64;
        pub(crate) safe fn pow(x: f64, y: f64) -> f64;
        pub(crate) safe fn sin(x: f64) -> f64;
        pub(crate) safe fn sinh(x: f64) -> f64;
        pub(crate) safe fn tan(x: f64) -> f64;
        pub(crate) safe fn tanh(x: f64) -> f64;
        pub(crate) safe fn tgamma(x: f64) -> f64;
        #[link_name = "lgamma_r"]
        safe fn lgamma_and_sign(x: f64, sign: &mut c_int) -> f64;
    }

    pub(crate) fn lgamma_r(x: f64) -> (f64, i32) {
        let mut sign = 0;
        (lgamma_and_sign(x, &mut sign), sign)
    }

    #[inline]
    pub(crate) fn sqrt(x: f64) -> f64 {
        x.sqrt()
    }
}
