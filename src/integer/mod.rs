//! Ruby's Integer.

mod arithmetic;
mod backend;
mod bits;
mod bytes;
mod compare;
mod convert;
mod count;
mod digit_words;
mod digits;
mod division;
mod fdiv;
mod from_digits;
mod gcd;
mod half_gcd;
mod modular;
mod operator;
mod power;
mod radix;
mod round;
mod shift;
mod wide;

use backend::{Big, Slot};
pub use bytes::{Order, Sign};
pub use convert::Primitive;
pub(crate) use convert::split_f64;
pub use count::Count;
pub(crate) use gcd::{gcd_u64, gcd_u64_twice};
pub(crate) use radix::pad_number;
pub(crate) use round::{POWERS_OF_TEN, word_div_rounded};
use wide::Wide;

/// Ruby's Integer: a whole number of any size.
///
/// A value that fits an `i64` is held inline and never allocates. It grows into a bignum on
/// overflow, and shrinks back as soon as it fits.
///
/// The operators `+ - * / % & | ^` take owned and borrowed Integers and any primitive integer, on
/// either side, and reuse an owned operand's buffer. `/` and `%` floor, as in Ruby, and panic on
/// zero, as in Rust; [`div`](Self::div) and [`modulo`](Self::modulo) return the error instead.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Integer;
/// let big = Integer::from(i64::MAX) + 1;
/// assert_eq!(big.to_string(), "9223372036854775808");
/// assert_eq!((big - 1).to_i64(), Some(i64::MAX));
/// assert_eq!(Integer::from(-13) / 4, -4);
/// assert_eq!("0xff".parse::<Integer>()?, 255);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` never holds a value that fits `Small`, so equal values have equal forms.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Big),
}

impl Integer {
    /// The number 0.
    pub const ZERO: Self = Self::new(0);
    /// The number 1.
    pub const ONE: Self = Self::new(1);

    /// `Integer::from` for use in constants.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// const DOZEN: Integer = Integer::new(12);
    /// assert_eq!(DOZEN, 12);
    /// ```
    #[inline]
    pub const fn new(value: i64) -> Self {
        Self(Repr::Small(value))
    }

    /// The value, if it fits an `i64`. `TryFrom` gives the other primitives.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(7).to_i64(), Some(7));
    /// assert_eq!(Integer::from(u64::MAX).to_i64(), None);
    /// ```
    #[inline]
    pub const fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    /// Whether this is 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(0).is_zero());
    /// ```
    #[doc(alias("zero?"))]
    #[inline]
    pub const fn is_zero(&self) -> bool {
        matches!(self.0, Repr::Small(0))
    }

    /// Whether this is less than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(-1).is_negative());
    /// ```
    #[doc(alias("negative?"))]
    #[inline]
    pub fn is_negative(&self) -> bool {
        match &self.0 {
            Repr::Small(value) => *value < 0,
            Repr::Big(big) => backend::is_negative(big),
        }
    }

    /// Whether this is greater than 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(!Integer::from(0).is_positive());
    /// ```
    #[doc(alias("positive?"))]
    #[inline]
    pub fn is_positive(&self) -> bool {
        !self.is_zero() && !self.is_negative()
    }

    /// Whether 2 divides this.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(-4).is_even());
    /// ```
    #[doc(alias("even?"))]
    #[inline]
    pub fn is_even(&self) -> bool {
        !self.is_odd()
    }

    /// Whether 2 does not divide this.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(-3).is_odd());
    /// ```
    #[doc(alias("odd?"))]
    #[inline]
    pub fn is_odd(&self) -> bool {
        match &self.0 {
            Repr::Small(value) => value & 1 == 1,
            Repr::Big(big) => backend::is_odd(big),
        }
    }

    #[inline]
    pub(crate) const fn is_one(&self) -> bool {
        matches!(self.0, Repr::Small(1))
    }

    /// The value, if 64-bit CRuby holds it as a Fixnum. Some of its answers depend on that.
    #[inline]
    pub(crate) fn to_cruby_fixnum(&self) -> Option<i64> {
        self.to_i64().filter(|value| (-1 << 62..1 << 62).contains(value))
    }

    /// The number of bits in the absolute value.
    #[inline]
    pub(crate) fn magnitude_bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Repr::Big(big) => backend::magnitude_bits(big),
        }
    }

    #[inline]
    fn from_big(big: Big) -> Self {
        match backend::to_i64(&big) {
            Some(value) => Self::new(value),
            None => Self(Repr::Big(big)),
        }
    }

    /// Restores the canonical form after a bignum has changed in place.
    #[inline]
    fn shrink(&mut self) {
        let Repr::Big(big) = &self.0 else { return };
        if let Some(value) = backend::to_i64(big) {
            *self = Self::new(value);
        }
    }

    /// Shows the value to the backend. A small one is laid out in `slot`, without allocating.
    #[inline]
    fn lend<'a>(&'a self, slot: &'a mut Slot) -> &'a Big {
        match &self.0 {
            Repr::Small(value) => backend::lend(*value, slot),
            Repr::Big(big) => big,
        }
    }

    #[inline]
    fn with_big<T>(&self, operation: impl FnOnce(&Big) -> T) -> T {
        operation(self.lend(&mut Slot::default()))
    }

    #[inline]
    fn with_bigs<T>(&self, other: &Self, operation: impl FnOnce(&Big, &Big) -> T) -> T {
        operation(self.lend(&mut Slot::default()), other.lend(&mut Slot::default()))
    }
}

impl Clone for Integer {
    #[inline(always)]
    fn clone(&self) -> Self {
        #[inline(never)]
        fn large(value: &Integer) -> Integer {
            Integer(value.0.clone())
        }

        Self::word_or(self.to_i64(), || large(self))
    }
}

impl Default for Integer {
    #[inline]
    fn default() -> Self {
        Self::ZERO
    }
}
