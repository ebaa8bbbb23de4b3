//! The names under which Range and Enumerator answer. The module `sequence` does the work.

use super::types::{Builtin, Heap, Runtime, Value};
use crate::Result;
use crate::host::Enumeration;
use crate::methods::Arity;

pub(super) fn find(receiver: &Value, method: &str) -> Option<(Arity, Builtin)> {
    let (counts, builtin): (_, Builtin) = match (receiver.heap()?, method) {
        (Heap::Range(..), "step") => (0..=1, |ruby, this, by| {
            Ok(Heap::Enumerator(Enumeration::of_range(ruby, this, by.first())?).into())
        }),
        (Heap::Range(..), "to_a") => (0..=0, |ruby, this, _| plan(ruby, this)?.take(ruby, None)),

        (Heap::Enumerator(_), "size") => (0..=0, |ruby, this, _| plan(ruby, this)?.size(ruby)),
        (Heap::Enumerator(_), "to_a") => {
            (0..=0, |ruby, this, _| plan(ruby, this)?.take(ruby, None))
        }
        (Heap::Enumerator(_), "take") => {
            (1..=1, |ruby, this, count| plan(ruby, this)?.take(ruby, count.first()))
        }
        (Heap::Enumerator(_), "first") => (0..=1, |ruby, this, count| match count.first() {
            None => plan(ruby, this)?.first(ruby),
            count => plan(ruby, this)?.take(ruby, count),
        }),
        (Heap::Enumerator(enumeration), "last") if enumeration.sequence().is_some() => {
            (0..=1, |ruby, this, count| plan(ruby, this)?.last(ruby, count.first()))
        }
        (Heap::Enumerator(_) | Heap::Range(..), "sum") => (0..=1, |ruby, this, initial| {
            let items = plan(ruby, this)?.take(ruby, None)?;
            ruby.send(&items, "sum", initial)
        }),
        _ => return None,
    };
    Some((Arity::between(*counts.start(), *counts.end()), builtin))
}

/// The methods here that take a block.
pub(super) fn iterate(
    ruby: &mut Runtime,
    receiver: &Value,
    method: &str,
    arguments: &[Value],
    block: &Value,
) -> Option<Result<Value>> {
    let enumeration = match (receiver.heap()?, method) {
        (Heap::Range(..), "step") => Enumeration::of_range(ruby, receiver, arguments.first()),
        (Heap::Enumerator(_) | Heap::Range(..), "each") => plan(ruby, receiver),
        _ => return None,
    };
    Some(
        enumeration
            .and_then(|enumeration| enumeration.each(ruby, block))
            .map(|()| receiver.clone()),
    )
}

/// What an Enumerator or a Range of Integers runs through.
fn plan(ruby: &mut Runtime, this: &Value) -> Result<Enumeration<Value>> {
    this.enumeration().cloned().map_or_else(|| Enumeration::of_range_items(ruby, this), Ok)
}
