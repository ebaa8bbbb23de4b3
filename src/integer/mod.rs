//! Ruby's Integer.

mod arithmetic;
mod bits;
mod bytes;
mod compare;
mod convert;
mod count;
mod digit_scan;
mod digit_words;
mod digits;
mod division;
mod fdiv;
mod from_digits;
mod gcd;
mod half_gcd;
mod lent;
mod metered;
mod modular;
mod operator;
mod power;
mod product;
mod quotient;
mod radix;
mod repr;
mod round;
mod shift;
mod sum;
mod tens;
mod to_digits;
mod twos_complement;

pub(crate) use arithmetic::{Difference, Product, Sum};
pub use bytes::{Order, Sign};
pub(crate) use compare::word_cmp_f64;
pub use convert::Primitive;
pub(crate) use convert::split_f64;
pub use count::Count;
pub(crate) use digit_scan::are_digits_below;
pub(crate) use division::{Modulus, Quotient};
pub(crate) use fdiv::float_div;
pub(crate) use gcd::{gcd_u64, gcd_u64_twice};
pub use lent::LentInteger;
pub(crate) use operator::Operator;
pub(crate) use quotient::divide_u128_by_limb;
pub(crate) use radix::pad_number;
use repr::Repr;
pub(crate) use round::word_div_rounded;
pub(crate) use shift::{shift_word, shift_word_right};
pub(crate) use tens::POWERS_OF_TEN;
#[cfg(feature = "decimal")]
pub(crate) use tens::{DIGITS_IN_LIMB, MOST_TABLED, TEN_TO_THE_19, tabled_power_of_ten};

/// Ruby's Integer: a whole number of any size.
///
/// Most code needs only `Integer::from` and `str::parse` to make one, the operators,
/// [`divmod`](Self::divmod), [`pow`](Self::pow) and [`gcd`](Self::gcd) to compute, and
/// [`to_i64`](Self::to_i64), [`to_f`](Self::to_f) and [`to_s`](Self::to_s) to read the result.
///
/// A value that fits an `i64` is held inline and never allocates. It grows into a bignum on
/// overflow, and shrinks back as soon as it fits. A bignum of up to 128 bits is inline too.
///
/// The operators `+ - * / % & | ^` take owned and borrowed Integers and any primitive integer, on
/// either side, and reuse an owned operand's buffer. `/` and `%` floor, as in Ruby, and panic on
/// zero, as in Rust; [`div`](Self::div) and [`modulo`](Self::modulo) return the error instead.
/// `+ - * / %` also take a borrowed primitive on the right, as in `&n * &2`.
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

/// # Constants and predicates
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
        Self(Repr::of_word(value))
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
        self.0.word()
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
        matches!(self.to_i64(), Some(0))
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
        self.0.is_negative()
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
        match self.to_i64() {
            Some(word) => word & 1 == 1,
            None => self.with_magnitude(|limbs| limbs.first().is_some_and(|low| low & 1 == 1)),
        }
    }

    #[inline]
    pub(crate) const fn is_one(&self) -> bool {
        matches!(self.to_i64(), Some(1))
    }

    /// The value, if 64-bit CRuby holds it as a Fixnum. Some of its answers depend on that.
    #[inline]
    pub(crate) fn to_cruby_fixnum(&self) -> Option<i64> {
        self.to_i64().filter(|value| (-1 << 62..1 << 62).contains(value))
    }

    /// The number of bits in the absolute value.
    #[inline]
    pub(crate) fn magnitude_bits(&self) -> u64 {
        match self.to_i64() {
            Some(word) => u64::from(64 - word.unsigned_abs().leading_zeros()),
            None => self.with_magnitude(|limbs| {
                64 * limbs.len() as u64 - limbs.last().map_or(0, |top| top.leading_zeros().into())
            }),
        }
    }
}

impl Clone for Integer {
    #[cfg_attr(not(compact), inline(always))]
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
