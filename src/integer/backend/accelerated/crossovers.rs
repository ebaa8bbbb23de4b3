//! Where the kernels overtake a store.

/// The limbs from which the kernels are faster, for each tier.
#[derive(Clone, Copy)]
pub(super) struct Crossover {
    pub(super) avx2: usize,
    pub(super) ifma: usize,
}

/// Measured on a Zen 4, with the result's copy into the store.
pub(super) struct Crossovers {
    /// By the harmonic mean of the factors' lengths.
    pub(super) product: Crossover,
    pub(super) square: Crossover,
    /// By half the result.
    pub(super) pow: Crossover,
    /// By the harmonic mean of the divisor's length and the quotient's.
    pub(super) div_rem: Crossover,
    /// By the divisor, and so for a quotient of any length.
    pub(super) quotient: Crossover,
    /// By the divisor or the quotient, whichever is shorter.
    pub(super) exact_quotient: Crossover,
    pub(super) sqrt: Crossover,
    /// By the modulus.
    pub(super) pow_mod: Crossover,
    /// Lehmer's steps, by the shorter number.
    pub(super) gcd: Crossover,
    /// The recursion in `half_gcd.rs`, over the kernels' products.
    pub(super) half_gcd: Crossover,
    pub(super) to_digits: Crossover,
    pub(super) from_digits: Crossover,
}
