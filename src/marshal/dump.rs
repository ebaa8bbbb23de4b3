//! `Marshal.dump`.

use alloc::vec::Vec;
use core::convert::Infallible;

use super::links::{Links, Place};
use super::pieces::write_bytes;
use super::{VERSION, as_fixnum, tag, write_bignum, write_float, write_long};
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::{Complex, Float, Integer, Number};

/// What `Marshal.dump` gives for this number in 64-bit CRuby.
///
/// Ruby writes a link where a Complex holds the same object twice. A `Number` has no identity, so equal
/// parts count as separate objects unless CRuby would keep them in a tagged word.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{marshal, Number};
/// assert_eq!(marshal::dump(&Number::from(1.5)), b"\x04\x08f\x081.5");
/// ```
pub fn dump(number: &Number) -> Vec<u8> {
    let Ok(links) = match number.as_ref() {
        NumberRef::Complex(Complex(parts)) => {
            Links::find([parts.re.as_ref(), parts.im.as_ref()], |_, _| Ok::<_, Infallible>(false))
        }
        NumberRef::Real(_) => Ok(Links::NONE),
    };
    dump_with(number, links)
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

pub(crate) fn dump_with(number: &Number, links: Links) -> Vec<u8> {
    let mut writer = Dumper { out: VERSION.to_vec(), classes: Vec::new() };
    match number.as_ref() {
        NumberRef::Real(real) => writer.real(real, Place::Whole, &|_| None),
        NumberRef::Complex(complex) => {
            let (re, im) = (complex.0.re.as_ref(), complex.0.im.as_ref());
            writer.pair_of("Complex");
            writer.real(re, Place::Whole, &|_| None);
            writer.real(im, Place::Whole, &|place| Some(index_of(links.target_of(place)?, re)));
        }
    }
    writer.out
}

/// Objects are numbered in the order in which they start: the Complex, its array, the real part, and
/// then that part's array and terms. An `i` record gets no number.
fn index_of(place: Place, re: RealRef<'_>) -> i32 {
    match (place, re) {
        (Place::Whole, _) => 2,
        (Place::Denominator, RealRef::Rational(re)) if as_fixnum(&re.numerator).is_none() => 5,
        _ => 4,
    }
}

struct Dumper {
    out: Vec<u8>,
    classes: Vec<&'static str>,
}

impl Dumper {
    /// `earlier` gives the number of the object at a place, if that has been written already.
    fn real(&mut self, value: RealRef<'_>, place: Place, earlier: &dyn Fn(Place) -> Option<i32>) {
        if let Some(index) = earlier(place) {
            return self.link(tag::OBJECT_LINK, index);
        }
        match value {
            RealRef::Integer(value) => self.integer(value),
            RealRef::Float(value) => {
                self.out.push(tag::FLOAT);
                write_float(&mut self.out, Float(value));
            }
            RealRef::Rational(value) => {
                self.pair_of("Rational");
                self.real(RealRef::Integer(&value.numerator), Place::Numerator, earlier);
                self.real(RealRef::Integer(&value.denominator), Place::Denominator, earlier);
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
