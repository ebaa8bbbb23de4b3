//! Random operands, and how a hand-written method reads them.

use fastrand::Rng;
use ruby_numeric::{Complex, Integer, Rational};

use crate::machine::{Machine, Object};

#[derive(Clone, Copy, Debug)]
pub enum Operand {
    /// The receiver of a module function.
    Module,
    /// A Fixnum of up to 30 bits and either sign.
    Int,
    /// A Fixnum from 1 to a million.
    Natural,
    /// A Fixnum from 1 to 6.
    Few,
    /// This Fixnum.
    Just(i64),
    /// A Float within a million of 0.
    Flo,
    /// A Float between 0 and 1.
    Unit,
    /// A Rational with parts of up to 20 bits.
    Ratio,
    /// A Complex with Float parts.
    Cplx,
    /// An Integer of 256 bits.
    Big,
    /// The digits of a Fixnum.
    Text,
}

impl Operand {
    pub fn sample<M: Machine>(self, vm: &mut M, rng: &mut Rng) -> M::Value {
        let object = match self {
            Self::Module => return M::NIL,
            Self::Int => return vm.word(rng.i64(-1 << 30..1 << 30)),
            Self::Natural => return vm.word(rng.i64(1..=1_000_000)),
            Self::Few => return vm.word(rng.i64(1..=6)),
            Self::Just(word) => return vm.word(word),
            Self::Flo => return vm.float((rng.f64() - 0.5) * 2e6),
            Self::Unit => return vm.float(rng.f64()),
            Self::Ratio => {
                let fraction = Rational::new(rng.i32(1..1 << 20), rng.i32(1..1 << 20));
                Object::Rational(fraction.expect("the denominator is positive"))
            }
            Self::Cplx => Object::Complex(Self::Flo.sample(vm, rng), Self::Flo.sample(vm, rng)),
            Self::Big => Object::Bignum((Integer::ONE << 255) + rng.u128(..)),
            Self::Text => Object::String(rng.u32(..).to_string().into_bytes()),
        };
        vm.object(object)
    }
}

#[inline]
pub fn any<'a, M: Machine>(_: &M, value: &'a M::Value) -> Option<&'a M::Value> {
    Some(value)
}

#[inline]
pub fn int<M: Machine>(vm: &M, value: &M::Value) -> Option<i64> {
    vm.read_fixnum(value)
}

#[inline]
pub fn flo<M: Machine>(vm: &M, value: &M::Value) -> Option<f64> {
    vm.read_float(value)
}

/// A Float or a Fixnum, as a Float.
#[inline]
pub fn num<M: Machine>(vm: &M, value: &M::Value) -> Option<f64> {
    vm.read_float(value).or_else(|| vm.read_fixnum(value).map(|word| word as f64))
}

/// Like `num`, for comparisons, which must not round.
#[inline]
pub fn exact<M: Machine>(vm: &M, value: &M::Value) -> Option<f64> {
    let word = || vm.read_fixnum(value).filter(|word| word.unsigned_abs() <= 1 << 53);
    vm.read_float(value).or_else(|| word().map(|word| word as f64))
}

#[inline]
pub fn whole<M: Machine>(vm: &M, value: &M::Value) -> Option<Integer> {
    vm.read_fixnum(value).map(Integer::new)
}

#[inline]
pub fn big<'a, M: Machine>(vm: &'a M, value: &'a M::Value) -> Option<&'a Integer> {
    if let Object::Bignum(integer) = vm.read_object(value)? { Some(integer) } else { None }
}

#[inline]
pub fn ratio<'a, M: Machine>(vm: &'a M, value: &'a M::Value) -> Option<&'a Rational> {
    if let Object::Rational(rational) = vm.read_object(value)? { Some(rational) } else { None }
}

#[inline]
pub fn text<'a, M: Machine>(vm: &'a M, value: &'a M::Value) -> Option<&'a [u8]> {
    if let Object::String(bytes) = vm.read_object(value)? { Some(bytes) } else { None }
}

#[inline]
pub fn cplx<M: Machine>(vm: &M, value: &M::Value) -> Option<Complex> {
    let Object::Complex(re, im) = vm.read_object(value)? else { return None };
    Some(Complex::new(vm.read_float(re)?, vm.read_float(im)?))
}
