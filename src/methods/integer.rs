//! Integer's own methods, but for bits, rounding and iteration.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use super::row::answer::Reply;
use super::row::rows;
use super::strict;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{New, Selector};
use crate::limits::Interruptible;
use crate::real::{RealRef, numeric};
use crate::text::Encoding;
use crate::{Error, Integer, Result};

rows! { |frame, limits|
    fn methods for Integer {
        ["div"](1).warning_of_overflow_unless_by_zero() {
            (a: RealRef, b: RealRef) => a.div(b),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Div)?,
        }
        ["fdiv"](1) {
            (a: RealRef, b: RealRef) => a.fdiv(b),
            otherwise => {
                let quotient = frame.coerce_bin(RECEIVER, OPERAND, Selector::Fdiv)?;
                frame.c_double_from(quotient)?
            },
        }
        ["remainder"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.remainder(b, limits),
            // CRuby's `int_remainder` gives a Fixnum `Numeric#remainder`, and has other code for a bignum.
            otherwise => match frame.with_real(RECEIVER, |n| n.is_cruby_bignum()) {
                Some(false) => frame.remainder(RECEIVER, OPERAND)?,
                _ => frame.coerce_bin(RECEIVER, OPERAND, Selector::Remainder)?,
            },
        }
        ["ceildiv"](1).warning_of_overflow_unless_by_zero() {
            (a: &Integer, b: &Integer) => a.ceildiv(b),
            (a: RealRef, b: RealRef) => a.ceildiv(b, limits),
            otherwise => frame.derive(RECEIVER, OPERAND, numeric::ceildiv)?,
        }
        ["pow"](1..=2).warning_of_overflow() {
            (_: &Integer, exponent: &Integer) if exponent.is_one() => RECEIVER,
            (a: RealRef, b: RealRef) => a.pow(b, limits),
            (base: &Integer, exponent: &Integer, modulus: &Integer) if exponent.is_brief_exponent_for(modulus) => {
                base.pow_mod(exponent, modulus)
            },
            otherwise => match frame.optional(1) {
                None => frame.coerce_bin(RECEIVER, OPERAND, Selector::Pow)?,
                Some(modulus) => long_pow_mod(frame, modulus)?,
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
            (a: &Integer, b: &Integer) if a.has_brief_gcd(b) => a.gcd(b),
            otherwise => of_two_integers(frame, |a, b, budget| a.gcd_in(b, budget))?,
        }
        ["lcm"](1) {
            (a: &Integer, b: &Integer) if a.has_brief_gcd(b) => a.gcdlcm_in(b, limits).map(|(_, lcm)| lcm),
            otherwise => of_two_integers(frame, |a, b, budget| a.gcdlcm_in(b, budget))?.1,
        }
        ["gcdlcm"](1) {
            (a: &Integer, b: &Integer) if a.has_brief_gcd(b) => a.gcdlcm_in(b, limits),
            otherwise => of_two_integers(frame, |a, b, budget| a.gcdlcm_in(b, budget))?,
        }
        ["digits"](0..=1) {
            (n: &Integer) => n.digits_within(&Integer::new(10), limits),
            (n: &Integer, base: &Integer) => n.digits_within(base, limits),
            otherwise => digits(frame)?,
        }
        ["to_s", "inspect"](0..=1) {
            (n: &Integer) => n.to_s_within(10, limits),
            (n: &Integer, radix: i32) => n.to_s_within(radix, limits),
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
            (n: &Integer) => n.sqrt(),
            otherwise => frame.integer_from(OPERAND)?.sqrt(),
        }
        ["try_convert"](1).singleton() {
            (_: &Integer) => OPERAND,
            otherwise => frame.try_convert(OPERAND, Selector::ToInt)?,
        }
    }
}

/// Runs long work on copies of two Integers, so that the host can interrupt it.
fn of_two_integers<T>(
    frame: &mut Frame<'_>,
    work: impl FnOnce(&Integer, &Integer, Interruptible<'_>) -> Result<T>,
) -> Fallible<T> {
    let (Some(a), Some(b)) = (frame.owned_integer(RECEIVER), frame.owned_integer(OPERAND)) else {
        return Err(Error::not_an_integer().into());
    };
    frame.within_limits(|budget| work(&a, &b, budget))
}

fn long_pow_mod(frame: &mut Frame<'_>, modulus: Handle) -> Fallible {
    let integers = [RECEIVER, OPERAND, modulus].map(|value| frame.owned_integer(value));
    let [Some(base), Some(exponent), Some(modulus)] = integers else {
        return Err(not_all_integers(frame)?.into());
    };
    let power = frame.metered(|meter| base.metered_pow_mod(&exponent, &modulus, meter))?;
    frame.make(power)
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
    Ok(frame.integer_receiver()?.digits_within(&base, frame.limits())?)
}

fn to_s(frame: &mut Frame<'_>) -> Fallible<String> {
    let radix = frame.optional(0).map_or(Ok(10), |radix| frame.c_int_from(radix))?;
    Ok(frame.integer_receiver()?.to_s_within(radix, frame.limits())?)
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
