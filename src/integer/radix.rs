//! Digits as text, in radixes 2 to 36.

use alloc::string::String;
use core::fmt;

use super::Integer;
use super::to_digits::{write_decimal_word, write_digits, write_word_in_bits};
use crate::bytes::Bytes;
use crate::interrupt::{Interrupted, Meter};
use crate::limits::Bounded;
use crate::{Error, Limits, Result};

/// # Digits as text
///
/// For decimal text use `to_string`, which checks no limits. [`to_s`](Self::to_s) takes any radix and
/// checks them.
impl Integer {
    /// The digits in `radix`, in lower case: Ruby's `to_s(radix)`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` unless `radix` is from 2 to 36, or if the text would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-255).to_s(16)?, "-ff");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn to_s(&self, radix: i32) -> Result<String> {
        self.to_s_within(radix, Limits::DEFAULT)
    }

    /// [`to_s`](Self::to_s) under your own limits.
    ///
    /// # Errors
    ///
    /// As for `to_s`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Limits};
    /// assert!(Integer::from(u128::MAX).to_s_within(2, Limits::DEFAULT.with_max_text_bytes(80)).is_err());
    /// ```
    #[inline]
    pub fn to_s_within(&self, radix: i32, limits: Limits) -> Result<String> {
        let text = self.in_radix(self.check_radix(radix, limits)?);
        limits.check_text(text.len() as u64).map(|()| text)
    }

    /// [`to_s`](Self::to_s), for a row.
    #[inline]
    pub(crate) fn write_in(&self, out: &mut Bytes, radix: i32, budget: impl Bounded) -> Result<()> {
        Ok(self.write_digits(out, self.check_radix(radix, budget.limits())?, budget.meter())?)
    }

    #[inline]
    fn check_radix(&self, radix: i32, limits: Limits) -> Result<u8> {
        if !(2..=36).contains(&radix) {
            return Err(Error::invalid_radix(radix));
        }
        self.check_text(radix as u8, limits).map(|()| radix as u8)
    }

    #[inline]
    pub(crate) fn write_digits(
        &self,
        out: &mut Bytes,
        radix: u8,
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        match self.to_i64() {
            Some(word) if radix == 10 && cfg!(for_size) => {
                out.push_str(itoa::Buffer::new().format(word))
            }
            Some(word) if radix == 10 => write_decimal_word(out, word),
            Some(word) if radix.is_power_of_two() && !cfg!(for_size) => {
                write_word_in_bits(out, word, radix.ilog2())
            }
            _ => write_digits(out, self.signed(&mut 0), radix, meter)?,
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn check_text(&self, radix: u8, limits: Limits) -> Result<()> {
        if self.magnitude_bits() <= limits.max_text_bytes() as u64 {
            return Ok(());
        }
        limits.check_text(self.least_digit_count(radix.into()))
    }

    #[inline]
    pub(crate) fn in_radix(&self, radix: u8) -> String {
        if let (Some(word), 10) = (self.to_i64(), radix) {
            return itoa::Buffer::new().format(word).into();
        }
        let mut text = Bytes::new();
        Meter::to_the_end(|meter| self.write_digits(&mut text, radix, meter));
        text.into_string()
    }

    /// Lends the decimal text, which for a word is on the stack.
    #[inline]
    pub(crate) fn with_decimal<T>(&self, consume: impl FnOnce(&str) -> T) -> T {
        Meter::to_the_end(|meter| self.metered_decimal(meter, consume))
    }

    #[inline]
    pub(crate) fn metered_decimal<T>(
        &self,
        meter: &Meter<'_>,
        consume: impl FnOnce(&str) -> T,
    ) -> Result<T, Interrupted> {
        Ok(match self.to_i64() {
            Some(word) => consume(itoa::Buffer::new().format(word)),
            None => match if cfg!(for_size) { None } else { self.to_primitive::<i128>() } {
                Some(wide) => consume(itoa::Buffer::new().format(wide)),
                None => {
                    let mut text = Bytes::new();
                    self.write_digits(&mut text, 10, meter)?;
                    consume(text.as_str())
                }
            },
        })
    }
}

/// Writes a number's text under the formatter's width, fill, `+` and `0`, as for a primitive.
#[inline]
pub(crate) fn pad_number(f: &mut fmt::Formatter<'_>, prefix: &str, text: &str) -> fmt::Result {
    match text.strip_prefix('-') {
        Some(digits) => f.pad_integral(false, prefix, digits),
        None => f.pad_integral(true, prefix, text),
    }
}

/// Ruby's `to_s`.
impl fmt::Display for Integer {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.with_decimal(|text| pad_number(f, "", text))
    }
}

/// Ruby's `inspect`.
impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A negative value has a minus sign, as in `to_s(2)`.
impl fmt::Binary for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "0b", &self.in_radix(2))
    }
}

impl fmt::Octal for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "0o", &self.in_radix(8))
    }
}

impl fmt::LowerHex for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "0x", &self.in_radix(16))
    }
}

impl fmt::UpperHex for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad_number(f, "0x", &self.in_radix(16).to_ascii_uppercase())
    }
}
