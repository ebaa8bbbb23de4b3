//! Making, copying and storing a Random, which a VM's own classes and Marshal would do.

use super::builtin::Builtin;
use crate::frame::Call;
use crate::host::{OwnMethod, View};
use crate::random::Random;
use crate::text::Encoding;
use crate::value::types::{Heap, Runtime, Value};
use crate::{Host, Limits, Result, coerce};

pub(super) fn constructor() -> Builtin {
    Builtin::new(0..=1, |ruby, call| {
        let seed = match call.arguments {
            [seed] => coerce::to_int(ruby, seed)?,
            _ => Random::seed_within(ruby.entropy()?, ruby.limits),
        };
        Ok(Random::new(seed).into())
    })
}

pub(super) fn of_an_instance(method: &str) -> Option<Builtin> {
    let copy = |_: &mut Runtime, call: &Call<'_, Value>| {
        Ok(copy_of(call.receiver).map_or(Value::NIL, Value::from))
    };
    matches!(method, "dup" | "clone").then(|| Builtin::new(0..=0, copy))
}

/// `Marshal.dump` of a lone Random, or `Marshal.load` of one.
pub(in crate::value) fn marshal_if_random(
    method: OwnMethod,
    call: &Call<'_, Value>,
    limits: Limits,
) -> Result<Option<Value>> {
    let [argument] = call.arguments else { return Ok(None) };
    match (method, argument.view(), copy_of(argument)) {
        (OwnMethod::MarshalDump, _, Some(random)) => {
            let bytes = random.to_marshal();
            limits.check_text(bytes.len() as u64)?;
            Ok(Some(Value::string(bytes, Encoding::Binary)))
        }
        (OwnMethod::MarshalLoad, View::String(bytes), _) => {
            Ok(Random::load_if_random(&bytes, limits)?.map(Value::from))
        }
        _ => Ok(None),
    }
}

fn copy_of(value: &Value) -> Option<Random> {
    if let Some(Heap::Random(random)) = value.heap() { Some(random.borrow().clone()) } else { None }
}
