//! The bodies of the numeric records, without their tags.

use alloc::vec::Vec;

use crate::bytes::Bytes;
use crate::float::Decimal;
use crate::text::{Cursor, strtod};
use crate::{Error, Float, Integer, Limits, Order, Result, Sign};

/// The value, if Marshal writes it as an `i` record. That holds 31 bits on every platform.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{marshal, Integer};
/// assert_eq!(marshal::as_fixnum(&Integer::from(1 << 29)), Some(1 << 29));
/// assert_eq!(marshal::as_fixnum(&Integer::from(1 << 30)), None);
/// ```
pub fn as_fixnum(value: &Integer) -> Option<i32> {
    value.to_primitive().filter(|value| (-1 << 30..1 << 30).contains(value))
}

/// Appends the short form of an integer: the body of an `i` record, and every length.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::marshal;
/// let mut bytes = Vec::new();
/// marshal::write_long(&mut bytes, 300);
/// assert_eq!(bytes, [2, 44, 1]);
/// ```
pub fn write_long(out: &mut Vec<u8>, value: i32) {
    // A first byte from -4 to 4 is a signed count of the bytes that follow. A small value is one byte,
    // moved 5 away from zero to clear those.
    if (-123..=122).contains(&value) {
        return out.push((value + 5 * value.signum()) as u8);
    }
    let sign_bits = if value < 0 { value.leading_ones() } else { value.leading_zeros() };
    let count = 4 - sign_bits as i32 / 8;
    out.push((count * value.signum()) as u8);
    out.extend_from_slice(&value.to_le_bytes()[..count as usize]);
}

/// Reads what [`write_long`] wrote, and moves `input` past it.
///
/// # Errors
///
/// `ArgumentError` if the input ends early.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::marshal;
/// assert_eq!(marshal::read_long(&mut &[2, 44, 1][..])?, 300);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn read_long(input: &mut &[u8]) -> Result<i64> {
    let first = read_byte(input)? as i8;
    if first.unsigned_abs() > 4 {
        return Ok(i64::from(first - 5 * first.signum()));
    }
    let low = take(input, first.unsigned_abs().into())?;
    let mut bytes = [if first < 0 { 0xff } else { 0 }; 8];
    bytes[..low.len()].copy_from_slice(low);
    Ok(i64::from_le_bytes(bytes))
}

/// Appends the body of an `l` record.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{marshal, Integer};
/// let mut bytes = Vec::new();
/// marshal::write_bignum(&mut bytes, &Integer::from(-1_i64 << 32));
/// assert_eq!(bytes, b"-\x08\0\0\0\0\x01\0");
/// ```
pub fn write_bignum(out: &mut Vec<u8>, value: &Integer) {
    let mut bytes = value.to_bytes(Order::LeastFirst);
    bytes.resize(bytes.len().next_multiple_of(2), 0);
    out.push(if value.is_negative() { b'-' } else { b'+' });
    write_long(out, (bytes.len() / 2) as i32);
    out.extend_from_slice(&bytes);
}

/// Reads the body of an `l` record, and moves `input` past it.
///
/// # Errors
///
/// `ArgumentError` if the input is malformed or ends early, and `RangeError` if the number would pass the limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{marshal, Limits};
/// assert_eq!(marshal::read_bignum(&mut &b"-\x08\0\0\0\0\x01\0"[..], Limits::DEFAULT)?, -1_i64 << 32);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn read_bignum(input: &mut &[u8], limits: Limits) -> Result<Integer> {
    let sign = match read_byte(input)? {
        b'+' => Sign::Plus,
        b'-' => Sign::Minus,
        _ => return Err(Error::argument("invalid Bignum sign")),
    };
    let bytes = match read_long(input)? {
        ..0 => return Err(Error::argument("negative length")),
        pairs => take(input, 2 * pairs)?,
    };
    limits.check_bits(bytes.iter().rposition(|&byte| byte != 0).unwrap_or(0) as u64 * 8)?;
    Integer::from_bytes(sign, bytes, Order::LeastFirst).checked(limits)
}

/// Appends the body of an `f` record.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{marshal, Float};
/// let mut bytes = Vec::new();
/// marshal::write_float(&mut bytes, Float::from(100.0));
/// assert_eq!(bytes, b"\x081e2");
/// ```
pub fn write_float(out: &mut Vec<u8>, value: Float) {
    let mut text = Bytes::new();
    text.push_str(if value.0.is_sign_negative() && !value.is_nan() { "-" } else { "" });
    if value.is_finite() {
        let decimal = Decimal::shortest(value.0);
        if decimal.exponent > 0 || decimal.leading_exponent() < -4 {
            decimal.push_mantissa(&mut text, 0);
            text.push(b'e');
            text.push_str(itoa::Buffer::new().format(decimal.leading_exponent()));
        } else {
            decimal.push_fixed(&mut text, 0);
        }
    } else {
        text.push_str(if value.is_nan() { "nan" } else { "inf" });
    }
    write_bytes(out, &text);
}

/// Reads the body of an `f` record, and moves `input` past it.
///
/// # Errors
///
/// `ArgumentError` if the input ends early.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::marshal;
/// assert_eq!(marshal::read_float(&mut &b"\x081e2"[..])?, 100.0);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn read_float(input: &mut &[u8]) -> Result<Float> {
    let bytes = read_bytes(input)?;
    let mut cursor = Cursor::new(bytes);
    let end = bytes.iter().position(|&byte| byte == 0).unwrap_or(bytes.len());
    let value = match &bytes[..end] {
        b"nan" => return Ok(Float::NAN),
        b"inf" => return Ok(Float::INFINITY),
        b"-inf" => return Ok(-Float::INFINITY),
        _ => strtod(&mut cursor).unwrap_or(0.0),
    };
    Ok(Float(match cursor.rest() {
        [0, low_bits @ ..] if !low_bits.is_empty() => with_low_bits(value, low_bits),
        _ => value,
    }))
}

/// Ruby 1.8 wrote too few digits, then a NUL and the mantissa's bits from the 38th on. CRuby's
/// `load_mantissa` still reads them.
fn with_low_bits(value: f64, low_bits: &[u8]) -> f64 {
    const HIGH_BITS: i32 = 37;
    let (fraction, exponent) = libm::frexp(value.abs());
    let low = low_bits.iter().rev().fold(0.0, |low, &byte| (low + f64::from(byte)) / 256.0);
    let mantissa = libm::trunc(libm::ldexp(fraction, HIGH_BITS)) + low;
    libm::ldexp(mantissa, exponent - HIGH_BITS) * if value < 0.0 { -1.0 } else { 1.0 }
}

pub(super) fn write_bytes(out: &mut Vec<u8>, bytes: &[u8]) {
    write_long(out, bytes.len() as i32);
    out.extend_from_slice(bytes);
}

pub(super) fn read_bytes<'a>(input: &mut &'a [u8]) -> Result<&'a [u8]> {
    match read_long(input)? {
        ..0 => Err(Error::argument("negative string size (or size too big)")),
        length => take(input, length),
    }
}

pub(super) fn read_byte(input: &mut &[u8]) -> Result<u8> {
    Ok(take(input, 1)?[0])
}

fn take<'a>(input: &mut &'a [u8], length: i64) -> Result<&'a [u8]> {
    let parts = usize::try_from(length).ok().and_then(|length| input.split_at_checked(length));
    let (taken, rest) = parts.ok_or_else(|| Error::argument("marshal data too short"))?;
    *input = rest;
    Ok(taken)
}
