//! Products and squares: the choice of a method, and the ways to cut a product into smaller ones.

use core::cmp::Ordering;

use super::block;
use super::fourier::{self, Mismatch, Plan, Spectrum};
use super::limbs::{add, add_signed_word, compare, subtract};
use super::processor::{Kernels, Tier};
use super::scratch::with_zeros;

/// Karatsuba's method above the longest transform keeps memory low. A third level would lose to GMP.
const MOST_LIMBS: usize = 2 * fourier::MOST_LIMBS;

impl Kernels {
    /// `product` has as many limbs as the operands together. For a square, pass one slice twice.
    pub(crate) fn multiply(self, a: &[u64], b: &[u64], product: &mut [u64]) {
        debug_assert_eq!(product.len(), a.len() + b.len());
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if short.is_empty() {
            product.fill(0);
        } else if self.is_for_schoolbook(long, short) {
            self.multiply_by_schoolbook(long, short, product, 0);
        } else if short.len() > MOST_LIMBS {
            (self.fallback)(long, short, product);
        } else if self.is_for_fourier(long.len(), short.len()) {
            self.multiply_by_fourier(long, short, product);
        } else if short.len() > long.len().div_ceil(2) {
            self.multiply_by_karatsuba(long, short, product);
        } else {
            let piece =
                long.len().div_ceil(long.len().div_ceil(short.len().max(block::MOST_LIMBS)).max(2));
            in_pieces(long, piece, product, |piece, product| self.multiply(piece, short, product));
        }
    }

    /// Writes the low limbs of the product, at least as many as either operand has.
    pub(super) fn multiply_low(self, a: &[u64], b: &[u64], low: &mut [u64]) {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        let whole = a.len() + b.len();
        if low.len() <= whole && !short.is_empty() && long.len() <= block::MOST_LIMBS {
            return self.multiply_by_schoolbook(long, short, low, 0);
        }
        with_zeros(whole.max(low.len()), |product| {
            self.multiply(a, b, &mut product[..whole]);
            low.copy_from_slice(&product[..low.len()]);
        });
    }

    /// As `multiply`, but the `unneeded` low limbs may be anything, and the rest one too small.
    pub(super) fn multiply_high(self, a: &[u64], b: &[u64], product: &mut [u64], unneeded: usize) {
        let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
        if !short.is_empty() && long.len() <= block::MOST_LIMBS {
            return self.multiply_by_schoolbook(long, short, product, unneeded);
        }
        self.multiply(a, b, product);
    }

    fn is_for_rows(self, long: usize, short: usize) -> bool {
        harmonic_mean_is_under(long, short, self.thresholds().columns)
    }

    fn is_for_schoolbook(self, long: &[u64], short: &[u64]) -> bool {
        let thresholds = self.thresholds();
        let is_square = core::ptr::eq(long, short);
        let karatsuba = if is_square { thresholds.karatsuba_square } else { thresholds.karatsuba };
        self.is_for_rows(long.len(), short.len())
            || long.len() <= block::MOST_LIMBS
                && short.len() < karatsuba
                && !self.is_for_fourier(long.len(), short.len())
    }

    pub(super) fn is_for_fourier(self, a: usize, b: usize) -> bool {
        !harmonic_mean_is_under(a, b, self.thresholds().fourier)
            && 2 * a.min(b) <= fourier::MOST_LIMBS
    }

    /// Writes as many of the product's low limbs as `product` has, but perhaps not the `unneeded`.
    fn multiply_by_schoolbook(
        self,
        long: &[u64],
        short: &[u64],
        product: &mut [u64],
        unneeded: usize,
    ) {
        let is_whole_square = core::ptr::eq(long, short) && product.len() == 2 * long.len();
        match self.tier() {
            _ if is_whole_square && long.len() < self.thresholds().square_columns => {
                self.square_by_rows(long, product);
            }
            _ if self.is_for_rows(long.len(), short.len()) => {
                self.multiply_by_rows(long, short, product)
            }
            Tier::Avx2 => self.multiply_by_avx2(long, short, product, unneeded),
            _ => self.multiply_by_ifma(long, short, product, unneeded),
        }
    }

