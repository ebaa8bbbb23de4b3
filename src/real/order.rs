//! Choosing among reals, and sorting them.

use core::cmp::Ordering;

use super::{Real, RealRef};
use crate::{Float, Limits, Rational, Result};

/// # Sorting, least and greatest
impl Real {
    /// An order to sort by: that of the exact values, with NaN equal to itself and above all else.
    ///
    /// Ruby's `<=>`, which is `partial_cmp`, rounds a Rational that meets a Float. It is then not
    /// transitive, and Rust's sorts may panic on it.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Rational, Real};
    /// let mut reals = [Real::from(f64::NAN), Real::from(0.1), Real::from(Rational::new(1, 10)?)];
    /// reals.sort_by(Real::total_cmp);
    /// assert_eq!(format!("{reals:?}"), "[(1/10), 0.1, NaN]");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("sort"))]
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        match (self.as_ref(), other.as_ref()) {
            (RealRef::Rational(a), RealRef::Float(b)) => exact_cmp(a, b),
            (RealRef::Float(a), RealRef::Rational(b)) => exact_cmp(b, a).reverse(),
            (a, b) => a.relate(b).unwrap_or_else(|| self.is_nan().cmp(&other.is_nan())),
        }
    }

    /// The lesser of the two, or this one if they are equal.
    ///
    /// NaN is chosen only if both are, as in [`f64::min`]. Ruby differs: `[1.0, Float::NAN].min` raises
    /// `ArgumentError`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(3).min(2.5), 2.5);
    /// ```
    #[must_use]
    pub fn min(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other < self || self.is_nan() { other } else { self }
    }

    /// The greater of the two, or this one if they are equal.
    ///
    /// NaN is chosen only if both are, as in [`f64::max`]. Ruby differs: `[1.0, Float::NAN].max` raises
    /// `ArgumentError`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(-0.5).max(0).to_string(), "0");
    /// ```
    #[must_use]
    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other > self || self.is_nan() { other } else { self }
    }

    /// [`clamp`](Self::clamp) with both bounds.
    ///
    /// # Errors
    ///
    /// As for `clamp`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Real;
    /// assert_eq!(Real::from(104.5).clamp_to(0, 100)?.to_string(), "100");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn clamp_to(&self, min: impl Into<Self>, max: impl Into<Self>) -> Result<Self> {
        self.clamp(Some(&min.into()), Some(&max.into()))
    }

    fn is_nan(&self) -> bool {
        matches!(self, Self::Float(float) if float.is_nan())
    }
}

/// NaN is the greater.
fn exact_cmp(rational: &Rational, float: f64) -> Ordering {
    match Float(float).to_r() {
        Ok(exact) => rational.cmp(&exact),
        Err(_) if float < 0.0 => Ordering::Greater,
        Err(_) => Ordering::Less,
    }
}

/// # Sorting, least and greatest
impl Float {
    /// An order to sort by, as [`Real::total_cmp`]. Unlike `f64`'s, it has the two zeros equal.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// let mut floats = [2.0, -f64::NAN, 0.5].map(Float::from);
    /// floats.sort_by(Float::total_cmp);
    /// assert_eq!(format!("{floats:?}"), "[0.5, 2.0, NaN]");
    /// ```
    #[doc(alias("sort"))]
    #[inline]
    pub fn total_cmp(&self, other: &Self) -> Ordering {
        self.partial_cmp(other).unwrap_or_else(|| self.is_nan().cmp(&other.is_nan()))
    }

    /// The lesser of the two, or this one if they are equal.
    ///
    /// NaN is chosen only if both are, as in [`f64::min`]. Ruby differs: `[1.0, Float::NAN].min` raises
    /// `ArgumentError`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(2.5).min(1), 1.0);
    /// ```
    #[inline]
    #[must_use]
    pub fn min(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other < self || self.is_nan() { other } else { self }
    }

    /// The greater of the two, or this one if they are equal.
    ///
    /// NaN is chosen only if both are, as in [`f64::max`]. Ruby differs: `[1.0, Float::NAN].max` raises
    /// `ArgumentError`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::NAN.max(0.5), 0.5);
    /// ```
    #[inline]
    #[must_use]
    pub fn max(self, other: impl Into<Self>) -> Self {
        let other = other.into();
        if other > self || self.is_nan() { other } else { self }
    }

    /// This, or the bound that it passes.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `min` is above `max`, or if a comparison meets NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Float;
    /// assert_eq!(Float::from(1.5).clamp(0, 1)?, 1.0);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn clamp(self, min: impl Into<Self>, max: impl Into<Self>) -> Result<Self> {
        let bounds = [min.into(), max.into()];
        let clamped = RealRef::Float(self.0)
            .clamp(bounds.map(|bound| Some(RealRef::Float(bound.0))), Limits::DEFAULT)?;
        Ok(clamped.select(self, bounds))
    }
}
