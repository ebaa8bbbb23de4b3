//! A `Runtime` whose own allocations are not counted, and that notes each String that it lends.

use std::borrow::Cow;
use std::cell::RefCell;

use allocation_counter::opt_out;
use ruby_numeric::decimal::{BigDecimal, Context};
use ruby_numeric::host::{Enumeration, Immediate, New, Selector, Tag, View};
use ruby_numeric::random::Random;
use ruby_numeric::value::{Runtime, Value};
use ruby_numeric::{Error, Host, Result};

#[derive(Default)]
pub(crate) struct Watched {
    pub(crate) ruby: Runtime,
    /// Where the bytes of each loan lay.
    pub(crate) loans: RefCell<Vec<*const u8>>,
    /// What it refuses every fallback with.
    pub(crate) refusal: Option<Error>,
}

fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let mut result = None;
    opt_out(|| result = Some(work()));
    result.unwrap()
}

impl Host for Watched {
    type Value = Value;
    type Error = Error;

    const FIXNUM_BITS: u32 = 64;

    fn tag(&self, value: &Value) -> Tag {
        value.tag()
    }

    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        let view = value.view();
        if let View::String(bytes) = &view {
            uncounted(|| self.loans.borrow_mut().push(bytes.as_ptr()));
        }
        view
    }

    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        uncounted(|| self.ruby.create_immediate(immediate))
    }

    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        uncounted(|| self.ruby.create(new))
    }

    fn call(&mut self, receiver: &Value, selector: Selector, arguments: &[Value]) -> Result<Value> {
        uncounted(|| self.ruby.call(receiver, selector, arguments))
    }

    fn responds_to(&mut self, receiver: &Value, selector: Selector) -> Result<bool> {
        uncounted(|| self.ruby.responds_to(receiver, selector))
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        self.ruby.is_identical(a, b)
    }

    fn class_name<'a>(&'a self, value: &'a Value) -> Cow<'a, str> {
        value.class_name().into()
    }

    fn depth(&mut self) -> &mut u32 {
        self.ruby.depth()
    }

    fn allow_fallback(&mut self) -> Result<()> {
        self.refusal.clone().map_or(Ok(()), Err)
    }

    /// Every block gives 0, which also ends a `bsearch`.
    fn yield_value(&mut self, _: &Value, _: Value) -> Result<Value> {
        Ok(0.into())
    }

    fn enumerator(&mut self, enumeration: Enumeration<Value>) -> Result<Value> {
        uncounted(|| self.ruby.enumerator(enumeration))
    }

    fn with_random<T>(
        &mut self,
        object: Option<&Value>,
        draw: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        // The default generator is made at its first use.
        uncounted(|| self.ruby.with_random(None, |_| ()));
        self.ruby.with_random(object, draw)
    }

    fn decimal_context(&mut self) -> Option<Context> {
        self.ruby.decimal_context()
    }

    fn set_decimal_context(&mut self, context: Context) -> Result<()> {
        self.ruby.set_decimal_context(context)
    }

    fn create_decimal(&mut self, decimal: BigDecimal) -> Result<Value> {
        uncounted(|| self.ruby.create_decimal(decimal))
    }
}
