//! Enumerable and Enumerator. The module `sequence` gives the items.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::slice;

use super::builtin::{Builtin, count, missing};
use super::order::{extreme, sorted};
use crate::frame::Call;
use crate::host::{Enumeration, View};
use crate::sequence::queries;
use crate::value::types::{Heap, Runtime, Value};
use crate::{Error, Host, Result};

/// Items that are not kept take no memory, but a calculator must still come to an end.
const STREAMED_FOR_EACH_KEPT: u64 = 64;

pub(super) fn of_enumerable(method: &str) -> Option<Builtin> {
    Some(match method {
        "to_a" | "entries" => {
            Builtin::new(0..=0, |ruby, call| all(ruby, call.receiver).map(Value::array))
        }
        "take" => Builtin::new(1..=1, take),
        "first" => Builtin::new(0..=1, |ruby, call| match call.arguments {
            [] => plan(ruby, call.receiver)?.first(ruby),
            _ => take(ruby, call),
        }),
        "inject" | "reduce" => Builtin::new(0..=2, inject),
        _ => return shared_with_array(method),
    })
}

/// The methods that Array defines again, to the same effect.
pub(super) fn shared_with_array(method: &str) -> Option<Builtin> {
    Some(match method {
        "min" => {
            Builtin::new(0..=1, |ruby, call| outermost(ruby, call, Ordering::Less)).without_block()
        }
        "max" => Builtin::new(0..=1, |ruby, call| outermost(ruby, call, Ordering::Greater))
            .without_block(),
        "sort" => Builtin::new(0..=0, |ruby, call| {
            let items = all(ruby, call.receiver)?;
            sorted(ruby, &items).map(Value::array)
        })
        .without_block(),
        "map" | "collect" => Builtin::new(0..=0, |ruby, call| {
            let block = call.block.ok_or_else(|| missing(format_args!("map without a block")))?;
            let items =
                all(ruby, call.receiver)?.into_iter().map(|item| ruby.yield_value(block, item));
            items.collect::<Result<Vec<_>>>().map(Value::array)
        }),
        _ => return None,
    })
}

pub(super) fn of_enumerator(method: &str) -> Option<Builtin> {
    Some(match method {
        "size" => Builtin::new(0..=0, |ruby, call| plan(ruby, call.receiver)?.size(ruby)),
        "each" => Builtin::new(0..=0, |ruby, call| {
            let Some(block) = call.block else { return Ok(call.receiver.clone()) };
            let plan = plan(ruby, call.receiver)?;
            plan.each(ruby, block).map(|()| plan.receiver().clone())
        }),
        _ => return None,
    })
}

/// What an Enumerator or a Range of Integers runs through.
pub(super) fn plan(ruby: &mut Runtime, this: &Value) -> Result<Enumeration<Value>> {
    match (this.enumeration(), this.view()) {
        (Some(enumeration), _) => Ok(enumeration.clone()),
        (_, View::Range(first, ..))
            if !matches!(first.view(), View::String(_) | View::Symbol(_)) =>
        {
            Enumeration::of_range_items(ruby, this)
        }
        _ => Err(missing(format_args!("going through this {}", this.class_name()))),
    }
}

pub(super) fn outermost(
    ruby: &mut Runtime,
    call: &Call<'_, Value>,
    side: Ordering,
) -> Result<Value> {
    let items = all(ruby, call.receiver)?;
    extreme(ruby, &items, call.arguments.first(), side)
}

pub(super) fn all(ruby: &mut Runtime, this: &Value) -> Result<Vec<Value>> {
    match this.heap() {
        Some(Heap::Array(items)) => Ok(items.clone()),
        _ => plan(ruby, this)?.take(ruby, None).and_then(|array| all(ruby, &array)),
    }
}

pub(super) fn take(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    if count(ruby, &call.arguments[0], "attempt to take negative size")? == 0 {
        return Ok(Value::array([]));
    }
    plan(ruby, call.receiver)?.query(ruby, call.arguments.first(), queries::take)
}

fn inject(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let (mut total, operator) = match (call.arguments, call.block) {
        ([initial, operator], _) => (Some(initial.clone()), operator),
        (initial, Some(block)) => (initial.first().cloned(), block),
        ([operator], None) => (None, operator),
        _ => return Err(Error::argument("wrong number of arguments (given 0, expected 1..2)")),
    };
    let name = match (operator.view(), call.block) {
        (View::Symbol(name) | View::String(name), _) => String::from_utf8_lossy(&name).into_owned(),
        (_, Some(_)) => return Err(missing(format_args!("inject with a block that is no Symbol"))),
        _ => {
            return Err(Error::type_error(format!(
                "{} is not a symbol nor a string",
                ruby.inspect(operator)?
            )));
        }
    };
    for_each(ruby, call.receiver, |ruby, item| {
        total = Some(match total.take() {
            Some(total) => ruby.send(&total, &name, slice::from_ref(&item))?,
            None => item,
        });
        Ok(())
    })?;
    Ok(total.unwrap_or(Value::NIL))
}

pub(in crate::value) fn for_each(
    ruby: &mut Runtime,
    this: &Value,
    mut visit: impl FnMut(&mut Runtime, Value) -> Result<()>,
) -> Result<()> {
    if let Some(Heap::Array(items)) = this.heap() {
        return items.iter().try_for_each(|item| visit(ruby, item.clone()));
    }
    let plan = plan(ruby, this)?;
    let mut items = plan.items(ruby)?;
    let size = plan.query(ruby, None, |frame, plan, _| queries::length_of_walk(frame, plan))?;
    let size = size.to_real().map_or(0.0, |size| size.to_f().0);
    let mut seen = size as u64;
    while let Some(item) = items.next(ruby)? {
        ruby.limits.check_items(seen / STREAMED_FOR_EACH_KEPT, 0)?;
        visit(ruby, item)?;
        // Only an Enumerator that knows no size is counted as it goes.
        seen += u64::from(size == 0.0);
    }
    Ok(())
}
