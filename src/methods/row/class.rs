//! Each owner as a type, so that a row is compiled for the receivers that its class can have.

use super::owner::Owner;

pub(in crate::methods) trait Class {
    const OWNER: Owner;
}

macro_rules! classes {
    ($($Name:ident)+) => {$(
        pub(in crate::methods) struct $Name;

        impl Class for $Name {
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
