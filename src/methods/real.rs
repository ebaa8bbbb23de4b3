//! The methods that Integer, Float and Rational share.
//!
//! Between built-in numbers a row runs the typed code. Any other operand goes through `coerce`.
//!
//! A rule gives `RECEIVER` where CRuby returns the very object, which `equal?` can tell for a bignum. With
//! `x = 2**64`, both `(x**1).equal?(x)` and `x.abs.equal?(x)` are true (`rb_big_pow`, `rb_big_abs`).

use super::row::answer::Answer;
use super::row::rows;
use crate::coerce::Term;
use crate::frame::{Fallible, Frame, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::limits::UpperClass;
use crate::marshal::Place;
use crate::number::NumberRef;
use crate::real::{Arithmetic, RealRef, Relation, Ring};
use crate::tower::Tower;
use crate::{Complex, Float, Integer, Rational, Real, Rounding};

/// Whether a real with a Complex operand has a rule. That only saves time, so a build for size leaves the
/// case to the fallback.
pub(super) const SPARES_COERCE: bool = !cfg!(for_size);

rows! { <T> |frame, budget|
    fn of_all_three for Integer, Float, Rational {
        ["+"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.add(b, budget),
            (a: NumberRef, z: &Complex) if SPARES_COERCE => a.add(NumberRef::Complex(z), budget),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Add)?,
        }
        ["-"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.sub(b, budget),
            (a: NumberRef, z: &Complex) if SPARES_COERCE => a.sub(NumberRef::Complex(z), budget),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Sub)?,
        }
        ["*"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.mul(b, budget),
            (a: NumberRef, z: &Complex) if SPARES_COERCE => a.mul(NumberRef::Complex(z), budget),
            otherwise => multiply::<T>(frame)?,
        }
        ["**"](1).warning_of_overflow() {
            (_: &Integer, exponent: &Integer) if exponent.is_one() => RECEIVER,
            (a: RealRef, b: RealRef) => a.pow(b, budget),
            otherwise => power::<T>(frame)?,
        }
        ["-@"](0) {
            (x: RealRef) => x.neg(),
        }
        ["abs", "magnitude"](0) {
            (x: RealRef) if !x.is_fixnum_or_float() && x.is_positive() => RECEIVER,
            (x: RealRef) => x.abs(),
        }
        ["<=>"](1) {
            (a: RealRef, b: RealRef) => a.compare(b),
            otherwise => compare(frame)?,
        }
        ["numerator"](0) {
            (_: &Integer) => RECEIVER,
            (x: RealRef) if !x.has_bignum_term() => x.numerator(),
            otherwise => match T::IS_FULL && frame.is_rational(RECEIVER) {
                true => frame.object_at(RECEIVER, Place::Numerator)?.into_reply(),
                false => frame.real_receiver()?.as_ref().numerator().into_reply(),
            },
        }
        ["denominator"](0) {
            (x: RealRef) if !x.has_bignum_term() => x.denominator(),
            otherwise => match T::IS_FULL && frame.is_rational(RECEIVER) {
                true => frame.object_at(RECEIVER, Place::Denominator)?.into_reply(),
                false => frame.real_receiver()?.as_ref().denominator().into_reply(),
            },
        }
        ["to_f"](0).warning_of_overflow() {
            (_: Float) => RECEIVER,
            (x: RealRef) => x.to_f64(),
        }
        ["to_r"](0) {
            (_: &Rational) => RECEIVER,
            (x: RealRef) if !x.is_cruby_bignum() => x.to_r_in(budget),
            otherwise => to_r::<T>(frame)?,
        }
        ["rationalize"](0..=1) {
            (_: &Rational) => RECEIVER,
            (x: RealRef) if !x.is_cruby_bignum() => x.rationalize(None, budget),
            (x: RealRef, tolerance: RealRef) if rationalizes_at_once(x, tolerance) => {
                x.rationalize(Some(tolerance), budget)
            },
            otherwise => rationalize::<T>(frame)?,
        }
    }

    fn of_integer_and_float for Integer, Float {
        ["/"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.divide(b, budget),
            (a: NumberRef, z: &Complex) if SPARES_COERCE => a.divide(NumberRef::Complex(z), budget),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Divide)?,
        }
        ["%", "modulo"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.modulo(b, budget),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Modulo)?,
        }
        ["divmod"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.divmod(b, budget),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Divmod)?,
        }
        ["==", "==="](1) {
            (a: RealRef, b: RealRef) => a.equals(b),
            // Equality is never coerced: `1 == x` asks `x == 1` (CRuby's `num_equal`).
            otherwise => frame.is_equal(OPERAND, RECEIVER)?,
        }
        ["<"](1) {
            (a: RealRef, b: RealRef) => a.holds(Relation::Less, b),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::Less)?,
        }
        ["<="](1) {
            (a: RealRef, b: RealRef) => a.holds(Relation::LessOrEqual, b),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::LessOrEqual)?,
        }
        [">"](1) {
            (a: RealRef, b: RealRef) => a.holds(Relation::Greater, b),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::Greater)?,
        }
        [">="](1) {
            (a: RealRef, b: RealRef) => a.holds(Relation::GreaterOrEqual, b),
            otherwise => frame.coerce_relop(RECEIVER, OPERAND, Selector::GreaterOrEqual)?,
        }
        ["zero?"](0).by_outline(|n| n.is_zero().into_reply()) {
            (x: RealRef) => x.is_zero(),
        }
        ["to_i", "to_int"](0) {
            (_: &Integer) => RECEIVER,
            (x: RealRef) => x.to_whole(Rounding::Truncate),
        }
    }

    fn of_float_and_rational for Float, Rational {
        ["positive?"](0) {
            (x: RealRef) => x.is_positive(),
        }
        ["negative?"](0) {
            (x: RealRef) => x.is_negative(),
        }
    }
}

