//! The value of digits that a parser has found valid.

use alloc::vec::Vec;

use super::digit_words::{decimal_word_of, word_of};
use super::{Integer, backend};

/// Decimals up to this long are read here, 16 digits at a time, sooner than by the backend.
const SHORT_DECIMAL_LIMBS: usize = 8;
const BLOCK: usize = 16;

impl Integer {
    /// Skips any underscores and points.
    #[inline]
    pub(crate) fn from_digits(digits: &[u8], radix: u8) -> Self {
        let sure_to_fit = if radix <= 10 { 19 } else { 12 };
        if digits.len() > sure_to_fit {
            return Self::from_many_digits(digits, radix);
        }
        Self::from(word_of(digits, radix))
    }

    fn from_many_digits(digits: &[u8], radix: u8) -> Self {
        if has_separator(digits) {
            let mut plain = Vec::with_capacity(digits.len());
            for block in digits.chunks(32) {
                if has_separator(block) {
                    plain.extend(block.iter().filter(|byte| byte.is_ascii_alphanumeric()));
                } else {
                    plain.extend_from_slice(block);
                }
            }
            return Self::from_digits(&plain, radix);
        }
        if radix == 10 && digits.len() < SHORT_DECIMAL_LIMBS * BLOCK {
            return Self::from_short_decimal(digits);
        }
        Self::from_big(backend::from_digits(digits, radix))
    }

    fn from_short_decimal(digits: &[u8]) -> Self {
        let (first, blocks) = digits.split_at(digits.len() % BLOCK);
        let mut limbs = [0; SHORT_DECIMAL_LIMBS];
        limbs[0] = decimal_word_of(first);
        for (index, block) in blocks.chunks_exact(BLOCK).enumerate() {
            let mut carry = decimal_word_of(block);
            for limb in &mut limbs[..index + 2] {
                let wide = u128::from(*limb) * 10_u128.pow(BLOCK as u32) + u128::from(carry);
                (*limb, carry) = (wide as u64, (wide >> 64) as u64);
            }
        }
        match limbs {
            [low, high, ref rest @ ..] if *rest == [0; SHORT_DECIMAL_LIMBS - 2] => {
                Self::from(u128::from(high) << 64 | u128::from(low))
            }
            _ => Self::from_big(backend::from_limbs(false, &limbs[..=digits.len() / BLOCK])),
        }
    }
}

/// Without branches, so that the compiler vectorises it.
#[inline]
fn has_separator(digits: &[u8]) -> bool {
    digits.iter().fold(0, |any, &byte| any | u8::from(byte < b'0') | u8::from(byte == b'_')) != 0
}
