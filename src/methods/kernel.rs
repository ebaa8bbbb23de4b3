//! The strict conversions: `Integer()`, `Float()`, `Rational()` and `Complex()`.

use alloc::format;

use super::complex::{from_parts, is_real};
use super::integer::strict_integer;
use super::row::{Table, row};
use super::string::parse;
use super::{Call, Owner};
use crate::coerce::{Answer, Outcome, Vm};
use crate::complex::is_exact_zero;
use crate::host::{Keyword, Selector, View};
use crate::real::{Arithmetic, Ring};
use crate::text::{Grammar, Refusal, read_complex, read_float, read_integer, read_rational};
use crate::{Error, Float, Host, Rational};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    let rows = [
        row!(["Integer"], 1..=2, |vm, call| {
            convert(vm, call, |vm| {
                let radix = call.optional(1).map_or(Ok(0), |radix| vm.c_int_from(radix))?;
                to_integer(vm, call.operand(), radix)
            })
        }),
        row!(["Float"], 1..=1, |vm, call| convert(vm, call, |vm| to_float(vm, call.operand()))),
        row!(["Rational"], 1..=2, |vm, call| convert(vm, call, |vm| to_rational(vm, call))),
        row!(["Complex"], 1..=2, |vm, call| convert(vm, call, |vm| to_complex(vm, call))),
    ];
    table.add_module_functions(Owner::Kernel, &rows.map(|row| row.taking(&[Keyword::Exception])));
}

/// Why a conversion failed.
enum Failure<E> {
    /// `exception: false` turns this into nil.
    Soft(E),
    Hard(E),
}

impl<E> From<E> for Failure<E> {
    fn from(error: E) -> Self {
        Self::Hard(error)
    }
}

impl<E> Failure<E> {
    fn soft(error: impl Into<E>) -> Self {
        Self::Soft(error.into())
    }

    fn into_error(self) -> E {
        let (Self::Soft(error) | Self::Hard(error)) = self;
        error
    }
}

type Converted<H> = Result<<H as Host>::Value, Failure<<H as Host>::Error>>;

fn convert<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    conversion: impl FnOnce(&mut Vm<'_, H>) -> Converted<H>,
) -> Outcome<H> {
    let raises = match call.keyword(Keyword::Exception) {
        None => true,
        Some(flag) if let View::Bool(raises) = vm.view(flag) => raises,
        Some(flag) => {
            let message = format!("expected true or false as exception: {}", vm.inspect(flag)?);
            return Err(Error::argument(message).into());
        }
    };
    match conversion(vm) {
        Err(Failure::Soft(error)) if !raises => vm.host.rescue(error).and_then(|()| vm.nil()),
        result => result.map_err(Failure::into_error),
    }
}

/// `Integer(value)`.
pub(super) fn integer<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value) -> Outcome<H> {
    to_integer(vm, value, 0).map_err(Failure::into_error)
}

/// `Float(value)`.
pub(super) fn float<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value) -> Outcome<H> {
    to_float(vm, value).map_err(Failure::into_error)
}

/// What `coerce` falls back on.
pub(super) fn pair_of_floats<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Outcome<H> {
    let (this, other) = (float(vm, call.receiver)?, float(vm, call.operand())?);
    vm.pair(other, this)
}

fn strict<H: Host, T: Answer>(
    vm: &mut Vm<'_, H>,
    string: &H::Value,
    read: impl FnOnce(&[u8], crate::Limits) -> Result<T, Refusal>,
) -> Converted<H> {
    match parse(vm, string, read)? {
        Ok(number) => Ok(vm.make(number)?),
        Err(Refusal::Fatal(error)) => Err(Failure::Hard(error.into())),
        Err(refusal) => Err(Failure::soft(refusal.into_error(|| vm.inspect(string))?)),
    }
}

fn refuse_nil<H: Host>(
    vm: &Vm<'_, H>,
    values: &[H::Value],
    class: &str,
) -> Result<(), Failure<H::Error>> {
    if values.iter().any(|value| vm.is_nil(value)) {
        return Err(Failure::soft(Error::type_error(format!("can't convert nil into {class}"))));
    }
    Ok(())
}

/// The result of `to_int`, if the value has one that works.
fn tentative_int<H: Host>(
    vm: &mut Vm<'_, H>,
    value: &H::Value,
) -> Result<Option<H::Value>, H::Error> {
    let attempt = vm.try_send(value, Selector::ToInt, &[]);
    Ok(vm.rescued(attempt)?.flatten().filter(|result| vm.is_integer(result)))
}

fn to_integer<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value, radix: i32) -> Converted<H> {
    if radix == 0 && !vm.is_string(value) {
        if let Some(float) = vm.float(value) {
            return Ok(vm.make(Float::new(float).to_i().map_err(Failure::soft)?)?);
        }
        refuse_nil(vm, core::slice::from_ref(value), "Integer")?;
        if let Some(integer) = tentative_int(vm, value)? {
            return Ok(integer);
        }
    }
    match vm.try_convert(value, Selector::ToStr)? {
        Some(string) => {
            strict(vm, &string, |text, limits| read_integer(text, radix, Grammar::Strict, limits))
        }
        None if radix == 0 => vm.convert(value, Selector::ToI).map_err(Failure::Soft),
        None => Err(Failure::soft(Error::argument("base specified for non string value"))),
    }
}

