//! A format's arguments while they are lent: numbers for numeric directives, and Strings for `%s`.
//!
//! Anything else may run Ruby code. The rule then declines, and the fallback starts again.

use crate::bytes::Bytes;
use crate::host::Tag;
use crate::interrupt::Meter;
use crate::methods::row::answer::{Reply, Stop};
use crate::methods::row::operand::{Given, Items, Text};
use crate::text::{Arguments, Conversion, Encoding, Field, Style, format_bytes};
use crate::{Limits, Real, Result};

/// A format can use one operand many times, so the work on long ones must be counted. The fallback does that.
/// Below this, no Integer overflows a Float either.
const MOST_BITS: u64 = 1_000;

pub(super) fn sprintf(
    out: &mut Bytes,
    format: Text<'_>,
    values: &dyn Items,
    limits: Limits,
) -> Result<Reply, Stop> {
    format_bytes(
        format.bytes,
        &mut LentArguments { values, encoding: format.encoding },
        out,
        limits,
    )?;
    Ok(Reply::Written(format.encoding))
}

/// `String#%`, whose one operand is an Array of the values, or the only one.
pub(super) fn percent(
    out: &mut Bytes,
    format: Text<'_>,
    operand: &dyn Items,
    limits: Limits,
) -> Result<Reply, Stop> {
    let written = match operand.tag(0) {
        Some(Tag::Array) => operand.with(0, |array| match array {
            Given::Items(values) => Some(sprintf(out, format, values, limits)),
            _ => None,
        }),
        Some(tag) if tag.is_real() || matches!(tag, Tag::String(_)) => {
            Some(sprintf(out, format, operand, limits))
        }
        _ => None,
    };
    written.unwrap_or(Err(Stop::Declined))
}

struct LentArguments<'a> {
    values: &'a dyn Items,
    encoding: Encoding,
}

impl Arguments for LentArguments<'_> {
    type Value = usize;
    type Error = Stop;

    fn get(&self, index: usize) -> Option<usize> {
        (index < self.values.len()).then_some(index)
    }

    fn named(&mut self, _: &[u8]) -> Result<usize, Stop> {
        Err(Stop::Declined)
    }

    fn encoding_name(&self) -> &str {
        self.encoding.name()
    }

    fn metered(&mut self, write: impl FnOnce(&Meter<'_>) -> Result<()>) -> Result<(), Stop> {
        Ok(write(&Meter::Lent)?)
    }

    #[inline]
    fn number(&mut self, index: usize, conversion: Conversion) -> Result<Real, Stop> {
        match self.values.tag(index) {
            Some(Tag::Fixnum(word)) => Ok(word.into()),
            Some(Tag::Float(float)) => Ok(float.into()),
            // An integer directive would send a Rational `to_int`.
            Some(Tag::Rational) if conversion.radix().is_some() => Err(Stop::Declined),
            _ => self.values.real(index, MOST_BITS).ok_or(Stop::Declined),
        }
    }

    fn c_int(&mut self, index: usize) -> Result<i32, Stop> {
        let Some(Tag::Fixnum(word)) = self.values.tag(index) else { return Err(Stop::Declined) };
        word.try_into().map_err(|_| Stop::Declined)
    }

    fn fill(&mut self, field: Field<'_>, index: usize, style: Style) -> Result<(), Stop> {
        let mut field = (style == Style::ToS).then_some(field);
        let filled = self.values.with(index, |given| match given {
            // Longer text is work that the fallback counts, as it does for a longer number.
            Given::Text(Text { bytes, encoding })
                if 8 * bytes.len() as u64 <= MOST_BITS
                    && (encoding == self.encoding || bytes.is_ascii()) =>
            {
                Some(field.take()?.fill_encoded(bytes, encoding))
            }
            _ => None,
        });
        Ok(filled.ok_or(Stop::Declined)??)
    }

    /// Only the fallback can warn of that.
    fn note_unused(&mut self) -> Result<(), Stop> {
        Err(Stop::Declined)
    }
}
