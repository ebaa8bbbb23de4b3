//! The tests by which a call suits a shortcut.

use std::sync::LazyLock;

use rb_sys::{ID, VALUE};
use ruby_numeric::host::Tag;

use crate::integers::{fixnum, is_integer};
use crate::read::{self, class_of, tag};
use crate::text::intern;

/// The messages that the VM's own methods send to built-in numbers. A shortcut sends none, so it must stand aside
/// once one is redefined.
pub struct ReliedOn {
    pub minus: ID,
    pub plus: ID,
    pub times: ID,
    pub to_s: ID,
    pub inspect: ID,
    pub less: ID,
    pub to_f: ID,
    pub respond_to: ID,
    respond_to_missing: ID,
    method_missing: ID,
    pub begin: ID,
    to_ary: ID,
}

/// Forced while loading, for the reason that `names.rs` gives.
pub static RELIED_ON: LazyLock<ReliedOn> = LazyLock::new(|| ReliedOn {
    minus: intern("-"),
    plus: intern("+"),
    times: intern("*"),
    to_s: intern("to_s"),
    inspect: intern("inspect"),
    respond_to: intern("respond_to?"),
    less: intern("<"),
    to_f: intern("to_f"),
    respond_to_missing: intern("respond_to_missing?"),
    method_missing: intern("method_missing"),
    begin: intern("begin"),
    to_ary: intern("to_ary"),
});

/// Whether each of these methods of the class is still the VM's.
#[inline(always)]
pub fn keeps(class: VALUE, methods: &[ID]) -> bool {
    // SAFETY: this only looks a method up.
    methods
        .iter()
        .all(|&method| unsafe { rb_sys::rb_method_basic_definition_p(class, method) != 0 })
}

#[inline(always)]
pub fn integer_keeps(methods: &[ID]) -> bool {
    // SAFETY: the class exists before any extension is loaded.
    keeps(unsafe { rb_sys::rb_cInteger }, methods)
}

#[inline(always)]
pub fn float_keeps(methods: &[ID]) -> bool {
    // SAFETY: as above.
    keeps(unsafe { rb_sys::rb_cFloat }, methods)
}

/// Whether the VM would find out, with no Ruby code run, that the class has no such method.
#[inline(always)]
pub fn plainly_lacks(class: VALUE, method: ID) -> bool {
    let hooks = [RELIED_ON.respond_to, RELIED_ON.respond_to_missing, RELIED_ON.method_missing];
    // SAFETY: this only looks a method up.
    keeps(class, &hooks) && unsafe { rb_sys::rb_method_boundp(class, method, 0) == 0 }
}

pub fn always(_: VALUE, _: &[VALUE]) -> bool {
    true
}

/// The VM asks the exponent whether it is `< 0`.
#[inline(always)]
pub fn rational_with_fixnum(receiver: VALUE, exponent: &[VALUE]) -> bool {
    is_plain_rational(receiver) && fixnum(exponent[0]).is_some() && integer_keeps(&[RELIED_ON.less])
}

/// For `digits`, which asks a bignum receiver whether it is `< 0`.
#[inline(always)]
pub fn with_integers_and_less(receiver: VALUE, radix: &[VALUE]) -> bool {
    with_integers(receiver, radix) && integer_keeps(&[RELIED_ON.less])
}

#[inline(always)]
pub fn with_integers(_: VALUE, arguments: &[VALUE]) -> bool {
    arguments.iter().copied().all(is_integer)
}

#[inline(always)]
pub fn with_integers_or_floats(_: VALUE, arguments: &[VALUE]) -> bool {
    arguments.iter().all(|&it| matches!(tag(it), Tag::Fixnum(_) | Tag::Bignum | Tag::Float(_)))
}

/// The library answers at once for a huge number of digits, where the VM may raise.
#[inline(always)]
pub fn with_few_digits(_: VALUE, arguments: &[VALUE]) -> bool {
    arguments.first().and_then(|&digits| fixnum(digits)).is_none_or(|digits| digits.abs() <= 1_000)
}

/// The VM gives a result the class of its receiver.
#[inline(always)]
pub fn is_plain_rational(receiver: VALUE) -> bool {
    // SAFETY: the receiver of Rational's method is on the heap.
    unsafe { class_of(receiver) == rb_sys::rb_cRational }
}

#[inline(always)]
pub fn rational_with_real(receiver: VALUE, operand: &[VALUE]) -> bool {
    is_plain_rational(receiver)
        && matches!(tag(operand[0]), Tag::Fixnum(_) | Tag::Bignum | Tag::Float(_) | Tag::Rational)
}

/// For `Rational()`, which divides any other pair by sending `/`.
#[inline(always)]
pub fn are_plain_terms(terms: &[VALUE]) -> bool {
    match *terms {
        [only] => is_integer(only) || matches!(tag(only), Tag::Float(_)) || is_plain_decimal(only),
        _ => terms.iter().copied().all(is_integer),
    }
}

/// Whether it is a String with no exponent, and too short to be beyond a Float's range. The VM warns of those that are.
#[inline(always)]
pub fn is_plain_decimal(text: VALUE) -> bool {
    // SAFETY: the String is read at once.
    matches!(tag(text), Tag::String(_))
        && matches!(unsafe { read::bytes(text) }, bytes
            if bytes.len() < 300 && !bytes.iter().any(|byte| matches!(byte, b'e' | b'E')))
}

/// Whether both are plain Complexes of Fixnums and Floats, whose classes keep these methods.
#[inline(always)]
pub fn complexes_keep(a: VALUE, b: VALUE, methods: &[ID]) -> bool {
    // SAFETY: the accessors follow the check of the type.
    let parts = unsafe {
        if tag(b) != Tag::Complex || class_of(a) != rb_sys::rb_cComplex {
            return false;
        }
        [a, b].map(|it| [rb_sys::rb_complex_real(it), rb_sys::rb_complex_imag(it)])
    };
    let (mut fixnums, mut floats) = (0, 0);
    for &part in parts.as_flattened() {
        match tag(part) {
            Tag::Fixnum(_) => fixnums += 1,
            Tag::Float(_) => floats += 1,
            _ => return false,
        }
    }
    (fixnums == 0 || integer_keeps(methods)) && (floats == 0 || float_keeps(methods))
}

/// Whether a format has a Float to print, on which it gains, and beside that only Fixnums and Strings.
#[inline(always)]
pub fn has_a_float(values: &[VALUE]) -> bool {
    let mut has_one = false;
    for &value in values {
        match tag(value) {
            Tag::Float(_) => has_one = true,
            Tag::Fixnum(_) | Tag::String(_) => {}
            _ => return false,
        }
    }
    has_one
}

#[inline(always)]
pub fn is_or_has_a_float(operand: &VALUE) -> bool {
    match tag(*operand) {
        // SAFETY: the class exists before any extension is loaded.
        Tag::Float(_) => plainly_lacks(unsafe { rb_sys::rb_cFloat }, RELIED_ON.to_ary),
        _ => has_a_float(read::items(operand)),
    }
}
