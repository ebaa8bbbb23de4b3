//! Text.

use alloc::string::String;
use core::fmt;

use super::{Decimal, Float, Precision};
use crate::bytes::Bytes;
use crate::integer::pad_number;

/// # Text
impl Float {
    /// The shortest text that reads back as this Float. The same as `to_string`, a little faster.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(0.1 + 0.2).to_s(), "0.30000000000000004");
    /// assert_eq!(Float::from(1e-5).to_s(), "1.0e-05");
    /// ```
    #[doc(alias("inspect"))]
    #[inline]
    pub fn to_s(self) -> String {
        self.with_text(|text| text.into())
    }

    #[inline]
    pub(crate) fn with_text<T>(self, consume: impl FnOnce(&str) -> T) -> T {
        match self.0.abs() {
            // Here zmij's layout is already Ruby's.
            0.0 | 1e-4..1e15 => consume(zmij::Buffer::new().format_finite(self.0)),
            f64::INFINITY if self.is_negative() => consume("-Infinity"),
            f64::INFINITY => consume("Infinity"),
            _ if self.is_nan() => consume("NaN"),
            _ => consume(self.extreme_text().as_str()),
        }
    }

    fn extreme_text(self) -> Bytes {
        let decimal = Decimal::shortest(self.0);
        let mut text = Bytes::new();
        if self.is_negative() {
            text.push(b'-');
        }
        // From 1e15 up, only a value with a fraction is written in full: `1e15` prints as 1.0e+15, and
        // `1e15 + 0.5` as 1000000000000000.5 (`flo_to_s`).
        if self.abs() > 1.0 && decimal.exponent < 0 {
            decimal.push_fixed(&mut text, 1);
        } else {
            decimal.push_mantissa(&mut text, 1);
            text.push(b'e');
            decimal.push_exponent(&mut text);
        }
        text
    }
}

/// Ruby's `to_s`, or with a precision its `%f`.
impl fmt::Display for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(places) = f.precision().filter(|_| self.is_finite()) else {
            return self.with_text(|text| pad_number(f, "", text));
        };
        let mut text = Bytes::new();
        Decimal::rounded(self.0, Precision::Places(places)).push_fixed(&mut text, places);
        f.pad_integral(self.0.is_sign_positive(), "", text.as_str())
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Float {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
