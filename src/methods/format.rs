//! `sprintf` and `String#%`, for hosts without their own.

use alloc::vec::Vec;
use core::slice;

use super::row::{Table, row};
use super::string::parse;
use super::{Owner, kernel};
use crate::coerce::{Outcome, Vm};
use crate::host::{New, Selector, View};
use crate::real::Arithmetic;
use crate::text::{Arguments, Encoding, Style, format_bytes};
use crate::{Error, Host, Integer, Real};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add_module_functions(
        Owner::Kernel,
        &[row!(["sprintf", "format"], 0.., |vm, call| {
            let (format, values) =
                call.arguments.split_first().ok_or_else(|| Error::argument("too few arguments"))?;
            sprintf(vm, format, values)
        })],
    );
    table.add(
        &[Owner::String],
        &[row!(["%"], 1..=1, |vm, call| {
            let items = if let View::Array(items) = vm.view(call.operand()) {
                Some(items.into_owned())
            } else {
                None
            };
            items.iter().flatten().for_each(|item| vm.host.root(item));
            sprintf(vm, call.receiver, items.as_deref().unwrap_or(slice::from_ref(call.operand())))
        })],
    );
}

fn sprintf<H: Host>(vm: &mut Vm<'_, H>, format: &H::Value, values: &[H::Value]) -> Outcome<H> {
    let format = vm.convert(format, Selector::ToStr)?;
    let format = parse(vm, &format, |text, _| text.to_vec())?;
    let limits = vm.limits();
    let text = format_bytes(&format, &mut Values { vm, values }, limits)?;
    vm.create(New::String(text, Encoding::Utf8))
}

struct Values<'a, 'h, H: Host> {
    vm: &'a mut Vm<'h, H>,
    values: &'a [H::Value],
}

impl<H: Host> Arguments for Values<'_, '_, H> {
    type Error = H::Error;

    fn count(&self) -> usize {
        self.values.len()
    }

    fn integer(&mut self, index: usize) -> Result<Integer, H::Error> {
        kernel::integer(self.vm, &self.values[index])
            .and_then(|integer| self.vm.integer_from(&integer))
    }

    fn real(&mut self, index: usize) -> Result<Real, H::Error> {
        match self.vm.real(&self.values[index]) {
            Some(real) => Ok(real),
            None => kernel::float(self.vm, &self.values[index])
                .map(|float| self.vm.real(&float).unwrap_or_default()),
        }
    }

    fn c_int(&mut self, index: usize) -> Result<i32, H::Error> {
        self.vm.c_int_from(&self.values[index])
    }

    fn text(&mut self, index: usize, style: Style) -> Result<Vec<u8>, H::Error> {
        let value = &self.values[index];
        match style {
            Style::Inspect => self.vm.inspect(value).map(Vec::from),
            Style::Character if !self.vm.is_string(value) => {
                Ok(Style::character(self.c_int(index)?)?)
            }
            Style::ToS | Style::Character => self.vm.text_from(value),
        }
    }
}
