//! Schoolbook products on 48-bit digits held in doubles, for a unit with a fused multiply-add.
//!
//! Two fused multiply-adds split a 96-bit product exactly. `high` starts at 2^100, where doubles
//! are 2^48 apart, so adding a product to it keeps that product's upper half. The second takes the product
//! less what `high` gained. That is at most 2^47 either way, so it is exact, and `low` collects it. Sixteen
//! products fit before `high` reaches 2^101, and the sums are then emptied into integers.

use super::block::{between_zeros, first_block, terms};
use super::bytes::{as_bytes, as_bytes_mut};
use super::float_mode::in_default_mode;
use super::simd::{Doubles, Simd, Words};
use crate::kernels::limbs::blocks;
use crate::kernels::word::funnel_right;
use crate::store::Buffer;

const VECTORS: usize = 4;
/// Columns in a block.
const WIDTH: usize = 4 * VECTORS;
const DIGIT_BYTES: usize = 6;
const PRODUCTS_PER_SUM: usize = 16;
const HIGH_ANCHOR: f64 = (1_u128 << 100) as f64;
/// Doubles are 1 apart for 2^51 on both sides of this.
const LOW_ANCHOR: f64 = (3_u64 << 51) as f64;

/// As `multiply_by_columns`.
pub(super) fn multiply<S: Simd>(
    simd: S,
    long: &[u64],
    short: &[u64],
    product: &mut [u64],
    unneeded: usize,
) {
    debug_assert!(S::HAS_FMA);
    in_default_mode(move || match core::ptr::eq(long, short) {
        true => simd.run(
            #[inline(always)]
            || square(simd, long, product),
        ),
        false => simd.run(
            #[inline(always)]
            || multiply_unequal(simd, long, short, product, unneeded),
        ),
    });
}

#[cfg_attr(not(compact), inline(always))]
fn multiply_unequal<S: Simd>(
    simd: S,
    long: &[u64],
    short: &[u64],
    product: &mut [u64],
    unneeded: usize,
) {
    let mut digits = Buffer::for_overwrite(room_for(short) + room_for(long));
    let (a, b) = digits.split_at_mut(room_for(short));
    let (a, b) = (split(simd, short, a), split(simd, long, b));
    let a = &a[WIDTH..a.len() - WIDTH];
    write_blocks(
        product,
        unneeded,
        #[inline(always)]
        |first| Columns::of(simd, terms::<_, WIDTH>(a, b, first)),
    );
}

#[cfg_attr(not(compact), inline(always))]
fn square<S: Simd>(simd: S, limbs: &[u64], product: &mut [u64]) {
    let mut padded = Buffer::for_overwrite(room_for(limbs));
    let padded = split(simd, limbs, &mut padded);
    write_blocks(
        product,
        0,
        #[inline(always)]
        |first| block_of_square(simd, padded, first),
    );
}

/// Each product of two different digits is made once, and doubled.
#[cfg_attr(not(compact), inline(always))]
fn block_of_square<S: Simd>(simd: S, padded: &[f64], first: usize) -> Columns<S> {
    const ALL: u64 = u64::MAX;
    let mut columns =
        Columns::of(simd, terms::<_, WIDTH>(&padded[WIDTH..][..first / 2], padded, first));
    // From the middle digit on, only the columns beyond a digit's own square count.
    let around = &padded[WIDTH / 2 + first / 2..][..WIDTH + WIDTH / 2];
    let digits = &around[WIDTH / 2..];
    let (mut crossing, mut diagonal) = (Sums::new(simd), Sums::new(simd));
    for vector in 0..VECTORS {
        for row in 0..2 * vector + 2 {
            let window = load(simd, &around[WIDTH / 2 + 4 * vector - row..]);
            let kept = match row.checked_sub(2 * vector) {
                None => [ALL; 4],
                Some(0) => [0, ALL, ALL, ALL],
                Some(_) => [0, 0, 0, ALL],
            };
            let window = (window.to_bits() & simd.words(kept)).as_doubles();
            crossing.add_product(vector, simd.splat(digits[row]), window);
        }
        let spaced = simd.doubles([digits[2 * vector], 0.0, digits[2 * vector + 1], 0.0]);
        diagonal.add_product(vector, spaced, spaced);
    }
    columns.add(crossing.into_columns(simd));
    columns.add(columns);
    columns.add(diagonal.into_columns(simd));
    columns
}

#[inline(always)]
fn load<S: Simd>(simd: S, digits: &[f64]) -> S::Doubles {
    simd.doubles([digits[0], digits[1], digits[2], digits[3]])
}

/// The words that `split` needs.
#[inline]
fn room_for(limbs: &[u64]) -> usize {
    4 * limbs.len().div_ceil(3) + 2 * WIDTH
}

/// The digits, with a block of zeros at each end.
#[cfg_attr(not(compact), inline(always))]
fn split<'a, S: Simd>(simd: S, limbs: &[u64], room: &'a mut [u64]) -> &'a [f64] {
    let (groups, rest) = blocks::<3>(limbs);
    let digits: &mut [f64] = bytemuck::cast_slice_mut(room);
    let vectors: &mut [[f64; 4]] = bytemuck::cast_slice_mut(between_zeros::<_, WIDTH>(digits));
    for (vector, &three) in vectors.iter_mut().zip(groups) {
        *vector = four_digits(simd, three);
    }
    if let [low, more @ ..] = rest {
        vectors[limbs.len() / 3] = four_digits(simd, [*low, more.first().copied().unwrap_or(0), 0]);
    }
    &digits[..as_bytes(limbs).len().div_ceil(DIGIT_BYTES) + 2 * WIDTH]
}

