//! Conversions to and from num-bigint's types, in linear time.

use crate::host::Outline;
use crate::{Error, Integer, Result, Sign};

fn sign_if(is_negative: bool) -> Sign {
    if is_negative { Sign::Minus } else { Sign::Plus }
}

macro_rules! version {
    ($num:ident) => {
        impl From<&$num::BigUint> for Integer {
            fn from(value: &$num::BigUint) -> Self {
                Self::from_limb_iter(Sign::Plus, value.iter_u64_digits())
            }
        }

        impl From<&$num::BigInt> for Integer {
            fn from(value: &$num::BigInt) -> Self {
                Self::from_limb_iter(
                    sign_if(value.sign() == $num::Sign::Minus),
                    value.iter_u64_digits(),
                )
            }
        }

        /// For [`Host::outline`](crate::Host::outline).
        impl From<&$num::BigInt> for Outline {
            #[inline]
            fn from(value: &$num::BigInt) -> Self {
                let lowest = value.iter_u64_digits().next().unwrap_or(0);
                Self::new(sign_if(value.sign() == $num::Sign::Minus), value.bits(), lowest)
            }
        }

        impl From<&Integer> for $num::BigInt {
            fn from(value: &Integer) -> Self {
                let sign = if value.is_negative() { $num::Sign::Minus } else { $num::Sign::Plus };
                value.with_limbs(|limbs| Self::from_slice(sign, limbs))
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
