//! Numeric's methods. Their fallbacks serve any subclass, by sending it messages, and their rules
//! serve the built-in classes that inherit them.

use core::f64::consts::PI;

use super::row::answer::{Answer, Join, Member, Reply};
use super::row::rows;
use super::strict;
use crate::coerce::{Term, not_coercible};
use crate::complex::Parts;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Selector, Tag};
use crate::limits::UpperClass;
use crate::real::{Arithmetic, RealRef, Relation, numeric};
use crate::tower::{Full, Tower};
use crate::{Integer, Rational, Real, Result, Sign};

rows! { <T> |frame, budget|
    fn arithmetic for Numeric {
        ["+@"](0) {
            () => RECEIVER,
        }
        ["div"](1).deferring_overflow() {
            (a: RealRef, b: RealRef) if !a.is_integer() => a.div(b, budget),
            otherwise => frame.in_tower::<T>().derive(RECEIVER, OPERAND, numeric::div)?,
        }
        ["remainder"](1).deferring_overflow() {
            (a: RealRef, b: RealRef) if !a.is_integer() => a.remainder(b, budget),
            otherwise => frame.in_tower::<T>().remainder(RECEIVER, OPERAND)?,
        }
        ["quo"](1) {
            (a: &Integer, b: RealRef) => RealRef::Integer(a).quo(b, budget),
            otherwise => quo::<T>(frame)?,
        }
        ["abs2"](0) {
            (x: RealRef) => x.mul(x, budget),
            otherwise => frame.operate(RECEIVER, Selector::Mul, RECEIVER)?,
        }
    }

    fn predicates for Numeric {
        ["eql?"](1) {
            (a: RealRef, b: RealRef) if !a.is_float() => a.eql(b),
            otherwise => {
                is_same_kind(frame, RECEIVER, OPERAND) && frame.is_equal(RECEIVER, OPERAND)?
            },
        }
        ["positive?"](0).by_outline(|n| n.has_sign(Sign::Plus).into_reply()) {
            (x: RealRef) => x.is_positive(),
            otherwise => has_relation_to_zero(frame, Relation::Greater)?,
        }
        ["negative?"](0).by_outline(|n| n.has_sign(Sign::Minus).into_reply()) {
            (x: RealRef) => x.is_negative(),
            otherwise => has_relation_to_zero(frame, Relation::Less)?,
        }
        ["nonzero?"](0).by_outline(|n| (!n.is_zero()).then_some(RECEIVER).into_reply()) {
            (x: RealRef) => (!x.is_zero()).then_some(RECEIVER),
            otherwise => (!frame.ask(RECEIVER, Selector::IsZero)?).then_some(RECEIVER),
        }
        ["integer?"](0) {
            () => false,
        }
        ["finite?"](0) {
            () => true,
        }
        ["infinite?"](0) {
            () => Member::Nil,
        }
        ["real?"](0) {
            () => true,
        }
    }

    fn conversions for Numeric {
        ["real"](0) {
            () => RECEIVER,
        }
        ["imaginary", "imag"](0) {
            () => 0,
        }
        ["conjugate", "conj"](0) {
            () => RECEIVER,
        }
        ["rectangular", "rect"](0) {
            () => (RECEIVER, 0),
        }
        ["arg", "angle", "phase"](0) {
            (x: RealRef) if !x.is_float() => x.arg(),
            otherwise => if has_relation_to_zero(frame, Relation::Less)? { Real::from(PI) } else { 0.into() },
        }
        ["polar"](0) {
            (x: RealRef) if x.is_fixnum_or_float() => (x.abs(), x.arg()),
            otherwise => {
                let length = frame.send(RECEIVER, Selector::Abs)?;
                let angle = frame.send(RECEIVER, Selector::Arg)?;
                frame.pair(length, angle)?
            },
        }
        ["to_c"](0) {
            (_: RealRef) => complex::<T>(Member::Value(RECEIVER), Member::Word(0)),
            otherwise => {
                T::require(UpperClass::Complex)?;
                frame.make_complex(&Parts::lifted(Term::Object(RECEIVER)))?
            },
        }
        ["i"](0) {
            (_: RealRef) => complex::<T>(Member::Word(0), Member::Value(RECEIVER)),
            otherwise => {
                T::require(UpperClass::Complex)?;
                frame.make_complex(&Parts { re: Term::Real(0.into()), im: Term::Object(RECEIVER) })?
            },
        }
    }
}

