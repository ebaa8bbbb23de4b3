//! Values on their way in and out.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::text::Encoding;
use crate::{End, Integer, LentInteger, Rational, Real};

/// What a host's value is. A host that stores our types lends them; any other converts.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum View<'a, V: Clone> {
    /// An Integer in the host's immediate form.
    Fixnum(i64),
    /// Any other Integer.
    Bignum(Cow<'a, Integer>),
    /// A Float.
    Float(f64),
    /// A Rational.
    Rational(Cow<'a, Rational>),
    /// A Complex, as its real and imaginary parts, since they may be of any real Numeric class.
    Complex(V, V),
    /// An instance of another subclass of Numeric, such as BigDecimal.
    Numeric,
    /// nil.
    Nil,
    /// true or false.
    Bool(bool),
    /// A String's bytes.
    String(Cow<'a, [u8]>),
    /// A Symbol's name.
    Symbol(Cow<'a, [u8]>),
    /// An Array's items.
    Array(Cow<'a, [V]>),
    /// A Range's two ends, each of which may be nil.
    Range(V, V, End),
    /// Anything else.
    Other,
    /// A Hash, for a host that implements [`symbol_entry`](super::Host::symbol_entry).
    Hash,
    /// An Integer, read from the limbs of a host's own bignum.
    LentBignum(LentInteger<'a>),
}

impl<'a, V: Clone> View<'a, V> {
    /// Any Integer, with no copy of its limbs.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn into_integer(self) -> Option<LentInteger<'a>> {
        match self {
            Self::Fixnum(word) => Some(LentInteger::owning(Integer::new(word))),
            Self::Bignum(integer) => Some(LentInteger::of_cow(integer)),
            Self::LentBignum(integer) => Some(integer),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn into_real(self) -> Option<Real> {
        match self {
            Self::Fixnum(word) => Some(word.into()),
            Self::Bignum(integer) => Some(integer.into_owned().into()),
            Self::LentBignum(integer) => Some(Integer::clone(&integer).into()),
            Self::Float(float) => Some(float.into()),
            Self::Rational(rational) => Some(rational.into_owned().into()),
            _ => None,
        }
    }

    /// How nil, true and false are written, which messages use in place of their classes.
    pub(crate) fn literal(&self) -> Option<&'static str> {
        match self {
            Self::Nil => Some("nil"),
            Self::Bool(true) => Some("true"),
            Self::Bool(false) => Some("false"),
            _ => None,
        }
    }
}

/// A value for the host to make, moved into it.
#[derive(Clone, Debug)]
pub enum New<V> {
    /// An Integer that fits [`Host::FIXNUM_BITS`](super::Host::FIXNUM_BITS).
    Fixnum(i64),
    /// An Integer that does not.
    Bignum(Integer),
    /// A Float.
    Float(f64),
    /// A Rational.
    Rational(Rational),
    /// A Complex with these real and imaginary parts, which are rooted.
    Complex(V, V),
    /// nil.
    Nil,
    /// true or false.
    Bool(bool),
    /// A String.
    String(Vec<u8>, Encoding),
    /// An Array of these items, which are rooted.
    Array(Vec<V>),
}

/// # Choosing a variant
impl<V> New<V> {
    /// [`Fixnum`](Self::Fixnum) or [`Bignum`](Self::Bignum), for a Fixnum of so many bits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// use ruby_numeric::host::New;
    /// assert!(matches!(New::<()>::integer(Integer::from(1_i64 << 62), 63), New::Bignum(_)));
    /// ```
    #[inline]
    pub fn integer(value: Integer, fixnum_bits: u32) -> Self {
        match value.to_i64() {
            Some(word) if fits_fixnum(word, fixnum_bits) => Self::Fixnum(word),
            _ => Self::Bignum(value),
        }
    }

    #[inline]
    pub(crate) fn real(value: Real, fixnum_bits: u32) -> Self {
        match value {
            Real::Integer(value) => Self::integer(value, fixnum_bits),
            Real::Rational(value) => Self::Rational(value),
            Real::Float(value) => Self::Float(value.0),
        }
    }
}

/// A word fits in `bits` signed bits if all that lies above its low `bits - 1` is copies of the sign.
#[inline]
pub(super) fn fits_fixnum(word: i64, bits: u32) -> bool {
    matches!(word >> (bits.clamp(1, 64) - 1), -1 | 0)
}