    /// With `a = a1 B + a0` and `b` alike, the middle of the product is
    /// `a0 b0 + a1 b1 - (a0 - a1)(b0 - b1)`: three products of halves, and not four.
    fn multiply_by_karatsuba(self, a: &[u64], b: &[u64], product: &mut [u64]) {
        let half = a.len().div_ceil(2);
        let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
        with_zeros(4 * half, |scratch| {
            let (middle, of_distances) = scratch.split_at_mut(2 * half);
            let (a_distance, b_distance) = middle.split_at_mut(half);
            let a_order = write_distance(a0, a1, a_distance);
            let (b_order, b_distance) = if core::ptr::eq(a, b) {
                (a_order, &*a_distance)
            } else {
                (write_distance(b0, b1, b_distance), &*b_distance)
            };
            self.multiply(a_distance, b_distance, of_distances);

            let (low, high) = product.split_at_mut(2 * half);
            self.multiply(a0, b0, low);
            self.multiply(a1, b1, high);
            middle.copy_from_slice(low);
            let mut carry = add(middle, high) as i64;
            if a_order == b_order {
                carry -= subtract(middle, of_distances) as i64;
            } else {
                carry += add(middle, of_distances) as i64;
            }
            let (overlap, above) = product[half..].split_at_mut(2 * half);
            add_signed_word(above, carry + add(overlap, middle) as i64);
        });
    }

    fn multiply_by_fourier(self, long: &[u64], short: &[u64], product: &mut [u64]) {
        // Pieces of `long` share the spectrum of `short`. This many make the fewest points in all,
        // but a piece is also kept short enough to gain from the caches.
        let ratio = long.len() / short.len();
        let fitting = long.len().div_ceil(fourier::MOST_LIMBS - short.len());
        let piece = long.len().div_ceil(((ratio + 4) / 2).isqrt().max(ratio / 8).max(fitting));
        let plan = Plan::new([piece, short.len()], piece + short.len());
        self.multiply_by_plan(long, short, (piece, plan), product);
    }

    pub(super) fn multiply_by_plan(
        self,
        long: &[u64],
        short: &[u64],
        (piece, plan): (usize, Plan),
        product: &mut [u64],
    ) {
        if core::ptr::eq(long, short) {
            return fourier::square(self, long, plan, product)
                .unwrap_or_else(|Mismatch| (self.fallback)(long, short, product));
        }
        let spectrum = Spectrum::new(self, short, plan);
        in_pieces(long, piece, product, |piece, product| {
            spectrum
                .multiply(piece, product)
                .unwrap_or_else(|Mismatch| (self.fallback)(piece, short, product));
        });
    }
}

/// Schoolbook work grows as `a * b`, and the work that a faster method adds as `a + b`. So this mean
/// is the length of the balanced product for which the two compare alike.
#[inline]
pub(crate) fn harmonic_mean_is_under(a: usize, b: usize, limit: usize) -> bool {
    a.saturating_mul(2 * b) < limit * (a + b)
}

/// Writes `|a - b|`, and tells which was larger. `a` is as long as `distance`, and `b` no longer.
fn write_distance(a: &[u64], b: &[u64], distance: &mut [u64]) -> Ordering {
    let order = compare(a, b);
    let (larger, smaller) = if order.is_lt() { (b, a) } else { (a, b) };
    distance[..larger.len()].copy_from_slice(larger);
    subtract(distance, smaller);
    order
}

/// Adds up the products of the pieces of `long` with another number.
fn in_pieces(
    long: &[u64],
    piece: usize,
    product: &mut [u64],
    multiply: impl Fn(&[u64], &mut [u64]),
) {
    let overlap = product.len() - long.len();
    multiply(&long[..piece], &mut product[..piece + overlap]);
    if piece == long.len() {
        return;
    }
    with_zeros(overlap, |from_below| {
        for (index, limbs) in long.chunks(piece).enumerate().skip(1) {
            let part = &mut product[index * piece..][..limbs.len() + overlap];
            from_below.copy_from_slice(&part[..overlap]);
            multiply(limbs, part);
            add(part, from_below);
        }
    });
}
