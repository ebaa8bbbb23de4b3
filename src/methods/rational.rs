//! Rational's own methods, but for rounding.

use super::real::SPARES_COERCE;
use super::row::answer::ascii;
use super::row::rows;
use crate::bytes::Bytes;
use crate::coerce::{Term, not_coercible};
use crate::complex::{Parts, is_exact_zero};
use crate::frame::{Fallible, Frame, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::limits::{Bounded, Interruptible};
use crate::marshal::Place;
use crate::number::NumberRef;
use crate::real::{RealRef, Ring};
use crate::{Complex, Integer, Rational, Result};

rows! { |frame, budget|
    fn methods for Rational {
        ["/", "quo"](1) {
            (a: RealRef, b: RealRef) => a.divide(b, budget),
            (a: NumberRef, z: &Complex) if SPARES_COERCE => a.divide(NumberRef::Complex(z), budget),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Divide)?,
        }
        ["fdiv"](1) {
            (a: RealRef, b: RealRef) => a.fdiv(b, budget),
            otherwise => fdiv(frame)?,
        }
        ["=="](1) {
            (a: RealRef, b: RealRef) => a.equals(b),
            otherwise => frame.is_equal(OPERAND, RECEIVER)?,
        }
        ["to_i"](0) {
            (r: &Rational) => r.truncate(),
        }
        ["to_s"](0) {
            (r: &Rational) with (out: &mut Bytes) => ascii(write(out, r, budget)),
        }
        ["inspect"](0) {
            (r: &Rational) with (out: &mut Bytes) => {
                out.push(b'(');
                ascii(write(out, r, budget).map(|()| out.push(b')')))
            },
        }
        ["coerce"](1).only_for_speed() {
            (_: &Rational, _: &Rational) => (OPERAND, RECEIVER),
            (_: &Rational, n: &Integer) => (Rational::from(n.clone()), RECEIVER),
            otherwise => coerce(frame)?,
        }
        ["marshal_dump"](0).private().only_for_speed() {
            (r: &Rational) if !RealRef::Rational(r).has_bignum_term() => r.clone().into_parts(),
            otherwise => {
                let numerator = frame.object_at(RECEIVER, Place::Numerator)?;
                let denominator = frame.object_at(RECEIVER, Place::Denominator)?;
                frame.pair(numerator, denominator)?
            },
        }
    }
}

fn write(out: &mut Bytes, rational: &Rational, budget: Interruptible<'_>) -> Result<()> {
    RealRef::Rational(rational).check_text(budget.limits())?;
    Ok(rational.write(out, budget.meter())?)
}

fn fdiv(frame: &mut Frame<'_>) -> Fallible {
    if frame.is_zero(&frame.term(OPERAND))? {
        return frame.make(frame.real_receiver()?.fdiv(&0.into())?);
    }
    let quotient = frame.coerce_bin(RECEIVER, OPERAND, Selector::Divide)?;
    frame.send(quotient, Selector::ToF)
}

fn coerce(frame: &mut Frame<'_>) -> Fallible {
    if frame.is_rational(OPERAND) {
        return frame.pair(OPERAND, RECEIVER);
    }
    if frame.float(OPERAND).is_some() {
        let float = frame.make(frame.real_receiver()?.to_f())?;
        return frame.pair(OPERAND, float);
    }
    let real = match frame.complex_terms(OPERAND) {
        None => frame.term(OPERAND),
        Some(parts) if is_exact_zero(frame, &parts.im)? => parts.re,
        Some(_) => {
            let complex = frame.make_complex(&Parts::lifted(Term::Object(RECEIVER)))?;
            return frame.pair(OPERAND, complex);
        }
    };
    let Term::Real(real) = real else {
        let (this, other) = (frame.host.class_name(RECEIVER), frame.host.class_name(OPERAND));
        return Err(not_coercible(&this, &other).into());
    };
    let exact = frame.make(real.to_r()?)?;
    frame.pair(exact, RECEIVER)
}
