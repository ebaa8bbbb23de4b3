//! Rounding to a place.

use super::class::{BigDecimal, Repr};
use super::context::Context;
use super::mode::RoundingMode;
use super::scaled::{GROUP, Scaled, groups_up_to};
use crate::hint::moved_by_words;
use crate::integer::{POWERS_OF_TEN, word_div_rounded};
use crate::interrupt::{Interrupted, Meter};
use crate::{Integer, Result};

/// # Rounding
///
/// For Ruby's `round(2)` use [`rounded_to`](Self::rounded_to), and to choose the mode use
/// [`round_to`](Self::round_to). The methods that end in `_to` take places and give a BigDecimal.
/// [`rounded`](Self::rounded), [`round`](Self::round), [`floor`](Self::floor) and [`ceil`](Self::ceil) give
/// an Integer, and so fail for an infinity or NaN.
impl BigDecimal {
    /// The nearest Integer, with a tie away from zero.
    ///
    /// # Errors
    ///
    /// As for [`to_i`](Self::to_i).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-25, -1).rounded()?, -3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn rounded(&self) -> Result<Integer> {
        self.round(RoundingMode::HalfUp)
    }

    /// The Integer that the mode chooses. The mode may also be a [`Half`](crate::Half).
    ///
    /// # Errors
    ///
    /// As for [`to_i`](Self::to_i).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Half, decimal::BigDecimal};
    /// assert_eq!(BigDecimal::new(25, -1).round(Half::Even)?, 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn round(&self, mode: impl Into<RoundingMode>) -> Result<Integer> {
        self.round_to(0, mode).to_i()
    }

    /// The greatest Integer that is not above this.
    ///
    /// # Errors
    ///
    /// As for [`to_i`](Self::to_i).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-21, -1).floor()?, -3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn floor(&self) -> Result<Integer> {
        self.floor_to(0).to_i()
    }

    /// The least Integer that is not below this.
    ///
    /// # Errors
    ///
    /// As for [`to_i`](Self::to_i).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(21, -1).ceil()?, 3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn ceil(&self) -> Result<Integer> {
        self.ceil_to(0).to_i()
    }

    /// Ruby's `round(places)`, with a tie away from zero. Negative places are before the point.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(125, -3).rounded_to(2), 0.13);
    /// ```
    #[doc(alias("round"))]
    #[inline]
    #[must_use]
    pub fn rounded_to(&self, places: i32) -> Self {
        self.round_to(places, RoundingMode::HalfUp)
    }

    /// Ruby's `floor(places)`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-121, -3).floor_to(2), -0.13);
    /// ```
    #[inline]
    #[must_use]
    pub fn floor_to(&self, places: i32) -> Self {
        self.round_to(places, RoundingMode::Floor)
    }

    /// Ruby's `ceil(places)`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::from(1_201).ceil_to(-2), 1_300);
    /// ```
    #[inline]
    #[must_use]
    pub fn ceil_to(&self, places: i32) -> Self {
        self.round_to(places, RoundingMode::Ceiling)
    }

    /// Ruby's `truncate(places)`. With 0 it is `fix`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-129, -3).truncate_to(2), -0.12);
    /// ```
    #[doc(alias("truncate", "fix"))]
    #[inline]
    #[must_use]
    pub fn truncate_to(&self, places: i32) -> Self {
        self.round_to(places, RoundingMode::Down)
    }

    /// Ruby's `round(places, mode)`. The mode may also be a [`Half`](crate::Half).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Half, decimal::{BigDecimal, RoundingMode}};
    /// assert_eq!(BigDecimal::new(125, -3).round_to(2, Half::Even), 0.12);
    /// assert_eq!(BigDecimal::new(121, -3).round_to(2, RoundingMode::Up), 0.13);
    /// ```
    #[inline]
    #[must_use]
    pub fn round_to(&self, places: i32, mode: impl Into<RoundingMode>) -> Self {
        Meter::to_the_end(|meter| self.metered_round_to(places, mode.into(), meter))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn metered_round_to(
        &self,
        places: i32,
        mode: RoundingMode,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let place = -i64::from(places);
        match self.rounded_word(place, mode) {
            Some(rounded) => Ok(rounded),
            None => Ok(moved_by_words(self.rounded_at(place.into(), mode, meter)?)),
        }
    }

    /// What is after the point, with this number's sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::BigDecimal;
    /// assert_eq!(BigDecimal::new(-125, -2).frac(), -0.25);
    /// ```
    #[must_use]
    pub fn frac(&self) -> Self {
        Meter::to_the_end(|meter| self.metered_frac(meter))
    }

    pub(crate) fn metered_frac(&self, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        let in_registers = |(word, exponent): (i64, i64)| {
            let unit = POWERS_OF_TEN.get(usize::try_from(exponent.checked_neg()?).ok()?)?;
            Self::ordinary((word % unit).into(), exponent)
        };
        if let Some(fraction) = self.word().and_then(in_registers) {
            return Ok(fraction);
        }
        Ok(match self.scaled() {
            Some(scaled) if scaled.order(meter)? > 0 => {
                let unit = Integer::metered_power_of_ten((-scaled.exponent).max(0) as u64, meter)?;
                self.with_own_sign(
                    Scaled::new(
                        scaled.coefficient.metered_div_rem(&unit, meter)?.1,
                        scaled.exponent,
                    ),
                    meter,
                )?
            }
            _ => self.clone(),
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    fn rounded_word(&self, place: i64, mode: RoundingMode) -> Option<Self> {
        let (word, exponent) = self.word()?;
        if exponent >= place {
            return Self::ordinary(Integer::new(word), exponent);
        }
        let unit = *POWERS_OF_TEN.get(usize::try_from(place.abs_diff(exponent)).ok()?)?;
        // Every digit is dropped, so the quirk in `rounded_at` may apply.
        if mode == RoundingMode::Up && word.unsigned_abs() < unit as u64 {
            return None;
        }
        Self::ordinary(word_div_rounded(word, unit, mode.for_sign(word < 0)).into(), place)
    }

    #[inline(never)]
    fn rounded_at(
        &self,
        place: i128,
        mode: RoundingMode,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let finite = self.finite().filter(|&(_, exponent)| place > i128::from(exponent));
        let Some((coefficient, exponent)) = finite else { return Ok(self.clone()) };
        // For a place above the first group of digits, the gem's `VpMidRound` gives zero in every mode but
        // ceiling and floor. That is wrong for `:up`: `BigDecimal("1e-10").round(0, :up)` is 0.0, though
        // `BigDecimal("1e-9").round(0, :up)` is 1.
        let gem_truncates = mode == RoundingMode::Up
            && self.order(meter)?.is_some_and(|order| place > GROUP * groups_up_to(order));
        let mode = if gem_truncates { RoundingMode::Down } else { mode };
        self.with_own_sign(
            Scaled::rounding_of(coefficient, exponent.into(), place, mode, meter)?,
            meter,
        )
    }

    /// A zero takes this number's sign.
    fn with_own_sign(&self, scaled: Scaled, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        Ok(match Self::saturating(scaled, meter)? {
            Self(Repr::Zero(_)) => Self::ZERO.negated_if(self.has_minus()),
            other => other,
        })
    }
}

/// # Rounding
impl Context {
    /// [`BigDecimal::round_to`] in this context's mode.
    ///
    /// # Errors
    ///
    /// As for any method of a [`Context`].
    #[inline]
    pub fn round_to(&self, value: &BigDecimal, places: i32) -> Result<BigDecimal> {
        self.checked(value.round_to(places, self.rounding()))
    }
}
