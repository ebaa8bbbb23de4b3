//! A VM whose values are an enum, with reference counts.

use std::borrow::Cow;
use std::rc::Rc;

use ruby_numeric::host::{New, View};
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

/// Declares a VM. `inlining` is the attribute of its `view` and `create`, and any further hooks follow.
macro_rules! enum_vm {
    ($(#[$doc:meta])* struct $Vm:ident; inlining: #[$inlining:meta]; $($hooks:item)*) => {
        $(#[$doc])*
        #[derive(Default)]
        pub struct $Vm {
            depth: u32,
            block: Block<Self>,
        }

        impl Host for $Vm {
            type Value = Value;
            type Error = Error;

            const FIXNUM_BITS: u32 = 64;

            machine::shared_hooks!();

            $($hooks)*

            #[$inlining]
            fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
                match value {
                    Value::Nil => View::Nil,
                    Value::Bool(truth) => View::Bool(*truth),
                    Value::Fixnum(word) => View::Fixnum(*word),
                    Value::Float(float) => View::Float(*float),
                    Value::Object(object) => view_object(object),
                }
            }

            #[$inlining]
            fn create(&mut self, new: New<Value>) -> Result<Value> {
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

        impl Machine for $Vm {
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
    };
}

enum_vm! {
    /// As the embedding guide advises.
    struct EnumVm;
    inlining: #[inline(always)];

    #[inline(always)]
    fn as_fixnum(&self, value: &Value) -> Option<i64> {
        self.read_fixnum(value)
    }
}

enum_vm! {
    /// With no thought for speed beyond `#[inline]`.
    struct PlainVm;
    inlining: #[inline];
}

#[inline(always)]
fn view_object(object: &Object<Value>) -> View<'_, Value> {
    match object {
        Object::Bignum(integer) => View::Bignum(Cow::Borrowed(integer)),
        // This VM never boxes a Float.
        Object::Float(_) => View::Other,
        Object::Rational(rational) => View::Rational(Cow::Borrowed(rational)),
        Object::Complex(re, im) => View::Complex(re.clone(), im.clone()),
        Object::String(bytes) => View::String(bytes.into()),
        Object::Array(items) => View::Array(items.into()),
    }
}
