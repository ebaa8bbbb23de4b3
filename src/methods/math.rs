//! Math's functions.

use super::row::answer::{Answer, Reply};
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND};
use crate::real::RealRef;
use crate::tower::Tower;
use crate::{Float, Real, math};

const SECOND: Handle = Handle::argument(1);

/// Declares a row for each function, given how its rule and its fallback get the argument.
macro_rules! of_one_argument {
    ($(fn $group:ident by $convert:ident, $fall_back:ident: $($function:ident)+;)+) => {
        rows! { <T> |frame, budget| $(
            fn $group for Math {$(
                [stringify!($function)](1).module_function().converting_to_float() {
                    (x: RealRef) => math::$function(x.$convert()),
                    otherwise => math::$function($fall_back(frame, OPERAND)?),
                }
            )+}
        )+}
    };
}

of_one_argument! {
    fn of_a_float by to_c_double, float:
        sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh
        exp expm1 cbrt frexp erf erfc gamma lgamma;
    fn logarithms by to_real, real:
        log1p log2 log10;
}

rows! { <T> |frame, budget|
    /// CRuby converts the second of two arguments first, except in `log`: `Math.atan2(nil, "a")` complains of
    /// the String (`math_atan2`), and `Math.log(nil, "a")` of the nil.
    fn others for Math {
        ["sqrt"](1).module_function().converting_to_float() {
            (x: RealRef) => math::sqrt(x.to_c_double()),
            otherwise => sqrt::<T>(frame)?,
        }
        ["log"](1..=2).module_function().converting_to_float() {
            (x: RealRef) => math::log(x.to_real()),
            (x: RealRef, base: RealRef) => math::log_base(x.to_real(), base.to_real()),
            otherwise => log(frame)?,
        }
        ["atan2"](2).module_function().converting_to_float() {
            (y: RealRef, x: RealRef) => math::atan2(y.to_c_double(), x.to_c_double()),
            otherwise => {
                let x = float(frame, SECOND)?;
                math::atan2(float(frame, OPERAND)?, x)
            },
        }
        ["hypot"](2).module_function().converting_to_float() {
            (x: RealRef, y: RealRef) => math::hypot(x.to_c_double(), y.to_c_double()),
            otherwise => {
                let y = float(frame, SECOND)?;
                math::hypot(float(frame, OPERAND)?, y)
            },
        }
        ["ldexp"](2).module_function().converting_to_float() {
            (fraction: RealRef, exponent: i32) => math::ldexp(fraction.to_c_double(), exponent),
            otherwise => {
                let exponent = frame.c_int_from(SECOND)?;
                math::ldexp(float(frame, OPERAND)?, exponent)
            },
        }
    }
}

/// A positive Integer is not converted, so `Math.log(10**400)` is 921.0340371976183 and not Infinity.
fn real(frame: &mut Frame<'_>, value: Handle) -> Fallible<Real> {
    match frame.real(value).filter(|real| real.is_integer() && real.is_positive()) {
        Some(integer) if !frame.host.redefines_to_f(value) => Ok(integer),
        _ => float(frame, value).map(Real::from),
    }
}

fn float(frame: &mut Frame<'_>, value: Handle) -> Fallible<f64> {
    frame.numeric_to_f64(value)
}

/// Only `sqrt` takes a Complex: `Math.sqrt(Complex(3, 4))` is `(2.0+1.0i)` (CRuby's `rb_math_sqrt`).
fn sqrt<T: Tower>(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let parts = if T::IS_FULL { frame.complex_terms(OPERAND) } else { None };
    if let Some(parts) = parts {
        return Ok(parts.sqrt(frame)?.into_reply());
    }
    Ok(math::sqrt(float(frame, OPERAND)?).into_reply())
}

fn log(frame: &mut Frame<'_>) -> Fallible<Float> {
    let x = real(frame, OPERAND)?;
    // This comes before the base is converted: `Math.log(-1, "a")` raises Math::DomainError.
    let natural = math::log(&x)?;
    let Some(base) = frame.optional(1) else { return Ok(natural) };
    Ok(math::log_base(x, real(frame, base)?)?)
}
