//! Longer rows, against methods that unwrap their operands, make one typed call and wrap it.

use ruby_numeric::{Complex, Float, Half, Integer, Rational, Real, math, text};

use super::Operand::{Big, Cplx, Few, Flo, Int, Just, Module, Natural, Ratio, Text, Unit};
use super::operands::{any, big, cplx, flo, int, ratio, text as bytes, whole};
use super::{Case, cases, checked};
use crate::machine::{Machine, Object, slow_path};

/// Fixnums and Floats, where the work itself is long.
pub fn around_typed_calls<M: Machine>() -> Vec<Case<M>> {
    cases! { vm:
        "Integer#gcd" [Int, Int] |a: whole, b: whole| vm.integer(a.gcd(&b));
        "Integer#lcm" [Int, Int] |a: whole, b: whole| vm.integer(a.lcm(&b));
        "Integer#**" [Int, Just(9)] |a: whole, b: int| {
            vm.integer(a.pow(checked!(b.try_into().ok()))?)
        };
        "Integer#pow" [Int, Natural, Natural] |a: whole, b: whole, m: whole| {
            vm.integer(a.pow_mod(&b, &m)?)
        };
        "Integer#to_s" [Int] |a: whole| string(vm, a.to_s(10)?);
        "Integer#to_r" [Int] |a: whole| rational(vm, a.to_r());
        "Integer#digits" [Natural] |a: whole| {
            let digits = a.digits(&Integer::new(10))?.into_iter().map(|digit| vm.integer(digit));
            let digits = digits.collect();
            vm.object(Object::Array(digits))
        };
        "Numeric#quo" [Int, Natural] |a: whole, b: whole| rational(vm, a.quo(&b)?);
        "Kernel.Rational" [Module, Int, Natural] |_m: any, a: int, b: int| {
            rational(vm, Rational::new(a, b)?)
        };
        "Float#round" [Flo, Just(2)] |a: flo, digits: int| {
            vm.float(Float::new(a).round_to(checked!(digits.try_into().ok()), Half::Up).into())
        };
        "Float#floor" [Flo, Just(2)] |a: flo, digits: int| {
            vm.float(Float::new(a).floor_to(checked!(digits.try_into().ok())).into())
        };
        "Float#divmod" [Flo, Flo] |a: flo, b: flo| {
            let (quotient, modulus) = Float::new(a).divmod(Float::new(b))?;
            let pair = vec![vm.integer(quotient), vm.float(modulus.into())];
            vm.object(Object::Array(pair))
        };
        "Float#to_s" [Flo] |a: flo| string(vm, Float::new(a).to_s());
        "Float#to_r" [Flo] |a: flo| rational(vm, Float::new(a).to_r()?);
        "Float#rationalize" [Unit] |a: flo| rational(vm, Float::new(a).rationalize()?);
        "Math.cbrt" [Module, Flo] |_m: any, x: flo| vm.float(math::cbrt(x).into());
        "Math.gamma" [Module, Unit] |_m: any, x: flo| vm.float(math::gamma(x)?.into());
    }
}

/// Rationals, Complexes, bignums and Strings.
pub fn on_objects<M: Machine>() -> Vec<Case<M>> {
    cases! { vm:
        "Rational#+" [Ratio, Ratio] |a: ratio, b: ratio| { let sum = a + b; rational(vm, sum) };
        "Rational#-" [Ratio, Ratio] |a: ratio, b: ratio| { let rest = a - b; rational(vm, rest) };
        "Rational#*" [Ratio, Ratio] |a: ratio, b: ratio| {
            let product = a * b;
            rational(vm, product)
        };
        "Rational#/" [Ratio, Ratio] |a: ratio, b: ratio| {
            let part = a.quo(b)?;
            rational(vm, part)
        };
        "Rational#+" [Ratio, Int] |a: ratio, b: int| { let sum = a + b; rational(vm, sum) };
        "Integer#*" [Int, Ratio] |a: int, b: ratio| { let product = a * b; rational(vm, product) };
        "Rational#**" [Ratio, Just(2)] |a: ratio, b: int| {
            let power = a.pow(b)?;
            rational(vm, power)
        };
        "Rational#-@" [Ratio] |a: ratio| { let opposite = -a; rational(vm, opposite) };
        "Rational#==" [Ratio, Ratio] |a: ratio, b: ratio| M::boolean(a == b);
        "Rational#<=>" [Ratio, Ratio] |a: ratio, b: ratio| {
            let order = a.cmp(b);
            vm.word(order as i64)
        };
        "Comparable#<" [Ratio, Ratio] |a: ratio, b: ratio| M::boolean(a < b);
        "Rational#to_f" [Ratio] |a: ratio| { let float = a.to_f(); vm.float(float.into()) };
        "Rational#floor" [Ratio] |a: ratio| { let floor = a.floor(); vm.integer(floor) };
        "Rational#numerator" [Ratio] |a: ratio| { let part = a.numerator(); vm.integer(part) };
        "Rational#round" [Ratio, Few] |a: ratio, digits: int| {
            let rounded = a.round_to(checked!(digits.try_into().ok()), Half::Up)?;
            rational(vm, rounded)
        };
        "Complex#+" [Cplx, Cplx] |a: cplx, b: cplx| complex(vm, &a + &b);
        "Complex#-" [Cplx, Cplx] |a: cplx, b: cplx| complex(vm, &a - &b);
        "Complex#*" [Cplx, Cplx] |a: cplx, b: cplx| complex(vm, &a * &b);
        "Complex#/" [Cplx, Cplx] |a: cplx, b: cplx| complex(vm, a.quo(&b)?);
        "Complex#*" [Cplx, Flo] |a: cplx, b: flo| complex(vm, &a * b);
        "Complex#-@" [Cplx] |a: cplx| complex(vm, -&a);
        "Complex#conjugate" [Cplx] |a: cplx| complex(vm, a.conjugate());
        "Complex#==" [Cplx, Cplx] |a: cplx, b: cplx| M::boolean(a == b);
        "Complex#abs" [Cplx] |a: cplx| real(vm, a.abs());
        "Complex#abs2" [Cplx] |a: cplx| real(vm, a.abs2());
        "Complex#arg" [Cplx] |a: cplx| vm.float(a.arg().into());
        "Complex#real" [Cplx] |a: cplx| real(vm, a.real());
        "Integer#+" [Big, Big] |a: big, b: big| { let sum = a + b; vm.integer(sum) };
        "Integer#*" [Big, Int] |a: big, b: int| { let product = a * b; vm.integer(product) };
        "String#to_i" [Text] |a: bytes| { let number = text::to_i(a, 10)?; vm.integer(number) };
    }
}

#[inline]
fn string<M: Machine>(vm: &mut M, text: String) -> M::Value {
    vm.object(Object::String(text.into_bytes()))
}

#[inline]
fn rational<M: Machine>(vm: &mut M, rational: Rational) -> M::Value {
    vm.object(Object::Rational(rational))
}

#[inline]
fn real<M: Machine>(vm: &mut M, real: Real) -> M::Value {
    match real {
        Real::Integer(integer) => vm.integer(integer),
        Real::Rational(fraction) => rational(vm, fraction),
        Real::Float(float) => vm.float(float.into()),
    }
}

#[inline]
fn complex<M: Machine>(vm: &mut M, complex: Complex) -> M::Value {
    let (re, im) = complex.into_parts();
    let (re, im) = (real(vm, re), real(vm, im));
    vm.object(Object::Complex(re, im))
}
