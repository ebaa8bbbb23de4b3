//! A host whose callbacks misbehave, as a Ruby program's own `coerce` or `to_int` may.
//!
//! It passes each callback on to a [`Runtime`], unless the fuzzer's script has a fault for that turn.

use std::borrow::Cow;
use std::cell::Cell;

use arbitrary::Arbitrary;
use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::host::{Charset, Enumeration, Immediate, New, Selector, Tag, View};
use ruby_numeric::methods::{Call, Method};
use ruby_numeric::random::Random;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Error, ExceptionClass, Host, Limits, Result};

use crate::LIMITS;

/// The fault to inject into one callback. A callback ignores those that do not apply to it.
#[derive(Arbitrary, Clone, Copy, Debug)]
pub enum Misdeed {
    None,
    Raise,
    /// Gives, or shows, the value at this index in place of the right one.
    Substitute(u8),
    /// Gives an Array of the values at these indices, as `coerce` would.
    Pair(u8, u8),
    /// Calls the row at this index, on the same operands.
    Reenter(u16),
}

pub struct Hostile<'a> {
    pub honest: &'a mut Runtime,
    pub table: &'a [Method<Self>],
    pub values: &'a [Value],
    /// Taken in turn, round and round.
    pub script: &'a [Misdeed],
    pub turn: Cell<usize>,
    pub depth: u32,
    pub roots: usize,
    pub enumerations: Vec<Enumeration<Value>>,
}

impl Hostile<'_> {
    /// Ends an endless iteration, as a user's `break` would.
    const MOST_TURNS: usize = 3_000;

    fn misdeed(&self) -> Misdeed {
        match self.turn.replace(self.turn.get() + 1) {
            Self::MOST_TURNS.. => Misdeed::Raise,
            turn => self.script.iter().copied().cycle().nth(turn % 64).unwrap_or(Misdeed::None),
        }
    }

    fn value(&self, index: u8) -> &Value {
        &self.values[usize::from(index) % self.values.len()]
    }
}

fn failure() -> Error {
    Error::new(ExceptionClass::RuntimeError, "misdeed")
}

impl Host for Hostile<'_> {
    type Value = Value;
    type Error = Error;

    fn tag(&self, value: &Value) -> Tag {
        match (self.misdeed(), value.tag()) {
            (Misdeed::Substitute(index @ 240..), _) => self.value(index).tag(),
            (Misdeed::Substitute(0..16), Tag::String(_)) => Tag::String(None),
            (_, tag) => tag,
        }
    }

    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        match self.misdeed() {
            // Rows view values all the time, so only a few indices lie here. Else few calls would get far.
            Misdeed::Substitute(index @ 240..) => self.value(index).view(),
            _ => value.view(),
        }
    }

    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        match self.misdeed() {
            Misdeed::Substitute(255) => Err(failure()),
            _ => self.honest.create_immediate(immediate),
        }
    }

    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        match self.misdeed() {
            Misdeed::Substitute(255) => Err(failure()),
            _ => self.honest.create(new),
        }
    }

    fn call(&mut self, receiver: &Value, selector: Selector, arguments: &[Value]) -> Result<Value> {
        match self.misdeed() {
            Misdeed::None if selector == Selector::Call => Ok(Value::NIL),
            Misdeed::None => self.honest.call(receiver, selector, arguments),
            Misdeed::Raise => Err(failure()),
            Misdeed::Substitute(index) => Ok(self.value(index).clone()),
            Misdeed::Pair(first, second) => {
                Ok(Value::array([self.value(first).clone(), self.value(second).clone()]))
            }
            Misdeed::Reenter(row) => self.table[usize::from(row) % self.table.len()].function()(
                self,
                &Call::new(receiver, arguments),
            ),
        }
    }

    fn responds_to(&mut self, receiver: &Value, selector: Selector) -> Result<bool> {
        Ok(!matches!(self.misdeed(), Misdeed::None)
            || self.honest.has_method(receiver, selector.name()))
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        self.honest.is_identical(a, b)
    }

    fn class_name<'a>(&'a self, value: &'a Value) -> Cow<'a, str> {
        value.class_name().into()
    }

    fn depth(&mut self) -> &mut u32 {
        &mut self.depth
    }

    fn limits(&self) -> Limits {
        LIMITS
    }

    fn root(&mut self, _: &Value) {
        self.roots += 1;
    }

    fn root_count(&self) -> usize {
        self.roots
    }

    fn truncate_roots(&mut self, count: usize) {
        assert!(count <= self.roots);
        self.roots = count;
    }

    fn enumerator(&mut self, enumeration: Enumeration<Value>) -> Result<Value> {
        self.enumerations.push(enumeration);
        Ok(Value::NIL)
    }

    fn symbol_entry(
        &mut self,
        hash: &Value,
        name: &[u8],
        charset: &Charset<'_>,
    ) -> Result<Option<Value>> {
        match self.misdeed() {
            Misdeed::Raise => Err(failure()),
            Misdeed::Substitute(index) => Ok(Some(self.value(index).clone())),
            _ => self.honest.symbol_entry(hash, name, charset),
        }
    }

    fn encoding_name<'a>(&'a self, string: &'a Value) -> Cow<'a, str> {
        match self.misdeed() {
            Misdeed::Substitute(0..8) => "ISO-8859-1".into(),
            Misdeed::Substitute(8..16) => "BINARY".into(),
            _ => self.honest.encoding_name(string),
        }
    }

    fn redefines_to_f(&mut self, _: &Value) -> bool {
        matches!(self.misdeed(), Misdeed::Pair(..))
    }

    fn with_random<T>(
        &mut self,
        object: Option<&Value>,
        draw: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        self.honest.with_random(object, draw)
    }

    fn decimal_context(&mut self) -> Option<Context> {
        self.honest.decimal_context()
    }

    fn set_decimal_context(&mut self, context: Context) -> Result<()> {
        self.honest.set_decimal_context(context)
    }

    fn create_decimal(&mut self, decimal: BigDecimal) -> Result<Value> {
        Ok(decimal.into())
    }
}
