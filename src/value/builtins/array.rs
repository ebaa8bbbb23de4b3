//! Enough of Array to build arguments and look at results.

use alloc::format;

use super::builtin::{Builtin, c_long, count, missing};
use super::enumerable::shared_with_array;
use super::order::{is_equal, partial_order, sign};
use crate::frame::Call;
use crate::host::{Tag, kind_name};
use crate::sequence::slice_positions;
use crate::value::types::{Heap, Runtime, Value};
use crate::{Error, Result};

pub(super) fn find(method: &str) -> Option<Builtin> {
    Some(match method {
        "size" | "length" => Builtin::new(0..=0, |_, call| Ok(items(call).len().into())),
        "to_a" | "to_ary" => Builtin::new(0..=0, |_, call| Ok(call.receiver.clone())),
        "reverse" => {
            Builtin::new(0..=0, |_, call| Ok(Value::array(items(call).iter().rev().cloned())))
        }
        "first" => Builtin::new(0..=1, |ruby, call| {
            edge(ruby, call, "negative array size", |all, n| &all[..n])
        }),
        "last" => Builtin::new(0..=1, |ruby, call| {
            edge(ruby, call, "negative array size", |all, n| &all[all.len() - n..])
        }),
        "take" => Builtin::new(1..=1, |ruby, call| {
            edge(ruby, call, "attempt to take negative size", |all, n| &all[..n])
        }),
        "[]" => Builtin::new(1..=2, index),
        "+" => Builtin::new(1..=1, concatenate),
        "==" => Builtin::new(1..=1, equals),
        "<=>" => Builtin::new(1..=1, compare),
        _ => return shared_with_array(method),
    })
}

fn items_of(value: &Value) -> Option<&[Value]> {
    if let Some(Heap::Array(items)) = value.heap() { Some(items) } else { None }
}

fn items<'a>(call: &Call<'a, Value>) -> &'a [Value] {
    items_of(call.receiver).expect("only an Array finds these methods")
}

/// One item, or with a count an Array.
fn edge(
    ruby: &mut Runtime,
    call: &Call<'_, Value>,
    refusal: &'static str,
    cut: fn(&[Value], usize) -> &[Value],
) -> Result<Value> {
    let all = items(call);
    let Some(wanted) = call.arguments.first() else {
        return Ok(cut(all, all.len().min(1)).first().cloned().unwrap_or(Value::NIL));
    };
    Ok(Value::array(cut(all, count(ruby, wanted, refusal)?.min(all.len())).iter().cloned()))
}

fn index(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let index = match call.arguments {
        [index] if !matches!(index.tag(), Tag::Range | Tag::Sequence) => c_long(ruby, index)?,
        [slice] => {
            let positions = slice_positions(ruby, slice, items(call).len())?;
            let item = |position: usize| items(call)[position].clone();
            return Ok(positions.map_or(Value::NIL, |positions| Value::array(positions.map(item))));
        }
        _ => return Err(missing(format_args!("a slice by a start and a length"))),
    };
    let index = usize::try_from(if index < 0 { index + items(call).len() as i64 } else { index });
    Ok(index.ok().and_then(|index| items(call).get(index)).cloned().unwrap_or(Value::NIL))
}

fn concatenate(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let Some(other) = items_of(&call.arguments[0]) else {
        let kind = kind_name(ruby, &call.arguments[0]);
        return Err(Error::type_error(format!("no implicit conversion of {kind} into Array")));
    };
    ruby.limits.check_items((items(call).len() + other.len()) as u64, 0)?;
    Ok(Value::array([items(call), other].concat()))
}

fn equals(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let Some(other) = items_of(&call.arguments[0]) else { return Ok(false.into()) };
    let (mut pairs, is_as_long) = (items(call).iter().zip(other), items(call).len() == other.len());
    pairs.try_fold(is_as_long, |same, (a, b)| Ok(same && is_equal(ruby, a, b)?)).map(Value::from)
}

fn compare(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let Some(other) = items_of(&call.arguments[0]) else { return Ok(Value::NIL) };
    for (a, b) in items(call).iter().zip(other) {
        let order = partial_order(ruby, a, b)?;
        if order.is_none_or(|order| order.is_ne()) {
            return Ok(sign(order));
        }
    }
    Ok(sign(Some(items(call).len().cmp(&other.len()))))
}
