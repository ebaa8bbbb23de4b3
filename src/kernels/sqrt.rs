//! Square roots, after Zimmermann's "Karatsuba square root" (1999).
//!
//! With the root `s` of the upper half of a number, and its remainder, the lower half of the root is
//! that remainder over `2s`, or one less. A number here has an even count of limbs and one of its top
//! two bits set, so that its root is a normalised divisor.

use super::division::MOST_EXCESS;
use super::limbs::{
    add, add_word, join, shift_left, shift_right, split, subtract, subtract_word, widening_mul,
};
use super::processor::Kernels;
use super::scratch::with_zeros;

impl Kernels {
    /// The number's top limb is not zero. `root` has half its limbs, rounded up.
    pub(crate) fn sqrt(self, limbs: &[u64], root: &mut [u64]) {
        let (padding, length) = (limbs.len() % 2, root.len());
        debug_assert_eq!(limbs.len() + padding, 2 * length);
        self.with_features(|| {
            let half_shift = limbs[limbs.len() - 1].leading_zeros() / 2;
            with_zeros(3 * length + 1, |scratch| {
                let (scaled_root, number) = scratch.split_at_mut(length);
                shift_left(limbs, 2 * half_shift, &mut number[padding..]);
                self.root_alone(&mut number[..2 * length], scaled_root);
                shift_right(scaled_root, half_shift + 32 * padding as u32, root);
            });
        });
    }

    /// The last step needs no remainder, if one more limb of its quotient leaves no doubt.
    fn root_alone(self, number: &mut [u64], root: &mut [u64]) {
        if root.len() <= 2 {
            return self.root_with_remainder(number, root);
        }
        // With the upper part the longer, the quotient overshoots by under three in that limb.
        let (low, length) = ((root.len() - 1) / 2, root.len());
        self.root_with_remainder(&mut number[2 * low..], &mut root[low..]);
        let is_sure = with_zeros(length + low + 4, |scratch| {
            let (numerator, doubled) = scratch.split_at_mut(length + 2);
            numerator.copy_from_slice(&number[low - 1..=length + low]);
            self.estimate_quotient(numerator, &root[low..], doubled);
            shift_right(&doubled[1..], 1, &mut root[..low]);
            (2 * MOST_EXCESS..u64::MAX - 1).contains(&doubled[0])
        });
        if !is_sure {
            self.finish_root(number, root, low);
        }
    }

    /// Leaves the remainder in the number's low limbs, in one more than the root has.
    fn root_with_remainder(self, number: &mut [u64], root: &mut [u64]) {
        if let ([low, high], [root]) = (&mut *number, &mut *root) {
            *root = root_of_two_limbs(join(*low, *high));
            (*low, *high) = split(join(*low, *high) - widening_mul(*root, *root));
            return;
        }
        let low = root.len() / 2;
        self.root_with_remainder(&mut number[2 * low..], &mut root[low..]);
        self.finish_root(number, root, low);
    }

    /// Finds the root's `low` lowest limbs, once the others and their remainder are in place.
    fn finish_root(self, number: &mut [u64], root: &mut [u64], low: usize) {
        let length = root.len();
        with_zeros(2 * low, |scratch| {
            let (lower, upper) = root.split_at_mut(low);
            // Dividing by `s` and halving keeps the divisor normalised.
            let doubled = &mut scratch[..=low];
            self.divide(&mut number[low..=length + low], upper, doubled);
            shift_right(doubled, 1, lower);
            let mut owed = doubled[0] % 2;
            if doubled[low] > 1 {
                lower.fill(u64::MAX);
                owed += 2;
            }
            number[length] = (0..owed).map(|_| add(&mut number[low..length], upper)).sum();

            self.multiply(lower, lower, scratch);
            let remainder = &mut number[..=length];
            if subtract(remainder, scratch) == 1 {
                subtract_word(root, 1);
                add(remainder, root);
                add(remainder, root);
                add_word(remainder, 1);
            }
        });
    }
}

/// One of Newton's steps from a double's root. Such a step never lands below the root.
fn root_of_two_limbs(number: u128) -> u64 {
    let rough = ((split(number).1 as f64).sqrt() * (1_u64 << 32) as f64) as u64;
    let closer = (number / u128::from(rough) + u128::from(rough)) / 2;
    let root = u64::try_from(closer).unwrap_or(u64::MAX);
    root - u64::from(widening_mul(root, root) > number)
}
