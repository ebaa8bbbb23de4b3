//! Conversions to and from num-bigint's types, in linear time.

use crate::{Error, Integer, Order, Result, Sign};

macro_rules! version {
    ($num:ident) => {
        impl From<&$num::BigUint> for Integer {
            fn from(value: &$num::BigUint) -> Self {
                Self::from_limbs(Sign::Plus, &value.to_u64_digits(), Order::LeastFirst)
            }
        }

        impl From<&$num::BigInt> for Integer {
            fn from(value: &$num::BigInt) -> Self {
                Self::from(value.magnitude()).negated_if(value.sign() == $num::Sign::Minus)
            }
        }

        impl From<&Integer> for $num::BigInt {
            fn from(value: &Integer) -> Self {
                let sign = if value.is_negative() { $num::Sign::Minus } else { $num::Sign::Plus };
                Self::from_bytes_le(sign, &value.to_bytes(Order::LeastFirst))
            }
        }

        /// Fails with `RangeError` for a negative value.
        impl TryFrom<&Integer> for $num::BigUint {
            type Error = Error;

            fn try_from(value: &Integer) -> Result<Self> {
                $num::BigInt::from(value).try_into().map_err(|_| value.does_not_fit("BigUint"))
            }
        }

        impl From<$num::BigUint> for Integer {
            fn from(value: $num::BigUint) -> Self {
                Self::from(&value)
            }
        }

        impl From<$num::BigInt> for Integer {
            fn from(value: $num::BigInt) -> Self {
                Self::from(&value)
            }
        }

        impl From<Integer> for $num::BigInt {
            fn from(value: Integer) -> Self {
                Self::from(&value)
            }
        }

        /// Fails with `RangeError` for a negative value.
        impl TryFrom<Integer> for $num::BigUint {
            type Error = Error;

            fn try_from(value: Integer) -> Result<Self> {
                Self::try_from(&value)
            }
        }
    };
}

#[cfg(feature = "num-bigint-04")]
version!(num_bigint);
#[cfg(feature = "num-bigint-05")]
version!(num_bigint_05);
