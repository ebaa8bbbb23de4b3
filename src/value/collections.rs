//! Enough of String, Array, Range and Enumerator to build arguments and look at results.

use super::repr::Heap;
use super::runtime::Builtin;
use super::{Runtime, Value};
use crate::coerce::Vm;
use crate::host::{Enumeration, Selector, kind_name};
use crate::methods::Arity;
use crate::text::Encoding;
use crate::{Error, Result};

pub(super) fn find(receiver: &Value, method: &str) -> Option<(Arity, Builtin)> {
    let (counts, builtin): (_, Builtin) = match (receiver.heap()?, method) {
        (Heap::String(..), "+") => (1..=1, concatenate),
        (Heap::String(..), "*") => (1..=1, repeat),
        (Heap::String(..), "bytesize") => (0..=0, |_, this, _| Ok(string(this).0.len().into())),
        (Heap::String(..), "size" | "length") => (0..=0, |_, this, _| {
            let (bytes, encoding) = string(this);
            Ok(bytes
                .iter()
                .filter(|&byte| encoding != Encoding::Utf8 || byte & 0xc0 != 0x80)
                .count()
                .into())
        }),
        (Heap::String(..), "bytes") => (0..=0, |ruby, this, _| {
            let (bytes, _) = string(this);
            ruby.limits.check_items(bytes.len() as u64, 0)?;
            Ok(Value::array(bytes.iter().map(|&byte| byte.into())))
        }),

        (Heap::Array(_), "size" | "length") => (0..=0, |_, this, _| Ok(items(this).len().into())),
        (Heap::Array(_), "+") => (1..=1, |ruby, this, arguments| {
            if !matches!(arguments[0].heap(), Some(Heap::Array(_))) {
                let kind = kind_name(ruby, &arguments[0]);
                return Err(Error::type_error(alloc::format!(
                    "no implicit conversion of {kind} into Array"
                )));
            }
            let (left, right) = (items(this), items(&arguments[0]));
            ruby.limits.check_items((left.len() + right.len()) as u64, 0)?;
            Ok(Value::array([left, right].concat()))
        }),
        (Heap::Array(_), "to_a") => (0..=0, |_, this, _| Ok(this.clone())),
        (Heap::Array(_), "first") => {
            (0..=1, |ruby, this, count| edge(ruby, this, count, |all, n| &all[..n]))
        }
        (Heap::Array(_), "take") => {
            (1..=1, |ruby, this, count| edge(ruby, this, count, |all, n| &all[..n]))
        }
        (Heap::Array(_), "last") => {
            (0..=1, |ruby, this, count| edge(ruby, this, count, |all, n| &all[all.len() - n..]))
        }
        (Heap::Array(_), "[]") => (1..=1, |ruby, this, arguments| {
            let (items, index) = (items(this), c_long(ruby, &arguments[0])?);
            let index = usize::try_from(if index < 0 { index + items.len() as i64 } else { index });
            Ok(index.ok().and_then(|index| items.get(index)).cloned().unwrap_or(Value::NIL))
        }),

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
    Some((Arity::of(counts), builtin))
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
    match this.heap() {
        Some(Heap::Enumerator(enumeration)) => Ok(enumeration.clone()),
        Some(Heap::Range(first, last, end)) if first.class_name() == "Integer" => {
            // A Float at the end must not make the items Floats.
            let last = if last.class_name() == "Float" {
                ruby.send(last, "to_r", &[])?
            } else {
                last.clone()
            };
            Enumeration::of_range(ruby, &Value::range(first.clone(), last, *end), None)
        }
        Some(Heap::Range(first, ..)) => {
            Err(Error::type_error(alloc::format!("can't iterate from {}", first.class_name())))
        }
        _ => Enumeration::of_range(ruby, this, None),
    }
}

fn string(value: &Value) -> (&[u8], Encoding) {
    if let Some(Heap::String(bytes, encoding)) = value.heap() {
        (bytes, *encoding)
    } else {
        (&[], Encoding::Utf8)
    }
}

fn items(value: &Value) -> &[Value] {
    if let Some(Heap::Array(items)) = value.heap() { items } else { &[] }
}

fn c_long(ruby: &mut Runtime, value: &Value) -> Result<i64> {
    Vm::enter(ruby, |vm| vm.c_long_from(value))
}

fn concatenate(ruby: &mut Runtime, this: &Value, arguments: &[Value]) -> Result<Value> {
    let other = Vm::enter(ruby, |vm| vm.convert(&arguments[0], Selector::ToStr))?;
    let ((left, encoding), (right, other_encoding)) = (string(this), string(&other));
    ruby.limits.check_text((left.len() + right.len()) as u64)?;
    Ok(Value::string(
        [left, right].concat(),
        if right.is_ascii() { encoding } else { other_encoding },
    ))
}

fn repeat(ruby: &mut Runtime, this: &Value, arguments: &[Value]) -> Result<Value> {
    let times = u64::try_from(c_long(ruby, &arguments[0])?)
        .map_err(|_| Error::argument("negative argument"))?;
    let (bytes, encoding) = string(this);
    ruby.limits.check_text(times.saturating_mul(bytes.len() as u64))?;
    Ok(Value::string(bytes.repeat(times as usize), encoding))
}

/// `first` or `last`: one item, or with a count an array.
fn edge(
    ruby: &mut Runtime,
    this: &Value,
    count: &[Value],
    cut: fn(&[Value], usize) -> &[Value],
) -> Result<Value> {
    let all = items(this);
    let Some(count) = count.first() else {
        return Ok(cut(all, all.len().min(1)).first().cloned().unwrap_or(Value::NIL));
    };
    let count = usize::try_from(c_long(ruby, count)?)
        .map_err(|_| Error::argument("negative array size"))?;
    Ok(Value::array(cut(all, count.min(all.len())).iter().cloned()))
}
