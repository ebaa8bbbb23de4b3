//! Every kernel of every tier against dashu, on both sides of each threshold.

use alloc::vec;
use alloc::vec::Vec;

use dashu_int::UBig;
use fastrand::Rng;

use super::checks::{self, big, every_tier, limbs_of};
use super::thresholds::{MOST_IN_COLUMNS, NEVER};
use super::vector::Unit;
use super::{Kernels, sqrt_of_two_limbs};
use crate::interrupt::Meter;

mod linear;
mod vector;

#[derive(Clone, Copy)]
enum Pattern {
    Random,
    AllOnes,
    /// Zeros, but for the top limb and a few bits.
    Sparse,
    /// Runs of ones and of zeros, which make carries travel and estimates miss.
    Runs,
}

const PATTERNS: [Pattern; 4] = [Pattern::Random, Pattern::AllOnes, Pattern::Sparse, Pattern::Runs];

/// Its top limb is not zero.
fn number(rng: &mut Rng, pattern: Pattern, length: usize) -> Vec<u64> {
    let mut limb = || match pattern {
        Pattern::Random => rng.u64(..),
        Pattern::AllOnes => u64::MAX,
        Pattern::Sparse => u64::from(rng.usize(..length) < 2) << rng.u32(..64),
        Pattern::Runs => [0, 0, 1, 1 << 63, u64::MAX - 1, u64::MAX, u64::MAX][rng.usize(..7)],
    };
    let mut limbs: Vec<u64> = (0..length).map(|_| limb()).collect();
    if limbs[length - 1] == 0 {
        limbs[length - 1] = 1 << rng.u32(..64);
    }
    limbs
}

/// Under Bochs only the tier for AVX-512 is tested. `platforms/bochs` says why the one for AVX2 fails there.
fn tested_among(tiers: &'static [Kernels]) -> Vec<Kernels> {
    let is_under_bochs = option_env!("RUBY_NUMERIC_TEST_ONLY_AVX512").is_some();
    let is_tested = |kernels: &Kernels| !is_under_bochs || kernels.unit() == Some(Unit::Ifma);
    let tested: Vec<_> = tiers.iter().copied().filter(is_tested).collect();
    assert!(!tested.is_empty(), "AVX-512 was not detected");
    tested
}

fn tested_tiers() -> Vec<Kernels> {
    tested_among(every_tier())
}

/// Runs `check` on each tier and each pattern, with a maker of numbers in that pattern.
fn each_case(check: impl Fn(Kernels, &mut dyn FnMut(usize) -> Vec<u64>)) {
    for kernels in tested_tiers() {
        for (seed, pattern) in PATTERNS.into_iter().enumerate() {
            let mut rng = Rng::with_seed(seed as u64);
            check(kernels, &mut |length| number(&mut rng, pattern, length));
        }
    }
}

/// Each of the tier's thresholds, with its half and its double for the methods that halve.
fn around_thresholds(kernels: Kernels) -> Vec<usize> {
    let at = kernels.thresholds();
    let all = [
        at.columns,
        at.square_columns,
        at.karatsuba,
        at.karatsuba_square,
        at.fourier,
        at.recursive_division,
        at.reciprocal,
        at.recursive_sqrt,
        MOST_IN_COLUMNS,
    ];
    let mut all: Vec<usize> = all.into_iter().filter(|&length| length != NEVER).collect();
    // A prepared factor is transformed from here.
    all.push(at.fourier * 2 / 3);
    let lengths = all.into_iter().flat_map(|length| [length / 2, length, 2 * length]);
    lengths.flat_map(|length| length - 1..=length + 1).filter(|&length| length > 1).collect()
}

#[test]
fn sums_carry_through_every_lane() {
    each_case(|kernels, number| {
        for length in 1..=140 {
            for other in [1, length / 2 + 1, length] {
                let (a, b) = (number(length), number(other));
                checks::sum(kernels, &a, &b);
                // Beside its complement or itself, every limb but the lowest passes a carry or a borrow on.
                let mut complement: Vec<_> = a[..other].iter().map(|limb| !limb).collect();
                let mut same = a[..other].to_vec();
                (complement[0], same[0]) = (u64::MAX, u64::MAX);
                checks::sum(kernels, &a, &complement);
                checks::sum(kernels, &a, &same);
            }
        }
    });
}

