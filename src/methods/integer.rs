//! Integer's own methods, but for bits, rounding and iteration.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::row::answer::Reply;
use super::row::rows;
use super::strict;
use crate::frame::{Fallible, Frame, OPERAND, RECEIVER};
use crate::host::{New, Selector};
use crate::limits::Bounded;
use crate::real::{RealRef, numeric};
use crate::text::Encoding;
use crate::{Error, Integer};

rows! { |frame, budget|
    fn methods for Integer {
        ["div"](1).warning_of_overflow_unless_by_zero() {
            (a: RealRef, b: RealRef) => a.div(b, budget.meter()),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Div)?,
        }
        ["fdiv"](1) {
            (a: RealRef, b: RealRef) => a.fdiv(b, budget.meter()),
            otherwise => {
                let quotient = frame.coerce_bin(RECEIVER, OPERAND, Selector::Fdiv)?;
                frame.c_double_from(quotient)?
            },
        }
        ["remainder"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.remainder(b, budget),
            // CRuby's `int_remainder` gives a Fixnum `Numeric#remainder`, and has other code for a bignum.
            otherwise => match frame.with_real(RECEIVER, |n| n.is_cruby_bignum()) {
                Some(false) => frame.remainder(RECEIVER, OPERAND)?,
                _ => frame.coerce_bin(RECEIVER, OPERAND, Selector::Remainder)?,
            },
        }
        ["ceildiv"](1).warning_of_overflow_unless_by_zero() {
            (a: &Integer, b: &Integer) => a.metered_ceildiv(b, budget.meter()),
            (a: RealRef, b: RealRef) => a.ceildiv(b, budget),
            otherwise => frame.derive(RECEIVER, OPERAND, numeric::ceildiv)?,
        }
        ["pow"](1..=2).warning_of_overflow() {
            (_: &Integer, exponent: &Integer) if exponent.is_one() => RECEIVER,
            (a: RealRef, b: RealRef) => a.pow(b, budget),
            (base: &Integer, exponent: &Integer, modulus: &Integer) => {
                base.metered_pow_mod(exponent, modulus, budget.meter())
            },
            otherwise => match frame.optional(1) {
                None => frame.coerce_bin(RECEIVER, OPERAND, Selector::Pow)?,
                Some(_) => return Err(not_all_integers(frame)?.into()),
            },
        }
        ["succ", "next"](0) {
            (n: &Integer) => n.succ(),
        }
        ["pred"](0) {
            (n: &Integer) => n.pred(),
        }
        ["even?"](0).by_outline(|n| Reply::Bool(!n.is_odd)) {
            (n: &Integer) => n.is_even(),
        }
        ["odd?"](0).by_outline(|n| Reply::Bool(n.is_odd)) {
            (n: &Integer) => n.is_odd(),
        }
        ["integer?"](0) {
            () => true,
        }
        ["ord"](0) {
            () => RECEIVER,
        }
        ["gcd"](1) {
            (a: &Integer, b: &Integer) => a.gcd_in(b, budget),
            otherwise => Error::not_an_integer(),
        }
        ["lcm"](1) {
            (a: &Integer, b: &Integer) => a.gcdlcm_in(b, budget).map(|(_, lcm)| lcm),
            otherwise => Error::not_an_integer(),
        }
        ["gcdlcm"](1) {
            (a: &Integer, b: &Integer) => a.gcdlcm_in(b, budget),
            otherwise => Error::not_an_integer(),
        }
        ["digits"](0..=1) {
            (n: &Integer) => n.digits_in(&Integer::new(10), budget),
            (n: &Integer, base: &Integer) => n.digits_in(base, budget),
            otherwise => digits(frame)?,
        }
        ["to_s", "inspect"](0..=1) {
            (n: &Integer) => n.to_s_in(10, budget),
            (n: &Integer, radix: i32) => n.to_s_in(radix, budget),
            otherwise => to_s(frame)?,
        }
        ["chr"](0..=1) {
            (byte: u8) => Reply::String([byte].into(), Encoding::for_byte(byte.into())),
            otherwise => chr(frame)?,
        }
        ["coerce"](1) {
            (a: RealRef, b: RealRef) if a.is_cruby_fixnum() && b.is_cruby_fixnum() => {
                (b.to_real(), a.to_real())
            },
            (a: RealRef, b: RealRef) if a.is_cruby_fixnum() && b.is_special_const() => (b.to_f64(), a.to_f64()),
            otherwise => match frame.is_integer(OPERAND) {
                true => frame.pair(OPERAND, RECEIVER)?,
                false => strict::pair_of_floats(frame)?,
            },
        }
        ["sqrt"](1).singleton() {
            (n: &Integer) => n.metered_sqrt(budget.meter()),
            otherwise => {
                let n = frame.integer_from(OPERAND)?;
                frame.metered(|meter| n.metered_sqrt(meter))?
            },
        }
        ["try_convert"](1).singleton() {
            (_: &Integer) => OPERAND,
            otherwise => frame.try_convert(OPERAND, Selector::ToInt)?,
        }
    }
}

/// Why `pow` refuses a modulus. CRuby's `rb_int_powm` checks the exponent first, so `2.pow(-1, 1.5)` raises
/// RangeError and `2.pow(1, 1.5)` TypeError.
fn not_all_integers(frame: &Frame<'_>) -> Fallible<Error> {
    frame.integer_receiver()?;
    let unless = match frame.integer(OPERAND) {
        None => "a 1st argument is integer",
        Some(exponent) => {
            exponent.check_modular_exponent().map(|()| "all arguments are integers")?
        }
    };
    Ok(Error::type_error(format!("Integer#pow() 2nd argument not allowed unless {unless}")))
}

fn digits(frame: &mut Frame<'_>) -> Fallible<Vec<Integer>> {
    frame.integer_receiver()?.check_has_digits()?;
    let base = frame.optional(0).map_or(Ok(Integer::new(10)), |base| frame.integer_from(base))?;
    let n = Integer::clone(&*frame.integer_receiver()?);
    frame.within_limits(|budget| n.digits_in(&base, budget))
}

fn to_s(frame: &mut Frame<'_>) -> Fallible<String> {
    let radix = frame.optional(0).map_or(Ok(10), |radix| frame.c_int_from(radix))?;
    let n = Integer::clone(&*frame.integer_receiver()?);
    frame.within_limits(|budget| n.to_s_in(radix, budget))
}

fn chr(frame: &mut Frame<'_>) -> Fallible {
    let code = frame.integer_receiver()?.to_char_code()?;
    let encoding = match frame.optional(0) {
        None if code > 0xff => frame.host.default_internal_encoding(),
        None => None,
        Some(name) if frame.host.responds_to(name, Selector::ToStr)? => {
            Some(frame.convert(name, Selector::ToStr)?)
        }
        Some(given) => Some(given),
    };
    match encoding {
        Some(encoding) => frame.host.encode_char(code, encoding),
        None => {
            let encoding = Encoding::for_byte(code);
            frame.host.create(New::String(encoding.encode(code)?, encoding))
        }
    }
}
