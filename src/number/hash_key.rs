//! Numbers as keys.

use core::hash::{Hash, Hasher};
use core::mem::discriminant;

use super::{Number, NumberRef};
use crate::real::RealRef;

/// A number as the key of a map or set, compared by `eql?` as in a Ruby Hash.
///
/// So 1, 1.0 and 1r are three keys. Every NaN is one key, since `Eq` must be reflexive. Make one with
/// [`new`](Self::new), and read it with [`number`](Self::number).
///
/// # Examples
///
/// ```
/// # use ruby_numeric::HashKey;
/// use std::collections::HashSet;
/// let keys = HashSet::from([HashKey::new(1), HashKey::new(1.0), HashKey::new(1)]);
/// assert_eq!(keys.len(), 2);
/// ```
#[derive(Clone, Debug)]
pub struct HashKey(Number);

/// # Wrapping and unwrapping
impl HashKey {
    /// Wraps a number.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::HashKey;
    /// assert_ne!(HashKey::new(1), HashKey::new(1.0));
    /// ```
    pub fn new(number: impl Into<Number>) -> Self {
        Self(number.into())
    }

    /// The wrapped number.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::HashKey;
    /// assert_eq!(*HashKey::new(1).number(), 1);
    /// ```
    pub fn number(&self) -> &Number {
        &self.0
    }

    fn parts(&self) -> (RealRef<'_>, Option<RealRef<'_>>) {
        match self.0.as_ref() {
            NumberRef::Real(real) => (real, None),
            NumberRef::Complex(complex) => (complex.0.re.as_ref(), Some(complex.0.im.as_ref())),
        }
    }
}

impl PartialEq for HashKey {
    fn eq(&self, other: &Self) -> bool {
        let same = |a: RealRef<'_>, b: RealRef<'_>| match (a, b) {
            (RealRef::Float(a), RealRef::Float(b)) => canonical_bits(a) == canonical_bits(b),
            _ => a.eql(b),
        };
        match (self.parts(), other.parts()) {
            ((a, None), (b, None)) => same(a, b),
            ((a, Some(c)), (b, Some(d))) => same(a, b) && same(c, d),
            _ => false,
        }
    }
}

impl Eq for HashKey {}

impl Hash for HashKey {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let (real, imaginary) = self.parts();
        core::iter::once(real).chain(imaginary).for_each(|part| part.hash_key(state));
    }
}

impl RealRef<'_> {
    /// For a word or a Float: bits that are the same only for numbers of its class that are `eql?`.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_hash_word(self) -> Option<u64> {
        match self {
            Self::Integer(value) => value.to_i64().map(|word| word as u64),
            // Any constant keeps 0.0 apart from 0.
            Self::Float(value) => Some(canonical_bits(value) ^ core::f64::consts::E.to_bits()),
            Self::Rational(_) => None,
        }
    }

    /// Feeds a hasher the same for any two reals that are `eql?`.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn hash_key(self, state: &mut impl Hasher) {
        discriminant(&self).hash(state);
        match self {
            Self::Integer(value) => value.hash(state),
            Self::Rational(value) => value.hash(state),
            Self::Float(value) => canonical_bits(value).hash(state),
        }
    }
}

/// Adding 0.0 turns -0.0 into 0.0, to which it is `eql?`.
#[inline]
fn canonical_bits(value: f64) -> u64 {
    if value.is_nan() { f64::NAN } else { value + 0.0 }.to_bits()
}
