//! The four operations and equality, over any kind of part.

use super::{Parts, RightSide};
use crate::real::{Arithmetic, Computed, Operation, RealRef, Relation, Ring};

/// How the parts are divided.
#[derive(Clone, Copy)]
pub(crate) enum PartDivision {
    Exact,
    Float,
}

impl<V: Clone> Parts<V> {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn add<R: Ring<Value = V>>(
        &self,
        on: &mut R,
        other: RightSide<'_, V>,
    ) -> Computed<R, Self> {
        Ok(match other {
            RightSide::Real(real) => {
                Self { re: inline_add(on, &self.re, real)?, im: self.im.clone() }
            }
            RightSide::Complex(other) => Self {
                re: inline_add(on, &self.re, &other.re)?,
                im: inline_add(on, &self.im, &other.im)?,
            },
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn sub<R: Ring<Value = V>>(
        &self,
        on: &mut R,
        other: RightSide<'_, V>,
    ) -> Computed<R, Self> {
        Ok(match other {
            RightSide::Real(real) => Self { re: on.sub(&self.re, real)?, im: self.im.clone() },
            RightSide::Complex(other) => {
                Self { re: on.sub(&self.re, &other.re)?, im: on.sub(&self.im, &other.im)? }
            }
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn mul<R: Ring<Value = V>>(
        &self,
        on: &mut R,
        other: RightSide<'_, V>,
    ) -> Computed<R, Self> {
        let other = match other {
            RightSide::Real(real) => {
                return Ok(Self {
                    re: inline_mul(on, &self.re, real)?,
                    im: inline_mul(on, &self.im, real)?,
                });
            }
            RightSide::Complex(other) => other,
        };
        match self.mul_in_registers::<R>(other) {
            Some(product) => Ok(product),
            None => self.mul_by_factors(on, other),
        }
    }

    #[inline(never)]
    fn mul_by_factors<R: Ring<Value = V>>(&self, on: &mut R, other: &Self) -> Computed<R, Self> {
        let (a, b) = (GuardedPart::new(on, &self.re)?, GuardedPart::new(on, &self.im)?);
        let (c, d) = (GuardedPart::new(on, &other.re)?, GuardedPart::new(on, &other.im)?);
        let (ac, bd) = (a.times(on, &c)?, b.times(on, &d)?);
        let re = on.sub(&ac, &bd)?;
        let (ad, bc) = (a.times(on, &d)?, b.times(on, &c)?);
        Ok(Self { re, im: add(on, &ad, &bc)? })
    }

    /// The product where all four parts are finite Floats, or all are small Integers.
    #[cfg_attr(not(compact), inline(always))]
    fn mul_in_registers<R: Ring<Value = V>>(&self, other: &Self) -> Option<Self> {
        if cfg!(for_size) {
            return None;
        }
        let [a, b, c, d] = [&self.re, &self.im, &other.re, &other.im];
        let finite = |part| R::as_float(part).filter(|float| float.is_finite());
        if let (Some(a), Some(b), Some(c), Some(d)) = (finite(a), finite(b), finite(c), finite(d)) {
            return Some(Self { re: R::constant(a * c - b * d), im: R::constant(a * d + b * c) });
        }
        let small =
            |part| R::as_integer(part)?.to_i64().filter(|word| word.unsigned_abs() < 1 << 31);
        let (a, b, c, d) = (small(a)?, small(b)?, small(c)?, small(d)?);
        Some(Self { re: R::constant(a * c - b * d), im: R::constant(a * d + b * c) })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn divide<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        divisor: RightSide<'_, V>,
        quotient: PartDivision,
    ) -> Computed<A, Self> {
        match self.divide_in_registers::<A>(&divisor) {
            Some((re, im)) => Ok(Self { re: A::constant(re), im: A::constant(im) }),
            None => self.divide_by_steps(on, divisor, quotient),
        }
    }

    /// The steps of [`divide_by_steps`](Self::divide_by_steps), where all parts are Floats.
    #[cfg_attr(not(compact), inline(always))]
    fn divide_in_registers<R: Ring<Value = V>>(
        &self,
        divisor: &RightSide<'_, V>,
    ) -> Option<(f64, f64)> {
        let (a, b) = (R::as_float(&self.re).filter(|_| !cfg!(for_size))?, R::as_float(&self.im)?);
        let RightSide::Complex(divisor) = divisor else { return None };
        let (c, d) = (R::as_float(&divisor.re)?, R::as_float(&divisor.im)?);
        let re_is_larger = c.abs() > d.abs();
        let (larger, smaller) = if re_is_larger { (c, d) } else { (d, c) };
        let ratio = smaller / larger;
        let scale = larger * (1.0 + ratio * ratio);
        let (re, im) = if re_is_larger {
            (a + b * ratio, b - a * ratio)
        } else {
            (a * ratio + b, b * ratio - a)
        };
        // Which NaN the steps give is left to them.
        Some((re / scale, im / scale)).filter(|(re, im)| !re.is_nan() && !im.is_nan())
    }

    #[inline(never)]
    fn divide_by_steps<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        divisor: RightSide<'_, V>,
        quotient: PartDivision,
    ) -> Computed<A, Self> {
        let operation = match quotient {
            PartDivision::Exact => Operation::Quo,
            PartDivision::Float => Operation::Fdiv,
        };
        let divisor = match divisor {
            RightSide::Real(real) => return Ok(self.over(on, real, operation)?.simplified::<A>()),
            RightSide::Complex(divisor) => divisor,
        };
        // Smith's method (Algorithm 116, CACM, 1962), as in CRuby's `f_divide`. For a divisor c + di
        // with |c| > |d|, let r = d / c. Then (a + bi) / (c + di) is ((a + br) + (b - ar)i) / (c(1 +
        // r²)), in which no square can overflow. Otherwise c and d change roles.
        let (re_size, im_size) = (on.abs(&divisor.re)?, on.abs(&divisor.im)?);
        let re_is_larger = on.holds(Relation::Greater, &re_size, &im_size)?;
        let (larger, smaller) =
            if re_is_larger { (&divisor.re, &divisor.im) } else { (&divisor.im, &divisor.re) };
        let ratio = on.apply(operation, smaller, larger)?;
        let square = mul(on, &ratio, &ratio)?;
        let one_plus_square = add(on, &A::constant(1), &square)?;
        let scale = mul(on, larger, &one_plus_square)?;
        let (re_scaled, im_scaled) = (mul(on, &self.re, &ratio)?, mul(on, &self.im, &ratio)?);
        let numerator = if re_is_larger {
            Self { re: add(on, &self.re, &im_scaled)?, im: on.sub(&self.im, &re_scaled)? }
        } else {
            Self { re: add(on, &re_scaled, &self.im)?, im: on.sub(&im_scaled, &self.re)? }
        };
        let result = numerator.over(on, &scale, operation)?;
        // One Float keeps both parts as they are: `Complex(4, 2.0) / Complex(2, 0)` is `(2.0+1.0i)`, where
        // `Complex(4, 2.0) / 2` is `(2+1.0i)`.
        let parts = [&self.re, &self.im, &divisor.re, &divisor.im];
        let has_float = parts.into_iter().any(|part| A::as_float(part).is_some());
        Ok(if has_float { result } else { result.simplified::<A>() })
    }

    fn over<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        real: &V,
        operation: Operation,
    ) -> Computed<A, Self> {
        // For a Float divisor `rb_numeric_quo` calls `fdiv`, and Rational's ignores the sign of zero:
        // `Complex(1r, 1) / -0.0` is `(Infinity-Infinity*i)`.
        let mut divide = |part: &V| match (A::as_real(part), A::as_float(real)) {
            (Some(RealRef::Rational(_)), Some(_)) => on.apply(Operation::Fdiv, part, real),
            _ => on.apply(operation, part, real),
        };
        Ok(Self { re: divide(&self.re)?, im: divide(&self.im)? })
    }

    /// Turns each Rational over 1 into an Integer.
    fn simplified<R: Ring<Value = V>>(self) -> Self {
        let simplify = |part: V| match R::as_real(&part).and_then(RealRef::as_whole) {
            Some(whole) => R::constant(whole),
            None => part,
        };
        Self { re: simplify(self.re), im: simplify(self.im) }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn neg<R: Ring<Value = V>>(&self, on: &mut R) -> Computed<R, Self> {
        Ok(Self { re: on.neg(&self.re)?, im: on.neg(&self.im)? })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn conjugate<R: Ring<Value = V>>(&self, on: &mut R) -> Computed<R, Self> {
        Ok(Self { re: self.re.clone(), im: on.neg(&self.im)? })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn abs2<R: Ring<Value = V>>(&self, on: &mut R) -> Result<V, R::Error> {
        let (re, im) = (inline_mul(on, &self.re, &self.re)?, inline_mul(on, &self.im, &self.im)?);
        inline_add(on, &re, &im)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn equals<A: Arithmetic<Value = V>>(
        &self,
        on: &mut A,
        other: RightSide<'_, V>,
    ) -> Result<bool, A::Error> {
        Ok(match other {
            RightSide::Real(real) => inline_equals(on, &self.re, real)? && on.is_zero(&self.im)?,
            RightSide::Complex(other) => {
                inline_equals(on, &self.re, &other.re)? && inline_equals(on, &self.im, &other.im)?
            }
        })
    }
}

// The short operations inline the `inline_` functions below. Division and powers have many steps, so
// they call these wrappers to stay small.

#[inline(never)]
pub(super) fn add<R: Ring>(on: &mut R, a: &R::Value, b: &R::Value) -> Computed<R> {
    inline_add(on, a, b)
}

#[inline(never)]
pub(super) fn mul<R: Ring>(on: &mut R, a: &R::Value, b: &R::Value) -> Computed<R> {
    inline_mul(on, a, b)
}

#[inline(never)]
pub(super) fn equals<A: Arithmetic>(on: &mut A, a: &A::Value, b: &A::Value) -> Computed<A, bool> {
    inline_equals(on, a, b)
}

/// CRuby's `f_add` skips adding the Integer 0. So `Complex(-0.0, 1) + 0` is `(-0.0+1i)`, though
/// `-0.0 + 0` is 0.0.
#[cfg_attr(not(compact), inline(always))]
fn inline_add<R: Ring>(on: &mut R, a: &R::Value, b: &R::Value) -> Result<R::Value, R::Error> {
    match (R::as_integer(a), R::as_integer(b)) {
        (Some(zero), _) if zero.is_zero() => Ok(b.clone()),
        (_, Some(zero)) if zero.is_zero() && R::as_real(a).is_some() => Ok(a.clone()),
        _ => on.add(a, b),
    }
}

/// For the Integer 1 on the left, CRuby's `f_mul` returns `b` and calls no method of a user's class.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn inline_mul<R: Ring>(
    on: &mut R,
    a: &R::Value,
    b: &R::Value,
) -> Result<R::Value, R::Error> {
    if R::as_real(b).is_none() && R::as_integer(a).is_some_and(|a| a.is_one()) {
        return Ok(b.clone());
    }
    on.mul(a, b)
}

/// If either part is a Float, `f_eqeq_p` rounds both. So `Complex(2**53 + 1, 0) == 2.0**53` is true,
/// where Integer's own `==` is exact.
#[cfg_attr(not(compact), inline(always))]
fn inline_equals<A: Arithmetic>(on: &mut A, a: &A::Value, b: &A::Value) -> Result<bool, A::Error> {
    if A::as_float(a).or(A::as_float(b)).is_some() {
        return Ok(on.as_f64(a)? == on.as_f64(b)?);
    }
    on.equals(a, b)
}

/// A part in a product, where an infinity times zero is zero, not NaN:
/// `Complex(Float::INFINITY, 0) * Complex(1, 0)` is `(Infinity+0.0i)` (`safe_mul`).
struct GuardedPart<'a, V> {
    value: &'a V,
    is_zero: bool,
}

impl<'a, V> GuardedPart<'a, V> {
    #[inline]
    fn new<R: Ring<Value = V>>(on: &mut R, value: &'a V) -> Result<Self, R::Error> {
        Ok(Self { value, is_zero: on.is_zero(value)? })
    }

    #[inline]
    fn times<R: Ring<Value = V>>(&self, on: &mut R, other: &Self) -> Result<V, R::Error> {
        match (R::as_float(self.value), R::as_float(other.value)) {
            (Some(a), _) if other.is_zero && a.is_infinite() => {
                mul(on, &R::constant(a.signum()), other.value)
            }
            (_, Some(b)) if self.is_zero && b.is_infinite() => {
                mul(on, self.value, &R::constant(b.signum()))
            }
            _ => mul(on, self.value, other.value),
        }
    }
}
