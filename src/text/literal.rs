//! Numeric literals of Ruby source code.

use alloc::format;
use alloc::string::String;

use super::parse::{Cursor, radix_of_prefix};
use super::{Encoding, quote};
use crate::interrupt::Meter;
use crate::{Complex, Error, ExceptionClass, Integer, Number, Rational, Real, Result};

/// The value of one numeric literal, with its sign if it has one, for lexers and constant folders.
///
/// The grammar is stricter than that of `Integer()` or `Float()`: there is no white space, a point
/// needs a digit on both sides, and there are no hexadecimal floats.
///
/// # Errors
///
/// `SyntaxError` unless the whole text is one literal.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::text;
/// assert_eq!(text::literal("0b1010")?, 10);
/// assert_eq!(text::literal("1.5r")?.to_string(), "3/2");
/// assert_eq!(text::literal("-2e3i")?.to_string(), "0-2000.0i");
/// assert!(text::literal("1.").is_err());
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn literal(source: impl AsRef<[u8]>) -> Result<Number> {
    let source = source.as_ref();
    let mut cursor = Cursor::new(source);
    let is_negative = cursor.sign();
    let value = magnitude(&mut cursor).map(|value| if is_negative { -value } else { value });
    let is_imaginary = cursor.eat(b"i");
    match value.filter(|_| cursor.rest().is_empty()) {
        Some(value) if is_imaginary => Ok(Complex::new(0, value).into()),
        Some(value) => Ok(value.into()),
        None => {
            let message = format!("invalid numeric literal: {}", quote(source, Encoding::Utf8));
            Err(Error::new(ExceptionClass::SyntaxError, message))
        }
    }
}

fn magnitude(cursor: &mut Cursor<'_>) -> Option<Real> {
    let radix = match (radix_of_prefix(cursor.rest()), cursor.rest()) {
        (Some(radix), _) => {
            cursor.skip(2);
            radix
        }
        (None, [b'0', b'0'..=b'9' | b'_', ..]) => 8,
        (None, _) => return decimal(cursor),
    };
    let whole = Integer::from_digits(cursor.digits(radix)?, radix);
    Some(if cursor.eat(b"r") { whole.to_r().into() } else { whole.into() })
}

fn decimal(cursor: &mut Cursor<'_>) -> Option<Real> {
    let start = cursor.rest();
    cursor.digits(10)?;
    let fraction = if cursor.eat(b".") { cursor.digits(10)? } else { &[] };
    let has_exponent = cursor.eat(b"eE");
    if has_exponent {
        cursor.sign();
        cursor.digits(10)?;
    }
    let text = cursor.since(start);
    if !has_exponent && cursor.eat(b"r") {
        let places = fraction.iter().filter(|byte| byte.is_ascii_digit()).count();
        return Some(
            Meter::to_the_end(|meter| {
                Rational::over_power_of_ten(Integer::from_digits(text, 10), places as u64, meter)
            })
            .into(),
        );
    }
    if !has_exponent && fraction.is_empty() {
        return Some(Integer::from_digits(text, 10).into());
    }
    let plain: String = text.iter().map(|&byte| char::from(byte)).filter(|&c| c != '_').collect();
    plain.parse::<f64>().ok().map(Real::from)
}
