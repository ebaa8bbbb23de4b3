//! Rational's own methods, but for rounding.

use alloc::format;

use super::real::{arithmetic, between_reals, equal, on_real, to_i, to_s};
use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Outcome, Term, Vm};
use crate::complex::Parts;
use crate::host::Selector;
use crate::real::{Arithmetic, Operation, Ring};
use crate::{Error, Host};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Rational],
        &[
            row!(["/", "quo"], 1..=1, |vm, call| arithmetic(vm, call, Operation::Divide)),
            row!(["fdiv"], 1..=1, fdiv),
            row!(["=="], 1..=1, equal),
            row!(["to_i"], 0..=0, to_i),
            row!(["to_s"], 0..=0, to_s),
            row!(["inspect"], 0..=0, |vm, call| {
                let limits = vm.limits();
                on_real(vm, call, |x| x.check_text(limits).map(|()| format!("{:?}", x.to_real())))
            }),
            row!(["coerce"], 1..=1, coerce),
            row!(["marshal_dump"], 0..=0, |vm, call| on_real(vm, call, |x| x
                .to_r()
                .map(|x| x.into_parts())))
            .private(),
        ],
    );
}

fn fdiv<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    if let Some(result) = between_reals(vm, call, |a, b, _| a.fdiv(b)) {
        return result;
    }
    if vm.is_zero(&vm.term(call.operand()))? {
        return on_real(vm, call, |x| x.to_f64() / 0.0);
    }
    let quotient = vm.coerce_bin(call.receiver, call.operand(), Selector::Divide)?;
    vm.send(&quotient, Selector::ToF, &[])
}

fn coerce<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (this, other) = (call.receiver, call.operand());
    if vm.float(other).is_some() {
        let float = on_real(vm, call, |x| x.to_f64())?;
        return vm.pair(other.clone(), float);
    }
    let real = match vm.parts(other) {
        None => vm.term(other),
        Some(parts) if crate::complex::is_exact_zero(vm, &parts.im)? => parts.re,
        Some(_) => {
            let complex = vm.complex(Parts::lifted(Term::Object(this.clone())))?;
            return vm.pair(other.clone(), complex);
        }
    };
    let Term::Real(real) = real else { return Err(not_coercible(vm, call)) };
    let exact = vm.make(real.to_r())?;
    vm.pair(exact, this.clone())
}

/// Unlike the protocol's own message, this always names the class.
pub(super) fn not_coercible<H: Host>(vm: &Vm<'_, H>, call: &Call<'_, H::Value>) -> H::Error {
    let (other, this) = (vm.host.class_name(call.operand()), vm.host.class_name(call.receiver));
    Error::type_error(format!("{other} can't be coerced into {this}")).into()
}
