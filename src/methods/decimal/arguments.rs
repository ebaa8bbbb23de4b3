//! Reading receivers and arguments, each with the gem's error.

use alloc::borrow::Cow;
use alloc::format;

use crate::decimal::{BigDecimal, Context, Operand, RoundingMode};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Selector, View, no_decimals};
use crate::interrupt::{Interrupted, Meter};
use crate::limits::Bounded;
use crate::{Error, ExceptionClass, Result};

/// Two to the 64th, where C's `unsigned long` ends.
const BEYOND_UNSIGNED: i128 = 1 << 64;

type OnReceiver<'a, T> = &'a dyn Fn(&BigDecimal, &Meter<'_>) -> Result<T>;
pub(super) type OnOperand<'a, T> = &'a dyn Fn(&Context, &dyn Operand, &Meter<'_>) -> Result<T>;

impl Frame<'_> {
    pub(super) fn context(&mut self) -> Fallible<Context> {
        Ok(self.host.decimal_context().ok_or_else(no_decimals)?)
    }

    pub(super) fn decimal_receiver(&self) -> Fallible<Cow<'_, BigDecimal>> {
        self.host.as_decimal(RECEIVER).ok_or_else(|| self.wrong_type(RECEIVER, "BigDecimal"))
    }

    /// Runs typed code on the receiver, in the current context: while it is lent, or on a copy if the work
    /// proves long.
    pub(super) fn with_decimal<T>(
        &mut self,
        operation: impl Fn(&Context, &BigDecimal, &Meter<'_>) -> Result<T>,
    ) -> Fallible<T> {
        let context = self.context()?;
        let result = operation(&context, &*self.decimal_receiver()?, &Meter::Lent);
        match result {
            Err(error) if error.is_from_meter() => {
                self.with_copy(&|x, meter| operation(&context, x, meter))
            }
            result => Ok(result?),
        }
    }

    /// The same for a count of the receiver's digits.
    pub(super) fn counted<T>(
        &mut self,
        count: fn(&BigDecimal, &Meter<'_>) -> Result<T, Interrupted>,
    ) -> Fallible<T> {
        let result = count(&*self.decimal_receiver()?, &Meter::Lent);
        result.or_else(|Interrupted| self.with_copy(&|x, meter| Ok(count(x, meter)?)))
    }

    #[cold]
    fn with_copy<T>(&mut self, operation: OnReceiver<'_, T>) -> Fallible<T> {
        let copy = self.decimal_receiver()?.into_owned();
        self.metered(|meter| operation(&copy, meter))
    }

    /// [`with_decimal`](Self::with_decimal) with the first argument too,
    /// or `None` if that is neither a real nor a BigDecimal.
    pub(super) fn with_both<T>(
        &mut self,
        operation: impl Fn(&Context, &BigDecimal, &dyn Operand, &Meter<'_>) -> Result<T>,
    ) -> Fallible<Option<T>> {
        let context = self.context()?;
        let receiver = self.decimal_receiver()?;
        match self.with_operand(|operand| operation(&context, &receiver, operand, &Meter::Lent)) {
            Some(Err(error)) if error.is_from_meter() => {
                let copy = receiver.into_owned();
                self.with_copied_operand(&|context, operand, meter| {
                    operation(context, &copy, operand, meter)
                })
            }
            result => Ok(result.transpose()?),
        }
    }

    /// Runs long work on a copy of the first argument, so that the host can interrupt it.
    #[inline(never)]
    pub(super) fn with_copied_operand<T>(&mut self, work: OnOperand<'_, T>) -> Fallible<Option<T>> {
        let context = self.context()?;
        let (decimal, real) =
            (self.host.as_decimal(OPERAND).map(Cow::into_owned), self.real(OPERAND));
        let operand: &dyn Operand = match (&decimal, &real) {
            (Some(decimal), _) => decimal,
            (_, Some(real)) => real,
            _ => return Ok(None),
        };
        self.metered(|meter| work(&context, operand, meter)).map(Some)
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
        consume: impl Fn(&Context, &[u8], &Meter<'_>) -> Result<T>,
    ) -> Fallible<T> {
        let string = self.convert(value, Selector::ToStr)?;
        let context = self.context()?;
        self.read_bytes(string, |bytes, budget| match bytes.contains(&0) {
            true => Err(Error::argument("string contains null byte")),
            false => consume(&context, bytes, budget.meter()),
        })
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
