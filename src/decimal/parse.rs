//! `BigDecimal()` and `String#to_d`.

use core::str::FromStr;

use super::class::BigDecimal;
use super::context::Context;
use super::mode::Trap;
use super::scaled::{Scaled, check_digits};
use crate::interrupt::Meter;
use crate::text::{Cursor, Encoding, PlainDecimal};
use crate::{Error, ExceptionClass, Integer, Result};

/// Ruby's `BigDecimal(text)`.
impl FromStr for BigDecimal {
    type Err = Error;

    #[inline]
    fn from_str(text: &str) -> Result<Self> {
        Context::DEFAULT.parse(text)
    }
}

/// # Reading text
///
/// Use `str::parse`, which is Ruby's `BigDecimal(text)`, unless malformed text should give a number.
impl BigDecimal {
    /// Ruby's `String#to_d`: the number at the start, or 0.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the text has a NUL, and `RangeError` for more digits than the limits allow.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::interpret_loosely("45.67 degrees")?, 45.67);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_d"))]
    pub fn interpret_loosely(text: impl AsRef<[u8]>) -> Result<Self> {
        Context::DEFAULT.interpret_loosely(text)
    }
}

/// # Reading text
impl Context {
    /// Ruby's `BigDecimal(text)` in this context.
    ///
    /// # Errors
    ///
    /// `ArgumentError` for malformed text, and as for any method of a [`Context`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::Context;
    /// assert_eq!(Context::DEFAULT.parse(" 1_000.5e-1 ")?, 100.05);
    /// assert_eq!(Context::DEFAULT.parse("1,5").unwrap_err().to_string(), "invalid value for BigDecimal(): \"1,5\"");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn parse(&self, text: impl AsRef<[u8]>) -> Result<BigDecimal> {
        self.metered_parse(text, &Meter::Idle)
    }

    #[inline]
    pub(crate) fn metered_parse(
        &self,
        text: impl AsRef<[u8]>,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let text = text.as_ref();
        match plain_amount(text) {
            Some(amount) => Ok(amount),
            None => self.parse_if_valid(text, meter)?.ok_or_else(|| {
                let message = [b"invalid value for BigDecimal(): \"", text, b"\""].concat();
                Error::encoded(ExceptionClass::ArgumentError, message, Encoding::Binary.name())
            }),
        }
    }

    /// [`BigDecimal::interpret_loosely`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn interpret_loosely(&self, text: impl AsRef<[u8]>) -> Result<BigDecimal> {
        self.metered_interpret_loosely(text, &Meter::Idle)
    }

    #[inline]
    pub(crate) fn metered_interpret_loosely(
        &self,
        text: impl AsRef<[u8]>,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        if let Some(amount) = plain_amount(text.as_ref()) {
            return Ok(amount);
        }
        match Text::read(text.as_ref())? {
            Text::Special(special) => self.checked(special),
            Text::Numeral { numeral, .. } => self.value_of(numeral, meter),
        }
    }

    /// `None` for malformed text, which `exception: false` turns into nil.
    pub(crate) fn parse_if_valid(
        &self,
        text: &[u8],
        meter: &Meter<'_>,
    ) -> Result<Option<BigDecimal>> {
        match Text::read(text)? {
            Text::Special(special) => self.checked(special).map(Some),
            Text::Numeral { numeral, is_valid } => {
                is_valid.then(|| self.value_of(numeral, meter)).transpose()
            }
        }
    }

    fn value_of(&self, numeral: Numeral<'_>, meter: &Meter<'_>) -> Result<BigDecimal> {
        let is_significant = |byte: &u8| matches!(byte, b'1'..=b'9');
        let digits = numeral.digits;
        let (Some(first), Some(last)) =
            (digits.iter().position(is_significant), digits.iter().rposition(is_significant))
        else {
            return Ok(BigDecimal::ZERO.negated_if(numeral.is_negative));
        };
        // A digit is under four bits, so shorter text cannot pass the limits and need not be counted.
        if 4 * digits.len() as u64 > self.limits().max_bits() {
            check_digits(count(&digits[first..=last]), self.limits())?;
        }
        let coefficient = Integer::metered_from_digits(&digits[first..=last], 10, meter)?
            .checked(self.limits())?;
        let exponent = numeral.exponent + count(&digits[last + 1..]) - count(numeral.fraction);
        let value = BigDecimal::saturating(
            Scaled::new(coefficient.negated_if(numeral.is_negative), exponent),
            meter,
        )?;
        if value.is_infinite() {
            self.raise_if(Trap::Infinity, "exponent overflow")?;
        }
        Ok(value)
    }
}

