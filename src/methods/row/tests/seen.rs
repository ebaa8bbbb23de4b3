//! All that a Ruby program could see of a call.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::RefCell;

use crate::host::{Keyword, Warning};
use crate::methods::Call;
use crate::value::{Object, Runtime, Value};
use crate::{Error, ExceptionClass, Host, Result};

/// A block that notes its first few items, and then breaks out.
#[derive(Default)]
struct Recorder(RefCell<Vec<Value>>);

impl Object for Recorder {
    fn class_name(&self) -> &str {
        "Proc"
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "call"
    }

    fn call(&self, _: &mut Runtime, _: &Value, _: &str, item: &[Value]) -> Result<Value> {
        let mut items = self.0.borrow_mut();
        items.extend_from_slice(item);
        if items.len() < 5 {
            Ok(Value::NIL)
        } else {
            Err(Error::new(ExceptionClass::RuntimeError, "break"))
        }
    }
}

#[derive(Debug)]
pub(super) struct Case<'a> {
    pub(super) receiver: &'a Value,
    pub(super) arguments: &'a [Value],
    pub(super) keywords: &'a [(Keyword, Value)],
    pub(super) has_block: bool,
}

#[derive(Debug, PartialEq)]
pub(super) struct Seen {
    pub(super) answer: Result<String>,
    yielded: Vec<String>,
    warnings: Vec<Warning>,
    #[cfg(feature = "decimal")]
    modes: Option<crate::decimal::Context>,
    /// What the receiver and the default generator give next.
    #[cfg(feature = "random")]
    draws: [Option<crate::Float>; 2],
}

pub(super) fn see(
    ruby: &mut Runtime,
    case: &Case<'_>,
    path: impl FnOnce(&mut Runtime, &Call<'_, Value>) -> Result<Value>,
) -> Seen {
    #[cfg(feature = "decimal")]
    ruby.set_decimal_context(crate::decimal::Context::DEFAULT).unwrap();
    #[cfg(feature = "random")]
    let generators = [Some(case.receiver), None]
        .map(|object| (object, ruby.with_random(object, |random| random.clone())));

    let block = Value::object(Recorder::default());
    let call = Call::new(case.receiver, case.arguments).with_keywords(case.keywords);
    let answer = path(ruby, &call.with_block(case.has_block.then_some(&block)));
    let warnings = ruby.take_warnings();
    let items = block.downcast_ref::<Recorder>().unwrap().0.take();
    // The tag has a String's encoding.
    let mut shown = |value: &Value| Ok(format!("{} {:?}", ruby.inspect(value)?, value.tag()));
    Seen {
        yielded: items.iter().map(|item| shown(item).unwrap()).collect(),
        answer: answer.and_then(|value| shown(&value)),
        warnings,
        #[cfg(feature = "decimal")]
        modes: ruby.decimal_context(),
        // Each generator is put back, so that the next path draws the same.
        #[cfg(feature = "random")]
        draws: generators.map(|(object, before)| {
            ruby.with_random(object, |random| Some(core::mem::replace(random, before?).float()))?
        }),
    }
}
