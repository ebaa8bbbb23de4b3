//! Checking a product by its remainder, as casting out nines checks one on paper.
//!
//! The modulus must not share a period with the digits. Modulo 2^64 - 1, say, the same error in every
//! digit of `0x5555…` cancels out. Modulo this prime, 2 has an order of over 2^62, so no pattern that
//! repeats within a number can cancel, and any other error passes about once in 2^63.

use crate::kernels::residue::Folder;
use crate::kernels::word::{join, split, widening_mul};
use crate::kernels::word_divisor::WordDivisor;

/// A safe prime: half of one less is prime too, which gives 2 its order. It lies just above `2^63 √2`, so
/// that its bits have no pattern and the top one is set, as `WordDivisor` needs.
const PRIME: u64 = 0xb504_f333_f9de_6b43;

const DIVISOR: WordDivisor = WordDivisor::of_constant(PRIME);
static FOLDER: Folder<32> = Folder::of_constant(PRIME);

/// A result failed its check, and must be worked out another way.
#[derive(Debug)]
pub(in crate::kernels) struct Mismatch;

/// A number modulo `PRIME`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Residue(u64);

impl Residue {
    #[inline(always)]
    pub(super) fn of(limbs: &[u64]) -> Self {
        Self(FOLDER.remainder(limbs, 0))
    }

    /// Of `2^(64 * limbs)`.
    pub(super) fn of_place(limbs: usize) -> Self {
        let limb = Self::reduce(join(0, 1));
        (0..=limbs.ilog2()).rev().fold(Self(1), |power, bit| {
            let square = power.times(power);
            if limbs >> bit & 1 == 1 { square.times(limb) } else { square }
        })
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self::reduce(u128::from(self.0) + u128::from(other.0))
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self::reduce(widening_mul(self.0, other.0))
    }

    pub(super) fn must_be(self, expected: Self) -> Result<(), Mismatch> {
        if self == expected { Ok(()) } else { Err(Mismatch) }
    }

    fn reduce(wide: u128) -> Self {
        let (low, high) = split(wide);
        Self(DIVISOR.divide(low, high).1)
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::*;

    /// These bases settle Miller and Rabin's test for every 64-bit number.
    fn is_prime(number: u64) -> bool {
        let (modulus, twos) = (BigUint::from(number), (number - 1).trailing_zeros());
        [2_u8, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37].into_iter().all(|base| {
            let power = |exponent: u64| BigUint::from(base).modpow(&exponent.into(), &modulus);
            let odd = (number - 1) >> twos;
            power(odd) == 1_u8.into()
                || (0..twos).any(|two| power(odd << two) == (number - 1).into())
        })
    }

    #[test]
    fn the_modulus_is_a_safe_prime() {
        assert!(is_prime(PRIME) && is_prime(PRIME / 2) && !is_prime(PRIME - 2));
    }

    #[test]
    fn an_error_that_repeats_never_cancels() {
        for period in 1..=128_u32 {
            let step = (0..period).fold(Residue(1), |power, _| power.plus(power));
            let mut error = Residue(0);
            for repeats in 1..=4_096 {
                error = error.times(step).plus(Residue(1));
                assert_ne!(error, Residue(0), "{repeats} times, {period} bits apart");
            }
        }
    }
}
