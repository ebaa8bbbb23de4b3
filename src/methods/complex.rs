//! Complex's methods.

use alloc::format;
use alloc::string::String;

use super::rational::not_coercible;
use super::row::{Table, row};
use super::{Call, Owner};
use crate::coerce::{Outcome, Term, Vm};
use crate::complex::{Operand, Parts, Quotient, ToReal, join_parts};
use crate::host::{New, Selector, View, Warning};
use crate::real::Ring;
use crate::text::Encoding;
use crate::{Complex, Error, Host, Sign};

type Terms<H> = Parts<Term<<H as Host>::Value>>;
type Fallible<H, T = Terms<H>> = Result<T, <H as Host>::Error>;
type Operation<H> =
    fn(&Terms<H>, &mut Vm<'_, H>, Operand<'_, Term<<H as Host>::Value>>) -> Fallible<H>;

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Complex],
        &[
            row!(["+"], 1..=1, |vm, call| arithmetic(vm, call, Selector::Add, |z, vm, w| z
                .add(vm, w))),
            row!(["-"], 1..=1, |vm, call| arithmetic(vm, call, Selector::Sub, |z, vm, w| z
                .sub(vm, w))),
            row!(["*"], 1..=1, |vm, call| arithmetic(vm, call, Selector::Mul, |z, vm, w| z
                .mul(vm, w))),
            row!(["/", "quo"], 1..=1, |vm, call| {
                arithmetic(vm, call, Selector::Quo, |z, vm, w| z.divide(vm, w, Quotient::Exact))
            }),
            row!(["fdiv"], 1..=1, |vm, call| {
                arithmetic(vm, call, Selector::Fdiv, |z, vm, w| z.divide(vm, w, Quotient::Float))
            }),
            row!(["**"], 1..=1, pow),
            row!(["-@"], 0..=0, |vm, call| receiver(vm, call)?.neg(vm).and_then(|z| vm.complex(z))),
            row!(["conjugate", "conj"], 0..=0, |vm, call| receiver(vm, call)?
                .conjugate(vm)
                .and_then(|z| vm.complex(z))),
            row!(["abs", "magnitude"], 0..=0, abs),
            row!(["abs2"], 0..=0, |vm, call| receiver(vm, call)?
                .abs2(vm)
                .and_then(|square| vm.value(square))),
            row!(["arg", "angle", "phase"], 0..=0, arg),
            row!(["polar"], 0..=0, |vm, call| {
                let (length, angle) = (abs(vm, call)?, arg(vm, call)?);
                vm.pair(length, angle)
            }),
            row!(["real"], 0..=0, |vm, call| Ok(values(vm, call.receiver)?.re)),
            row!(["imaginary", "imag"], 0..=0, |vm, call| Ok(values(vm, call.receiver)?.im)),
            row!(["rectangular", "rect"], 0..=0, rectangular),
            row!(["marshal_dump"], 0..=0, rectangular).private(),
            row!(["real?"], 0..=0, |vm, _| vm.make(false)),
            row!(["finite?"], 0..=0, |vm, call| {
                let Parts { re, im } = values(vm, call.receiver)?;
                let is_finite =
                    vm.ask(&re, Selector::IsFinite)? && vm.ask(&im, Selector::IsFinite)?;
                vm.make(is_finite)
            }),
            row!(["infinite?"], 0..=0, |vm, call| {
                let Parts { re, im } = values(vm, call.receiver)?;
                let is_infinite =
                    vm.ask(&re, Selector::IsInfinite)? || vm.ask(&im, Selector::IsInfinite)?;
                vm.make(is_infinite.then_some(1))
            }),
            row!(["=="], 1..=1, |vm, call| equals(vm, call).and_then(|is_equal| vm.make(is_equal))),
            row!(["eql?"], 1..=1, eql),
            row!(["<=>"], 1..=1, compare),
            row!(["coerce"], 1..=1, coerce),
            row!(["numerator"], 0..=0, |vm, call| vm
                .make_checked(typed(vm, call)?.numerator().into())),
            row!(["denominator"], 0..=0, |vm, call| vm
                .make_checked(typed(vm, call)?.denominator().into())),
            row!(["to_i"], 0..=0, |vm, call| of_real_part(
                vm,
                call,
                Selector::ToI,
                ToReal::Integer
            )),
            row!(["to_f"], 0..=0, |vm, call| of_real_part(vm, call, Selector::ToF, ToReal::Float)),
            row!(["to_r"], 0..=0, |vm, call| of_real_part(
                vm,
                call,
                Selector::ToR,
                ToReal::Rational
            )),
            row!(["rationalize"], 0..=1, |vm, call| of_real_part(
                vm,
                call,
                Selector::Rationalize,
                ToReal::Rationalize
            )),
            row!(["to_c"], 0..=0, |_, call| Ok(call.receiver.clone())),
            row!(["to_s"], 0..=0, |vm, call| text(vm, call, Selector::ToS)
                .and_then(|text| string(vm, text))),
            row!(["inspect"], 0..=0, |vm, call| {
                text(vm, call, Selector::Inspect).and_then(|text| string(vm, format!("({text})")))
            }),
            row!(["rectangular", "rect"], 1..=2, |vm, call| from_parts(
                vm,
                call.operand(),
                call.optional(1)
            ))
            .singleton(),
            row!(["polar"], 1..=2, |vm, call| {
                let length = real_part(vm, call.operand())?;
                let angle = call.optional(1).map(|angle| real_part(vm, angle)).transpose()?;
                let (length, angle) =
                    (vm.term(&length), angle.map_or(Vm::<H>::constant(0), |angle| vm.term(&angle)));
                Parts::from_polar(vm, &length, &angle).and_then(|z| vm.complex(z))
            })
            .singleton(),
        ],
    );
}

