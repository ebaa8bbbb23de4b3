//! What a builtin is, and what they all use.

use alloc::format;
use core::fmt;
use core::ops::RangeInclusive;

use crate::frame::{self, Arity, Call, RECEIVER};
use crate::value::types::{Runtime, Value};
use crate::{Error, Result};

type Function = fn(&mut Runtime, &Call<'_, Value>) -> Result<Value>;

#[derive(Clone, Copy)]
pub(in crate::value) struct Builtin {
    /// Ruby's own, so that a form which is missing here is no `ArgumentError`.
    arity: Arity,
    block: Block,
    function: Function,
}

#[derive(Clone, Copy, PartialEq)]
enum Block {
    /// The function uses it, or ignores it as Ruby does.
    Passed,
    /// Ruby would use it, and the function cannot.
    Refused,
}

impl Builtin {
    pub(super) fn new(counts: RangeInclusive<usize>, function: Function) -> Self {
        Self {
            arity: Arity::between(*counts.start(), *counts.end()),
            block: Block::Passed,
            function,
        }
    }

    pub(super) fn without_block(self) -> Self {
        Self { block: Block::Refused, ..self }
    }

    pub(in crate::value) fn run(
        self,
        ruby: &mut Runtime,
        method: &str,
        call: &Call<'_, Value>,
    ) -> Result<Value> {
        self.arity.check(call.arguments.len())?;
        if self.block == Block::Refused && call.block.is_some() {
            return Err(missing(format_args!(
                "{}#{method} with a block",
                call.receiver.class_name()
            )));
        }
        (self.function)(ruby, call)
    }
}

/// The error for something that Ruby has.
pub(in crate::value) fn missing(what: fmt::Arguments<'_>) -> Error {
    Error::not_implemented(format!("{what} is not supported here"))
}

pub(super) fn c_long(ruby: &mut Runtime, value: &Value) -> Result<i64> {
    frame::enter(ruby, &Call::new(value, &[]), |frame| frame.c_long_from(RECEIVER))
}

/// `refusal` is the message for a negative one.
pub(super) fn count(ruby: &mut Runtime, value: &Value, refusal: &'static str) -> Result<usize> {
    let count = u64::try_from(c_long(ruby, value)?).map_err(|_| Error::argument(refusal))?;
    Ok(count.try_into().unwrap_or(usize::MAX))
}
