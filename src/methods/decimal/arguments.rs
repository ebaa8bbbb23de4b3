//! Reading receivers and arguments, each with the gem's error.

use alloc::format;

use super::row::again;
use crate::decimal::{Context, RoundingMode};
use crate::frame::{Fallible, Frame, Handle};
use crate::host::{Selector, Tag, View, no_decimals};
use crate::{Error, ExceptionClass, Result};

/// Two to the 64th, where C's `unsigned long` ends.
const BEYOND_UNSIGNED: i128 = 1 << 64;

impl Frame<'_> {
    pub(super) fn context(&mut self) -> Fallible<Context> {
        Ok(self.host.decimal_context().ok_or_else(no_decimals)?)
    }

    /// Whether the rules take it beside a BigDecimal.
    pub(super) fn is_decimal_operand(&self, value: Handle) -> bool {
        self.tag(value).is_real() || self.tag(value) == Tag::Decimal
    }

    /// The digits of `add`, `sub`, `mult`, `div` and `quo`.
    pub(super) fn digits_from(&mut self, value: Handle) -> Fallible<u64> {
        let digits = self.c_long_from(value)?.try_into();
        Ok(digits.map_err(|_| Error::argument("negative precision"))?)
    }

    /// CRuby's `StringValueCStr`, but for the check for a NUL, which [`c_string`] makes.
    pub(super) fn c_string_from(&mut self, value: Handle) -> Fallible {
        let string = self.convert(value, Selector::ToStr)?;
        again::as_bytes(self, string)
    }

    /// A Symbol, or one of the `ROUND_` constants.
    pub(super) fn rounding_mode_from(&mut self, value: Handle) -> Fallible<RoundingMode> {
        let named = match self.view(value) {
            View::Symbol(name) => Some(RoundingMode::from_name(&*name)),
            _ => None,
        };
        let mode = match named {
            Some(mode) => mode,
            None => RoundingMode::from_code(self.c_unsigned_short_from(value)?),
        };
        mode.map_or_else(|| self.invalid_rounding_mode(value), Ok)
    }

    pub(super) fn invalid_rounding_mode<T>(&mut self, value: Handle) -> Fallible<T> {
        Err(self
            .quoting(ExceptionClass::ArgumentError, ["invalid rounding mode (", ")"], value)?
            .into())
    }

    /// CRuby's `rb_num2ushort`, which accepts a negative `short` and wraps it around. So
    /// `BigDecimal("1").round(1, -1)` is an invalid mode, and a mode of -65535 is a RangeError.
    fn c_unsigned_short_from(&mut self, value: Handle) -> Fallible<u16> {
        let floats = i64::MIN as f64..BEYOND_UNSIGNED as f64;
        let whole = match self.float(value) {
            Some(float) if !floats.contains(&float) => self.c_long_from(value)?.into(),
            _ => self.integer_from(value)?,
        };
        let long = whole.to_c_unsigned_long()?;
        match whole.to_i64() {
            Some(-0x8000..=0xffff) => Ok(long as u16),
            Some(..0) => Err(whole.does_not_fit("unsigned short").into()),
            _ => {
                let message = format!("integer {whole} too big to convert to 'unsigned short'");
                Err(Error::range(message).into())
            }
        }
    }
}

#[inline]
pub(super) fn c_string(text: &[u8]) -> Result<&[u8]> {
    if text.contains(&0) { Err(Error::argument("string contains null byte")) } else { Ok(text) }
}
