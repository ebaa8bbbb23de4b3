//! Where the kernels overtake GMP.

use super::crossovers::{Crossover, Crossovers};

pub(super) const CROSSOVERS: Crossovers = Crossovers {
    product: Crossover { avx2: 22, ifma: 14 },
    square: Crossover { avx2: 64, ifma: 20 },
    pow: Crossover { avx2: 64, ifma: 28 },
    div_rem: Crossover { avx2: 96, ifma: 44 },
    quotient: Crossover { avx2: 200, ifma: 100 },
    exact_quotient: Crossover { avx2: 600, ifma: 300 },
    short_quotient: None,
    sqrt: Crossover { avx2: 700, ifma: 340 },
    odd_modulus: Crossover { avx2: 48, ifma: 7 },
    even_modulus: Crossover { avx2: 48, ifma: 7 },
    gcd: Crossover { avx2: 4, ifma: 4 },
    half_gcd: Crossover { avx2: 600, ifma: 400 },
    to_digits: Crossover { avx2: 4, ifma: 4 },
    from_digits: Crossover { avx2: 4, ifma: 4 },
};
