//! Which rows become shortcuts, and for which calls.
//!
//! Each takes at most about two thirds of the VM's time in `benches/in_vm`, and is an ordinary C method there:
//! neither the interpreter nor a JIT has code of its own for it. A call suits it if the VM's method would send
//! no message that a program could have redefined. `checks/unseen/redefined.rb` tries the likely ones.
//!
//! `Rational#to_f` is missing on purpose: once it is replaced, Math converts a Rational another way.

use std::ffi::c_int;

use rb_sys::VALUE;
use ruby_numeric::methods::Owner;

use super::operands;

pub struct Choice {
    owner: Owner,
    /// The row's first name.
    name: &'static str,
    /// Whether to try the row on this receiver and these arguments.
    pub suits: fn(VALUE, &[VALUE]) -> bool,
    pub otherwise: Otherwise,
}

/// How the VM's own method gets a call.
#[derive(Clone, Copy)]
pub enum Otherwise {
    /// The C API has its function, which is the quicker way.
    Exported(unsafe fn(VALUE, &[VALUE]) -> VALUE),
    Original,
}

impl Choice {
    const fn new(owner: Owner, name: &'static str, suits: fn(VALUE, &[VALUE]) -> bool) -> Self {
        Self { owner, name, suits, otherwise: Otherwise::Original }
    }

    const fn or(self, function: unsafe fn(VALUE, &[VALUE]) -> VALUE) -> Self {
        Self { otherwise: Otherwise::Exported(function), ..self }
    }
}

pub const CHOICES: &[Choice] = {
    use Owner::{Complex, Float, Integer, Kernel, Rational, String};
    use operands::*;
    &[
        Choice::new(Integer, "gcd", with_integers),
        Choice::new(Integer, "lcm", with_integers),
        Choice::new(Integer, "gcdlcm", with_integers),
        Choice::new(Integer, "fdiv", with_integers_or_floats),
        Choice::new(Integer, "pow", with_integers),
        Choice::new(Integer, "digits", with_integers_and_less),
        Choice::new(Integer, "sqrt", with_integers),
        Choice::new(Float, "to_s", always),
        Choice::new(Float, "round", with_few_digits),
        Choice::new(Float, "to_r", always),
        Choice::new(Float, "numerator", always),
        Choice::new(Float, "denominator", always),
        Choice::new(Rational, "+", rational_with_real),
        Choice::new(Rational, "-", rational_with_real),
        Choice::new(Rational, "*", rational_with_real),
        Choice::new(Rational, "/", rational_with_real),
        Choice::new(Rational, "**", rational_with_fixnum),
        Choice::new(Rational, "-@", |q, _| is_plain_rational(q)),
        Choice::new(Rational, "round", |q, digits| {
            is_plain_rational(q) && with_few_digits(q, digits)
        }),
        Choice::new(Rational, "to_s", |_, _| integer_keeps(&[RELIED_ON.to_s])),
        Choice::new(Rational, "inspect", |_, _| integer_keeps(&[RELIED_ON.inspect])),
        Choice::new(Kernel, "Rational", |_, terms| are_plain_terms(terms)),
        Choice::new(Complex, "-", |z, w| complexes_keep(z, w[0], &[RELIED_ON.minus]))
            .or(complex_minus),
        Choice::new(Complex, "*", |z, w| {
            complexes_keep(z, w[0], &[RELIED_ON.plus, RELIED_ON.minus, RELIED_ON.times])
        })
        .or(complex_times),
        Choice::new(String, "to_f", |text, _| is_plain_decimal(text)).or(string_to_f),
        Choice::new(String, "to_r", |text, _| is_plain_decimal(text)),
        Choice::new(Kernel, "sprintf", |_, arguments| has_a_float(arguments)).or(sprintf),
        Choice::new(String, "%", |_, values| is_or_has_a_float(&values[0])).or(string_percent),
    ]
};

pub const fn position((owner, name): (Owner, &str)) -> Option<usize> {
    let mut index = 0;
    while index < CHOICES.len() {
        let choice = &CHOICES[index];
        // `==` is not yet allowed in a constant, and no two names differ only in case.
        if choice.owner as u8 == owner as u8
            && choice.name.as_bytes().eq_ignore_ascii_case(name.as_bytes())
        {
            return Some(index);
        }
        index += 1;
    }
    None
}

unsafe fn complex_minus(receiver: VALUE, operand: &[VALUE]) -> VALUE {
    // SAFETY: the receiver of Complex's method is one.
    unsafe { rb_sys::rb_complex_minus(receiver, operand[0]) }
}

unsafe fn complex_times(receiver: VALUE, operand: &[VALUE]) -> VALUE {
    // SAFETY: as above.
    unsafe { rb_sys::rb_complex_mul(receiver, operand[0]) }
}

unsafe fn string_to_f(receiver: VALUE, _: &[VALUE]) -> VALUE {
    // SAFETY: the receiver of String's method is one.
    rb_sys::DBL2NUM(unsafe { rb_sys::rb_str_to_dbl(receiver, 0) })
}

unsafe fn sprintf(_: VALUE, arguments: &[VALUE]) -> VALUE {
    // SAFETY: the pointer and the count are those of `arguments`.
    unsafe { rb_sys::rb_f_sprintf(arguments.len() as c_int, arguments.as_ptr()) }
}

unsafe fn string_percent(format: VALUE, operand: &[VALUE]) -> VALUE {
    // SAFETY: any value may be asked for an Array. `black_box` keeps that on the stack while its items are in use.
    unsafe {
        let array = rb_sys::rb_check_array_type(operand[0]);
        let values = if rb_sys::NIL_P(array) { operand } else { crate::read::items(&array) };
        let text = rb_sys::rb_str_format(values.len() as c_int, values.as_ptr(), format);
        std::hint::black_box(array);
        text
    }
}
