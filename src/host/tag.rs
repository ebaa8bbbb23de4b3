//! A value's class, which a VM can tell without reading its contents.

use crate::text::Encoding;

/// What a host's value is, for [`Host::tag`](super::Host::tag). A subclass has its parent's tag.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tag {
    /// An Integer in the host's immediate form.
    Fixnum(i64),
    /// Any other Integer.
    Bignum,
    /// A Float.
    Float(f64),
    /// A Rational.
    Rational,
    /// A Complex.
    Complex,
    /// A BigDecimal that holds one of ours.
    Decimal,
    /// An instance of any other subclass of Numeric.
    Numeric,
    /// nil.
    Nil,
    /// true or false.
    Bool(bool),
    /// A String, with its encoding. `None` is one that only the host knows, and that
    /// [`encoding_name`](super::Host::encoding_name) names.
    String(Option<Encoding>),
    /// A Symbol.
    Symbol,
    /// An Array.
    Array,
    /// A Hash, for a host that implements [`symbol_entry`](super::Host::symbol_entry).
    Hash,
    /// A Range.
    Range,
    /// An `Enumerator::ArithmeticSequence`.
    Sequence,
    /// Anything else.
    Other,
}

impl Tag {
    pub(crate) fn is_integer(self) -> bool {
        matches!(self, Self::Fixnum(_) | Self::Bignum)
    }

    pub(crate) fn is_real(self) -> bool {
        matches!(self, Self::Fixnum(_) | Self::Bignum | Self::Float(_) | Self::Rational)
    }

    /// Whether it is a Numeric that the built-in classes know only through its methods.
    pub(crate) fn is_foreign_number(self) -> bool {
        matches!(self, Self::Decimal | Self::Numeric)
    }

    /// How nil, true and false are written, which messages use in place of their classes.
    pub(crate) fn literal(self) -> Option<&'static str> {
        match self {
            Self::Nil => Some("nil"),
            Self::Bool(true) => Some("true"),
            Self::Bool(false) => Some("false"),
            _ => None,
        }
    }
}
