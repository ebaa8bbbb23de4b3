//! Copying a small Rational or a Complex of Floats out of a host.

use core::num::NonZeroI64;

use crate::Host;
use crate::host::{Immediate, View, release};

/// The numerator and the denominator, if the value is a Rational of two words.
#[inline]
pub(super) fn fraction<H: Host>(host: &H, value: &H::Value) -> Option<(i64, NonZeroI64)> {
    let view = host.outline(value).is_none().then(|| host.view(value))?;
    let words = match &view {
        View::Rational(rational) => rational.to_words(),
        _ => None,
    };
    release(view);
    words
}

/// The parts, if the value is a Complex of two Floats.
#[inline(never)]
pub(super) fn complex<H: Host>(host: &H, value: &H::Value) -> Option<(f64, f64)> {
    match host.outline(value).is_none().then(|| host.view(value))? {
        View::Complex(re, im) => {
            Immediate::read_float(host, &re).zip(Immediate::read_float(host, &im))
        }
        other => {
            release(other);
            None
        }
    }
}
