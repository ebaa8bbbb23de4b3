//! The gcd of huge numbers in less than quadratic time.
//!
//! The leading half of two numbers decides the first quotients of Euclid's algorithm. So those are
//! found by recursion, gathered in a matrix, and applied to the rest by fast multiplication. Any
//! matrix with determinant 1 or -1 keeps the gcd, so a wrong last quotient costs only time.
//!
//! This is Schönhage's half-gcd. Möller's "On Schönhage's algorithm and subquadratic integer gcd
//! computation" describes the family.

use core::mem;

use super::Integer;
use super::repr::SignedU128;
use crate::interrupt::{Interrupted, Meter, Work};
use crate::kernels::Kernels;
use crate::store::Buffer;

/// The most bits that Lehmer's steps halve sooner than the recursion does.
const MOST_BITS_FOR_LEHMER: u64 = 200 * 64;

/// A pair with `a >= b >= 0`.
pub(super) struct Remainders {
    pub(super) a: Integer,
    pub(super) b: Integer,
}

/// Each row gives one number of the new pair from the old pair.
type Matrix = [[Integer; 2]; 2];

const IDENTITY: Matrix = [[Integer::ONE, Integer::ZERO], [Integer::ZERO, Integer::ONE]];

impl Remainders {
    /// A pair with the same gcd, in which `b` has at most `bits` bits.
    pub(super) fn reduced_to(
        x: &Integer,
        y: &Integer,
        bits: u64,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        let mut pair = Self { a: x.abs(), b: y.abs() };
        pair.sort(&mut { IDENTITY });
        while pair.b.magnitude_bits() > bits {
            // Halves only the top two thirds. Halving the whole would also build a matrix that nothing
            // here needs.
            pair.reduce_leading(pair.a.magnitude_bits() / 3, meter)?;
            if !pair.b.is_zero() {
                pair.divide(&mut { IDENTITY }, meter)?;
            }
        }
        Ok(pair)
    }

    /// Takes `b` down to about half the bits of `a`.
    fn halve(&mut self, meter: &Meter<'_>) -> Result<Matrix, Interrupted> {
        let half = self.a.magnitude_bits() / 2;
        if self.b.magnitude_bits() <= half {
            return Ok(IDENTITY);
        }
        // `a` then has at most 125 bits, so every quotient and entry of the matrix fits an `i128`.
        if let (Some((a, b)), ..63) = (SignedU128::of_both(&self.a, &self.b), half) {
            return Ok(self.halve_words(a.magnitude, b.magnitude, half));
        }
        if self.a.magnitude_bits() <= MOST_BITS_FOR_LEHMER {
            meter.count(Work::of_gcd(half, half))?;
            return Ok(self.halve_by_lehmer(half));
        }
        // Halving the top half takes off a quarter of the bits. After one division, a second recursion
        // takes off the next quarter. Its top part is twice as long as what is still to be removed.
        let mut first = self.reduce_leading(half, meter)?;
        if self.b.magnitude_bits() > half {
            self.divide(&mut first, meter)?;
        }
        match (2 * half).checked_sub(self.a.magnitude_bits()) {
            Some(dropped @ 1..) if self.b.magnitude_bits() > half => {
                let [[p, q], [r, s]] = &first;
                let [upper, lower] = self.reduce_leading(dropped, meter)?;
                let times_first = |row| Ok([dot(&row, p, r, meter)?, dot(&row, q, s, meter)?]);
                Ok([times_first(upper)?, times_first(lower)?])
            }
            _ => Ok(first),
        }
    }

    fn halve_words(&mut self, mut a: u128, mut b: u128, half: u64) -> Matrix {
        let (mut older, mut newer) = ([1_i128, 0], [0_i128, 1]);
        while b >> half != 0 {
            let quotient = a / b;
            (a, b) = (b, a - quotient * b);
            (older, newer) =
                (newer, [0, 1].map(|index| older[index] - quotient as i128 * newer[index]));
        }
        *self = Self { a: a.into(), b: b.into() };
        [older, newer].map(|row| row.map(Integer::from))
    }

