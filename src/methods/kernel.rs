//! The strict conversions: `Integer()`, `Float()`, `Rational()` and `Complex()`.

use alloc::format;

use super::complex::of_both_arguments;
use super::row::answer::{Answer, Join, Member, Reply};
use super::row::extra::OnRefusal;
use super::row::operand::Text;
use super::row::rows;
use super::strict::{self, Converted, Failure, from_string, refuse_nil, tentative_int};
use crate::complex::is_exact_zero;
use crate::frame::{Fallible, Frame, Handle, OPERAND};
use crate::host::{Keyword, Selector, Tag};
use crate::real::{Arithmetic, RealRef, Ring};
use crate::text::Grammar::Strict;
use crate::text::{Refusal, read_complex, read_float, read_integer, read_rational};
use crate::tower::Tower;
use crate::{Complex, Error, Float, Integer, Rational, Real, Rounding};

pub(super) const EXCEPTION: &[Keyword] = &[Keyword::Exception];

rows! { <T> |frame, budget|
    fn of_integer_and_float for Kernel {
        ["Integer"](1..=2).module_function().taking(EXCEPTION).only_for_speed() {
            (_: &Integer) => OPERAND,
            (x: RealRef) with (on_refusal: OnRefusal) => {
                on_refusal.reply(x.to_whole_in(Rounding::Truncate, budget).map_err(Refusal::Unusable))
            },
            (text: Text) with (on_refusal: OnRefusal) => on_refusal.reply(read_integer(text.bytes, 0, Strict, budget)),
            (text: Text, radix: i32) with (on_refusal: OnRefusal) => {
                on_refusal.reply(read_integer(text.bytes, radix, Strict, budget))
            },
            otherwise => convert(frame, to_integer::<T>)?,
        }
        ["Float"](1).module_function().taking(EXCEPTION).deferring_overflow() {
            (_: Float) => OPERAND,
            (x: RealRef) => x.to_c_double(),
            (text: Text) with (on_refusal: OnRefusal) => on_refusal.reply(read_float(text.bytes, Strict)),
            otherwise => convert(frame, |frame| strict::to_float(frame, OPERAND))?,
        }
    }
}

rows! { |frame, budget|
    fn of_rational_and_complex for Kernel {
        ["Rational"](1..=2).module_function().taking(EXCEPTION).only_for_speed() {
            (_: &Rational) => OPERAND,
            (x: RealRef) if !x.is_cruby_bignum() => x.to_r(),
            (a: &Integer, b: &Integer) if !keeps_a_bignum(a, b) => Rational::new_in(a.clone(), b.clone(), budget),
            (text: Text) with (on_refusal: OnRefusal) => {
                on_refusal.reply(read_rational(text.bytes, Strict, budget).and_then(|real| Ok(real.to_r()?)))
            },
            otherwise => convert(frame, to_rational)?,
        }
        ["Complex"](1..=2).module_function().taking(EXCEPTION).only_for_speed() {
            (_: RealRef) => Reply::Two(Member::Value(OPERAND), Member::Word(0), Join::Complex),
            (_: RealRef, _: RealRef) => of_both_arguments(),
            (text: Text) with (on_refusal: OnRefusal) => {
                on_refusal.reply(read_complex(text.bytes, Strict, budget).map(with_plain_zero))
            },
            otherwise => convert(frame, to_complex)?,
        }
    }
}

impl OnRefusal {
    /// The message for malformed text has its `inspect`, so that is left to the fallback.
    #[inline]
    fn reply(self, converted: Result<impl Answer, Refusal>) -> Reply {
        match (converted, self) {
            (Ok(number), _) => number.into_reply(),
            (Err(Refusal::Fatal(error)), _) => Reply::Raise(error),
            (Err(Refusal::Unusable(error)), _) if self == Self::Raise || error.is_from_meter() => {
                Reply::Raise(error)
            }
            (Err(_), Self::Raise) => Reply::NoRule,
            (Err(_), Self::Nil) => Reply::One(Member::Nil),
        }
    }
}

fn convert(frame: &mut Frame<'_>, conversion: fn(&mut Frame<'_>) -> Converted) -> Fallible {
    let raises = raises(frame)?;
    match conversion(frame) {
        Err(Failure::Soft(abort)) if !raises => frame.host.rescue(abort).and_then(|()| frame.nil()),
        result => result.map_err(Failure::into_exit),
    }
}

/// The value of `exception:`.
pub(super) fn raises(frame: &mut Frame<'_>) -> Fallible<bool> {
    let Some(flag) = frame.keyword(Keyword::Exception) else { return Ok(true) };
    if let Tag::Bool(raises) = frame.tag(flag) {
        return Ok(raises);
    }
    let message = format!("expected true or false as exception: {}", frame.inspect(flag)?);
    Err(Error::argument(message).into())
}

fn to_integer<T: Tower>(frame: &mut Frame<'_>) -> Converted {
    let radix = frame.optional(1).map_or(Ok(0), |radix| frame.c_int_from(radix))?;
    strict::to_integer::<T>(frame, OPERAND, radix)
}

/// `Complex("1+0/1i")` is `(1+0i)`, as [`without_zero_imaginary`] has it.
fn with_plain_zero(parsed: Complex) -> Complex {
    match parsed.into_parts() {
        (re, Real::Rational(im)) if im.is_zero() => Complex::rect(re, 0.into()),
        (re, im) => Complex::rect(re, im),
    }
}

