//! Integer's own methods, but for bits, rounding and iteration.

use super::real::{arithmetic, pow};
use super::row::{Table, row};
use super::{Call, Owner, kernel};
use crate::coerce::{Answer, Outcome, Vm};
use crate::host::{New, Selector};
use crate::real::{Arithmetic, Operation};
use crate::text::Encoding;
use crate::{Error, Host, Integer};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Integer],
        &[
            row!(["div"], 1..=1, |vm, call| arithmetic(vm, call, Operation::Div)),
            row!(["fdiv"], 1..=1, |vm, call| arithmetic(vm, call, Operation::Fdiv)),
            row!(["remainder"], 1..=1, |vm, call| arithmetic(vm, call, Operation::Remainder)),
            row!(["ceildiv"], 1..=1, ceildiv),
            row!(["pow"], 1..=2, pow_mod),
            row!(["succ", "next"], 0..=0, |vm, call| on_integer(vm, call, Integer::succ)),
            row!(["pred"], 0..=0, |vm, call| on_integer(vm, call, Integer::pred)),
            row!(["even?"], 0..=0, |vm, call| on_integer(vm, call, Integer::is_even)),
            row!(["odd?"], 0..=0, |vm, call| on_integer(vm, call, Integer::is_odd)),
            row!(["integer?"], 0..=0, |vm, _| vm.make(true)),
            row!(["ord"], 0..=0, |_, call| Ok(call.receiver.clone())),
            row!(["gcd"], 1..=1, |vm, call| {
                let other = strict_integer(vm, call.operand())?;
                on_integer(vm, call, |n| n.gcd(&other))
            }),
            row!(["lcm"], 1..=1, |vm, call| with_multiple(vm, call, |(_, lcm)| lcm)),
            row!(["gcdlcm"], 1..=1, |vm, call| with_multiple(vm, call, |both| both)),
            row!(["digits"], 0..=1, digits),
            row!(["to_s", "inspect"], 0..=1, |vm, call| {
                let radix = call.optional(0).map_or(Ok(10), |radix| vm.c_int_from(radix))?;
                let limits = vm.limits();
                on_integer(vm, call, |n| n.to_s_within(radix, limits))
            }),
            row!(["chr"], 0..=1, chr),
            row!(["coerce"], 1..=1, |vm, call| match vm.is_integer(call.operand()) {
                true => vm.pair(call.operand().clone(), call.receiver.clone()),
                false => kernel::pair_of_floats(vm, call),
            }),
            row!(["sqrt"], 1..=1, |vm, call| {
                let root = vm.integer_from(call.operand())?.sqrt();
                vm.make(root)
            })
            .singleton(),
            row!(["try_convert"], 1..=1, |vm, call| {
                vm.try_convert(call.operand(), Selector::ToInt)?.map_or_else(|| vm.nil(), Ok)
            })
            .singleton(),
        ],
    );
}

/// Something computed from the receiver.
pub(super) fn read_integer<H: Host, T>(
    vm: &Vm<'_, H>,
    call: &Call<'_, H::Value>,
    read: impl FnOnce(&Integer) -> T,
) -> Result<T, H::Error> {
    vm.integer(call.receiver)
        .map(|n| read(&n))
        .ok_or_else(|| vm.wrong_type(call.receiver, "Integer"))
}

/// Answers from the receiver.
pub(super) fn on_integer<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    answer: impl FnOnce(&Integer) -> T,
) -> Outcome<H> {
    let answer = read_integer(vm, call, answer)?;
    vm.make(answer)
}

/// An argument that is not converted.
pub(super) fn strict_integer<H: Host>(vm: &Vm<'_, H>, value: &H::Value) -> Result<Integer, Error> {
    vm.integer(value).map(|n| n.into_owned()).ok_or_else(Error::not_an_integer)
}

fn with_multiple<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    select: fn((Integer, Integer)) -> T,
) -> Outcome<H> {
    let (other, limits) = (strict_integer(vm, call.operand())?, vm.limits());
    on_integer(vm, call, |n| n.gcdlcm_in(&other, limits).map(select))
}

fn ceildiv<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (x, y) = (vm.term(call.receiver), vm.term(call.operand()));
    crate::real::numeric::ceildiv(vm, &x, &y).and_then(|quotient| vm.value(quotient))
}

fn pow_mod<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let Some(modulus) = call.optional(1) else { return pow(vm, call) };
    let refusal = |unless| {
        Error::type_error(alloc::format!("Integer#pow() 2nd argument not allowed unless {unless}"))
    };
    let power = read_integer(vm, call, |base| {
        let exponent =
            vm.integer(call.operand()).ok_or_else(|| refusal("a 1st argument is integer"))?;
        exponent.check_modular_exponent()?;
        let modulus = vm.integer(modulus).ok_or_else(|| refusal("all arguments are integers"))?;
        base.pow_mod(&exponent, &modulus)
    })?;
    vm.make(power)
}

fn digits<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    read_integer(vm, call, Integer::check_has_digits)??;
    let base = call.optional(0).map_or(Ok(Integer::new(10)), |base| vm.integer_from(base))?;
    let limits = vm.limits();
    on_integer(vm, call, |n| n.digits_within(&base, limits))
}

fn chr<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let code = read_integer(vm, call, Integer::to_char_code)??;
    let encoding = match call.optional(0) {
        None if code > 0xff => vm.host.default_internal_encoding(),
        None => None,
        Some(given) => {
            Some(vm.try_convert(given, Selector::ToStr)?.unwrap_or_else(|| given.clone()))
        }
    };
    match encoding {
        Some(encoding) => vm.host.encode_char(code, &encoding),
        None => {
            let encoding = Encoding::for_byte(code);
            vm.create(New::String(encoding.encode(code)?, encoding))
        }
    }
}
