//! Each operator, as a choice among the functions on words and on floats that the rules call.

use core::cmp::Ordering;
use core::ops::{Add, Div, Mul, Sub};

use super::operand::{Operand, Sealed};
use crate::Float;
use crate::float::float_pow;
use crate::host::fits_bits;
use crate::integer::{
    Difference, Modulus, Operator, Product, Quotient, Sum, shift_word, shift_word_right,
    word_cmp_f64,
};
use crate::real::{RealRef, Relation, word_pow};

/// The operators of a VM whose Fixnums have so many bits, as in [`Host::FIXNUM_BITS`](crate::Host::FIXNUM_BITS).
///
/// **`None` means "call the row"**, with the same operands. That is so wherever Ruby raises, or its answer is no
/// Fixnum or Float. If the Integers that go in are Fixnums, so is any that comes out. A function with no `Option` always answers.
///
/// It is for the VM to check that the program has not redefined the operator.
#[derive(Clone, Copy, Debug)]
pub enum Operators<const FIXNUM_BITS: u32> {}

/// # Arithmetic
///
/// ```
/// type Inline = ruby_numeric::inline::Operators<31>;
///
/// assert_eq!(Inline::sub(1, 3), Some(-2));
/// assert_eq!(Inline::modulo(7, -2.5), Some(-0.5));
/// assert_eq!(Inline::divide(1.0, 0), Some(f64::INFINITY));
/// assert_eq!([29, 30, -1].map(|exponent| Inline::pow(2, exponent)), [Some(1 << 29), None, None]);
/// assert_eq!(Inline::neg(-(1 << 30)), None);
/// ```
impl<const FIXNUM_BITS: u32> Operators<FIXNUM_BITS> {
    /// `a + b`.
    #[doc(alias("+"))]
    #[inline]
    pub fn add<A: Operand, B: Operand>(a: A, b: B) -> Option<A::With<B>> {
        Self::arithmetic(a, b, Sum::on_words, Float::add)
    }

    /// `a - b`.
    #[doc(alias("-"))]
    #[inline]
    pub fn sub<A: Operand, B: Operand>(a: A, b: B) -> Option<A::With<B>> {
        Self::arithmetic(a, b, Difference::on_words, Float::sub)
    }

    /// `a * b`.
    #[doc(alias("*"))]
    #[inline]
    pub fn mul<A: Operand, B: Operand>(a: A, b: B) -> Option<A::With<B>> {
        Self::arithmetic(a, b, Product::on_words, Float::mul)
    }

    /// `a / b`, which rounds down for two Integers.
    #[doc(alias("/"))]
    #[inline]
    pub fn divide<A: Operand, B: Operand>(a: A, b: B) -> Option<A::With<B>> {
        Self::arithmetic(a, b, Quotient::on_words, Float::div)
    }

    /// `a % b`, with the sign of `b`. It also leaves `i64::MIN % -1` to the row.
    #[doc(alias("%"))]
    #[inline]
    pub fn modulo<A: Operand, B: Operand>(a: A, b: B) -> Option<A::With<B>> {
        Sealed::either(
            // It lies between 0 and `b`, so it needs no test of its width.
            || Modulus::on_words(a.to_word()?, b.to_word()?),
            // The test spares making an error.
            || a.to_float().modulo(Some(b.to_float()).filter(|divisor| divisor.0 != 0.0)?).ok(),
        )
    }

    /// `a ** b`. It also leaves to the row some powers of the Integers 0, 1 and -1, such as `1 ** -1` and `0 ** Float::NAN`.
    #[doc(alias("**"))]
    #[inline]
    pub fn pow<A: Operand, B: Operand>(a: A, b: B) -> Option<A::With<B>> {
        let (base, exponent) = (a.to_float(), b.to_float().0);
        Sealed::either(
            || Self::fixnum(word_pow(a.to_word()?, b.to_word()?)),
            || match b.to_word() {
                Some(whole) => Some(base.powi(whole)),
                // The row has a case of its own for `0 ** Float::NAN`.
                None if a.to_word() == Some(0) && exponent.is_nan() => None,
                None if RealRef::Float(base.0).has_complex_power(RealRef::Float(exponent)) => None,
                None => Some(Float(float_pow(base.0, exponent))),
            },
        )
    }

    /// `-a`.
    #[doc(alias("-@"))]
    #[inline]
    pub fn neg<A: Operand>(a: A) -> Option<A> {
        A::either(|| Self::fixnum(a.to_word()?.checked_neg()), || Some(-a.to_float()))
    }

    #[inline]
    fn arithmetic<A: Operand, B: Operand>(
        a: A,
        b: B,
        on_words: impl FnOnce(i64, i64) -> Option<i64>,
        on_floats: impl FnOnce(Float, Float) -> Float,
    ) -> Option<A::With<B>> {
        Sealed::either(
            || Self::fixnum(on_words(a.to_word()?, b.to_word()?)),
            || Some(on_floats(a.to_float(), b.to_float())),
        )
    }

