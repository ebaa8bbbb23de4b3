//! The methods that every value has, and nil's conversions.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::slice;

use super::types::{Builtin, Heap, Object, Repr, Runtime, Value};
use crate::frame::{self, Call, OPERAND, RECEIVER};
use crate::host::View;
use crate::methods::Arity;
use crate::text::quote;
use crate::{Complex, End, Host, Rational, Result};

pub(super) fn find(receiver: &Value, method: &str) -> Option<(Arity, Builtin)> {
    let is_nil = receiver.is_nil();
    let (count, builtin): (usize, Builtin) = match method {
        "inspect" => (0, |ruby, this, _| Ok(inspect(ruby, this)?.as_str().into())),
        "to_s" => (0, to_s),
        "class" => (0, |ruby, this, _| {
            Ok(ruby
                .constant(this.class_name())
                .unwrap_or_else(|_| Opaque::value("Class", this.class_name().into())))
        }),
        "is_a?" | "kind_of?" => (1, |_, this, arguments| {
            Ok(matches!(arguments[0].0, Repr::Class(owner) if this.ancestors().contains(&owner))
                .into())
        }),
        "nil?" => (0, |_, this, _| Ok(this.is_nil().into())),
        "!" => (0, |_, this, _| Ok(matches!(this.0, Repr::Nil | Repr::Bool(false)).into())),
        "equal?" => (1, |ruby, this, arguments| Ok(ruby.is_identical(this, &arguments[0]).into())),
        "==" => (1, |ruby, this, arguments| Ok(equals(ruby, this, &arguments[0])?.into())),
        "===" => (1, |ruby, this, arguments| is_equal(ruby, this, &arguments[0]).map(Value::from)),
        "!=" => (1, |ruby, this, arguments| {
            ruby.send(this, "==", arguments).and_then(|same| ruby.send(&same, "!", &[]))
        }),
        "<=>" => (1, |ruby, this, arguments| {
            Ok(match (this.view(), arguments[0].view()) {
                (View::String(a), View::String(b)) | (View::Symbol(a), View::Symbol(b)) => {
                    (a.cmp(&b) as i8).into()
                }
                (View::String(_) | View::Symbol(_), _) => Value::NIL,
                _ if is_equal(ruby, this, &arguments[0])? => 0.into(),
                _ => Value::NIL,
            })
        }),
        "to_i" if is_nil => (0, |_, _, _| Ok(0.into())),
        "to_f" if is_nil => (0, |_, _, _| Ok(0.0.into())),
        "to_r" if is_nil => (0, |_, _, _| Ok(Rational::ZERO.into())),
        "to_c" if is_nil => (0, |_, _, _| Ok(Complex::default().into())),
        _ => return None,
    };
    Some((Arity::between(count, count), builtin))
}

fn equals(ruby: &mut Runtime, a: &Value, b: &Value) -> Result<bool> {
    let (Some(Heap::Array(a)), Some(Heap::Array(b))) = (a.heap(), b.heap()) else {
        return Ok(ruby.is_identical(a, b));
    };
    let mut pairs = a.iter().zip(b);
    pairs.try_fold(a.len() == b.len(), |same, (a, b)| Ok(same && is_equal(ruby, a, b)?))
}

/// Identity, or else `==`.
fn is_equal(ruby: &mut Runtime, a: &Value, b: &Value) -> Result<bool> {
    frame::enter(ruby, &Call::new(a, slice::from_ref(b)), |frame| frame.is_equal(RECEIVER, OPERAND))
}

fn to_s(ruby: &mut Runtime, this: &Value, _: &[Value]) -> Result<Value> {
    let text = |ruby: &mut Runtime, value| {
        frame::enter(ruby, &Call::new(value, &[]), |frame| frame.bytes_from(RECEIVER))
    };
    Ok(match this.heap() {
        Some(Heap::String(..)) => this.clone(),
        Some(Heap::Symbol(name)) => name.as_str().into(),
        Some(Heap::Range(first, last, end)) => {
            let bytes = [text(ruby, first)?, dots(*end).into(), text(ruby, last)?].concat();
            Value::string(bytes, crate::text::Encoding::Utf8)
        }
        None if this.is_nil() => "".into(),
        _ => inspect(ruby, this)?.as_str().into(),
    })
}

fn dots(end: End) -> &'static str {
    if end == End::Exclusive { "..." } else { ".." }
}

/// Numbers have their own, in the table.
fn inspect(ruby: &mut Runtime, this: &Value) -> Result<String> {
    let nested = |ruby: &mut Runtime, value: &Value| {
        frame::enter(ruby, &Call::new(value, &[]), |frame| frame.inspect(RECEIVER))
    };
    Ok(match (&this.0, this.heap()) {
        (Repr::Bool(value), _) => format!("{value}"),
        (Repr::Class(owner), _) => owner.name().into(),
        (Repr::Object(object), _) => object.inspect(),
        (_, Some(Heap::String(bytes, encoding))) => quote(bytes, *encoding),
        (_, Some(Heap::Symbol(name))) => format!(":{name}"),
        (_, Some(Heap::Enumerator(enumeration))) => enumeration.inspect(ruby)?,
        (_, Some(Heap::Array(items))) => {
            let mut text = String::from("[");
            for item in items {
                text += if text.len() > 1 { ", " } else { "" };
                text += &nested(ruby, item)?;
                ruby.limits.check_text(text.len() as u64)?;
            }
            text + "]"
        }
        (_, Some(Heap::Range(first, last, end))) => {
            let mut show = |value: &Value| {
                if value.is_nil() && first.is_nil() != last.is_nil() {
                    Ok(String::new())
                } else {
                    nested(ruby, value)
                }
            };
            format!("{}{}{}", show(first)?, dots(*end), show(last)?)
        }
        _ => "nil".into(),
    })
}

/// Keywords that a method does not take arrive as a Hash, which no numeric method can use.
pub(super) fn hash_of(ruby: &mut Runtime, keywords: &[(&str, Value)]) -> Result<Value> {
    let pairs =
        keywords.iter().map(|(name, value)| Ok(format!("{name}: {}", Host::inspect(ruby, value)?)));
    Ok(Opaque::value("Hash", format!("{{{}}}", pairs.collect::<Result<Vec<_>>>()?.join(", "))))
}

/// An object that can only be shown.
struct Opaque {
    class: &'static str,
    text: String,
}

impl Opaque {
    fn value(class: &'static str, text: String) -> Value {
        Value::object(Self { class, text })
    }
}

impl Object for Opaque {
    fn class_name(&self) -> &str {
        self.class
    }

    fn responds_to(&self, method: &str) -> bool {
        method == "name" && self.class == "Class"
    }

    fn call(&self, _: &mut Runtime, _: &Value, _: &str, _: &[Value]) -> Result<Value> {
        Ok(self.text.as_str().into())
    }

    fn inspect(&self) -> String {
        self.text.clone()
    }
}
