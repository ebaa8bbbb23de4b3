//! Quotients, remainders and square roots.

use super::crossovers::Crossover;
use super::over_store::CROSSOVERS;
use crate::integer::backend::store::{self, Big, from_limbs, is_negative, limbs};
use crate::kernels::{Kernels, with_zeros};

/// The limbs in the quotient, of which the top one may be zero. It is 0 if `b` is the longer.
#[inline]
fn quotient_length(a: &Big, b: &Big) -> usize {
    (limbs(a).len() + 1).saturating_sub(limbs(b).len())
}

#[inline]
fn kernels_for_remainder(a: &Big, b: &Big) -> Option<Kernels> {
    CROSSOVERS.div_rem.kernels_for_both(quotient_length(a, b), limbs(b).len())
}

#[inline]
fn kernels_for_quotient(crossover: Crossover, a: &Big, b: &Big) -> Option<Kernels> {
    let (quotient, divisor) = (quotient_length(a, b), limbs(b).len());
    match CROSSOVERS.short_quotient {
        Some(short) if (1..=2).contains(&quotient) => short.kernels_for(divisor, quotient),
        _ => crossover.kernels_for_both(quotient, divisor),
    }
}

#[inline]
pub(crate) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    match kernels_for_remainder(a, b) {
        Some(kernels) => long_div_rem(kernels, a, b),
        None => store::div_rem(a, b),
    }
}

#[inline(never)]
fn long_div_rem(kernels: Kernels, a: &Big, b: &Big) -> (Big, Big) {
    kernels.div_rem(limbs(a), limbs(b), |quotient, remainder| {
        (signed_quotient(a, b, quotient), from_limbs(is_negative(a), remainder))
    })
}

#[inline]
pub(crate) fn rem(a: &Big, b: &Big) -> Big {
    match kernels_for_remainder(a, b) {
        Some(kernels) => long_rem(kernels, a, b),
        None => store::rem(a, b),
    }
}

#[inline]
pub(crate) fn rem_assign(a: &mut Big, b: &Big) {
    match kernels_for_remainder(a, b) {
        Some(kernels) => *a = long_rem(kernels, a, b),
        None => store::rem_assign(a, b),
    }
}

#[inline(never)]
fn long_rem(kernels: Kernels, a: &Big, b: &Big) -> Big {
    kernels.div_rem(limbs(a), limbs(b), |_, remainder| from_limbs(is_negative(a), remainder))
}

#[inline]
pub(crate) fn div(a: &Big, b: &Big) -> Big {
    match kernels_for_quotient(CROSSOVERS.quotient, a, b) {
        Some(kernels) => long_div(kernels, a, b),
        None => store::div(a, b),
    }
}

#[inline]
pub(crate) fn div_assign(a: &mut Big, b: &Big) {
    match kernels_for_quotient(CROSSOVERS.quotient, a, b) {
        Some(kernels) => *a = long_div(kernels, a, b),
        None => store::div_assign(a, b),
    }
}

#[inline(never)]
fn long_div(kernels: Kernels, a: &Big, b: &Big) -> Big {
    kernels.quotient(limbs(a), limbs(b), |quotient| signed_quotient(a, b, quotient))
}

pub(crate) fn div_exact(a: &Big, b: &Big) -> Big {
    match kernels_for_quotient(CROSSOVERS.exact_quotient, a, b) {
        Some(kernels) => {
            kernels.exact_quotient(limbs(a), limbs(b), |quotient| signed_quotient(a, b, quotient))
        }
        None => store::div_exact(a, b),
    }
}

#[inline]
fn signed_quotient(a: &Big, b: &Big, magnitude: &[u64]) -> Big {
    from_limbs(is_negative(a) != is_negative(b), magnitude)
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
