//! `Marshal.dump` and `Marshal.load` of a lone number, for hosts without their own.

use super::row::{Table, row};
use super::{Call, Owner, complex};
use crate::host::{New, Selector, View};
use crate::real::Arithmetic;
use crate::text::Encoding;
use crate::{Error, Host, Number, marshal};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Marshal],
        &[
            row!(["dump"], 1..=1, |vm, call| {
                let number = match vm.real(call.operand()) {
                    Some(real) => Number::from(real),
                    None if vm.is_complex(call.operand()) => {
                        complex::typed(vm, &Call::new(call.operand(), &[]))?.into()
                    }
                    None => return Err(vm.wrong_type(call.operand(), "Numeric")),
                };
                vm.create(New::String(marshal::dump(&number), Encoding::Binary))
            })
            .singleton(),
            row!(["load"], 1..=1, |vm, call| {
                let source = vm.try_convert(call.operand(), Selector::ToStr)?;
                let number = match source.as_ref().map(|source| vm.view(source)) {
                    Some(View::String(bytes)) => marshal::load_within(&bytes, vm.limits()),
                    _ => Err(Error::type_error("instance of IO needed")),
                };
                vm.make(number)
            })
            .singleton(),
        ],
    );
}
