//! The inexact functions of C's math library.
//!
//! Libraries differ in the last digit, and CRuby prints whatever the platform's gives. So with std
//! on Unix and with MSVC we call that one, and elsewhere the `libm` crate.
//!
//! MinGW would link x87 routines of its own, which miss by more than a last digit: `sin(PI)` is wrong
//! from the fifth, and `pow` can be hundreds of units off.

#[cfg(not(all(feature = "std", any(unix, target_env = "msvc"))))]
pub(crate) use libm::{
    acos, acosh, asin, asinh, atan, atan2, atanh, cbrt, cos, cosh, erf, erfc, exp, expm1, hypot,
    lgamma_r, log, log1p, log2, log10, pow, sin, sinh, sqrt, tan, tanh, tgamma,
};
#[cfg(all(feature = "std", any(unix, target_env = "msvc")))]
pub(crate) use platform::*;

/// Whether these functions are glibc's.
pub(crate) const IS_GLIBC: bool =
    cfg!(all(feature = "std", target_os = "linux", target_env = "gnu"));

#[cfg(all(feature = "std", any(unix, target_env = "msvc")))]
#[allow(unsafe_code)]
mod platform {
    // SAFETY: these are the C prototypes, and each function is defined for every argument.
    unsafe extern "C" {
        pub(crate) safe fn acos(x: f64) -> f64;
        pub(crate) safe fn acosh(x: f64) -> f64;
        pub(crate) safe fn asin(x: f64) -> f64;
        pub(crate) safe fn asinh(x: f64) -> f64;
        pub(crate) safe fn atan(x: f64) -> f64;
        pub(crate) safe fn atan2(y: f64, x: f64) -> f64;
        pub(crate) safe fn atanh(x: f64) -> f64;
        // Rust links a `cbrt` of its own ahead of glibc's. A static glibc has this other name for it.
        #[cfg_attr(all(target_os = "linux", target_env = "gnu"), link_name = "__cbrt")]
        #[cfg(any(
            not(all(target_os = "linux", target_env = "gnu")),
            target_feature = "crt-static"
        ))]
        pub(crate) safe fn cbrt(x: f64) -> f64;
        pub(crate) safe fn cos(x: f64) -> f64;
        pub(crate) safe fn cosh(x: f64) -> f64;
        pub(crate) safe fn erf(x: f64) -> f64;
        pub(crate) safe fn erfc(x: f64) -> f64;
        pub(crate) safe fn exp(x: f64) -> f64;
        pub(crate) safe fn expm1(x: f64) -> f64;
        #[cfg_attr(target_env = "msvc", link_name = "_hypot")]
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
    }

    /// Windows has no such function, and CRuby brings its own there too.
    #[cfg(windows)]
    pub(crate) use libm::lgamma_r;

    #[cfg(unix)]
    pub(crate) fn lgamma_r(x: f64) -> (f64, i32) {
        // SAFETY: as above.
        unsafe extern "C" {
            safe fn lgamma_r(x: f64, sign: &mut core::ffi::c_int) -> f64;
        }
        let mut sign = 0;
        (lgamma_r(x, &mut sign), sign)
    }

    /// A shared glibc has had another name for `cbrt` only since 2.27, so this asks the loader for it.
    #[cfg(all(target_os = "linux", target_env = "gnu", not(target_feature = "crt-static")))]
    pub(crate) fn cbrt(x: f64) -> f64 {
        use core::ffi::{c_char, c_int, c_void};
        use core::sync::atomic::{AtomicPtr, Ordering};
        use core::{mem, ptr};

        unsafe extern "C" {
            fn dlopen(file: *const c_char, mode: c_int) -> *mut c_void;
            fn dlsym(library: *mut c_void, name: *const c_char) -> *mut c_void;
        }
        const RTLD_LAZY: c_int = 1;
        // No lock, for which a forked child could wait for ever. Threads that race find the same address.
        static ADDRESS: AtomicPtr<c_void> = AtomicPtr::new(ptr::null_mut());

        let mut address = ADDRESS.load(Ordering::Acquire);
        if address.is_null() {
            // SAFETY: both names end in a NUL. If `dlopen` fails, its null asks `dlsym` to search the program.
            address = unsafe { dlsym(dlopen(c"libm.so.6".as_ptr(), RTLD_LAZY), c"cbrt".as_ptr()) };
            ADDRESS.store(address, Ordering::Release);
        }
        // SAFETY: it is null or C's `cbrt`, whose library is never closed.
        let found: Option<extern "C" fn(f64) -> f64> = unsafe { mem::transmute(address) };
        found.map_or_else(|| libm::cbrt(x), |cbrt| cbrt(x))
    }

    #[inline]
    pub(crate) fn sqrt(x: f64) -> f64 {
        x.sqrt()
    }
}
