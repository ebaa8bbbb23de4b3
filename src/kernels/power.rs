//! Whole powers.

use core::mem;

use super::limbs::bit_length;
use super::linear::multiply_in_place;
use super::processor::Kernels;
use super::word::multiply_add;
use crate::interrupt::{Interrupted, Meter};
use crate::store::Buffer;

/// Up to this exponent, multiplying by a limb again and again is quicker than squaring.
const MOST_SINGLE_STEPS: u64 = 8;

impl Kernels {
    /// The base and the exponent are not zero. Neither the base nor the result has a zero on top.
    #[inline]
    pub(crate) fn pow(
        self,
        base: &[u64],
        mut exponent: u64,
        meter: &Meter<'_>,
    ) -> Result<Buffer, Interrupted> {
        let (false, &[mut word]) = (cfg!(for_size), base) else {
            return self.pow_times(base, exponent, 1, meter);
        };
        // A short base is squared while that fits a limb, and `left_over * word^exponent` stays the answer.
        // `left_over` is a product of distinct earlier squares, so it is at most `word` and fits too.
        let mut left_over = 1;
        while word >> 32 == 0 && exponent > 1 {
            left_over *= if exponent % 2 == 1 { word } else { 1 };
            (word, exponent) = (word * word, exponent / 2);
        }
        if exponent > MOST_SINGLE_STEPS {
            return self.pow_times(&[word], exponent, left_over, meter);
        }
        // These few limbs are done sooner one by one than in the blocks of `limbs::scale`.
        Ok(Buffer::written(exponent as usize + 1, |power| {
            let mut length = 1;
            power[0] = left_over;
            for _ in 0..exponent {
                let mut carry = 0;
                for limb in &mut power[..length] {
                    (*limb, carry) = multiply_add(*limb, word, carry, 0);
                }
                power[length] = carry;
                length += usize::from(carry != 0);
            }
            length
        }))
    }

    /// `base^exponent * factor`. From the exponent's top bit down, each bit squares the power, and a set
    /// one multiplies it by the base. The power goes back and forth between two buffers.
    #[inline(never)]
    fn pow_times(
        self,
        base: &[u64],
        exponent: u64,
        factor: u64,
        meter: &Meter<'_>,
    ) -> Result<Buffer, Interrupted> {
        let most_bits = bit_length(base).saturating_mul(exponent);
        let room = usize::try_from(most_bits / 64 + 3).unwrap_or(usize::MAX);
        let (mut first, mut second) = (Buffer::for_overwrite(room), Buffer::for_overwrite(room));
        let (mut power, mut spare, mut length) = (&mut *first, &mut *second, base.len());
        let trim_one = |limbs: &[u64], length: usize| length - usize::from(limbs[length - 1] == 0);
        let scale = |power: &mut [u64], length: usize, factor: u64| {
            power[length] = multiply_in_place(&mut power[..length], factor);
            trim_one(power, length + 1)
        };
        if exponent == 1 {
            power[..length].copy_from_slice(base);
        }
        let mut is_in_first = true;
        for bit in (0..exponent.ilog2()).rev() {
            // The first turn squares the base where it lies, which saves a copy.
            let root = if exponent >> bit <= 3 { base } else { &power[..length] };
            meter.count_limbs(length, length)?;
            self.multiply(root, root, &mut spare[..2 * length]);
            length = trim_one(spare, 2 * length);
            match (exponent >> bit & 1 == 1, base) {
                (false, _) => {}
                (true, &[word]) if !cfg!(for_size) => length = scale(spare, length, word),
                (true, _) => {
                    meter.count_limbs(length, base.len())?;
                    self.multiply_out_of_line(
                        &spare[..length],
                        base,
                        &mut power[..length + base.len()],
                    );
                    length = trim_one(power, length + base.len());
                    continue;
                }
            }
            mem::swap(&mut power, &mut spare);
            is_in_first = !is_in_first;
        }
        if factor > 1 {
            length = scale(power, length, factor);
        }
        let mut power = if is_in_first { first } else { second };
        power.truncate(length);
        Ok(power)
    }
}
