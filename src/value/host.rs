//! [`Runtime`] as a [`Host`].

use alloc::borrow::Cow;
use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use core::slice;

use super::builtins::{self, missing};
use super::names;
use super::types::{Heap, Repr, Runtime, Value};
#[cfg(feature = "decimal")]
use crate::decimal::{BigDecimal, Context};
use crate::host::{
    Charset, Enumeration, Immediate, New, Selector, Tag, View, Warning, named_encoding,
};
#[cfg(feature = "random")]
use crate::random::Random;
use crate::text::Encoding;
use crate::{Error, ExceptionClass, Host, Limits, Rational, Real, Result};

impl Host for Runtime {
    type Value = Value;
    type Error = Error;

    const FIXNUM_BITS: u32 = 64;

    #[inline]
    fn tag(&self, value: &Value) -> Tag {
        value.tag()
    }

    fn view<'a>(&'a self, value: &'a Value) -> View<'a, Value> {
        value.view()
    }

    #[inline]
    fn create_immediate(&mut self, immediate: Immediate) -> Result<Value> {
        Ok(match immediate {
            Immediate::Fixnum(value) => Value(Repr::Fixnum(value)),
            Immediate::Float(value) => value.into(),
            Immediate::Bool(value) => value.into(),
            Immediate::Nil => Value::NIL,
        })
    }

    fn create(&mut self, new: New<'_, Value>) -> Result<Value> {
        Ok(match new {
            New::Bignum(value) => value.into(),
            New::Rational(value) => value.into(),
            New::Complex(re, im) => Heap::Complex(re, im).into(),
            New::String(bytes, Charset::Known(encoding)) => {
                Value::string(bytes.into_owned(), encoding)
            }
            New::String(_, other) => {
                return Err(missing(format_args!("the encoding {}", other.name())));
            }
            New::Array(items) => Heap::Array(items.into_owned()).into(),
        })
    }

    fn call(&mut self, receiver: &Value, selector: Selector, arguments: &[Value]) -> Result<Value> {
        self.send(receiver, selector.name(), arguments)
    }

    fn responds_to(&mut self, receiver: &Value, selector: Selector) -> Result<bool> {
        Ok(self.ruby_has_method(receiver, selector.name()))
    }

    fn is_identical(&self, a: &Value, b: &Value) -> bool {
        match (&a.0, &b.0) {
            (Repr::Nil, Repr::Nil) => true,
            (Repr::Bool(a), Repr::Bool(b)) => a == b,
            (Repr::Fixnum(a), Repr::Fixnum(b)) => a == b,
            (Repr::Float(a), Repr::Float(b)) => a.to_bits() == b.to_bits(),
            (Repr::Class(a), Repr::Class(b)) => a == b,
            (Repr::Encoding(a), Repr::Encoding(b)) => a == b,
            (Repr::Heap(a), Repr::Heap(b)) => {
                Rc::ptr_eq(a, b)
                    || matches!((&**a, &**b), (Heap::Symbol(a), Heap::Symbol(b)) if a == b)
            }
            (Repr::Object(a), Repr::Object(b)) => Rc::ptr_eq(a, b),
            _ => false,
        }
    }

    fn class_name<'a>(&'a self, value: &'a Value) -> Cow<'a, str> {
        value.class_name().into()
    }

    fn depth(&mut self) -> &mut u32 {
        &mut self.depth
    }

    #[inline]
    fn limits(&self) -> Limits {
        self.limits
    }

    fn warn(&mut self, warning: Warning) -> Result<()> {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
        Ok(())
    }

    fn check_interrupts(&mut self) -> Result<()> {
        self.interrupts.check()
    }

    /// Lets an interrupt and a `NotImplementedError` through. Otherwise `exception: false` would give nil for a
    /// call that was stopped, or for one that Ruby could have answered.
    fn rescue(&mut self, error: Error) -> Result<()> {
        let is_missing = error.class() == ExceptionClass::NotImplementedError;
        if is_missing || self.interrupts.gave(&error) { Err(error) } else { Ok(()) }
    }

    fn yield_value(&mut self, block: &Value, value: Value) -> Result<Value> {
        match block.heap() {
            Some(Heap::Symbol(method)) => self.send(&value, method, &[]),
            _ => self.send(block, Selector::Call.name(), &[value]),
        }
    }

