//! Equality, order and sorting among any values.

use alloc::format;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::slice;

use super::builtin::c_long;
use crate::frame::{self, Call, Fallible, Frame, OPERAND, RECEIVER};
use crate::host::Selector;
use crate::value::types::{Runtime, Value};
use crate::{Error, Result};

fn between<T>(
    ruby: &mut Runtime,
    a: &Value,
    b: &Value,
    body: impl FnOnce(&mut Frame<'_>) -> Fallible<T>,
) -> Result<T> {
    // Built-in numbers are compared without a message, which would have checked.
    ruby.interrupts.check()?;
    frame::enter(ruby, &Call::new(a, slice::from_ref(b)), body)
}

/// Identity, or else `==`.
pub(super) fn is_equal(ruby: &mut Runtime, a: &Value, b: &Value) -> Result<bool> {
    between(ruby, a, b, |frame| frame.is_equal(RECEIVER, OPERAND))
}

/// `<=>`, where nil is an error.
pub(super) fn order(ruby: &mut Runtime, a: &Value, b: &Value) -> Result<Ordering> {
    between(ruby, a, b, |frame| frame.order(RECEIVER, OPERAND))
}

pub(super) fn partial_order(ruby: &mut Runtime, a: &Value, b: &Value) -> Result<Option<Ordering>> {
    between(ruby, a, b, |frame| {
        let answer = frame.operate(RECEIVER, Selector::Compare, OPERAND)?;
        (!frame.is_nil(answer)).then(|| frame.ordering_from(answer, RECEIVER, OPERAND)).transpose()
    })
}

/// What `<=>` gives for an order.
pub(super) fn sign(order: Option<Ordering>) -> Value {
    order.map_or(Value::NIL, |order| (order as i8).into())
}

/// A merge sort, since Rust's own can neither pass an error on nor bear Ruby's `<=>`.
pub(super) fn sorted(ruby: &mut Runtime, items: &[Value]) -> Result<Vec<Value>> {
    if items.len() < 2 {
        return Ok(items.into());
    }
    let (left, right) = items.split_at(items.len() / 2);
    let (left, right) = (sorted(ruby, left)?, sorted(ruby, right)?);
    let (mut left, mut right, mut merged) =
        (&left[..], &right[..], Vec::with_capacity(items.len()));
    while let ([a, ..], [b, ..]) = (left, right) {
        let side = if order(ruby, a, b)?.is_le() { &mut left } else { &mut right };
        merged.push(side[0].clone());
        *side = &side[1..];
    }
    Ok([&merged, left, right].concat())
}

/// `min` or `max`, which is the item on this `side` of all others, or with a count an Array.
pub(super) fn extreme(
    ruby: &mut Runtime,
    items: &[Value],
    count: Option<&Value>,
    side: Ordering,
) -> Result<Value> {
    if let Some(count) = count.filter(|count| !count.is_nil()) {
        let count = c_long(ruby, count)?;
        let count = u64::try_from(count)
            .map_err(|_| Error::argument(format!("negative size ({count})")))?;
        let mut all = sorted(ruby, items)?;
        if side.is_gt() {
            all.reverse();
        }
        return Ok(Value::array(all.into_iter().zip(0..count).map(|(item, _)| item)));
    }
    let Some((mut best, rest)) = items.split_first() else { return Ok(Value::NIL) };
    for item in rest {
        if order(ruby, best, item)?.reverse() == side {
            best = item;
        }
    }
    Ok(best.clone())
}
