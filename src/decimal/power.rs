//! Powers. The special cases and the working precisions are those of `power` in the gem's
//! `lib/bigdecimal.rb`.

use core::cmp::Ordering;

use super::class::{BigDecimal, Repr};
use super::context::Context;
use super::math::{EXTRA_DIGITS, ORDER_BEYOND_EXP, logarithm};
use super::operand::{FLOAT_DIGITS, Operand};
use super::scaled::{Scaled, check_digits, log10};
use crate::interrupt::{Interrupted, Meter, Work};
use crate::limits::Interruptible;
use crate::{Error, ExceptionClass, Integer, Result};

/// # Powers
impl BigDecimal {
    /// Ruby's `**`. A whole exponent gives the exact power, or one over it. Any other gives at least
    /// 32 digits.
    ///
    /// # Errors
    ///
    /// `Math::DomainError` if the result is not real, and `ArgumentError` if it would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(1.05).pow(3)?, 1.157625);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("**"))]
    pub fn pow(&self, exponent: impl Operand) -> Result<Self> {
        self.power(exponent, 0)
    }

    /// [`pow`](Self::pow) to so many significant digits.
    ///
    /// # Errors
    ///
    /// As for `pow`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(2).power(0.5, 5)?, 1.4142);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn power(&self, exponent: impl Operand, digits: u64) -> Result<Self> {
        Context::DEFAULT.power(self, exponent, digits)
    }

    /// For a finite number: whether it is odd, or `None` if it is not whole.
    fn is_odd(&self, meter: &Meter<'_>) -> Result<Option<bool>, Interrupted> {
        let whole = self.metered_parts(meter)?.filter(|&(_, exponent)| exponent >= 0);
        Ok(whole.map(|(coefficient, exponent)| exponent == 0 && coefficient.is_odd()))
    }
}

