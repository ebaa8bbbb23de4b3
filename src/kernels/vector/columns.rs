//! Schoolbook products on 48-bit digits held in doubles, with AVX2 and FMA.
//!
//! Two fused multiply-adds split a 96-bit product exactly. `high` starts at 2^100, where doubles
//! are 2^48 apart, so adding a product to it keeps that product's upper half. The second gives what
//! the first rounded away, which is at most 2^47 either way. Sixteen products fit before `high`
//! reaches 2^101, and the sums are then emptied into integers.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::block::{between_zeros, first_block, terms};
use super::bytes::{as_bytes, as_bytes_mut};
use super::float_mode::in_default_mode;
use super::unit::Vectors;
use crate::store::Buffer;

const VECTORS: usize = 4;
/// Columns in a block.
const WIDTH: usize = 4 * VECTORS;
const DIGIT_BYTES: usize = 6;
const PRODUCTS_PER_SUM: usize = 16;
const HIGH_ANCHOR: f64 = (1_u128 << 100) as f64;
/// Doubles are 1 apart for 2^51 on both sides of this.
const LOW_ANCHOR: f64 = (3_u64 << 51) as f64;

impl Vectors {
    /// As `multiply_by_columns`.
    pub(super) fn multiply_by_avx2(
        self,
        long: &[u64],
        short: &[u64],
        product: &mut [u64],
        unneeded: usize,
    ) {
        // SAFETY: every unit has AVX2 and FMA.
        in_default_mode(move || unsafe {
            if core::ptr::eq(long, short) {
                square(long, product);
            } else {
                multiply(long, short, product, unneeded);
            }
        });
    }
}

#[target_feature(enable = "avx2,fma")]
fn multiply(long: &[u64], short: &[u64], product: &mut [u64], unneeded: usize) {
    let mut digits = Buffer::for_overwrite(room_for(short) + room_for(long));
    let (a, b) = digits.split_at_mut(room_for(short));
    let (a, b) = (split(short, a), split(long, b));
    let a = &a[WIDTH..a.len() - WIDTH];
    write_blocks(product, unneeded, |first| Columns::of(terms::<_, WIDTH>(a, b, first)));
}

/// Each product of two different digits is made once, and doubled.
#[target_feature(enable = "avx2,fma")]
fn square(limbs: &[u64], product: &mut [u64]) {
    let mut padded = Buffer::for_overwrite(room_for(limbs));
    let padded = split(limbs, &mut padded);
    write_blocks(product, 0, |first| {
        let mut columns =
            Columns::of(terms::<_, WIDTH>(&padded[WIDTH..][..first / 2], padded, first));
        // From the middle digit on, only the columns beyond a digit's own square count.
        let around = &padded[WIDTH / 2 + first / 2..][..WIDTH + WIDTH / 2];
        let digits = &around[WIDTH / 2..];
        let (mut crossing, mut diagonal) = (Sums::new(), Sums::new());
        for vector in 0..VECTORS {
            for row in 0..2 * vector + 2 {
                let window = load(&around[WIDTH / 2 + 4 * vector - row..]);
                let window = match row.checked_sub(2 * vector) {
                    None => window,
                    Some(0) => _mm256_blend_pd::<0b0001>(window, _mm256_setzero_pd()),
                    Some(_) => _mm256_blend_pd::<0b0111>(window, _mm256_setzero_pd()),
                };
                crossing.add_product(vector, _mm256_set1_pd(digits[row]), window);
            }
            let spaced = _mm256_setr_pd(digits[2 * vector], 0.0, digits[2 * vector + 1], 0.0);
            diagonal.add_product(vector, spaced, spaced);
        }
        columns.add(crossing.into_columns());
        columns.add(columns);
        columns.add(diagonal.into_columns());
        columns
    });
}

#[inline]
#[target_feature(enable = "avx2,fma")]
fn load(digits: &[f64]) -> __m256d {
    _mm256_setr_pd(digits[0], digits[1], digits[2], digits[3])
}

/// The words that `split` needs.
#[inline]
fn room_for(limbs: &[u64]) -> usize {
    4 * limbs.len().div_ceil(3) + 2 * WIDTH
}

