//! The methods that Integer, Float and Rational share.
//!
//! Between two of them a row runs the typed code. Any other operand goes through `coerce`.

use alloc::string::ToString;

use super::row::{Table, row};
use super::{Call, Owner, numeric};
use crate::coerce::{Answer, Outcome, Term, Vm};
use crate::host::Selector;
use crate::real::{Arithmetic, Operation, RealRef, Relation, Ring};
use crate::{Host, Limits, Rounding};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    use Owner::{Float, Integer, Rational};
    table.add(
        &[Integer, Float, Rational],
        &[
            row!(["+"], fixnums: i64::checked_add, |vm, call| arithmetic(vm, call, Operation::Add)),
            row!(["-"], fixnums: i64::checked_sub, |vm, call| arithmetic(vm, call, Operation::Sub)),
            row!(["*"], fixnums: i64::checked_mul, |vm, call| arithmetic(vm, call, Operation::Mul)),
            row!(["**"], 1..=1, pow),
            row!(["-@"], 0..=0, |vm, call| on_real(vm, call, |x| -x.to_real())),
            row!(["abs", "magnitude"], 0..=0, abs),
            row!(["<=>"], 1..=1, compare),
            row!(["numerator"], 0..=0, |vm, call| match vm.is_integer(call.receiver) {
                true => Ok(call.receiver.clone()),
                false => on_real(vm, call, |x| x.to_real().numerator()),
            }),
            row!(["denominator"], 0..=0, |vm, call| on_real(vm, call, |x| x
                .to_real()
                .denominator())),
            row!(["to_f"], 0..=0, to_f),
            row!(["to_r"], 0..=0, |vm, call| match vm.is_rational(call.receiver) {
                true => Ok(call.receiver.clone()),
                false => on_real(vm, call, |x| x.to_r()),
            }),
            row!(["rationalize"], 0..=1, rationalize),
        ],
    );
    table.add(
        &[Integer, Float],
        &[
            row!(["/"], 1..=1, |vm, call| arithmetic(vm, call, Operation::Divide)),
            row!(["%", "modulo"], 1..=1, |vm, call| arithmetic(vm, call, Operation::Modulo)),
            row!(["divmod"], 1..=1, divmod),
            row!(["==", "==="], 1..=1, equal),
            row!(["<"], 1..=1, |vm, call| relation(vm, call, Relation::Less)),
            row!(["<="], 1..=1, |vm, call| relation(vm, call, Relation::LessOrEqual)),
            row!([">"], 1..=1, |vm, call| relation(vm, call, Relation::Greater)),
            row!([">="], 1..=1, |vm, call| relation(vm, call, Relation::GreaterOrEqual)),
            row!(["zero?"], 0..=0, |vm, call| on_real(vm, call, |x| x.is_zero())),
            row!(["to_i", "to_int"], 0..=0, to_i),
        ],
    );
    table.add(
        &[Float, Rational],
        &[
            row!(["positive?"], 0..=0, |vm, call| on_real(vm, call, |x| x.is_positive())),
            row!(["negative?"], 0..=0, |vm, call| on_real(vm, call, |x| x.is_negative())),
        ],
    );
}

/// Answers from the receiver alone.
pub(super) fn on_real<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    answer: impl FnOnce(RealRef<'_>) -> T,
) -> Outcome<H> {
    let answer = vm
        .with_real(call.receiver, answer)
        .ok_or_else(|| vm.wrong_type(call.receiver, "Numeric"))?;
    vm.make(answer)
}

pub(super) fn arithmetic<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    operation: Operation,
) -> Outcome<H> {
    let (x, y) = (call.receiver, call.operand());
    if let Some(result) = between_reals(vm, call, |a, b, limits| a.apply(operation, b, limits)) {
        return result;
    }
    match operation {
        Operation::Mul if let (Some(real), Some(parts)) = (vm.real(x), vm.parts(y)) => {
            let product = parts.mul_from(vm, &real.into())?;
            vm.complex(product)
        }
        Operation::Remainder if vm.with_real(x, |x| x.is_cruby_bignum()) == Some(false) => {
            numeric::remainder(vm, call)
        }
        Operation::Fdiv => {
            let quotient = vm.coerce_bin(x, y, Selector::Fdiv)?;
            let quotient = vm.c_double_from(&quotient)?;
            vm.make(quotient)
        }
        _ => vm.coerce_bin(x, y, operation.into()),
    }
}

