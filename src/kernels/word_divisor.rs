//! Dividing by one limb many times.

use super::limbs::add_word;
use super::word::{add_limb, divide_two_limbs, join, split, widening_mul};
use crate::hint::{cold_path, select_unpredictable};

/// A *normalised* limb, which is one whose top bit is set, ready to divide by many times.
///
/// A multiplication by its reciprocal stands in for the instruction. The steps are those of Möller
/// and Granlund, "Improved division by invariant integers" (2011).
#[derive(Clone, Copy)]
pub(super) struct WordDivisor {
    divisor: u64,
    /// `(2^128 - 1) / divisor`, without its top bit.
    reciprocal: u64,
}

impl WordDivisor {
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn new(divisor: u64) -> Self {
        debug_assert!(divisor.leading_zeros() == 0);
        Self { divisor, reciprocal: divide_two_limbs(u64::MAX, !divisor, divisor).0 }
    }

    /// [`new`](Self::new) for a constant.
    pub(super) const fn of_constant(divisor: u64) -> Self {
        debug_assert!(divisor.leading_zeros() == 0);
        Self { divisor, reciprocal: (u128::MAX / divisor as u128) as u64 }
    }

    /// The quotient and remainder. `high` is less than the divisor.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn divide(self, low: u64, high: u64) -> (u64, u64) {
        let ((product_low, product_high), mut carry) =
            (split(widening_mul(self.reciprocal, high)), 0);
        let fraction = add_limb(product_low, low, &mut carry);
        let quotient = add_limb(product_high, high + 1, &mut carry);
        let remainder = low.wrapping_sub(quotient.wrapping_mul(self.divisor));
        let is_over = remainder > fraction;
        let quotient = quotient.wrapping_sub(is_over.into());
        let remainder =
            select_unpredictable(is_over, remainder.wrapping_add(self.divisor), remainder);
        if remainder >= self.divisor {
            cold_path();
            return (quotient + 1, remainder - self.divisor);
        }
        (quotient, remainder)
    }

    /// The remainder of `limbs` with the limb `above` on top of them.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn remainder(self, limbs: &[u64], above: u64) -> u64 {
        let mut rest = join(above, 0);
        for &limb in limbs.iter().rev() {
            self.bring_down(limb, &mut rest);
        }
        self.divide_rest(rest).1
    }

    /// Replaces `limbs`, with the limb `above` on top of them, by the quotient, and gives the
    /// remainder. `above` is less than the divisor.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn divide_in_place(self, limbs: &mut [u64], above: u64) -> u64 {
        let Some(&top) = limbs.last() else { return above };
        // A step adds to three places of the quotient. The two lowest wait here for the next step.
        let (mut rest, mut pending) = (join(top, above), [0; 2]);
        for index in (0..limbs.len() - 1).rev() {
            // Each 2^128 that `bring_down` replaces holds the divisor `2^64 + reciprocal` times.
            let high = split(rest).1;
            let mut overflow = u8::from(self.bring_down(limbs[index], &mut rest));
            let ((low, high_part), mut carry) = (split(widening_mul(high, self.reciprocal)), 0);
            let middle = add_limb(high_part, high, &mut overflow);
            let finished = add_limb(pending[1], 0, &mut overflow);
            let middle = add_limb(middle, pending[0], &mut carry);
            let finished = add_limb(finished, 0, &mut carry);
            if finished < pending[1] {
                cold_path();
                add_word(&mut limbs[index + 3..], 1);
            }
            if let Some(place) = limbs.get_mut(index + 2) {
                *place = finished;
            }
            pending = [low, middle];
        }
        let (quotient, remainder) = self.divide_rest(rest);
        let (low, carry) = quotient.overflowing_add(join(pending[0], pending[1]));
        limbs.iter_mut().zip([split(low).0, split(low).1]).for_each(|(place, limb)| *place = limb);
        if carry {
            add_word(&mut limbs[2..], 1);
        }
        remainder
    }

    /// [`remainder`](Self::remainder) by `divisor >> shift`, which is from 2 to 2^62, and shifted as for
    /// [`divide_shifted`](Self::divide_shifted).
    ///
    /// Each place is then worth so little modulo the divisor that three products fit in two limbs. So
    /// two limbs come down in each step, and nothing overflows.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn small_remainder(self, limbs: &[u64], shift: u32) -> u64 {
        let mut place = 1 << shift;
        let places = [(); 3].map(|()| {
            place = self.divide(0, place).1;
            place >> shift
        });
        let (pairs, top) = limbs.split_at(limbs.len() / 2 * 2);
        let mut rest = top.first().map_or(0, |&limb| u128::from(limb));
        for pair in pairs.rchunks_exact(2) {
            let (low, high) = split(rest);
            let new = widening_mul(pair[1], places[0]) + u128::from(pair[0]);
            rest = new + widening_mul(low, places[1]) + widening_mul(high, places[2]);
        }
        let ((low, high), mut remainder) = (split(rest), 0);
        self.divide_shifted(high, &mut remainder, shift);
        self.divide_shifted(low, &mut remainder, shift);
        remainder
    }

    /// Puts `limb` below two limbs, and makes the three into two again with the same remainder.
    ///
    /// The top one is then worth 2^128, and is replaced by its product with that place's remainder.
    /// That takes half as long as a step of division. If the sum overflows, this takes the divisor times
    /// 2^64 off it, and says so.
    #[cfg_attr(not(compact), inline(always))]
    fn bring_down(self, limb: u64, rest: &mut u128) -> bool {
        let remainder_of_place = self.reciprocal.wrapping_mul(self.divisor).wrapping_neg();
        let (low, high) = split(*rest);
        let (sum, overflowed) =
            widening_mul(high, remainder_of_place).overflowing_add(join(limb, low));
        let (low, high) = split(sum);
        *rest = join(low, select_unpredictable(overflowed, high.wrapping_sub(self.divisor), high));
        overflowed
    }

    /// The quotient and remainder of any two limbs.
    #[cfg_attr(not(compact), inline(always))]
    fn divide_rest(self, rest: u128) -> (u128, u64) {
        let (low, high) = split(rest);
        let (quotient, remainder) = self.divide(low, high.min(high.wrapping_sub(self.divisor)));
        (join(quotient, (high >= self.divisor).into()), remainder)
    }

    /// One step of dividing by `divisor >> shift`. The remainder is kept shifted left as far, and so
    /// has room for the bits that leave the top of the limb.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn divide_shifted(self, limb: u64, remainder: &mut u64, shift: u32) -> u64 {
        let (low, spill) = split(u128::from(limb) << (shift % 64));
        let quotient;
        (quotient, *remainder) = self.divide(low, *remainder | spill);
        quotient
    }
}
