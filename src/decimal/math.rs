//! Square roots, and BigMath's `exp` and `log`.
//!
//! The gem computes these, in `lib/bigdecimal.rb`, to 16 digits more than were asked for, and then rounds
//! again. That shows near a tie, so we round twice too: `BigDecimal("1.562499999999999999999999").sqrt(2)`
//! is 1.3, though the root is below 1.25.

use core::f64::consts::LOG2_10;

use super::arithmetic::Direction;
use super::class::{BigDecimal, Repr};
use super::context::Context;
use super::fixed_point::FixedPoint;
use super::mode::{RoundingMode, Trap};
use super::operand::{FLOAT_DIGITS, Operand};
use super::scaled::{Scaled, check_digits, log10};
use crate::interrupt::{Interrupted, Meter};
use crate::{Error, ExceptionClass, Integer, Result};

/// The gem's `EXTRA_PREC`.
pub(super) const EXTRA_DIGITS: u64 = 16;
/// Digits computed beyond `EXTRA_DIGITS`, to absorb the error of the fixed-point arithmetic.
const GUARD_DIGITS: u64 = 12;
/// From this order on, an exponential is beyond the range of exponents.
pub(super) const ORDER_BEYOND_EXP: i64 = 21;

/// # Roots, exponentials and logarithms
impl BigDecimal {
    /// The square root. With 0 `digits` it has 16 more significant ones than this number.
    ///
    /// # Errors
    ///
    /// `FloatDomainError` for a negative number or NaN, and `RangeError` for more digits than the
    /// limits allow.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(2).sqrt(5)?, 1.4142);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn sqrt(&self, digits: u64) -> Result<Self> {
        Context::DEFAULT.sqrt(self, digits)
    }

    /// Ruby's `BigMath.exp(self, digits)`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` for 0 digits, and `RangeError` for more than the limits allow.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::ONE.exp(6)?, 2.71828);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("BigMath"))]
    pub fn exp(&self, digits: u64) -> Result<Self> {
        Context::DEFAULT.exp(self, digits)
    }

    /// Ruby's `BigMath.log(self, digits)`: the natural logarithm.
    ///
    /// # Errors
    ///
    /// As for [`exp`](Self::exp), and `Math::DomainError` for a negative number.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(2).log(6)?, 0.693147);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("BigMath", "ln"))]
    pub fn log(&self, digits: u64) -> Result<Self> {
        Context::DEFAULT.log(self, digits)
    }
}

