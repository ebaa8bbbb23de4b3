//! Checking a product by its remainder, as casting out nines checks one on paper.
//!
//! The modulus must not share a period with the digits. Modulo 2^64 - 1, say, the same error in every
//! digit of `0x5555…` cancels out. Modulo this prime, 2 has an order of over 2^62, so no pattern that
//! repeats within a number can cancel, and any other error passes about once in 2^63.

use crate::kernels::word::{join, split, widening_mul};
use crate::kernels::word_divisor::WordDivisor;

/// A safe prime: half of one less is prime too, which gives 2 its order. It lies just above `2^63 √2`, so
/// that its bits have no pattern and the top one is set, as `WordDivisor` needs.
const PRIME: u64 = 0xb504_f333_f9de_6b43;

const DIVISOR: WordDivisor = WordDivisor::of_constant(PRIME);

/// Half a limb times a third of a weight has 54 bits, so a word holds the sum of up to 1,024 such products. Half
/// as many keep the weights within the fastest cache.
const BLOCK: usize = 512;
/// A weight is cut into three parts. The lower two have this many bits, and the top one has the other 20.
const THIRD_BITS: usize = 22;

/// What the places of a block are worth modulo `PRIME`.
struct Weights {
    /// `2^(64 i)` for each limb `i`, in three parts, the lowest first. Each fills a word, as a vector's lane does.
    thirds: [[u64; BLOCK]; 3],
    /// The place just above the block.
    above: Residue,
}

static WEIGHTS: Weights = {
    let (mut thirds, mut weight, mut index) = ([[0; BLOCK]; 3], 1, 0);
    while index < BLOCK {
        thirds[0][index] = weight % (1 << THIRD_BITS);
        thirds[1][index] = (weight >> THIRD_BITS) % (1 << THIRD_BITS);
        thirds[2][index] = weight >> (2 * THIRD_BITS);
        (weight, index) = ((join(0, weight) % PRIME as u128) as u64, index + 1);
    }
    Weights { thirds, above: Residue(weight) }
};

/// A result failed its check, and must be worked out another way.
#[derive(Debug)]
pub(in crate::kernels) struct Mismatch;

/// A number modulo `PRIME`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Residue(u64);

impl Residue {
    #[inline(always)]
    pub(super) fn of(limbs: &[u64]) -> Self {
        let mut residue = Self(0);
        for block in limbs.chunks(BLOCK).rev() {
            residue = residue.times(WEIGHTS.above).plus(Self::of_block(block));
        }
        residue
    }

    /// The sum of the limbs times their weights. Whole products would need carries. These have none, so the
    /// compiler puts the loop in vectors, all of which can multiply 32 bits by 32.
    #[inline(always)]
    fn of_block(limbs: &[u64]) -> Self {
        let (mut of_low_halves, mut of_high_halves) = ([0; 3], [0; 3]);
        // This takes the bounds checks out of the loop.
        assert!(limbs.len() <= BLOCK);
        for (index, &limb) in limbs.iter().enumerate() {
            for third in 0..3 {
                // The cast tells the compiler that the upper half is zero.
                let weight = u64::from(WEIGHTS.thirds[third][index] as u32);
                of_low_halves[third] += u64::from(limb as u32) * weight;
                of_high_halves[third] += (limb >> 32) * weight;
            }
        }
        let whole = |sums: [u64; 3]| {
            sums.iter().rev().fold(0, |above, &sum| (above << THIRD_BITS) + u128::from(sum))
        };
        let high = Self::reduce(whole(of_high_halves));
        Self::reduce(whole(of_low_halves) + (u128::from(high.0) << 32))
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

    fn reduce(wide: u128) -> Self {
        let (low, high) = split(wide);
        Self(DIVISOR.divide(low, high).1)
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec;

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
    fn a_residue_is_the_remainder() {
        let mut rng = fastrand::Rng::with_seed(1);
        for length in (0..20).chain([BLOCK - 1, BLOCK, BLOCK + 1, 3 * BLOCK + 7]) {
            for limbs in [vec![u64::MAX; length], (0..length).map(|_| rng.u64(..)).collect()] {
                let number =
                    limbs.iter().rev().fold(BigUint::ZERO, |above, &it| (above << 64) + it);
                assert_eq!(BigUint::from(Residue::of(&limbs).0), number % PRIME, "{length} limbs");
            }
        }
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
