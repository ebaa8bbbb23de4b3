//! Products under an odd modulus, by Montgomery's method, with residues that stay in digits.
//!
//! For each digit of one factor, a multiple of the modulus is added that clears the lowest digit of
//! the sum, and the sum moves down a lane. That divides the product by R, which is 2^52 for each
//! digit. R is at least four times the modulus, so factors under twice the modulus give a result
//! under twice the modulus, and nothing needs subtracting until the end.

use alloc::vec;

use super::Job;
use super::digits::{Carrier, VECTOR_BYTES, pack, unpack};
use super::lanes::{DIGIT_BITS, DIGIT_MASK, Lanes};
use crate::kernels::limbs::bit_length;
use crate::kernels::thresholds::MOST_FOR_IFMA_MONTGOMERY;
use crate::kernels::vector::bytes::{as_bytes, as_bytes_mut};
use crate::kernels::vector::extensions::Vectors;
use crate::kernels::word::{inverse_of_odd, widening_mul};
use crate::store::Buffer;

/// For each digit, a column gains four 52-bit halves of products. Its 64 bits hold 4,096 of those.
const MOST_DIGITS: usize = 1_023;
const _: () = assert!(64 * MOST_FOR_IFMA_MONTGOMERY + 2 <= MOST_DIGITS * DIGIT_BITS);

pub(in crate::kernels) struct Montgomery {
    vectors: Vectors,
    /// In whole vectors, as every residue is.
    modulus: Buffer,
    /// Minus the inverse of the modulus, modulo 2^64.
    inverse: u64,
    /// The digits of R.
    length: usize,
}

impl Montgomery {
    pub(in crate::kernels) fn new(vectors: Vectors, modulus: &[u64]) -> Self {
        let length = (bit_length(modulus) as usize + 2).div_ceil(DIGIT_BITS);
        assert!(length <= MOST_DIGITS, "the thresholds send a longer modulus to division");
        let inverse = inverse_of_odd(modulus[0]).wrapping_neg();
        let ring = Self { vectors, modulus: Buffer::default(), inverse, length };
        Self { modulus: ring.digits_of(modulus), ..ring }
    }

    /// The logarithm of R.
    pub(in crate::kernels) fn scale_bits(&self) -> usize {
        self.length * DIGIT_BITS
    }

    pub(in crate::kernels) fn digits_of(&self, limbs: &[u64]) -> Buffer {
        let mut digits = Buffer::zeroed(self.length.next_multiple_of(8));
        self.vectors.run_on_ifma(Unpack { limbs, digits: &mut digits });
        digits
    }

    pub(in crate::kernels) fn write_limbs(&self, digits: &[u64], limbs: &mut [u64]) {
        limbs.fill(0);
        self.vectors.run_on_ifma(Pack { digits, limbs });
    }

    pub(in crate::kernels) fn multiply(&self, a: &[u64], b: &[u64], product: &mut [u64]) {
        // With a length that the compiler knows, the sum stays in registers.
        macro_rules! unrolled {
            ($($vectors:literal)*) => {
                match self.modulus.len() / 8 {
                    $($vectors => self.vectors.run_on_ifma(InRegisters::<$vectors>(Multiply { ring: self, a, b, product })),)*
                    _ => self.vectors.run_on_ifma(Multiply { ring: self, a, b, product }),
                }
            };
        }
        unrolled!(1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16);
    }
}

struct Unpack<'a> {
    limbs: &'a [u64],
    digits: &'a mut [u64],
}

impl Job for Unpack<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let parts = as_bytes(self.limbs).chunks(VECTOR_BYTES);
        for (digits, bytes) in self.digits.as_chunks_mut().0.iter_mut().zip(parts) {
            *digits = unpack::<L>(bytes).to_array();
        }
    }
}

struct Pack<'a> {
    digits: &'a [u64],
    limbs: &'a mut [u64],
}

impl Job for Pack<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let parts = as_bytes_mut(self.limbs).chunks_mut(VECTOR_BYTES);
        for (&digits, bytes) in self.digits.as_chunks().0.iter().zip(parts) {
            pack(L::from_array(digits), bytes);
        }
    }
}

struct Multiply<'a> {
    ring: &'a Montgomery,
    a: &'a [u64],
    b: &'a [u64],
    product: &'a mut [u64],
}

struct InRegisters<'a, const VECTORS: usize>(Multiply<'a>);

impl<const VECTORS: usize> Job for InRegisters<'_, VECTORS> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        self.0.sum_in(&mut [L::splat(0); VECTORS]);
    }
}

impl Job for Multiply<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let mut sum = vec![L::splat(0); self.ring.modulus.len() / 8];
        self.sum_in(&mut sum);
    }
}

impl Multiply<'_> {
    #[inline(always)]
    fn sum_in<L: Lanes>(self, sum: &mut [L]) {
        let (count, zero) = (sum.len(), L::splat(0));
        let a = &self.a.as_chunks::<8>().0[..count];
        let modulus = &self.ring.modulus.as_chunks::<8>().0[..count];
        // The lowest column is kept in a scalar, since the next multiple of the modulus waits on it.
        let mut lowest = 0;
        for &digit in &self.b[..self.ring.length] {
            let column = u128::from(lowest) + widening_mul(a[0][0], digit);
            let factor = (column as u64).wrapping_mul(self.ring.inverse) & DIGIT_MASK;
            let carry = ((column + widening_mul(factor, modulus[0][0])) >> DIGIT_BITS) as u64;

            let (digit, factor) = (L::splat(digit), L::splat(factor));
            let (mut x, mut m) = (L::from_array(a[0]), L::from_array(modulus[0]));
            let mut low = sum[0].add_low_product(x, digit).add_low_product(m, factor);
            lowest = carry + low.to_array()[1];
            for vector in 0..count {
                let high = zero.add_high_product(x, digit).add_high_product(m, factor);
                let mut above = zero;
                if vector + 1 < count {
                    (x, m) = (L::from_array(a[vector + 1]), L::from_array(modulus[vector + 1]));
                    above = sum[vector + 1].add_low_product(x, digit).add_low_product(m, factor);
                }
                sum[vector] = low.slide::<1>(above).add(high);
                low = above;
            }
        }
        sum[0] = sum[0].replace(1, L::splat(lowest));
        let mut carrier = Carrier::new();
        for (digits, &sums) in self.product.as_chunks_mut().0[..count].iter_mut().zip(&*sum) {
            *digits = carrier.digits(sums).to_array();
        }
    }
}
