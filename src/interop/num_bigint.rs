//! Conversions to and from num-bigint's types, in linear time.

use alloc::vec;

use crate::host::Outline;
use crate::{Error, Integer, Order, Result, Sign};

fn sign_if(is_negative: bool) -> Sign {
    if is_negative { Sign::Minus } else { Sign::Plus }
}

/// num-bigint shows its limbs only one at a time, so they are gathered first: a few on the stack.
#[inline]
fn from_limbs(sign: Sign, limbs: impl ExactSizeIterator<Item = u64>) -> Integer {
    let count = limbs.len();
    let gather = |buffer: &mut [u64]| {
        buffer.iter_mut().zip(limbs).for_each(|(place, limb)| *place = limb);
        Integer::from_limbs(sign, &buffer[..count], Order::LeastFirst)
    };
    match count {
        ..=16 => gather(&mut [0; 16]),
        17..=128 => gather(&mut [0; 128]),
        _ => gather(&mut vec![0; count]),
    }
}

macro_rules! version {
    ($num:ident) => {
        impl From<&$num::BigUint> for Integer {
            fn from(value: &$num::BigUint) -> Self {
                from_limbs(Sign::Plus, value.iter_u64_digits())
            }
        }

        impl From<&$num::BigInt> for Integer {
            fn from(value: &$num::BigInt) -> Self {
                from_limbs(sign_if(value.sign() == $num::Sign::Minus), value.iter_u64_digits())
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
