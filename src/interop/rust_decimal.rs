//! Conversions to and from the rust_decimal crate's `Decimal`.

use rust_decimal::Decimal;

use crate::decimal::BigDecimal;
use crate::{Error, Integer, Result};

impl From<Decimal> for BigDecimal {
    fn from(value: Decimal) -> Self {
        Self::new(value.mantissa(), -i64::from(value.scale()))
    }
}

/// Fails rather than round: with `RangeError` beyond 96 bits or 28 places, and with
/// `FloatDomainError` for an infinity or NaN.
impl TryFrom<&BigDecimal> for Decimal {
    type Error = Error;

    fn try_from(value: &BigDecimal) -> Result<Self> {
        let (coefficient, exponent) = value.finite_parts()?;
        let exact = || {
            let zeros = u32::try_from(exponent.unsigned_abs())
                .ok()
                .filter(|&zeros| zeros <= Self::MAX_SCALE)?;
            let (mantissa, scale) = if exponent < 0 {
                (coefficient, zeros)
            } else {
                (coefficient * Integer::power_of_ten(zeros.into()), 0)
            };
            Self::try_from_i128_with_scale(mantissa.to_primitive()?, scale).ok()
        };
        exact().ok_or_else(|| {
            Error::range("BigDecimal has too many digits for 'Decimal'; round it first")
        })
    }
}

/// As for a reference.
impl TryFrom<BigDecimal> for Decimal {
    type Error = Error;

    fn try_from(value: BigDecimal) -> Result<Self> {
        Self::try_from(&value)
    }
}
