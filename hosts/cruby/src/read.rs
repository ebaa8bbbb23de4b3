//! CRuby's objects, read.

use std::ffi::c_int;
use std::slice;

use rb_sys::ruby_value_type::*;
use rb_sys::{Qtrue, VALUE};
use ruby_numeric::host::{Tag, View};
use ruby_numeric::{End, Integer, Rational};

use crate::integers::Room;
use crate::names::NAMES;
use crate::{decimal, enumerator, integers, text};

#[inline(always)]
pub fn tag(value: VALUE) -> Tag {
    if let Some(word) = integers::fixnum(value) {
        return Tag::Fixnum(word);
    }
    // SAFETY: each accessor follows a check of the type, and none of them raises.
    unsafe {
        if rb_sys::FLONUM_P(value) {
            return Tag::Float(rb_sys::NUM2DBL(value));
        }
        if rb_sys::SPECIAL_CONST_P(value) {
            return match value {
                _ if rb_sys::STATIC_SYM_P(value) => Tag::Symbol,
                _ if rb_sys::NIL_P(value) => Tag::Nil,
                _ => Tag::Bool(rb_sys::TEST(value)),
            };
        }
        match rb_sys::RB_BUILTIN_TYPE(value) {
            RUBY_T_FLOAT => Tag::Float(rb_sys::NUM2DBL(value)),
            RUBY_T_BIGNUM => Tag::Bignum,
            RUBY_T_RATIONAL => Tag::Rational,
            RUBY_T_COMPLEX => Tag::Complex,
            RUBY_T_STRING => Tag::String(text::encoding_of(value)),
            RUBY_T_SYMBOL => Tag::Symbol,
            RUBY_T_ARRAY => Tag::Array,
            RUBY_T_HASH => Tag::Hash,
            RUBY_T_STRUCT if class_of(value) == rb_sys::rb_cRange => Tag::Range,
            RUBY_T_DATA if decimal::is_one(value) => Tag::Decimal,
            _ => match ancestor(value) {
                Some(Ancestor::Sequence) => Tag::Sequence,
                Some(Ancestor::Numeric) => Tag::Numeric,
                Some(Ancestor::Range) => Tag::Range,
                None => Tag::Other,
            },
        }
    }
}

/// The classes that an object's type does not tell.
#[derive(Clone, Copy)]
enum Ancestor {
    Sequence,
    Numeric,
    Range,
}

/// # Safety
///
/// `value` must be on the heap.
#[inline(never)]
unsafe fn ancestor(value: VALUE) -> Option<Ancestor> {
    // SAFETY: these classes exist before any extension is loaded, and any value may be asked.
    unsafe {
        if class_of(value) == NAMES.sequence_class {
            return Some(Ancestor::Sequence);
        }
        let classes = [
            (rb_sys::rb_cNumeric, Ancestor::Numeric),
            (NAMES.sequence_class, Ancestor::Sequence),
            (rb_sys::rb_cRange, Ancestor::Range),
        ];
        let is_kind_of =
            |&(class, _): &_| rb_sys::rb_obj_is_kind_of(value, class) == Qtrue as VALUE;
        classes.into_iter().find(is_kind_of).map(|(_, ancestor)| ancestor)
    }
}

/// An object's class, which may be its singleton class.
///
/// # Safety
///
/// `object` must be on the heap.
#[inline]
pub unsafe fn class_of(object: VALUE) -> VALUE {
    // SAFETY: every object starts with this header.
    unsafe { (*(object as *const rb_sys::RBasic)).klass }
}