#[inline(always)]
fn four_digits<S: Simd>(simd: S, [low, middle, high]: [u64; 3]) -> [f64; 4] {
    let fields = [low, funnel_right(low, middle, 48), funnel_right(middle, high, 32), high >> 16];
    let whole = simd.words(fields) & simd.splat_word((1 << 48) - 1);
    // With the exponent of 2^52 above it, an integer is the double 2^52 more than itself.
    let anchor = simd.splat((1_u64 << 52) as f64);
    ((whole | anchor.to_bits()).as_doubles() - anchor).to_array()
}

/// A block of columns in doubles, which hold `PRODUCTS_PER_SUM` products each.
struct Sums<S: Simd> {
    low: [S::Doubles; VECTORS],
    high: [S::Doubles; VECTORS],
}

impl<S: Simd> Sums<S> {
    #[cfg_attr(not(compact), inline(always))]
    fn new(simd: S) -> Self {
        Self { low: [simd.splat(LOW_ANCHOR); VECTORS], high: [simd.splat(HIGH_ANCHOR); VECTORS] }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add_product(&mut self, vector: usize, x: S::Doubles, y: S::Doubles) {
        let high = x.mul_add(y, self.high[vector]);
        let lost = x.mul_add(y, self.high[vector] - high);
        self.low[vector] = self.low[vector] + lost;
        self.high[vector] = high;
    }

    /// Between two powers of two, neighbouring doubles have neighbouring bit patterns. So subtracting the
    /// anchor's bits gives the sum as an integer: in ones for `low`, and in units of 2^48 for `high`.
    #[cfg_attr(not(compact), inline(always))]
    fn into_columns(self, simd: S) -> Columns<S> {
        let mut columns = Columns::zero(simd);
        for vector in 0..VECTORS {
            columns.low[vector] = self.low[vector].to_bits() - simd.splat(LOW_ANCHOR).to_bits();
            columns.high[vector] = self.high[vector].to_bits() - simd.splat(HIGH_ANCHOR).to_bits();
        }
        columns
    }
}

/// A block of columns in integers. A `high` belongs to the next column up.
#[derive(Clone, Copy)]
struct Columns<S: Simd> {
    low: [S::Words; VECTORS],
    high: [S::Words; VECTORS],
}

impl<S: Simd> Columns<S> {
    #[cfg_attr(not(compact), inline(always))]
    fn zero(simd: S) -> Self {
        Self { low: [simd.splat_word(0); VECTORS], high: [simd.splat_word(0); VECTORS] }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn of(simd: S, (digits, slid_over): (&[f64], &[f64])) -> Self {
        let (mut columns, mut windows) = (Self::zero(simd), slid_over.len());
        for digits in digits.chunks(PRODUCTS_PER_SUM) {
            let mut sums = Sums::new(simd);
            for (&digit, window) in digits.iter().zip(slid_over[..windows].windows(WIDTH).rev()) {
                for vector in 0..VECTORS {
                    sums.add_product(vector, simd.splat(digit), load(simd, &window[4 * vector..]));
                }
            }
            windows -= digits.len();
            columns.add(sums.into_columns(simd));
        }
        columns
    }

    #[cfg_attr(not(compact), inline(always))]
    fn add(&mut self, other: Self) {
        for vector in 0..VECTORS {
            self.low[vector] = self.low[vector] + other.low[vector];
            self.high[vector] = self.high[vector] + other.high[vector];
        }
    }

    /// The lows and the highs.
    #[cfg_attr(not(compact), inline(always))]
    fn to_arrays(self) -> [[i64; WIDTH]; 2] {
        let mut arrays = [[[0; 4]; VECTORS]; 2];
        let [lows, highs] = &mut arrays;
        for vector in 0..VECTORS {
            lows[vector] = self.low[vector].to_array();
            highs[vector] = self.high[vector].to_array();
        }
        bytemuck::cast(arrays)
    }
}

/// Carries through the blocks that `block_from` gives for each first column, until `product` is full.
#[cfg_attr(not(compact), inline(always))]
fn write_blocks<S: Simd>(
    product: &mut [u64],
    unneeded: usize,
    block_from: impl Fn(usize) -> Columns<S>,
) {
    const BYTES: usize = WIDTH * DIGIT_BYTES;
    let (bytes, mut carry) = (as_bytes_mut(product), 0);
    let mut last = [0; BYTES + 2];
    for index in first_block(unneeded, BYTES)..bytes.len().div_ceil(BYTES) {
        let [low, high] = block_from(index * WIDTH).to_arrays();
        let rest = &mut bytes[index * BYTES..];
        let block = rest.first_chunk_mut().unwrap_or(&mut last);
        for column in 0..WIDTH {
            let sum = low[column] + carry;
            // Storing all eight bytes is faster, and the next digit overwrites the two extra.
            block[DIGIT_BYTES * column..][..8].copy_from_slice(&sum.to_le_bytes());
            carry = (sum >> 48) + high[column];
        }
        // With no room for the two extra bytes, the block went into `last`. The product ends within it.
        if let Some(last) = last.get(..rest.len()).filter(|last| last.len() <= BYTES) {
            rest.copy_from_slice(last);
        }
    }
}
