//! Products and squares: the choice of a method, and the ways to cut a product into smaller ones.

use core::cmp::Ordering;

#[cfg(feature = "gmp")]
use super::gmp;
use super::limbs::{Direction, add, add_signed_word, compare, subtract, subtract_from, trimmed};
use super::processor::Kernels;
use super::thresholds::{MOST_IN_COLUMNS, MOST_UNROLLED};
use super::vector::{Mismatch, Plan, Spectrum, Vectors, multiply_by_columns};
use crate::store::{Buffer, Writer};

/// What multiplies the parts of a product.
type PartProduct = fn(Kernels, &[u64], &[u64], &mut [u64]);

impl Kernels {
    /// `product` has as many limbs as the operands together. For a square, pass one slice twice.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn multiply(self, a: &[u64], b: &[u64], product: &mut [u64]) {
        debug_assert_eq!(product.len(), a.len() + b.len());
        let (long, short) = longer_first(a, b);
        if !cfg!(for_size)
            && (1..=MOST_UNROLLED).contains(&short.len())
            && long.len() <= MOST_UNROLLED
        {
            return self.multiply_by_rows(long, short, product);
        }
        self.multiply_longer(long, short, product);
    }

    /// Goes through the methods from the shortest operands to the longest.
    #[inline(never)]
    fn multiply_longer(self, long: &[u64], short: &[u64], product: &mut [u64]) {
        #[cfg(test)]
        let _step = crate::kernels::tally::Step::of(long.len(), short.len());
        #[cfg(feature = "gmp")]
        if gmp::lengths(self.vectors()).product.contains(&short.len()) {
            return gmp::multiply(long, short, product);
        }
        let thresholds = self.thresholds();
        let is_square = core::ptr::eq(long, short);
        let karatsuba = if is_square { thresholds.karatsuba_square } else { thresholds.karatsuba };
        let columns = self.vectors_for_columns(long, short);
        if short.is_empty() {
            product.fill(0);
        } else if short.len() < karatsuba && columns.is_none() {
            self.multiply_by_rows(long, short, product);
        } else if let Some((piece, plan)) = self.plan_for_pieces(long.len(), short.len()) {
            self.multiply_by_plan(long, short, (piece, plan), product);
        } else if let Some(vectors) = columns.filter(|_| short.len() < karatsuba) {
            let piece = long.len().div_ceil(long.len().div_ceil(MOST_IN_COLUMNS));
            in_pieces(long, piece, product, |piece, product| {
                let (long, short) = longer_first(piece, short);
                multiply_by_columns(vectors, [long, short], product, 0);
            });
        } else {
            self.multiply_in_parts(long, short, product, Self::multiply_out_of_line);
        }
    }

    /// By Karatsuba's method, if `short` is over half as long as `long`. Otherwise `long` is cut into
    /// pieces about as long as `short`.
    #[inline(never)]
    fn multiply_in_parts(
        self,
        long: &[u64],
        short: &[u64],
        product: &mut [u64],
        multiply: PartProduct,
    ) {
        if short.len() > long.len().div_ceil(2) {
            return self.multiply_by_karatsuba(long, short, product, multiply);
        }
        let piece = long.len().div_ceil(long.len().div_ceil(short.len()));
        in_pieces(long, piece, product, |piece, product| multiply(self, piece, short, product));
    }

    /// Takes over a product that has failed its check.
    #[cold]
    pub(super) fn multiply_by_fallback(self, a: &[u64], b: &[u64], product: &mut [u64]) {
        #[cfg(any(test, kernel_fuzzer))]
        if let Some(stand_in) = self.stand_in_fallback() {
            return stand_in(a, b, product);
        }
        self.multiply_in_integers(a, b, product);
    }

    /// Without any arithmetic in doubles, which has just been seen to go wrong.
    pub(super) fn multiply_in_integers(self, a: &[u64], b: &[u64], product: &mut [u64]) {
        const MOST_IN_ROWS: usize = 24;
        match longer_first(a, b) {
            (_, []) => product.fill(0),
            (long, short) if short.len() <= MOST_IN_ROWS => {
                self.multiply_by_rows(long, short, product)
            }
            (long, short) => {
                self.multiply_in_parts(long, short, product, Self::multiply_in_integers)
            }
        }
    }

    /// [`multiply`](Self::multiply) for a caller that gains nothing from having it inlined.
    #[inline(never)]
    pub(super) fn multiply_out_of_line(self, a: &[u64], b: &[u64], product: &mut [u64]) {
        self.multiply(a, b, product);
    }

    /// Writes the low limbs of the product, at least as many as either operand has.
    pub(super) fn multiply_low(self, a: &[u64], b: &[u64], low: &mut [u64]) {
        let (long, short) = longer_first(a, b);
        let whole = a.len() + b.len();
        if low.len() <= whole && !short.is_empty() {
            match self.vectors_for_columns(long, short) {
                Some(vectors) if long.len() <= MOST_IN_COLUMNS => {
                    return multiply_by_columns(vectors, [long, short], low, 0);
                }
                // Half the rows' work is left out, so they win for twice as long.
                None if short.len() < 2 * self.thresholds().karatsuba => {
                    return self.multiply_low_by_rows(long, short, low);
                }
                _ => {}
            }
        }
        let mut product = Buffer::for_overwrite(whole);
        self.multiply_out_of_line(a, b, &mut product);
        product.resize(low.len());
        low.copy_from_slice(&product);
    }

    /// As `multiply`, but the `unneeded` low limbs may be anything, and the rest one too small.
    pub(super) fn multiply_high(self, a: &[u64], b: &[u64], product: &mut [u64], unneeded: usize) {
        let (long, short) = longer_first(a, b);
        if let Some(vectors) =
            self.vectors_for_columns(long, short).filter(|_| long.len() <= MOST_IN_COLUMNS)
        {
            return multiply_by_columns(vectors, [long, short], product, unneeded);
        }
        self.multiply_out_of_line(a, b, product);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn vectors_for_columns(self, long: &[u64], short: &[u64]) -> Option<Vectors> {
        let thresholds = self.thresholds();
        let is_square = core::ptr::eq(long, short);
        let columns = if is_square { thresholds.square_columns } else { thresholds.columns };
        self.vectors().filter(|_| harmonic_mean_reaches(long.len(), short.len(), columns))
    }

    pub(super) fn transform_pays(self, a: usize, b: usize) -> bool {
        !cfg!(for_size) && harmonic_mean_reaches(a, b, self.thresholds().fourier)
    }

    /// A transform for the product, and the length of the pieces of `long` that it takes.
    ///
    /// There is none for operands that are too long for the longest, or for the memory that is left.
    /// Karatsuba's method then halves them first.
    #[inline]
    fn plan_for_pieces(self, long: usize, short: usize) -> Option<(usize, Plan)> {
        if !self.transform_pays(long, short) {
            return None;
        }
        let longest_piece = Plan::MOST_LIMBS.checked_sub(short).filter(|&room| room >= short)?;
        // The pieces share the spectrum of `short`, so `k` of them take `2k + 1` transforms of
        // `long / k + short` limbs. That is least where `k^2` is about half the ratio. But a piece is
        // also kept to eight times `short`, to gain from the caches.
        let ratio = long / short;
        let fitting = long.div_ceil(longest_piece);
        let piece = long.div_ceil(((ratio + 4) / 2).isqrt().max(ratio / 8).max(fitting));
        Some((piece, Plan::new(self.vectors(), [piece, short], piece + short)?))
    }

    /// With `a = a1 B + a0` and `b` alike, the middle of the product is
    /// `a0 b0 + a1 b1 - (a0 - a1)(b0 - b1)`: three products of halves, and not four.
    #[cfg_attr(not(compact), inline(always))]
    fn multiply_by_karatsuba(
        self,
        a: &[u64],
        b: &[u64],
        product: &mut [u64],
        multiply: PartProduct,
    ) {
        let half = a.len().div_ceil(2);
        let ((a0, a1), (b0, b1)) = (a.split_at(half), b.split_at(half));
        // The distances borrow the product's room until their own product is made.
        let (a_distance, b_distance) = product[..2 * half].split_at_mut(half);
        let a_order = self.write_distance(a0, a1, a_distance);
        let (b_order, b_distance) = if core::ptr::eq(a, b) {
            (a_order, &*a_distance)
        } else {
            (self.write_distance(b0, b1, b_distance), &*b_distance)
        };
        let mut middle = Buffer::for_overwrite(2 * half);
        multiply(self, a_distance, b_distance, &mut middle);

        let (low, high) = product.split_at_mut(2 * half);
        multiply(self, a0, b0, low);
        multiply(self, a1, b1, high);
        let mut carry = if a_order == b_order {
            -(subtract_from(&mut middle, low) as i64)
        } else {
            add(&mut middle, low) as i64
        };
        carry += add(&mut middle, high) as i64;
        let (overlap, above) = product[half..].split_at_mut(2 * half);
        add_signed_word(above, carry + add(overlap, &middle) as i64);
    }

    /// Writes `|a - b|`, and tells which was larger. `a` is as long as `distance`, and `b` no longer.
    fn write_distance(self, a: &[u64], b: &[u64], distance: &mut [u64]) -> Ordering {
        let order = compare(a, b);
        let (larger, smaller) = if order.is_lt() { (b, trimmed(a)) } else { (a, b) };
        if cfg!(for_size) {
            distance.fill(0);
            add(distance, larger);
            subtract(distance, smaller);
            return order;
        }
        let writer = &mut Writer::over(distance);
        self.write_sum(larger, smaller, Direction::Subtract, writer);
        writer.zeros(writer.room());
        order
    }

    #[inline(never)]
    pub(super) fn multiply_by_plan(
        self,
        long: &[u64],
        short: &[u64],
        (piece, plan): (usize, Plan),
        product: &mut [u64],
    ) {
        if core::ptr::eq(long, short) {
            return plan
                .square(long, product)
                .unwrap_or_else(|Mismatch| self.multiply_by_fallback(long, short, product));
        }
        let spectrum = Spectrum::new(short, plan);
        in_pieces(long, piece, product, |piece, product| {
            spectrum
                .multiply(piece, product)
                .unwrap_or_else(|Mismatch| self.multiply_by_fallback(piece, short, product));
        });
    }
}

