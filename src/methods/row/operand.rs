//! The types that a rule can ask for.

use super::kinds::Kinds;
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::{Complex, Float, Integer, Rational};

/// The type of one operand in a rule.
#[diagnostic::on_unimplemented(
    message = "a rule cannot take an operand of type `{Self}`",
    label = "in this rule",
    note = "use `&Integer`, `&Rational`, `&Complex`, `Float`, `RealRef`, `NumberRef`, `i32` or `u8`"
)]
pub(in crate::methods) trait RuleOperand<'a>: Sized {
    /// Always `Self`. A rule's variables get their types through this, so that a wrong type causes no
    /// further errors in the rule's body.
    type Itself;

    /// The kinds that it can hold, of those that fit in registers.
    const KINDS: Kinds;

    /// `None` if the number is of another class, or out of this type's range.
    fn from_number(number: NumberRef<'a>) -> Option<Self>;
}

macro_rules! operands {
    ($($T:ty, $kinds:ident: $pattern:pat => $value:expr;)+) => {$(
        impl<'a> RuleOperand<'a> for $T {
            type Itself = Self;

            const KINDS: Kinds = Kinds::$kinds;

            #[cfg_attr(not(compact), inline(always))]
            fn from_number(number: NumberRef<'a>) -> Option<Self> {
                #[allow(irrefutable_let_patterns)]
                if let $pattern = number { $value } else { None }
            }
        }
    )+};
}

operands! {
    NumberRef<'a>, ALL: number => Some(number);
    RealRef<'a>, REAL: NumberRef::Real(real) => Some(real);
    &'a Integer, FIXNUM: NumberRef::Real(RealRef::Integer(n)) => Some(n);
    i32, FIXNUM: NumberRef::Real(RealRef::Integer(n)) => n.to_i64()?.try_into().ok();
    u8, FIXNUM: NumberRef::Real(RealRef::Integer(n)) => n.to_i64()?.try_into().ok();
    Float, FLOAT: NumberRef::Real(RealRef::Float(x)) => Some(Float(x));
    &'a Rational, FRACTION: NumberRef::Real(RealRef::Rational(r)) => Some(r);
    &'a Complex, COMPLEX: NumberRef::Complex(z) => Some(z);
}

/// The operands of a rule, as a tuple. The empty one fits every call.
#[diagnostic::on_unimplemented(message = "a rule takes three operands at most")]
pub(in crate::methods) trait RuleOperands<'a>: Sized {
    fn from_numbers(numbers: &[NumberRef<'a>]) -> Option<Self>;
}

impl RuleOperands<'_> for () {
    #[cfg_attr(not(compact), inline(always))]
    fn from_numbers(_: &[NumberRef<'_>]) -> Option<()> {
        Some(())
    }
}

macro_rules! tuple {
    ($($name:ident: $T:ident),+) => {
        impl<'a, $($T: RuleOperand<'a>),+> RuleOperands<'a> for ($($T,)+) {
            #[cfg_attr(not(compact), inline(always))]
            fn from_numbers(numbers: &[NumberRef<'a>]) -> Option<Self> {
                let &[$($name),+] = numbers else { return None };
                Some(($($T::from_number($name)?,)+))
            }
        }
    };
}

tuple!(a: A);
tuple!(a: A, b: B);
tuple!(a: A, b: B, c: C);
