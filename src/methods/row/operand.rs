//! The types that a rule can take a receiver or an argument as.

use super::kinds::Kinds;
#[cfg(feature = "decimal")]
use crate::decimal::{AnyOperand, BigDecimal, RoundingMode};
use crate::float::CompensatedSum;
use crate::host::Tag;
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::text::Encoding;
use crate::{ArithmeticSequence, Complex, Float, Integer, Rational, Real, RealRange};

/// An operand, without the host's types.
#[derive(Clone, Copy)]
pub(in crate::methods) enum Given<'a> {
    Number(NumberRef<'a>),
    #[cfg(feature = "decimal")]
    Decimal(&'a BigDecimal),
    Text(Text<'a>),
    #[cfg(feature = "decimal")]
    Symbol(&'a [u8]),
    /// Its ends are Fixnums, Floats or nil.
    Range(&'a RealRange),
    /// So are its terms.
    Sequence(&'a ArithmeticSequence),
    Items(&'a dyn Items),
    Length(usize),
}

impl<'a> From<RealRef<'a>> for Given<'a> {
    #[inline]
    fn from(real: RealRef<'a>) -> Self {
        Self::Number(NumberRef::Real(real))
    }
}

/// A String whose encoding extends ASCII.
#[derive(Clone, Copy)]
pub(in crate::methods) struct Text<'a> {
    pub(in crate::methods) bytes: &'a [u8],
    pub(in crate::methods) encoding: Encoding,
}

/// A host's values in a row: an Array's items, or a call's arguments.
pub(in crate::methods) trait Items {
    fn len(&self) -> usize;

    /// `None` beyond the end.
    fn tag(&self, index: usize) -> Option<Tag>;

    /// Shows an item to `read`, unless it is of no kind that a rule takes.
    fn lend(&self, index: usize, read: &mut dyn FnMut(Given<'_>));

    /// The sum of the leading Fixnums, and how many they are. This loop is compiled for the host.
    fn sum_of_fixnums(&self) -> (i128, usize);

    /// Adds the run of Floats at `start`, and gives the index after it. This too is compiled for the host.
    fn add_floats(&self, start: usize, total: &mut CompensatedSum) -> usize;
}

impl dyn Items + '_ {
    pub(in crate::methods) fn with<T>(
        &self,
        index: usize,
        mut read: impl FnMut(Given<'_>) -> Option<T>,
    ) -> Option<T> {
        let mut result = None;
        self.lend(index, &mut |given| result = read(given));
        result
    }

    /// A copy of a real that has no more than so many bits.
    pub(in crate::methods) fn real(&self, index: usize, most_bits: u64) -> Option<Real> {
        self.with(index, |given| match given {
            Given::Number(NumberRef::Real(real)) if real.bits() <= most_bits => {
                Some(real.to_real())
            }
            _ => None,
        })
    }
}

/// All the arguments after the first operand.
pub(in crate::methods) struct Rest<'a>(pub(in crate::methods) &'a dyn Items);

/// An Array of this length, whose items the rule does not read.
#[cfg(feature = "random")]
pub(in crate::methods) struct Length(pub(in crate::methods) usize);

/// The type of one operand in a rule.
#[diagnostic::on_unimplemented(
    message = "a rule cannot take an operand of type `{Self}`",
    label = "in this rule",
    note = "`row/operand.rs` lists the types, such as `&Integer`, `RealRef`, `i32` and `Text`"
)]
pub(in crate::methods) trait RuleOperand<'a>: Sized {
    /// Always `Self`. A rule's variables get their types through this, so that a wrong type causes no
    /// further errors in the rule's body.
    type Itself;

    const KINDS: Kinds;

    /// `None` if the operand is of another class, or out of this type's range.
    fn from_given(given: Given<'a>) -> Option<Self>;
}

macro_rules! operands {
    ($($T:ty, $kinds:expr, { $($pattern:pat => $value:expr),+ })+) => {$(
        impl<'a> RuleOperand<'a> for $T {
            type Itself = Self;

            const KINDS: Kinds = $kinds;

            #[cfg_attr(not(compact), inline(always))]
            fn from_given(given: Given<'a>) -> Option<Self> {
                use Given::*;
                match given {
                    $($pattern => $value,)+
                    _ => None,
                }
            }
        }
    )+};
}

operands! {
    NumberRef<'a>, Kinds::NUMBER, { Number(number) => Some(number) }
    RealRef<'a>, Kinds::REAL, { Number(NumberRef::Real(real)) => Some(real) }
    &'a Integer, Kinds::INTEGER, { Number(NumberRef::Real(RealRef::Integer(n))) => Some(n) }
    i32, Kinds::INTEGER, { Number(NumberRef::Real(RealRef::Integer(n))) => n.to_i64()?.try_into().ok() }
    u32, Kinds::INTEGER, { Number(NumberRef::Real(RealRef::Integer(n))) => n.to_i64()?.try_into().ok() }
    u8, Kinds::INTEGER, { Number(NumberRef::Real(RealRef::Integer(n))) => n.to_i64()?.try_into().ok() }
    Float, Kinds::FLOAT, { Number(NumberRef::Real(RealRef::Float(x))) => Some(Float(x)) }
    &'a Rational, Kinds::RATIONAL, { Number(NumberRef::Real(RealRef::Rational(r))) => Some(r) }
    &'a Complex, Kinds::COMPLEX, { Number(NumberRef::Complex(z)) => Some(z) }
    self::Text<'a>, Kinds::TEXT, { Text(text) => Some(text) }
    &'a RealRange, Kinds::RANGE, { Range(range) => Some(range) }
    &'a ArithmeticSequence, Kinds::SEQUENCE, { Sequence(sequence) => Some(sequence) }
    &'a dyn self::Items, Kinds::ITEMS, { Items(items) => Some(items) }
    Rest<'a>, Kinds::REST, { Items(arguments) => Some(Rest(arguments)) }
}

#[cfg(feature = "random")]
operands! {
    self::Length, Kinds::LENGTH, { Length(length) => Some(self::Length(length)) }
}

#[cfg(feature = "decimal")]
operands! {
    i64, Kinds::INTEGER, { Number(NumberRef::Real(RealRef::Integer(n))) => n.to_i64() }
    u64, Kinds::INTEGER, { Number(NumberRef::Real(RealRef::Integer(n))) => n.to_i64()?.try_into().ok() }
    &'a BigDecimal, Kinds::DECIMAL, { Decimal(decimal) => Some(decimal) }
    AnyOperand<'a>, Kinds::DECIMAL.or(Kinds::REAL), {
        Decimal(decimal) => Some(AnyOperand::Decimal(decimal)),
        Number(NumberRef::Real(real)) => Some(AnyOperand::Real(real))
    }
    RoundingMode, Kinds::SYMBOL.or(Kinds::INTEGER), {
        Symbol(name) => RoundingMode::from_name(name),
        Number(NumberRef::Real(RealRef::Integer(code))) => RoundingMode::from_code(code.to_primitive()?)
    }
}

/// The operands of a rule, as a tuple.
#[diagnostic::on_unimplemented(message = "a rule takes three operands at most")]
pub(in crate::methods) trait RuleOperands<'a>: Sized {
    fn from_all(given: &[Given<'a>]) -> Option<Self>;
}

macro_rules! tuple {
    ($($name:ident: $T:ident),*) => {
        impl<'a, $($T: RuleOperand<'a>),*> RuleOperands<'a> for ($($T,)*) {
            #[cfg_attr(not(compact), inline(always))]
            fn from_all(given: &[Given<'a>]) -> Option<Self> {
                let &[$($name),*] = given else { return None };
                Some(($($T::from_given($name)?,)*))
            }
        }
    };
}

tuple!();
tuple!(a: A);
tuple!(a: A, b: B);
tuple!(a: A, b: B, c: C);
