//! Between limbs and digits in another radix.
//!
//! As many digits as fit a limb make a *chunk*. A few chunks are converted one at a time. More are
//! split in halves at a power of the radix, by a division one way and a product the other. Each
//! level's power is the square of the one below, and is prepared once for all the level's halves.

use alloc::vec::Vec;

use super::division::Divisor;
use super::factor::{Factor, Purpose};
use super::limbs::{add, bit_length, low_zero_limbs, scale, trimmed};
use super::processor::{Kernels, with_features};
use super::word::{split, widening_mul};
use super::word_divisor::WordDivisor;
use crate::interrupt::{Interrupted, Meter};
use crate::store::Buffer;

#[derive(Clone, Copy)]
pub(crate) struct Radix {
    radix: u64,
    /// The digits in a chunk.
    pub(crate) digits: usize,
    /// One more than the largest chunk.
    base: u64,
    /// `base`, shifted left by `shift` to normalise it.
    divisor: WordDivisor,
    shift: u32,
}

impl Radix {
    const DECIMAL: Self = {
        let base = 10_u64.pow(19);
        Self { radix: 10, digits: 19, base, divisor: WordDivisor::of_constant(base), shift: 0 }
    };

    #[inline]
    pub(crate) fn new(radix: u64) -> Self {
        if !cfg!(for_size) && radix == 10 { Self::DECIMAL } else { Self::work_out(radix) }
    }