    fn halve_by_lehmer(&mut self, half: u64) -> Matrix {
        let mut pair = [&self.a, &self.b].map(|number| number.with_magnitude(Buffer::copy_of));
        let kernels = Kernels::for_work(pair[0].len(), pair[0].len());
        // A pass takes up to 62 bits. Steps past the half would be wrong for the caller's whole numbers.
        let [[p, q], [r, s]] = kernels.reduce_with_cofactors(&mut pair, 128.max(half + 64));
        let (plus, minus) =
            (|limbs| Integer::from_buffer(false, limbs), |limbs| Integer::from_buffer(true, limbs));
        let ([a, b], mut matrix) = (pair.map(plus), [[plus(p), minus(q)], [minus(r), plus(s)]]);
        *self = Self { a, b };
        self.sort(&mut matrix);
        matrix
    }

    /// Halves the part above the lowest `dropped` bits. The matrix is linear, so applying it to the low
    /// bits and adding the two results applies it to the whole pair.
    fn reduce_leading(&mut self, dropped: u64, meter: &Meter<'_>) -> Result<Matrix, Interrupted> {
        let mut high = Self { a: self.a.shifted_right(dropped), b: self.b.shifted_right(dropped) };
        let (low_a, low_b) =
            (&self.a - high.a.shifted_left(dropped), &self.b - high.b.shifted_left(dropped));
        let mut matrix = high.halve(meter)?;
        self.a = high.a.shifted_left(dropped) + dot(&matrix[0], &low_a, &low_b, meter)?;
        self.b = high.b.shifted_left(dropped) + dot(&matrix[1], &low_a, &low_b, meter)?;
        self.sort(&mut matrix);
        Ok(matrix)
    }

    /// One of Euclid's steps.
    fn divide(&mut self, matrix: &mut Matrix, meter: &Meter<'_>) -> Result<(), Interrupted> {
        let (quotient, remainder) = self.a.metered_div_rem(&self.b, meter)?;
        self.a = mem::replace(&mut self.b, remainder);
        let [older, newer] = matrix;
        for (older, newer) in older.iter_mut().zip(&*newer) {
            *older -= quotient.metered_product(newer, meter)?;
        }
        mem::swap(older, newer);
        Ok(())
    }

    /// Restores `a >= b >= 0`, and changes the rows of the matrix to match.
    fn sort(&mut self, matrix: &mut Matrix) {
        for (number, row) in [&mut self.a, &mut self.b].into_iter().zip(&mut *matrix) {
            if number.is_negative() {
                row.iter_mut().chain([number]).for_each(|entry| *entry = -mem::take(entry));
            }
        }
        if self.a < self.b {
            mem::swap(&mut self.a, &mut self.b);
            matrix.swap(0, 1);
        }
    }
}

fn dot(
    row: &[Integer; 2],
    x: &Integer,
    y: &Integer,
    meter: &Meter<'_>,
) -> Result<Integer, Interrupted> {
    Ok(row[0].metered_product(x, meter)? + row[1].metered_product(y, meter)?)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Order, Sign};

    #[test]
    fn reducing_keeps_the_gcd() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut random = |most_limbs| {
            let limbs: alloc::vec::Vec<_> = (0..rng.usize(..most_limbs))
                .map(|_| [0, u64::MAX, rng.u64(..)][rng.usize(..5).min(2)])
                .collect();
            Integer::from_limbs(
                if rng.bool() { Sign::Plus } else { Sign::Minus },
                &limbs,
                Order::LeastFirst,
            )
        };
        for _ in 0..500 {
            let common = random(4);
            let (x, y) = (random(60) * &common, random(60) * &common);
            let Remainders { a, b } =
                Meter::to_the_end(|meter| Remainders::reduced_to(&x, &y, 100, meter));
            assert!(b.magnitude_bits() <= 100);
            assert_eq!(a.gcd(&b), x.gcd(&y));
        }
    }
}
