//! Complex's methods. The rules are for parts that are built-in reals. The fallbacks run the same
//! algorithms on parts of any class.

use alloc::format;
use alloc::string::String;

use super::row::answer::{Join, Member, Reply};
use super::row::rows;
use crate::bytes::Bytes;
use crate::coerce::{Term, not_coercible};
use crate::complex::{PartDivision, Parts, RightSide, ToReal, write_imaginary};
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Selector, Warning};
use crate::interrupt::Meter;
use crate::number::NumberRef;
use crate::real::{RealRef, Reals, Ring};
use crate::text::Encoding;
use crate::{Complex, Real, Rounding, Sign};

rows! { |frame, budget|
    fn arithmetic for Complex {
        ["+"](1).deferring_overflow() {
            (z: &Complex, w: NumberRef) => z.add_in(w, budget),
            otherwise => operate(frame, Selector::Add, Parts::add)?,
        }
        ["-"](1).deferring_overflow() {
            (z: &Complex, w: NumberRef) => z.sub_in(w, budget),
            otherwise => operate(frame, Selector::Sub, Parts::sub)?,
        }
        ["*"](1).deferring_overflow() {
            (z: &Complex, w: NumberRef) => z.mul_in(w, budget),
            otherwise => operate(frame, Selector::Mul, Parts::mul)?,
        }
        ["/", "quo"](1).deferring_overflow() {
            (z: &Complex, w: NumberRef) => z.divide_in(w, PartDivision::Exact, budget),
            otherwise => {
                operate(frame, Selector::Quo, |z, on, w| z.divide(on, w, PartDivision::Exact))?
            },
        }
        ["fdiv"](1).deferring_overflow() {
            (z: &Complex, w: NumberRef) => z.divide_in(w, PartDivision::Float, budget),
            otherwise => {
                operate(frame, Selector::Fdiv, |z, on, w| z.divide(on, w, PartDivision::Float))?
            },
        }
        ["**"](1).deferring_overflow() {
            (z: &Complex, w: NumberRef) if !may_warn(w) => z.pow_in(w, budget),
            otherwise => power(frame)?,
        }
        ["-@"](0).only_for_speed() {
            (z: &Complex) => z.0.neg(&mut Reals(budget)),
            otherwise => {
                let opposite = terms(frame)?.neg(frame)?;
                frame.make_complex(&opposite)?
            },
        }
        ["conjugate", "conj"](0).only_for_speed() {
            (z: &Complex) => z.0.conjugate(&mut Reals(budget)),
            otherwise => {
                let conjugate = terms(frame)?.conjugate(frame)?;
                frame.make_complex(&conjugate)?
            },
        }
        ["abs", "magnitude"](0).deferring_overflow() {
            (z: &Complex) => z.abs(),
            otherwise => abs(frame)?,
        }
        ["abs2"](0).deferring_overflow() {
            (z: &Complex) => z.0.abs2(&mut Reals(budget)),
            otherwise => {
                let square = terms(frame)?.abs2(frame)?;
                frame.value(&square)?
            },
        }
        ["arg", "angle", "phase"](0).deferring_overflow() {
            (z: &Complex) => z.arg(),
            otherwise => terms(frame)?.arg(frame)?,
        }
        ["=="](1).deferring_overflow() {
            (z: &Complex, w: NumberRef) => z.equals(w),
            otherwise => match with_operand(frame, Parts::equals)? {
                Some(is_equal) => is_equal,
                None => frame.is_equal(OPERAND, RECEIVER)?,
            },
        }
        ["eql?"](1).only_for_speed() {
            (z: &Complex, w: &Complex) if z.has_special_const_parts() && w.has_special_const_parts() => z.eql(w),
            otherwise => eql(frame)?,
        }
        ["<=>"](1).only_for_speed() {
            (z: &Complex, x: RealRef) if z.has_special_const_parts() => z.0.re.as_ref().compare(x).filter(|_| z.0.im.is_zero()),
            otherwise => compare(frame)?,
        }
        ["coerce"](1).only_for_speed() {
            (_: &Complex, _: &Complex) => (OPERAND, RECEIVER),
            otherwise => coerce(frame)?,
        }
    }

    fn parts for Complex {
        ["real"](0) {
            () => Member::Part(0),
        }
        ["imaginary", "imag"](0) {
            () => Member::Part(1),
        }
        ["rectangular", "rect"](0) {
            () => (Member::Part(0), Member::Part(1)),
        }
        ["marshal_dump"](0).private() {
            () => (Member::Part(0), Member::Part(1)),
        }
        ["polar"](0).deferring_overflow() {
            (z: &Complex) => z.polar(),
            otherwise => {
                let length = abs(frame)?;
                let angle = terms(frame)?.arg(frame)?;
                let angle = frame.make(angle)?;
                frame.pair(length, angle)?
            },
        }
        ["real?"](0) {
            () => false,
        }
        ["finite?"](0) {
            (z: &Complex) => z.is_finite(),
            otherwise => {
                let Parts { re, im } = values(frame)?;
                frame.ask(re, Selector::IsFinite)? && frame.ask(im, Selector::IsFinite)?
            },
        }
        ["infinite?"](0) {
            (z: &Complex) => z.is_infinite().then_some(1),
            otherwise => {
                let Parts { re, im } = values(frame)?;
                let is_infinite =
                    frame.ask(re, Selector::IsInfinite)? || frame.ask(im, Selector::IsInfinite)?;
                is_infinite.then_some(1)
            },
        }
        ["numerator"](0).only_for_speed() {
            // Whole parts have the denominator 1, so the lcm is spared.
            (z: &Complex) if is_whole(z) => z.0.clone(),
            // An infinite part is multiplied by the other's denominator as a Float, which may warn.
            (z: &Complex) if z.is_finite() => z.0.numerator(&mut Reals(budget)),
            otherwise => {
                let numerator = terms(frame)?.numerator(frame)?;
                frame.make_complex(&numerator)?
            },
        }
        ["denominator"](0).only_for_speed() {
            (z: &Complex) if is_whole(z) => 1,
            (z: &Complex) => z.0.denominator(&mut Reals(budget)).and_then(|it| it.checked(budget)),
            otherwise => terms(frame)?.denominator(frame)?.checked(frame.limits()),
        }
        ["rectangular", "rect"](1..=2).singleton() {
            (_: RealRef, _: RealRef) => of_both_arguments(),
            otherwise => frame.complex_from(OPERAND, frame.optional(1))?,
        }
        ["polar"](1..=2).singleton().deferring_overflow() {
            (length: RealRef, angle: RealRef) => {
                Complex::from_polar(length.to_real(), angle.to_real())
            },
            otherwise => from_polar(frame)?,
        }
    }

    fn conversions for Complex {
        ["to_i"](0).only_for_speed() {
            (z: &Complex) if is_plain_real(z) => z.0.re.as_ref().to_whole(Rounding::Truncate),
            otherwise => of_real_part(frame, ToReal::Integer, Selector::ToI)?,
        }
        ["to_f"](0).only_for_speed() {
            (z: &Complex) if is_plain_real(z) => z.0.re.as_ref().to_f64(),
            otherwise => of_real_part(frame, ToReal::Float, Selector::ToF)?,
        }
        ["to_r"](0).only_for_speed() {
            (z: &Complex) if is_plain_real(z) => z.0.re.as_ref().to_r(),
            otherwise => of_real_part(frame, ToReal::Rational, Selector::ToR)?,
        }
        ["rationalize"](0..=1).only_for_speed() {
            (z: &Complex) if is_plain_real(z) => z.0.re.as_ref().rationalize(None, budget),
            otherwise => of_real_part(frame, ToReal::Rationalize, Selector::Rationalize)?,
        }
        ["to_c"](0) {
            () => RECEIVER,
        }
        ["to_s"](0).only_for_speed() {
            (z: &Complex) with (out: &mut Bytes) if z.has_special_const_parts() => {
                z.write(out, write_part);
                Reply::Written(Encoding::UsAscii)
            },
            otherwise => {
                let text = text(frame, Frame::text_from)?;
                string(frame, text)?
            },
        }
        ["inspect"](0).only_for_speed() {
            (z: &Complex) with (out: &mut Bytes) if z.has_special_const_parts() => {
                out.push(b'(');
                z.write(out, write_part);
                out.push(b')');
                Reply::Written(Encoding::UsAscii)
            },
            otherwise => {
                let text = format!("({})", text(frame, Frame::inspect)?);
                string(frame, text)?
            },
        }
    }
}

