//! The type, and what can be read off one value.

use super::estimate::digit_count;
use super::scaled::{GROUP, Scaled, groups_up_to};
use super::zeros::zero_count;
use crate::interrupt::{Interrupted, Meter};
use crate::{Integer, Sign};

/// Ruby's BigDecimal: a decimal number of any length, or an infinity or NaN.
///
/// Most code makes one with `str::parse`, `From` or [`new`](Self::new), computes with the operators, rounds
/// with [`rounded_to`](Self::rounded_to) or [`round_to`](Self::round_to), and prints with
/// [`to_s`](Self::to_s) or `{:.2}`.
///
/// It is an [`Integer`] times a power of ten. So an amount whose digits fit an `i64` never
/// allocates, and `1e1000000000` is cheap to hold, compare and multiply.
///
/// The operators `+ - * / %` take any [`Operand`](super::Operand), on either side. All are exact
/// but `/`, which gives at least 32 digits, and an infinity or NaN for a divisor of zero.
///
/// # Panics
///
/// `%` panics on zero, as Integer's does. An operator also panics if its result would pass
/// [`Limits::DEFAULT`](crate::Limits::DEFAULT), as `1e1000000000 + 1` would. For numbers that you
/// do not trust, the methods of [`Context`](super::Context) return the error instead.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::decimal::BigDecimal;
/// let tenth: BigDecimal = "0.1".parse()?;
/// assert_eq!(&tenth + 0.2, BigDecimal::new(3, -1));
/// assert_eq!((tenth * 10 / 3).to_string(), "0.33333333333333333333333333333333e0");
/// assert_eq!(BigDecimal::from(-7) % 3, 2);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone)]
pub struct BigDecimal(pub(super) Repr);

#[derive(Clone)]
pub(super) enum Repr {
    /// The coefficient is not zero. It may end in zeros, since looking for them would take as long
    /// as an addition, so equal values can have different forms. `Context::finish` trims a long run.
    Finite {
        coefficient: Integer,
        exponent: i64,
    },
    Zero(Sign),
    Infinite(Sign),
    NaN,
}

/// The orders that the gem can hold. It keeps an exponent in groups, and nine times that must fit an `i64`.
pub(super) const ORDERS: core::ops::RangeInclusive<i128> = {
    let most = i64::MAX as i128 / GROUP * GROUP;
    -most - GROUP + 1..=most
};

pub(super) const fn sign_if(is_negative: bool) -> Sign {
    if is_negative { Sign::Minus } else { Sign::Plus }
}

/// # Constants, parts and properties
impl BigDecimal {
    /// The number 0.
    pub const ZERO: Self = Self(Repr::Zero(Sign::Plus));
    /// The number 1.
    pub const ONE: Self = Self(Repr::Finite { coefficient: Integer::ONE, exponent: 0 });
    /// Positive infinity.
    pub const INFINITY: Self = Self(Repr::Infinite(Sign::Plus));
    /// Not a number.
    pub const NAN: Self = Self(Repr::NaN);

    /// `coefficient * 10^exponent`. Beyond the range of exponents it is an infinity or a zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(1_999, -2), 19.99);
    /// ```
    #[inline]
    pub fn new(coefficient: impl Into<Integer>, exponent: i64) -> Self {
        Meter::to_the_end(|meter| {
            Self::saturating(Scaled::new(coefficient.into(), exponent), meter)
        })
    }

    /// The shortest coefficient and its exponent, or `None` for an infinity or NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(2_500, -3).to_parts(), Some((25.into(), -1)));
    /// ```
    pub fn to_parts(&self) -> Option<(Integer, i64)> {
        Meter::to_the_end(|meter| self.metered_parts(meter))
    }

    pub(crate) fn metered_parts(
        &self,
        meter: &Meter<'_>,
    ) -> Result<Option<(Integer, i64)>, Interrupted> {
        Ok(match self.scaled().map(|scaled| scaled.trimmed(meter)).transpose()? {
            Some(Scaled { coefficient, exponent }) => Some((coefficient, exponent as i64)),
            None => self.is_zero().then_some((Integer::ZERO, 0)),
        })
    }