fn to_float<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value) -> Converted<H> {
    match vm.view(value) {
        View::Float(_) => return Ok(value.clone()),
        View::Nil | View::Bool(_) => return Err(Failure::Soft(vm.not_a_float(value))),
        _ => {}
    }
    if vm.is_string(value) {
        return strict(vm, value, |text, _| read_float(text, Grammar::Strict));
    }
    if vm.real(value).is_none() {
        return vm.convert(value, Selector::ToF).map_err(Failure::Soft);
    }
    let float = vm.any_to_f64(value)?;
    Ok(vm.make(float)?)
}

/// A Complex whose imaginary part is an exact zero stands for its real part.
fn without_zero_imaginary<H: Host>(vm: &mut Vm<'_, H>, value: H::Value) -> Outcome<H> {
    let parts = if let View::Complex(re, im) = vm.view(&value) { Some((re, im)) } else { None };
    Ok(match parts {
        Some((re, im)) if is_exact_zero(vm, &vm.term(&im))? => re,
        _ => value,
    })
}

fn rational_operand<H: Host>(vm: &mut Vm<'_, H>, value: &H::Value) -> Converted<H> {
    let value = without_zero_imaginary(vm, value.clone())?;
    Ok(match vm.float(&value) {
        Some(float) => vm.make(Float::new(float).to_r())?,
        None if vm.is_string(&value) => {
            strict(vm, &value, |text, limits| read_rational(text, Grammar::Strict, limits))?
        }
        None if vm.real(&value).is_some() || vm.host.responds_to(&value, Selector::ToR)? => value,
        None => tentative_int(vm, &value)?.unwrap_or(value),
    })
}

fn to_rational<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Converted<H> {
    refuse_nil(vm, call.arguments, "Rational")?;
    let numerator = rational_operand(vm, call.operand())?;
    let Some(denominator) = call.optional(1) else {
        return vm.convert(&numerator, Selector::ToR).map_err(Failure::Soft);
    };
    let denominator = rational_operand(vm, denominator)?;
    if vm.is_rational(&numerator) && vm.equals(&vm.term(&denominator), &Vm::<H>::constant(1))? {
        return Ok(numerator);
    }
    let mut numeric = |value: H::Value| match vm.is_numeric(&value) {
        true => Ok(Some(value)),
        false => vm.try_convert(&value, Selector::ToR).map_err(Failure::Soft),
    };
    let (Some(numerator), Some(denominator)) = (numeric(numerator)?, numeric(denominator)?) else {
        return Err(Failure::soft(Error::not_an_integer()));
    };
    if let (Ok(numerator), Ok(denominator)) =
        (strict_integer(vm, &numerator), strict_integer(vm, &denominator))
    {
        return Ok(vm.make(Rational::new(numerator, denominator))?);
    }
    let exact = vm.convert(&numerator, Selector::ToR);
    let numerator = vm.rescued(exact)?.unwrap_or(numerator);
    Ok(if vm.host.as_fixnum(&denominator) == Some(1) {
        numerator
    } else {
        vm.operate(&numerator, Selector::Divide, &denominator)?
    })
}

fn to_complex<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Converted<H> {
    if call.optional(1).is_none() && vm.is_complex(call.operand()) {
        return Ok(call.operand().clone());
    }
    refuse_nil(vm, call.arguments, "Complex")?;
    let mut operand = |value: &H::Value| -> Converted<H> {
        let value = match vm.is_string(value) {
            true => strict(vm, value, |text, limits| read_complex(text, Grammar::Strict, limits))?,
            false => value.clone(),
        };
        Ok(without_zero_imaginary(vm, value)?)
    };
    let re = operand(call.operand())?;
    let Some(im) = call.optional(1).map(operand).transpose()? else {
        return Ok(match vm.is_numeric(&re) {
            false => vm.convert(&re, Selector::ToC).map_err(Failure::Soft)?,
            true if !vm.is_complex(&re) && is_real(vm, &re)? => from_parts(vm, &re, None)?,
            true => re,
        });
    };
    if vm.is_complex(&re) && is_exact_zero(vm, &vm.term(&im))? {
        return Ok(re);
    }
    if vm.is_numeric(&re) && vm.is_numeric(&im) && !(is_real(vm, &re)? && is_real(vm, &im)?) {
        return Ok(vm.add_imaginary(&re, &im)?);
    }
    let is_quiet = call.keyword(Keyword::Exception).is_some_and(|raises| !vm.is_truthy(raises));
    Ok(if is_quiet && vm.real(&im).is_none() { vm.nil()? } else { from_parts(vm, &re, Some(&im))? })
}
