//! Enough of String and Array to build arguments and look at results.

use super::types::{Builtin, Heap, Runtime, Value};
use crate::frame::{self, Call, RECEIVER};
use crate::host::{Selector, kind_name};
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

        _ => return None,
    };
    Some((Arity::between(*counts.start(), *counts.end()), builtin))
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
    frame::enter(ruby, &Call::new(value, &[]), |frame| frame.c_long_from(RECEIVER))
}

fn concatenate(ruby: &mut Runtime, this: &Value, arguments: &[Value]) -> Result<Value> {
    let call = Call::new(&arguments[0], &[]);
    let other =
        frame::enter_for_value(ruby, &call, |frame| frame.convert(RECEIVER, Selector::ToStr))?;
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
