//! Getting an Integer, a small Rational or a Complex of Floats out of a host.

use core::num::NonZeroI64;

use crate::hint::moved_by_words;
use crate::host::{Immediate, View, release};
use crate::{Host, Integer, LentInteger};

#[cfg_attr(not(compact), inline(always))]
pub(super) fn integer<'a, H: Host>(host: &'a H, value: &'a H::Value) -> Option<LentInteger<'a>> {
    #[inline(never)]
    fn bignum<'a, H: Host>(host: &'a H, value: &'a H::Value) -> Option<LentInteger<'a>> {
        host.view(value).into_integer()
    }

    match host.as_fixnum(value) {
        Some(word) => Some(LentInteger::owning(Integer::new(word))),
        None => moved_by_words(bignum(host, value)),
    }
}

/// The numerator and the denominator, if the value is a Rational of two words.
#[inline]
pub(super) fn fraction<H: Host>(host: &H, value: &H::Value) -> Option<(i64, NonZeroI64)> {
    // A view of a bignum may convert it, so `outline` rules one out first.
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
