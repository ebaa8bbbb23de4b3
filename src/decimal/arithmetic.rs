//! Sums, differences and products.

use core::cmp::Ordering;

use super::class::{BigDecimal, Repr, sign_if};
use super::context::Context;
use super::operand::Operand;
use super::scaled::{Scaled, check_digits, sign_of};
use crate::hint::moved_by_words;
use crate::integer::{DIGITS_IN_LIMB, POWERS_OF_TEN};
use crate::interrupt::Meter;
pub(super) use crate::kernels::limbs::Direction;
use crate::{Integer, Result};

/// Up to this gap between exponents an exact sum is cheap, so it is computed before the limits are checked.
const MOST_UNCHECKED_GAP: u64 = 400;

/// # Sums, differences and products
impl Context {
    /// `a + b`, which is exact unless there are `digits` or a limit.
    ///
    /// # Errors
    ///
    /// As for any method of a [`Context`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{BigDecimal, Context};
    /// assert_eq!(Context::DEFAULT.add(&BigDecimal::from(100), 0.456, 5)?, 100.46);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn add(&self, a: &BigDecimal, b: impl Operand, digits: u64) -> Result<BigDecimal> {
        self.metered_add(a, b, digits, &Meter::Idle)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn metered_add(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.with_coerced(
            a,
            b,
            digits,
            meter,
            #[cfg_attr(not(compact), inline(always))]
            |b| self.sum(a, b, Direction::Add, digits, meter),
        )
    }

    /// `a - b`, which is exact unless there are `digits` or a limit.
    ///
    /// # Errors
    ///
    /// As for any method of a [`Context`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{BigDecimal, Context};
    /// assert_eq!(Context::DEFAULT.sub(&BigDecimal::new(1, 1_000_000_000), 1, 5)?.exponent(), 1_000_000_001);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn sub(&self, a: &BigDecimal, b: impl Operand, digits: u64) -> Result<BigDecimal> {
        self.metered_sub(a, b, digits, &Meter::Idle)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn metered_sub(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.with_coerced(
            a,
            b,
            digits,
            meter,
            #[cfg_attr(not(compact), inline(always))]
            |b| self.sum(a, b, Direction::Subtract, digits, meter),
        )
    }

    /// `a * b`, which is exact unless there are `digits` or a limit.
    ///
    /// # Errors
    ///
    /// As for any method of a [`Context`].
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::{BigDecimal, Context};
    /// assert_eq!(Context::DEFAULT.mult(&BigDecimal::from(111), 111, 3)?, 12_300);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn mult(&self, a: &BigDecimal, b: impl Operand, digits: u64) -> Result<BigDecimal> {
        self.metered_mult(a, b, digits, &Meter::Idle)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn metered_mult(
        &self,
        a: &BigDecimal,
        b: impl Operand,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        self.with_coerced(
            a,
            b,
            digits,
            meter,
            #[cfg_attr(not(compact), inline(always))]
            |b| self.product(a, b, digits, meter),
        )
    }

