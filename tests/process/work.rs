//! Work that goes through every method of the kernels.

use num_bigint::BigUint;
use ruby_numeric::{Integer, Order, Sign, text};

pub(crate) fn ones(bits: u32) -> Integer {
    (Integer::ONE << bits) - 1_i32
}

pub(crate) fn random(limbs: usize) -> Integer {
    let mut rng = fastrand::Rng::with_seed(limbs as u64);
    let limbs: Vec<u64> = (0..limbs).map(|_| rng.u64(..)).collect();
    Integer::from_limbs(Sign::Plus, &limbs, Order::LeastFirst) | 1
}

pub(crate) fn theirs(ours: &Integer) -> BigUint {
    BigUint::from_bytes_le(&ours.to_bytes(Order::LeastFirst))
}

/// Checks the other operations against the square and the product, which it gives.
pub(crate) fn every_operation(a: &Integer) -> [Integer; 2] {
    let b = a + 2_i32;
    let (square, product) = (a * a, a * &b);
    assert!((&product + 1_i32).divmod(&b).unwrap() == (a.clone(), Integer::ONE));
    assert!((&product - 1_i32) / a == a + 1_i32);
    assert!(square.sqrt().unwrap() == *a && (&square - 1_i32).sqrt().unwrap() == a - 1_i32);
    assert!(text::integer(square.to_string(), 10).unwrap() == square);
    assert!(a.pow(3).unwrap() == &square * a);
    // Modulo `a + 2`, `a` is -2.
    assert!(a.pow_mod(&40.into(), &b).unwrap() == (Integer::ONE << 40) % &b);
    let shifted = (a << 5) + random(a.bit_length().div_ceil(64) as usize);
    assert!((&shifted * a).gcd(&((&shifted + 1_i32) * a)) == *a);
    assert!((a % a.gcd(&shifted)).is_zero());
    [square, product]
}