    fn work_out(radix: u64) -> Self {
        let digits = u64::MAX.ilog(radix);
        let (base, digits) = (radix.pow(digits), digits as usize);
        let shift = base.leading_zeros();
        Self { radix, digits, base, divisor: WordDivisor::new(base << shift), shift }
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

    /// Takes off chunks by dividing again and again. Four divisions go down the limbs together, each on the
    /// quotient of the one before, so that the processor can overlap their multiplications.
    #[cfg_attr(not(compact), inline(always))]
    fn split_short(self, mut limbs: &mut [u64], chunks: &mut [u64]) {
        for chunks in chunks.chunks_mut(4) {
            let (length, mut remainders) = (trimmed(limbs).len(), [0; 4]);
            limbs = &mut limbs[..length];
            for limb in limbs.iter_mut().rev() {
                for remainder in &mut remainders {
                    *limb = self.divisor.divide_shifted(*limb, remainder, self.shift);
                }
            }
            for (chunk, remainder) in chunks.iter_mut().zip(remainders) {
                *chunk = remainder >> self.shift;
            }
        }
    }

    /// The chunks lie lowest first. `limbs` is as long, and zero.
    #[cfg_attr(not(compact), inline(always))]
    fn join_short(self, chunks: &[u64], limbs: &mut [u64]) {
        let mut length = 0;
        for &chunk in chunks.iter().rev() {
            limbs[length] = scale(&mut limbs[..length], self.base, chunk);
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
    pub(crate) fn to_chunks(
        self,
        limbs: &[u64],
        radix: Radix,
        meter: &Meter<'_>,
    ) -> Result<Buffer, Interrupted> {
        // The base's logarithm in 64ths. As `log2(1 + x) >= x` it is never too high, nor `count` too low.
        let fraction = (radix.base << radix.shift >> 57) - 64;
        let log_of_base = 64 * u64::from(radix.base.ilog2()) + fraction;
        let count = (64 * bit_length(limbs) / log_of_base) as usize + 1;
        let levels = self.levels(
            radix,
            count,
            self.thresholds().split_digits,
            meter,
            |power, zeros, uses| Divisor::new(self, power, zeros + power.len() + 1, uses),
        )?;
        let mut chunks = Buffer::zeroed(count);
        self.split_in_halves(&mut Buffer::copy_of(limbs), radix, &levels, &mut chunks, meter)?;
        chunks.trim();
        Ok(chunks)
    }

    /// Replaces chunks, lowest first, by the limbs of their number.
    pub(crate) fn join_chunks(
        self,
        chunks: &mut [u64],
        radix: Radix,
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        let levels = self.levels(
            radix,
            chunks.len(),
            self.thresholds().join_digits,
            meter,
            |power, zeros, _| {
                Factor::new(
                    self,
                    Buffer::copy_of(power),
                    Purpose::Products { other: zeros + power.len() },
                )
            },
        )?;
        self.join_halves(chunks, radix, &levels, meter)
    }

    /// Lowest first. `prepare` takes a power, its zeros, and how often it will be used.
    // `pow` inlines the cache, which `Buffer::written` allows only in a function that is never inlined.
    #[inline(never)]
    fn levels<T>(
        self,
        radix: Radix,
        count: usize,
        short: usize,
        meter: &Meter<'_>,
        prepare: impl Fn(&[u64], usize, usize) -> T,
    ) -> Result<Vec<Level<T>>, Interrupted> {
        if count <= short {
            return Ok(Vec::new());
        }
        // The whole conversion, so that a lent meter stops it at once.
        meter.count_limbs(count, count)?;
        let depth = count.div_ceil(short).next_power_of_two().ilog2();
        let mut levels = Vec::with_capacity(depth as usize);
        let (mut chunks, mut zeros, mut power) = (count.div_ceil(1 << depth), 0, Buffer::default());
        for above in (0..depth).rev() {
            if levels.is_empty() {
                power = self.pow(&[radix.base], chunks as u64, meter)?;
            } else {
                let root = &power[low_zero_limbs(&power)..];
                let mut square = Buffer::for_overwrite(2 * root.len());
                meter.count_limbs(root.len(), root.len())?;
                self.multiply_out_of_line(root, root, &mut square);
                (chunks, zeros, power) = (2 * chunks, 2 * zeros, square);
            }
            power.trim();
            let new_zeros = low_zero_limbs(&power);
            zeros += new_zeros;
            meter.count_limbs(power.len(), power.len())?;
            let power = prepare(&power[new_zeros..], zeros, 1 << above);
            levels.push(Level { chunks, zeros, power });
        }
        Ok(levels)
    }

    /// `chunks` is zero, and long enough. The limbs are used up.
    fn split_in_halves(
        self,
        limbs: &mut [u64],
        radix: Radix,
        levels: &[Level<Divisor>],
        chunks: &mut [u64],
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        let Some((level, lower)) = levels.split_last() else {
            with_features!(
                self,
                match radix.shift {
                    // 10^19 needs no shift, and the loop is twice as fast when the compiler knows that.
                    0 if !cfg!(for_size) => Radix { shift: 0, ..radix }.split_short(limbs, chunks),
                    _ => radix.split_short(limbs, chunks),
                }
            );
            return Ok(());
        };
        let (length, power_length) = (trimmed(limbs).len(), level.zeros + level.power.len());
        let (low, high) = chunks.split_at_mut(level.chunks.min(chunks.len()));
        if length >= power_length {
            let mut quotient = Buffer::for_overwrite(length - power_length + 1);
            meter.count_limbs(quotient.len(), level.power.len())?;
            level.power.div_rem(&mut limbs[level.zeros..length], &mut quotient);
            self.split_in_halves(&mut quotient, radix, lower, high, meter)?;
        }
        self.split_in_halves(&mut limbs[..power_length.min(length)], radix, lower, low, meter)
    }

    fn join_halves(
        self,
        chunks: &mut [u64],
        radix: Radix,
        levels: &[Level<Factor>],
        meter: &Meter<'_>,
    ) -> Result<(), Interrupted> {
        let Some((level, lower)) = levels.split_last() else {
            let mut limbs = Buffer::zeroed(chunks.len());
            with_features!(self, radix.join_short(chunks, &mut limbs));
            chunks.copy_from_slice(&limbs);
            return Ok(());
        };
        let (low, high) = chunks.split_at_mut(level.chunks.min(chunks.len()));
        self.join_halves(low, radix, lower, meter)?;
        if high.is_empty() {
            return Ok(());
        }
        self.join_halves(high, radix, lower, meter)?;
        let length = trimmed(high).len();
        let mut product = Buffer::for_overwrite(level.power.limbs().len() + length);
        meter.count_limbs(level.power.limbs().len(), length)?;
        level.power.multiply(&chunks[level.chunks..][..length], &mut product);
        chunks[level.chunks..].fill(0);
        add(&mut chunks[level.zeros..], trimmed(&product));
        Ok(())
    }
}
