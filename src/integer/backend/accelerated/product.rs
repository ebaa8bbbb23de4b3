//! Products and powers.

use super::over_store::CROSSOVERS;
use crate::integer::backend::store::{self, Big, from_limbs, is_negative, limbs};
use crate::kernels::{Kernels, with_zeros};

#[inline]
pub(crate) fn mul(a: &Big, b: &Big) -> Big {
    match kernels_for_product(a, b) {
        Some(kernels) => product(kernels, a, b),
        None => store::mul(a, b),
    }
}

#[inline]
pub(crate) fn mul_assign(a: &mut Big, b: &Big) {
    match kernels_for_product(a, b) {
        Some(kernels) => *a = product(kernels, a, b),
        None => store::mul_assign(a, b),
    }
}

#[inline]
fn kernels_for_product(a: &Big, b: &Big) -> Option<Kernels> {
    let (a, b) = (limbs(a), limbs(b));
    let kernels = CROSSOVERS.product.kernels_for_both(a.len(), b.len())?;
    (a.len() >= CROSSOVERS.square.on(kernels) || !are_equal(a, b)).then_some(kernels)
}

/// Nearly all unequal numbers differ in length or in a middle limb, which saves the call to compare.
#[inline]
fn are_equal(a: &[u64], b: &[u64]) -> bool {
    a.len() == b.len() && a[a.len() / 2] == b[a.len() / 2] && a == b
}

#[inline(never)]
fn product(kernels: Kernels, a: &Big, b: &Big) -> Big {
    let (x, y) = (limbs(a), limbs(b));
    with_zeros(x.len() + y.len(), |product| {
        kernels.multiply(x, if are_equal(x, y) { x } else { y }, product);
        from_limbs(is_negative(a) != is_negative(b), product)
    })
}

#[inline]
pub(crate) fn pow(base: &Big, exponent: u64) -> Big {
    // The last square is of half the result.
    let half = (store::magnitude_bits(base).saturating_mul(exponent / 2) / 64) as usize;
    match CROSSOVERS.pow.kernels_for(half, half) {
        Some(_) => long_pow(base, exponent),
        None => store::pow(base, exponent),
    }
}

/// Squares and multiplies. The first squares are short, and `pow` leaves those to the store.
#[inline(never)]
fn long_pow(base: &Big, exponent: u64) -> Big {
    // Where twos are a good part of the base, they become one shift.
    let twos = store::trailing_zeros(base);
    if 32 * twos >= store::magnitude_bits(base) {
        let odd_power = pow(&store::shr(base, twos as usize), exponent);
        return store::shl(&odd_power, (twos * exponent) as usize);
    }
    if limbs(base) == [1] {
        return store::pow(base, exponent);
    }
    let mut power = match exponent / 2 {
        1 => mul(base, base),
        half => {
            let root = pow(base, half);
            mul(&root, &root)
        }
    };
    if exponent % 2 == 1 {
        mul_assign(&mut power, base);
    }
    power
}

pub(crate) fn pow_mod(base: &Big, exponent: &Big, modulus: &Big) -> Big {
    let (length, squares) = (limbs(modulus).len(), store::magnitude_bits(exponent) as usize);
    let crossover =
        if store::is_odd(modulus) { CROSSOVERS.odd_modulus } else { CROSSOVERS.even_modulus };
    let kernels = crossover.kernels_for(length, squares.saturating_mul(2 * length));
    match (kernels, limbs(base), limbs(exponent)) {
        (Some(kernels), base @ [_, ..], exponent @ [_, ..]) => {
            from_limbs(false, &kernels.pow_mod(base, exponent, limbs(modulus)))
        }
        _ => store::pow_mod(base, exponent, modulus),
    }
}
