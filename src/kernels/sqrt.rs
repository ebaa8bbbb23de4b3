//! Square roots, after Zimmermann's "Karatsuba square root" (1999).
//!
//! With the root `s` of the upper half of a number, and its remainder, the lower half of the root is
//! that remainder over `2s`, or one less. A number here has an even count of limbs and one of its top
//! two bits set, so that its root is a normalised divisor.

use super::limbs::{add, add_word, join, split, subtract, subtract_word, widening_mul};
use super::processor::Kernels;
use super::scratch::with_zeros;

impl Kernels {
    /// The number's top limb is not zero. `root` has half its limbs, rounded up.
    pub(crate) fn sqrt(self, limbs: &[u64], root: &mut [u64]) {
        let (padding, length) = (limbs.len() % 2, root.len());
        debug_assert_eq!(limbs.len() + padding, 2 * length);
        let half_shift = limbs[limbs.len() - 1].leading_zeros() / 2;
        with_zeros(5 * length + 5, |scratch| {
            let (scaled_root, scratch) = scratch.split_at_mut(length);
            let (number, scratch) = scratch.split_at_mut(2 * length + 1);
            self.shift_left(limbs, 2 * half_shift, &mut number[padding..]);
            self.root_alone(&mut number[..2 * length], scaled_root, scratch);
            self.shift_right(scaled_root, half_shift + 32 * padding as u32, root);
        });
    }

    /// The last step needs no remainder, if one more limb of its quotient leaves no doubt.
    fn root_alone(self, number: &mut [u64], root: &mut [u64], scratch: &mut [u64]) {
        if root.len() <= 2 {
            return self.root_with_remainder(number, root, scratch);
        }
        let (low, length) = ((root.len() - 1) / 2, root.len());
        self.root_with_remainder(&mut number[2 * low..], &mut root[low..], scratch);
        let (numerator, doubled) = scratch[..length + low + 4].split_at_mut(length + 2);
        numerator.copy_from_slice(&number[low - 1..=length + low]);
        self.estimate_quotient(numerator, &root[low..], doubled);
        self.shift_right(&doubled[1..], 1, &mut root[..low]);
        // With the upper part the longer, this limb is at most four too high or two too low.
        if !(8..u64::MAX - 8).contains(&doubled[0]) {
            self.finish_root(number, root, low, scratch);
        }
    }

    /// Leaves the remainder in the number's low limbs, in one more than the root has.
    fn root_with_remainder(self, number: &mut [u64], root: &mut [u64], scratch: &mut [u64]) {
        match root {
            [root] => {
                let remainder;
                (*root, remainder) = root_of_two_limbs(join(number[0], number[1]));
                (number[0], number[1]) = split(remainder);
            }
            [low, high] => (*low, *high) = split(root_of_four_limbs(&mut number[..4])),
            _ => {
                let low = root.len() / 2;
                self.root_with_remainder(&mut number[2 * low..], &mut root[low..], scratch);
                self.finish_root(number, root, low, scratch);
            }
        }
    }

    /// Finds the root's `low` lowest limbs, once the others and their remainder are in place.
    fn finish_root(self, number: &mut [u64], root: &mut [u64], low: usize, scratch: &mut [u64]) {
        let length = root.len();
        let (lower, upper) = root.split_at_mut(low);
        // Dividing by `s` and halving keeps the divisor normalised.
        let doubled = &mut scratch[..=low];
        self.divide(&mut number[low..=length + low], upper, doubled);
        self.shift_right(doubled, 1, lower);
        let mut owed = doubled[0] % 2;
        if doubled[low] > 1 {
            lower.fill(u64::MAX);
            owed += 2;
        }
        number[length] = (0..owed).map(|_| add(&mut number[low..length], upper)).sum();

        let (remainder, square) = (&mut number[..=length], &mut scratch[..2 * low]);
        self.multiply(lower, lower, square);
        if subtract(remainder, square) == 1 {
            subtract_word(root, 1);
            add(remainder, root);
            add(remainder, root);
            add_word(remainder, 1);
        }
    }
}

/// `finish_root` in registers.
fn root_of_four_limbs(number: &mut [u64]) -> u128 {
    let (upper, remainder) = root_of_two_limbs(join(number[2], number[3]));
    // Halving the numerator keeps it to two limbs, as the remainder is at most twice the root.
    let halved = remainder << 63 | u128::from(number[1] >> 1);
    let lower = u64::try_from(halved / u128::from(upper)).unwrap_or(u64::MAX);
    let left = (halved - widening_mul(lower, upper)) << 1 | u128::from(number[1] & 1);

    let mut root = join(lower, upper);
    let (mut remainder, borrow) =
        join(number[0], left as u64).overflowing_sub(widening_mul(lower, lower));
    let mut top = split(left).1 as i64 - i64::from(borrow);
    if top < 0 {
        root -= 1;
        let carry;
        (remainder, carry) = remainder.overflowing_add(root << 1 | 1);
        top += (root >> 127) as i64 + i64::from(carry);
    }
    ((number[0], number[1]), number[2]) = (split(remainder), top as u64);
    root
}

/// With its remainder, by one of Newton's steps from a double's root. That never lands too low.
fn root_of_two_limbs(number: u128) -> (u64, u128) {
    let rough = ((split(number).1 as f64).sqrt() * (1_u64 << 32) as f64) as u64;
    let closer = (number / u128::from(rough) + u128::from(rough)) / 2;
    let root = u64::try_from(closer).unwrap_or(u64::MAX);
    let root = root - u64::from(widening_mul(root, root) > number);
    (root, number - widening_mul(root, root))
}
