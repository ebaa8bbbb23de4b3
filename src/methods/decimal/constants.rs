//! The constants of BigDecimal.

use alloc::vec::Vec;

use crate::decimal::{BigDecimal, RoundingMode, Trap};
use crate::host::{New, create_number};
use crate::text::Encoding;
use crate::{Host, Sign};

pub(super) const EXCEPTION_ALL: i32 = 0xff;
pub(super) const ROUND_MODE: i32 = 0x100;

/// A constant for a VM to define in the class BigDecimal.
#[derive(Clone, Debug)]
pub struct DecimalConstant {
    name: &'static str,
    value: Value,
}

#[derive(Clone, Debug)]
enum Value {
    Integer(i32),
    Decimal(BigDecimal),
    Text(&'static str),
}

/// # Name and value
impl DecimalConstant {
    /// Its name.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// Makes its value: an Integer, a BigDecimal or a String.
    ///
    /// # Errors
    ///
    /// Whatever the host raises when it makes one.
    pub fn create<H: Host>(&self, host: &mut H) -> Result<H::Value, H::Error> {
        match &self.value {
            Value::Integer(word) => create_number(host, *word),
            Value::Decimal(decimal) => host.create_decimal(decimal.clone()),
            Value::Text(text) => host.create(New::String(
                text.as_bytes().into(),
                crate::host::Charset::Known(Encoding::Binary),
            )),
        }
    }
}

/// All the constants of BigDecimal.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{methods, value::Runtime};
/// let constants = methods::decimal_constants();
/// let nan = constants.iter().find(|constant| constant.name() == "NAN").unwrap();
/// assert_eq!(nan.create(&mut Runtime::new())?.class_name(), "BigDecimal");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn decimal_constants() -> Vec<DecimalConstant> {
    let trap = |trap: Trap| Value::Integer(trap.bit().into());
    let mode = |mode: RoundingMode| Value::Integer(mode.code().into());
    let sign = |example: BigDecimal| Value::Integer(sign_code(&example));
    let constants = [
        ("VERSION", Value::Text("4.1.2")),
        ("BASE", Value::Integer(1_000_000_000)),
        ("INFINITY", Value::Decimal(BigDecimal::INFINITY)),
        ("NAN", Value::Decimal(BigDecimal::NAN)),
        ("EXCEPTION_ALL", Value::Integer(EXCEPTION_ALL)),
        ("EXCEPTION_INFINITY", trap(Trap::Infinity)),
        ("EXCEPTION_OVERFLOW", trap(Trap::Infinity)),
        ("EXCEPTION_NaN", trap(Trap::NaN)),
        ("EXCEPTION_UNDERFLOW", trap(Trap::Underflow)),
        ("EXCEPTION_ZERODIVIDE", trap(Trap::ZeroDivide)),
        ("ROUND_MODE", Value::Integer(ROUND_MODE)),
        ("ROUND_UP", mode(RoundingMode::Up)),
        ("ROUND_DOWN", mode(RoundingMode::Down)),
        ("ROUND_HALF_UP", mode(RoundingMode::HalfUp)),
        ("ROUND_HALF_DOWN", mode(RoundingMode::HalfDown)),
        ("ROUND_CEILING", mode(RoundingMode::Ceiling)),
        ("ROUND_FLOOR", mode(RoundingMode::Floor)),
        ("ROUND_HALF_EVEN", mode(RoundingMode::HalfEven)),
        ("SIGN_NaN", sign(BigDecimal::NAN)),
        ("SIGN_POSITIVE_ZERO", sign(BigDecimal::ZERO)),
        ("SIGN_NEGATIVE_ZERO", sign(-BigDecimal::ZERO)),
        ("SIGN_POSITIVE_FINITE", sign(BigDecimal::ONE)),
        ("SIGN_NEGATIVE_FINITE", sign(-BigDecimal::ONE)),
        ("SIGN_POSITIVE_INFINITE", sign(BigDecimal::INFINITY)),
        ("SIGN_NEGATIVE_INFINITE", sign(-BigDecimal::INFINITY)),
    ];
    constants.map(|(name, value)| DecimalConstant { name, value }).into()
}

/// The `SIGN_` constant for a number: ±1 for a zero, ±2 if finite, ±3 for an infinity, and 0 for NaN.
pub(super) fn sign_code(decimal: &BigDecimal) -> i32 {
    let kind = 2 - i32::from(decimal.is_zero()) + i32::from(decimal.is_infinite());
    match decimal.sign() {
        Some(Sign::Plus) => kind,
        Some(Sign::Minus) => -kind,
        None => 0,
    }
}
