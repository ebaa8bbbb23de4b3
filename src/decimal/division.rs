//! Quotients, and so the conversion of a Rational.
//!
//! The dividend is scaled by a power of ten until the whole quotient has more digits than are kept. If the
//! division leaves a remainder, a sticky digit is appended, and the quotient then rounds as the exact one
//! would. The gem sometimes omits that digit, and so must we: see `gem_omits_sticky_digit`.

use alloc::borrow::Cow;

use super::class::{BigDecimal, Repr, sign_if};
use super::context::Context;
use super::estimate::digit_count;
use super::mode::{RoundingMode, Trap};
use super::operand::{FLOAT_DIGITS, Operand, OperandValue};
use super::scaled::{GROUP, Scaled, check_digits, groups_up_to};
use crate::integer::POWERS_OF_TEN;
use crate::interrupt::{Interrupted, Meter};
use crate::rounding::Cut;
use crate::{Integer, Rational, Result};

/// The fewest digits of `/`, and of a Rational that meets a BigDecimal.
pub(super) const LEAST_DIGITS: u64 = 2 * FLOAT_DIGITS;

/// # Division
impl Context {
    /// `a / b`. Without `digits` it has 16 more than the greater [`precision`](BigDecimal::precision)
    /// of the two, and at least 32.
    ///
    /// # Errors
    ///
    /// As for any method of a [`Context`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{BigDecimal, Context};
    /// assert_eq!(Context::DEFAULT.div(&BigDecimal::from(2), 3, 4)?, 0.6667);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("quo", "/"))]
    #[inline]
    pub fn div(&self, a: &BigDecimal, b: impl Operand, digits: u64) -> Result<BigDecimal> {
        self.metered_div(a, b, digits, &Meter::Idle)
    }

    #[inline]
    pub(crate) fn metered_div(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.quotient(a, &*self.coerce(a, &b, digits, meter)?, digits, meter)
    }