    /// Whether this is 0, of either sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert!((-BigDecimal::ZERO).is_zero());
    /// ```
    #[doc(alias("zero?"))]
    #[inline]
    pub const fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Zero(_))
    }

    /// Whether this is NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert!((BigDecimal::ZERO / 0).is_nan());
    /// ```
    #[doc(alias("nan?"))]
    #[inline]
    pub const fn is_nan(&self) -> bool {
        matches!(self.0, Repr::NaN)
    }

    /// Whether this is an infinity, of either sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert!((BigDecimal::ONE / 0).is_infinite());
    /// ```
    #[doc(alias("infinite?"))]
    #[inline]
    pub const fn is_infinite(&self) -> bool {
        matches!(self.0, Repr::Infinite(_))
    }

    /// Whether this is neither an infinity nor NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert!(!BigDecimal::NAN.is_finite());
    /// ```
    #[doc(alias("finite?"))]
    #[inline]
    pub const fn is_finite(&self) -> bool {
        !self.is_nan() && !self.is_infinite()
    }

    /// Whether this is less than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert!(!(-BigDecimal::ZERO).is_negative());
    /// ```
    #[doc(alias("negative?"))]
    #[inline]
    pub fn is_negative(&self) -> bool {
        self.has_minus() && !self.is_zero()
    }

    /// Whether this is greater than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert!(BigDecimal::INFINITY.is_positive());
    /// ```
    #[doc(alias("positive?"))]
    #[inline]
    pub fn is_positive(&self) -> bool {
        self.sign() == Some(Sign::Plus) && !self.is_zero()
    }

    /// The sign, which a zero has too, or `None` for NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Sign, decimal::BigDecimal};
    /// assert_eq!((-BigDecimal::ZERO).sign(), Some(Sign::Minus));
    /// ```
    #[inline]
    pub fn sign(&self) -> Option<Sign> {
        match &self.0 {
            Repr::Finite { coefficient, .. } => Some(coefficient.sign()),
            &(Repr::Zero(sign) | Repr::Infinite(sign)) => Some(sign),
            Repr::NaN => None,
        }
    }

    /// The exponent in the form `0.123e4`. This and the counts below are 0 for a zero, an infinity
    /// and NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(5, -2).exponent(), -1);
    /// ```
    pub fn exponent(&self) -> i64 {
        Meter::to_the_end(|meter| self.metered_exponent(meter))
    }

    pub(crate) fn metered_exponent(&self, meter: &Meter<'_>) -> Result<i64, Interrupted> {
        Ok(self.order(meter)?.unwrap_or(0) as i64)
    }

    /// The digits after the point, up to the last that is not 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(1_250, -3).scale(), 2);
    /// ```
    pub fn scale(&self) -> u64 {
        Meter::to_the_end(|meter| self.metered_scale(meter))
    }

    pub(crate) fn metered_scale(&self, meter: &Meter<'_>) -> Result<u64, Interrupted> {
        Ok(self.last_place(meter)?.map_or(0, |place| place.min(0).unsigned_abs() as u64))
    }

    /// The digits before the point, and the [`scale`](Self::scale), together.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(100).precision(), 3);
    /// assert_eq!(BigDecimal::new(5, -2).precision(), 2);
    /// ```
    pub fn precision(&self) -> u64 {
        Meter::to_the_end(|meter| self.metered_precision(meter))
    }

    pub(crate) fn metered_precision(&self, meter: &Meter<'_>) -> Result<u64, Interrupted> {
        Ok(self.metered_exponent(meter)?.max(0).unsigned_abs() + self.metered_scale(meter)?)
    }

    /// The digits from the first to the last that is not 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(1_200).n_significant_digits(), 2);
    /// ```
    pub fn n_significant_digits(&self) -> u64 {
        Meter::to_the_end(|meter| self.significant_digits(meter))
    }

    pub(crate) fn significant_digits(&self, meter: &Meter<'_>) -> Result<u64, Interrupted> {
        Ok(self
            .order(meter)?
            .zip(self.last_place(meter)?)
            .map_or(0, |(order, place)| (order - place) as u64))
    }

    /// The absolute value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-15, -1).abs(), 1.5);
    /// ```
    #[must_use]
    #[inline]
    pub fn abs(&self) -> Self {
        self.clone().negated_if(self.has_minus())
    }

    /// The bytes that this number holds on the heap, beyond its own size. A VM tells them to its
    /// collector, which otherwise takes a long number for a small object.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, decimal::BigDecimal};
    /// assert_eq!(BigDecimal::new(1_999, 1_000_000).heap_bytes(), 0);
    /// assert!(BigDecimal::from(Integer::ONE << 8_000).heap_bytes() > 1_000);
    /// ```
    #[inline]
    pub fn heap_bytes(&self) -> usize {
        self.finite().map_or(0, |(coefficient, _)| coefficient.heap_bytes())
    }

    /// The number in one word, for a VM to keep inside its smallest object. It is `None` unless the number is held
    /// with up to 16 digits and a small exponent, as prices are. The word is not a stored format.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// let price: BigDecimal = "-19.99".parse()?;
    /// assert_eq!(price.to_word().map(BigDecimal::from_word), Some(price));
    /// assert_eq!(BigDecimal::new(1, 500).to_word(), None);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn to_word(&self) -> Option<i64> {
        let (coefficient, exponent) = self.word()?;
        Some(coefficient.checked_mul(1 << 8)? | i64::from(i8::try_from(exponent).ok()? as u8))
    }

    /// The number for which [`to_word`](Self::to_word) gave this word.
    #[inline]
    pub fn from_word(word: i64) -> Self {
        match word >> 8 {
            0 => Self::ZERO,
            digits => {
                Self(Repr::Finite { coefficient: digits.into(), exponent: (word as i8).into() })
            }
        }
    }

    /// The length of the coefficient in bits.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        self.finite().map_or(0, |(coefficient, _)| coefficient.magnitude_bits())
    }

    /// Unlike `is_negative`, true for -0 too.
    #[inline]
    pub(super) fn has_minus(&self) -> bool {
        self.sign() == Some(Sign::Minus)
    }

    #[inline]
    pub(super) fn negated_if(self, condition: bool) -> Self {
        let flipped = |sign| sign_if((sign == Sign::Minus) != condition);
        Self(match self.0 {
            Repr::Finite { coefficient, exponent } => {
                Repr::Finite { coefficient: coefficient.negated_if(condition), exponent }
            }
            Repr::Zero(sign) => Repr::Zero(flipped(sign)),
            Repr::Infinite(sign) => Repr::Infinite(flipped(sign)),
            Repr::NaN => Repr::NaN,
        })
    }

    /// `None` for a zero, an infinity and NaN.
    #[inline]
    pub(super) fn scaled(&self) -> Option<Scaled> {
        self.finite().map(|(coefficient, exponent)| Scaled::new(coefficient.clone(), exponent))
    }

    /// The exponent in the form `0.123e4`, or `None` for a zero, an infinity and NaN.
    #[inline]
    pub(super) fn order(&self, meter: &Meter<'_>) -> Result<Option<i128>, Interrupted> {
        let Some((coefficient, exponent)) = self.finite() else { return Ok(None) };
        Ok(Some(i128::from(exponent) + i128::from(digit_count(coefficient, meter)?)))
    }

    /// The power of ten of the last digit that is not 0.
    #[inline]
    fn last_place(&self, meter: &Meter<'_>) -> Result<Option<i128>, Interrupted> {
        let Some((coefficient, exponent)) = self.finite() else { return Ok(None) };
        Ok(Some(i128::from(exponent) + i128::from(zero_count(coefficient, meter)?)))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn finite(&self) -> Option<(&Integer, i64)> {
        match &self.0 {
            Repr::Finite { coefficient, exponent } => Some((coefficient, *exponent)),
            _ => None,
        }
    }

    /// The coefficient and exponent, if the first is a word that is not zero.
    #[inline]
    pub(super) fn word(&self) -> Option<(i64, i64)> {
        let (coefficient, exponent) = self.finite()?;
        Some((coefficient.to_i64()?, exponent))
    }

    /// The fast constructor. `None` for a zero, and for an exponent so large that the order may be outside
    /// `ORDERS`: the caller's general path handles those.
    #[inline]
    pub(super) fn ordinary(coefficient: Integer, exponent: i64) -> Option<Self> {
        let is_ordinary = !coefficient.is_zero() && exponent.unsigned_abs() < 1 << 62;
        if is_ordinary { Some(Self(Repr::Finite { coefficient, exponent })) } else { None }
    }

    /// An order above `ORDERS` gives an infinity, and one below gives a zero.
    #[inline]
    pub(super) fn saturating(scaled: Scaled, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        if scaled.coefficient.is_zero() {
            return Ok(Self::ZERO);
        }
        if scaled.exponent.unsigned_abs() < 1 << 62 {
            return Ok(Self(Repr::Finite {
                coefficient: scaled.coefficient,
                exponent: scaled.exponent as i64,
            }));
        }
        Self::near_end_of_range(scaled.trimmed(meter)?, meter)
    }

    #[cold]
    fn near_end_of_range(scaled: Scaled, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        let (order, sign) = (scaled.order(meter)?, scaled.coefficient.sign());
        Ok(Self(match i64::try_from(scaled.exponent) {
            Ok(exponent) if ORDERS.contains(&order) => {
                Repr::Finite { coefficient: scaled.coefficient, exponent }
            }
            _ if order > 0 => Repr::Infinite(sign),
            _ => Repr::Zero(sign),
        }))
    }

    /// Nine digits for each group that the gem would store. `BigDecimal("74.5")._dump` is `"18:0.745e2"`,
    /// since there is a group on each side of the point (`BigDecimal_dump`).
    pub(super) fn stored_digits(&self, meter: &Meter<'_>) -> Result<u64, Interrupted> {
        let groups = |(order, place): (i128, i128)| groups_up_to(order) - place.div_euclid(GROUP);
        Ok((GROUP * self.order(meter)?.zip(self.last_place(meter)?).map_or(1, groups)) as u64)
    }
}

impl Default for BigDecimal {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}
