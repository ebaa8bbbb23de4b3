//! What only the vector tiers have.

use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;

use super::{Pattern, number};
use crate::kernels::Kernels;
use crate::kernels::checks::{self, big, every_tier};
use crate::kernels::factor::Factor;
use crate::kernels::vector::{Plan, Unit, Vectors};
use crate::store::Buffer;

fn avx2() -> Option<(Kernels, Vectors)> {
    every_tier().iter().find_map(|&kernels| Some((kernels, kernels.vectors()?)))
}

#[test]
fn the_ifma_kernels_run_wherever_avx2_does() {
    let units: Vec<Unit> = every_tier().iter().filter_map(|kernels| kernels.unit()).collect();
    assert_eq!(units.contains(&Unit::EmulatedIfma), std::is_x86_feature_detected!("avx2"));
    assert_eq!(units.contains(&Unit::Ifma), std::is_x86_feature_detected!("avx512ifma"));
}

/// Digits of the largest magnitude and of one sign are the worst case of the error's bound.
#[test]
fn transforms_of_every_length_hold_the_largest_digits() {
    let Some((kernels, vectors)) = avx2() else { return };
    let mut length = kernels.thresholds().fourier;
    while length < 70_000 {
        let plan = Plan::new(vectors, [length; 2], 2 * length).unwrap();
        let mut a = vec![0; length];
        for bit in (0..64 * length).filter(|bit| bit % plan.width() != plan.width() - 1) {
            a[bit / 64] |= 1 << (bit % 64);
        }
        checks::product(kernels, &a, &a);
        checks::product(kernels, &a, &a.clone());
        length += length / 9;
    }
}

#[test]
fn the_fallback_takes_over_from_a_wrong_transform() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let fallback = |a: &[u64], b: &[u64], product: &mut [u64]| {
        CALLS.fetch_add(1, Ordering::Relaxed);
        let exact = big(a) * big(b);
        product.fill(0);
        product[..exact.as_words().len()].copy_from_slice(exact.as_words());
    };
    let Some((kernels, vectors)) = avx2() else { return };
    let kernels = kernels.with_tuning(*kernels.thresholds(), fallback);
    let mut rng = Rng::with_seed(1);
    let [a, b] = [(); 2].map(|()| number(&mut rng, Pattern::Random, 4_000));
    let (plan, mut product) =
        (Plan::new(vectors, [4_000; 2], 8_000).unwrap().reckless(), vec![0; 8_000]);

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
