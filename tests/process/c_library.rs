//! The math functions are the C library's, though Rust links some of its own ahead of them.

use ruby_numeric::math;

unsafe extern "C" {
    /// glibc's other name for `cbrt`, since 2.27.
    safe fn cbrtf64(x: f64) -> f64;
}

#[test]
#[cfg_attr(not(feature = "std"), ignore = "there is no C library")]
fn a_cube_root_starts_from_glibcs() {
    for x in (1..1_000).map(f64::from) {
        // CRuby's `math_cbrt` follows it with one step of Newton's method.
        let root = cbrtf64(x);
        assert_eq!(math::cbrt(x), (2.0 * root + x / root / root) / 3.0, "{x}");
    }
}
