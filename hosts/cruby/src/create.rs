//! CRuby's objects, made.

use std::ffi::c_long;

use rb_sys::ruby_value_type::{self, RUBY_T_CLASS, RUBY_T_COMPLEX, RUBY_T_RATIONAL};
use rb_sys::{ID, Qfalse, Qnil, Qtrue, VALUE};
use ruby_numeric::host::{Immediate, New};

use crate::jump::{Exit, allocate};
use crate::read::class_of;
use crate::state::CRuby;
use crate::text::{self, intern};
use crate::{integers, own};

#[inline(always)]
pub fn immediate(immediate: Immediate) -> Result<VALUE, Exit> {
    match immediate {
        Immediate::Fixnum(value) => Ok((value << 1 | 1) as VALUE),
        Immediate::Float(value) => allocate(0, || rb_sys::DBL2NUM(value)),
        Immediate::Bool(value) => Ok(if value { Qtrue } else { Qfalse } as VALUE),
        Immediate::Nil => Ok(Qnil as VALUE),
    }
}

/// A Complex or Rational gets the class of the first operand that is one too.
#[inline(always)]
pub fn object(host: &mut CRuby, new: New<'_, VALUE>) -> Result<VALUE, Exit> {
    // SAFETY: each constructor gets a pointer with its length, or live values.
    unsafe {
        match new {
            New::Bignum(value) => integers::create(&value),
            New::Rational(value) => {
                let (numerator, denominator) = value.into_parts();
                let terms = [integers::create(&numerator)?, integers::create(&denominator)?];
                match subclass_among(&host.operands, RUBY_T_RATIONAL, rb_sys::rb_cRational) {
                    None => allocate(0, || rb_sys::rb_rational_raw(terms[0], terms[1])),
                    // Rational has only this constructor, which is private.
                    Some(class) => instantiate(host, class, intern("convert"), terms),
                }
            }
            New::Complex(re, im) => {
                match subclass_among(&host.operands, RUBY_T_COMPLEX, rb_sys::rb_cComplex) {
                    None => allocate(0, || rb_sys::rb_complex_raw(re, im)),
                    Some(class) => instantiate(host, class, own::name_of("rectangular"), [re, im]),
                }
            }
            New::String(bytes, charset) => text::create(&bytes, &charset),
            New::Array(items) => allocate(size_of_val(&*items), || match *items {
                [first, second] => rb_sys::rb_assoc_new(first, second),
                _ => rb_sys::rb_ary_new_from_values(items.len() as c_long, items.as_ptr()),
            }),
        }
    }
}

/// [`first_subclass`], behind a test that plain numbers pass without a call.
#[inline(always)]
fn subclass_among(operands: &[VALUE; 2], kind: ruby_value_type, parent: VALUE) -> Option<VALUE> {
    #[inline(always)]
    fn may_be_one(operand: VALUE, kind: ruby_value_type, parent: VALUE) -> bool {
        // SAFETY: only an object on the heap is read.
        !rb_sys::SPECIAL_CONST_P(operand)
            && match unsafe { rb_sys::RB_BUILTIN_TYPE(operand) } {
                RUBY_T_CLASS => operand != parent,
                // SAFETY: as above.
                other => other == kind && unsafe { class_of(operand) } != parent,
            }
    }
    let is_needed = may_be_one(operands[0], kind, parent) || may_be_one(operands[1], kind, parent);
    if is_needed { first_subclass(operands, parent) } else { None }
}

/// The first class that inherits from `parent`, among the operands and their classes, unless it is `parent`.
#[cold]
fn first_subclass(operands: &[VALUE; 2], parent: VALUE) -> Option<VALUE> {
    // SAFETY: any value has a type and a class, and only classes are compared.
    unsafe {
        let class_of = |operand| match rb_sys::RB_TYPE_P(operand, RUBY_T_CLASS) {
            true => operand,
            false => rb_sys::rb_obj_class(operand),
        };
        let inherits =
            |&class: &VALUE| rb_sys::rb_class_inherited_p(class, parent) == Qtrue as VALUE;
        operands.iter().copied().map(class_of).find(inherits).filter(|&class| class != parent)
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
