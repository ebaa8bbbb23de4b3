//! Schoolbook products on 52-bit digits, in the order of `block.rs`.
//!
//! For each digit of the shorter operand, a column gains the low 52 bits of one product and the high 52 of
//! another. A 64-bit lane holds 4,096 of those, far more than `MOST_IN_COLUMNS` limbs give, so nothing is
//! carried until a block is done.

use super::Job;
use super::digits::{Carrier, VECTOR_BYTES, pack, unpack};
use super::lanes::{DIGIT_BITS, Lanes};
use crate::kernels::vector::block::{between_zeros, first_block, terms};
use crate::kernels::vector::bytes::{as_bytes, as_bytes_mut};
use crate::kernels::vector::extensions::Vectors;
use crate::store::Buffer;

const VECTORS: usize = 3;
/// Columns in a block.
const WIDTH: usize = 8 * VECTORS;

impl Vectors {
    /// As `multiply_by_columns`.
    pub(in crate::kernels) fn multiply_by_ifma(
        self,
        long: &[u64],
        short: &[u64],
        product: &mut [u64],
        unneeded: usize,
    ) {
        if core::ptr::eq(long, short) {
            self.run_on_ifma(Square { limbs: long, product });
        } else {
            self.run_on_ifma(Multiply { long, short, product, unneeded });
        }
    }
}

struct Multiply<'a> {
    long: &'a [u64],
    short: &'a [u64],
    product: &'a mut [u64],
    unneeded: usize,
}

impl Job for Multiply<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let mut digits = Buffer::for_overwrite(room_for(self.short) + room_for(self.long));
        let (a, b) = digits.split_at_mut(room_for(self.short));
        let (a, b) = (split::<L>(self.short, a), split::<L>(self.long, b));
        let (a, mut writer) = (&a[WIDTH..a.len() - WIDTH], BlockWriter::<L>::new());
        let skipped = first_block(self.unneeded, VECTORS * VECTOR_BYTES);
        for (index, bytes) in blocks(self.product).enumerate().skip(skipped) {
            writer.write(Columns::of(terms::<_, WIDTH>(a, b, index * WIDTH)), bytes);
        }
    }
}

/// Each product of two different digits is made once, and doubled.
struct Square<'a> {
    limbs: &'a [u64],
    product: &'a mut [u64],
}

impl Job for Square<'_> {
    #[inline(always)]
    fn run<L: Lanes>(self) {
        let (mut padded, mut writer) =
            (Buffer::for_overwrite(room_for(self.limbs)), BlockWriter::<L>::new());
        let padded = split::<L>(self.limbs, &mut padded);
        for (index, bytes) in blocks(self.product).enumerate() {
            let first = index * WIDTH;
            let below_middle = &padded[WIDTH..][..first / 2];
            let mut columns = Columns::of(terms::<_, WIDTH>(below_middle, padded, first));
            // From the middle digit on, only the columns beyond a digit's own square count.
            let around = &padded[WIDTH / 2 + first / 2..][..WIDTH + WIDTH / 2];
            let digits = &around[WIDTH / 2..];
            for vector in 0..VECTORS {
                for row in 0..4 * vector + 4 {
                    let beyond = 0xff_u8 << (2 * row + 1).saturating_sub(8 * vector);
                    let window = L::load(&around[WIDTH / 2 + 8 * vector - row..]);
                    columns.add_product(
                        vector,
                        L::splat(digits[row]),
                        L::splat(0).replace(beyond, window),
                    );
                }
                columns.double(vector);
                let four = &digits[4 * vector..];
                let spaced = L::from_array([four[0], 0, four[1], 0, four[2], 0, four[3], 0]);
                columns.add_product(vector, spaced, spaced);
            }
            writer.write(columns, bytes);
        }
    }
}

#[inline(always)]
fn blocks(product: &mut [u64]) -> impl Iterator<Item = &mut [u8]> {
    as_bytes_mut(product).chunks_mut(VECTORS * VECTOR_BYTES)
}

/// The words that `split` needs.
#[inline(always)]
fn room_for(limbs: &[u64]) -> usize {
    8 * size_of_val(limbs).div_ceil(VECTOR_BYTES) + 2 * WIDTH
}

/// The digits, with a block of zeros at each end.
#[cfg_attr(not(compact), inline(always))]
fn split<'a, L: Lanes>(limbs: &[u64], digits: &'a mut [u64]) -> &'a [u64] {
    let vectors = between_zeros::<_, WIDTH>(digits).as_chunks_mut().0;
    for (vector, bytes) in vectors.iter_mut().zip(as_bytes(limbs).chunks(VECTOR_BYTES)) {
        *vector = unpack::<L>(bytes).to_array();
    }
    &digits[..(64 * limbs.len()).div_ceil(DIGIT_BITS) + 2 * WIDTH]
}

/// A block of columns. A `high` belongs to the next column up.
struct Columns<L> {
    low: [L; VECTORS],
    high: [L; VECTORS],
}

impl<L: Lanes> Columns<L> {
    #[cfg_attr(not(compact), inline(always))]
    fn of((digits, slid_over): (&[u64], &[u64])) -> Self {
        let mut columns = Self { low: [L::splat(0); VECTORS], high: [L::splat(0); VECTORS] };
        for (&digit, window) in digits.iter().zip(slid_over.windows(WIDTH).rev()) {
            for vector in 0..VECTORS {
                columns.add_product(vector, L::splat(digit), L::load(&window[8 * vector..]));
            }
        }
        columns
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add_product(&mut self, vector: usize, x: L, y: L) {
        self.low[vector] = self.low[vector].add_low_product(x, y);
        self.high[vector] = self.high[vector].add_high_product(x, y);
    }

    #[inline(always)]
    fn double(&mut self, vector: usize) {
        self.low[vector] = self.low[vector].add(self.low[vector]);
        self.high[vector] = self.high[vector].add(self.high[vector]);
    }
}

/// What one block of a product hands to the next.
struct BlockWriter<L> {
    high: L,
    carrier: Carrier<L>,
}

impl<L: Lanes> BlockWriter<L> {
    #[inline(always)]
    fn new() -> Self {
        Self { high: L::splat(0), carrier: Carrier::new() }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn write(&mut self, columns: Columns<L>, bytes: &mut [u8]) {
        let mut parts = bytes.chunks_mut(VECTOR_BYTES);
        for vector in 0..VECTORS {
            let Some(part) = parts.next() else { break };
            let sums = columns.low[vector].add(self.high.slide::<7>(columns.high[vector]));
            self.high = columns.high[vector];
            pack(self.carrier.digits(sums), part);
        }
    }
}
