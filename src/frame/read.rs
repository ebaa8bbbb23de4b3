//! Reading a frame's values, and making new ones.

use alloc::borrow::Cow;

use super::erased::Frame;
use super::handle::{Abort, Fallible, Handle, Handles, RECEIVER};
use crate::complex::Parts;
use crate::host::{Immediate, Keyword, Sequence, Tag, View};
use crate::real::RealRef;
use crate::{End, Error, Integer, Limits, Real};

impl Frame<'_> {
    /// An argument that the caller may have left out.
    pub(crate) fn optional(&self, index: usize) -> Option<Handle> {
        self.host.arguments().get(index)
    }

    pub(crate) fn keyword(&mut self, wanted: Keyword) -> Option<Handle> {
        self.host.keyword(wanted)
    }

    pub(crate) fn limits(&self) -> Limits {
        self.host.limits()
    }

    pub(crate) fn view(&self, value: Handle) -> View<'_, ()> {
        self.host.view(value)
    }

    #[inline]
    pub(crate) fn tag(&self, value: Handle) -> Tag {
        self.host.tag(value)
    }

    pub(crate) fn with_real<T>(
        &self,
        value: Handle,
        consume: impl FnOnce(RealRef<'_>) -> T,
    ) -> Option<T> {
        let (small, view);
        Some(consume(match self.tag(value) {
            Tag::Fixnum(word) => {
                small = Integer::new(word);
                RealRef::Integer(&small)
            }
            Tag::Float(float) => RealRef::Float(float),
            Tag::Bignum | Tag::Rational => {
                view = self.view(value);
                view.as_real()?
            }
            _ => return None,
        }))
    }

    pub(crate) fn real(&self, value: Handle) -> Option<Real> {
        match self.tag(value) {
            Tag::Fixnum(word) => Some(word.into()),
            Tag::Float(float) => Some(float.into()),
            Tag::Bignum | Tag::Rational => self.view(value).into_real(),
            _ => None,
        }
    }

    pub(crate) fn integer(&self, value: Handle) -> Option<Integer> {
        match self.is_integer(value).then(|| self.real(value))? {
            Some(Real::Integer(integer)) => Some(integer),
            _ => None,
        }
    }

    #[cfg(feature = "decimal")]
    pub(crate) fn decimal(
        &self,
        value: Handle,
    ) -> Option<crate::host::Lent<'_, crate::decimal::BigDecimal>> {
        match (self.tag(value) == Tag::Decimal).then(|| self.view(value))? {
            View::Decimal(decimal) => Some(decimal),
            _ => None,
        }
    }

    /// The receiver of a method that Integer, Float and Rational share.
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn real_receiver(&self) -> Fallible<Real> {
        self.real(RECEIVER).ok_or_else(|| self.wrong_type(RECEIVER, "Numeric"))
    }

    /// The receiver of one of Integer's methods.
    #[cfg_attr(for_size, inline(never))]
    pub(crate) fn integer_receiver(&self) -> Fallible<Integer> {
        self.integer(RECEIVER).ok_or_else(|| self.wrong_type(RECEIVER, "Integer"))
    }

    pub(crate) fn fixnum(&self, value: Handle) -> Option<i64> {
        if let Tag::Fixnum(word) = self.tag(value) { Some(word) } else { None }
    }

    pub(crate) fn float(&self, value: Handle) -> Option<f64> {
        if let Tag::Float(float) = self.tag(value) { Some(float) } else { None }
    }

    /// The parts, if the value is a Complex.
    pub(crate) fn complex_parts(&mut self, value: Handle) -> Option<Parts<Handle>> {
        let (parts, _) = self.contents_if(value, Tag::Complex)?;
        Some(Parts { re: parts.get(0)?, im: parts.get(1)? })
    }

    /// The two ends, if the value is a Range.
    pub(crate) fn range(&mut self, value: Handle) -> Option<(Handle, Handle, End)> {
        let (ends, end) = self.contents_if(value, Tag::Range)?;
        Some((ends.get(0)?, ends.get(1)?, end))
    }

    /// The terms, if the value is an ArithmeticSequence.
    pub(crate) fn sequence(&mut self, value: Handle) -> Option<Sequence<Handle>> {
        let (terms, end) = self.contents_if(value, Tag::Sequence)?;
        Some(Sequence::new(terms.get(0)?, terms.get(1)?, terms.get(2)?, end))
    }

    /// The items, if the value is an Array. They stay alive even if a callback empties it.
    pub(crate) fn items(&mut self, value: Handle) -> Option<Handles> {
        self.contents_if(value, Tag::Array).map(|(items, _)| items)
    }

    pub(crate) fn array_length(&self, value: Handle) -> Fallible<usize> {
        match self.tag(value) {
            Tag::Array => Ok(self.host.array_length(value)),
            _ => Err(self.wrong_type(value, "Array")),
        }
    }

    /// The items, if the value is an Array of two.
    pub(crate) fn pair_of(&mut self, value: Handle) -> Option<(Handle, Handle)> {
        let items = self.items(value).filter(|items| items.len() == 2)?;
        items.get(0).zip(items.get(1))
    }

    fn contents_if(&mut self, value: Handle, tag: Tag) -> Option<(Handles, End)> {
        (self.tag(value) == tag).then(|| self.host.contents(value))
    }

    pub(crate) fn is_integer(&self, value: Handle) -> bool {
        self.tag(value).is_integer()
    }

    pub(crate) fn is_rational(&self, value: Handle) -> bool {
        matches!(self.tag(value), Tag::Rational)
    }

    pub(crate) fn is_complex(&self, value: Handle) -> bool {
        matches!(self.tag(value), Tag::Complex)
    }

    pub(crate) fn is_string(&self, value: Handle) -> bool {
        matches!(self.tag(value), Tag::String(_))
    }

    pub(crate) fn is_numeric(&self, value: Handle) -> bool {
        let tag = self.tag(value);
        tag.is_real() || tag.is_foreign_number() || matches!(tag, Tag::Complex)
    }

    pub(crate) fn is_nil(&self, value: Handle) -> bool {
        matches!(self.tag(value), Tag::Nil)
    }

    pub(crate) fn is_truthy(&self, value: Handle) -> bool {
        !matches!(self.tag(value), Tag::Nil | Tag::Bool(false))
    }

    /// "nil", "true" or "false" for those three, and the name of the class for any other value.
    pub(crate) fn kind_name(&self, value: Handle) -> Cow<'_, str> {
        self.tag(value).literal().map_or_else(|| self.host.class_name(value), Cow::Borrowed)
    }

    #[cold]
    pub(crate) fn wrong_type(&self, value: Handle, expected: &str) -> Abort {
        Error::wrong_type(&self.kind_name(value), expected).into()
    }

    pub(crate) fn make(&mut self, real: impl Into<Real>) -> Fallible {
        self.host.create_real(real.into())
    }

    pub(crate) fn nil(&mut self) -> Fallible {
        self.host.create_immediate(Immediate::Nil)
    }

    pub(crate) fn pair(&mut self, first: Handle, second: Handle) -> Fallible {
        self.host.create_array(&[first, second])
    }
}