    /// `value * 10^places`, whatever the limit on digits.
    pub(crate) fn shift_point(
        &self,
        value: &BigDecimal,
        places: i64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        match value.scaled() {
            Some(Scaled { coefficient, exponent }) => {
                self.finish(Scaled::new(coefficient, exponent + i128::from(places)), 0, meter)
            }
            None => self.checked(value.clone()),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn sum(
        &self,
        a: &BigDecimal,
        b: &BigDecimal,
        direction: Direction,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        match (self.digits_or_limit(digits), word_sum(a, b, direction)) {
            (0, Some(sum)) => Ok(sum),
            (digits, _) => Ok(moved_by_words(self.general_sum(a, b, direction, digits, meter)?)),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn product(
        &self,
        a: &BigDecimal,
        b: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        match (self.digits_or_limit(digits), word_product(a, b)) {
            (0, Some(product)) => Ok(product),
            (digits, _) => Ok(moved_by_words(self.general_product(a, b, digits, meter)?)),
        }
    }

    #[inline(never)]
    pub(super) fn general_sum(
        &self,
        a: &BigDecimal,
        b: &BigDecimal,
        direction: Direction,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let is_subtracted = direction == Direction::Subtract;
        let (a_is_negative, b_is_negative) = (a.has_minus(), b.has_minus() != is_subtracted);
        let addend = |coefficient: &Integer, exponent| {
            Scaled::new(coefficient.clone().negated_if(is_subtracted), exponent)
        };
        let exact = match (&a.0, &b.0) {
            (Repr::NaN, _) | (_, Repr::NaN) => return self.checked(BigDecimal::NAN),
            (Repr::Infinite(_), Repr::Infinite(_)) if a_is_negative != b_is_negative => {
                return self.special_result(Repr::NaN);
            }
            (Repr::Infinite(_), _) => return self.special_result(a.0.clone()),
            (_, Repr::Infinite(_)) => {
                return self.special_result(Repr::Infinite(sign_if(b_is_negative)));
            }
            (Repr::Zero(_), Repr::Zero(_)) => {
                return Ok(BigDecimal::ZERO.negated_if(a_is_negative && b_is_negative));
            }
            (Repr::Zero(_), Repr::Finite { coefficient, exponent }) => {
                addend(coefficient, *exponent)
            }
            (Repr::Finite { coefficient, exponent }, Repr::Zero(_)) => {
                Scaled::new(coefficient.clone(), *exponent)
            }
            (
                Repr::Finite { coefficient: x, exponent },
                Repr::Finite { coefficient: y, exponent: other },
            ) => {
                let gap = exponent.abs_diff(*other);
                // Aligning the terms appends `gap` zeros to one, which may be needless or beyond the
                // limits.
                if gap > if digits == 0 { MOST_UNCHECKED_GAP } else { DIGITS_IN_LIMB } {
                    let terms = (Scaled::new(x.clone(), *exponent), addend(y, *other));
                    return self.finish(self.distant_sum(terms, digits, meter)?, digits, meter);
                }
                let unit = || Integer::power_of_ten(gap);
                let sum = match exponent.cmp(other) {
                    Ordering::Equal if is_subtracted => x - y,
                    Ordering::Equal => x + y,
                    Ordering::Greater if is_subtracted => x * &unit() - y,
                    Ordering::Greater => x * &unit() + y,
                    Ordering::Less => y * &unit().negated_if(is_subtracted) + x,
                };
                Scaled::new(sum, *exponent.min(other))
            }
        };
        self.finish(exact, digits, meter)
    }

    /// A sum of terms whose exponents are far apart. It is exact, or rounds to `digits` as the exact sum
    /// does.
    fn distant_sum(
        &self,
        (a, b): (Scaled, Scaled),
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<Scaled> {
        let (upper, mut lower) = if a.exponent > b.exponent { (a, b) } else { (b, a) };
        if digits > 0 {
            // A term below both the other's last digit and the last digit kept can only decide the
            // direction of rounding. Any tiny number of its sign does the same, so a nearer one takes its
            // place. The margin of 2 allows for a borrow from the first digit and for the digit that
            // decides a tie.
            let floor = upper.exponent.min(upper.order(meter)? - i128::from(digits)) - 2;
            if lower.order(meter)? <= floor {
                lower = Scaled::new(sign_of(&lower.coefficient), floor - 1);
            }
        }
        // Only a gap between the terms makes a sum much longer than they are.
        check_digits(upper.exponent - lower.order(meter)?, self.limits())?;
        Ok(Scaled::new(
            upper.coefficient_at(lower.exponent, meter)? + lower.coefficient,
            lower.exponent,
        ))
    }

    #[inline(never)]
    pub(super) fn general_product(
        &self,
        a: &BigDecimal,
        b: &BigDecimal,
        digits: u64,
        meter: &Meter<'_>,
    ) -> Result<BigDecimal> {
        let sign = sign_if(a.has_minus() != b.has_minus());
        match (&a.0, &b.0) {
            (
                Repr::Finite { coefficient: x, exponent },
                Repr::Finite { coefficient: y, exponent: other },
            ) => {
                // Trailing zeros would add up through a chain of exact products, so they are removed.
                let exact = Scaled::new(
                    x.metered_product(y, meter)?,
                    i128::from(*exponent) + i128::from(*other),
                );
                self.finish(if digits == 0 { exact.trimmed(meter)? } else { exact }, digits, meter)
            }
            (Repr::NaN, _) | (_, Repr::NaN) => self.special_result(Repr::NaN),
            (Repr::Infinite(_), Repr::Zero(_)) | (Repr::Zero(_), Repr::Infinite(_)) => {
                self.special_result(Repr::NaN)
            }
            (Repr::Infinite(_), _) | (_, Repr::Infinite(_)) => {
                self.special_result(Repr::Infinite(sign))
            }
            (Repr::Zero(_), _) | (_, Repr::Zero(_)) => Ok(BigDecimal(Repr::Zero(sign))),
        }
    }
}

/// Both coefficients, scaled to the lower of the two exponents, and that exponent. `None` unless both then
/// fit an `i64`.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn aligned_words(a: &BigDecimal, b: &BigDecimal) -> Option<(i64, i64, i64)> {
    let ((x, x_exponent), (y, y_exponent)) = (a.word()?, b.word()?);
    if x_exponent == y_exponent {
        return Some((x, y, x_exponent));
    }
    let exponent = x_exponent.min(y_exponent);
    let align = |word: i64, own: i64| {
        word.checked_mul(*POWERS_OF_TEN.get(usize::try_from(own.abs_diff(exponent)).ok()?)?)
    };
    Some((align(x, x_exponent)?, align(y, y_exponent)?, exponent))
}

#[inline]
pub(super) fn word_sum(a: &BigDecimal, b: &BigDecimal, direction: Direction) -> Option<BigDecimal> {
    let (x, y, exponent) = aligned_words(a, b)?;
    let sum = if direction == Direction::Add { x.checked_add(y) } else { x.checked_sub(y) };
    BigDecimal::ordinary(Integer::new(sum?), exponent)
}

#[inline]
pub(super) fn word_product(a: &BigDecimal, b: &BigDecimal) -> Option<BigDecimal> {
    let ((x, x_exponent), (y, y_exponent)) = (a.word()?, b.word()?);
    BigDecimal::ordinary(Integer::new(x.checked_mul(y)?), x_exponent.checked_add(y_exponent)?)
}
