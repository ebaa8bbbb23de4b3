//! `Integer()`, `to_i`, `hex` and `oct`.

use core::str::FromStr;

use super::plain::plain_integer;
use super::{Cursor, Grammar, Refusal};
use crate::hint::moved_by_words;
use crate::limits::Bounded;
use crate::{Error, Integer, Limits, Result};

/// Ruby's `Integer(text, radix)`.
///
/// With a radix of 0 a prefix decides: `0x`, `0b`, `0o`, `0d`, or a bare `0` for octal. A negative
/// radix does the same, and its absolute value is the default.
///
/// # Errors
///
/// `ArgumentError` for malformed text or a radix outside 2 to 36, and `RangeError` if the
/// number would pass the limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::text;
/// assert_eq!(text::integer(" -0x1_f ", 0)?, -31);
/// assert_eq!(text::integer("z", 36)?, 35);
/// assert_eq!(text::integer("12px", 0).unwrap_err().to_string(), "invalid value for Integer(): \"12px\"");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn integer(text: impl AsRef<[u8]>, radix: i32) -> Result<Integer> {
    integer_within(text, radix, Limits::DEFAULT)
}

/// [`integer`] under your own limits.
///
/// # Errors
///
/// As for `integer`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Limits};
/// assert!(text::integer_within("9".repeat(99), 10, Limits::DEFAULT.with_max_bits(64)).is_err());
/// ```
pub fn integer_within(text: impl AsRef<[u8]>, radix: i32, limits: Limits) -> Result<Integer> {
    let text = text.as_ref();
    read_integer(text, radix, Grammar::Strict, limits).map_err(|refusal| refusal.about(text))
}

/// Ruby's `String#to_i`: the number at the start, or 0. With a radix of 0 a prefix decides.
///
/// # Errors
///
/// `ArgumentError` for a radix outside 2 to 36, and `RangeError` if the number would pass the
/// limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::text;
/// assert_eq!(text::to_i("12px", 10)?, 12);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn to_i(text: impl AsRef<[u8]>, radix: i32) -> Result<Integer> {
    to_i_within(text, radix, Limits::DEFAULT)
}

/// [`to_i`] under your own limits.
///
/// # Errors
///
/// As for `to_i`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{text, Limits};
/// assert!(text::to_i_within("9".repeat(99), 10, Limits::DEFAULT.with_max_bits(64)).is_err());
/// ```
pub fn to_i_within(text: impl AsRef<[u8]>, radix: i32, limits: Limits) -> Result<Integer> {
    let text = text.as_ref();
    read_to_i(text, radix, limits).map_err(|refusal| refusal.about(text))
}

#[cfg_attr(not(compact), inline(always))]
pub(crate) fn read_to_i(text: &[u8], radix: i32, budget: impl Bounded) -> Result<Integer, Refusal> {
    if radix < 0 {
        return Err(Error::invalid_radix(radix).into());
    }
    read_integer(text, radix, Grammar::Lenient, budget)
}

/// Ruby's `String#hex`.
///
/// # Errors
///
/// `RangeError` if the number would pass the limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::text;
/// assert_eq!(text::hex("0xffg")?, 255);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn hex(text: impl AsRef<[u8]>) -> Result<Integer> {
    to_i(text, 16)
}

/// Ruby's `String#oct`: octal, unless a prefix says otherwise.
///
/// # Errors
///
/// `RangeError` if the number would pass the limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::text;
/// assert_eq!(text::oct("17")?, 15);
/// assert_eq!(text::oct("0x17")?, 23);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn oct(text: impl AsRef<[u8]>) -> Result<Integer> {
    let text = text.as_ref();
    read_integer(text, -8, Grammar::Lenient, Limits::DEFAULT).map_err(|refusal| refusal.about(text))
}

/// Ruby's `Integer(text)`.
impl FromStr for Integer {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        integer(text, 0)
    }
}