/// A Complex whose imaginary part is an exact zero stands for its real part.
fn without_zero_imaginary(frame: &mut Frame<'_>, value: Handle) -> Fallible {
    let Some(parts) = frame.complex_parts(value) else { return Ok(value) };
    let im = frame.term(parts.im);
    Ok(if is_exact_zero(frame, &im)? { parts.re } else { value })
}

fn rational_operand(frame: &mut Frame<'_>, value: Handle) -> Converted {
    let value = without_zero_imaginary(frame, value)?;
    Ok(match frame.float(value) {
        Some(float) => frame.make(Float::new(float).to_r()?)?,
        None if frame.is_string(value) => {
            strict::real_from_string(frame, value, &|text, budget| {
                read_rational(text, Strict, budget)
            })?
        }
        None if frame.real(value).is_some() || frame.host.responds_to(value, Selector::ToR)? => {
            value
        }
        None => tentative_int(frame, value)?.unwrap_or(value),
    })
}

fn to_rational(frame: &mut Frame<'_>) -> Converted {
    frame.host.arguments().try_for_each(|value| refuse_nil(frame, value, "Rational"))?;
    let numerator = rational_operand(frame, OPERAND)?;
    let Some(denominator) = frame.optional(1) else {
        return frame.convert(numerator, Selector::ToR).map_err(Failure::Soft);
    };
    let denominator = rational_operand(frame, denominator)?;
    if frame.is_rational(numerator)
        && frame.equals(&frame.term(denominator), &Frame::constant(1))?
    {
        return Ok(numerator);
    }
    let raises = raises(frame)?;
    let mut numeric = |value| match frame.is_numeric(value) {
        true => Ok(Some(value)),
        false if raises => frame.try_convert(value, Selector::ToR).map_err(Failure::Soft),
        // This gives up at the first operand that it cannot convert.
        false => frame.convert(value, Selector::ToR).map(Some).map_err(Failure::Soft),
    };
    let (Some(numerator), Some(denominator)) = (numeric(numerator)?, numeric(denominator)?) else {
        return Err(Failure::soft(Error::not_an_integer()));
    };
    if let (Ok(a), Ok(b)) = (frame.strict_integer(numerator), frame.strict_integer(denominator)) {
        let are_objects = frame.is_integer(numerator) && frame.is_integer(denominator);
        return Ok(match are_objects && keeps_a_bignum(&a, &b) {
            true => frame.rational_of(numerator, denominator)?,
            false => {
                let reduced = frame.within_limits(|budget| Rational::new_in(a, b, budget))?;
                frame.make(reduced)?
            }
        });
    }
    let exact = frame.convert(numerator, Selector::ToR);
    let numerator = frame.rescued(exact)?.unwrap_or(numerator);
    if frame.fixnum(denominator) == Some(1) {
        return Ok(numerator);
    }
    Ok(frame.operate(numerator, Selector::Divide, denominator)?)
}

/// With `x = 2**64`, `Rational(1, x).denominator.equal?(x)` is true, since CRuby's `nurat_reduce` leaves alone
/// a pair with a 1.
#[inline]
fn keeps_a_bignum(numerator: &Integer, denominator: &Integer) -> bool {
    let is_bignum = |integer| RealRef::Integer(integer).is_cruby_bignum();
    denominator.is_one() && is_bignum(numerator)
        || numerator.is_one() && is_bignum(denominator) && denominator.is_positive()
}

fn complex_operand(frame: &mut Frame<'_>, value: Handle) -> Converted {
    let value = match frame.is_string(value) {
        true => {
            let parsed =
                from_string(frame, value, &|text, budget| read_complex(text, Strict, budget))?;
            frame.make_number(parsed.into())?
        }
        false => value,
    };
    Ok(without_zero_imaginary(frame, value)?)
}

fn to_complex(frame: &mut Frame<'_>) -> Converted {
    if frame.optional(1).is_none() && frame.is_complex(OPERAND) {
        return Ok(OPERAND);
    }
    frame.host.arguments().try_for_each(|value| refuse_nil(frame, value, "Complex"))?;
    let re = complex_operand(frame, OPERAND)?;
    let Some(im) = frame.optional(1) else {
        return Ok(match frame.is_numeric(re) {
            false => frame.convert(re, Selector::ToC).map_err(Failure::Soft)?,
            true if !frame.is_complex(re) && frame.is_real(re)? => frame.complex_from(re, None)?,
            true => re,
        });
    };
    let im = complex_operand(frame, im)?;
    let im_term = frame.term(im);
    if frame.is_complex(re) && is_exact_zero(frame, &im_term)? {
        return Ok(re);
    }
    // Parts that are not real mean `re + im * i`: `Complex(Complex(1, 2), Complex(3, 4))` is `(-3+5i)`.
    if frame.is_numeric(re) && frame.is_numeric(im) && !(frame.is_real(re)? && frame.is_real(im)?) {
        return Ok(frame.add_imaginary(re, im)?);
    }
    // For an `x` of a user's Numeric class, `Complex(1, x)` works and yet `Complex(1, x, exception: false)` is
    // nil: CRuby's `nucomp_convert` gives up on any imaginary part that is not a built-in real.
    if frame.real(im).is_none() && !raises(frame)? {
        return Ok(frame.nil()?);
    }
    Ok(frame.complex_from(re, Some(im))?)
}
