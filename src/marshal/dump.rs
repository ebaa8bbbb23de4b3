//! `Marshal.dump`.

use alloc::vec::Vec;

use super::pieces::write_bytes;
use super::{VERSION, as_fixnum, tag, write_bignum, write_float, write_long};
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::{Float, Integer, Number};

/// What `Marshal.dump` gives for this number in 64-bit CRuby.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{marshal, Number};
/// assert_eq!(marshal::dump(&Number::from(1.5)), b"\x04\x08f\x081.5");
/// ```
pub fn dump(number: &Number) -> Vec<u8> {
    dump_with(number, Parts::Apart)
}

/// Whether the two parts of a Complex are one object on the heap, which is written only once.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Parts {
    Apart,
    Shared,
}

/// The levels of objects in a number's record, each array counting as one.
pub(crate) fn depth_of(number: &Number) -> i32 {
    let of_real = |real: RealRef<'_>| if let RealRef::Rational(_) = real { 3 } else { 1 };
    match number.as_ref() {
        NumberRef::Real(real) => of_real(real),
        NumberRef::Complex(complex) => {
            2 + of_real(complex.0.re.as_ref()).max(of_real(complex.0.im.as_ref()))
        }
    }
}

pub(crate) fn dump_with(number: &Number, parts: Parts) -> Vec<u8> {
    let mut writer = Writer { out: VERSION.to_vec(), classes: Vec::new() };
    match number.as_ref() {
        NumberRef::Real(real) => writer.real(real),
        NumberRef::Complex(complex) => {
            let (re, im) = (complex.0.re.as_ref(), complex.0.im.as_ref());
            writer.pair_of("Complex");
            writer.real(re);
            let is_one_flonum = matches!((re, im), (RealRef::Float(re), RealRef::Float(im)) if re.to_bits() == im.to_bits() && Float(re).is_flonum());
            if is_one_flonum || parts == Parts::Shared {
                // The Complex and its array are objects 0 and 1.
                writer.link(tag::OBJECT_LINK, 2);
            } else {
                writer.real(im);
            }
        }
    }
    writer.out
}

struct Writer {
    out: Vec<u8>,
    classes: Vec<&'static str>,
}

impl Writer {
    fn real(&mut self, value: RealRef<'_>) {
        match value {
            RealRef::Integer(value) => self.integer(value),
            RealRef::Float(value) => {
                self.out.push(tag::FLOAT);
                write_float(&mut self.out, Float(value));
            }
            RealRef::Rational(value) => {
                self.pair_of("Rational");
                self.integer(&value.numerator);
                self.integer(&value.denominator);
            }
        }
    }

    fn integer(&mut self, value: &Integer) {
        if let Some(fixnum) = as_fixnum(value) {
            self.out.push(tag::FIXNUM);
            write_long(&mut self.out, fixnum);
        } else {
            self.out.push(tag::BIGNUM);
            write_bignum(&mut self.out, value);
        }
    }

    /// Starts an instance that is dumped as an array of two.
    fn pair_of(&mut self, class: &'static str) {
        self.out.push(tag::DUMPED);
        if let Some(index) = self.classes.iter().position(|&seen| seen == class) {
            self.link(tag::SYMBOL_LINK, index as i32);
        } else {
            self.classes.push(class);
            self.out.push(tag::SYMBOL);
            write_bytes(&mut self.out, class.as_bytes());
        }
        self.out.push(tag::ARRAY);
        write_long(&mut self.out, 2);
    }

    fn link(&mut self, tag: u8, index: i32) {
        self.out.push(tag);
        write_long(&mut self.out, index);
    }
}
