//! Between limbs and digits in another radix.
//!
//! As many digits as fit a limb make a *chunk*. A few chunks are converted one at a time. More are
//! split in halves at a power of the radix, by a division one way and a product the other. Each
//! level's power is the square of the one below, and is prepared once for all the level's halves.

use alloc::vec;
use alloc::vec::Vec;

use super::division::{Divisor, WordDivisor};
use super::factor::{Factor, Purpose};
use super::limbs::{add, bit_length, scale, split, trimmed, widening_mul};
use super::processor::{Kernels, with_features};
use super::scratch::with_zeros;

/// The most chunks that are converted one at a time.
const SHORT_TO_DIVIDE: usize = 24;
const SHORT_TO_MULTIPLY: usize = 48;

#[derive(Clone, Copy)]
pub(crate) struct Radix {
    radix: u64,
    /// The digits in a chunk.
    pub(crate) digits: usize,
    /// One more than the largest chunk.
    chunk: u64,
    /// `chunk`, shifted left by `shift` to normalise it.
    divisor: WordDivisor,
    shift: u32,
}

impl Radix {
    #[inline]
    pub(crate) fn new(radix: u64) -> Self {
        if radix == 10 { const { Self::work_out(10) } } else { Self::work_out(radix) }
    }

    const fn work_out(radix: u64) -> Self {
        let digits = u64::MAX.ilog(radix);
        let (chunk, digits) = (radix.pow(digits), digits as usize);
        let shift = chunk.leading_zeros();
        Self { radix, digits, chunk, divisor: WordDivisor::new(chunk << shift), shift }
    }

    /// The digits of a chunk, highest first and with leading zeros.
    ///
    /// The chunk becomes a fraction of one, rounded up, and each product with the radix moves a digit
    /// before the point. The rounding is under 2^-64, so it cannot reach the last digit.
    #[inline]
    pub(crate) fn digits_of(self, chunk: u64) -> impl Iterator<Item = u64> {
        let mut fraction = self.divisor.divide(0, chunk << self.shift).0 + 1;
        (0..self.digits).map(move |_| {
            let digit;
            (fraction, digit) = split(widening_mul(fraction, self.radix));
            digit
        })
    }

    /// Each division waits on its own last step only, so several go down the limbs together.
    #[inline(always)]
    fn split_short(self, mut limbs: &mut [u64], chunks: &mut [u64]) {
        for chunks in chunks.chunks_mut(4) {
            let (length, mut remainders) = (trimmed(limbs).len(), [0; 4]);
            limbs = &mut limbs[..length];
            for limb in limbs.iter_mut().rev() {
                for remainder in &mut remainders {
                    let (low, spill) = split(u128::from(*limb) << (self.shift % 64));
                    (*limb, *remainder) = self.divisor.divide(low, *remainder | spill);
                }
            }
            for (chunk, remainder) in chunks.iter_mut().zip(remainders) {
                *chunk = remainder >> self.shift;
            }
        }
    }

    /// `limbs` is as long as `chunks`, and zero.
    #[inline(always)]
    fn join_short(self, chunks: impl Iterator<Item = u64>, limbs: &mut [u64]) {
        let mut length = 0;
        for chunk in chunks {
            limbs[length] = scale(&mut limbs[..length], self.chunk, chunk);
            length += usize::from(limbs[length] != 0);
        }
    }
}

/// The power of the radix at which one level splits.
struct Level<T> {
    /// The chunks below the split.
    chunks: usize,
    /// The power's low zero limbs, which no operation needs to touch.
    zeros: usize,
    /// Its other limbs.
    power: T,
}

impl Kernels {
    /// The chunks of a number, lowest first and without leading zeros.
    pub(crate) fn to_chunks(self, limbs: &[u64], radix: Radix) -> Vec<u64> {
        // The chunk's logarithm from below, in 64ths, since the curve lies above its chord.
        let fraction = (radix.chunk << radix.shift >> 57) as usize - 64;
        let count = 64 * bit_length(limbs) / (64 * radix.chunk.ilog2() as usize + fraction) + 1;
        let levels = self.levels(radix, count, SHORT_TO_DIVIDE, |power, zeros, uses| {
            Divisor::new(self, power, zeros + power.len() + 1, uses)
        });
        let mut chunks = vec![0; count];
        with_zeros(limbs.len(), |copy| {
            copy.copy_from_slice(limbs);
            self.split_in_halves(copy, radix, &levels, &mut chunks);
        });
        chunks.truncate(trimmed(&chunks).len());
        chunks
    }

