//! Length and angle.

use core::f64::consts::{FRAC_PI_2, PI};

use super::arithmetic::mul;
use super::{Complex, Outcome, Parts};
use crate::real::Arithmetic;
use crate::{Float, Limits, Real, c_math};

impl<V: Clone> Parts<V> {
    pub(crate) fn from_polar<A: Arithmetic<Value = V>>(
        on: &mut A,
        length: &V,
        angle: &V,
    ) -> Outcome<A> {
        let zero = A::constant(0.0);
        if on.is_zero(length)? || on.is_zero(angle)? {
            return Ok(Self { re: length.clone(), im: zero });
        }
        // The three right angles are exact, and keep the class of the length.
        Ok(match A::as_float(angle) {
            Some(FRAC_PI_2) => Self { re: zero, im: length.clone() },
            Some(PI) => Self { re: on.neg(length)?, im: zero },
            Some(angle) if angle == PI + FRAC_PI_2 => Self { re: zero, im: on.neg(length)? },
            _ => {
                let angle = on.as_f64(angle)?;
                let (cos, sin) = (A::constant(c_math::cos(angle)), A::constant(c_math::sin(angle)));
                Self { re: mul(on, length, &cos)?, im: mul(on, length, &sin)? }
            }
        })
    }

    pub(crate) fn abs<A: Arithmetic<Value = V>>(&self, on: &mut A) -> Result<V, A::Error> {
        for (zero, other) in [(&self.re, &self.im), (&self.im, &self.re)] {
            if on.is_zero(zero)? {
                let length = on.abs(other)?;
                return Ok(match (A::as_float(zero), A::as_real(&length)) {
                    (None, _) => length,
                    (Some(_), Some(real)) => A::constant(real.to_f64()),
                    (Some(_), None) => A::constant(on.as_f64(&length)?),
                });
            }
        }
        Ok(A::constant(c_math::hypot(on.as_f64(&self.re)?, on.as_f64(&self.im)?)))
    }

    pub(crate) fn arg<A: Arithmetic<Value = V>>(&self, on: &mut A) -> Result<f64, A::Error> {
        let x = on.as_f64(&self.re)?;
        Ok(c_math::atan2(on.as_f64(&self.im)?, x))
    }
}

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
    pub fn from_polar(length: impl Into<Real>, angle: impl Into<Real>) -> Self {
        // Only a user's class can make these algorithms fail.
        Self(
            Parts::from_polar(&mut Limits::default(), &length.into(), &angle.into())
                .unwrap_or_default(),
        )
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
        Float(self.0.arg(&mut Limits::default()).unwrap_or_default())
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

    /// A negative base to an exponent that is not whole.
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
