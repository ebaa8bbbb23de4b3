//! BigDecimal as text.

use alloc::string::String;
use core::fmt;

use super::class::{BigDecimal, Repr};
use super::context::Context;
use super::zeros::word_without_zeros;
use crate::bytes::Bytes;
use crate::integer::pad_number;
use crate::interrupt::{Interrupted, Meter};
use crate::{Result, Sign};

/// Where the point goes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// `0.1234e3`: Ruby's `"E"`.
    #[default]
    Scientific,
    /// `123.4`: Ruby's `"F"`.
    Plain,
}

/// What stands before a number that has no minus sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PlusSign {
    /// Nothing.
    #[default]
    Omitted,
    /// A space.
    Space,
    /// A `+`.
    Shown,
}

/// The argument of [`BigDecimal::to_s`]. Ruby's strings, such as `"+3F"`, convert to it.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::decimal::{Format, Notation, PlusSign};
/// assert_eq!(Format::from(Notation::Plain).with_groups_of(3).with_plus(PlusSign::Shown), "+3F".into());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Format {
    notation: Notation,
    plus: PlusSign,
    group: usize,
}

/// # Options
impl Format {
    /// Puts a space between groups of so many digits, counted from the point. 0 is no groups.
    #[must_use]
    pub const fn with_groups_of(mut self, digits: usize) -> Self {
        self.group = digits;
        self
    }

    /// Sets what stands before a number that has no minus sign.
    #[must_use]
    pub const fn with_plus(mut self, plus: PlusSign) -> Self {
        self.plus = plus;
        self
    }

    /// Appends digits, with a space before each index that is `whole_groups_from` modulo the size of a
    /// group.
    fn push_groups(self, text: &mut Bytes, digits: &str, whole_groups_from: usize) {
        if self.group == 0 {
            return text.push_str(digits);
        }
        for (index, digit) in digits.bytes().enumerate() {
            if index > 0 && index % self.group == whole_groups_from {
                text.push(b' ');
            }
            text.push(digit);
        }
    }
}

impl From<Notation> for Format {
    fn from(notation: Notation) -> Self {
        Self { notation, ..Self::default() }
    }
}

/// An optional `+` or space, the size of a group, and `F` or `E`. As in Ruby, nothing is an error.
impl From<&[u8]> for Format {
    fn from(text: &[u8]) -> Self {
        let (plus, rest) = match text {
            [b'+', rest @ ..] => (PlusSign::Shown, rest),
            [b' ', rest @ ..] => (PlusSign::Space, rest),
            _ => (PlusSign::Omitted, text),
        };
        let mut format = Self::default().with_plus(plus);
        for &byte in rest {
            match byte {
                b' ' | b'\t'..=b'\r' => {}
                b'0'..=b'9' => {
                    format.group =
                        (10 * format.group + usize::from(byte - b'0')).min(usize::MAX / 32)
                }
                b'F' | b'f' => return Self { notation: Notation::Plain, ..format },
                _ => break,
            }
        }
        format
    }
}

impl From<&str> for Format {
    #[inline]
    fn from(text: &str) -> Self {
        text.as_bytes().into()
    }
}

/// # Writing text
impl BigDecimal {
    /// Ruby's `to_s(format)`. `Display` is the same without a format.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the text would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// let amount = BigDecimal::new(12_345_678, -4);
    /// assert_eq!(amount.to_s("F")?, "1234.5678");
    /// assert_eq!(amount.to_s("+3F")?, "+1 234.567 8");
    /// assert_eq!(amount.to_s("E")?, "0.12345678e4");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_digits", "inspect"))]
    #[inline]
    pub fn to_s(&self, format: impl Into<Format>) -> Result<String> {
        Context::DEFAULT.to_s(self, format)
    }

    /// Lends the significant digits, with the exponent in the form `0.123e4`.
    #[inline]
    pub(crate) fn with_digits<T>(
        &self,
        meter: &Meter<'_>,
        consume: impl FnOnce(&str, i64) -> T,
    ) -> Result<T, Interrupted> {
        let Some((coefficient, exponent)) = self.finite() else {
            let name = if self.is_zero() { "0" } else { self.special_name() };
            return Ok(consume(name, 0));
        };
        coefficient.metered_decimal(meter, |text| {
            let digits = text.strip_prefix('-').unwrap_or(text);
            consume(digits.trim_end_matches('0'), exponent + digits.len() as i64)
        })
    }

    fn special_name(&self) -> &'static str {
        match self.0 {
            Repr::NaN => "NaN",
            Repr::Infinite(_) => "Infinity",
            _ => "0.0",
        }
    }

    pub(super) fn write(
        &self,
        text: &mut Bytes,
        format: Format,
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        let sign = match (self.sign(), format.plus) {
            (Some(Sign::Minus), _) => "-",
            (None, _) | (_, PlusSign::Omitted) => "",
            (_, PlusSign::Space) => " ",
            (_, PlusSign::Shown) => "+",
        };
        text.push_str(sign);
        if self.finite().is_none() {
            text.push_str(self.special_name());
            return Ok(());
        }
        self.with_digits(meter, |digits, order| match format.notation {
            Notation::Scientific => {
                text.push_str("0.");
                format.push_groups(text, digits, 0);
                text.push(b'e');
                text.push_str(itoa::Buffer::new().format(order));
            }
            Notation::Plain if format.group == 0 => push_plain(text, digits, order, 1),
            Notation::Plain => {
                let mut plain = Bytes::new();
                push_plain(&mut plain, digits, order, 1);
                let (whole, fraction) = plain.as_str().split_at(order.max(1) as usize);
                format.push_groups(text, whole, whole.len() % format.group);
                text.push(b'.');
                format.push_groups(text, &fraction[1..], 0);
            }
        })
    }
}

