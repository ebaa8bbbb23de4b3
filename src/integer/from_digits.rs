//! The value of digits that a parser has found valid.

use alloc::vec::Vec;

use super::Integer;
use super::digit_scan::has_separator;
use super::digit_words::{bits_of_ascii, decimal_word_of, word_of};
use super::tens::DIGITS_IN_LIMB;
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::word::{multiply_add, split};
use crate::kernels::{Kernels, Radix};
use crate::store::Buffer;

/// Decimals of fewer blocks than this are read here, sooner than by the kernels. A block adds less than a limb.
const SHORT_DECIMAL_LIMBS: usize = 8;
const BLOCK: usize = 16;
const DECIMAL_CHUNK: usize = DIGITS_IN_LIMB as usize;

impl Integer {
    /// Takes only digits of the radix, and underscores and points, which it skips.
    #[inline]
    pub(crate) fn from_digits(digits: &[u8], radix: u8) -> Self {
        Meter::to_the_end(|meter| Self::metered_from_digits(digits, radix, meter))
    }

    #[inline]
    pub(crate) fn metered_from_digits(
        digits: &[u8],
        radix: u8,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        // 36^12 is under 2^64.
        let sure_to_fit = if radix <= 10 { DECIMAL_CHUNK } else { 12 };
        if digits.len() > sure_to_fit {
            return Self::from_many_digits(digits, radix, meter);
        }
        Ok(Self::from(word_of(digits, radix)))
    }

    fn from_many_digits(digits: &[u8], radix: u8, meter: &Meter<'_>) -> Result<Self, Interrupted> {
        if has_separator(digits) {
            let mut plain = Vec::with_capacity(digits.len());
            // Most blocks of a long number have no separator, and are quicker copied whole.
            for block in digits.chunks(32) {
                if cfg!(for_size) || has_separator(block) {
                    plain.extend(block.iter().filter(|byte| byte.is_ascii_alphanumeric()));
                } else {
                    plain.extend_from_slice(block);
                }
            }
            return Self::metered_from_digits(&plain, radix, meter);
        }
        if !cfg!(for_size) && radix == 10 && digits.len() < SHORT_DECIMAL_LIMBS * BLOCK {
            return Ok(Self::from_short_decimal(digits));
        }
        if radix.is_power_of_two() {
            return Ok(Self::from_bit_fields(digits, radix.trailing_zeros()));
        }
        let chunked = Radix::new(radix.into());
        let mut chunks = Buffer::for_overwrite(digits.len().div_ceil(chunked.digits));
        for (chunk, digits) in chunks.iter_mut().zip(digits.rchunks(chunked.digits)) {
            *chunk = match (radix, <&[u8; DECIMAL_CHUNK]>::try_from(digits)) {
                // With its length known, a whole chunk is read without a loop.
                (10, Ok(whole)) if !cfg!(for_size) => decimal_word_of(whole),
                _ => word_of(digits, radix),
            };
        }
        Kernels::for_work(chunks.len(), chunks.len()).join_chunks(&mut chunks, chunked, meter)?;
        Ok(Self::from_buffer(false, chunks))
    }

    /// In a radix of `2^bits`, each digit is a field of the number's bits. This reads eight at a time.
    #[inline(never)]
    fn from_bit_fields(digits: &[u8], bits: u32) -> Self {
        let (first, groups) = digits.split_at(digits.len() % 8);
        let groups = bytemuck::cast_slice(groups).iter().map(|&group| bits_of_ascii(group, bits));
        let mut lowest_first = groups.rev().chain([word_of(first, 1 << bits)]);
        Self::build(false, (digits.len() as u64 * u64::from(bits)).div_ceil(64) as usize, |limbs| {
            let (mut pending, mut pending_bits) = (0_u128, 0);
            for limb in limbs {
                while pending_bits < 64 {
                    pending |= u128::from(lowest_first.next().unwrap_or(0)) << pending_bits;
                    pending_bits += 8 * bits;
                }
                let above;
                (*limb, above) = split(pending);
                (pending, pending_bits) = (above.into(), pending_bits - 64);
            }
        })
    }

    /// Horner's rule in base 10^16. Each block adds less than a limb, so the array cannot overflow.
    fn from_short_decimal(digits: &[u8]) -> Self {
        let (first, blocks) = digits.split_at(digits.len() % BLOCK);
        let mut limbs = [0; SHORT_DECIMAL_LIMBS];
        limbs[0] = decimal_word_of(first);
        for (index, block) in blocks.chunks_exact(BLOCK).enumerate() {
            let mut carry = decimal_word_of(block);
            for limb in &mut limbs[..index + 2] {
                (*limb, carry) = multiply_add(*limb, 10_u64.pow(BLOCK as u32), carry, 0);
            }
        }
        Self::copy_of(false, &limbs[..=digits.len() / BLOCK])
    }
}
