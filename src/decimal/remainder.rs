//! Whole quotients and what they leave. These are exact, whatever the limit on digits.

use core::cmp::Ordering;

use super::arithmetic::Direction;
use super::class::{BigDecimal, Repr, sign_if};
use super::context::Context;
use super::estimate::compare_shifted;
use super::operand::Operand;
use super::scaled::{Scaled, check_digits};
use crate::interrupt::Meter;
use crate::{Error, Integer, Result};

/// # Whole quotients and remainders
impl BigDecimal {
    /// The remainder with the sign of `divisor`: `%` without the panic.
    ///
    /// # Errors
    ///
    /// `ZeroDivisionError` if `divisor` is 0, and `RangeError` for a result beyond the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(-7).modulo(3)?, 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("%"))]
    pub fn modulo(&self, divisor: impl Operand) -> Result<Self> {
        Context::DEFAULT.modulo(self, divisor)
    }

    /// The remainder with the sign of `self`.
    ///
    /// # Errors
    ///
    /// As for [`modulo`](Self::modulo).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(-7).remainder(3)?, -1);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn remainder(&self, divisor: impl Operand) -> Result<Self> {
        Context::DEFAULT.remainder(self, divisor)
    }

    /// Ruby's `div` with one argument: the quotient, rounded down.
    ///
    /// # Errors
    ///
    /// As for [`divmod`](Self::divmod).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-75, -1).div_floor(2)?, -4);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("div"))]
    pub fn div_floor(&self, divisor: impl Operand) -> Result<Integer> {
        Context::DEFAULT.div_floor(self, divisor)
    }

    /// The quotient rounded down, and the modulus.
    ///
    /// # Errors
    ///
    /// As for [`modulo`](Self::modulo), and `FloatDomainError` if the quotient is not finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(75, -1).divmod(2)?, (3.into(), 1.5.into()));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn divmod(&self, divisor: impl Operand) -> Result<(Integer, Self)> {
        Context::DEFAULT.divmod(self, divisor)
    }
}

/// # Whole quotients and remainders
impl Context {
    /// [`BigDecimal::modulo`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn modulo(&self, a: &BigDecimal, b: impl Operand) -> Result<BigDecimal> {
        self.metered_modulo(a, b, &Meter::Idle)
    }

    pub(crate) fn metered_modulo(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.modulus(a, &*self.coerce(a, &b, 0, meter)?, meter)
    }

    /// [`BigDecimal::remainder`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn remainder(&self, a: &BigDecimal, b: impl Operand) -> Result<BigDecimal> {
        self.metered_remainder(a, b, &Meter::Idle)
    }

    pub(crate) fn metered_remainder(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.checked(truncated_remainder(a, &*self.coerce(a, &b, 0, meter)?, meter)?)
    }

    /// [`BigDecimal::divmod`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn divmod(&self, a: &BigDecimal, b: impl Operand) -> Result<(Integer, BigDecimal)> {
        self.metered_divmod(a, b, &Meter::Idle)
    }

    pub(crate) fn metered_divmod(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        meter: &Meter<'_>,
    ) -> Result<(Integer, BigDecimal)> {
        let b = self.coerce(a, &b, 0, meter)?;
        let modulus = self.modulus(a, &b, meter)?;
        Ok((self.whole_quotient(a, &b, meter)?, modulus))
    }

    /// [`BigDecimal::div_floor`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn div_floor(&self, a: &BigDecimal, b: impl Operand) -> Result<Integer> {
        self.metered_div_floor(a, b, &Meter::Idle)
    }

    pub(crate) fn metered_div_floor(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        meter: &Meter<'_>,
    ) -> Result<Integer> {
        self.whole_quotient(a, &*self.coerce(a, &b, 0, meter)?, meter)
    }

    pub(super) fn modulus(
        &self,
        a: &BigDecimal,
        b: &BigDecimal,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let remainder = truncated_remainder(a, b, meter)?;
        if remainder.finite().is_none() || remainder.has_minus() == b.has_minus() {
            return self.checked(remainder);
        }
        if b.is_infinite() {
            self.checked(b.clone())
        } else {
            self.general_sum(&remainder, b, Direction::Add, 0, meter)
        }
    }

    fn whole_quotient(&self, a: &BigDecimal, b: &BigDecimal, meter: &Meter<'_>) -> Result<Integer> {
        let is_negative = a.has_minus() != b.has_minus();
        match (&a.0, &b.0) {
            (Repr::NaN, _) | (_, Repr::NaN) | (Repr::Infinite(_), Repr::Infinite(_)) => {
                return Err(BigDecimal::NAN.not_finite());
            }
            (_, Repr::Zero(_)) => return Err(Error::zero_division()),
            (Repr::Infinite(_), _) => {
                return Err(BigDecimal(Repr::Infinite(sign_if(is_negative))).not_finite());
            }
            _ => {}
        }
        match (a.scaled(), b.scaled()) {
            (Some(x), Some(y)) if x.order(meter)? >= y.order(meter)? => {
                check_digits(x.order(meter)? - y.order(meter)?, self.limits())?;
                let exponent = x.exponent.min(y.exponent);
                let (x, y) =
                    (x.coefficient_at(exponent, meter)?, y.coefficient_at(exponent, meter)?);
                x.count_division(&y, meter)?;
                x.div(&y)?.checked(self.limits())
            }
            _ => Ok(-Integer::from(is_negative && !a.is_zero())),
        }
    }
}

/// The remainder with the sign of `a`. No number much longer than the operands is made, however far apart
/// their exponents are.
fn truncated_remainder(a: &BigDecimal, b: &BigDecimal, meter: &Meter<'_>) -> Result<BigDecimal> {
    match (&a.0, &b.0) {
        (Repr::NaN, _) | (_, Repr::NaN) => return Ok(BigDecimal::NAN),
        (_, Repr::Zero(_)) => return Err(Error::zero_division()),
        (Repr::Infinite(_), _) => return Ok(BigDecimal::NAN),
        _ => {}
    }
    let (Some((x, x_exponent)), Some((y, y_exponent))) = (a.finite(), b.finite()) else {
        return Ok(a.clone());
    };
    let zeros = x_exponent.abs_diff(y_exponent);
    let remainder_of = |x: &Integer, y: &Integer| {
        x.count_division(y, meter)?;
        x.remainder(y)
    };
    let remainder = match x_exponent.cmp(&y_exponent) {
        Ordering::Equal => remainder_of(x, y),
        // A divisor greater than the dividend leaves it whole. So the next arm scales only a divisor that
        // stays within the dividend's length.
        Ordering::Less if compare_shifted(y, zeros, x, meter)?.is_gt() => return Ok(a.clone()),
        Ordering::Less => remainder_of(x, &y.with_zeros(zeros, meter)?),
        // Reduce `10^zeros` modulo the divisor first, which leaves the remainder the same.
        Ordering::Greater if zeros > y.magnitude_bits() => {
            let scale = Integer::new(10).metered_pow_mod(&zeros.into(), &y.abs(), meter)?;
            remainder_of(&x.metered_product(&scale, meter)?, y)
        }
        Ordering::Greater => remainder_of(&x.with_zeros(zeros, meter)?, y),
    };
    Ok(BigDecimal::saturating(Scaled::new(remainder?, x_exponent.min(y_exponent)), meter)?)
}
