//! The contents of a host's values.

use core::mem::needs_drop;

use super::enumeration::Sequence;
use super::lent::Lent;
use super::tag::Tag;
use crate::real::RealRef;
use crate::{End, Host, Integer, LentInteger, Rational, Real};

/// What is inside a value, for [`Host::view`]. A variant goes with the [`Tag`] of its name, and both bignums with [`Tag::Bignum`].
#[derive(Debug)]
#[non_exhaustive]
pub enum View<'a, V: Clone> {
    /// A bignum that is one of ours, or is converted to one.
    Bignum(Lent<'a, Integer>),
    /// A bignum, read from the limbs of the host's own.
    LentBignum(LentInteger<'a>),
    /// A Rational.
    Rational(Lent<'a, Rational>),
    /// The real and imaginary parts, which may be of any real Numeric class.
    Complex(V, V),
    /// A BigDecimal.
    #[cfg(feature = "decimal")]
    Decimal(Lent<'a, crate::decimal::BigDecimal>),
    /// A String's bytes.
    String(Lent<'a, [u8]>),
    /// A Symbol's name.
    Symbol(Lent<'a, [u8]>),
    /// An Array's items.
    Array(Lent<'a, [V]>),
    /// A Range's two ends, each of which may be nil.
    Range(V, V, End),
    /// The terms of an `Enumerator::ArithmeticSequence`.
    Sequence(Sequence<V>),
    /// Any value whose tag says all.
    Other,
}

impl<V: Clone> View<'_, V> {
    /// A bignum or a Rational.
    #[inline]
    pub(crate) fn as_real(&self) -> Option<RealRef<'_>> {
        match self {
            Self::Bignum(integer) => Some(RealRef::Integer(integer)),
            Self::LentBignum(integer) => Some(RealRef::Integer(integer)),
            Self::Rational(rational) => Some(RealRef::Rational(rational)),
            _ => None,
        }
    }

    /// Frees what it holds, so that the caller can `forget` it. Most views only borrow, and an inlined test for that
    /// is cheaper than the call that `drop` would make.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn release(&mut self) {
        #[inline(never)]
        fn apart<V: Clone>(view: &mut View<'_, V>) {
            *view = View::Other;
        }

        // Each closure tells whether a copy has nothing on the heap. One of a String or an Array is taken to have.
        let owns_nothing = match &*self {
            _ if cfg!(for_size) => false,
            Self::String(lent) | Self::Symbol(lent) => lent.owns_nothing(|_| false),
            Self::Array(lent) => lent.owns_nothing(|_| false),
            Self::Bignum(lent) => lent.owns_nothing(|copy| !copy.is_on_heap()),
            Self::LentBignum(integer) => !integer.is_on_heap(),
            Self::Rational(lent) => lent.owns_nothing(|copy| {
                !copy.numerator.is_on_heap() && !copy.denominator.is_on_heap()
            }),
            #[cfg(feature = "decimal")]
            Self::Decimal(lent) => lent.owns_nothing(|copy| copy.heap_bytes() == 0),
            Self::Complex(..) | Self::Range(..) | Self::Sequence(_) => !needs_drop::<V>(),
            Self::Other => true,
        };
        if !owns_nothing {
            apart(self);
        }
    }

    pub(crate) fn into_real(self) -> Option<Real> {
        match self {
            Self::Bignum(integer) if !cfg!(for_size) => Some(integer.into_owned().into()),
            Self::Rational(rational) if !cfg!(for_size) => Some(rational.into_owned().into()),
            other => other.as_real().map(RealRef::to_real),
        }
    }
}

/// A copy of an Integer, a Rational or a Float.
#[inline]
pub(crate) fn read_real<H: Host + ?Sized>(host: &H, value: &H::Value) -> Option<Real> {
    match host.tag(value) {
        Tag::Fixnum(word) => Some(word.into()),
        Tag::Float(float) => Some(float.into()),
        Tag::Bignum | Tag::Rational => view_apart(host, value).into_real(),
        _ => None,
    }
}

/// [`Host::view`], for callers that gain nothing by a copy of its code.
#[inline(never)]
pub(crate) fn view_apart<'a, H: Host + ?Sized>(
    host: &'a H,
    value: &'a H::Value,
) -> View<'a, H::Value> {
    host.view(value)
}
