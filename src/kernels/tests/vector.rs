//! The transform at its limits, and the choice of a unit.

use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;

use super::{Pattern, number, tested_among};
use crate::kernels::Kernels;
use crate::kernels::checks::{self, big, every_tier};
use crate::kernels::factor::Factor;
use crate::kernels::vector::Plan;
use crate::store::Buffer;

/// One tier for each unit that the transform runs on. The last of all repeats the baseline, with low thresholds.
fn transforming_tiers() -> Vec<Kernels> {
    tested_among(every_tier().split_last().unwrap().1)
}

#[cfg(all(target_arch = "x86_64", feature = "std"))]
#[test]
fn the_units_are_those_that_std_detects() {
    use std::is_x86_feature_detected as has;

    use crate::kernels::vector::Unit;

    let has_unit = |unit| every_tier().iter().any(|kernels| kernels.unit() == Some(unit));
    let compiles_ifma = !cfg!(ruby_numeric_older_rust);
    assert_eq!(has_unit(Unit::Avx2), has!("avx2"));
    assert_eq!(has_unit(Unit::EmulatedIfma), compiles_ifma && has!("avx2"));
    assert_eq!(has_unit(Unit::Ifma), compiles_ifma && has!("avx512ifma") && has!("avx512vbmi"));
}

/// Digits of the largest magnitude and of one sign are the worst case of the error's bound.
#[test]
fn transforms_of_every_length_hold_the_largest_digits() {
    for kernels in transforming_tiers() {
        let mut length = kernels.thresholds().fourier;
        while length < 70_000 {
            let plan = Plan::new(kernels.vectors(), [length; 2], 2 * length).unwrap();
            let mut a = vec![0; length];
            for bit in (0..64 * length).filter(|bit| bit % plan.width() != plan.width() - 1) {
                a[bit / 64] |= 1 << (bit % 64);
            }
            checks::product(kernels, &a, &a);
            checks::product(kernels, &a, &a.clone());
            length += length / 9;
        }
    }
}

/// `Plan::new` takes any length, even far below a tier's threshold.
#[test]
fn the_shortest_transforms_fill_every_lane() {
    let mut rng = Rng::with_seed(1);
    for kernels in transforming_tiers() {
        for length in 1..300 {
            let (a, mut square) = (number(&mut rng, Pattern::Random, length), vec![0; 2 * length]);
            let plan = Plan::new(kernels.vectors(), [length; 2], 2 * length).unwrap();
            plan.square(&a, &mut square).unwrap();
            assert!(big(&square) == big(&a).sqr(), "{plan:?}");
        }
    }
}

#[test]
fn the_fallback_takes_over_from_a_wrong_transform() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let fallback = |a: &[u64], b: &[u64], product: &mut [u64]| {
        CALLS.fetch_add(1, Ordering::Relaxed);
        every_tier()[0].multiply_in_integers(a, b, product);
    };
    let kernels = transforming_tiers().pop().unwrap();
    let kernels = kernels.with_tuning(*kernels.thresholds(), fallback);
    let mut rng = Rng::with_seed(1);
    let [a, b] = [(); 2].map(|()| number(&mut rng, Pattern::Random, 4_000));
    let (plan, mut product) =
        (Plan::new(kernels.vectors(), [4_000; 2], 8_000).unwrap().reckless(), vec![0; 8_000]);

    kernels.multiply_by_plan(&a, &a, (4_000, plan), &mut product);
    assert!(big(&product) == big(&a).sqr());
    kernels.multiply_by_plan(&a, &b, (4_000, plan), &mut product);
    assert!(big(&product) == big(&a) * big(&b));

    let factor = Factor::with_plan(kernels, Buffer::copy_of(&a), 4_000, Some(plan));
    factor.multiply(&a, &mut product);
    assert!(big(&product) == big(&a).sqr());
    factor.subtract_product(&a, &mut product, 4_001);
    assert!(big(&product[..4_001]).is_zero());
    assert_eq!(CALLS.load(Ordering::Relaxed), 4);
}
