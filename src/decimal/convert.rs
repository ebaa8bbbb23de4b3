//! To Ruby's other classes, and from them with a count of digits.

use alloc::format;

use super::class::{BigDecimal, Repr};
use super::context::Context;
use super::mode::{RoundingMode, Trap};
use super::operand::FLOAT_DIGITS;
use super::scaled::Scaled;
use crate::float::{Decimal, Precision};
use crate::hint::moved_by_words;
use crate::integer::POWERS_OF_TEN;
use crate::interrupt::{Interrupted, Meter};
use crate::{Error, Float, Integer, Rational, Result, text};

/// # Conversions
impl BigDecimal {
    /// Ruby's `float.to_d(digits)`. With 0 it is `From<Float>`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` for more than 16 digits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from_float(1.23456, 3)?, 1.23);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_d"))]
    pub fn from_float(float: impl Into<Float>, digits: u64) -> Result<Self> {
        let float = float.into();
        match digits {
            _ if digits == 0 || float.is_zero() || !float.is_finite() => Ok(float.into()),
            ..=FLOAT_DIGITS => Ok(Self::of_float(float.0, |float| {
                Decimal::rounded(float, Precision::Significant(digits as usize))
            })),
            _ => Err(Error::argument("precision too large.")),
        }
    }

    /// Ruby's `rational.to_d(digits)`. With 0 it has the digits of `/`.
    ///
    /// # Errors
    ///
    /// `RangeError` for more digits than the limits allow.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, decimal::BigDecimal};
    /// assert_eq!(BigDecimal::from_rational(&Rational::new(2, 3)?, 3)?, 0.667);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_d"))]
    pub fn from_rational(rational: &Rational, digits: u64) -> Result<Self> {
        Context::DEFAULT.round_rational(rational, digits)
    }

    /// The whole part.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for an infinity or NaN, and `ArgumentError` for an exponent beyond the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-19, -1).to_i()?, -1);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("to_int", "truncate"))]
    pub fn to_i(&self) -> Result<Integer> {
        Context::DEFAULT.to_i(self)
    }

    /// The same value, exactly.
    ///
    /// # Errors
    ///
    /// As for [`to_i`](Self::to_i).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(125, -3).to_r()?.to_string(), "1/8");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn to_r(&self) -> Result<Rational> {
        Context::DEFAULT.to_r(self)
    }

    /// The nearest Float to its first 60 or so digits, as for Ruby's `String#to_f`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(1, -1).to_f(), 0.1);
    /// assert!(BigDecimal::new(1, 400).to_f().is_infinite());
    /// ```
    pub fn to_f(&self) -> Float {
        Meter::to_the_end(|meter| self.metered_to_f(meter))
    }

    pub(super) fn metered_to_f(&self, meter: &Meter<'_>) -> Result<Float, Interrupted> {
        let magnitude = match &self.0 {
            Repr::Finite { coefficient, exponent } => {
                magnitude_as_f64(coefficient, *exponent, meter)?
            }
            Repr::Zero(_) => 0.0,
            Repr::Infinite(_) => f64::INFINITY,
            Repr::NaN => f64::NAN,
        };
        Ok(Float(if self.has_minus() { -magnitude } else { magnitude }))
    }
}

fn magnitude_as_f64(
    coefficient: &Integer,
    exponent: i64,
    meter: &Meter<'_>,
) -> Result<f64, Interrupted> {
    // Clinger's fast path: if the coefficient and the power of ten are both exact as doubles, one product
    // or quotient rounds once, and so correctly.
    let power =
        usize::try_from(exponent.unsigned_abs()).ok().and_then(|zeros| POWERS_OF_TEN.get(zeros));
    if let (Some(units), Some(&power)) = (coefficient.to_exact_f64(), power) {
        return Ok(if exponent < 0 {
            units.abs() / power as f64
        } else {
            units.abs() * power as f64
        });
    }
    // The parser below skips a run of zeros and reads the next digit, however far out, so the text cannot
    // simply be cut at 61 digits. But a tie between two Floats has fewer than 800 digits, so those beyond
    // matter only in not being zero, and a single 1 stands for them.
    const MOST_DIGITS_READ: usize = 800;
    let trimmed = Scaled::new(coefficient.abs(), exponent).trimmed(meter)?;
    let order = trimmed.order(meter)?.clamp(-400, 400);
    let text = trimmed.coefficient.metered_decimal(meter, |digits| {
        match digits.get(..=MOST_DIGITS_READ) {
            Some(first) => format!("0.{first}1e{order}"),
            None => format!("0.{digits}e{order}"),
        }
    })?;
    // `BigDecimal_to_f` calls CRuby's own `strtod`, which drops the digits after the 61st or so, as
    // `String#to_f` does. So
    // `(BigDecimal(5**1075 + 1) * BigDecimal("1e-1075")).to_f` is 0.0, though it is past the tie.
    Ok(text::to_f(text).0)
}

