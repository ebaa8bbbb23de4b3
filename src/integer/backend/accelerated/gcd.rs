//! Euclid's algorithm.

use super::choice::kernels_for_work;
use super::over_store::CROSSOVERS;
use crate::integer::backend::store::{self, Big, from_limbs, limbs};

/// The most limbs that Lehmer's steps halve sooner than the recursion does.
const SHORT: usize = 200;

pub(crate) fn half_gcd_down_to(bits: u64) -> Option<u64> {
    let length = (bits / 64) as usize;
    match CROSSOVERS.half_gcd.kernels_for(length, 2 * length) {
        Some(kernels) => Some(64 * CROSSOVERS.half_gcd.on(kernels) as u64 - 1),
        None => store::half_gcd_down_to(bits),
    }
}

pub(crate) fn gcd(a: &Big, b: &Big) -> Big {
    let shorter = limbs(a).len().min(limbs(b).len());
    let Some(kernels) = CROSSOVERS.gcd.kernels_for(shorter, 2 * shorter) else {
        return store::gcd(a, b);
    };
    let mut pair = [a, b].map(|big| limbs(big).to_vec());
    kernels.reduce(&mut pair, 128);
    store::gcd(&from_limbs(false, &pair[0]), &from_limbs(false, &pair[1]))
}

/// Takes `a >= b >= 0` to a pair whose smaller has about `bits` bits, if the numbers are short. Each
/// row of the matrix gives one of the new pair from the old.
pub(crate) fn reduce_short(a: &Big, b: &Big, bits: u64) -> Option<([Big; 2], [[Big; 2]; 2])> {
    let kernels = kernels_for_work(0).filter(|_| limbs(a).len() <= SHORT)?;
    let mut pair = [a, b].map(|big| limbs(big).to_vec());
    // A pass takes up to 62 bits. Steps past the half would be wrong for the caller's whole numbers.
    let [[p, q], [r, s]] = kernels.reduce_with_cofactors(&mut pair, 128.max(bits as usize + 64));
    let matrix = [
        [from_limbs(false, &p), from_limbs(true, &q)],
        [from_limbs(true, &r), from_limbs(false, &s)],
    ];
    Some((pair.map(|limbs| from_limbs(false, &limbs)), matrix))
}