/// A Complex is multiplied without `coerce`, whatever its parts are.
fn multiply<T: Tower>(frame: &mut Frame<'_>) -> Fallible {
    let parts = if T::IS_FULL { frame.complex_terms(OPERAND) } else { None };
    match (frame.real(RECEIVER), parts) {
        (Some(real), Some(parts)) => {
            let product = parts.mul_from(frame, &real.into())?;
            frame.make_complex(&product)
        }
        _ => frame.coerce_bin(RECEIVER, OPERAND, Selector::Mul),
    }
}

/// CRuby's `rb_rational_pow` answers some powers before it coerces: `1r ** x` is `(1/1)` for an `x` of a
/// user's Numeric class.
fn power<T: Tower>(frame: &mut Frame<'_>) -> Fallible {
    let base = if T::IS_FULL && frame.is_numeric(OPERAND) { frame.real(RECEIVER) } else { None };
    if let Some(Real::Rational(base)) = base {
        let exponent = Term::Object(OPERAND);
        let is_zero = frame.is_zero(&exponent)?;
        if let Some(power) =
            base.trivial_power(is_zero, || frame.has_relation_to_zero(Relation::Less, &exponent))?
        {
            return frame.make(power);
        }
    }
    frame.coerce_bin(RECEIVER, OPERAND, Selector::Pow)
}

fn compare(frame: &mut Frame<'_>) -> Fallible {
    let sign = match frame.float(RECEIVER).map(Float) {
        Some(float) if float.is_nan() => return frame.nil(),
        float => float.and_then(Float::infinite_sign),
    };
    // CRuby's `flo_cmp` asks `infinite?` before it coerces. `Float::INFINITY <=> x` is 0 if `x.infinite?`
    // gives 1, and 1 if it gives nil.
    let answer =
        if sign.is_some() { frame.try_send(OPERAND, Selector::IsInfinite, None)? } else { None };
    let (Some(sign), Some(answer)) = (sign, answer) else {
        return frame.coerce_cmp(RECEIVER, OPERAND, Selector::Compare);
    };
    let is_same =
        frame.is_truthy(answer) && frame.ordering_from(answer, RECEIVER, OPERAND)? == sign;
    frame.make(if is_same { 0 } else { sign as i32 })
}

/// With `x = 2**64`, `x.to_r.numerator.equal?(x)` is true (CRuby's `integer_to_r`), so this makes no copy.
fn to_r<T: Tower>(frame: &mut Frame<'_>) -> Fallible {
    if !frame.is_integer(RECEIVER) {
        let exact = frame.real_receiver()?.to_r()?;
        T::require(UpperClass::Rational)?;
        return frame.make(exact);
    }
    T::require(UpperClass::Rational)?;
    let one = frame.make(1)?;
    frame.rational_of(RECEIVER, one)
}

/// Whether a rule can do it. Only the fallback can keep a bignum as the same object, or warn of an overflow.
#[inline]
fn rationalizes_at_once(x: RealRef<'_>, tolerance: RealRef<'_>) -> bool {
    !x.is_cruby_bignum() && !x.overflows_beside(tolerance)
}

fn rationalize<T: Tower>(frame: &mut Frame<'_>) -> Fallible {
    if frame.is_integer(RECEIVER) {
        return to_r::<T>(frame);
    }
    let receiver = frame.real_receiver()?;
    let tolerance = match frame.optional(0) {
        None => None,
        Some(tolerance) => match frame.abs(&frame.term(tolerance))? {
            Term::Real(size) => Some(size),
            Term::Object(size) => {
                frame.convert(size, Selector::ToR).map(|exact| frame.real(exact))?
            }
        },
    };
    let overflows = |tolerance: &Real| receiver.as_ref().overflows_beside(tolerance.as_ref());
    frame.warn_of_overflow_if(tolerance.as_ref().is_some_and(overflows))?;
    let tolerance = tolerance.as_ref().map(Real::as_ref);
    let simplest = frame
        .within_limits(|budget| receiver.as_ref().rationalize(tolerance, T::budget(budget)))?;
    frame.make(simplest)
}
