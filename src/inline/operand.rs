//! The two types that the operators take, and which of them a mix gives.

use crate::Float;
use crate::host::Immediate;

/// An `i64`, which stands for a Fixnum, or an `f64`.
///
/// A VM writes its dispatch once, in a function that is generic over two of these, and calls that for each mix of tags.
///
/// # Examples
///
/// ```
/// use ruby_numeric::host::Immediate;
/// use ruby_numeric::inline::{Operand, Operators};
///
/// fn mean(a: impl Operand, b: impl Operand) -> Option<Immediate> {
///     Operators::<63>::divide(Operators::<63>::add(a, b)?, 2).map(Operand::to_immediate)
/// }
/// assert_eq!(mean(1, 2), Some(Immediate::Fixnum(1)));
/// assert_eq!(mean(1, 2.0), Some(Immediate::Float(1.5)));
/// ```
pub trait Operand: Copy + Sealed {
    /// The result of arithmetic with a `B`: `i64` if both are, and otherwise `f64`.
    type With<B: Operand>: Operand;

    /// What [`Host::create_immediate`](crate::Host::create_immediate) takes.
    fn to_immediate(self) -> Immediate;
}

#[allow(unreachable_pub, reason = "it seals `Operand`")]
pub trait Sealed: Sized {
    fn to_word(self) -> Option<i64>;

    fn to_float(self) -> Float;

    /// Runs whichever gives this type.
    fn either(
        word: impl FnOnce() -> Option<i64>,
        float: impl FnOnce() -> Option<Float>,
    ) -> Option<Self>;
}

impl Operand for i64 {
    type With<B: Operand> = B;

    #[inline]
    fn to_immediate(self) -> Immediate {
        Immediate::Fixnum(self)
    }
}

impl Sealed for i64 {
    #[inline]
    fn to_word(self) -> Option<i64> {
        Some(self)
    }

    #[inline]
    fn to_float(self) -> Float {
        Float(self as f64)
    }

    #[inline]
    fn either(
        word: impl FnOnce() -> Option<i64>,
        _: impl FnOnce() -> Option<Float>,
    ) -> Option<Self> {
        word()
    }
}

impl Operand for f64 {
    type With<B: Operand> = Self;

    #[inline]
    fn to_immediate(self) -> Immediate {
        Immediate::Float(self)
    }
}

impl Sealed for f64 {
    #[inline]
    fn to_word(self) -> Option<i64> {
        None
    }

    #[inline]
    fn to_float(self) -> Float {
        Float(self)
    }

    #[inline]
    fn either(
        _: impl FnOnce() -> Option<i64>,
        float: impl FnOnce() -> Option<Float>,
    ) -> Option<Self> {
        float().map(|float| float.0)
    }
}