/// The result of a typed operation, or `None` unless both operands are built-in reals.
pub(super) fn between_reals<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    operation: impl FnOnce(RealRef<'_>, RealRef<'_>, Limits) -> T,
) -> Option<Outcome<H>> {
    let limits = vm.limits();
    let (answer, overflows) = vm.with_reals(call.receiver, call.operand(), |a, b| {
        let overflows = (a.is_float() && b.overflows_f64()) || (b.is_float() && a.overflows_f64());
        (operation(a, b, limits), overflows)
    })?;
    Some(vm.warn_of_overflow(overflows).and_then(|()| vm.make(answer)))
}

fn divmod<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    between_reals(vm, call, |a, b, limits| a.divmod(b, limits))
        .unwrap_or_else(|| vm.coerce_bin(call.receiver, call.operand(), Selector::Divmod))
}

pub(super) fn pow<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (x, y) = (call.receiver, call.operand());
    if let Some(result) = between_reals(vm, call, |a, b, limits| a.pow(b, limits)) {
        return result;
    }
    if let Some(crate::Real::Rational(base)) = vm.real(x)
        && vm.is_numeric(y)
    {
        let exponent = Term::Object(y.clone());
        let is_zero = vm.is_zero(&exponent)?;
        if let Some(power) =
            base.trivial_power(is_zero, || vm.is_signed(Relation::Less, &exponent))?
        {
            return vm.make(power);
        }
    }
    vm.coerce_bin(x, y, Selector::Pow)
}

/// Equality is never coerced: the other side is asked instead.
pub(super) fn equal<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (x, y) = (call.receiver, call.operand());
    let is_equal = match vm.with_reals(x, y, |a, b| a.relate(b)) {
        Some(order) => order.is_some_and(|order| order.is_eq()),
        None => vm.is_equal(y, x)?,
    };
    vm.make(is_equal)
}

fn relation<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    relation: Relation,
) -> Outcome<H> {
    let (x, y) = (call.receiver, call.operand());
    match vm.with_reals(x, y, |a, b| a.holds(relation, b)) {
        Some(holds) => vm.make(holds),
        None => vm.coerce_relop(x, y, relation.into()),
    }
}

fn compare<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (x, y) = (call.receiver, call.operand());
    if let Some(order) = vm.with_reals(x, y, |a, b| a.compare(b)) {
        return vm.make(order);
    }
    match vm.float(x) {
        Some(float) if float.is_nan() => vm.nil(),
        // An infinity needs only to know whether the other is one, and of which sign.
        Some(float)
            if float.is_infinite()
                && let Some(answer) = vm.try_send(y, Selector::IsInfinite, &[])? =>
        {
            let sign = if float > 0.0 { 1 } else { -1 };
            let is_same = vm.is_truthy(&answer) && vm.ordering_from(&answer, x, y)? as i32 == sign;
            vm.make(if is_same { 0 } else { sign })
        }
        _ => vm.coerce_cmp(x, y, Selector::Compare),
    }
}

pub(super) fn to_i<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    if vm.is_integer(call.receiver) {
        return Ok(call.receiver.clone());
    }
    on_real(vm, call, |x| x.to_whole(Rounding::Truncate))
}

fn abs<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let is_exact = vm.float(call.receiver).is_none();
    if is_exact && vm.with_real(call.receiver, |x| x.is_positive()) == Some(true) {
        return Ok(call.receiver.clone());
    }
    on_real(vm, call, |x| x.to_real().abs())
}

fn to_f<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    if vm.float(call.receiver).is_some() {
        return Ok(call.receiver.clone());
    }
    vm.warn_of_overflow(vm.with_real(call.receiver, |x| x.overflows_f64()) == Some(true))?;
    on_real(vm, call, |x| x.to_f64())
}

fn rationalize<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    if call.optional(0).is_none() && vm.is_rational(call.receiver) {
        return Ok(call.receiver.clone());
    }
    let tolerance = match call.optional(0).filter(|_| !vm.is_integer(call.receiver)) {
        None => None,
        Some(tolerance) => match vm.abs(&vm.term(tolerance))? {
            Term::Real(size) => Some(size),
            Term::Object(size) => vm.convert(&size, Selector::ToR).map(|exact| vm.real(&exact))?,
        },
    };
    on_real(vm, call, |x| x.rationalize(tolerance.as_ref().map(crate::Real::as_ref)))
}

/// `to_s`, within the limits.
pub(super) fn to_s<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let limits = vm.limits();
    on_real(vm, call, |x| x.check_text(limits).map(|()| x.to_real().to_string()))
}
