//! Length and angle.

use core::f64::consts::{FRAC_PI_2, PI};

use super::arithmetic::inline_mul;
use super::{Complex, Parts};
use crate::real::{Computed, Reals, Ring};
use crate::{Float, Real, c_math};

impl<V: Clone> Parts<V> {
    #[inline]
    pub(crate) fn from_polar<R: Ring<Value = V>>(
        on: &mut R,
        length: &V,
        angle: &V,
    ) -> Computed<R, Self> {
        let zero = R::constant(0.0);
        // The length stays as it is, beside a Float: `Complex.polar(1, 0)` is `(1+0.0i)`.
        if on.is_zero(length)? || on.is_zero(angle)? {
            return Ok(Self { re: length.clone(), im: zero });
        }
        // The Floats for π/2, π and 3π/2 count as exact, and the length keeps its class:
        // `Complex.polar(2, Math::PI)` is `(-2+0.0i)` (`f_complex_polar_real`).
        Ok(match R::as_float(angle) {
            Some(FRAC_PI_2) => Self { re: zero, im: length.clone() },
            Some(PI) => Self { re: on.neg(length)?, im: zero },
            Some(angle) if angle == PI + FRAC_PI_2 => Self { re: zero, im: on.neg(length)? },
            _ => {
                // A user's angle is asked once for each part.
                let cos = R::constant(c_math::cos(on.as_f64(angle)?));
                let re = inline_mul(on, length, &cos)?;
                let sin = R::constant(c_math::sin(on.as_f64(angle)?));
                Self { re, im: inline_mul(on, length, &sin)? }
            }
        })
    }

    pub(crate) fn abs<R: Ring<Value = V>>(&self, on: &mut R) -> Result<V, R::Error> {
        // On an axis the length keeps its class, unless the zero is a Float: `Complex(0, -4).abs` is 4,
        // and `Complex(0.0, -4).abs` is 4.0 (`rb_complex_abs`).
        for (zero, other) in [(&self.re, &self.im), (&self.im, &self.re)] {
            if on.is_zero(zero)? {
                let length = on.abs(other)?;
                return Ok(match (R::as_float(zero), R::as_real(&length)) {
                    (None, _) => length,
                    (Some(_), Some(real)) => R::constant(real.to_f64()),
                    (Some(_), None) => R::constant(on.as_f64(&length)?),
                });
            }
        }
        Ok(R::constant(c_math::hypot(on.as_f64(&self.re)?, on.as_f64(&self.im)?)))
    }

    pub(crate) fn arg<R: Ring<Value = V>>(&self, on: &mut R) -> Result<f64, R::Error> {
        let x = on.as_f64(&self.re)?;
        Ok(c_math::atan2(on.as_f64(&self.im)?, x))
    }
}

/// # Polar form
impl Complex {
    /// The number at this length and angle, in radians: Ruby's `Complex.polar`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::from_polar(2, std::f64::consts::PI).to_string(), "-2+0.0i");
    /// ```
    #[doc(alias("polar"))]
    #[inline]
    pub fn from_polar(length: impl Into<Real>, angle: impl Into<Real>) -> Self {
        Self(Reals::unbounded(|on| Parts::from_polar(on, &length.into(), &angle.into())))
    }

    /// The angle in radians, from -π to π.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::I.arg(), std::f64::consts::FRAC_PI_2);
    /// ```
    #[doc(alias("angle", "phase"))]
    pub fn arg(&self) -> Float {
        Float(Reals::unbounded(|on| self.0.arg(on)))
    }

    /// [`abs`](Self::abs) and [`arg`](Self::arg) together.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Float, Real};
    /// assert_eq!(Complex::new(2, 0).polar(), (Real::from(2), Float::from(0.0)));
    /// ```
    pub fn polar(&self) -> (Real, Float) {
        (self.abs(), self.arg())
    }

    /// A negative base to an exponent that is not whole. Its angle is `exponent * π`. An odd number of
    /// halves lands exactly on the imaginary axis: `(-4.0) ** 0.5` is `(0.0+2.0i)`
    /// (`rb_dbl_complex_new_polar_pi`).
    pub(crate) fn negative_power(base: f64, exponent: f64) -> Self {
        let length = c_math::pow(-base, exponent);
        if (exponent % 1.0).abs() == 0.5 {
            let points_up = matches!(exponent % 2.0, 0.5 | -1.5);
            return Self::new(0.0, if points_up { length } else { -length });
        }
        let angle = exponent * PI;
        Self::new(length * c_math::cos(angle), length * c_math::sin(angle))
    }
}
