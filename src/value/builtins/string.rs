//! Enough of String and Symbol to build arguments and look at results.

use core::cmp::Ordering;

use super::builtin::{Builtin, count};
use super::order::sign;
use crate::frame::{self, Call, OPERAND, RECEIVER};
use crate::host::{Charset, Selector, View};
use crate::text::Encoding;
use crate::value::types::{Heap, Repr, Runtime, Value};
use crate::{Host, Result};

pub(super) fn of_string(method: &str) -> Option<Builtin> {
    Some(match method {
        "+" => Builtin::new(1..=1, concatenate),
        "*" => Builtin::new(1..=1, repeat),
        "==" | "===" | "eql?" => {
            Builtin::new(1..=1, |_, call| Ok(compare(call).is_some_and(Ordering::is_eq).into()))
        }
        "<=>" => Builtin::new(1..=1, compare_with_any),
        "to_str" => Builtin::new(0..=0, |_, call| Ok(call.receiver.clone())),
        "b" => Builtin::new(0..=0, |_, call| Ok(Value::string(text(call).0, Encoding::Binary))),
        "encoding" => Builtin::new(0..=0, |_, call| Ok(Value(Repr::Encoding(text(call).1)))),
        "bytesize" => Builtin::new(0..=0, |_, call| Ok(text(call).0.len().into())),
        "size" | "length" => Builtin::new(0..=0, |_, call| {
            let (bytes, encoding) = text(call);
            Ok(encoding.measure_prefix(bytes, usize::MAX).1.into())
        }),
        "bytes" => Builtin::new(0..=0, |ruby, call| {
            let (bytes, _) = text(call);
            ruby.limits.check_items(bytes.len() as u64, 0)?;
            Ok(Value::array(bytes.iter().map(|&byte| byte.into())))
        })
        .without_block(),
        _ => return None,
    })
}

pub(super) fn of_symbol(method: &str) -> Option<Builtin> {
    Some(match method {
        "==" | "===" => Builtin::new(1..=1, |ruby, call| {
            Ok(ruby.is_identical(call.receiver, &call.arguments[0]).into())
        }),
        "<=>" => Builtin::new(1..=1, |_, call| {
            Ok(sign(match (call.receiver.view(), call.arguments[0].view()) {
                (View::Symbol(a), View::Symbol(b)) => Some(a.cmp(&*b)),
                _ => None,
            }))
        }),
        _ => return None,
    })
}

fn text_of(value: &Value) -> Option<(&[u8], Encoding)> {
    if let Some(Heap::String(bytes, encoding)) = value.heap() {
        Some((bytes, *encoding))
    } else {
        None
    }
}

fn text<'a>(call: &Call<'a, Value>) -> (&'a [u8], Encoding) {
    text_of(call.receiver).expect("only a String finds these methods")
}

/// Whether it means the same in any encoding that extends ASCII.
fn is_plain((bytes, encoding): (&[u8], Encoding)) -> bool {
    encoding.is_ascii_compatible() && bytes.is_ascii()
}

/// Strings with the same bytes in two encodings are in the order of Ruby's `Encoding.list`, binary first.
fn compare(call: &Call<'_, Value>) -> Option<Ordering> {
    let (a, b) = (text(call), text_of(&call.arguments[0])?);
    let rank =
        |encoding| (encoding != Encoding::Binary, encoding != Encoding::Utf8, encoding as u8);
    let is_comparable = || a.0.is_empty() || is_plain(a) && is_plain(b);
    Some(
        a.0.cmp(b.0).then_with(|| {
            if is_comparable() { Ordering::Equal } else { rank(a.1).cmp(&rank(b.1)) }
        }),
    )
}

/// An object of a user's class is converted with `to_str`, or else is sent `<=>` and its answer reversed.
fn compare_with_any(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let other = &call.arguments[0];
    if !matches!(other.0, Repr::Object(_)) {
        return Ok(sign(compare(call)));
    }
    frame::enter_for_value(ruby, call, |frame| {
        if let Some(text) = frame.try_convert(OPERAND, Selector::ToStr)? {
            return frame.operate(RECEIVER, Selector::Compare, text);
        }
        let answer = frame.operate(OPERAND, Selector::Compare, RECEIVER)?;
        if frame.is_nil(answer) {
            return Ok(answer);
        }
        let order = frame.ordering_from(answer, RECEIVER, OPERAND)?;
        frame.make(order.reverse() as i32)
    })
}

fn concatenate(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let other = Call::new(&call.arguments[0], &[]);
    let other =
        frame::enter_for_value(ruby, &other, |frame| frame.convert(RECEIVER, Selector::ToStr))?;
    let (left, right) = (text(call), text_of(&other).expect("it has been converted"));
    ruby.limits.check_text((left.0.len() + right.0.len()) as u64)?;
    let encoding = if left.1 == right.1
        || right.0.is_empty()
        || left.1.is_ascii_compatible() && is_plain(right)
    {
        left.1
    } else if left.0.is_empty() || right.1.is_ascii_compatible() && is_plain(left) {
        right.1
    } else {
        return Err(Charset::Known(left.1).incompatible_with(&Charset::Known(right.1)));
    };
    Ok(Value::string([left.0, right.0].concat(), encoding))
}

fn repeat(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let (times, (bytes, encoding)) =
        (count(ruby, &call.arguments[0], "negative argument")?, text(call));
    ruby.limits.check_text((times as u64).saturating_mul(bytes.len() as u64))?;
    Ok(Value::string(bytes.repeat(times), encoding))
}
