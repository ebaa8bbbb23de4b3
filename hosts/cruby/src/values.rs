//! CRuby's objects, read and made.

use std::borrow::Cow;
use std::ffi::{c_int, c_long};
use std::{ptr, slice};

use rb_sys::ruby_value_type::*;
use rb_sys::{ID, Qfalse, Qnil, Qtrue, VALUE};
use ruby_numeric::host::{New, Outline, View};
use ruby_numeric::{End, Integer, Order, Rational, Sign};

use crate::jump::{Exit, protect};
use crate::own;
use crate::state::CRuby;
use crate::text::{intern, string};

/// `INTEGER_PACK_LSWORD_FIRST | INTEGER_PACK_NATIVE`.
const LIMB_ORDER: c_int = 0x02 | 0x40;
const PACK_NEGATIVE: c_int = 0x200;

/// The borrow lasts while the host is borrowed, and so ends before anything can collect.
#[inline]
pub fn view(value: &VALUE) -> View<'_, VALUE> {
    fixnum(*value).map_or_else(|| view_object(*value), View::Fixnum)
}

#[inline]
pub fn fixnum(value: VALUE) -> Option<i64> {
    rb_sys::FIXNUM_P(value).then_some(value as i64 >> 1)
}

#[inline]
pub fn outline(value: VALUE) -> Option<Outline> {
    // SAFETY: each accessor follows the check that it is a Bignum, and none of them raises.
    unsafe {
        rb_sys::RB_TYPE_P(value, RUBY_T_BIGNUM).then(|| {
            let mut lowest = 0_u64;
            // It packs only as much as fits, and still gives the sign.
            let sign =
                rb_sys::rb_integer_pack(value, (&raw mut lowest).cast(), 1, 8, 0, LIMB_ORDER);
            let bits = rb_sys::rb_absint_numwords(value, 1, ptr::null_mut());
            Outline::new(if sign < 0 { Sign::Minus } else { Sign::Plus }, bits as u64, lowest)
        })
    }
}

fn view_object<'a>(value: VALUE) -> View<'a, VALUE> {
    // SAFETY: each accessor follows a check of the type, and none of them raises.
    unsafe {
        match rb_sys::RB_TYPE(value) {
            RUBY_T_NIL => View::Nil,
            RUBY_T_TRUE => View::Bool(true),
            RUBY_T_FALSE => View::Bool(false),
            RUBY_T_FLOAT => View::Float(rb_sys::rb_float_value(value)),
            RUBY_T_BIGNUM => View::Bignum(Cow::Owned(read_integer(value))),
            RUBY_T_RATIONAL => {
                let (numerator, denominator) =
                    (rb_sys::rb_rational_num(value), rb_sys::rb_rational_den(value));
                let rational =
                    Rational::from_coprime(read_integer(numerator), read_integer(denominator));
                rational.map_or(View::Other, |rational| View::Rational(Cow::Owned(rational)))
            }
            RUBY_T_COMPLEX => {
                View::Complex(rb_sys::rb_complex_real(value), rb_sys::rb_complex_imag(value))
            }
            RUBY_T_STRING => View::String(bytes(value).into()),
            RUBY_T_HASH => View::Hash,
            RUBY_T_SYMBOL => View::Symbol(bytes(rb_sys::rb_sym2str(value)).into()),
            RUBY_T_ARRAY => View::Array(
                lent(rb_sys::RARRAY_CONST_PTR(value), rb_sys::RARRAY_LEN(value) as usize).into(),
            ),
            _ if is_numeric(value) => View::Numeric,
            _ => {
                range(value).map_or(View::Other, |(first, last, end)| View::Range(first, last, end))
            }
        }
    }
}

pub fn is_numeric(value: VALUE) -> bool {
    // SAFETY: Numeric is a class.
    unsafe { rb_sys::rb_obj_is_kind_of(value, rb_sys::rb_cNumeric) == Qtrue as VALUE }
}

pub fn range(value: VALUE) -> Option<(VALUE, VALUE, End)> {
    // SAFETY: for a Range the second call only reads its fields.
    unsafe {
        (rb_sys::rb_obj_is_kind_of(value, rb_sys::rb_cRange) == Qtrue as VALUE).then(|| {
            let (mut first, mut last, mut excludes) = (0, 0, 0);
            rb_sys::rb_range_values(value, &mut first, &mut last, &mut excludes);
            (first, last, if excludes == 0 { End::Inclusive } else { End::Exclusive })
        })
    }
}

