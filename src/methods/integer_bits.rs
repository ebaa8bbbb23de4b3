//! Integer's methods on bits.

use core::cmp::Ordering;

use super::integer::{on_integer, read_integer};
use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Answer, Outcome, Vm};
use crate::host::{Selector, View};
use crate::real::{Arithmetic, Relation, Ring};
use crate::{End, Error, Host, Integer, Limits, Result};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Integer],
        &[
            row!(["&"], 1..=1, |vm, call| logic(vm, call, Selector::BitAnd, |a, b| a & b)),
            row!(["|"], 1..=1, |vm, call| logic(vm, call, Selector::BitOr, |a, b| a | b)),
            row!(["^"], 1..=1, |vm, call| logic(vm, call, Selector::BitXor, |a, b| a ^ b)),
            row!(["~"], 0..=0, |vm, call| on_integer(vm, call, |n| !n)),
            row!(["<<"], 1..=1, |vm, call| with_int(vm, call, Integer::shift_left_within)),
            row!([">>"], 1..=1, |vm, call| with_int(vm, call, |n, count, limits| n
                .shift_left_within(&-count, limits))),
            row!(["[]"], 1..=2, index),
            row!(["allbits?"], 1..=1, |vm, call| with_int(vm, call, |n, mask, _| n
                .has_all_bits(mask))),
            row!(["anybits?"], 1..=1, |vm, call| with_int(vm, call, |n, mask, _| n
                .has_any_bits(mask))),
            row!(["nobits?"], 1..=1, |vm, call| with_int(vm, call, |n, mask, _| n
                .has_no_bits(mask))),
            row!(["bit_length"], 0..=0, |vm, call| on_integer(vm, call, Integer::bit_length)),
            row!(["size"], 0..=0, |vm, call| on_integer(vm, call, Integer::size)),
        ],
    );
}

fn logic<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    operator: Selector,
    apply: fn(&Integer, &Integer) -> Integer,
) -> Outcome<H> {
    match read_integer(vm, call, |a| vm.integer(call.operand()).map(|b| apply(a, &b)))? {
        Some(result) => vm.make(result),
        None => vm.coerce_bit(call.receiver, call.operand(), operator),
    }
}

/// Answers from the receiver and its argument's `to_int`.
fn with_int<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    answer: impl FnOnce(&Integer, &Integer, Limits) -> T,
) -> Outcome<H> {
    let (operand, limits) = (vm.integer_from(call.operand())?, vm.limits());
    on_integer(vm, call, |n| answer(n, &operand, limits))
}

fn index<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    if let Some(length) = call.optional(1) {
        let (start, length) = (vm.integer_from(call.operand())?, vm.integer_from(length)?);
        return slice(vm, call, &start, &length);
    }
    let range = if let View::Range(first, last, end) = vm.view(call.operand()) {
        Some((first, last, end))
    } else {
        None
    };
    let Some((first, last, end)) = range else { return single_bit(vm, call, call.operand()) };
    if vm.is_nil(&first) {
        return below(vm, call, &last, end);
    }
    let start = vm.integer_from(&first)?;
    let order = vm.operate(&first, Selector::Compare, &last)?;
    match if vm.is_nil(&order) {
        Ordering::Greater
    } else {
        vm.ordering_from(&order, &first, &last)?
    } {
        Ordering::Less if !vm.is_nil(&last) => {
            let length = length_between(vm, &first, &last, end)?;
            slice(vm, call, &start, &length)
        }
        Ordering::Equal if end == End::Exclusive => vm.make(0),
        Ordering::Equal => single_bit(vm, call, &first),
        // A range that runs backwards counts as endless.
        _ => slice(vm, call, &start, &Integer::new(-1)),
    }
}

fn single_bit<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    position: &H::Value,
) -> Outcome<H> {
    // A Bignum narrows an index of another class to a C long first.
    let is_narrowed =
        !vm.is_integer(position) && read_integer(vm, call, Integer::to_cruby_fixnum)?.is_none();
    let position =
        if is_narrowed { vm.c_long_from(position)?.into() } else { vm.integer_from(position)? };
    on_integer(vm, call, |n| {
        Integer::from(!position.is_negative() && n.bit(position.saturating_magnitude()))
    })
}

/// A negative length takes all the bits from `start` on.
fn slice<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    start: &Integer,
    length: &Integer,
) -> Outcome<H> {
    let limits = vm.limits();
    on_integer(vm, call, |n| -> Result<Integer> {
        let shifted = n.shift_left_within(&-start, limits)?;
        match length.to_i64() {
            _ if length.is_negative() => Ok(shifted),
            Some(length) => shifted.bit_slice_within(0, length as u64, limits),
            // CRuby builds the mask whatever the receiver, so this raises.
            None => Integer::ONE.shift_left_within(length, limits),
        }
    })
}

/// A beginless range has an answer only if no bit in it is set.
fn below<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    last: &H::Value,
    end: End,
) -> Outcome<H> {
    if !vm.is_signed(Relation::Less, &vm.term(last))? {
        let zero = vm.make(0)?;
        let length = length_between(vm, &zero, last, end)?;
        if length.to_i64().is_none() {
            Integer::ONE.shift_left_within(&length, vm.limits())?;
        }
        if read_integer(vm, call, |n| !n.is_zero() && length > n.trailing_zeros())? {
            return Err(
                Error::argument("The beginless range for Integer#[] results in infinity").into()
            );
        }
    }
    vm.make(0)
}

fn length_between<H: Host>(
    vm: &mut Vm<'_, H>,
    first: &H::Value,
    last: &H::Value,
    end: End,
) -> Result<Integer, H::Error> {
    let span = vm.sub(&vm.term(last), &vm.term(first))?;
    let length = vm.add(&span, &Vm::<H>::constant(Integer::from(end == End::Inclusive)))?;
    let length = vm.value(length)?;
    vm.integer_from(&length)
}