/// The object must be pinned, as an operand or a root is, and no Ruby code may run while the view lasts.
#[inline(always)]
pub fn view<'a>(room: &'a Room, object: &'a VALUE) -> View<'a, VALUE> {
    let value = *object;
    // SAFETY: each accessor follows a check of the type, and none of them raises.
    unsafe {
        match tag(value) {
            Tag::Bignum => bignum(room, value),
            Tag::Rational => {
                let terms = (rb_sys::rb_rational_num(value), rb_sys::rb_rational_den(value));
                match integers::fixnum(terms.0).zip(integers::fixnum(terms.1)) {
                    Some((numerator, denominator @ 1..)) => {
                        rational(numerator.into(), denominator.into())
                    }
                    _ => long_rational(terms.0, terms.1),
                }
            }
            Tag::Complex => {
                View::Complex(rb_sys::rb_complex_real(value), rb_sys::rb_complex_imag(value))
            }
            Tag::Decimal => decimal::view(object),
            Tag::String(_) => View::String(bytes(value).into()),
            Tag::Symbol => View::Symbol(bytes(rb_sys::rb_sym2str(value)).into()),
            Tag::Array => View::Array(items(object).into()),
            Tag::Range => {
                let (first, last, end) = range(value);
                View::Range(first, last, end)
            }
            Tag::Sequence => View::Sequence(enumerator::terms(value)),
            _ => View::Other,
        }
    }
}

/// The items of an Array, and none for any other value.
#[inline]
pub fn items(&array: &VALUE) -> &[VALUE] {
    // SAFETY: the accessors follow the check of the type.
    unsafe {
        match rb_sys::RB_TYPE_P(array, RUBY_T_ARRAY) {
            true => lent(rb_sys::RARRAY_CONST_PTR(array), rb_sys::RARRAY_LEN(array) as usize),
            false => &[],
        }
    }
}

/// # Safety
///
/// `value` must be a Range.
#[inline(always)]
pub unsafe fn range(value: VALUE) -> (VALUE, VALUE, End) {
    let (mut first, mut last, mut excludes) = (0, 0, 0);
    // SAFETY: for a Range this only reads three fields.
    unsafe { rb_sys::rb_range_values(value, &mut first, &mut last, &mut excludes) };
    (first, last, end(excludes))
}

pub fn end(excludes: c_int) -> End {
    if excludes == 0 { End::Inclusive } else { End::Exclusive }
}

/// # Safety
///
/// `value` must be an Integer.
#[inline(never)]
unsafe fn bignum(room: &Room, value: VALUE) -> View<'_, VALUE> {
    // SAFETY: the caller's promise.
    unsafe {
        match room.lend(value) {
            Some(lent) => View::LentBignum(lent),
            None => View::Bignum(integers::read(value).into()),
        }
    }
}

#[inline(always)]
fn rational<'a>(numerator: Integer, denominator: Integer) -> View<'a, VALUE> {
    match Rational::from_coprime(numerator, denominator) {
        Ok(rational) => View::Rational(rational.into()),
        Err(_) => View::Other,
    }
}

#[inline(never)]
fn long_rational<'a>(numerator: VALUE, denominator: VALUE) -> View<'a, VALUE> {
    // The VM's `1r.coerce(Complex(1/2r, 0))` makes a Rational whose numerator is a Rational.
    if ![numerator, denominator].into_iter().all(integers::is_integer) {
        return View::Other;
    }
    // SAFETY: both are Integers.
    unsafe { rational(integers::read(numerator), integers::read(denominator)) }
}

/// # Safety
///
/// `start` must point to `length` items, unless there are none.
#[inline]
pub unsafe fn lent<'a, T>(start: *const T, length: usize) -> &'a [T] {
    // SAFETY: the caller's promise.
    if length == 0 { &[] } else { unsafe { slice::from_raw_parts(start, length) } }
}

/// # Safety
///
/// `string` must be a String that does not change while the slice is in use.
#[inline]
pub unsafe fn bytes<'a>(string: VALUE) -> &'a [u8] {
    // SAFETY: the caller's promise.
    unsafe { lent(rb_sys::RSTRING_PTR(string).cast(), rb_sys::RSTRING_LEN(string) as usize) }
}