#[test]
fn short_products_of_every_shape() {
    each_case(|kernels, number| {
        for length in 1..=56 {
            let a = number(length);
            checks::product(kernels, &a, &a);
            (1..=length).for_each(|other| checks::product(kernels, &a, &number(other)));
        }
    });
}

#[test]
fn products_around_the_thresholds() {
    each_case(|kernels, number| {
        for length in around_thresholds(kernels) {
            let a = number(length);
            checks::product(kernels, &a, &a);
            for other in [1, length / 2, length / 2 + 2, length, 3 * length + 1, 3_001] {
                checks::product(kernels, &a, &number(other));
            }
        }
    });
}

fn check_division(kernels: Kernels, quotient: &[u64], divisor: &[u64]) {
    // Just below a multiple, every estimate from the leading limbs is too high.
    let multiple = big(quotient) * big(divisor);
    for numerator in [&multiple - 1_u8, &multiple + big(divisor) / 3_u8, multiple] {
        checks::division(kernels, &limbs_of(&numerator), divisor);
    }
}

#[test]
fn short_divisions_of_every_shape() {
    each_case(|kernels, number| {
        for (quotient, divisor) in (1..=30).flat_map(|a| (1..=30).map(move |b| (a, b))) {
            checks::division(kernels, &number(quotient + divisor - 1), &number(divisor));
            check_division(kernels, &number(quotient), &number(divisor));
        }
    });
}

#[test]
fn divisions_around_the_thresholds() {
    each_case(|kernels, number| {
        for length in around_thresholds(kernels) {
            for quotient in [1, length / 3 + 1, length - 1, 5 * length / 2] {
                checks::division(kernels, &number(length + quotient), &number(length));
            }
            check_division(kernels, &number(length), &number(length));
        }
    });
}

#[test]
fn roots_of_squares_and_their_neighbours() {
    each_case(|kernels, number| {
        for length in (1..=40).chain(around_thresholds(kernels)).chain([6_000]) {
            checks::sqrt(kernels, &number(2 * length - 1));
            checks::sqrt(kernels, &number(2 * length));
            let square = big(&number(length)).sqr();
            for near in [&square - 1_u8, &square + 1_u8, square] {
                checks::sqrt(kernels, &limbs_of(&near));
            }
        }
    });
}

#[test]
fn roots_of_two_limbs() {
    let mut rng = Rng::with_seed(1);
    let near_powers = (1..=64)
        .flat_map(|bits| (0..40).map(move |less| (u64::MAX >> (64 - bits)).saturating_sub(less)));
    let random = (0..100_000).map(|_| rng.u64(..) >> rng.u32(..64));
    for root in near_powers.chain(random).filter(|&root| root > 1) {
        let square = u128::from(root).pow(2);
        let roots = [square - 1, square, square + 2 * u128::from(root)].map(sqrt_of_two_limbs);
        assert_eq!(roots, [root - 1, root, root]);
    }
}

#[test]
fn divisions_by_one_limb() {
    each_case(|kernels, number| {
        for length in (1..=140).chain([1_003]) {
            for divisor in [1, 2, 58, 1 << 63, u64::MAX, number(1)[0], number(1)[0] >> 29 | 1] {
                checks::division(kernels, &number(length), &[divisor]);
            }
        }
    });
}

#[test]
fn radixes_both_ways() {
    each_case(|kernels, number| {
        // A decimal chunk is a little under a limb, so these lengths have the threshold's chunks among them.
        let join = kernels.thresholds().join_digits;
        let around_join = join.saturating_sub(5).max(1)..=join + 1;
        for length in (1..=100).chain(around_join).chain([191, 193, 400, 1_000, 4_000]) {
            checks::radix(kernels, &number(length), 10);
        }
        for base in [2, 3, 36, 1 << 32, (1 << 32) + 1, 1 << 63, u64::MAX] {
            for length in [1, 24, 49, 500] {
                checks::radix(kernels, &number(length), base);
            }
        }
    });
}