rows! { |frame, budget|
    /// Integer and Float both have their own of these.
    fn overridden for Numeric {
        ["coerce"](1) {
            otherwise => match frame.host.is_same_class(RECEIVER, OPERAND) {
                true => frame.pair(OPERAND, RECEIVER)?,
                false => strict::pair_of_floats(frame)?,
            },
        }
        ["-@"](0) {
            otherwise => {
                let zero = frame.make(0)?;
                frame.coerce_bin(zero, RECEIVER, Selector::Sub)?
            },
        }
        ["%", "modulo"](1) {
            (a: &Rational, b: RealRef) => RealRef::Rational(a).modulo(b, budget),
            otherwise => frame.in_tower::<Full>().derive(RECEIVER, OPERAND, numeric::modulo)?,
        }
        ["divmod"](1) {
            (a: &Rational, b: RealRef) => RealRef::Rational(a).divmod(b, budget),
            otherwise => {
                let quotient = frame.in_tower::<Full>().derive(RECEIVER, OPERAND, numeric::div)?;
                let modulus = frame.in_tower::<Full>().derive(RECEIVER, OPERAND, numeric::modulo)?;
                frame.pair(quotient, modulus)?
            },
        }
        ["fdiv"](1) {
            otherwise => {
                let float = strict::float(frame, RECEIVER)?;
                frame.operate(float, Selector::Divide, OPERAND)?
            },
        }
        ["abs", "magnitude"](0) {
            otherwise => match has_relation_to_zero(frame, Relation::Less)? {
                true => frame.send(RECEIVER, Selector::Neg)?,
                false => RECEIVER,
            },
        }
        ["<=>"](1) {
            otherwise => frame.host.is_identical(RECEIVER, OPERAND).then_some(0),
        }
        ["zero?"](0) {
            (r: &Rational) => r.is_zero(),
            otherwise => {
                let zero = frame.make(0)?;
                frame.is_equal(RECEIVER, zero)?
            },
        }
        ["to_int"](0) {
            (r: &Rational) => r.truncate(),
            otherwise => frame.send(RECEIVER, Selector::ToI)?,
        }
        ["numerator"](0) {
            otherwise => of_rational(frame, Selector::Numerator)?,
        }
        ["denominator"](0) {
            otherwise => of_rational(frame, Selector::Denominator)?,
        }
    }
}

#[cfg_attr(not(compact), inline(always))]
fn complex<T: Tower>(re: Member, im: Member) -> Result<Reply> {
    T::require(UpperClass::Complex).map(|()| Reply::Two(re, im, Join::Complex))
}

fn quo<T: Tower>(frame: &mut Frame<'_>) -> Fallible {
    if frame.float(OPERAND).is_some() {
        return frame.operate(RECEIVER, Selector::Fdiv, OPERAND);
    }
    // `1.quo(nil)` raises TypeError, which takes no Rational to find out.
    if !T::IS_FULL
        && frame.is_integer(RECEIVER)
        && !frame.host.responds_to(OPERAND, Selector::Coerce)?
    {
        return Err(frame.abort_about(RECEIVER, OPERAND, |_, it| not_coercible("Rational", it)));
    }
    let exact = frame.convert(RECEIVER, Selector::ToR)?;
    frame.operate(exact, Selector::Divide, OPERAND)
}

/// CRuby's `num_eql` compares the objects' C types and not their classes. For two subclasses of Numeric that
/// are written in Ruby, `A.new.eql?(B.new)` is true if `==` is.
fn is_same_kind(frame: &Frame<'_>, a: Handle, b: Handle) -> bool {
    let (tag, other) = (frame.tag(a), frame.tag(b));
    (tag == Tag::Decimal) == (other == Tag::Decimal)
        && (frame.host.is_same_class(a, b)
            || matches!(
                (tag, other),
                (Tag::Numeric, Tag::Numeric | Tag::Other)
                    | (Tag::Rational, Tag::Rational)
                    | (Tag::Decimal, _)
            ))
}

fn has_relation_to_zero(frame: &mut Frame<'_>, relation: Relation) -> Fallible<bool> {
    frame.has_relation_to_zero(relation, &frame.term(RECEIVER))
}

fn of_rational(frame: &mut Frame<'_>, part: Selector) -> Fallible {
    let exact = frame.send(RECEIVER, Selector::ToR)?;
    frame.send(exact, part)
}
