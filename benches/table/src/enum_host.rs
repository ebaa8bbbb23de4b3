//! A VM whose values are an enum, with reference counts.

use std::rc::Rc;

use ruby_numeric::host::{Immediate, New, Tag, View};
use ruby_numeric::{Error, Host, Result};

use crate::machine::{self, Block, Machine, Object};

#[derive(Clone)]
pub enum Value {
    Nil,
    Bool(bool),
    Fixnum(i64),
    Float(f64),
    Object(Rc<Object<Value>>),
}

#[derive(Default)]
pub struct EnumVm {
    depth: u32,
    block: Block<Self>,
}

impl Host for EnumVm {
    type Value = Value;
    type Error = Error;

    const FIXNUM_BITS: u32 = 64;

    machine::shared_hooks!();

    #[inline]
    fn tag(&self, value: &Value) -> Tag {
        match value {
            Value::Nil => Tag::Nil,
            Value::Bool(truth) => Tag::Bool(*truth),
            Value::Fixnum(word) => Tag::Fixnum(*word),
            Value::Float(float) => Tag::Float(*float),
            // This VM never boxes a Float.
            Value::Object(object) if matches!(**object, Object::Float(_)) => Tag::Other,
            Value::Object(object) => object.tag(),
        }
    }

    #[inline]
    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        machine::view(self, value)
    }

    #[inline]
    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        Ok(machine::create_immediate(self, immediate))
    }

    #[inline]
    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        Ok(machine::create(self, new))
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        match (a, b) {
            (Value::Nil, Value::Nil) => true,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Fixnum(a), Value::Fixnum(b)) => a == b,
            (Value::Float(a), Value::Float(b)) => a.to_bits() == b.to_bits(),
            (Value::Object(a), Value::Object(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }
}

impl Machine for EnumVm {
    const NIL: Value = Value::Nil;

    #[inline]
    fn read_fixnum(&self, value: &Value) -> Option<i64> {
        if let Value::Fixnum(word) = value { Some(*word) } else { None }
    }

    #[inline]
    fn read_float(&self, value: &Value) -> Option<f64> {
        if let Value::Float(float) = value { Some(*float) } else { None }
    }

    #[inline]
    fn read_object<'a>(&'a self, value: &'a Value) -> Option<&'a Object<Value>> {
        if let Value::Object(object) = value { Some(object) } else { None }
    }

    #[inline]
    fn word(&mut self, word: i64) -> Value {
        Value::Fixnum(word)
    }

    #[inline]
    fn float(&mut self, float: f64) -> Value {
        Value::Float(float)
    }

    #[inline]
    fn boolean(truth: bool) -> Value {
        Value::Bool(truth)
    }

    #[inline(never)]
    fn object(&mut self, object: Object<Value>) -> Value {
        Value::Object(Rc::new(object))
    }

    #[inline]
    fn block(&mut self) -> &mut Block<Self> {
        &mut self.block
    }
}
