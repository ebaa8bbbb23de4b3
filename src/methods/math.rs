//! Math's functions.

use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Answer, Outcome, Vm};
use crate::{Host, Real, math};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    macro_rules! unary {
        ($($function:ident)+) => {
            [$(row!([stringify!($function)], 1..=1, |vm, call| unary(vm, call, math::$function))),+]
        };
    }
    table.add_module_functions(
        Owner::Math,
        &unary!(
            sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh
            exp expm1 log1p log2 log10 cbrt frexp erf erfc gamma lgamma
        ),
    );
    table.add_module_functions(
        Owner::Math,
        &[
            row!(["sqrt"], 1..=1, sqrt),
            row!(["log"], 1..=2, |vm, call| {
                let Some(base) = call.optional(1) else { return unary(vm, call, math::log) };
                let x = real(vm, call.operand())?;
                math::log(&x)?;
                real(vm, base).and_then(|base| vm.make(math::log_base(x, base)))
            }),
            row!(["atan2"], 2..=2, |vm, call| {
                let (x, y) = (real(vm, &call.arguments[1])?, real(vm, call.operand())?);
                vm.make(math::atan2(y, x))
            }),
            row!(["hypot"], 2..=2, |vm, call| {
                let (y, x) = (real(vm, &call.arguments[1])?, real(vm, call.operand())?);
                vm.make(math::hypot(x, y))
            }),
            row!(["ldexp"], 2..=2, |vm, call| {
                let (exponent, fraction) =
                    (vm.c_int_from(&call.arguments[1])?, real(vm, call.operand())?);
                vm.make(math::ldexp(fraction, exponent))
            }),
        ],
    );
}

/// Built-in reals go through as they are, so that the logarithms see the whole of a bignum.
fn real<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value) -> Result<Real, H::Error> {
    vm.real(value).map_or_else(|| vm.numeric_to_f64(value).map(Real::from), Ok)
}

fn unary<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    function: fn(Real) -> T,
) -> Outcome<H> {
    real(vm, call.operand()).and_then(|x| vm.make(function(x)))
}

/// Alone among these functions it takes a Complex.
fn sqrt<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    match vm.parts(call.operand()) {
        Some(parts) => parts.sqrt(vm).and_then(|root| vm.make(root)),
        None => unary(vm, call, math::sqrt),
    }
}
