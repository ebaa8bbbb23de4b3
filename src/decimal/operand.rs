//! The numbers that can meet a BigDecimal, and their plain conversions.

use super::class::{BigDecimal, Repr, sign_if};
use crate::float::Decimal;
use crate::operators::{conversions, with_primitives};
use crate::real::RealRef;
use crate::{Float, Integer, Rational, Real};

/// The digits that the gem trusts in a Float: `BigDecimal.double_fig`.
pub(crate) const FLOAT_DIGITS: u64 = 16;

/// A number that can meet a [`BigDecimal`]: another one, an [`Integer`], [`Rational`], [`Float`] or
/// [`Real`], one of Rust's integers, an `f64`, or a reference to any of these.
///
/// As in Ruby, a Float counts as its shortest digits, up to 16. A Rational is first rounded to the
/// digits of the operation or of the other number, and to at least 32.
pub trait Operand: Lend {}

/// Seals `Operand`: other crates cannot name this trait.
#[allow(unreachable_pub)]
pub trait Lend {
    #[doc(hidden)]
    fn lend(&self) -> OperandValue<'_>;
}

#[allow(unreachable_pub)]
#[derive(Debug)]
pub enum OperandValue<'a> {
    Decimal(&'a BigDecimal),
    Converted(BigDecimal),
    /// Its digits depend on the operation.
    Rational(&'a Rational),
}

macro_rules! operand {
    (|$value:ident| $lent:expr, $($T:ty),+) => {$(
        impl Operand for $T {}

        impl Lend for $T {
            #[cfg_attr(not(compact), inline(always))]
            fn lend(&self) -> OperandValue<'_> {
                let $value = self;
                $lent
            }
        }
    )+};
}

operand!(|decimal| OperandValue::Decimal(decimal), BigDecimal);
operand!(|rational| OperandValue::Rational(rational), Rational);
operand!(|integer| OperandValue::Converted(integer.into()), Integer);
operand!(|float| OperandValue::Converted((*float).into()), Float, f64);
with_primitives!(operand!(|word| OperandValue::Converted((*word).into())));
operand!(
    |real| match real {
        Real::Integer(integer) => integer.lend(),
        Real::Rational(rational) => rational.lend(),
        Real::Float(float) => float.lend(),
    },
    Real
);

/// An operand whose class is known only at run time.
#[derive(Clone, Copy)]
pub(crate) enum AnyOperand<'a> {
    Decimal(&'a BigDecimal),
    Real(RealRef<'a>),
}

operand!(
    |any| match any {
        AnyOperand::Decimal(decimal) => decimal.lend(),
        AnyOperand::Real(RealRef::Integer(integer)) => integer.lend(),
        AnyOperand::Real(RealRef::Rational(rational)) => rational.lend(),
        AnyOperand::Real(RealRef::Float(float)) => float.lend(),
    },
    AnyOperand<'_>
);

impl<T: Operand + ?Sized> Operand for &T {}

impl<T: Operand + ?Sized> Lend for &T {
    #[cfg_attr(not(compact), inline(always))]
    fn lend(&self) -> OperandValue<'_> {
        T::lend(self)
    }
}

/// Ruby's `to_d`.
impl From<Integer> for BigDecimal {
    #[inline]
    fn from(integer: Integer) -> Self {
        Self::ordinary(integer, 0).unwrap_or(Self::ZERO)
    }
}

impl From<&Integer> for BigDecimal {
    #[inline]
    fn from(integer: &Integer) -> Self {
        integer.clone().into()
    }
}

with_primitives!(conversions!(BigDecimal, Integer));

/// Ruby's `to_d`: the shortest digits that give the Float back, cut after the sixteenth. So
/// `(0.1 + 0.2).to_d` is 0.3.
impl From<Float> for BigDecimal {
    fn from(float: Float) -> Self {
        Self::of_float(float.0, Decimal::shortest)
    }
}

conversions!(BigDecimal, Float, f64);

impl BigDecimal {
    pub(super) fn of_float(float: f64, digits_of: impl FnOnce(f64) -> Decimal) -> Self {
        let sign = sign_if(float.is_sign_negative());
        match float {
            _ if float.is_nan() => Self::NAN,
            _ if float.is_infinite() => Self(Repr::Infinite(sign)),
            0.0 => Self(Repr::Zero(sign)),
            _ => {
                let Decimal { units, exponent } = digits_of(float);
                // A Float may need 17 digits. The gem's `rb_float_convert_to_BigDecimal` drops the last,
                // unrounded.
                let is_long = units >= 10_u64.pow(FLOAT_DIGITS as u32);
                let (units, exponent) =
                    if is_long { (units / 10, exponent + 1) } else { (units, exponent) };
                Self::new(units.negated_if(float < 0.0), exponent.into())
            }
        }
    }
}