fn values<H: Host>(vm: &Vm<'_, H>, complex: &H::Value) -> Fallible<H, Parts<H::Value>> {
    match vm.view(complex) {
        View::Complex(re, im) => Ok(Parts { re, im }),
        _ => Err(vm.wrong_type(complex, "Complex")),
    }
}

fn receiver<H: Host>(vm: &Vm<'_, H>, call: &Call<'_, H::Value>) -> Fallible<H> {
    vm.parts(call.receiver).ok_or_else(|| vm.wrong_type(call.receiver, "Complex"))
}

/// The receiver, if its parts are built-in reals.
pub(super) fn typed<H: Host>(vm: &Vm<'_, H>, call: &Call<'_, H::Value>) -> Fallible<H, Complex> {
    match receiver(vm, call)? {
        Parts { re: Term::Real(re), im: Term::Real(im) } => Ok(Complex::rect(re, im)),
        _ => Err(Error::not_a_real().into()),
    }
}

/// Whether a value is a Numeric that counts as real. A Complex does if its imaginary part is zero.
pub(super) fn is_real<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value) -> Fallible<H, bool> {
    match vm.parts(value) {
        Some(parts) => vm.is_zero(&parts.im),
        None if matches!(vm.view(value), View::Numeric) => vm.ask(value, Selector::IsReal),
        None => Ok(vm.is_numeric(value)),
    }
}

fn real_part<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value) -> Outcome<H> {
    if !is_real(vm, value)? {
        return Err(Error::not_a_real().into());
    }
    Ok(if let View::Complex(re, _) = vm.view(value) { re } else { value.clone() })
}

pub(super) fn from_parts<H: Host>(
    vm: &mut Vm<'_, H>,
    re: &H::Value,
    im: Option<&H::Value>,
) -> Outcome<H> {
    let re = real_part(vm, re)?;
    let im = if let Some(im) = im { real_part(vm, im)? } else { vm.make(0)? };
    vm.create(New::Complex(re, im))
}

/// Runs `operation` on the argument, or gives `None` if that is neither a Complex nor a real.
fn with_operand<H: Host, T>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    operation: impl FnOnce(&Terms<H>, &mut Vm<'_, H>, Operand<'_, Term<H::Value>>) -> Fallible<H, T>,
) -> Fallible<H, Option<T>> {
    let (this, other) = (receiver(vm, call)?, call.operand());
    match vm.parts(other) {
        Some(other) => operation(&this, vm, Operand::Complex(&other)).map(Some),
        None if is_real(vm, other)? => {
            let other = vm.term(other);
            operation(&this, vm, Operand::Real(&other)).map(Some)
        }
        None => Ok(None),
    }
}