/// A Complex of the very objects that a call has as its two arguments.
#[inline]
pub(super) fn of_both_arguments() -> Reply {
    Reply::Two(Member::Value(OPERAND), Member::Value(Handle::argument(1)), Join::Complex)
}

/// Whether it is a Fixnum or a usual Float, plus an exact zero.
#[inline]
fn is_plain_real(z: &Complex) -> bool {
    z.0.re.as_ref().is_special_const() && z.0.im.is_integer() && z.0.im.is_zero()
}

#[inline]
fn is_whole(z: &Complex) -> bool {
    z.0.re.is_integer() && z.0.im.is_integer()
}

/// The receiver's parts as objects, to hand on or send to.
fn values(frame: &mut Frame<'_>) -> Fallible<Parts<Handle>> {
    frame.complex_parts(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Complex"))
}

/// The receiver's parts as operands for arithmetic.
fn terms(frame: &mut Frame<'_>) -> Fallible<Parts<Term>> {
    frame.complex_terms(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Complex"))
}

type OnParts<'a, T> = fn(&Parts<Term>, &mut Frame<'a>, RightSide<'_, Term>) -> Fallible<T>;

/// Runs `operation` on the argument, or gives `None` if that is neither a Complex nor a real.
fn with_operand<'a, T>(frame: &mut Frame<'a>, operation: OnParts<'a, T>) -> Fallible<Option<T>> {
    let this = terms(frame)?;
    match frame.complex_terms(OPERAND) {
        Some(other) => operation(&this, frame, RightSide::Complex(&other)).map(Some),
        None if frame.is_real(OPERAND)? => {
            let other = frame.term(OPERAND);
            operation(&this, frame, RightSide::Real(&other)).map(Some)
        }
        None => Ok(None),
    }
}

fn operate<'a>(
    frame: &mut Frame<'a>,
    operator: Selector,
    operation: OnParts<'a, Parts<Term>>,
) -> Fallible {
    match with_operand(frame, operation)? {
        Some(result) => frame.make_complex(&result),
        None => frame.coerce_bin(RECEIVER, OPERAND, operator),
    }
}