/// # Powers
impl Context {
    /// [`BigDecimal::power`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn power(
        &self,
        base: &BigDecimal,
        exponent: impl Operand,
        digits: u64,
    ) -> Result<BigDecimal> {
        self.metered_power(base, &exponent, digits, &Meter::Idle)
    }

    /// [`power`](Self::power), which can take hours for many digits, with a way to stop it. `check` runs as for
    /// [`Integer::pow_mod_interruptible`].
    ///
    /// # Errors
    ///
    /// As for `power`, and the first error from `check`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Error, ExceptionClass, decimal::Context};
    /// let stop = || Err(Error::new(ExceptionClass::Interrupt, "enough"));
    /// assert!(Context::DEFAULT.power_interruptible(&2.into(), 0.5, 100_000, stop).is_err());
    /// ```
    pub fn power_interruptible<E: From<Error>>(
        &self,
        base: &BigDecimal,
        exponent: impl Operand,
        digits: u64,
        check: impl FnMut() -> Result<(), E>,
    ) -> Result<BigDecimal, E> {
        Meter::checking(check, |meter| self.metered_power(base, &exponent, digits, meter))
    }

    pub(crate) fn metered_power(
        &self,
        base: &BigDecimal,
        exponent: &dyn Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let exponent = self.convert(
            &exponent,
            || {
                if digits == 0 { base.significant_digits(meter) } else { Ok(digits) }
            },
            meter,
        )?;
        self.any_power(base, &exponent, digits, meter)
    }

    fn any_power(
        &self,
        base: &BigDecimal,
        exponent: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let refuse = |message| Err(Error::new(ExceptionClass::MathDomainError, message));
        if base.is_nan() || exponent.is_nan() {
            return self.special_result(Repr::NaN);
        }
        if exponent.is_zero() {
            return Ok(BigDecimal::ONE);
        }
        let (size, is_odd) =
            (base.abs().metered_total_cmp(&BigDecimal::ONE, meter)?, exponent.is_odd(meter)?);
        // Whether the result's magnitude is above 1.
        let grows = size.is_gt() == exponent.is_positive();
        let magnitude = match size {
            _ if exponent.is_infinite() && base.is_negative() && (grows || size.is_eq()) => {
                return refuse("Result undefined for negative base raised to infinite power");
            }
            _ if exponent.is_finite()
                && base.is_negative()
                && is_odd.is_none()
                && (grows || base.is_finite()) =>
            {
                return refuse("Computation results in complex number");
            }
            Ordering::Equal => BigDecimal::ONE,
            // The gem drops the sign even for an odd power: `BigDecimal("-0") ** 3` is 0.0.
            _ if base.is_zero() && !grows => return Ok(BigDecimal::ZERO),
            _ => match base.abs().scaled().filter(|_| exponent.is_finite()) {
                Some(base) => self.finite_power(base.trimmed(meter)?, exponent, digits, meter)?,
                None if *base == BigDecimal::INFINITY && grows && is_odd.is_some() => {
                    self.special_result(BigDecimal::INFINITY.0)?
                }
                None => self.out_of_range(grows)?,
            },
        };
        Ok(magnitude.negated_if(base.has_minus() && is_odd == Some(true)))
    }

    /// Infinity for a result that is too large, and zero for one that is too small.
    fn out_of_range(&self, grows: bool) -> Result<BigDecimal> {
        if grows { self.checked(BigDecimal::INFINITY) } else { Ok(BigDecimal::ZERO) }
    }

    /// The base is positive, trimmed and not 1.
    fn finite_power(
        &self,
        base: Scaled,
        exponent: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let is_whole = exponent.is_odd(meter)?.is_some();
        if is_whole && self.digits_or_limit(digits) == 0 {
            return self.exact_power(base, exponent, meter);
        }
        let digits = self.digits_or(digits, || {
            let longer = ((base.order(meter)? - base.exponent) as u64)
                .max(exponent.significant_digits(meter)?);
            Ok(longer.max(FLOAT_DIGITS) + FLOAT_DIGITS)
        })?;
        check_digits(digits.into(), self.limits())?;
        // The working precision is above `digits`, so only the final result is held to the limits.
        let working = self.with_limits(self.limits().with_max_bits(u64::MAX));
        let power = if exponent.is_negative() {
            let inverse =
                working.rounded_power(base, &exponent.abs(), digits + EXTRA_DIGITS, meter)?;
            if inverse.finite().is_none() {
                return self.out_of_range(inverse.is_zero());
            }
            working.quotient(&BigDecimal::ONE, &inverse, digits, meter)?
        } else {
            working.rounded_power(base, exponent, digits, meter)?
        };
        power.scaled().map_or(Ok(power), |scaled| self.finish(scaled, 0, meter))
    }

    fn exact_power(
        &self,
        base: Scaled,
        exponent: &BigDecimal,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let order =
            (log10(&base.coefficient) + base.exponent as f64) * exponent.metered_to_f(meter)?.0;
        // That estimate is too rough for the very end of the range, where `finish` decides.
        if order.abs() >= i64::MAX as f64 * (1.0 + 1e-12) {
            return self.out_of_range(order > 0.0);
        }
        let times = exponent.abs().metered_to_f(meter)?.0 < u64::MAX as f64;
        let times = times
            .then(|| u64::try_from(Context::DEFAULT.metered_to_i(&exponent.abs(), meter)?))
            .ok_or_else(Error::exponent_too_large)??;
        let coefficient = base.coefficient.pow_in(times, Interruptible(self.limits(), meter))?;
        let power =
            self.finish(Scaled::new(coefficient, base.exponent * i128::from(times)), 0, meter)?;
        if exponent.is_negative() {
            self.quotient(&BigDecimal::ONE, &power, 0, meter)
        } else {
            Ok(power)
        }
    }

    /// For a positive exponent.
    fn rounded_power(
        &self,
        base: Scaled,
        exponent: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let closer = digits + EXTRA_DIGITS;
        // The gem's own threshold. Below it, a whole exponent is done by squaring, which keeps a short
        // power exact. Any other power is `exp(exponent * log(base))`.
        let is_short =
            (exponent.metered_exponent(meter)? as f64) < 5.0 * libm::log(digits as f64) + 20.0;
        if is_short && exponent.is_odd(meter)?.is_some() {
            let closer = closer + exponent.metered_exponent(meter)?.unsigned_abs();
            let power = self.square_and_multiply(
                BigDecimal::saturating(base, meter)?,
                Context::DEFAULT.metered_to_i(exponent, meter)?,
                closer,
                meter,
            )?;
            return self.product(&power, &BigDecimal::ONE, digits, meter);
        }
        // The digits before the point of `exponent * log(base)` go into the result's exponent.
        let closer = closer + ORDER_BEYOND_EXP.unsigned_abs();
        let logarithm = BigDecimal::saturating(logarithm(base, closer, meter)?, meter)?;
        self.exponential(&self.product(&logarithm, exponent, closer, meter)?, digits, meter)
    }

    fn square_and_multiply(
        &self,
        mut square: BigDecimal,
        mut times: Integer,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        // Each product may be brief, and a lent meter adds nothing up.
        let exact_bits = square.bits().saturating_mul(times.to_primitive().unwrap_or(u64::MAX));
        let bits = exact_bits.min(digits.saturating_mul(4));
        meter.count(Work::of_product(bits, bits).times(times.magnitude_bits()))?;
        let product = |a: &BigDecimal, b: &BigDecimal| {
            meter.count(Work::of_product(a.bits(), b.bits()))?;
            self.product(a, b, digits, meter)
        };
        let mut power = BigDecimal::ONE;
        loop {
            if times.is_odd() {
                power = product(&power, &square)?;
            }
            times >>= 1;
            if times.is_zero() {
                return Ok(power);
            }
            square = product(&square, &square)?;
        }
    }
}
