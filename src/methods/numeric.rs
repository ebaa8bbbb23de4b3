//! Numeric's methods, which serve any subclass by sending it messages.

use core::f64::consts::PI;

use super::row::{Table, row};
use super::{Call, Owner, kernel};
use crate::Host;
use crate::coerce::{Outcome, Term, Vm};
use crate::complex::Parts;
use crate::host::{Selector, View};
use crate::real::{Arithmetic, Relation, numeric};

type Algorithm<H> = fn(
    &mut Vm<'_, H>,
    &Term<<H as Host>::Value>,
    &Term<<H as Host>::Value>,
) -> Result<Term<<H as Host>::Value>, <H as Host>::Error>;

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Numeric],
        &[
            row!(["coerce"], 1..=1, |vm, call| match vm
                .host
                .is_same_class(call.receiver, call.operand())
            {
                true => vm.pair(call.operand().clone(), call.receiver.clone()),
                false => kernel::pair_of_floats(vm, call),
            }),
            row!(["+@"], 0..=0, itself),
            row!(["-@"], 0..=0, |vm, call| {
                let zero = vm.make(0)?;
                vm.coerce_bin(&zero, call.receiver, Selector::Sub)
            }),
            row!(["<=>"], 1..=1, |vm, call| vm
                .make(vm.host.is_identical(call.receiver, call.operand()).then_some(0))),
            row!(["eql?"], 1..=1, |vm, call| {
                let (x, y) = (call.receiver, call.operand());
                let is_eql = is_same_kind(vm, x, y) && vm.is_equal(x, y)?;
                vm.make(is_eql)
            }),
            row!(["div"], 1..=1, div),
            row!(["%", "modulo"], 1..=1, modulo),
            row!(["divmod"], 1..=1, |vm, call| {
                let (quotient, modulus) = (div(vm, call)?, modulo(vm, call)?);
                vm.pair(quotient, modulus)
            }),
            row!(["remainder"], 1..=1, remainder),
            row!(["fdiv"], 1..=1, |vm, call| {
                let float = kernel::float(vm, call.receiver)?;
                vm.operate(&float, Selector::Divide, call.operand())
            }),
            row!(["quo"], 1..=1, |vm, call| match vm.float(call.operand()) {
                Some(_) => vm.operate(call.receiver, Selector::Fdiv, call.operand()),
                None => {
                    let exact = vm.convert(call.receiver, Selector::ToR)?;
                    vm.operate(&exact, Selector::Divide, call.operand())
                }
            }),
            row!(
                ["abs", "magnitude"],
                0..=0,
                |vm, call| match is_signed(vm, call, Relation::Less)? {
                    true => vm.send(call.receiver, Selector::Neg, &[]),
                    false => itself(vm, call),
                }
            ),
            row!(["abs2"], 0..=0, |vm, call| vm.operate(
                call.receiver,
                Selector::Mul,
                call.receiver
            )),
            row!(["positive?"], 0..=0, |vm, call| is_signed(vm, call, Relation::Greater)
                .and_then(|is| vm.make(is))),
            row!(["negative?"], 0..=0, |vm, call| is_signed(vm, call, Relation::Less)
                .and_then(|is| vm.make(is))),
            row!(["zero?"], 0..=0, |vm, call| {
                let zero = vm.make(0)?;
                vm.is_equal(call.receiver, &zero).and_then(|is_zero| vm.make(is_zero))
            }),
            row!(["nonzero?"], 0..=0, |vm, call| match vm.ask(call.receiver, Selector::IsZero)? {
                true => vm.nil(),
                false => itself(vm, call),
            }),
            row!(["integer?"], 0..=0, |vm, _| vm.make(false)),
            row!(["finite?"], 0..=0, |vm, _| vm.make(true)),
            row!(["infinite?"], 0..=0, |vm, _| vm.nil()),
            row!(["real?"], 0..=0, |vm, _| vm.make(true)),
            row!(["to_int"], 0..=0, |vm, call| vm.send(call.receiver, Selector::ToI, &[])),
            row!(["numerator"], 0..=0, |vm, call| of_rational(vm, call, Selector::Numerator)),
            row!(["denominator"], 0..=0, |vm, call| of_rational(vm, call, Selector::Denominator)),
            row!(["real"], 0..=0, itself),
            row!(["imaginary", "imag"], 0..=0, |vm, _| vm.make(0)),
            row!(["conjugate", "conj"], 0..=0, itself),
            row!(["rectangular", "rect"], 0..=0, |vm, call| vm
                .make(0)
                .and_then(|zero| vm.pair(call.receiver.clone(), zero))),
            row!(["arg", "angle", "phase"], 0..=0, |vm, call| match is_signed(
                vm,
                call,
                Relation::Less
            )? {
                true => vm.make(PI),
                false => vm.make(0),
            }),
            row!(["polar"], 0..=0, |vm, call| {
                let length = vm.send(call.receiver, Selector::Abs, &[])?;
                let angle = vm.send(call.receiver, Selector::Arg, &[])?;
                vm.pair(length, angle)
            }),
            row!(["to_c"], 0..=0, |vm, call| vm
                .complex(Parts::lifted(Term::Object(call.receiver.clone())))),
            row!(["i"], 0..=0, |vm, call| {
                vm.complex(Parts {
                    re: Term::Real(0.into()),
                    im: Term::Object(call.receiver.clone()),
                })
            }),
        ],
    );
}

fn itself<H: Host>(_: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    Ok(call.receiver.clone())
}

/// CRuby compares how the two are stored, so all users' classes are one kind.
fn is_same_kind<H: Host>(vm: &Vm<'_, H>, x: &H::Value, y: &H::Value) -> bool {
    vm.host.is_same_class(x, y)
        || matches!((vm.view(x), vm.view(y)), (View::Numeric, View::Numeric | View::Other))
}

fn is_signed<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    relation: Relation,
) -> Result<bool, H::Error> {
    vm.is_signed(relation, &vm.term(call.receiver))
}

fn of_rational<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    part: Selector,
) -> Outcome<H> {
    let exact = vm.send(call.receiver, Selector::ToR, &[])?;
    vm.send(&exact, part, &[])
}

fn derived<H: Host>(
    vm: &mut Vm<'_, H>,
    x: &H::Value,
    y: &H::Value,
    algorithm: Algorithm<H>,
) -> Outcome<H> {
    let (x, y) = (vm.term(x), vm.term(y));
    algorithm(vm, &x, &y).and_then(|result| vm.value(result))
}

fn div<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    derived(vm, call.receiver, call.operand(), |vm, x, y| numeric::div(vm, x, y))
}

fn modulo<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    derived(vm, call.receiver, call.operand(), |vm, x, y| numeric::modulo(vm, x, y))
}

pub(super) fn remainder<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (x, y) = (call.receiver, call.operand());
    let (x, y) = if vm.is_numeric(y) { (x.clone(), y.clone()) } else { vm.coerce(x, y)? };
    derived(vm, &x, &y, |vm, x, y| numeric::remainder(vm, x, y))
}
