//! The methods that every value has, and those of nil, true, false and classes.

use alloc::string::String;
use core::cmp::Ordering;

use super::builtin::{Builtin, missing};
use super::order::{is_equal, sign};
use crate::frame::Call;
use crate::host::Tag;
use crate::methods::Owner;
use crate::value::class::Class;
use crate::value::types::{Object, Repr, Runtime, Value};
use crate::{Complex, Error, Host, Integer, Rational, Result};

const KERNEL: Class = Class::Owner(Owner::Kernel);
const NIL: Class = Class::Owner(Owner::NilClass);

pub(super) fn find(class: Class, method: &str) -> Option<Builtin> {
    Some(match (class, method) {
        (Class::BasicObject, "!") => {
            Builtin::new(0..=0, |_, call| Ok((!call.receiver.is_truthy()).into()))
        }
        (Class::BasicObject | Class::Module, "==") | (Class::BasicObject, "equal?") => {
            Builtin::new(1..=1, is_identical)
        }
        (Class::BasicObject, "!=") => Builtin::new(1..=1, |ruby, call| {
            Ok((!ruby.send(call.receiver, "==", call.arguments)?.is_truthy()).into())
        }),
        (KERNEL | NIL | Class::True | Class::False, "===") => Builtin::new(1..=1, |ruby, call| {
            is_equal(ruby, call.receiver, &call.arguments[0]).map(Value::from)
        }),
        (KERNEL, "<=>") => Builtin::new(1..=1, |ruby, call| {
            Ok(sign(is_equal(ruby, call.receiver, &call.arguments[0])?.then_some(Ordering::Equal)))
        }),
        (KERNEL | NIL, "nil?") => Builtin::new(0..=0, |_, call| Ok(call.receiver.is_nil().into())),
        (KERNEL, "class") => Builtin::new(0..=0, |_, call| {
            Ok(match call.receiver.0 {
                Repr::Object(_) => Value::object(UsersClass(call.receiver.class_name().into())),
                _ => Value(Repr::Class(call.receiver.nearest_class())),
            })
        }),
        (KERNEL, "is_a?" | "kind_of?") => {
            Builtin::new(1..=1, |_, call| is_a(call.receiver, &call.arguments[0]))
        }
        (Class::Module, "===") => {
            Builtin::new(1..=1, |_, call| is_a(&call.arguments[0], call.receiver))
        }
        (NIL, "to_i") => Builtin::new(0..=0, |_, _| Ok(0.into())),
        (NIL, "to_f") => Builtin::new(0..=0, |_, _| Ok(0.0.into())),
        (NIL, "to_r") => Builtin::new(0..=0, |_, _| Ok(Rational::ZERO.into())),
        (NIL, "rationalize") => Builtin::new(0..=1, |_, _| Ok(Rational::ZERO.into())),
        (NIL, "to_c") => Builtin::new(0..=0, |_, _| Ok(Complex::default().into())),
        _ => return None,
    })
}

/// Some numbers are objects in Ruby and plain values here, so two that are equal may be one or two.
fn is_identical(ruby: &mut Runtime, call: &Call<'_, Value>) -> Result<Value> {
    let (a, b) = (call.receiver, &call.arguments[0]);
    let is_boxed_in_ruby =
        matches!(a.tag(), Tag::Fixnum(word) if Integer::new(word).to_cruby_fixnum().is_none());
    if is_boxed_in_ruby && a.identity() == b.identity() {
        return Err(missing(format_args!("the identity of this Integer")));
    }
    Ok(ruby.is_identical(a, b).into())
}

fn is_a(value: &Value, class: &Value) -> Result<Value> {
    match (&class.0, class.downcast_ref()) {
        (Repr::Class(class), _) => {
            Ok(value.nearest_class().ancestors().any(|ancestor| ancestor == *class).into())
        }
        (_, Some(UsersClass(name))) => Ok((value.class_name() == name).into()),
        _ => Err(Error::type_error("class or module required")),
    }
}

/// The class of an [`Object`], of which only the name is known.
struct UsersClass(String);

impl Object for UsersClass {
    fn class_name(&self) -> &str {
        "Class"
    }

    fn responds_to(&self, method: &str) -> bool {
        matches!(method, "name" | "==" | "===")
    }

    fn call(
        &self,
        _: &mut Runtime,
        this: &Value,
        method: &str,
        arguments: &[Value],
    ) -> Result<Value> {
        match (method, arguments) {
            ("==", [other]) => {
                Ok(other.downcast_ref().is_some_and(|Self(name)| *name == self.0).into())
            }
            ("===", [value]) => is_a(value, this),
            _ => Ok(self.0.as_str().into()),
        }
    }

    fn inspect(&self) -> String {
        self.0.clone()
    }
}
