//! Ordering.

use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::arithmetic::aligned_words;
use super::class::{BigDecimal, Repr};
use super::context::Context;
use super::estimate::compare_shifted;
use super::operand::Operand;
use crate::interrupt::{Interrupted, Meter};
use crate::real::numeric::{self, Clamped};
use crate::{Error, Limits, Result};

/// # Ordering
impl BigDecimal {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn compare(
        &self,
        other: &Self,
        meter: &Meter<'_>,
    ) -> Result<Option<Ordering>, Interrupted> {
        Ok(match aligned_words(self, other) {
            Some((a, b, _)) => Some(a.cmp(&b)),
            None if self.is_nan() || other.is_nan() => None,
            None => Some(self.metered_total_cmp(other, meter)?),
        })
    }

    /// Ruby's `<=>`, but with NaN equal to itself and above all else: an order to sort by.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// let mut prices = [BigDecimal::from(2), BigDecimal::NAN, BigDecimal::from(0.5)];
    /// prices.sort_by(BigDecimal::total_cmp);
    /// assert_eq!(format!("{prices:?}"), "[0.5e0, 0.2e1, NaN]");
    /// ```
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        Meter::to_the_end(|meter| self.metered_total_cmp(other, meter))
    }

    pub(crate) fn metered_total_cmp(
        &self,
        other: &Self,
        meter: &Meter<'_>,
    ) -> Result<Ordering, Interrupted> {
        let rank = |value: &Self| match value.0 {
            Repr::Zero(_) => 0,
            Repr::Finite { .. } if value.has_minus() => -1,
            Repr::Finite { .. } => 1,
            Repr::Infinite(_) if value.has_minus() => -2,
            Repr::Infinite(_) => 2,
            Repr::NaN => 3,
        };
        let (Some((a, a_exponent)), Some((b, b_exponent))) = (self.finite(), other.finite()) else {
            return Ok(rank(self).cmp(&rank(other)));
        };
        if a_exponent == b_exponent || a.is_negative() != b.is_negative() {
            return Ok(a.cmp(b));
        }
        let zeros = a_exponent.abs_diff(b_exponent);
        let by_size = if a_exponent > b_exponent {
            compare_shifted(a, zeros, b, meter)?
        } else {
            compare_shifted(b, zeros, a, meter)?.reverse()
        };
        Ok(if a.is_negative() { by_size.reverse() } else { by_size })
    }

    /// The lesser of the two. As with `f64`, NaN is chosen only if both are.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(120).min(100), 100);
    /// ```
    #[must_use]
    pub fn min(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other < self || self.is_nan() { other } else { self }
    }

    /// The greater of the two. As with `f64`, NaN is chosen only if both are.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(-5).max(0), 0);
    /// ```
    #[must_use]
    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other > self || self.is_nan() { other } else { self }
    }

    /// This, or the bound that it passes.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `min` is above `max`, or if any of the three is NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(1.5).clamp(0, 1)?, 1);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn clamp(self, min: impl Into<Self>, max: impl Into<Self>) -> Result<Self> {
        let (min, max) = (min.into(), max.into());
        let order = |a: &Self, b: &Self| {
            a.partial_cmp(b)
                .ok_or_else(|| Error::argument("comparison of BigDecimal with BigDecimal failed"))
        };
        Ok(match numeric::clamp(&self, [Some(&min), Some(&max)], order)? {
            Clamped::Min => min,
            Clamped::Unchanged => self,
            Clamped::Max => max,
        })
    }
}

impl<T: Operand> PartialEq<T> for BigDecimal {
    #[inline]
    fn eq(&self, other: &T) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

/// As in Ruby, a Rational is rounded first, to about as many digits as the BigDecimal has and at least 32.
/// So `BigDecimal("0." + "3" * 36) == 1/3r` is true.
impl<T: Operand> PartialOrd<T> for BigDecimal {
    #[inline]
    fn partial_cmp(&self, other: &T) -> Option<Ordering> {
        // A comparison cannot fail, so the limits are lifted. That is safe, since a Rational is rounded to
        // about as many digits as `self` has already.
        const ANY_LENGTH: Context =
            Context::DEFAULT.with_limits(Limits::DEFAULT.with_max_bits(u64::MAX));
        let other = ANY_LENGTH.coerce(self, other, 0, &Meter::Idle).ok()?;
        Meter::to_the_end(|meter| self.compare(&other, meter))
    }
}

/// A [`BigDecimal`] with `Eq`, `Ord` and `Hash`, by [`total_cmp`](BigDecimal::total_cmp).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::decimal::{BigDecimal, Ordered};
/// let prices = [BigDecimal::new(150, -2), BigDecimal::new(15, -1), BigDecimal::ONE];
/// assert_eq!(prices.map(Ordered).into_iter().collect::<std::collections::HashSet<_>>().len(), 2);
/// ```
#[derive(Clone, Debug)]
#[doc(alias("hash"))]
pub struct Ordered(pub BigDecimal);

impl Ord for Ordered {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Ordered {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Ordered {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Ordered {}

impl Hash for Ordered {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.0.to_parts(), self.0.is_negative(), self.0.is_nan()).hash(state);
    }
}
