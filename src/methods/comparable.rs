//! Comparable's methods, which work on anything with `<=>`.

use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Outcome, Vm};
use crate::host::{Selector, View};
use crate::real::Relation;
use crate::real::numeric;
use crate::{End, Error, Host};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Comparable],
        &[
            row!(["<"], 1..=1, |vm, call| relation(vm, call, Relation::Less)),
            row!(["<="], 1..=1, |vm, call| relation(vm, call, Relation::LessOrEqual)),
            row!([">"], 1..=1, |vm, call| relation(vm, call, Relation::Greater)),
            row!([">="], 1..=1, |vm, call| relation(vm, call, Relation::GreaterOrEqual)),
            row!(["=="], 1..=1, equal),
            row!(["between?"], 2..=2, |vm, call| {
                let [value, min, max] =
                    [call.receiver, &call.arguments[0], &call.arguments[1]].map(|x| vm.term(x));
                numeric::is_between(&value, [&min, &max], |a, b| vm.order(a, b))
                    .and_then(|is_between| vm.make(is_between))
            }),
            row!(["clamp"], 1..=2, clamp),
        ],
    );
}

fn relation<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    relation: Relation,
) -> Outcome<H> {
    let order = vm.order(&vm.term(call.receiver), &vm.term(call.operand()))?;
    vm.make(relation.accepts(order))
}

fn equal<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (x, y) = (call.receiver, call.operand());
    if vm.host.is_identical(x, y) {
        return vm.make(true);
    }
    let order = vm.operate(x, Selector::Compare, y)?;
    let is_equal = !vm.is_nil(&order) && vm.ordering_from(&order, x, y)?.is_eq();
    vm.make(is_equal)
}

fn clamp<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (min, max) = match (call.optional(1), vm.view(call.operand())) {
        (Some(max), _) => (call.operand().clone(), max.clone()),
        (None, View::Range(_, max, End::Exclusive)) if !vm.is_nil(&max) => {
            return Err(Error::argument("cannot clamp with an exclusive range").into());
        }
        (None, View::Range(min, max, _)) => (min, max),
        (None, _) => return Err(vm.wrong_type(call.operand(), "Range")),
    };
    let [low, high] = [&min, &max].map(|bound| (!vm.is_nil(bound)).then(|| vm.term(bound)));
    let value = vm.term(call.receiver);
    let clamped = numeric::clamp(&value, [low.as_ref(), high.as_ref()], |a, b| vm.order(a, b))?;
    Ok(clamped.select(call.receiver.clone(), [min, max]))
}
