//! `sprintf` for numbers.

mod directive;
mod float;
mod integer;
mod template;

use alloc::string::{String, ToString};

pub use directive::{Conversion, Directive, Flag};
pub(crate) use template::{Arguments, Field, Style, format_bytes};

use super::Encoding;
use crate::bytes::Bytes;
use crate::{Error, Limits, Real, Result};

/// Ruby's `sprintf`, with numbers as its arguments.
///
/// It has `%d %i %u %x %X %o %b %B %f %e %E %g %G %a %A`, and `%s %p %c %%` for the text around
/// them, with every flag, width, precision, `*` and `1$`.
///
/// # Errors
///
/// `ArgumentError` for a malformed format, too few arguments or text that would pass the limits,
/// and `FloatDomainError` for NaN or an infinity under an integer directive.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Rational, Real};
/// assert_eq!(text::sprintf("%-6d|%+x|%#b", &[Real::from(42), Real::from(-255), Real::from(-5)])?, "42    |-ff|0b..1011");
/// assert_eq!(text::sprintf("%.20f", &[Real::from(Rational::new(1, 3)?)])?, "0.33333333333333333333");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("format", "%"))]
#[inline]
pub fn sprintf(format: &str, arguments: &[Real]) -> Result<String> {
    sprintf_within(format, arguments, Limits::DEFAULT)
}

/// [`sprintf`] under your own limits.
///
/// # Errors
///
/// As for `sprintf`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Limits, Real};
/// assert!(text::sprintf_within("%99d", &[Real::from(1)], Limits::DEFAULT.with_max_text_bytes(80)).is_err());
/// ```
pub fn sprintf_within(format: &str, mut arguments: &[Real], limits: Limits) -> Result<String> {
    let mut text = Bytes::new();
    format_bytes(format.as_bytes(), &mut arguments, &mut text, limits).map(|()| text.into_string())
}

impl<'a> Arguments for &'a [Real] {
    type Value = &'a Real;
    type Error = Error;

    fn get(&self, index: usize) -> Option<&'a Real> {
        <[Real]>::get(self, index)
    }

    fn named(&mut self, _: &[u8]) -> Result<&'a Real> {
        Err(Error::argument("one hash required"))
    }

    fn number(&mut self, value: &Real, conversion: Conversion) -> Result<Real> {
        if conversion.radix().is_some() {
            value.truncate().map(Real::from)
        } else {
            Ok(value.clone())
        }
    }

    fn c_int(&mut self, value: &Real) -> Result<i32> {
        value.as_ref().to_c_int()
    }

    fn fill(&mut self, field: Field<'_>, value: &Real, style: Style) -> Result<()> {
        let text = match style {
            Style::ToS => value.to_string(),
            Style::Inspect => alloc::format!("{value:?}"),
            Style::Character => {
                let character = char::from_u32(value.as_ref().to_c_int()? as u32);
                character.ok_or_else(|| Error::argument("invalid character"))?.into()
            }
        };
        field.fill_encoded(text.as_bytes(), Encoding::Utf8)
    }

    fn note_unused(&mut self) -> Result<()> {
        Ok(())
    }
}