#[test]
fn powers_of_the_radix_and_their_neighbours() {
    for kernels in tested_tiers() {
        for chunks in (1..=100).chain([384, 1_536]) {
            let power = UBig::from(10_u8).pow(19 * chunks);
            for near in [&power - 1_u8, &power + 1_u8, power] {
                checks::radix(kernels, &limbs_of(&near), 10);
            }
        }
    }
}

#[test]
fn euclids_steps() {
    each_case(|kernels, number| {
        for length in (1..=24).chain([100, 300]) {
            let common = big(&number(length / 3 + 1));
            for other in [1, length / 2 + 1, length] {
                let [a, b] = [length, other].map(|length| big(&number(length)) * &common);
                checks::reduction(kernels, &limbs_of(&a), &limbs_of(&b), 128);
                checks::reduction(
                    kernels,
                    &limbs_of(&b),
                    &limbs_of(&a),
                    128.max(32 * length as u64),
                );
            }
        }
    });
}

#[test]
fn euclids_steps_with_quotients_of_every_size() {
    for kernels in tested_tiers() {
        for bits in 0..140 {
            let (mut a, mut b) = (UBig::ONE, UBig::ONE);
            while limbs_of(&a).len() < 20 {
                (a, b) = ((&a << bits) + b, a);
            }
            checks::reduction(kernels, &limbs_of(&a), &limbs_of(&b), 128);
        }
    }
}

#[test]
fn powers_of_one_limb_and_of_several() {
    each_case(|kernels, number| {
        for base in [vec![1], vec![3], vec![10], vec![1 << 31], number(1), number(2), number(9)] {
            for exponent in (1..=70).chain([255, 256, 1_000]) {
                let power = kernels.pow(&base, exponent, &Meter::Idle).unwrap();
                assert!(
                    *power == *limbs_of(&big(&base).pow(exponent as usize)),
                    "{base:?} {exponent}"
                );
            }
        }
    });
}

#[test]
fn powers_under_odd_and_even_moduli() {
    each_case(|kernels, number| {
        let division = kernels.thresholds().modular_division;
        for length in (1..=70).chain([division - 1, division, 700]) {
            let (base, mut modulus) = (number(length), number(length));
            modulus[0] |= 1;
            checks::pow_mod(kernels, &base, &[number(1)[0] >> 40 | 1], &modulus);
            checks::pow_mod(kernels, &modulus, &[9], &modulus);
            checks::pow_mod(kernels, &base, &[length as u64 % 8], &modulus);
            for twos in [1, 64, 65 * length] {
                let even = big(&modulus) << twos;
                checks::pow_mod(kernels, &base, &[70 + length as u64], &limbs_of(&even));
                checks::pow_mod(kernels, &base, &[3], &limbs_of(&(UBig::ONE << twos)));
            }
        }
    });
}

#[test]
fn powers_with_every_width_of_window() {
    each_case(|kernels, number| {
        for length in [1, 2, 4, 11, 29] {
            let (base, modulus) = (number(5), big(&number(5)));
            checks::pow_mod(kernels, &base, &number(length), &limbs_of(&(&modulus | 1_u8)));
            checks::pow_mod(kernels, &base, &number(length), &limbs_of(&(modulus << 130)));
        }
    });
}

/// The two spare bits of R, and a vector's last digit, are each just enough or just too few.
#[test]
fn powers_under_moduli_that_fill_their_digits() {
    for kernels in tested_tiers() {
        for bits in (1..=18).flat_map(|vectors| 416 * vectors - 3..=416 * vectors) {
            let modulus = UBig::ones(bits);
            checks::pow_mod(
                kernels,
                &limbs_of(&(&modulus - 2_u8)),
                &[0xfff_ffff],
                &limbs_of(&modulus),
            );
        }
    }
}
