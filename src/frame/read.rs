//! Reading a frame's values, and making new ones.

use alloc::borrow::Cow;

use super::erased::Frame;
use super::handle::{Abort, Fallible, Handle, Handles, RECEIVER};
use crate::complex::Parts;
use crate::host::{Keyword, New, View};
use crate::real::RealRef;
use crate::{Complex, End, Error, Integer, LentInteger, Limits, Number, Real};

impl Frame<'_> {
    /// An argument that the caller may have left out.
    pub(crate) fn optional(&self, index: usize) -> Option<Handle> {
        self.host.arguments().get(index)
    }

    pub(crate) fn keyword(&mut self, wanted: Keyword) -> Option<Handle> {
        let mut given = self.host.keywords().into_iter();
        given.rfind(|&(keyword, _)| keyword == wanted).map(|(_, value)| value)
    }

    pub(crate) fn limits(&self) -> Limits {
        self.host.limits()
    }

    pub(crate) fn view(&self, value: Handle) -> View<'_, ()> {
        self.host.view(value)
    }

    pub(crate) fn with_real<T>(
        &self,
        value: Handle,
        consume: impl FnOnce(RealRef<'_>) -> T,
    ) -> Option<T> {
        let view = self.view(value);
        let small;
        Some(consume(match &view {
            View::Fixnum(word) => {
                small = Integer::new(*word);
                RealRef::Integer(&small)
            }
            View::Bignum(integer) => RealRef::Integer(integer),
            View::LentBignum(integer) => RealRef::Integer(integer),
            View::Rational(rational) => RealRef::Rational(rational),
            View::Float(float) => RealRef::Float(*float),
            _ => return None,
        }))
    }

    pub(crate) fn real(&self, value: Handle) -> Option<Real> {
        self.view(value).into_real()
    }

    /// A copy of a real, or of a Complex whose parts are built-in reals.
    pub(crate) fn number(&mut self, value: Handle) -> Option<Number> {
        match self.complex_parts(value) {
            Some(Parts { re, im }) => Some(Complex::rect(self.real(re)?, self.real(im)?).into()),
            None => self.real(value).map(Number::from),
        }
    }

    pub(crate) fn integer(&self, value: Handle) -> Option<LentInteger<'_>> {
        self.view(value).into_integer()
    }

    pub(crate) fn owned_integer(&self, value: Handle) -> Option<Integer> {
        self.integer(value).as_deref().cloned()
    }

    /// The receiver of a method that Integer, Float and Rational share.
    pub(crate) fn real_receiver(&self) -> Fallible<Real> {
        self.real(RECEIVER).ok_or_else(|| self.wrong_type(RECEIVER, "Numeric"))
    }

    /// The receiver of one of Integer's methods.
    pub(crate) fn integer_receiver(&self) -> Fallible<LentInteger<'_>> {
        self.integer(RECEIVER).ok_or_else(|| self.wrong_type(RECEIVER, "Integer"))
    }

    pub(crate) fn fixnum(&self, value: Handle) -> Option<i64> {
        if let View::Fixnum(word) = self.view(value) { Some(word) } else { None }
    }

    pub(crate) fn float(&self, value: Handle) -> Option<f64> {
        if let View::Float(float) = self.view(value) { Some(float) } else { None }
    }

    /// The parts, if the value is a Complex.
    pub(crate) fn complex_parts(&mut self, value: Handle) -> Option<Parts<Handle>> {
        let (re, im) = self.is_complex(value).then(|| self.two_contents(value))??;
        Some(Parts { re, im })
    }

    /// The two ends, if the value is a Range.
    pub(crate) fn range(&mut self, value: Handle) -> Option<(Handle, Handle, End)> {
        let View::Range((), (), end) = self.view(value) else { return None };
        self.two_contents(value).map(|(first, last)| (first, last, end))
    }

    /// The items, if the value is an Array. They stay alive even if a callback empties it.
    pub(crate) fn items(&mut self, value: Handle) -> Option<Handles> {
        let is_array = matches!(self.view(value), View::Array(_));
        is_array.then(|| self.host.contents(value))
    }

    pub(crate) fn array_length(&self, value: Handle) -> Fallible<usize> {
        match self.view(value) {
            View::Array(items) => Ok(items.len()),
            _ => Err(self.wrong_type(value, "Array")),
        }
    }

    /// The items, if the value is an Array of two.
    pub(crate) fn pair_of(&mut self, value: Handle) -> Option<(Handle, Handle)> {
        let is_pair = matches!(self.view(value), View::Array(items) if items.len() == 2);
        is_pair.then(|| self.two_contents(value))?
    }

    fn two_contents(&mut self, value: Handle) -> Option<(Handle, Handle)> {
        let mut contents = self.host.contents(value);
        contents.next().zip(contents.next())
    }

    pub(crate) fn is_integer(&self, value: Handle) -> bool {
        matches!(self.view(value), View::Fixnum(_) | View::Bignum(_) | View::LentBignum(_))
    }

    pub(crate) fn is_rational(&self, value: Handle) -> bool {
        matches!(self.view(value), View::Rational(_))
    }

    pub(crate) fn is_complex(&self, value: Handle) -> bool {
        matches!(self.view(value), View::Complex(..))
    }

    pub(crate) fn is_string(&self, value: Handle) -> bool {
        matches!(self.view(value), View::String(_))
    }

    pub(crate) fn is_numeric(&self, value: Handle) -> bool {
        use View::{Bignum, Complex, Fixnum, Float, LentBignum, Numeric, Rational};
        matches!(
            self.view(value),
            Fixnum(_) | Bignum(_) | LentBignum(_) | Float(_) | Rational(_) | Complex(..) | Numeric
        )
    }

    pub(crate) fn is_nil(&self, value: Handle) -> bool {
        matches!(self.view(value), View::Nil)
    }

    pub(crate) fn is_truthy(&self, value: Handle) -> bool {
        !matches!(self.view(value), View::Nil | View::Bool(false))
    }

    /// "nil", "true" or "false" for those three, and the name of the class for any other value.
    pub(crate) fn kind_name(&self, value: Handle) -> Cow<'_, str> {
        self.view(value).literal().map_or_else(|| self.host.class_name(value), Cow::Borrowed)
    }

    #[cold]
    pub(crate) fn wrong_type(&self, value: Handle, expected: &str) -> Abort {
        Error::wrong_type(&self.kind_name(value), expected).into()
    }

    pub(crate) fn make(&mut self, real: impl Into<Real>) -> Fallible {
        self.make_real(real.into())
    }

    fn make_real(&mut self, real: Real) -> Fallible {
        let bits = self.host.fixnum_bits();
        self.host.create(New::real(real, bits))
    }

    pub(crate) fn nil(&mut self) -> Fallible {
        self.host.create(New::Nil)
    }

    pub(crate) fn pair(&mut self, first: Handle, second: Handle) -> Fallible {
        self.host.create(New::Array([first, second].into()))
    }
}