/// # Safety
///
/// `start` must point to `length` items, unless there are none.
pub unsafe fn lent<'a, T>(start: *const T, length: usize) -> &'a [T] {
    // SAFETY: the caller's promise.
    if length == 0 { &[] } else { unsafe { slice::from_raw_parts(start, length) } }
}

/// # Safety
///
/// `string` must be a String that does not change while the slice is in use.
unsafe fn bytes<'a>(string: VALUE) -> &'a [u8] {
    // SAFETY: the caller's promise.
    unsafe { lent(rb_sys::RSTRING_PTR(string).cast(), rb_sys::RSTRING_LEN(string) as usize) }
}

/// # Safety
///
/// `value` must be an Integer.
unsafe fn read_integer(value: VALUE) -> Integer {
    if let Some(word) = fixnum(value) {
        return Integer::from(word);
    }
    // SAFETY: it is an Integer, and the buffer has the number of limbs that the VM asked for.
    let (sign, limbs) = unsafe {
        let mut limbs =
            vec![0_u64; rb_sys::rb_absint_numwords(value, 64, ptr::null_mut()) as usize];
        (
            rb_sys::rb_integer_pack(
                value,
                limbs.as_mut_ptr().cast(),
                limbs.len() as _,
                8,
                0,
                LIMB_ORDER,
            ),
            limbs,
        )
    };
    Integer::from_limbs(if sign < 0 { Sign::Minus } else { Sign::Plus }, &limbs, Order::LeastFirst)
}

/// A Complex or Rational gets the class of the first operand that is one too.
#[inline]
pub fn create(host: &mut CRuby, new: New<VALUE>) -> Result<VALUE, Exit> {
    // SAFETY: each constructor gets a pointer with its length, or live values.
    unsafe {
        match new {
            New::Fixnum(value) => Ok((value << 1 | 1) as VALUE),
            New::Nil => Ok(Qnil as VALUE),
            New::Bool(value) => Ok(if value { Qtrue } else { Qfalse } as VALUE),
            New::Float(value) => protect(|| rb_sys::rb_float_new(value)),
            New::Bignum(value) => integer(&value),
            New::Rational(value) => {
                let (numerator, denominator) = value.into_parts();
                let terms = [integer(&numerator)?, integer(&denominator)?];
                match subclass_among(host.operands, rb_sys::rb_cRational) {
                    None => protect(|| rb_sys::rb_rational_raw(terms[0], terms[1])),
                    Some(class) => instantiate(host, class, intern("convert"), terms),
                }
            }
            New::Complex(re, im) => match subclass_among(host.operands, rb_sys::rb_cComplex) {
                None => protect(|| rb_sys::rb_complex_raw(re, im)),
                Some(class) => instantiate(host, class, own::name_of("rectangular"), [re, im]),
            },
            New::String(bytes, encoding) => protect(|| string(&bytes, encoding.name())),
            New::Array(items) => {
                protect(|| rb_sys::rb_ary_new_from_values(items.len() as c_long, items.as_ptr()))
            }
        }
    }
}

/// The first class that inherits from `parent`, among the operands and their classes, unless it is `parent`.
fn subclass_among(operands: [VALUE; 2], parent: VALUE) -> Option<VALUE> {
    // SAFETY: any value has a type and a class, and only classes are compared.
    unsafe {
        let class_of = |operand| match rb_sys::RB_TYPE_P(operand, RUBY_T_CLASS) {
            true => operand,
            false => rb_sys::rb_obj_class(operand),
        };
        let inherits =
            |&class: &VALUE| rb_sys::rb_class_inherited_p(class, parent) == Qtrue as VALUE;
        operands.into_iter().map(class_of).find(inherits).filter(|&class| class != parent)
    }
}

/// The C API makes only plain Complexes and Rationals, so this calls one of the VM's own constructors.
#[cold]
fn instantiate(
    host: &mut CRuby,
    class: VALUE,
    constructor: ID,
    parts: [VALUE; 2],
) -> Result<VALUE, Exit> {
    // SAFETY: the pointer and the count are those of `parts`.
    host.run_ruby(|| unsafe { rb_sys::rb_funcallv(class, constructor, 2, parts.as_ptr()) })
}

fn integer(value: &Integer) -> Result<VALUE, Exit> {
    let limbs = value.to_limbs(Order::LeastFirst);
    let flags = if value.is_negative() { LIMB_ORDER | PACK_NEGATIVE } else { LIMB_ORDER };
    // SAFETY: the pointer and the length are those of `limbs`.
    protect(|| unsafe {
        rb_sys::rb_integer_unpack(limbs.as_ptr().cast(), limbs.len() as _, 8, 0, flags)
    })
}