/// # Conversions
impl Context {
    /// [`BigDecimal::to_i`] within this context's limits.
    ///
    /// # Errors
    ///
    /// As for that.
    pub fn to_i(&self, value: &BigDecimal) -> Result<Integer> {
        self.metered_to_i(value, &Meter::Idle)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn metered_to_i(&self, value: &BigDecimal, meter: &Meter<'_>) -> Result<Integer> {
        let in_registers = |(word, exponent): (i64, i64)| {
            let unit = *POWERS_OF_TEN.get(usize::try_from(exponent.unsigned_abs()).ok()?)?;
            if exponent < 0 { word.checked_div(unit) } else { word.checked_mul(unit) }
        };
        match value.word().and_then(in_registers) {
            Some(whole) => Ok(whole.into()),
            None => Ok(moved_by_words(self.general_to_i(value, meter)?)),
        }
    }

    fn general_to_i(&self, value: &BigDecimal, meter: &Meter<'_>) -> Result<Integer> {
        let Some(scaled) = finite_or_zero(value)? else { return Ok(Integer::ZERO) };
        let whole = scaled.rounded_at(0, RoundingMode::Down, meter)?;
        self.check_zeros(whole.exponent)?;
        whole.coefficient_at(0, meter)?.checked(self.limits())
    }

    /// [`BigDecimal::to_r`] within this context's limits.
    ///
    /// # Errors
    ///
    /// As for that.
    pub fn to_r(&self, value: &BigDecimal) -> Result<Rational> {
        self.metered_to_r(value, &Meter::Idle)
    }

    pub(crate) fn metered_to_r(&self, value: &BigDecimal, meter: &Meter<'_>) -> Result<Rational> {
        match finite_or_zero(value)?.map(|scaled| scaled.trimmed(meter)).transpose()? {
            Some(Scaled { coefficient, exponent: exponent @ ..0 }) => {
                self.check_zeros(-exponent)?;
                Ok(Rational::over_power_of_ten(coefficient, exponent.unsigned_abs() as u64, meter)?)
            }
            _ => self.metered_to_i(value, meter).map(Rational::from),
        }
    }

    /// [`BigDecimal::to_f`] in this context.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` if the value is beyond a Float's range, and that outcome is trapped.
    pub fn to_f(&self, value: &BigDecimal) -> Result<Float> {
        self.metered_to_f(value, &Meter::Idle)
    }

    pub(crate) fn metered_to_f(&self, value: &BigDecimal, meter: &Meter<'_>) -> Result<Float> {
        let float = value.metered_to_f(meter)?;
        if value.finite().is_some() && (float.is_zero() || !float.is_finite()) {
            let trap = if float.is_zero() { Trap::Underflow } else { Trap::Infinity };
            self.raise_if(trap, "BigDecimal to Float conversion")?;
        }
        Ok(float)
    }

    /// The gem's `BigDecimal_to_i` computes `10**zeros`, so it has the error of Integer's `**`:
    /// `BigDecimal("1e10000000000").to_i` raises ArgumentError, "exponent is too large".
    fn check_zeros(&self, zeros: i128) -> Result<()> {
        Integer::new(10).check_pow(zeros as u64, self.limits())
    }
}

fn finite_or_zero(value: &BigDecimal) -> Result<Option<Scaled>> {
    if value.is_finite() { Ok(value.scaled()) } else { Err(value.not_finite()) }
}