    /// Ruby's `BigDecimal(rational, digits)`: the numerator [over](Self::div) the denominator.
    ///
    /// # Errors
    ///
    /// As for any method of a [`Context`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, decimal::Context};
    /// assert_eq!(Context::DEFAULT.round_rational(&Rational::new(22, 7)?, 3)?, 3.14);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn round_rational(&self, rational: &Rational, digits: u64) -> Result<BigDecimal> {
        self.metered_round_rational(rational, digits, &Meter::Idle)
    }

    pub(crate) fn metered_round_rational(
        &self,
        rational: &Rational,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.quotient(&(&rational.numerator).into(), &(&rational.denominator).into(), digits, meter)
    }

    /// Converts the other operand of an operation to so many digits. A Rational is rounded to those digits,
    /// or without them to as many as the gem stores for `receiver` (`GetCoercePrec`).
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn coerce<'a>(
        &self,
        receiver: &BigDecimal,
        operand: &'a impl Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<Cow<'a, BigDecimal>> {
        self.convert(
            operand,
            || if digits == 0 { receiver.stored_digits(meter) } else { Ok(digits) },
            meter,
        )
    }

    /// [`coerce`](Self::coerce) for a short operation, which lends a BigDecimal or an Integer with no copy between.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn with_coerced<T>(
        &self,
        receiver: &BigDecimal,
        operand: impl Operand,
        digits: u64,
        meter: &Meter<'_>,
        operation: impl FnOnce(&BigDecimal) -> Result<T>,
    ) -> Result<T> {
        let lent = operand.lend();
        let rounded;
        operation(match &lent {
            OperandValue::Decimal(decimal) => decimal,
            OperandValue::Converted(decimal) => self.refuse_trapped(decimal).map(|()| decimal)?,
            OperandValue::Rational(rational) => {
                rounded = self.coerce(receiver, rational, digits, meter)?;
                &rounded
            }
        })
    }

    /// Converts an operand. A Rational is rounded to `digits()` digits, and to at least `LEAST_DIGITS`.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn convert<'a>(
        &self,
        operand: &'a impl Operand,
        digits: impl FnOnce() -> Result<u64, Interrupted>,
        meter: &Meter<'_>,
    ) -> Result<Cow<'a, BigDecimal>> {
        match operand.lend() {
            OperandValue::Decimal(decimal) => Ok(Cow::Borrowed(decimal)),
            OperandValue::Converted(decimal) => self.checked(decimal).map(Cow::Owned),
            OperandValue::Rational(rational) => self
                .metered_round_rational(rational, digits()?.max(LEAST_DIGITS), meter)
                .map(Cow::Owned),
        }
    }

    pub(super) fn quotient(
        &self,
        a: &BigDecimal,
        b: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let (Some(x), Some(y)) = (a.finite(), b.finite()) else {
            return self.special_quotient(a, b);
        };
        let counts = [digit_count(x.0, meter)?, digit_count(y.0, meter)?];
        let digits = self.digits_or(digits, || {
            // An upper bound on `precision`, which saves counting trailing zeros.
            let is_short = |count: u64, exponent: i64| {
                count.saturating_add(exponent.unsigned_abs()) <= FLOAT_DIGITS
            };
            if is_short(counts[0], x.1) && is_short(counts[1], y.1) {
                return Ok(LEAST_DIGITS);
            }
            let longer = a.metered_precision(meter)?.max(b.metered_precision(meter)?);
            Ok(longer.saturating_add(FLOAT_DIGITS).max(LEAST_DIGITS))
        })?;
        let exponent = i128::from(x.1) - i128::from(y.1);
        // The power of ten by which the gem scales the dividend. Where the sticky digit matters, we must
        // stop at the same digit as the gem to round as it does.
        let gem_shift = self.needs_sticky_digit().then(|| {
            let orders = [(x.1, counts[0]), (y.1, counts[1])];
            exponent
                - last_quotient_place(orders.map(|(a, b)| i128::from(a) + i128::from(b)), digits)
        });
        if let Some((coefficient, zeros)) = self.word_quotient(x.0, y.0, counts, digits, gem_shift)
        {
            return self.finish(Scaled::new(coefficient, exponent - zeros), 0, meter);
        }
        // Scaling by `10^enough` gives the quotient one or two digits more than are kept.
        let enough = i128::from(digits) + 1 + i128::from(counts[1]) - i128::from(counts[0]);
        if let Some((coefficient, zeros)) = terminating_quotient(x.0, y.0, enough, meter)? {
            return self.finish(
                Scaled::new(coefficient, exponent - zeros).trimmed(meter)?,
                digits,
                meter,
            );
        }
        check_digits(digits.into(), self.limits())?;
        let zeros = gem_shift.unwrap_or(enough);
        let power = Integer::metered_power_of_ten(zeros.unsigned_abs() as u64, meter)?;
        let (quotient, remainder) = if zeros < 0 {
            x.0.metered_div_rem(&power.into_product(y.0, meter)?, meter)?
        } else {
            power.into_product(x.0, meter)?.metered_div_rem(y.0, meter)?
        };
        let quotient = Scaled::new(quotient, exponent - zeros);
        let rest = remainder.negated_if(y.0.is_negative());
        if rest.is_zero() {
            return self.finish(quotient.trimmed(meter)?, digits, meter);
        }
        let is_unmarked = gem_shift.is_some() && gem_omits_sticky_digit(&quotient, digits, meter)?;
        self.finish(
            if is_unmarked { quotient } else { quotient.with_sticky_digit(&rest) },
            digits,
            meter,
        )
    }

    /// Whether anything past the first dropped digit can change a rounding.
    fn needs_sticky_digit(&self) -> bool {
        !matches!(self.rounding(), RoundingMode::HalfUp | RoundingMode::Down)
    }

    /// Long division of two `i64`s, 18 digits a step. Gives the rounded quotient, and the power of ten by
    /// which it is scaled. `counts` are the digits of `x` and `y`. `None` leaves the work to the general
    /// path.
    #[inline]
    fn word_quotient(
        &self,
        x: &Integer,
        y: &Integer,
        counts: [u64; 2],
        digits: u64,
        gem_shift: Option<i128>,
    ) -> Option<(Integer, i128)> {
        const MOST_DIGITS: u64 = u128::MAX.ilog10() as u64;
        let is_negative = x.is_negative() != y.is_negative();
        let (x, y) = (
            x.to_i64()?.unsigned_abs(),
            y.to_i64().filter(|_| digits <= MOST_DIGITS)?.unsigned_abs(),
        );
        let power = |zeros: u64| POWERS_OF_TEN[zeros as usize] as u128;
        // With their first digits aligned, is `x` at least `y`? Then the quotient has one more digit.
        let starts_higher =
            u128::from(x) * power(counts[1] - 1) >= u128::from(y) * power(counts[0] - 1);
        let wanted = (digits + counts[1]).checked_sub(counts[0] + u64::from(starts_higher))?;

        let (mut quotient, mut remainder, mut zeros) = (0, x, 0);
        loop {
            let step = (wanted - zeros).min(18);
            let widened = u128::from(remainder) * power(step);
            let part = widened / u128::from(y);
            (quotient, remainder) =
                (quotient * power(step) + part, (widened - part * u128::from(y)) as u64);
            zeros += step;
            if remainder == 0 {
                let exact = Scaled::new(Integer::from(quotient).negated_if(is_negative), 0);
                let exact = Meter::to_the_end(|meter| exact.trimmed(meter));
                return Some((exact.coefficient, i128::from(zeros) - exact.exponent));
            }
            if zeros == wanted {
                break;
            }
        }
        if let Some(gem_shift) = gem_shift {
            let extra_digits = (gem_shift - i128::from(zeros)).min(18) as u64;
            let past_a_boundary = u128::from(remainder) * 2 % u128::from(y);
            // The quotient is `past_a_boundary / 2y` of its last digit past a tie or an exact value. If
            // that is too little to show in the gem's extra digits, the answer depends on
            // `gem_omits_sticky_digit`, which needs the gem's whole quotient. The general path has it.
            if past_a_boundary * power(extra_digits) < 2 * u128::from(y) {
                return None;
            }
        }
        let cut = Cut {
            is_negative,
            kept_is_odd: quotient % 2 == 1,
            versus_half: remainder.cmp(&(y - remainder)),
        };
        let rounded = quotient + u128::from(self.rounding().for_sign(is_negative).moves_away(cut));
        Some((
            Integer::from(if is_negative { -(rounded as i128) } else { rounded as i128 }),
            zeros.into(),
        ))
    }

    #[cold]
    fn special_quotient(&self, a: &BigDecimal, b: &BigDecimal) -> Result<BigDecimal> {
        let sign = sign_if(a.has_minus() != b.has_minus());
        match (&a.0, &b.0) {
            (Repr::NaN, _) | (_, Repr::NaN) => self.special_result(Repr::NaN),
            (Repr::Infinite(_), Repr::Infinite(_)) | (Repr::Zero(_), Repr::Zero(_)) => {
                self.special_result(Repr::NaN)
            }
            (Repr::Infinite(_), _) => self.special_result(Repr::Infinite(sign)),
            (_, Repr::Infinite(_)) => self.special_result(Repr::Zero(sign)),
            (_, Repr::Zero(_)) => {
                self.raise_if(Trap::ZeroDivide, "Divide by zero")?;
                self.checked(BigDecimal(Repr::Infinite(sign)))
            }
            _ => Ok(BigDecimal(Repr::Zero(sign))),
        }
    }
}