    fn compare_unless_recursing(&mut self, a: &Value, b: &Value) -> Result<Option<Value>> {
        let pair = [a, b].map(Value::identity);
        if self.comparing.contains(&pair) {
            return Ok(None);
        }
        self.comparing.push(pair);
        let order = self.call(a, Selector::Compare, slice::from_ref(b));
        self.comparing.pop();
        order.map(Some)
    }

    fn rational_terms(&self, rational: &Value) -> Option<(Value, Value)> {
        let Some(Heap::Rational(value, terms)) = rational.heap() else { return None };
        Some(terms.get_or_init(|| (value.numerator().into(), value.denominator().into())).clone())
    }

    fn create_rational(&mut self, numerator: &Value, denominator: &Value) -> Result<Option<Value>> {
        let [top, bottom] = [numerator, denominator].map(Value::to_real);
        let (Some(Real::Integer(top)), Some(Real::Integer(bottom))) = (top, bottom) else {
            return Err(Error::not_an_integer());
        };
        let terms = (numerator.clone(), denominator.clone());
        Ok(Some(Heap::Rational(Rational::from_coprime(top, bottom)?, terms.into()).into()))
    }

    fn symbol_entry(
        &mut self,
        hash: &Value,
        name: &[u8],
        _: &Charset<'_>,
    ) -> Result<Option<Value>> {
        let Some(Heap::Hash(entries)) = hash.heap() else { return Ok(None) };
        Ok(entries.iter().find(|(key, _)| key.as_bytes() == name).map(|(_, value)| value.clone()))
    }

    fn encode_char(&mut self, code: u32, encoding: &Value) -> Result<Value> {
        let known = match (&encoding.0, encoding.view()) {
            (Repr::Encoding(known), _) => *known,
            (_, View::String(name))
                if Encoding::from_name(&*name).is_none() && names::is_encoding(&name) =>
            {
                return Err(missing(format_args!(
                    "the encoding {}",
                    String::from_utf8_lossy(&name)
                )));
            }
            _ => named_encoding(self, encoding)?,
        };
        Ok(Value::string(known.encode(code)?, known))
    }

    fn enumerator(&mut self, enumeration: Enumeration<Value>) -> Result<Value> {
        Ok(Heap::Enumerator(enumeration).into())
    }

    fn each(
        &mut self,
        receiver: &Value,
        visit: impl FnMut(&mut Self, Value) -> Result<()>,
    ) -> Result<bool> {
        builtins::for_each(self, receiver, visit).map(|()| true)
    }

    #[cfg(feature = "random")]
    fn call_own(
        &mut self,
        method: crate::host::OwnMethod,
        call: &crate::methods::Call<'_, Self::Value>,
    ) -> Result<Option<Self::Value>, Self::Error> {
        builtins::marshal_if_random(method, call, self.limits)
    }

    #[cfg(feature = "random")]
    fn with_random<T>(
        &mut self,
        object: Option<&Value>,
        draw: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        match object.map(Value::heap) {
            Some(Some(Heap::Random(random))) => Some(draw(&mut random.borrow_mut())),
            Some(_) => None,
            None => {
                if self.default_generator.is_none() {
                    let seed = Random::seed_within(self.entropy().ok()?, self.limits);
                    self.default_generator = Some(Random::new(seed).into());
                }
                self.default_generator.as_deref_mut().map(draw)
            }
        }
    }

    #[cfg(feature = "random")]
    fn entropy(&mut self) -> Result<u128> {
        self.seeds.draw()
    }

    fn hash_seed(&self) -> u64 {
        self.seeds.of_hash()
    }

    fn check_ascii_compatible(&mut self, string: &Value) -> Result<()> {
        match string.heap() {
            Some(Heap::String(_, encoding)) if !encoding.is_ascii_compatible() => {
                let message = format!("ASCII incompatible encoding: {}", encoding.name());
                Err(Error::new(ExceptionClass::EncodingCompatibilityError, message))
            }
            _ => Ok(()),
        }
    }

    #[cfg(feature = "decimal")]
    fn decimal_context(&mut self) -> Option<Context> {
        Some(self.decimal_context)
    }

    #[cfg(feature = "decimal")]
    fn set_decimal_context(&mut self, context: Context) -> Result<()> {
        self.decimal_context = context;
        Ok(())
    }

    #[cfg(feature = "decimal")]
    fn create_decimal(&mut self, decimal: BigDecimal) -> Result<Value> {
        Ok(decimal.into())
    }
}