/// Appends `0.digits * 10^order` without an exponent, and with at least so many places.
fn push_plain(text: &mut Bytes, digits: &str, order: i64, least_places: usize) {
    let (whole_length, leading_zeros) =
        (order.max(0) as usize, order.min(0).unsigned_abs() as usize);
    let (whole, fraction) = digits.split_at(whole_length.min(digits.len()));
    text.push_str(whole);
    text.push_repeated(b'0', whole_length.max(1) - whole.len());
    let places = leading_zeros + fraction.len();
    if places.max(least_places) > 0 {
        text.push(b'.');
    }
    text.push_repeated(b'0', leading_zeros);
    text.push_str(fraction);
    text.push_repeated(b'0', least_places.saturating_sub(places));
}

/// # Writing text
impl Context {
    /// [`BigDecimal::to_s`] within this context's limits.
    ///
    /// # Errors
    ///
    /// As for that.
    #[inline]
    pub fn to_s(&self, value: &BigDecimal, format: impl Into<Format>) -> Result<String> {
        let mut text = Bytes::new();
        self.write(&mut text, value, format.into(), &Meter::Idle).map(|()| text.into_string())
    }

    pub(crate) fn write(
        &self,
        out: &mut Bytes,
        value: &BigDecimal,
        format: Format,
        meter: &Meter<'_>,
    ) -> Result<()> {
        self.check_text(value, format.notation, meter)?;
        value.write(out, format, meter)?;
        self.limits().check_text(out.len() as u64)
    }

    /// Refuses text whose digits alone pass the limits, before it is written.
    pub(crate) fn check_text(
        &self,
        value: &BigDecimal,
        notation: Notation,
        meter: &Meter<'_>,
    ) -> Result<()> {
        let Some((coefficient, exponent)) = value.finite() else { return Ok(()) };
        // A cheap upper bound on the digits, which usually saves counting them.
        let most = coefficient.magnitude_bits().saturating_add(exponent.unsigned_abs());
        match notation {
            _ if most <= self.limits().max_text_bytes() as u64 => Ok(()),
            Notation::Scientific => self.limits().check_text(value.significant_digits(meter)?),
            Notation::Plain => self.limits().check_text(value.metered_precision(meter)?),
        }
    }
}

/// Ruby's `to_s`. With a precision, as in `{:.2}`, it is plain and has so many places, with a tie
/// rounded away from zero. If that would pass the limits on text, it keeps its exponent.
impl fmt::Display for BigDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rounded = f
            .precision()
            .filter(|_| self.is_finite())
            .map(|places| (places, self.rounded_to(places as i32)));
        match rounded {
            Some((places, rounded))
                if Context::DEFAULT.check_text(&rounded, Notation::Plain, &Meter::Idle).is_ok() =>
            {
                let mut text = Bytes::new();
                text.push_str(if rounded.has_minus() { "-" } else { "" });
                Meter::to_the_end(|meter| {
                    rounded.with_digits(meter, |digits, order| {
                        push_plain(&mut text, digits.trim_end_matches('0'), order, places)
                    })
                });
                pad_number(f, "", text.as_str())
            }
            _ => match self.word() {
                Some((word, exponent)) => {
                    pad_number(f, "", word_text(word, exponent, &mut [0; WORD_TEXT_BYTES]))
                }
                None => {
                    let mut text = Bytes::new();
                    Meter::to_the_end(|meter| self.write(&mut text, Format::default(), meter));
                    pad_number(f, "", text.as_str())
                }
            },
        }
    }
}

/// A sign, `0.`, 19 digits, `e`, and an exponent of 20 characters.
const WORD_TEXT_BYTES: usize = 43;

/// Ruby's `to_s` for a coefficient that fits an `i64`, with no allocation.
fn word_text(word: i64, exponent: i64, buffer: &mut [u8; WORD_TEXT_BYTES]) -> &str {
    let (word, zeros) = word_without_zeros(word);
    let [mut digits, mut order] = [itoa::Buffer::new(); 2];
    let digits = digits.format(word.unsigned_abs());
    let order = order.format(exponent + i64::from(zeros) + digits.len() as i64);
    let mut length = 0;
    for part in [if word < 0 { "-0." } else { "0." }, digits, "e", order] {
        for byte in part.bytes() {
            buffer[length] = byte;
            length += 1;
        }
    }
    core::str::from_utf8(&buffer[..length]).expect("every part is ASCII")
}

/// Ruby's `inspect`.
impl fmt::Debug for BigDecimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
