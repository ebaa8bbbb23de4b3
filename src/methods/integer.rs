//! Integer's own methods, but for bits, rounding and iteration.

use alloc::format;

use super::row::again::{self, converted};
use super::row::answer::{Answer, Reply, ascii, listed};
use super::row::output::List;
use super::row::rows;
use super::strict;
use crate::bytes::Bytes;
use crate::frame::{Fallible, Frame, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::limits::Bounded;
use crate::real::{RealRef, numeric};
use crate::text::Encoding;
use crate::{Error, Integer};

rows! { <T> |frame, budget|
    fn methods for Integer {
        ["div"](1).warning_of_overflow_unless_by_zero() {
            (a: RealRef, b: RealRef) => a.div(b, budget),
            otherwise => frame.coerce_bin(RECEIVER, OPERAND, Selector::Div)?,
        }
        ["fdiv"](1) {
            (a: RealRef, b: RealRef) => a.fdiv(b, budget),
            otherwise => {
                let quotient = frame.coerce_bin(RECEIVER, OPERAND, Selector::Fdiv)?;
                frame.c_double_from(quotient)?
            },
        }
        ["remainder"](1).warning_of_overflow() {
            (a: RealRef, b: RealRef) => a.remainder(b, budget),
            // CRuby's `int_remainder` gives a Fixnum `Numeric#remainder`, and has other code for a bignum.
            otherwise => match frame.with_real(RECEIVER, |n| n.is_cruby_bignum()) {
                Some(false) => frame.in_tower::<T>().remainder(RECEIVER, OPERAND)?,
                _ => frame.coerce_bin(RECEIVER, OPERAND, Selector::Remainder)?,
            },
        }
        ["ceildiv"](1).warning_of_overflow_unless_by_zero() {
            (a: &Integer, b: &Integer) => a.metered_ceildiv(b, budget.meter()),
            (a: RealRef, b: RealRef) => a.ceildiv(b, budget),
            otherwise => frame.in_tower::<T>().derive(RECEIVER, OPERAND, numeric::ceildiv)?,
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
        ["even?"](0).by_outline(|n| (!n.is_odd).into_reply()) {
            (n: &Integer) => n.is_even(),
        }
        ["odd?"](0).by_outline(|n| n.is_odd.into_reply()) {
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
            (n: &Integer) with (out: &mut List) => listed(n.write_place_values(out, &Integer::new(10), budget)),
            (n: &Integer, base: &Integer) with (out: &mut List) => listed(n.write_place_values(out, base, budget)),
            otherwise => {
                frame.integer_receiver()?.check_has_digits()?;
                converted(frame, &[again::integer])?
            },
        }
        ["to_s", "inspect"](0..=1) {
            (n: &Integer) with (out: &mut Bytes) => ascii(n.write_in(out, 10, budget)),
            (n: &Integer, radix: i32) with (out: &mut Bytes) => ascii(n.write_in(out, radix, budget)),
            otherwise => converted(frame, &[again::c_int])?,
        }
        ["chr"](0..=1) {
            (byte: u8) with (out: &mut Bytes) => {
                out.push(byte);
                Reply::Written(Encoding::for_byte(byte.into()))
            },
            otherwise => chr(frame)?,
        }
        ["coerce"](1) {
            (_: &Integer, _: &Integer) => (OPERAND, RECEIVER),
            (a: RealRef, b: RealRef) if a.is_cruby_fixnum() && b.is_special_const() => (b.to_f64(), a.to_f64()),
            otherwise => strict::pair_of_floats(frame)?,
        }
        ["sqrt"](1).singleton() {
            (n: &Integer) => n.metered_sqrt(budget.meter()),
            otherwise => converted(frame, &[again::integer])?,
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
            frame.make_string(encoding.encode(code)?, encoding)
        }
    }
}
