//! Square roots, after Zimmermann's "Karatsuba square root" (1999).
//!
//! With the root `s` of the upper half of a number, and its remainder, the lower half of the root is
//! that remainder over `2s`, or one less. A number here has an even count of limbs and one of its top
//! two bits set, so that its root is a normalised divisor.

use super::division::Leading;
#[cfg(feature = "gmp")]
use super::gmp;
use super::limbs::{add, add_word, subtract, subtract_multiple, subtract_word};
use super::processor::{Kernels, with_features};
use super::shift::{shift_left, shift_right};
use super::word::{divide_two_limbs, funnel_left, funnel_right, join, split, widening_mul};
use crate::c_math;
use crate::hint::cold_path;
use crate::interrupt::{Interrupted, Meter};
use crate::store::Buffer;

impl Kernels {
    /// The number has three limbs or more, with no zero on top. `root` has half its limbs, rounded up.
    pub(crate) fn sqrt(
        self,
        limbs: &[u64],
        root: &mut [u64],
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        let (padding, length) = (limbs.len() % 2, root.len());
        debug_assert_eq!(limbs.len() + padding, 2 * length);
        let half_shift = limbs[limbs.len() - 1].leading_zeros() / 2;
        let root_shift = half_shift + 32 * padding as u32;
        if let [low, high] = root {
            let limb = |index: usize| limbs.get(index.wrapping_sub(padding)).copied().unwrap_or(0);
            let mut number: [u64; 4] = core::array::from_fn(|index| {
                funnel_left(limb(index), limb(index.wrapping_sub(1)), 2 * half_shift)
            });
            (*low, *high) = split(root_of_four_limbs(&mut number) >> root_shift);
            return Ok(());
        }
        #[cfg(feature = "gmp")]
        if gmp::lengths(self.vectors()).sqrt.contains(&length) {
            gmp::sqrt(limbs, root);
            return Ok(());
        }
        // The root, the shifted number with its spare limb, and the numerator and quotient of one step.
        let mut scratch = Buffer::for_overwrite(5 * length + 5);
        let (scaled_root, scratch) = scratch.split_at_mut(length);
        let (number, scratch) = scratch.split_at_mut(2 * length + 1);
        number[0] = 0;
        shift_left(limbs, 2 * half_shift, &mut number[padding..]);
        self.root_alone(&mut number[..2 * length], scaled_root, scratch, meter)?;
        shift_right(scaled_root, root_shift, root);
        Ok(())
    }

    /// The last step needs no remainder, if one more limb of its quotient leaves no doubt.
    fn root_alone(
        self,
        number: &mut [u64],
        root: &mut [u64],
        scratch: &mut [u64],
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        if root.len() < self.thresholds().recursive_sqrt {
            return self.root_with_remainder(number, root, scratch, meter);
        }
        let (low, length) = ((root.len() - 1) / 2, root.len());
        self.root_with_remainder(&mut number[2 * low..], &mut root[low..], scratch, meter)?;
        let (numerator, doubled) = scratch[..length + low + 4].split_at_mut(length + 2);
        numerator.copy_from_slice(&number[low - 1..=length + low]);
        meter.count_limbs(low, length - low)?;
        self.estimate_quotient(numerator, &root[low..], doubled);
        shift_right(&doubled[1..], 1, &mut root[..low]);
        // The limb after the point leaves out the square of the lower part, and is itself an estimate.
        // As the upper part is the longer, each is worth a few units, and eight covers both.
        if !(8..u64::MAX - 8).contains(&doubled[0]) {
            self.finish_root(number, root, low, scratch, meter)?;
        }
        Ok(())
    }

    /// Leaves the remainder in the number's low limbs, in one more than the root has.
    fn root_with_remainder(
        self,
        number: &mut [u64],
        root: &mut [u64],
        scratch: &mut [u64],
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        match root {
            [root] => {
                let remainder;
                (*root, remainder) = root_of_two_limbs(join(number[0], number[1]));
                (number[0], number[1]) = split(remainder);
            }
            [low, high] => (*low, *high) = split(root_of_four_limbs(&mut number[..4])),
            _ if root.len() < self.thresholds().recursive_sqrt => {
                with_features!(self, [number, root, scratch], root_by_rows(number, root, scratch));
            }
            _ => {
                let low = root.len() / 2;
                self.root_with_remainder(&mut number[2 * low..], &mut root[low..], scratch, meter)?;
                self.finish_root(number, root, low, scratch, meter)?;
            }
        }
        Ok(())
    }

