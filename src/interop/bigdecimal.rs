//! Conversions to and from the bigdecimal crate's type.

use bigdecimal::BigDecimal;

use crate::decimal::BigDecimal as Ours;
use crate::{Error, Float, Integer, Rational, Result};

/// Expands to the warning that each `to_d` carries.
macro_rules! other_rules {
    () => {
        "
**The result is the bigdecimal crate's type, which does not compute as Ruby does**: it rounds a tie
to even, its `%` has the dividend's sign, and its `/` gives 100 digits. For Ruby's answers use
[`decimal::BigDecimal`](crate::decimal::BigDecimal), and convert with `try_from` only to store
a value, as the example does.
"
    };
}

/// # To the bigdecimal crate's type
impl Integer {
    /// The same value as a decimal. Needs the feature `bigdecimal`.
    #[doc = other_rules!()]
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, decimal::BigDecimal};
    /// let decimal = BigDecimal::from(Integer::from(42));
    /// assert_eq!(bigdecimal::BigDecimal::try_from(decimal)?.to_string(), "42");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[deprecated(
        note = "use `ruby_numeric::decimal::BigDecimal::from`, then `try_from` for the bigdecimal crate's type"
    )]
    pub fn to_d(&self) -> BigDecimal {
        BigDecimal::new(self.into(), 0)
    }
}

/// # To the bigdecimal crate's type
impl Float {
    /// The decimal with `precision` significant digits. With 0 it has the digits of `to_s`, but
    /// as in Ruby no more than 16 of them. Needs the feature `bigdecimal`.
    #[doc = other_rules!()]
    /// # Errors
    ///
    /// `ArgumentError` for a precision over 16, and `FloatDomainError` for NaN and the
    /// infinities, which that crate's type cannot hold.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// let decimal = BigDecimal::from_float(2.675, 3)?;
    /// assert_eq!(bigdecimal::BigDecimal::try_from(decimal)?.to_string(), "2.68");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[deprecated(
        note = "use `ruby_numeric::decimal::BigDecimal::from_float`, then `try_from` for the bigdecimal crate's type"
    )]
    pub fn to_d(self, precision: u32) -> Result<BigDecimal> {
        if !self.is_finite() {
            return Err(Error::not_finite(self.0));
        }
        Ours::from_float(self, precision.into())?.try_into()
    }
}

/// # To the bigdecimal crate's type
impl Rational {
    /// The decimal with `precision` significant digits, ties going away from zero. With 0 it has
    /// 16 more than the longer part, and at least 32. Needs the feature `bigdecimal`.
    #[doc = other_rules!()]
    /// # Errors
    ///
    /// `ArgumentError` if the digits would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, decimal::BigDecimal};
    /// let decimal = BigDecimal::from_rational(&Rational::new(2, 3)?, 4)?;
    /// assert_eq!(bigdecimal::BigDecimal::try_from(decimal)?.to_string(), "0.6667");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[deprecated(
        note = "use `ruby_numeric::decimal::BigDecimal::from_rational`, then `try_from` for the bigdecimal crate's type"
    )]
    pub fn to_d(&self, precision: u32) -> Result<BigDecimal> {
        Ours::from_rational(self, precision.into())
            .map_err(|_| Error::exponent_too_large())?
            .try_into()
    }
}

impl From<&BigDecimal> for Ours {
    fn from(value: &BigDecimal) -> Self {
        let (units, scale) = value.as_bigint_and_scale();
        Self::new(&*units, scale.saturating_neg())
    }
}

impl From<BigDecimal> for Ours {
    fn from(value: BigDecimal) -> Self {
        Self::from(&value)
    }
}

/// Fails with `FloatDomainError` for an infinity or NaN. A zero loses its sign.
impl TryFrom<&Ours> for BigDecimal {
    type Error = Error;

    fn try_from(value: &Ours) -> Result<Self> {
        let (coefficient, exponent) = value.finite_parts()?;
        Ok(Self::new(
            coefficient.into(),
            exponent.checked_neg().ok_or_else(Error::exponent_too_large)?,
        ))
    }
}

/// As for a reference.
impl TryFrom<Ours> for BigDecimal {
    type Error = Error;

    fn try_from(value: Ours) -> Result<Self> {
        Self::try_from(&value)
    }
}

/// Ruby's `BigDecimal#to_r`. Fails with `ArgumentError` if the exponent would pass the limits.
impl TryFrom<&BigDecimal> for Rational {
    type Error = Error;

    fn try_from(value: &BigDecimal) -> Result<Self> {
        Ours::from(value).to_r()
    }
}

/// Ruby's `BigDecimal#to_i`, which truncates. Fails as for a Rational.
impl TryFrom<&BigDecimal> for Integer {
    type Error = Error;

    fn try_from(value: &BigDecimal) -> Result<Self> {
        Ours::from(value).to_i()
    }
}

/// Ruby's `BigDecimal#to_f`: the nearest Float to its first 60 or so digits.
impl From<&BigDecimal> for Float {
    fn from(value: &BigDecimal) -> Self {
        Ours::from(value).to_f()
    }
}
