//! `Rational()` and `to_r`.

use core::str::FromStr;

use super::cursor::is_space;
use super::integer::checked_value;
use super::{Cursor, Grammar, PlainDecimal, Refusal};
use crate::limits::Bounded;
use crate::{Error, Integer, Limits, Rational, Real, Result};

/// Ruby's `Rational(text)`: a decimal, or two with a slash between them.
///
/// # Errors
///
/// `ArgumentError` for malformed text or an exponent that would pass the limits, and
/// `ZeroDivisionError` for a denominator of 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Rational};
/// assert_eq!(text::rational("1.5/2")?, Rational::new(3, 4)?);
/// assert_eq!(text::rational("25e-2")?, Rational::new(1, 4)?);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn rational(text: impl AsRef<[u8]>) -> Result<Rational> {
    rational_within(text, Limits::DEFAULT)
}

/// [`rational`] under your own limits.
///
/// # Errors
///
/// As for `rational`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Limits};
/// assert!(text::rational_within("1e99", Limits::DEFAULT.with_max_bits(64)).is_err());
/// ```
pub fn rational_within(text: impl AsRef<[u8]>, limits: Limits) -> Result<Rational> {
    exact(text.as_ref(), Grammar::Strict, limits)
}

/// Ruby's `String#to_r`: the number at the start, or 0.
///
/// # Errors
///
/// `ArgumentError` for an exponent that would pass the limits, and `ZeroDivisionError` for a
/// denominator of 0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Rational};
/// assert_eq!(text::to_r("3/4 cup")?, Rational::new(3, 4)?);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn to_r(text: impl AsRef<[u8]>) -> Result<Rational> {
    to_r_within(text, Limits::DEFAULT)
}

/// [`to_r`] under your own limits.
///
/// # Errors
///
/// As for `to_r`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Limits};
/// assert!(text::to_r_within("1e99", Limits::DEFAULT.with_max_bits(64)).is_err());
/// ```
pub fn to_r_within(text: impl AsRef<[u8]>, limits: Limits) -> Result<Rational> {
    exact(text.as_ref(), Grammar::Lenient, limits)
}

#[inline]
fn exact(text: &[u8], grammar: Grammar, limits: Limits) -> Result<Rational> {
    match read_rational(text, grammar, limits).map_err(|refusal| refusal.about(text))? {
        Real::Rational(value) => Ok(value),
        underflow => underflow.to_r(),
    }
}

/// Ruby's `Rational(text)`.
impl FromStr for Rational {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        rational(text)
    }
}

/// A Rational, except that an exponent below -2^62 gives a Float: `"1e-9999999999999999999".to_r` is
/// 0.0 (`parse_rat`).
pub(crate) fn read_rational(
    text: &[u8],
    grammar: Grammar,
    budget: impl Bounded,
) -> Result<Real, Refusal> {
    if let Some(plain) = PlainDecimal::read(text) {
        return Ok(Rational::from_scientific(
            plain.signed_digits().into(),
            -(plain.places as i64),
            budget,
        )?
        .into());
    }
    let mut cursor = Cursor::new(text);
    cursor.skip_spaces();
    let is_negative = cursor.sign();
    let numerator = Scientific::read(&mut cursor, budget)?;
    let has_slash = numerator.is_some() && cursor.eat(b"/");
    let denominator = if has_slash { Scientific::read(&mut cursor, budget)? } else { None };
    if denominator.as_ref().is_some_and(|denominator| denominator.units.is_zero()) {
        return Err(Refusal::Unusable(Error::zero_division()));
    }
    let is_complete = numerator.is_some() && has_slash == denominator.is_some();
    if grammar == Grammar::Strict && !(is_complete && cursor.has_only_spaces()) {
        return Err(Refusal::Malformed("convert"));
    }
    let Some(Scientific { units, mut exponent }) = numerator else {
        return Ok(Rational::ZERO.into());
    };
    if let Some(denominator) = &denominator {
        exponent -= &denominator.exponent;
    }
    let value = match exponent.to_cruby_fixnum() {
        Some(exponent) => {
            Rational::from_scientific(units.negated_if(is_negative), exponent, budget)?
        }
        None if exponent.is_negative() => return Ok(if is_negative { -0.0 } else { 0.0 }.into()),
        None => return Err(Refusal::Unusable(Error::not_finite(f64::INFINITY))),
    };
    Ok(match denominator {
        Some(denominator) => {
            value.mul_in(&Rational::coprime(Integer::ONE, denominator.units), budget)?.into()
        }
        None => value.into(),
    })
}

/// `units * 10^exponent`.
struct Scientific {
    units: Integer,
    exponent: Integer,
}

impl Scientific {
    /// A point or an exponent's letter with no digits after it is taken, and ends the number:
    /// `Rational("1e/2")` is `(1/2)` (`read_num`). A letter that is the last byte is not: `Rational("1e")`
    /// raises, and `Rational("1e ")` is `(1/1)`.
    #[inline]
    fn read(cursor: &mut Cursor<'_>, budget: impl Bounded) -> Result<Option<Self>> {
        let start = cursor.rest();
        let has_whole = digits(cursor).is_some();
        let has_point = cursor.eat(b".");
        if !has_whole && !has_point {
            return Ok(None);
        }
        let fraction = if has_point { digits(cursor) } else { Some(&[][..]) };
        let units = checked_value(cursor.since(start), 10, budget)?;
        let places = fraction.into_iter().flatten().filter(|byte| byte.is_ascii_digit()).count();
        let mut exponent = -Integer::from(places);
        if fraction.is_some() && cursor.rest().len() > 1 && cursor.eat(b"eE") {
            let is_negative = cursor.sign();
            if let Some(power) = digits(cursor) {
                exponent += checked_value(power, 10, budget)?.negated_if(is_negative);
            }
        }
        Ok(Some(Self { units, exponent }))
    }
}

/// After nothing but zeros CRuby also swallows an underscore: `"0_.5".to_r` is `(1/2)`, and
/// `"1_.5".to_r` is `(1/1)` (`rb_int_parse_cstr`).
#[inline]
fn digits<'a>(cursor: &mut Cursor<'a>) -> Option<&'a [u8]> {
    let digits = cursor.digits(10)?;
    if matches!(*cursor.rest(), [b'_', next, ..] if next != 0 && !is_space(next))
        && digits.iter().all(|byte| matches!(byte, b'0' | b'_'))
    {
        cursor.skip(1);
    }
    Some(digits)
}