/// The digits, with a block of zeros at each end. Three limbs make four digits.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn split<'a>(limbs: &[u64], room: &'a mut [u64]) -> &'a [f64] {
    let convert = |three: &[u64; 3]| {
        let [low, middle, high] = three.map(u64::cast_signed);
        #[rustfmt::skip]
        let spread = _mm256_setr_epi8(
            0, 1, 2, 3, 4, 5, -1, -1, 6, 7, 8, 9, 10, 11, -1, -1,
            4, 5, 6, 7, 8, 9, -1, -1, 10, 11, 12, 13, 14, 15, -1, -1,
        );
        let whole = _mm256_shuffle_epi8(_mm256_setr_epi64x(low, middle, middle, high), spread);
        // With the exponent of 2^52 above it, an integer is the double 2^52 more than itself.
        let anchor = _mm256_set1_pd((1_u64 << 52) as f64);
        let four = _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(whole), anchor), anchor);
        // SAFETY: both are four doubles.
        unsafe { transmute::<__m256d, [f64; 4]>(four) }
    };
    let (groups, rest) = limbs.as_chunks();
    let digits: &mut [f64] = bytemuck::cast_slice_mut(room);
    let vectors = between_zeros::<_, WIDTH>(digits).as_chunks_mut().0;
    for (vector, three) in vectors.iter_mut().zip(groups) {
        *vector = convert(three);
    }
    if let [low, more @ ..] = rest {
        vectors[groups.len()] = convert(&[*low, more.first().copied().unwrap_or(0), 0]);
    }
    &digits[..as_bytes(limbs).len().div_ceil(DIGIT_BYTES) + 2 * WIDTH]
}

/// A block of columns in doubles, which hold `PRODUCTS_PER_SUM` products each.
struct Sums {
    low: [__m256d; VECTORS],
    high: [__m256d; VECTORS],
}

impl Sums {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn new() -> Self {
        Self {
            low: [_mm256_set1_pd(LOW_ANCHOR); VECTORS],
            high: [_mm256_set1_pd(HIGH_ANCHOR); VECTORS],
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn add_product(&mut self, vector: usize, x: __m256d, y: __m256d) {
        let high = _mm256_fmadd_pd(x, y, self.high[vector]);
        let lost = _mm256_fmadd_pd(x, y, _mm256_sub_pd(self.high[vector], high));
        self.low[vector] = _mm256_add_pd(self.low[vector], lost);
        self.high[vector] = high;
    }

    /// Between two powers of two, the bits of a double count its steps.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn into_columns(self) -> Columns {
        let steps = |sum, anchor: f64| {
            _mm256_sub_epi64(_mm256_castpd_si256(sum), _mm256_set1_epi64x(anchor.to_bits() as i64))
        };
        let mut columns = Columns::zero();
        for vector in 0..VECTORS {
            columns.low[vector] = steps(self.low[vector], LOW_ANCHOR);
            columns.high[vector] = steps(self.high[vector], HIGH_ANCHOR);
        }
        columns
    }
}

/// A block of columns in integers. A `high` belongs to the next column up.
#[derive(Clone, Copy)]
struct Columns {
    low: [__m256i; VECTORS],
    high: [__m256i; VECTORS],
}

impl Columns {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn zero() -> Self {
        Self { low: [_mm256_setzero_si256(); VECTORS], high: [_mm256_setzero_si256(); VECTORS] }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn of((digits, slid_over): (&[f64], &[f64])) -> Self {
        let (mut columns, mut windows) = (Self::zero(), slid_over.len());
        for digits in digits.chunks(PRODUCTS_PER_SUM) {
            let mut sums = Sums::new();
            for (&digit, window) in digits.iter().zip(slid_over[..windows].windows(WIDTH).rev()) {
                for vector in 0..VECTORS {
                    sums.add_product(vector, _mm256_set1_pd(digit), load(&window[4 * vector..]));
                }
            }
            windows -= digits.len();
            columns.add(sums.into_columns());
        }
        columns
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    fn add(&mut self, other: Self) {
        for vector in 0..VECTORS {
            self.low[vector] = _mm256_add_epi64(self.low[vector], other.low[vector]);
            self.high[vector] = _mm256_add_epi64(self.high[vector], other.high[vector]);
        }
    }
}

/// Carries through the blocks that `block_from` gives for each first column, until `product` is full.
#[inline]
#[target_feature(enable = "avx2,fma")]
fn write_blocks(product: &mut [u64], unneeded: usize, block_from: impl Fn(usize) -> Columns) {
    const BYTES: usize = WIDTH * DIGIT_BYTES;
    let (bytes, mut carry) = (as_bytes_mut(product), 0);
    let mut last = [0; BYTES + 2];
    for index in first_block(unneeded, BYTES)..bytes.len().div_ceil(BYTES) {
        let Columns { low, high } = block_from(index * WIDTH);
        // SAFETY: both are the same number of 64-bit integers.
        let [low, high] =
            unsafe { transmute::<[[__m256i; VECTORS]; 2], [[i64; WIDTH]; 2]>([low, high]) };
        let rest = &mut bytes[index * BYTES..];
        let block = rest.first_chunk_mut().unwrap_or(&mut last);
        for column in 0..WIDTH {
            let sum = low[column] + carry;
            // Storing all eight bytes is faster, and the next digit overwrites the two extra.
            block[DIGIT_BYTES * column..][..8].copy_from_slice(&sum.to_le_bytes());
            carry = (sum >> 48) + high[column];
        }
        if let Some(last) = last.get(..rest.len()).filter(|last| last.len() <= BYTES) {
            rest.copy_from_slice(last);
        }
    }
}
