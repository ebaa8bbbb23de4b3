//! The sums, multiples and shifts that choose their own tier, on both sides of the lengths at which they do.

use alloc::vec::Vec;

use fastrand::Rng;

use super::{PATTERNS, number};
use crate::kernels::checks::big;
use crate::kernels::{linear, shift};

fn each_number(check: impl Fn(Vec<u64>, &mut dyn FnMut(usize) -> Vec<u64>)) {
    let mut rng = Rng::with_seed(1);
    for pattern in PATTERNS {
        for length in 1..=80 {
            check(number(&mut rng, pattern, length), &mut |other| number(&mut rng, pattern, other));
        }
    }
}

#[test]
fn sums_differences_and_multiples() {
    each_number(|a, number| {
        for b in (1..=a.len()).map(&mut *number) {
            assert_eq!(big(&linear::sum(&a, &b)), big(&a) + big(&b));
            if big(&b) <= big(&a) {
                assert_eq!(big(&linear::difference(&a, &b)), big(&a) - big(&b));
            }
        }
        let factor = number(1)[0];
        assert_eq!(big(&linear::multiple(&a, factor)), big(&a) * factor);
    });
}

#[test]
fn shifts_by_every_count() {
    each_number(|a, _| {
        for count in 0..64 {
            let (left, right) = (big(&a) << count as usize, big(&a) >> count as usize);
            assert_eq!(big(&shift::shifted_right(&a, count)), right);
            for zeros in [0, 1, 30] {
                assert_eq!(big(&shift::shifted_left(&a, zeros, count)), &left << (64 * zeros));
            }
            if count > 0 {
                let (mut up, mut down) = (a.clone(), a.clone());
                let spill = shift::shift_left_in_place(&mut up, count);
                up.push(spill);
                shift::shift_right_in_place(&mut down, count);
                assert_eq!((big(&up), big(&down)), (left, right));
            }
        }
    });
}