/// `Complex(1, 2)**(2**64)` warns "in a**b, b may be too big" (CRuby's `rb_complex_pow`). A base on an axis or
/// a diagonal does not: `Complex(0, 1)**(2**64)` is `(1+0i)`.
fn may_warn(exponent: NumberRef<'_>) -> bool {
    matches!(exponent, NumberRef::Real(real) if real.is_cruby_bignum())
}

fn power(frame: &mut Frame<'_>) -> Fallible {
    let may_warn = frame.with_real(OPERAND, |real| may_warn(NumberRef::Real(real))) == Some(true);
    if may_warn && terms(frame)?.on_axis_or_diagonal(frame)?.is_none() {
        frame.host.warn(Warning::ExponentMayBeTooBig)?;
    }
    operate(frame, Selector::Pow, Parts::pow)
}

fn abs(frame: &mut Frame<'_>) -> Fallible {
    let length = terms(frame)?.abs(frame)?;
    frame.value(&length)
}

fn from_polar(frame: &mut Frame<'_>) -> Fallible {
    let length = frame.real_from(OPERAND)?;
    let angle = frame.optional(1).map(|angle| frame.real_from(angle)).transpose()?;
    let (length, angle) =
        (frame.term(length), angle.map_or(Frame::constant(0), |angle| frame.term(angle)));
    let parts = Parts::from_polar(frame, &length, &angle)?;
    frame.make_complex(&parts)
}

