//! A row says that it may yield, or hand a call back, just if some call makes it do so.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::super::general;
use super::super::kinds::AnyCall;
use super::serves;
#[cfg(feature = "decimal")]
use crate::decimal::{BigDecimal, Context};
use crate::host::{Immediate, New, OwnMethod, Selector, Tag, View};
use crate::methods::{Call, Owner};
#[cfg(feature = "random")]
use crate::random::Random;
use crate::text::Encoding;
use crate::value::{Runtime, Value};
use crate::{Complex, End, Error, ExceptionClass, Host, Integer, Limits, Rational, Result};

/// A `Runtime` that notes what a row asks of it. Its block breaks at the first item.
struct Spy {
    ruby: Runtime,
    has_yielded: bool,
    handed_back: Vec<OwnMethod>,
}

impl Host for Spy {
    type Value = Value;
    type Error = Error;

    fn yield_value(&mut self, _: &Value, _: Value) -> Result<Value> {
        self.has_yielded = true;
        Err(Error::new(ExceptionClass::RuntimeError, "break"))
    }

    fn call_own(&mut self, method: OwnMethod, _: &Call<'_, Value>) -> Result<Option<Value>> {
        self.handed_back.push(method);
        Ok(Some(Value::NIL))
    }

    fn tag(&self, value: &Value) -> Tag {
        value.tag()
    }

    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        value.view()
    }

    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        self.ruby.create_immediate(immediate)
    }

    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        self.ruby.create(new)
    }

    fn call(&mut self, receiver: &Value, selector: Selector, arguments: &[Value]) -> Result<Value> {
        self.ruby.call(receiver, selector, arguments)
    }

    fn responds_to(&mut self, receiver: &Value, selector: Selector) -> Result<bool> {
        self.ruby.responds_to(receiver, selector)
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

    fn limits(&self) -> Limits {
        self.ruby.limits()
    }

    fn hash_seed(&self) -> u64 {
        0
    }

    #[cfg(feature = "random")]
    fn with_random<T>(
        &mut self,
        _: Option<&Value>,
        draw: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        Some(draw(&mut Random::new(1)))
    }

    #[cfg(feature = "decimal")]
    fn decimal_context(&mut self) -> Option<Context> {
        Some(Context::DEFAULT)
    }

    #[cfg(feature = "decimal")]
    fn set_decimal_context(&mut self, _: Context) -> Result<()> {
        Ok(())
    }

    #[cfg(feature = "decimal")]
    fn create_decimal(&mut self, decimal: BigDecimal) -> Result<Value> {
        Ok(decimal.into())
    }
}

/// One of each class, with a template and Ranges that are numeric, and others that are not.
fn values() -> Result<Vec<Value>> {
    let text = |text: &str| Value::string(text, Encoding::Utf8);
    let integers = Value::range(1.into(), 3.into(), End::Inclusive);
    Ok(vec![
        Value::NIL,
        2.into(),
        (Integer::ONE << 70).into(),
        2.5.into(),
        Rational::new(1, 2)?.into(),
        Complex::I.into(),
        text("C"),
        text("a"),
        Value::symbol("up"),
        Value::array([1.into(), 2.into()]),
        Runtime::new().send(&integers, "%", &[2.into()])?,
        integers,
        Value::range(0.5.into(), Value::NIL, End::Inclusive),
        Value::range(text("a"), text("b"), End::Inclusive),
        Value::range(text("a"), text("c"), End::Exclusive),
        #[cfg(feature = "decimal")]
        BigDecimal::from(3).into(),
        #[cfg(feature = "random")]
        Random::new(1).into(),
    ])
}

#[test]
fn each_row_yields_and_hands_back_as_it_says() -> Result<()> {
    let values = values()?;
    let mut lists = vec![vec![]];
    for a in &values {
        lists.push(vec![a.clone()]);
        lists.extend(values.iter().map(|b| vec![a.clone(), b.clone()]));
    }
    let limits = Limits::DEFAULT.with_max_bits(256).with_max_items(100).with_max_text_bytes(1_000);
    let mut spy =
        Spy { ruby: Runtime::with_limits(limits), has_yielded: false, handed_back: Vec::new() };

    for row in Runtime::rows() {
        let is_served = |value: &&Value| row.owner() == Owner::Enumerable || serves(&row, value);
        let mut calls = 0;
        for receiver in values.iter().filter(is_served) {
            for arguments in lists.iter().filter(|list| row.arity().allows(list.len())) {
                for block in [None, Some(&Value::NIL)] {
                    let call = Call::new(receiver, arguments).with_block(block);
                    // The answer is for other tests, as is that the direct path does the same.
                    let _ = general::enter::<_, AnyCall>(&mut spy, &call, row.definition);
                    calls += 1;
                }
            }
        }
        assert!(calls > 0, "{row:?} was not called");
        assert_eq!(row.may_yield(), spy.has_yielded, "whether {row:?} yields");
        assert_eq!(row.may_hand_back(), !spy.handed_back.is_empty(), "whether {row:?} hands back");
        assert!(spy.handed_back.drain(..).all(|own| own.name() == row.name()), "{row:?}");
        spy.has_yielded = false;
    }
    Ok(())
}