/// # Roots, exponentials and logarithms
impl Context {
    /// [`BigDecimal::sqrt`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn sqrt(&self, value: &BigDecimal, digits: u64) -> Result<BigDecimal> {
        self.metered_sqrt(value, digits, &Meter::Idle)
    }

    pub(crate) fn metered_sqrt(
        &self,
        value: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let refuse = |message| Err(Error::new(ExceptionClass::FloatDomainError, message));
        let scaled = match value.scaled() {
            _ if value.is_negative() => return refuse("sqrt of negative value"),
            _ if value.is_nan() => return refuse("sqrt of 'NaN'(Not a Number)"),
            None => return self.checked(value.clone()),
            Some(scaled) => scaled,
        };
        let digits =
            self.digits_or(digits, || Ok(value.significant_digits(meter)? + FLOAT_DIGITS))?;
        check_digits(digits.into(), self.limits())?;
        // Scale to an even exponent, with enough digits that the integer root has one more than both
        // roundings need.
        let wanted = 2 * i128::from(digits + EXTRA_DIGITS + 1);
        let exponent = scaled.exponent.min(scaled.order(meter)? - wanted).div_euclid(2);
        let square = scaled.coefficient_at(2 * exponent, meter)?;
        let root = square.metered_sqrt(meter)?;
        let rest = square - root.metered_product(&root, meter)?;
        self.finish_with_double_rounding(
            Scaled::new(root, exponent).with_sticky_digit(&rest),
            digits,
            meter,
        )
    }

    /// [`BigDecimal::exp`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn exp(&self, x: impl Operand, digits: u64) -> Result<BigDecimal> {
        self.metered_exp(&x, digits, &Meter::Idle)
    }

    /// [`exp`](Self::exp), which can take hours for many digits, with a way to stop it. `check` runs as for
    /// [`Integer::pow_mod_interruptible`].
    ///
    /// # Errors
    ///
    /// As for `exp`, and the first error from `check`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Error, ExceptionClass, decimal::Context};
    /// let stop = || Err(Error::new(ExceptionClass::Interrupt, "enough"));
    /// assert!(Context::DEFAULT.exp_interruptible(2, 100_000, stop).is_err());
    /// ```
    pub fn exp_interruptible<E: From<Error>>(
        &self,
        x: impl Operand,
        digits: u64,
        check: impl FnMut() -> Result<(), E>,
    ) -> Result<BigDecimal, E> {
        Meter::checking(check, |meter| self.metered_exp(&x, digits, meter))
    }

    pub(crate) fn metered_exp(
        &self,
        x: &dyn Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        check_not_zero(digits, "Zero or negative precision for exp")?;
        self.exponential(&*self.convert(&x, || Ok(digits), meter)?, digits, meter)
    }

    /// [`BigDecimal::log`] in this context.
    ///
    /// # Errors
    ///
    /// As for that, and for any method of a [`Context`].
    pub fn log(&self, x: impl Operand, digits: u64) -> Result<BigDecimal> {
        self.metered_log(&x, digits, &Meter::Idle)
    }

    /// [`log`](Self::log), which can take hours for many digits, with a way to stop it. `check` runs as for
    /// [`Integer::pow_mod_interruptible`].
    ///
    /// # Errors
    ///
    /// As for `log`, and the first error from `check`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Error, ExceptionClass, decimal::Context};
    /// let stop = || Err(Error::new(ExceptionClass::Interrupt, "enough"));
    /// assert!(Context::DEFAULT.log_interruptible(2, 100_000, stop).is_err());
    /// ```
    pub fn log_interruptible<E: From<Error>>(
        &self,
        x: impl Operand,
        digits: u64,
        check: impl FnMut() -> Result<(), E>,
    ) -> Result<BigDecimal, E> {
        Meter::checking(check, |meter| self.metered_log(&x, digits, meter))
    }

    pub(crate) fn metered_log(
        &self,
        x: &dyn Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        check_not_zero(digits, "Zero or negative precision for log")?;
        let x = self.convert(&x, || Ok(digits), meter)?;
        match x.scaled() {
            _ if x.is_nan() => self.special_result(Repr::NaN),
            _ if x.is_negative() => {
                Err(Error::new(ExceptionClass::MathDomainError, "Negative argument for log"))
            }
            None => Ok(self.checked(BigDecimal::INFINITY)?.negated_if(x.is_zero())),
            Some(scaled) => {
                check_digits(digits.into(), self.limits())?;
                self.finish_with_double_rounding(
                    logarithm(scaled, digits + EXTRA_DIGITS, meter)?,
                    digits,
                    meter,
                )
            }
        }
    }

    pub(super) fn exponential(
        &self,
        x: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let scaled = match (&x.0, x.scaled()) {
            (Repr::NaN, _) => return self.special_result(Repr::NaN),
            (Repr::Zero(_), _) => return Ok(BigDecimal::ONE),
            (_, Some(scaled)) if x.metered_exponent(meter)? < ORDER_BEYOND_EXP => scaled,
            _ if x.is_positive() => return self.checked(BigDecimal::INFINITY),
            (_, None) => return Ok(BigDecimal::ZERO),
            _ => {
                return self
                    .raise_if(Trap::Underflow, "Exponent underflow")
                    .map(|()| BigDecimal::ZERO);
            }
        };
        check_digits(digits.into(), self.limits())?;
        let places = digits + EXTRA_DIGITS + GUARD_DIGITS;
        if scaled.order(meter)? < -i128::from(places / 2) {
            // `e^x` is `1 + x + x^2/2 + …`, and `x^2` is too small to show.
            return self.general_sum(&BigDecimal::ONE, x, Direction::Add, digits, meter);
        }
        // With `x = k log 10 + r`, the result is `e^r * 10^k`. The logarithm's error grows with `k`.
        let point = point_for(places + scaled.order(meter)?.max(0) as u64, meter);
        let mut rest = to_fixed(scaled, point)?;
        let mut tens = Integer::ZERO;
        if rest.magnitude_bits() > point.bits + 1 {
            (tens, rest) = rest.divmod(&point.log_of_ten()?)?;
        }
        let mut power = from_fixed(point.exp(&rest)?, point, places)?;
        power.exponent += i128::try_from(tens)?;
        self.finish_with_double_rounding(power, digits, meter)
    }

    fn finish_with_double_rounding(
        &self,
        closer: Scaled,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.finish(
            closer.rounded_to(digits + EXTRA_DIGITS, self.rounding(), meter)?,
            digits,
            meter,
        )
    }
}