/// The parts must be of the same classes: `Complex(1, 2).eql?(Complex(1.0, 2))` is false (`nucomp_eql_p`).
fn eql(frame: &mut Frame<'_>) -> Fallible<bool> {
    let this = values(frame)?;
    let has_same_classes = frame.complex_parts(OPERAND).is_some_and(|other| {
        frame.host.is_same_class(this.re, other.re) && frame.host.is_same_class(this.im, other.im)
    });
    Ok(has_same_classes && frame.is_equal(RECEIVER, OPERAND)?)
}

fn compare(frame: &mut Frame<'_>) -> Fallible {
    let re = values(frame)?.re;
    if !frame.is_numeric(OPERAND) {
        return frame.coerce_cmp(RECEIVER, OPERAND, Selector::Compare);
    }
    if !frame.is_real(RECEIVER)? {
        return frame.nil();
    }
    match (frame.is_real(OPERAND)?, frame.complex_parts(OPERAND)) {
        (true, Some(other)) => frame.operate(re, Selector::Compare, other.re),
        (true, None) => frame.operate(re, Selector::Compare, OPERAND),
        (false, Some(_)) => frame.nil(),
        (false, None) => frame.coerce_cmp(re, OPERAND, Selector::Compare),
    }
}

fn coerce(frame: &mut Frame<'_>) -> Fallible {
    let other = if frame.is_complex(OPERAND) {
        OPERAND
    } else if frame.is_real(OPERAND)? {
        frame.make_complex(&Parts::lifted(Term::Object(OPERAND)))?
    } else {
        let (other, this) = (frame.class_text(OPERAND)?, frame.class_text(RECEIVER)?);
        return Err(not_coercible(&this, &other).into());
    };
    frame.pair(other, RECEIVER)
}

fn of_real_part(frame: &mut Frame<'_>, conversion: ToReal, message: Selector) -> Fallible {
    if !terms(frame)?.allows(frame, conversion)? {
        return Err(conversion.refusal(text(frame, Frame::text_from)?).into());
    }
    let re = values(frame)?.re;
    frame.send_with(re, message, frame.optional(0))
}

fn text<'a>(
    frame: &mut Frame<'a>,
    show: fn(&mut Frame<'a>, Handle) -> Fallible<String>,
) -> Fallible<String> {
    let (re, terms) = (values(frame)?.re, terms(frame)?);
    let sign = if terms.has_negative_imaginary(frame)? { Sign::Minus } else { Sign::Plus };
    let real = show(frame, re)?;
    let size = frame.abs(&terms.im)?;
    let size = frame.value(&size)?;
    let (size, mut text) = (show(frame, size)?, Bytes::new());
    text.push_str(&real);
    write_imaginary(&mut text, sign, |out| out.push_str(&size));
    Ok(text.into_string())
}

/// A Fixnum or a Float.
fn write_part(out: &mut Bytes, part: &Real) {
    match part {
        Real::Integer(integer) => Meter::to_the_end(|meter| integer.write_digits(out, 10, meter)),
        other => other.to_f().with_text(|text| out.push_str(text)),
    }
}

fn string(frame: &mut Frame<'_>, text: String) -> Fallible {
    frame.limits().check_text(text.len() as u64)?;
    let encoding = if text.is_ascii() { Encoding::UsAscii } else { Encoding::Utf8 };
    frame.make_string(text.into_bytes(), encoding)
}
