//! Ruby's `to_d`, as in the bigdecimal 4.0 gem, giving the bigdecimal crate's type.

use alloc::format;

use bigdecimal::BigDecimal;

use crate::float::{Decimal, Precision};
use crate::{Error, Float, Half, Integer, Limits, Rational, Result, Rounding};

/// The most digits that the gem takes from a Float.
const FLOAT_DIGITS: u32 = 16;

impl Integer {
    /// The same value as a decimal. Needs the feature `bigdecimal`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(42).to_d().to_string(), "42");
    /// ```
    pub fn to_d(&self) -> BigDecimal {
        BigDecimal::new(self.into(), 0)
    }
}

impl Float {
    /// The decimal with `precision` significant digits. With 0 it has the digits of `to_s`, but
    /// as in Ruby no more than 16 of them. Needs the feature `bigdecimal`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` for a precision over 16, and `FloatDomainError` for NaN and the
    /// infinities, which that crate's type cannot hold.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(0.1).to_d(0)?.to_string(), "0.1");
    /// assert_eq!(Float::from(2.675).to_d(3)?.to_string(), "2.68");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_d(self, precision: u32) -> Result<BigDecimal> {
        let decimal = match precision {
            _ if !self.is_finite() => return Err(Error::not_finite(self.0)),
            0 => Decimal::shortest(self.0),
            _ if precision <= FLOAT_DIGITS || self.is_zero() => {
                Decimal::rounded(self.0, Precision::Significant(precision as usize))
            }
            _ => return Err(Error::argument("precision too large.")),
        };
        let extra = (decimal.digit_count() as u32).saturating_sub(FLOAT_DIGITS);
        let units =
            (decimal.units / Integer::power_of_ten(extra.into())).negated_if(self.is_negative());
        Ok(BigDecimal::new(units.into(), -i64::from(decimal.exponent) - i64::from(extra))
            .normalized())
    }
}

impl Rational {
    /// The decimal with `precision` significant digits, ties going away from zero. With 0 it has
    /// 16 more than the longer part, and at least 32. Needs the feature `bigdecimal`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if the digits would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Rational;
    /// assert_eq!(Rational::new(2, 3)?.to_d(4)?.to_string(), "0.6667");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_d(&self, precision: u32) -> Result<BigDecimal> {
        let (numerator, denominator) = (self.numerator.abs().to_s(10)?, self.denominator.to_s(10)?);
        let significant = |digits: &str| digits.trim_end_matches('0').len() as i64;
        let precision = match precision {
            0 => {
                significant(&numerator).max(significant(&denominator)).max(FLOAT_DIGITS.into())
                    + i64::from(FLOAT_DIGITS)
            }
            _ => precision.into(),
        };
        let starts_lower = numerator.trim_end_matches('0') < denominator.trim_end_matches('0');
        let leading_exponent =
            numerator.len() as i64 - denominator.len() as i64 - i64::from(starts_lower);
        let places = i32::try_from(precision - 1 - leading_exponent)
            .map_err(|_| Error::exponent_too_large())?;
        let rounded = self.round_within(places, Rounding::Nearest(Half::Up), Limits::DEFAULT)?;
        // The denominator divides a power of ten with no more zeros than it has bits.
        let scale = rounded.denominator.magnitude_bits().min(places.max(0) as u64);
        let units =
            rounded.numerator * Integer::power_of_ten(scale).div_exact(&rounded.denominator);
        Ok(BigDecimal::new(units.into(), scale as i64).normalized())
    }
}

/// Ruby's `BigDecimal#to_r`. Fails with `ArgumentError` if the exponent would pass the limits.
impl TryFrom<&BigDecimal> for Rational {
    type Error = Error;

    fn try_from(value: &BigDecimal) -> Result<Self> {
        let (units, scale) = value.as_bigint_and_scale();
        Self::from_scientific(Integer::from(&*units), scale.saturating_neg(), Limits::DEFAULT)
    }
}

/// Ruby's `BigDecimal#to_i`, which truncates. Fails as for a Rational.
impl TryFrom<&BigDecimal> for Integer {
    type Error = Error;

    fn try_from(value: &BigDecimal) -> Result<Self> {
        Ok(Rational::try_from(value)?.truncate())
    }
}

/// Ruby's `BigDecimal#to_f`: the nearest Float.
impl From<&BigDecimal> for Float {
    fn from(value: &BigDecimal) -> Self {
        let (units, scale) = value.as_bigint_and_scale();
        Self(
            format!("{}e{}", Integer::from(&*units), scale.saturating_neg())
                .parse()
                .unwrap_or(f64::NAN),
        )
    }
}
