//! The lenient conversions of String.

use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Answer, Outcome, Vm};
use crate::host::View;
use crate::real::Arithmetic;
use crate::text::{self, Grammar, Refusal, read_complex, read_float, read_integer, read_rational};
use crate::{Host, Limits};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    use Grammar::Lenient;
    table.add(
        &[Owner::String],
        &[
            row!(["to_i"], 0..=1, |vm, call| {
                let radix = call.optional(0).map_or(Ok(10), |radix| vm.c_int_from(radix))?;
                lenient(vm, call, |text, limits| Ok(text::to_i_within(text, radix, limits)?))
            }),
            row!(["hex"], 0..=0, |vm, call| lenient(vm, call, |text, limits| read_integer(
                text, 16, Lenient, limits
            ))),
            row!(["oct"], 0..=0, |vm, call| lenient(vm, call, |text, limits| read_integer(
                text, -8, Lenient, limits
            ))),
            row!(["to_f"], 0..=0, |vm, call| lenient(vm, call, |text, _| read_float(
                text, Lenient
            ))),
            row!(["to_r"], 0..=0, |vm, call| lenient(vm, call, |text, limits| read_rational(
                text, Lenient, limits
            ))),
            row!(["to_c"], 0..=0, |vm, call| lenient(vm, call, |text, limits| read_complex(
                text, Lenient, limits
            ))),
        ],
    );
}

/// Runs a parser on a String's bytes.
pub(super) fn parse<H: Host, T>(
    vm: &mut Vm<'_, H>,
    string: &H::Value,
    read: impl FnOnce(&[u8], Limits) -> T,
) -> Result<T, H::Error> {
    if vm.is_string(string) {
        vm.host.check_ascii_compatible(string)?;
    }
    match vm.view(string) {
        View::String(text) => Ok(read(&text, vm.limits())),
        _ => Err(vm.wrong_type(string, "String")),
    }
}

fn lenient<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    read: impl FnOnce(&[u8], Limits) -> Result<T, Refusal>,
) -> Outcome<H> {
    match parse(vm, call.receiver, read)? {
        Ok(number) => vm.make(number),
        Err(refusal) => Err(refusal.into_error(|| vm.inspect(call.receiver))?.into()),
    }
}
