//! `round`, `floor`, `ceil` and `truncate`.

use alloc::format;
use alloc::string::String;

use super::integer::strict_integer;
use super::real::on_real;
use super::row::{Table, row};
use super::{Call, Owner, kernel};
use crate::coerce::{Outcome, Vm};
use crate::host::{Keyword, Selector, View};
use crate::real::Arithmetic;
use crate::{Error, Half, Host, Rounding};

pub(super) fn register<H: Host>(table: &mut Table<H>) {
    table.add(
        &[Owner::Integer, Owner::Float, Owner::Rational],
        &[
            row!(["round"], 0..=1, |vm, call| round(vm, call, None)).taking(&[Keyword::Half]),
            row!(["floor"], 0..=1, |vm, call| round(vm, call, Some(Rounding::Floor))),
            row!(["ceil"], 0..=1, |vm, call| round(vm, call, Some(Rounding::Ceil))),
            row!(["truncate"], 0..=1, |vm, call| round(vm, call, Some(Rounding::Truncate))),
        ],
    );
    table.add(
        &[Owner::Numeric],
        &[
            row!(["round"], 0..=1, |vm, call| as_float(vm, call, None)).taking(&[Keyword::Half]),
            row!(["floor"], 0..=1, |vm, call| as_float(vm, call, Some(Rounding::Floor))),
            row!(["ceil"], 0..=1, |vm, call| as_float(vm, call, Some(Rounding::Ceil))),
            row!(["truncate"], 0..=1, |vm, call| as_float(vm, call, Some(Rounding::Truncate))),
        ],
    );
}

fn as_float<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    direction: Option<Rounding>,
) -> Outcome<H> {
    let float = kernel::float(vm, call.receiver)?;
    round(vm, &Call { receiver: &float, ..*call }, direction)
}

/// Without a direction it goes to the nearest. The classes check their arguments in different orders.
fn round<H: Host>(
    vm: &mut Vm<'_, H>,
    call: &Call<'_, H::Value>,
    direction: Option<Rounding>,
) -> Outcome<H> {
    let rounding =
        |vm: &mut Vm<'_, H>| direction.map_or_else(|| half(vm, call).map(Rounding::Nearest), Ok);
    let (digits, rounding) = match call.optional(0) {
        None if vm.is_integer(call.receiver) => return Ok(call.receiver.clone()),
        None => (0, rounding(vm)?),
        Some(digits) if vm.is_rational(call.receiver) => {
            let rounding = rounding(vm)?;
            (
                strict_integer(vm, digits)?.to_primitive().ok_or_else(Error::exponent_too_large)?,
                rounding,
            )
        }
        Some(digits) => (vm.c_int_from(digits)?, rounding(vm)?),
    };
    if digits >= 0 && vm.is_integer(call.receiver) {
        return Ok(call.receiver.clone());
    }
    let limits = vm.limits();
    on_real(vm, call, |x| x.round(digits, rounding, limits))
}

fn half<H: Host>(vm: &mut Vm<'_, H>, call: &Call<'_, H::Value>) -> Result<Half, H::Error> {
    let Some(mode) = call.keyword(Keyword::Half).filter(|mode| !vm.is_nil(mode)) else {
        return Ok(Half::Up);
    };
    let is_symbol = matches!(vm.view(mode), View::Symbol(_));
    let name = if is_symbol { None } else { vm.try_convert(mode, Selector::ToStr)? };
    if let Some(name) = &name {
        vm.host.check_ascii_compatible(name)?;
    }
    if let View::Symbol(name) | View::String(name) = vm.view(name.as_ref().unwrap_or(mode)) {
        let modes = [("up", Half::Up), ("even", Half::Even), ("down", Half::Down)];
        if let Some((_, half)) =
            modes.into_iter().find(|(known, _)| known.as_bytes().eq_ignore_ascii_case(&name))
        {
            return Ok(half);
        }
    }
    // CRuby quotes the text only if some of it is not printable.
    let bytes = vm.text_from(mode)?;
    let text = match str::from_utf8(&bytes) {
        Ok(text) if !text.contains(char::is_control) => String::from(text),
        _ => crate::text::quote(&bytes, crate::text::Encoding::Utf8),
    };
    Err(Error::argument(format!("invalid rounding mode: {text}")).into())
}
