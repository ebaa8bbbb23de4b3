//! Quotients, remainders and square roots.

use super::over_store::{CROSSOVERS, from_limbs, limbs};
use crate::integer::backend::store::{self, Big, is_negative};
use crate::kernels::{Kernels, with_zeros};

/// The limbs in the quotient, of which the top one may be zero. None if `b` is the longer.
#[inline]
fn quotient_length(a: &Big, b: &Big) -> usize {
    (limbs(a).len() + 1).saturating_sub(limbs(b).len())
}

#[inline]
fn kernels_for_remainder(a: &Big, b: &Big) -> Option<Kernels> {
    CROSSOVERS.div_rem.kernels_for_both(quotient_length(a, b), limbs(b).len())
}

#[inline]
fn kernels_for_quotient(a: &Big, b: &Big) -> Option<Kernels> {
    let length = quotient_length(a, b);
    CROSSOVERS.quotient.kernels_for(limbs(b).len(), length).filter(|_| length > 0)
}

#[inline]
pub(crate) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    match kernels_for_remainder(a, b) {
        Some(kernels) => with_remainder(kernels, a, b, |quotient| {
            from_limbs(is_negative(a) != is_negative(b), quotient)
        }),
        None => store::div_rem(a, b),
    }
}

#[inline]
pub(crate) fn rem(a: &Big, b: &Big) -> Big {
    match kernels_for_remainder(a, b) {
        Some(kernels) => with_remainder(kernels, a, b, |_| ()).1,
        None => store::rem(a, b),
    }
}

#[inline]
pub(crate) fn rem_assign(a: &mut Big, b: &Big) {
    match kernels_for_remainder(a, b) {
        Some(_) => *a = rem(a, b),
        None => store::rem_assign(a, b),
    }
}

#[inline(never)]
fn with_remainder<T>(
    kernels: Kernels,
    a: &Big,
    b: &Big,
    keep: impl FnOnce(&[u64]) -> T,
) -> (T, Big) {
    with_zeros(limbs(a).len() + 1, |results| {
        let (remainder, quotient) = results.split_at_mut(limbs(b).len());
        kernels.div_rem(limbs(a), limbs(b), quotient, remainder);
        (keep(quotient), from_limbs(is_negative(a), remainder))
    })
}

#[inline]
pub(crate) fn div(a: &Big, b: &Big) -> Big {
    match kernels_for_quotient(a, b) {
        Some(kernels) => quotient_by(Kernels::quotient, kernels, a, b),
        None => store::div(a, b),
    }
}

#[inline]
pub(crate) fn div_assign(a: &mut Big, b: &Big) {
    match kernels_for_quotient(a, b) {
        Some(_) => *a = div(a, b),
        None => store::div_assign(a, b),
    }
}

pub(crate) fn div_exact(a: &Big, b: &Big) -> Big {
    let shorter = quotient_length(a, b).min(limbs(b).len());
    match CROSSOVERS.exact_quotient.kernels_for(shorter, shorter) {
        Some(kernels) => quotient_by(Kernels::exact_quotient, kernels, a, b),
        None => store::div_exact(a, b),
    }
}

#[inline(never)]
fn quotient_by(
    method: fn(Kernels, &[u64], &[u64], &mut [u64]),
    kernels: Kernels,
    a: &Big,
    b: &Big,
) -> Big {
    with_zeros(quotient_length(a, b), |quotient| {
        method(kernels, limbs(a), limbs(b), quotient);
        from_limbs(is_negative(a) != is_negative(b), quotient)
    })
}

pub(crate) fn sqrt(big: &Big) -> Big {
    let length = limbs(big).len();
    let Some(kernels) = CROSSOVERS.sqrt.kernels_for(length, length / 8) else {
        return store::sqrt(big);
    };
    with_zeros(length.div_ceil(2), |root| {
        kernels.sqrt(limbs(big), root);
        from_limbs(false, root)
    })
}
