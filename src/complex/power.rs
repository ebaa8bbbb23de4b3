//! Powers.

use super::arithmetic::{add, equals, mul};
use super::{Complex, PartDivision, Parts, RightSide};
use crate::real::{Arithmetic, Computed, Operation, RealRef, Relation, Ring};
use crate::{Integer, Rational, Real, Result, c_math};

impl<V: Clone + From<Real>> Parts<V> {
    /// `rb_complex_pow` first makes the exponent as simple as it can, which decides whether the answer is exact.
    /// For `z = Complex(1, 2)`:
    ///
    /// - `z ** 0` and `z ** Complex(0.0, 0)` are `(1+0i)`, but `z ** 0.0` is `(1.0+0.0i)`.
    /// - `z ** 2r` and `z ** Complex(2, 0)` are `(-3+4i)`, but `z ** Complex(2, 0.0)` is
    ///   `(-3.0+4.000000000000002i)`.
    pub(crate) fn pow<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        exponent: RightSide<'_, V>,
    ) -> Computed<A, Self> {
        let one = || Self::lifted(A::constant(1));
        let exponent = match exponent {
            RightSide::Real(real) if is_exact_zero(on, real)? => return Ok(one()),
            RightSide::Real(real) => match A::as_real(real).and_then(RealRef::as_whole) {
                Some(whole) => &A::constant(whole),
                None => real,
            },
            RightSide::Complex(z) if z.equals(on, RightSide::Real(&A::constant(0)))? => {
                return Ok(one());
            }
            RightSide::Complex(z) if is_exact_zero(on, &z.im)? => &z.re,
            RightSide::Complex(z) => return self.complex_pow(on, z),
        };
        if let Some(whole) = A::as_integer(exponent) {
            if whole.is_one() {
                return Ok(self.clone());
            }
            if let Some((size, eighths)) = self.on_axis_or_diagonal(on)? {
                return Self::special_angle_pow(on, &size, eighths, whole);
            }
            if let Some(times) = whole.to_cruby_fixnum() {
                return self.repeated_product(on, times);
            }
        }
        let (length, angle) = (self.abs(on)?, A::constant(self.arg(on)?));
        let length = on.apply(Operation::Pow, &length, exponent)?;
        let angle = mul(on, &angle, exponent)?;
        let (length, angle) = (on.require_real(length)?, on.require_real(angle)?);
        Self::from_polar(on, &length, &angle)
    }

    /// `Math.sqrt`, by the half-angle formulas: the parts are the roots of `(|z| ± re) / 2`.
    pub(crate) fn sqrt<A: Arithmetic<Value = V>>(&self, on: &mut A) -> Result<Complex, A::Error> {
        let is_below = self.has_negative_imaginary(on)?;
        let (re, length) = (on.as_f64(&self.re)?, self.abs(on)?);
        let length = on.as_f64(&length)?;
        let im = c_math::sqrt((length - re) / 2.0);
        Ok(Complex::new(c_math::sqrt((length + re) / 2.0), if is_below { -im } else { im }))
    }

    /// True of -0.0 too.
    pub(crate) fn has_negative_imaginary<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
    ) -> Result<bool, A::Error> {
        A::as_real(&self.im).map_or_else(
            || on.has_relation_to_zero(Relation::Less, &self.im),
            |im| Ok(im.has_minus_sign()),
        )
    }

    /// `exp(exponent * log(self))`.
    fn complex_pow<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        exponent: &Self,
    ) -> Computed<A, Self> {
        let (length, angle) = (self.abs(on)?, A::constant(self.arg(on)?));
        let log_length = A::constant(match A::as_real(&length) {
            Some(real) => real.log(),
            None => c_math::log(on.as_f64(&length)?),
        });
        let (re_log, im_angle) =
            (mul(on, &exponent.re, &log_length)?, mul(on, &exponent.im, &angle)?);
        let log_result = on.sub(&re_log, &im_angle)?;
        let length = A::constant(c_math::exp(on.as_f64(&log_result)?));
        let (re_angle, im_log) =
            (mul(on, &angle, &exponent.re)?, mul(on, &exponent.im, &log_length)?);
        let angle = add(on, &re_angle, &im_log)?;
        Self::from_polar(on, &length, &angle)
    }

    /// Where the angle is a whole number of eighths of a turn: the size of a part, and that number.
    pub(crate) fn on_axis_or_diagonal<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
    ) -> Result<Option<(V, i64)>, A::Error> {
        let (part, eighths) = if on.is_zero(&self.im)? {
            (&self.re, 0)
        } else if on.is_zero(&self.re)? {
            (&self.im, 2)
        } else if equals(on, &self.re, &self.im)? {
            (&self.re, 1)
        } else {
            let opposite = on.neg(&self.im)?;
            if !equals(on, &self.re, &opposite)? {
                return Ok(None);
            }
            (&self.im, 3)
        };
        let is_negative = on.has_relation_to_zero(Relation::Less, part)?;
        Ok(Some(if is_negative { (on.neg(part)?, eighths + 4) } else { (part.clone(), eighths) }))
    }

    /// The power of a number on an axis or a diagonal, as in CRuby's `complex_pow_for_special_angle`.
    ///
    /// The angle stays a whole number of eighths, so each part of the result is 0 or ± one real power.
    /// On a diagonal the length squared is `2 * size²`, which is raised to half the exponent.
    fn special_angle_pow<A: Arithmetic<Value = V>>(
        on: &mut A,
        size: &V,
        eighths: i64,
        exponent: &Integer,
    ) -> Computed<A, Self> {
        let size = if eighths % 2 == 0 {
            on.apply(Operation::Pow, size, &A::constant(exponent))?
        } else {
            let double = on.mul(&A::constant(2), size)?;
            let square = on.mul(&double, size)?;
            let power = on.apply(Operation::Pow, &square, &A::constant(exponent >> 1))?;
            if exponent.is_odd() { on.mul(&power, size)? } else { power }
        };
        // A whole turn is eight eighths, so only the exponent's low three bits count.
        let direction =
            (0..3).map(|bit| i64::from(exponent.bit(bit)) << bit).sum::<i64>() * eighths;
        // The size with the sign of the angle's sine. The cosine is the sine two eighths further on.
        let mut part = |eighths: i64| match (eighths % 8, A::as_real(&size)) {
            (1..=3, _) => Ok(size.clone()),
            (5..=7, _) => on.neg(&size),
            (_, Some(RealRef::Float(_))) => Ok(A::constant(0.0)),
            (_, Some(RealRef::Rational(_))) => Ok(A::constant(Rational::ZERO)),
            _ => Ok(A::constant(0)),
        };
        Ok(Self { re: part(direction + 2)?, im: part(direction)? })
    }

    /// Binary exponentiation. Float parts are rounded at each product, so the order is that of
    /// `rb_complex_pow`: start with the base, and take the bits of `exponent - 1` from the lowest up.
    fn repeated_product<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        exponent: i64,
    ) -> Computed<A, Self> {
        let mut square = match exponent {
            0.. => self.clone(),
            _ => Self::lifted(A::constant(Rational::ONE)).divide(
                on,
                RightSide::Complex(self),
                PartDivision::Exact,
            )?,
        };
        if let (Some(re), Some(im)) = (A::as_real(&square.re), A::as_real(&square.im)) {
            check_growth(on, re, im, exponent.unsigned_abs())?;
        }
        // A part of the reciprocal may have underflowed to zero, as in `Complex(1e200, 1e-200) ** -3`.
        // `rb_complex_pow` then raises the other part alone, as a real.
        let times = A::constant(exponent.unsigned_abs());
        if on.is_zero(&square.im)? {
            return Ok(Self { re: on.apply(Operation::Pow, &square.re, &times)?, im: square.im });
        }
        if on.is_zero(&square.re)? {
            let size = on.apply(Operation::Pow, &square.im, &times)?;
            let size = if exponent.unsigned_abs() % 4 >= 2 { on.neg(&size)? } else { size };
            let (re, im) = if exponent % 2 == 0 { (size, square.re) } else { (square.re, size) };
            return Ok(Self { re, im });
        }
        let mut power = square.clone();
        let mut remaining = exponent.unsigned_abs() - 1;
        while remaining > 0 {
            if remaining % 2 == 1 {
                power = power.mul(on, RightSide::Complex(&square))?;
            }
            remaining /= 2;
            if remaining > 0 {
                square = square.squared(on)?;
            }
        }
        Ok(power)
    }

    fn squared<R: Ring<Value = V>>(&self, on: &mut R) -> Computed<R, Self> {
        let (re_squared, im_squared) = (mul(on, &self.re, &self.re)?, mul(on, &self.im, &self.im)?);
        let double = mul(on, &R::constant(2), &self.re)?;
        Ok(Self { re: on.sub(&re_squared, &im_squared)?, im: mul(on, &double, &self.im)? })
    }
}

pub(crate) fn is_exact_zero<R: Ring>(on: &mut R, value: &R::Value) -> Result<bool, R::Error> {
    Ok(R::as_float(value).is_none() && on.is_zero(value)?)
}

/// Refuses at once a power whose exact parts would outgrow the limits many squarings later.
fn check_growth<A: Arithmetic>(
    on: &mut A,
    re: RealRef<'_>,
    im: RealRef<'_>,
    exponent: u64,
) -> Computed<A, ()> {
    if re.is_float() || im.is_float() {
        return Ok(());
    }
    let (re, im) = (re.to_r()?, im.to_r()?);
    let (_, denominator) = on.run_loop(|meter| re.denominator.gcdlcm_in(&im.denominator, meter))?;
    denominator.check_pow(exponent, on.limits())?;
    let norm = on.run_loop(|meter| {
        let square = |part: Rational| {
            let factor = denominator.cancel(&part.denominator, meter)?;
            let whole = part.numerator.metered_product(&factor, meter)?;
            whole.metered_product(&whole, meter)
        };
        Ok(square(re)? + square(im)?)
    })?;
    Ok(norm.check_pow(exponent / 2, on.limits())?)
}