#[inline]
fn plain_amount(text: &[u8]) -> Option<BigDecimal> {
    let plain = PlainDecimal::read(text)?;
    BigDecimal::ordinary(plain.signed_digits().into(), -(plain.places as i64))
}

enum Text<'a> {
    Special(BigDecimal),
    /// The longest numeral at the start of the text, and whether `BigDecimal()` accepts the whole text.
    Numeral {
        numeral: Numeral<'a>,
        is_valid: bool,
    },
}

#[derive(Clone, Copy)]
struct Numeral<'a> {
    is_negative: bool,
    /// With their point and underscores.
    digits: &'a [u8],
    /// The part of `digits` that is after the point.
    fraction: &'a [u8],
    exponent: i128,
}

impl<'a> Text<'a> {
    fn read(text: &'a [u8]) -> Result<Self> {
        if text.contains(&0) {
            return Err(Error::argument("string contains null byte"));
        }
        let mut cursor = Cursor::new(text);
        cursor.skip_spaces();
        for (name, value) in [
            ("NaN", BigDecimal::NAN),
            ("Infinity", BigDecimal::INFINITY),
            ("+Infinity", BigDecimal::INFINITY),
            ("-Infinity", BigDecimal::INFINITY.negated_if(true)),
        ] {
            if cursor
                .rest()
                .strip_prefix(name.as_bytes())
                .is_some_and(|rest| Cursor::new(rest).has_only_spaces())
            {
                return Ok(Self::Special(value));
            }
        }
        // The gem's `VpAlloc` skips a leading `#`: `BigDecimal("#1.5")` is 1.5.
        cursor.eat(b"#");
        // It also drops a sign before an underscore: `"-_1".to_d` is 0.0, but `"-x".to_d` is -0.0.
        let is_negative = cursor.sign() && !cursor.rest().starts_with(b"_");

        let start = cursor.rest();
        let has_whole = cursor.digits(10).is_some();
        let after_whole = cursor;
        let fraction = if cursor.eat(b".") { cursor.digits(10).unwrap_or(&[]) } else { &[] };
        let digits = cursor.since(start);
        let exponent = if cursor.eat(b"eEdD") { exponent(&mut cursor) } else { Some(0) };

        // An underscore may end a number that has no point or exponent: `BigDecimal("1_")` is 1, but
        // `BigDecimal("1.5_")` raises.
        let mut end = after_whole;
        let is_whole_text = cursor.has_only_spaces() || end.eat(b"_") && end.has_only_spaces();
        let is_valid = is_whole_text && exponent.is_some() && (has_whole || !fraction.is_empty());
        Ok(Self::Numeral {
            numeral: Numeral { is_negative, digits, fraction, exponent: exponent.unwrap_or(0) },
            is_valid,
        })
    }
}

fn exponent(cursor: &mut Cursor<'_>) -> Option<i128> {
    const BEYOND_ANY: i128 = 1 << 80;
    let is_negative = cursor.sign();
    let digits = cursor.digits(10)?.iter().filter(|byte| byte.is_ascii_digit());
    let size = digits.fold(0, |size, digit| (10 * size + i128::from(digit - b'0')).min(BEYOND_ANY));
    Some(if is_negative { -size } else { size })
}

/// The digits among points and underscores. Counting in bytes lets the compiler vectorise it.
fn count(digits: &[u8]) -> i128 {
    let in_block =
        |block: &[u8]| block.iter().map(|byte| u8::from(byte.is_ascii_digit())).sum::<u8>();
    digits.chunks(128).map(|block| i128::from(in_block(block))).sum()
}
