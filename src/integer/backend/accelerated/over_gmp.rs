//! What the kernels need of GMP. `over_dashu.rs` has the same.

use rug::Integer;
use rug::integer::Order;

use super::crossovers::{Crossover, Crossovers};

pub(super) const CROSSOVERS: Crossovers = Crossovers {
    product: Crossover { avx2: 32, ifma: 16 },
    square: Crossover { avx2: 96, ifma: 24 },
    div_rem: Crossover { avx2: 128, ifma: 56 },
    quotient: Crossover { avx2: 256, ifma: 128 },
    exact_quotient: Crossover { avx2: 600, ifma: 300 },
    sqrt: Crossover { avx2: 700, ifma: 450 },
    pow_mod: Crossover { avx2: 48, ifma: 7 },
    gcd: Crossover { avx2: 4, ifma: 4 },
    half_gcd: Crossover { avx2: 600, ifma: 400 },
    to_digits: Crossover { avx2: 4, ifma: 4 },
    from_digits: Crossover { avx2: 4, ifma: 4 },
};

#[inline]
pub(super) fn limbs(big: &Integer) -> &[u64] {
    big.as_limbs()
}

#[inline]
pub(super) fn from_limbs(is_negative: bool, limbs: &[u64]) -> Integer {
    let magnitude = Integer::from_digits(limbs, Order::Lsf);
    if is_negative { -magnitude } else { magnitude }
}
