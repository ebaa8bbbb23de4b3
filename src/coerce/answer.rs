//! Typed results, turned into a host's values.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{Outcome, Vm};
use crate::host::New;
use crate::text::Encoding;
use crate::{Complex, Float, Host, Integer, Number, Rational, Real, Result};

pub(crate) trait Answer {
    fn into_value<H: Host>(self, vm: &mut Vm<'_, H>) -> Outcome<H>;
}

impl<H: Host> Vm<'_, H> {
    #[inline]
    pub(crate) fn make(&mut self, answer: impl Answer) -> Outcome<H> {
        answer.into_value(self)
    }

    /// For a result that is no larger than its operands together, which are in memory already.
    pub(crate) fn make_checked(&mut self, number: Number) -> Outcome<H> {
        self.host.limits().check_bits(number.as_ref().bits())?;
        self.make(number)
    }

    pub(crate) fn nil(&mut self) -> Outcome<H> {
        self.create(New::Nil)
    }
}

macro_rules! answers {
    ($($(<$($T:ident),+>)? |$vm:ident, $value:ident: $Type:ty| $body:expr;)+) => {$(
        impl$(<$($T: Answer),+>)? Answer for $Type {
            #[inline]
            fn into_value<H: Host>(self, $vm: &mut Vm<'_, H>) -> Outcome<H> {
                let $value = self;
                $body
            }
        }
    )+};
}

answers! {
    |vm, value: bool| vm.create(New::Bool(value));
    |vm, value: Integer| vm.create(New::integer(value, H::FIXNUM_BITS));
    |vm, value: i32| vm.make(Integer::from(value));
    |vm, value: u64| vm.make(Integer::from(value));
    |vm, value: Ordering| vm.make(value as i32);
    |vm, value: f64| vm.create(New::Float(value));
    |vm, value: Float| vm.make(value.0);
    |vm, value: Rational| vm.create(New::Rational(value));
    |vm, value: String| vm.create(New::String(value.into_bytes(), Encoding::UsAscii));
    |vm, value: Real| match value {
        Real::Integer(value) => vm.make(value),
        Real::Rational(value) => vm.make(value),
        Real::Float(value) => vm.make(value),
    };
    |vm, value: Complex| {
        let (re, im) = (vm.make(value.0.re)?, vm.make(value.0.im)?);
        vm.create(New::Complex(re, im))
    };
    |vm, value: Number| match value {
        Number::Integer(value) => vm.make(value),
        Number::Rational(value) => vm.make(value),
        Number::Float(value) => vm.make(value),
        Number::Complex(value) => vm.make(value),
    };
    <T> |vm, value: Result<T>| vm.make(value?);
    <T> |vm, value: Option<T>| match value {
        Some(value) => vm.make(value),
        None => vm.nil(),
    };
    <A, B> |vm, value: (A, B)| {
        let (first, second) = (vm.make(value.0)?, vm.make(value.1)?);
        vm.pair(first, second)
    };
    <T> |vm, items: Vec<T>| {
        let items = items.into_iter().map(|item| vm.make(item)).collect::<Result<_, _>>()?;
        vm.create(New::Array(items))
    };
}
