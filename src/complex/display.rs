//! Text.

use alloc::format;
use alloc::string::String;
use core::fmt;

use super::Complex;
use crate::bytes::Bytes;
use crate::integer::pad_number;
use crate::{Real, Sign};

/// Writes what follows the real part, given how to write the imaginary part's absolute value.
#[inline]
pub(crate) fn write_imaginary(out: &mut Bytes, sign: Sign, write_size: impl FnOnce(&mut Bytes)) {
    out.push(if sign == Sign::Minus { b'-' } else { b'+' });
    write_size(out);
    if !out.last().is_some_and(u8::is_ascii_digit) {
        out.push(b'*');
    }
    out.push(b'i');
}

impl Complex {
    #[inline]
    pub(crate) fn write(&self, out: &mut Bytes, write_part: impl Fn(&mut Bytes, &Real)) {
        let sign = if self.0.im.as_ref().has_minus_sign() { Sign::Minus } else { Sign::Plus };
        write_part(out, &self.0.re);
        write_imaginary(out, sign, |out| write_part(out, &self.0.im.abs()));
    }

    fn text(&self, show: impl Fn(&Real) -> String) -> String {
        let mut text = Bytes::new();
        self.write(&mut text, |out, part| out.push_str(&show(part)));
        text.into_string()
    }
}

/// Ruby's `to_s`. A precision applies to each part.
impl fmt::Display for Complex {
    #[doc(alias("to_s"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match f.precision() {
            Some(places) => self.text(|part| format!("{part:.places$}")),
            None => self.text(|part| format!("{part}")),
        };
        pad_number(f, "", &text)
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Complex {
    #[doc(alias("inspect"))]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "", &format!("({})", self.text(|part| format!("{part:?}"))))
    }
}
