//! The methods of Range that are not rows.

use alloc::format;
use core::cmp::Ordering;

use super::builtin::{Builtin, count, missing};
use super::enumerable::{all, outermost, plan, take};
use super::order::{is_equal, order, partial_order};
use crate::frame::Call;
use crate::host::View;
use crate::value::types::{Heap, Runtime, Value};
use crate::{End, Error, Result};

pub(super) fn find(method: &str) -> Option<Builtin> {
    Some(match method {
        "begin" => Builtin::new(0..=0, |_, call| Ok(ends(call).0.clone())),
        "end" => Builtin::new(0..=0, |_, call| Ok(ends(call).1.clone())),
        "exclude_end?" => {
            Builtin::new(0..=0, |_, call| Ok((ends(call).2 == End::Exclusive).into()))
        }
        "==" => Builtin::new(1..=1, equals),
        "===" => Builtin::new(1..=1, covers),
        "cover?" | "include?" | "member?" => Builtin::new(1..=1, |ruby, call| {
            let (first, last, _) = ends(call);
            if [first, last].iter().all(|end| end.to_number().is_none())
                || matches!(call.arguments[0].view(), View::Range(..))
            {
                return Err(missing(format_args!("this test of a Range")));
            }
            covers(ruby, call)
        }),
        "to_a" | "entries" => Builtin::new(0..=0, |ruby, call| {
            closed(ends(call).1, "cannot convert endless range to an array")?;
            all(ruby, call.receiver).map(Value::array)
        }),
        "each" => Builtin::new(0..=0, |ruby, call| {
            let block =
                call.block.ok_or_else(|| missing(format_args!("Range#each without a block")))?;
            plan(ruby, call.receiver)?.each(ruby, block).map(|()| call.receiver.clone())
        }),
        "first" => Builtin::new(0..=1, |ruby, call| {
            first(ruby, call, "cannot get the first element of beginless range")
        }),
        "last" => Builtin::new(0..=1, last),
        "min" => Builtin::new(0..=1, min).without_block(),
        "max" => Builtin::new(0..=1, max).without_block(),
        _ => return None,
    })
}

fn ends<'a>(call: &Call<'a, Value>) -> (&'a Value, &'a Value, End) {
    let Some(Heap::Range(first, last, end)) = call.receiver.heap() else {
        unreachable!("only a Range finds these methods")
    };
    (first, last, *end)
}

fn closed<'a>(end: &'a Value, refusal: &'static str) -> Result<&'a Value> {
    if end.is_nil() { Err(Error::range(refusal)) } else { Ok(end) }
}

fn is_integer(value: &Value) -> bool {
    matches!(value.view(), View::Fixnum(_) | View::Bignum(_))
}

fn equals(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let Some(Heap::Range(other_first, other_last, other_end)) = call.arguments[0].heap() else {
        return Ok(false.into());
    };
    let (first, last, end) = ends(call);
    Ok((is_equal(ruby, first, other_first)?
        && is_equal(ruby, last, other_last)?
        && end == *other_end)
        .into())
}

fn covers(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let ((first, last, end), value) = (ends(call), &call.arguments[0]);
    let is_below = if end == End::Exclusive { Ordering::is_lt } else { Ordering::is_le };
    let is_covered = (first.is_nil()
        || partial_order(ruby, first, value)?.is_some_and(Ordering::is_le))
        && (last.is_nil() || partial_order(ruby, value, last)?.is_some_and(is_below));
    Ok(is_covered.into())
}

fn first(ruby: &mut Runtime, call: &Call<'_, Value>, refusal: &'static str) -> Result<Value> {
    let first = closed(ends(call).0, refusal)?;
    let Some(wanted) = call.arguments.first() else { return Ok(first.clone()) };
    count(ruby, wanted, "negative array size (or size too big)")?;
    plan(ruby, call.receiver)?;
    take(ruby, call)
}

fn last(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let (first, last, _) = ends(call);
    closed(last, "cannot get the last element of endless range")?;
    let items = match call.arguments {
        [] => return Ok(last.clone()),
        _ if is_integer(first) && is_integer(last) => ruby.send(call.receiver, "step", &[])?,
        _ => Value::array(all(ruby, call.receiver)?),
    };
    count(ruby, &call.arguments[0], "negative array size")?;
    ruby.send(&items, "last", call.arguments)
}

fn min(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let least = first(ruby, call, "cannot get the minimum of beginless range")?;
    let (first, last, end) = ends(call);
    if !call.arguments.is_empty() || last.is_nil() {
        return Ok(least);
    }
    let order = order(ruby, first, last)?;
    Ok(if order.is_gt() || order.is_eq() && end == End::Exclusive { Value::NIL } else { least })
}

fn max(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let (first, last, end) = ends(call);
    closed(last, "cannot get the maximum of endless range")?;
    if !call.arguments.is_empty() || end == End::Exclusive && last.to_number().is_none() {
        if first.is_nil() {
            return Err(missing(format_args!("this maximum of a beginless Range")));
        }
        return outermost(ruby, call, Ordering::Greater);
    }
    let order = if first.is_nil() { Ordering::Less } else { order(ruby, first, last)? };
    let refuse = |what| Err(Error::type_error(format!("cannot exclude {what}")));
    match (order, end) {
        (Ordering::Greater, _) => Ok(Value::NIL),
        (_, End::Inclusive) => Ok(last.clone()),
        _ if !is_integer(last) => refuse("non Integer end value"),
        (Ordering::Equal, _) => Ok(Value::NIL),
        _ if !is_integer(first) && !first.is_nil() => {
            refuse("end value with non Integer begin value")
        }
        _ => ruby.send(last, "pred", &[]),
    }
}
