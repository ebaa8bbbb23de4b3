//! A host for the length of one method: reading its values, and calling it with roots and a depth
//! guard in place.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::host::{New, Selector, View};
use crate::real::RealRef;
use crate::{Error, Host, Integer, Rational, Real};

pub(crate) type Outcome<H> = Result<<H as Host>::Value, <H as Host>::Error>;

pub(crate) struct Vm<'h, H> {
    pub(crate) host: &'h mut H,
}

/// A real that the host has lent or converted.
enum Lent<'a> {
    Integer(Cow<'a, Integer>),
    Rational(Cow<'a, Rational>),
    Float(f64),
}

impl Lent<'_> {
    fn as_ref(&self) -> RealRef<'_> {
        match self {
            Self::Integer(value) => RealRef::Integer(value),
            Self::Rational(value) => RealRef::Rational(value),
            Self::Float(value) => RealRef::Float(*value),
        }
    }
}

impl<H: Host> Vm<'_, H> {
    /// Runs `body`, and then drops the roots that it made.
    #[inline]
    pub(crate) fn enter<T>(host: &mut H, body: impl FnOnce(&mut Vm<'_, H>) -> T) -> T {
        let roots = host.root_count();
        let result = body(&mut Vm { host });
        host.truncate_roots(roots);
        result
    }

    #[inline]
    pub(crate) fn view<'a>(&'a self, value: &'a H::Value) -> View<'a, H::Value> {
        self.host.view(value)
    }

    #[inline]
    pub(crate) fn rooted(&mut self, value: H::Value) -> H::Value {
        self.host.root(&value);
        value
    }

    #[inline]
    pub(crate) fn create(&mut self, new: New<H::Value>) -> Outcome<H> {
        self.host.create(new).map(|value| self.rooted(value))
    }

    pub(crate) fn pair(&mut self, first: H::Value, second: H::Value) -> Outcome<H> {
        self.create(New::Array([first, second].into()))
    }

    pub(crate) fn send(
        &mut self,
        receiver: &H::Value,
        selector: Selector,
        arguments: &[H::Value],
    ) -> Outcome<H> {
        self.nested(|host| host.call(receiver, selector, arguments)).map(|value| self.rooted(value))
    }

    /// `receiver <operator> operand`.
    pub(crate) fn operate(
        &mut self,
        receiver: &H::Value,
        operator: Selector,
        operand: &H::Value,
    ) -> Outcome<H> {
        self.send(receiver, operator, core::slice::from_ref(operand))
    }

    /// Whether the answer to a message without arguments is truthy.
    pub(crate) fn ask(
        &mut self,
        receiver: &H::Value,
        selector: Selector,
    ) -> Result<bool, H::Error> {
        self.send(receiver, selector, &[]).map(|answer| self.is_truthy(&answer))
    }

    pub(crate) fn try_send(
        &mut self,
        receiver: &H::Value,
        selector: Selector,
        arguments: &[H::Value],
    ) -> Result<Option<H::Value>, H::Error> {
        let answer = self.nested(|host| host.try_call(receiver, selector, arguments))?;
        Ok(answer.map(|value| self.rooted(value)))
    }

    pub(crate) fn inspect(&mut self, value: &H::Value) -> Result<String, H::Error> {
        self.nested(|host| host.inspect(value))
    }

    pub(crate) fn text_from(&mut self, value: &H::Value) -> Result<Vec<u8>, H::Error> {
        let is_string = matches!(self.view(value), View::String(_));
        let text = if is_string { value.clone() } else { self.send(value, Selector::ToS, &[])? };
        Ok(match self.view(&text) {
            View::String(bytes) => bytes.into_owned(),
            _ => format!("#<{}>", self.host.class_name(value)).into_bytes(),
        })
    }

    fn nested<T>(
        &mut self,
        call: impl FnOnce(&mut H) -> Result<T, H::Error>,
    ) -> Result<T, H::Error> {
        let depth = *self.host.depth();
        self.host.limits().check_depth(depth)?;
        *self.host.depth() = depth + 1;
        let result = call(self.host);
        *self.host.depth() = depth;
        result
    }

    /// `None` in place of an error, unless the host lets that through.
    pub(crate) fn rescued<T>(
        &mut self,
        result: Result<T, H::Error>,
    ) -> Result<Option<T>, H::Error> {
        match result {
            Ok(value) => Ok(Some(value)),
            Err(error) => self.host.rescue(error).map(|()| None),
        }
    }

    fn lend<'a>(&'a self, value: &'a H::Value) -> Option<Lent<'a>> {
        match self.view(value) {
            View::Fixnum(value) => Some(Lent::Integer(Cow::Owned(value.into()))),
            View::Bignum(value) => Some(Lent::Integer(value)),
            View::Rational(value) => Some(Lent::Rational(value)),
            View::Float(value) => Some(Lent::Float(value)),
            _ => None,
        }
    }

    pub(crate) fn with_real<T>(
        &self,
        value: &H::Value,
        consume: impl FnOnce(RealRef<'_>) -> T,
    ) -> Option<T> {
        Some(consume(self.lend(value)?.as_ref()))
    }

    pub(crate) fn with_reals<T>(
        &self,
        a: &H::Value,
        b: &H::Value,
        consume: impl FnOnce(RealRef<'_>, RealRef<'_>) -> T,
    ) -> Option<T> {
        let b = self.lend(b)?;
        Some(consume(self.lend(a)?.as_ref(), b.as_ref()))
    }

    pub(crate) fn real(&self, value: &H::Value) -> Option<Real> {
        Some(match self.lend(value)? {
            Lent::Integer(value) => value.into_owned().into(),
            Lent::Rational(value) => value.into_owned().into(),
            Lent::Float(value) => value.into(),
        })
    }

    pub(crate) fn integer<'a>(&'a self, value: &'a H::Value) -> Option<Cow<'a, Integer>> {
        match self.lend(value)? {
            Lent::Integer(value) => Some(value),
            _ => None,
        }
    }

    pub(crate) fn float(&self, value: &H::Value) -> Option<f64> {
        if let View::Float(value) = self.view(value) { Some(value) } else { None }
    }

    pub(crate) fn is_integer(&self, value: &H::Value) -> bool {
        matches!(self.view(value), View::Fixnum(_) | View::Bignum(_))
    }

    pub(crate) fn is_rational(&self, value: &H::Value) -> bool {
        matches!(self.view(value), View::Rational(_))
    }

    pub(crate) fn is_complex(&self, value: &H::Value) -> bool {
        matches!(self.view(value), View::Complex(..))
    }

    pub(crate) fn is_string(&self, value: &H::Value) -> bool {
        matches!(self.view(value), View::String(_))
    }

    pub(crate) fn is_numeric(&self, value: &H::Value) -> bool {
        use View::{Bignum, Complex, Fixnum, Float, Numeric, Rational};
        matches!(
            self.view(value),
            Fixnum(_) | Bignum(_) | Float(_) | Rational(_) | Complex(..) | Numeric
        )
    }

    pub(crate) fn is_nil(&self, value: &H::Value) -> bool {
        matches!(self.view(value), View::Nil)
    }

    pub(crate) fn is_truthy(&self, value: &H::Value) -> bool {
        !matches!(self.view(value), View::Nil | View::Bool(false))
    }

    /// `rb_equal`: identity, or else `==`.
    pub(crate) fn is_equal(&mut self, a: &H::Value, b: &H::Value) -> Result<bool, H::Error> {
        if self.host.is_identical(a, b) {
            return Ok(true);
        }
        self.operate(a, Selector::Equal, b).map(|answer| self.is_truthy(&answer))
    }

    pub(crate) fn wrong_type(&self, value: &H::Value, expected: &str) -> H::Error {
        let found = crate::host::kind_name(self.host, value);
        Error::wrong_type(&found, expected).into()
    }
}
