//! A VM that stores num-bigint's integers, and a host that borrows it. `benches/peers` times it too.

use std::borrow::Cow;
use std::cell::Cell;

use num_bigint::BigInt;
use ruby_numeric::host::{Immediate, New, Outline, Selector, Tag, View};
use ruby_numeric::{Error, ExceptionClass, Host, Integer, LentInteger, Result, Sign};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Value {
    Nil,
    Bool(bool),
    Fixnum(i64),
    Bignum(BigInt),
    /// A bignum whose limbs the VM lends.
    #[allow(dead_code, reason = "only the tests make one")]
    Limbs(Sign, Vec<u64>),
}

#[derive(Default)]
pub(crate) struct Vm {
    depth: u32,
    pub(crate) conversions: Cell<usize>,
}

pub(crate) struct Cx<'a>(pub(crate) &'a mut Vm);

fn unsupported<T>() -> Result<T> {
    Err(Error::new(ExceptionClass::TypeError, "this VM has only Integers"))
}

impl Host for Cx<'_> {
    type Value = Value;
    type Error = Error;
    const FIXNUM_BITS: u32 = 64;

    #[inline]
    fn tag(&self, value: &Value) -> Tag {
        match value {
            Value::Nil => Tag::Nil,
            Value::Bool(truth) => Tag::Bool(*truth),
            Value::Fixnum(word) => Tag::Fixnum(*word),
            Value::Bignum(_) | Value::Limbs(..) => Tag::Bignum,
        }
    }

    #[inline]
    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        match value {
            Value::Limbs(sign, limbs) => View::LentBignum(LentInteger::of_limbs(*sign, limbs)),
            Value::Bignum(big) => {
                self.0.conversions.set(self.0.conversions.get() + 1);
                View::Bignum(Integer::from(big).into())
            }
            _ => View::Other,
        }
    }

    #[inline]
    fn outline(&self, value: &Value) -> Option<Outline> {
        if let Value::Bignum(big) = value { Some(big.into()) } else { None }
    }

    #[inline]
    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        match immediate {
            Immediate::Nil => Ok(Value::Nil),
            Immediate::Bool(truth) => Ok(Value::Bool(truth)),
            Immediate::Fixnum(word) => Ok(Value::Fixnum(word)),
            Immediate::Float(_) => unsupported(),
        }
    }

    #[inline]
    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        match new {
            New::Bignum(integer) => Ok(Value::Bignum(integer.into())),
            _ => unsupported(),
        }
    }

    fn call(&mut self, _: &Value, _: Selector, _: &[Value]) -> Result<Value> {
        unsupported()
    }

    fn responds_to(&mut self, _: &Value, _: Selector) -> Result<bool> {
        Ok(false)
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        a == b
    }

    fn class_name<'a>(&'a self, _: &'a Value) -> Cow<'a, str> {
        "Object".into()
    }

    fn depth(&mut self) -> &mut u32 {
        &mut self.0.depth
    }
}
