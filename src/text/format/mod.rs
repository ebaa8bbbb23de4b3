//! `sprintf` for numbers.

mod directive;
mod float;
mod integer;
mod template;

use alloc::string::{String, ToString};
use alloc::vec::Vec;

pub use directive::{Conversion, Directive, Flag};
pub(crate) use template::{Arguments, Style, format_bytes};

use crate::{Error, Integer, Limits, Real, Result};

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
    let bytes = format_bytes(format.as_bytes(), &mut arguments, limits)?;
    Ok(String::from_utf8(bytes).expect("only whole characters were copied or added"))
}

impl Arguments for &[Real] {
    type Error = Error;

    fn count(&self) -> usize {
        self.len()
    }

    fn integer(&mut self, index: usize) -> Result<Integer> {
        self[index].truncate()
    }

    fn real(&mut self, index: usize) -> Result<Real> {
        Ok(self[index].clone())
    }

    fn c_int(&mut self, index: usize) -> Result<i32> {
        self[index].as_ref().to_c_int()
    }

    fn text(&mut self, index: usize, style: Style) -> Result<Vec<u8>> {
        Ok(match style {
            Style::ToS => self[index].to_string().into_bytes(),
            Style::Inspect => alloc::format!("{:?}", self[index]).into_bytes(),
            Style::Character => Style::character(self.c_int(index)?)?,
        })
    }
}