fn check_not_zero(digits: u64, message: &'static str) -> Result<()> {
    if digits == 0 { Err(Error::argument(message)) } else { Ok(()) }
}

/// The natural logarithm of a positive number, correct to more than `digits` significant digits.
pub(super) fn logarithm(
    mut x: Scaled,
    digits: u64,
    meter: &Meter<'_>,
) -> Result<Scaled, Interrupted> {
    // `x = m * 10^k`, with `m` as near to 1 as can be, so that the two logarithms do not cancel.
    let tens = x.exponent + libm::round(log10(&x.coefficient)) as i128;
    x.exponent -= tens;
    let mut places = digits + GUARD_DIGITS;
    if tens == 0 {
        // `log(1 + e)` is about `e`. A tiny `e` is the answer itself. Otherwise each of its leading zeros
        // costs the fixed point one more place.
        let excess = Scaled::new(
            &x.coefficient
                - Integer::metered_power_of_ten(x.exponent.unsigned_abs() as u64, meter)?,
            x.exponent,
        );
        if excess.coefficient.is_zero() || excess.order(meter)? < -i128::from(places) {
            return Ok(excess);
        }
        places += (-excess.order(meter)?).max(0) as u64;
    }
    let point = point_for(places, meter);
    let mut sum = point.log(&to_fixed(x, point)?)?;
    if tens != 0 {
        sum += point.log_of_ten()? * tens;
    }
    from_fixed(sum, point, places)
}

fn point_for<'a>(places: u64, meter: &'a Meter<'a>) -> FixedPoint<'a> {
    FixedPoint { bits: (places as f64 * LOG2_10) as u64 + 16, meter }
}

/// Converts to fixed point. Digits too small to show are dropped first, so a very low exponent costs
/// nothing.
fn to_fixed(x: Scaled, FixedPoint { bits, meter }: FixedPoint<'_>) -> Result<Integer, Interrupted> {
    let x = x.rounded_at(-i128::from(bits / 3 + 1), RoundingMode::Down, meter)?;
    if x.exponent >= 0 {
        return Ok(x.coefficient_at(0, meter)?.shifted_left(bits));
    }
    let unit = Integer::metered_power_of_ten(x.exponent.unsigned_abs() as u64, meter)?;
    let scaled = x.coefficient.shifted_left(bits);
    scaled.count_division(&unit, meter).map(|()| scaled / unit)
}

fn from_fixed(fixed: Integer, point: FixedPoint<'_>, places: u64) -> Result<Scaled, Interrupted> {
    let coefficient = fixed.with_zeros(places, point.meter)?.shifted_right(point.bits);
    Ok(Scaled::new(coefficient, -i128::from(places)))
}