#[cfg_attr(not(compact), inline(always))]
fn longer_first<'a>(a: &'a [u64], b: &'a [u64]) -> (&'a [u64], &'a [u64]) {
    if a.len() < b.len() { (b, a) } else { (a, b) }
}

/// Schoolbook work grows as `a * b`, and the work that a faster method adds as `a + b`. So this mean
/// is the length of the balanced product for which the two compare alike.
#[cfg_attr(not(compact), inline(always))]
fn harmonic_mean_reaches(a: usize, b: usize, threshold: usize) -> bool {
    let (a, b) = (a as u64, b as u64);
    a.saturating_mul(2 * b) >= threshold as u64 * (a + b).max(1)
}

/// Adds up the products of the pieces of `long` with another number.
#[cfg_attr(not(compact), inline(always))]
fn in_pieces(
    long: &[u64],
    piece: usize,
    product: &mut [u64],
    multiply: impl Fn(&[u64], &mut [u64]),
) {
    let overlap = product.len() - long.len();
    multiply(&long[..piece], &mut product[..piece + overlap]);
    for start in (piece..long.len()).step_by(piece) {
        let limbs = &long[start..long.len().min(start + piece)];
        let part = &mut product[start..][..limbs.len() + overlap];
        let from_below = Buffer::copy_of(&part[..overlap]);
        multiply(limbs, part);
        add(part, &from_below);
    }
}