    #[inline]
    fn fixnum(word: Option<i64>) -> Option<i64> {
        word.filter(|&word| fits_bits(word, FIXNUM_BITS))
    }
}

/// # Bits
///
/// ```
/// type Inline = ruby_numeric::inline::Operators<63>;
///
/// assert_eq!([61, 62, -1].map(|count| Inline::shift_left(1, count)), [Some(1 << 61), None, Some(0)]);
/// assert_eq!(Inline::shift_right(-1, 64), Some(-1));
/// assert_eq!(Inline::bit_and(Inline::bit_not(5), 7), 2);
/// ```
impl<const FIXNUM_BITS: u32> Operators<FIXNUM_BITS> {
    /// `a << count`, which shifts right for a negative count. It also leaves `0 << 64` and beyond to the row.
    #[doc(alias("<<"))]
    #[inline]
    pub fn shift_left(a: i64, count: i64) -> Option<i64> {
        Self::fixnum(shift_word(a, count))
    }

    /// `a >> count`, which is `a << -count`, and leaves the same to the row.
    #[doc(alias(">>"))]
    #[inline]
    pub fn shift_right(a: i64, count: i64) -> Option<i64> {
        Self::fixnum(shift_word_right(a, count))
    }

    /// `a & b`.
    #[doc(alias("&"))]
    #[inline]
    pub fn bit_and(a: i64, b: i64) -> i64 {
        a & b
    }

    /// `a | b`.
    #[doc(alias("|"))]
    #[inline]
    pub fn bit_or(a: i64, b: i64) -> i64 {
        a | b
    }

    /// `a ^ b`.
    #[doc(alias("^"))]
    #[inline]
    pub fn bit_xor(a: i64, b: i64) -> i64 {
        a ^ b
    }

    /// `~a`.
    #[doc(alias("~"))]
    #[inline]
    pub fn bit_not(a: i64) -> i64 {
        !a
    }
}

/// # Comparisons
///
/// They are exact: an Integer is not rounded to meet a Float. With NaN only `!=` holds.
///
/// ```
/// type Inline = ruby_numeric::inline::Operators<64>;
///
/// assert!(!Inline::not_equal(1, 1.0));
/// assert!(Inline::less(i64::MAX, i64::MAX as f64));
/// assert_eq!(Inline::compare(1, f64::NAN), None);
/// ```
impl<const FIXNUM_BITS: u32> Operators<FIXNUM_BITS> {
    /// `a <=> b`. It is `None` only for NaN, where the row gives nil.
    #[doc(alias("<=>"))]
    #[inline]
    pub fn compare(a: impl Operand, b: impl Operand) -> Option<Ordering> {
        match (a.to_word(), b.to_word()) {
            (Some(a), Some(b)) => Some(a.cmp(&b)),
            (Some(a), None) => word_cmp_f64(a, b.to_float().0),
            (None, Some(b)) => word_cmp_f64(b, a.to_float().0).map(Ordering::reverse),
            (None, None) => a.to_float().0.partial_cmp(&b.to_float().0),
        }
    }

    /// `a == b`.
    #[doc(alias("=="))]
    #[inline]
    pub fn equal(a: impl Operand, b: impl Operand) -> bool {
        Self::compare(a, b) == Some(Ordering::Equal)
    }

    /// `a != b`. It has no row, since Ruby's `BasicObject#!=` negates `==`.
    #[doc(alias("!="))]
    #[inline]
    pub fn not_equal(a: impl Operand, b: impl Operand) -> bool {
        !Self::equal(a, b)
    }

    /// `a < b`.
    #[doc(alias("<"))]
    #[inline]
    pub fn less(a: impl Operand, b: impl Operand) -> bool {
        Self::holds(a, Relation::Less, b)
    }

    /// `a <= b`.
    #[doc(alias("<="))]
    #[inline]
    pub fn less_or_equal(a: impl Operand, b: impl Operand) -> bool {
        Self::holds(a, Relation::LessOrEqual, b)
    }

    /// `a > b`.
    #[doc(alias(">"))]
    #[inline]
    pub fn greater(a: impl Operand, b: impl Operand) -> bool {
        Self::holds(a, Relation::Greater, b)
    }

    /// `a >= b`.
    #[doc(alias(">="))]
    #[inline]
    pub fn greater_or_equal(a: impl Operand, b: impl Operand) -> bool {
        Self::holds(a, Relation::GreaterOrEqual, b)
    }

    #[inline]
    fn holds(a: impl Operand, relation: Relation, b: impl Operand) -> bool {
        Self::compare(a, b).is_some_and(|order| relation.accepts(order))
    }
}
