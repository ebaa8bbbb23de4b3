//! `Float()` and `to_f`.

use core::str::FromStr;

use super::cursor::is_digit;
use super::{Cursor, Grammar, PlainDecimal, Refusal, strtod};
use crate::bytes::Bytes;
use crate::float::EXACT_POWERS_OF_TEN;
use crate::{Error, Float, Result};

/// Ruby's `Float(text)`, which also reads hexadecimal floats.
///
/// # Errors
///
/// `ArgumentError` for malformed text.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::text;
/// assert_eq!(text::float("1_000.5e-1")?, 100.05);
/// assert_eq!(text::float("0x1.8p1")?, 3.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn float(text: impl AsRef<[u8]>) -> Result<Float> {
    let text = text.as_ref();
    read_float(text, Grammar::Strict).map(Float).map_err(|refusal| refusal.about(text))
}

/// Ruby's `String#to_f`: the number at the start, or 0.0.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::text;
/// assert_eq!(text::to_f("1,5"), 1.0);
/// ```
pub fn to_f(text: impl AsRef<[u8]>) -> Float {
    Float(read_float(text.as_ref(), Grammar::Lenient).unwrap_or(0.0))
}

/// Ruby's `Float(text)`.
impl FromStr for Float {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        float(text)
    }
}

#[cfg_attr(not(compact), inline(always))]
pub(crate) fn read_float(text: &[u8], grammar: Grammar) -> Result<f64, Refusal> {
    match PlainDecimal::read(text) {
        // Clinger's fast path: the digits and the power of ten are exact as Floats, so the quotient rounds once.
        Some(PlainDecimal { is_negative, digits, places })
            if digits <= 1 << f64::MANTISSA_DIGITS =>
        {
            let size = digits as f64 / EXACT_POWERS_OF_TEN[places];
            Ok(if is_negative { -size } else { size })
        }
        _ => read_any_float(text, grammar),
    }
}

#[inline(never)]
fn read_any_float(text: &[u8], grammar: Grammar) -> Result<f64, Refusal> {
    let mut cursor = Cursor::new(text);
    cursor.skip_spaces();
    let start = cursor.rest();
    // `to_f` reads no hexadecimal, but `rb_cstr_to_dbl_raise` does not look for it after a sign:
    // `"0x1A".to_f` is 0.0, and `"-0x1A".to_f` is -26.0.
    if grammar == Grammar::Lenient && matches!(start, [b'0', b'x' | b'X', ..]) {
        return Ok(0.0);
    }
    let value = strtod(&mut cursor);
    match (value, cursor.rest(), grammar) {
        (Some(value), [], _) | (Some(value), [0, ..], Grammar::Lenient) => Ok(value),
        (_, _, Grammar::Strict) if text.contains(&0) => {
            Err(Refusal::Unusable(Error::argument("string for Float contains null byte")))
        }
        (None, _, Grammar::Lenient) => Ok(0.0),
        (None, _, Grammar::Strict) => Err(Refusal::Malformed("Float")),
        // `reread` would refuse such a mark too, as in a date or a fraction, but more slowly.
        (Some(_), [b',' | b'/' | b':' | b'-', ..], Grammar::Strict) => {
            Err(Refusal::Malformed("Float"))
        }
        (Some(_), rest, _) => reread(start, rest.len(), grammar),
    }
}

/// If anything follows the number, even a space, `rb_cstr_to_dbl_raise` copies it without underscores
/// and reads it again.
fn reread(text: &[u8], unread: usize, grammar: Grammar) -> Result<f64, Refusal> {
    let mut source = Cursor::new(text);
    let copy = StrippedCopy::of(&mut source, unread);
    let mut cursor = Cursor::new(&copy.bytes);
    let value = strtod(&mut cursor);
    match grammar {
        Grammar::Lenient => Ok(value.unwrap_or(0.0)),
        Grammar::Strict => value
            .filter(|_| source.has_only_spaces() && cursor.rest().is_empty())
            .ok_or(Refusal::Malformed("Float")),
    }
}

/// The copy that `reread` reads. CRuby's buffer is short, so a long number loses digits, even before
/// the point: `Float("1" * 70)` is about 1.1e+69, and `Float("1" * 70 + " ")` about 1.1e+59.
struct StrippedCopy {
    bytes: Bytes,
    capacity: usize,
    /// The byte last read, which may not have fitted.
    previous: u8,
}

impl StrippedCopy {
    /// CRuby's buffer has `4 * DBL_DIG` bytes for the mantissa, and ten more for an exponent and a NUL.
    const MANTISSA_CAPACITY: usize = 60;
    const FULL_CAPACITY: usize = 69;

    /// Copies as much as could be a number. A first reading left `unread` bytes.
    fn of(source: &mut Cursor<'_>, unread: usize) -> Self {
        let mut copy = Self { bytes: Bytes::new(), capacity: Self::MANTISSA_CAPACITY, previous: 0 };
        let mut radix = 10;
        if copy.sign_and_zeros(source) && source.eat(b"xX") {
            copy.push(b'x');
            radix = 16;
            // CRuby keeps none of the zeros after `0x`, so `Float("0x0 ")` raises `ArgumentError`.
            source.take_while(|byte| byte == b'0');
        }
        let known =
            source.rest().len().saturating_sub(unread).min(copy.capacity - copy.bytes.len());
        source.skip(known).iter().for_each(|&byte| copy.push(byte));

        let exponent_letter = if radix == 16 { b'p' } else { b'e' };
        let mut has_point = false;
        loop {
            match *source.rest() {
                [b'_', next, ..] if is_digit(copy.previous, radix) && is_digit(next, radix) => {
                    source.skip(1);
                }
                [byte, ..]
                    if byte.to_ascii_lowercase() == exponent_letter
                        && copy.capacity < Self::FULL_CAPACITY =>
                {
                    (copy.capacity, radix) = (Self::FULL_CAPACITY, 10);
                    copy.push(source.skip(1)[0]);
                    copy.sign_and_zeros(source);
                }
                [byte, ..] if is_digit(byte, radix) || (byte == b'.' && !has_point) => {
                    has_point |= byte == b'.';
                    copy.push(source.skip(1)[0]);
                }
                _ => return copy,
            }
        }
    }

    fn push(&mut self, byte: u8) {
        self.previous = byte;
        if self.bytes.len() < self.capacity {
            self.bytes.push(byte);
        }
    }

    /// Copies a run of zeros as one, and tells whether it was just one.
    fn sign_and_zeros(&mut self, source: &mut Cursor<'_>) -> bool {
        if let [sign @ (b'+' | b'-'), ..] = *source.rest() {
            source.skip(1);
            self.push(sign);
        }
        let count = source.take_while(|byte| byte == b'0').len();
        if count > 0 {
            self.push(b'0');
        }
        count == 1
    }
}
