//! The float at the start of some text, as CRuby's own `strtod` reads it.

use alloc::format;
use alloc::string::String;

use super::Cursor;
use super::nearest::nearest_float;

/// `ruby_strtod` ignores the rest of the fraction once it has more significant digits than this. So a
/// late digit does not break a tie: `Float("%.64f1" % (2r**-11 + 2r**-64))` is `2.0**-11`.
const MOST_DIGITS: usize = 60;
/// It also takes any larger exponent for this one: `Float("0." + "0" * 20000 + "1e20001")` is 0.01.
const LARGEST_EXPONENT: i64 = 19_999;

/// Takes a decimal or hexadecimal float, without underscores. If there is none it takes nothing.
#[inline]
pub(crate) fn strtod(cursor: &mut Cursor<'_>) -> Option<f64> {
    let mut ahead = *cursor;
    ahead.skip_spaces();
    let is_negative = ahead.sign();
    let value = match ahead.rest() {
        [b'0', b'x' | b'X', ..] => hexadecimal(&mut ahead)?,
        _ => decimal(&mut ahead)?,
    };
    *cursor = ahead;
    Some(if is_negative { -value } else { value })
}

#[inline]
fn decimal(cursor: &mut Cursor<'_>) -> Option<f64> {
    let start = cursor.rest();
    let (whole, fraction) = mantissa(cursor, 10);
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let mut ahead = *cursor;
    let exponent = ahead.eat(b"eE").then(|| exponent(&mut ahead)).flatten();
    if exponent.is_some() {
        *cursor = ahead;
    }
    let exponent = exponent.unwrap_or(0);
    if whole.len() + fraction.len() > MOST_DIGITS {
        let exponent = exponent.clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT);
        return convert(whole, significant_fraction(whole, fraction), exponent);
    }
    if cfg!(for_size) {
        return convert(whole, fraction, exponent);
    }
    core::str::from_utf8(cursor.since(start)).ok()?.parse().ok()
}

fn convert(whole: &[u8], fraction: &[u8], exponent: i64) -> Option<f64> {
    if cfg!(for_size) {
        return Some(nearest_float(whole, fraction, exponent));
    }
    let (whole, fraction) = (String::from_utf8_lossy(whole), String::from_utf8_lossy(fraction));
    format!("0{whole}.{fraction}e{exponent}").parse().ok()
}

/// The part of the fraction that CRuby reads. It counts a run of zeros only when another digit follows,
/// so the cut comes after the first digit past the limit that is not 0.
fn significant_fraction<'a>(whole: &[u8], fraction: &'a [u8]) -> &'a [u8] {
    let zeros_before = |digits: &[u8]| digits.iter().take_while(|&&digit| digit == b'0').count();
    let room = match whole.len() - zeros_before(whole) {
        0 => zeros_before(fraction) + MOST_DIGITS,
        used @ ..=MOST_DIGITS => MOST_DIGITS - used,
        _ => return &[],
    };
    let last = fraction.iter().skip(room).position(|&digit| digit != b'0');
    last.map_or(fraction, |offset| &fraction[..=room + offset])
}

/// `ruby_strtod` adds the digits up in a float, so a long mantissa is rounded more than once:
/// `Float("0x1.000000000000081")` is 1.0, though it is nearer to the next Float.
fn hexadecimal(cursor: &mut Cursor<'_>) -> Option<f64> {
    cursor.skip(2);
    let start = cursor.rest();
    let (whole, fraction) = mantissa(cursor, 16);
    if cursor.since(start).is_empty() {
        return None;
    }
    let exponent = if cursor.eat(b"pP") { exponent(cursor)? } else { 0 };
    let digits = whole.iter().chain(fraction).filter_map(|&byte| char::from(byte).to_digit(16));
    let zeros = digits.clone().take_while(|&digit| digit == 0).count();
    let (sum, _) = digits
        .skip(zeros)
        .fold((0.0, 1.0), |(sum, unit), digit| (sum + unit * f64::from(digit), unit / 16.0));
    let scale = exponent + 4 * (whole.len() as i64 - zeros as i64 - 1);
    Some(libm::ldexp(sum, scale.clamp(-9_999, 9_999) as i32))
}

#[inline]
fn mantissa<'a>(cursor: &mut Cursor<'a>, radix: u8) -> (&'a [u8], &'a [u8]) {
    let whole = cursor.run_of_digits(radix);
    (whole, if cursor.eat(b".") { cursor.run_of_digits(radix) } else { &[] })
}

fn exponent(cursor: &mut Cursor<'_>) -> Option<i64> {
    let sign = if cursor.sign() { -1 } else { 1 };
    let digits = cursor.run_of_digits(10);
    let append = |value: i64, digit: &u8| (value * 10 + i64::from(digit - b'0')).min(1 << 50);
    (!digits.is_empty()).then(|| sign * digits.iter().fold(0, append))
}