/// The exact quotient and the power of ten by which it is scaled, if it terminates long before `most_zeros`
/// digits. `BigDecimal("1e1000000000") / 2` asks for a billion digits, and has one.
///
/// Scaling by ten cancels only the divisor's factors of two and five, and it has fewer of each than it has
/// bits. So a quotient that has not terminated after so many digits never does.
fn terminating_quotient(
    dividend: &Integer,
    divisor: &Integer,
    most_zeros: i128,
    meter: &Meter<'_>,
) -> Result<Option<(Integer, i128)>, Interrupted> {
    let zeros = divisor.magnitude_bits();
    // A trial that fails must cost little beside the division that follows.
    if most_zeros < 4 * i128::from(zeros) + 1_000 {
        return Ok(None);
    }
    let (quotient, remainder) =
        dividend.with_zeros(zeros, meter)?.metered_div_rem(divisor, meter)?;
    Ok(remainder.is_zero().then_some((quotient, zeros.into())))
}

/// The place of the last digit that the gem's `VpDivd` computes, for operands of these orders. It computes
/// two groups more than `digits` need, of which the first may be zero.
fn last_quotient_place([dividend, divisor]: [i128; 2], digits: u64) -> i128 {
    GROUP * (groups_up_to(dividend) - groups_up_to(divisor) - groups_up_to(digits.into()) - 1)
}

/// Whether the gem rounds this truncated quotient as if it were exact.
///
/// `BigDecimal_div2` records a remainder by adding 1 to one group of the quotient, but only if that group
/// is 0 or 500,000,000. That misses a tie which falls inside the group. Under `:half_down`,
/// `BigDecimal("7.500000000000000000000001").div(6, 2)` is 1.2, though the quotient is above 1.25.
fn gem_omits_sticky_digit(
    quotient: &Scaled,
    digits: u64,
    meter: &Meter<'_>,
) -> Result<bool, Interrupted> {
    let place = GROUP * (groups_up_to(quotient.order(meter)?) - groups_up_to(digits.into()) - 1);
    let upper = quotient.clone().rounded_at(place, RoundingMode::Down, meter)?.coefficient;
    Ok(!(upper % 500_000_000).is_zero())
}
