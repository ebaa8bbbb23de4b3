//! Reading receivers and arguments, each with the gem's error.

use alloc::borrow::Cow;
use alloc::format;

use crate::decimal::{BigDecimal, Context, Operand, RoundingMode};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Selector, View, no_decimals};
use crate::{Error, ExceptionClass, Result};

/// Two to the 64th, where C's `unsigned long` ends.
const BEYOND_UNSIGNED: i128 = 1 << 64;

impl Frame<'_> {
    pub(super) fn context(&mut self) -> Fallible<Context> {
        Ok(self.host.decimal_context().ok_or_else(no_decimals)?)
    }

    pub(super) fn decimal_receiver(&self) -> Fallible<Cow<'_, BigDecimal>> {
        self.host.as_decimal(RECEIVER).ok_or_else(|| self.wrong_type(RECEIVER, "BigDecimal"))
    }

    /// Runs typed code on the receiver, in the current context.
    pub(super) fn with_decimal<T>(
        &mut self,
        operation: impl FnOnce(&Context, &BigDecimal) -> Result<T>,
    ) -> Fallible<T> {
        let context = self.context()?;
        Ok(operation(&context, &*self.decimal_receiver()?)?)
    }

    /// The same with the first argument too, or `None` if that is neither a real nor a BigDecimal.
    pub(super) fn with_both<T>(
        &mut self,
        operation: impl FnOnce(&Context, &BigDecimal, &dyn Operand) -> Result<T>,
    ) -> Fallible<Option<T>> {
        let context = self.context()?;
        let receiver = self.decimal_receiver()?;
        Ok(self.with_operand(|operand| operation(&context, &receiver, operand)).transpose()?)
    }

    pub(super) fn with_operand<T>(&self, consume: impl FnOnce(&dyn Operand) -> T) -> Option<T> {
        match self.host.as_decimal(OPERAND) {
            Some(decimal) => Some(consume(&*decimal)),
            None => self.real(OPERAND).map(|real| consume(&real)),
        }
    }

    /// The digits of `add`, `sub`, `mult`, `div` and `quo`.
    pub(super) fn digits_from(&mut self, value: Handle) -> Fallible<u64> {
        let digits = self.c_long_from(value)?.try_into();
        Ok(digits.map_err(|_| Error::argument("negative precision"))?)
    }

    /// CRuby's `StringValueCStr`, which gives a String with no NUL.
    pub(super) fn with_c_string<T>(
        &mut self,
        value: Handle,
        consume: impl FnOnce(&Context, &[u8]) -> Result<T>,
    ) -> Fallible<T> {
        let string = self.convert(value, Selector::ToStr)?;
        let context = self.context()?;
        match self.view(string) {
            View::String(bytes) if !bytes.contains(&0) => Ok(consume(&context, &bytes)?),
            _ => Err(Error::argument("string contains null byte").into()),
        }
    }

    /// A Symbol, or one of the `ROUND_` constants.
    pub(super) fn rounding_mode_from(&mut self, value: Handle) -> Fallible<RoundingMode> {
        let mode = match self.view(value) {
            View::Symbol(name) => RoundingMode::from_name(name),
            _ => RoundingMode::from_code(self.c_unsigned_short_from(value)?),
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