fn arithmetic<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    operator: Selector,
    operation: Operation<H>,
) -> Outcome<H> {
    match with_operand(vm, call, operation)? {
        Some(result) => vm.complex(result),
        None => vm.coerce_bin(call.receiver, call.operand(), operator),
    }
}

fn pow<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    if vm.with_real(call.operand(), |exponent| exponent.is_cruby_bignum()) == Some(true)
        && receiver(vm, call)?.on_axis_or_diagonal(vm)?.is_none()
    {
        vm.host.warn(Warning::ExponentMayBeTooBig)?;
    }
    arithmetic(vm, call, Selector::Pow, |z, vm, w| z.pow(vm, w))
}

fn abs<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    receiver(vm, call)?.abs(vm).and_then(|length| vm.value(length))
}

fn arg<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    receiver(vm, call)?.arg(vm).and_then(|angle| vm.make(angle))
}

fn rectangular<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let Parts { re, im } = values(vm, call.receiver)?;
    vm.pair(re, im)
}

fn equals<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Fallible<H, bool> {
    match with_operand(vm, call, |z, vm, w| z.equals(vm, w))? {
        Some(is_equal) => Ok(is_equal),
        None => vm.is_equal(call.operand(), call.receiver),
    }
}

fn eql<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let this = values(vm, call.receiver)?;
    let has_same_classes = matches!(vm.view(call.operand()), View::Complex(re, im)
        if vm.host.is_same_class(&this.re, &re) && vm.host.is_same_class(&this.im, &im));
    let is_eql = has_same_classes && vm.is_equal(call.receiver, call.operand())?;
    vm.make(is_eql)
}

fn compare<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (re, other) = (values(vm, call.receiver)?.re, call.operand());
    if !vm.is_numeric(other) {
        return vm.coerce_cmp(call.receiver, other, Selector::Compare);
    }
    if !is_real(vm, call.receiver)? {
        return vm.nil();
    }
    match (is_real(vm, other)?, values(vm, other).ok()) {
        (true, Some(other)) => vm.operate(&re, Selector::Compare, &other.re),
        (true, None) => vm.operate(&re, Selector::Compare, other),
        (false, Some(_)) => vm.nil(),
        (false, None) => vm.coerce_cmp(&re, other, Selector::Compare),
    }
}

fn coerce<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let other = match call.operand() {
        other if vm.is_complex(other) => other.clone(),
        other if is_real(vm, other)? => vm.complex(Parts::lifted(Term::Object(other.clone())))?,
        _ => return Err(not_coercible(vm, call)),
    };
    vm.pair(other, call.receiver.clone())
}

/// Passes a conversion on to the real part, if the imaginary part is an exact zero.
fn of_real_part<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    conversion: Selector,
    class: ToReal,
) -> Outcome<H> {
    let re = values(vm, call.receiver)?.re;
    if !receiver(vm, call)?.allows(vm, class)? {
        return Err(class.refusal(text(vm, call, Selector::ToS)?).into());
    }
    vm.send(&re, conversion, call.arguments)
}

fn text<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    style: Selector,
) -> Fallible<H, String> {
    let show = |vm: &mut Vm<'_, H>, part: &H::Value| match style {
        Selector::Inspect => vm.inspect(part),
        _ => vm.text_from(part).map(|bytes| String::from_utf8_lossy(&bytes).into_owned()),
    };
    let (re, terms) = (values(vm, call.receiver)?.re, receiver(vm, call)?);
    let is_negative = terms.has_negative_imaginary(vm)?;
    let real = show(vm, &re)?;
    let size = vm.abs(&terms.im).and_then(|size| vm.value(size))?;
    Ok(join_parts(&real, if is_negative { Sign::Minus } else { Sign::Plus }, &show(vm, &size)?))
}

fn string<H: Host>(vm: &mut Vm<'_, H>, text: String) -> Outcome<H> {
    let encoding = if text.is_ascii() { Encoding::UsAscii } else { Encoding::Utf8 };
    vm.create(New::String(text.into_bytes(), encoding))
}
