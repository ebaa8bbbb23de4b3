//! Float's own methods, but for rounding.

use super::real::on_real;
use super::row::{Table, row};
use super::{Call, Owner, kernel};
use crate::coerce::{Answer, Outcome, Vm};
use crate::host::Selector;
use crate::{Float, Host};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Float],
        &[
            row!(["quo", "fdiv"], 1..=1, |vm, call| vm.operate(
                call.receiver,
                Selector::Divide,
                call.operand()
            )),
            row!(["eql?"], 1..=1, |vm, call| {
                let other = vm.float(call.operand());
                on_float(vm, call, |x| other == Some(x.to_f64()))
            }),
            row!(["nan?"], 0..=0, |vm, call| on_float(vm, call, Float::is_nan)),
            row!(["finite?"], 0..=0, |vm, call| on_float(vm, call, Float::is_finite)),
            row!(["infinite?"], 0..=0, |vm, call| on_float(vm, call, |x| x
                .partial_cmp(&0)
                .filter(|_| x.is_infinite()))),
            row!(["next_float"], 0..=0, |vm, call| on_float(vm, call, Float::next_float)),
            row!(["prev_float"], 0..=0, |vm, call| on_float(vm, call, Float::prev_float)),
            row!(["arg", "angle", "phase"], 0..=0, |vm, call| match vm.float(call.receiver) {
                Some(x) if x.is_nan() => Ok(call.receiver.clone()),
                _ => on_real(vm, call, |x| x.to_real().arg()),
            }),
            row!(["to_s", "inspect"], 0..=0, |vm, call| on_float(vm, call, Float::to_s)),
            row!(["coerce"], 1..=1, kernel::pair_of_floats),
        ],
    );
}

fn on_float<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    answer: impl FnOnce(Float) -> T,
) -> Outcome<H> {
    let receiver = vm.float(call.receiver).ok_or_else(|| vm.wrong_type(call.receiver, "Float"))?;
    vm.make(answer(Float::new(receiver)))
}