    /// Replaces chunks, lowest first, by the limbs of their number.
    pub(crate) fn join_chunks(self, chunks: &mut [u64], radix: Radix) {
        let levels = self.levels(radix, chunks.len(), SHORT_TO_MULTIPLY, |power, zeros, _| {
            Factor::new(self, power.to_vec(), Purpose::Products { other: zeros + power.len() })
        });
        self.join_halves(chunks, radix, &levels);
    }

    /// Lowest first. `prepare` takes a power, its zeros, and how often it will be used.
    fn levels<T>(
        self,
        radix: Radix,
        count: usize,
        short: usize,
        prepare: impl Fn(&[u64], usize, usize) -> T,
    ) -> Vec<Level<T>> {
        let depth = count.div_ceil(short).next_power_of_two().ilog2();
        let mut levels = Vec::with_capacity(depth as usize);
        let (mut chunks, mut zeros, mut power) = (count.div_ceil(1 << depth), 0, Vec::new());
        for above in (0..depth).rev() {
            if levels.is_empty() {
                power = vec![0; chunks + 1];
                let digits = (0..=chunks).map(|index| u64::from(index == 0));
                with_features!(self, radix.join_short(digits, &mut power));
            } else {
                let mut square = vec![0; 2 * power.len()];
                self.multiply(&power, &power, &mut square);
                (chunks, zeros, power) = (2 * chunks, 2 * zeros, square);
            }
            power.truncate(trimmed(&power).len());
            zeros += power.drain(..power.iter().take_while(|&&limb| limb == 0).count()).len();
            levels.push(Level { chunks, zeros, power: prepare(&power, zeros, 1 << above) });
        }
        levels
    }

    /// `chunks` is zero, and long enough. The limbs are used up.
    fn split_in_halves(
        self,
        limbs: &mut [u64],
        radix: Radix,
        levels: &[Level<Divisor>],
        chunks: &mut [u64],
    ) {
        let Some((level, lower)) = levels.split_last() else {
            return with_features!(
                self,
                match radix.shift {
                    // Ten's case, which is twice as fast when the compiler knows it.
                    0 => Radix { shift: 0, ..radix }.split_short(limbs, chunks),
                    _ => radix.split_short(limbs, chunks),
                }
            );
        };
        let (length, remainder) = (trimmed(limbs).len(), level.zeros + level.power.len());
        let (low, high) = chunks.split_at_mut(level.chunks.min(chunks.len()));
        if length >= remainder {
            with_zeros(length - remainder + 1, |quotient| {
                level.power.div_rem(&mut limbs[level.zeros..length], quotient);
                self.split_in_halves(quotient, radix, lower, high);
            });
        }
        self.split_in_halves(&mut limbs[..remainder.min(length)], radix, lower, low);
    }

    fn join_halves(self, chunks: &mut [u64], radix: Radix, levels: &[Level<Factor>]) {
        let Some((level, lower)) = levels.split_last() else {
            return with_zeros(chunks.len(), |limbs| {
                with_features!(self, radix.join_short(chunks.iter().copied().rev(), limbs));
                chunks.copy_from_slice(limbs);
            });
        };
        let (low, high) = chunks.split_at_mut(level.chunks.min(chunks.len()));
        self.join_halves(low, radix, lower);
        if high.is_empty() {
            return;
        }
        self.join_halves(high, radix, lower);
        let length = trimmed(high).len();
        with_zeros(level.power.limbs().len() + length, |product| {
            level.power.multiply(&chunks[level.chunks..][..length], product);
            chunks[level.chunks..].fill(0);
            add(&mut chunks[level.zeros..], trimmed(product));
        });
    }
}
