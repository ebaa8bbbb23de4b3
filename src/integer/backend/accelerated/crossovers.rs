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
    /// These three by the harmonic mean of the divisor's length and the quotient's.
    pub(super) div_rem: Crossover,
    pub(super) quotient: Crossover,
    pub(super) exact_quotient: Crossover,
    /// By the divisor, for a store that reads all of it however short the quotient is.
    pub(super) short_quotient: Option<Crossover>,
    pub(super) sqrt: Crossover,
    /// Powers, by the modulus.
    pub(super) odd_modulus: Crossover,
    pub(super) even_modulus: Crossover,
    /// Lehmer's steps, by the shorter number.
    pub(super) gcd: Crossover,
    /// The recursion in `half_gcd.rs`, over the kernels' products.
    pub(super) half_gcd: Crossover,
    pub(super) to_digits: Crossover,
    pub(super) from_digits: Crossover,
}