#[cfg_attr(not(compact), inline(always))]
pub(crate) fn read_integer(
    text: &[u8],
    radix: i32,
    grammar: Grammar,
    budget: impl Bounded,
) -> Result<Integer, Refusal> {
    let word = match radix {
        // Decimal has a loop of its own, in which the radix is a constant.
        0 | 10 => plain_integer(text, 10),
        -36..=-2 | 2..=36 => plain_integer(text, radix.unsigned_abs()),
        _ => None,
    };
    match word {
        Some(word) => Ok(word.into()),
        None => Ok(moved_by_words(read_any_integer(text, radix, grammar, budget)?)),
    }
}

#[inline(never)]
fn read_any_integer(
    text: &[u8],
    radix: i32,
    grammar: Grammar,
    budget: impl Bounded,
) -> Result<Integer, Refusal> {
    let mut cursor = Cursor::new(text);
    cursor.skip_spaces();
    let is_negative = cursor.sign();
    // `rb_int_parse_cstr` gives up on a lone sign or blank before it checks the radix: `"-".to_i(99)`
    // is 0, where `"1".to_i(99)` raises.
    let is_blank = cursor.rest().is_empty() && !text.is_empty();
    let radix = if is_blank { 10 } else { take_radix(&mut cursor, radix)? };
    match (cursor.digits(radix), grammar) {
        (Some(digits), _)
            if grammar == Grammar::Lenient || is_whole_text(digits, radix, cursor) =>
        {
            Ok(checked_value(digits, radix, budget)?.negated_if(is_negative))
        }
        (_, Grammar::Lenient) => Ok(Integer::ZERO),
        (_, Grammar::Strict) => Err(Refusal::Malformed("Integer")),
    }
}

/// Whether only spaces follow the digits. For underscores or more than a word, `rb_int_parse_cstr`
/// takes a slow path on which a NUL ends the text: `Integer("1_0\0x")` is 10, and `Integer("10\0x")`
/// raises.
#[inline]
fn is_whole_text(digits: &[u8], radix: u8, mut after: Cursor<'_>) -> bool {
    after.skip_spaces();
    after.rest().first().is_none_or(|&next| {
        let zeros = digits.iter().take_while(|byte| matches!(byte, b'0' | b'_')).count();
        let digits = &digits[zeros..];
        next == 0
            && (digits.len() > 64
                || digits.contains(&b'_')
                || Integer::from_digits(digits, radix) > u64::MAX)
    })
}

pub(crate) fn radix_of_prefix(text: &[u8]) -> Option<u8> {
    match text {
        [b'0', b'b' | b'B', ..] => Some(2),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'd' | b'D', ..] => Some(10),
        [b'0', b'x' | b'X', ..] => Some(16),
        _ => None,
    }
}

fn take_radix(cursor: &mut Cursor<'_>, asked: i32) -> Result<u8> {
    let radix = match (radix_of_prefix(cursor.rest()), asked) {
        (Some(prefixed), _) if asked <= 0 || asked == i32::from(prefixed) => {
            cursor.skip(2);
            prefixed.into()
        }
        (_, ..=0) if matches!(cursor.rest(), [b'0', _, ..]) => 8,
        (_, -1..=0) => 10,
        _ => asked.wrapping_abs(),
    };
    if (2..=36).contains(&radix) { Ok(radix as u8) } else { Err(Error::invalid_radix(radix)) }
}

/// The value of valid digits, refused before the work if it is plainly too big.
#[inline]
pub(super) fn checked_value(digits: &[u8], radix: u8, budget: impl Bounded) -> Result<Integer> {
    let limits = budget.limits();
    // A digit has under 6 bits in any radix, so shorter text needs no closer look.
    if digits.len() as u64 * 6 > limits.max_bits() {
        let plain = digits.iter().filter(|byte| byte.is_ascii_alphanumeric());
        let significant = plain.skip_while(|&&digit| digit == b'0').count().saturating_sub(1);
        limits.check_bits((significant as f64 * libm::log2(radix.into())) as u64)?;
    }
    Integer::metered_from_digits(digits, radix, budget.meter())?.checked(limits)
}