    /// Finds the root's `low` lowest limbs, once the others and their remainder are in place.
    fn finish_root(
        self,
        number: &mut [u64],
        root: &mut [u64],
        low: usize,
        scratch: &mut [u64],
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        let length = root.len();
        let (lower, upper) = root.split_at_mut(low);
        // Dividing by `s` and halving keeps the divisor normalised.
        let doubled = &mut scratch[..=low];
        meter.count_limbs(low, upper.len())?;
        self.divide(&mut number[low..=length + low], upper, doubled);
        shift_right(doubled, 1, lower);
        // Each unit that is taken off the quotient gives one `s` back to the remainder. Halving takes
        // the odd one, and a half that overflows its limbs is one too high, which is two more.
        let mut owed = doubled[0] % 2;
        if doubled[low] > 1 {
            lower.fill(u64::MAX);
            owed += 2;
        }
        number[length] = (0..owed).map(|_| add(&mut number[low..length], upper)).sum();

        let (remainder, square) = (&mut number[..=length], &mut scratch[..2 * low]);
        meter.count_limbs(low, low)?;
        self.multiply_out_of_line(lower, lower, square);
        if subtract(remainder, square) == 1 {
            subtract_word(root, 1);
            add(remainder, root);
            add(remainder, root);
            add_word(remainder, 1);
        }
        Ok(())
    }
}

/// As `root_with_remainder`, a limb at a time, in the way that roots were once taken on paper.
///
/// With the root `s` so far, the next limb `q` is the remainder over `2s`, and `q` times the digits of
/// `2s` followed by `q` is taken off. The divisor's top limbs never change, so one reciprocal serves.
#[cfg_attr(not(compact), inline(always))]
fn root_by_rows(number: &mut [u64], root: &mut [u64], scratch: &mut [u64]) {
    let length = root.len();
    // Twice the root, without its top bit, which is always set.
    let doubled = &mut scratch[..length];
    let upper = root_of_four_limbs(&mut number[2 * length - 4..][..4]);
    (root[length - 2], root[length - 1]) = split(upper);
    (doubled[length - 2], doubled[length - 1]) = split(upper << 1);
    let (leading, mut top) =
        (Leading::of(root[length - 2], root[length - 1]), number[2 * length - 2]);
    for index in (0..length - 2).rev() {
        let (root, doubled) = (&mut root[index..], &mut doubled[index..]);
        let (window, high) = number[2 * index..].split_at_mut(root.len());
        let (high, [.., low, middle]) = (high[0], &*window) else { unreachable!() };
        // Halving the remainder stands in for doubling the divisor.
        let halved = join(funnel_right(*middle, high, 1), funnel_right(high, top, 1));
        root[0] = if halved < leading.divisor {
            leading.divide(funnel_right(*low, *middle, 1), halved).0
        } else {
            u64::MAX
        };

        doubled[0] = root[0];
        let owed = u128::from(subtract_multiple(window, doubled, root[0])) + u128::from(root[0]);
        let mut above = join(high, top).wrapping_sub(owed) as i128;
        while above < 0 {
            cold_path();
            root[0] -= 1;
            above += i128::from(add(window, root) + add(window, root) + add_word(window, 1));
        }
        top = above as u64;
        (doubled[0], doubled[1]) = (root[0] << 1, doubled[1] | root[0] >> 63);
    }
    number[length] = top;
}

/// `finish_root` in registers.
#[cfg_attr(not(compact), inline(always))]
fn root_of_four_limbs(number: &mut [u64]) -> u128 {
    let (upper, remainder) = root_of_two_limbs(join(number[2], number[3]));
    // Halving the numerator keeps it to two limbs, as the remainder is at most twice the root.
    let halved = remainder << 63 | u128::from(number[1] >> 1);
    let lower = saturating_quotient(halved, upper);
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

/// With its remainder, by one of Newton's steps from a double's root. That never lands too low, and
/// from 50 right bits, which any rounding mode gives, at most one too high.
#[cfg_attr(not(compact), inline(always))]
fn root_of_two_limbs(number: u128) -> (u64, u128) {
    // Only signed words convert in one instruction. This root is from 2^61 to 2^62.
    let quarter = c_math::sqrt((number >> 66) as i64 as f64) * (1_u64 << 31) as f64;
    let rough = (quarter as i64 as u64).saturating_mul(4);
    // Above the high limb, so that the quotient fits unless the root is all ones.
    let rough = rough.max(split(number).1.saturating_add(1));
    let closer = (u128::from(saturating_quotient(number, rough)) + u128::from(rough)) / 2;
    let root = closer as u64 - u64::from(widening_mul(closer as u64, closer as u64) > number);
    (root, number - widening_mul(root, root))
}

#[cfg_attr(not(compact), inline(always))]
fn saturating_quotient(numerator: u128, divisor: u64) -> u64 {
    let (low, high) = split(numerator);
    if high < divisor { divide_two_limbs(low, high, divisor).0 } else { u64::MAX }
}

/// The square root of any number that is not zero, rounded down.
#[inline]
pub(crate) fn sqrt_of_two_limbs(number: u128) -> u64 {
    let half_shift = number.leading_zeros() / 2;
    root_of_two_limbs(number << (2 * half_shift)).0 >> half_shift
}

/// The square root, rounded down. In any rounding mode, a double's is off by one at most.
#[inline]
pub(crate) fn sqrt_of_limb(number: u64) -> u64 {
    // Adding a little keeps it from being too low, and only signed words convert in one instruction.
    let rough = c_math::sqrt(4.0 * (number >> 2) as i64 as f64 + 3.0) + 0.001;
    let root = u64::from(rough as u32);
    let root = root - u64::from(root * root > number);
    debug_assert_eq!(root, number.isqrt());
    root
}
