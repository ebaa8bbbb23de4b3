//! Each owner as a type, since an enum cannot be a const parameter. A row that several classes share is
//! then compiled for each, with only the receivers that that class can have.

use super::owner::Owner;
use crate::tower::Tower;

pub(in crate::methods) trait OwnerType {
    const OWNER: Owner;
}

pub(in crate::methods) const fn is_in<C: OwnerType, T: Tower>() -> bool {
    T::IS_FULL || !matches!(C::OWNER, Owner::Rational | Owner::Complex)
}

macro_rules! classes {
    ($($Name:ident)+) => {$(
        pub(in crate::methods) struct $Name;

        impl OwnerType for $Name {
            const OWNER: Owner = Owner::$Name;
        }
    )+};
}

classes!(Integer Float Rational Complex Numeric Comparable Math Kernel String Array Marshal);
classes!(Range ArithmeticSequence Enumerable);
#[cfg(feature = "random")]
classes!(Random);
#[cfg(feature = "decimal")]
classes!(BigDecimal BigMath NilClass);
