//! Where the kernels overtake dashu.

use super::crossovers::{Crossover, Crossovers};

pub(super) const CROSSOVERS: Crossovers = Crossovers {
    product: Crossover { avx2: 16, ifma: 10 },
    square: Crossover { avx2: 24, ifma: 14 },
    pow: Crossover { avx2: 24, ifma: 16 },
    div_rem: Crossover { avx2: 4, ifma: 4 },
    quotient: Crossover { avx2: 4, ifma: 4 },
    exact_quotient: Crossover { avx2: 4, ifma: 4 },
    short_quotient: Some(Crossover { avx2: 6, ifma: 6 }),
    sqrt: Crossover { avx2: 10, ifma: 10 },
    odd_modulus: Crossover { avx2: 24, ifma: 3 },
    even_modulus: Crossover { avx2: 6, ifma: 3 },
    gcd: Crossover { avx2: 12, ifma: 12 },
    half_gcd: Crossover { avx2: 500, ifma: 400 },
    to_digits: Crossover { avx2: 4, ifma: 4 },
    from_digits: Crossover { avx2: 7, ifma: 7 },
};
