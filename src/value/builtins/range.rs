//! The methods of Range that are not rows.

use super::builtin::{Builtin, missing};
use super::enumerable::{all, plan};
use super::order::is_equal;
use crate::frame::Call;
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
        "to_a" | "entries" => Builtin::new(0..=0, |ruby, call| {
            closed(ends(call).1, "cannot convert endless range to an array")?;
            all(ruby, call.receiver).map(Value::array)
        }),
        "each" => Builtin::new(0..=0, |ruby, call| {
            let block =
                call.block.ok_or_else(|| missing(format_args!("Range#each without a block")))?;
            plan(ruby, call.receiver)?.each(ruby, block).map(|()| call.receiver.clone())
        }),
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
