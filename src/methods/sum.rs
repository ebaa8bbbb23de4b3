//! `Array#sum`.

use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Outcome, Vm};
use crate::host::{Selector, View};
use crate::{Host, Summation};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(&[Owner::Array], &[row!(["sum"], 0..=1, sum)]);
}

fn sum<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let items = if let View::Array(items) = vm.view(call.receiver) {
        Some(items.into_owned())
    } else {
        None
    };
    let items = items.ok_or_else(|| vm.wrong_type(call.receiver, "Array"))?;
    items.iter().for_each(|item| vm.host.root(item));
    let mut total = call.optional(0).map_or_else(|| vm.make(0), |initial| Ok(initial.clone()))?;
    let mut summation =
        vm.real(&total).filter(|_| !items.is_empty()).map(|initial| Summation::new(&initial));
    for mut item in items {
        if let Some(block) = call.block {
            item = vm.host.yield_value(block, item).map(|value| vm.rooted(value))?;
        }
        if let Some(running) = &mut summation
            && vm.with_real(&item, |real| running.push(real)).is_some()
        {
            continue;
        }
        // From the first item that is no real, it is plain `+`.
        if let Some(running) = summation.take() {
            total = vm.make_checked(running.hand_over().into())?;
        }
        total = vm.operate(&total, Selector::Add, &item)?;
    }
    summation.map_or(Ok(total), |running| vm.make_checked(running.finish().into()))
}
