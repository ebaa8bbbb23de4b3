//! The digits of a number that is more than a word, or is not wanted in decimal.

use alloc::string::String;
use alloc::vec;

use super::digit_words::{ascii_of_bits, write_decimal};
use super::repr::SignedLimbs;
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::limbs::bit_length;
use crate::kernels::word::join;
use crate::kernels::{Kernels, Radix};

pub(super) fn to_string(
    number: SignedLimbs<'_>,
    radix: u8,
    meter: &Meter<'_>,
) -> Result<String, Interrupted> {
    // Both branches write whole groups of digits after one extra `0`. That leaves room for a minus sign,
    // and is the only digit of zero. The other leading zeros are removed afterwards.
    let mut text = if radix.is_power_of_two() {
        let bits = radix.trailing_zeros();
        let mut text =
            vec![b'0'; 1 + 8 * bit_length(number.limbs).div_ceil(8 * u64::from(bits)) as usize];
        write_bit_fields(number.limbs, bits, &mut text);
        text
    } else {
        let (length, chunked) = (number.limbs.len(), Radix::new(radix.into()));
        let chunks = Kernels::for_work(length, length).to_chunks(number.limbs, chunked, meter)?;
        let mut text = vec![b'0'; 1 + chunks.len() * chunked.digits];
        for (bytes, &chunk) in text.rchunks_exact_mut(chunked.digits).zip(chunks.iter()) {
            if !cfg!(for_size) && radix == 10 {
                write_decimal(chunk, bytes);
                continue;
            }
            for (byte, digit) in bytes.iter_mut().zip(chunked.digits_of(chunk)) {
                *byte = b"0123456789abcdefghijklmnopqrstuvwxyz"[digit as usize];
            }
        }
        text
    };
    let zeros = text[..text.len() - 1].iter().take_while(|&&digit| digit == b'0').count();
    text.drain(..zeros - usize::from(number.is_negative));
    if number.is_negative {
        text[0] = b'-';
    }
    // `expect` would link the code that prints the error, which is some kilobytes.
    Ok(String::from_utf8(text).unwrap_or_else(|_| unreachable!("digits are ASCII")))
}

/// In a radix of `2^bits`, each digit is a field of the number's bits. This writes eight at a time.
fn write_bit_fields(limbs: &[u64], bits: u32, text: &mut [u8]) {
    let limb = |index: u64| limbs.get(index as usize).copied().unwrap_or(0);
    for (group, bytes) in text.rchunks_exact_mut(8).enumerate() {
        let start = group as u64 * 8 * u64::from(bits);
        let fields = join(limb(start / 64), limb(start / 64 + 1)) >> (start % 64);
        bytes.copy_from_slice(&ascii_of_bits(fields as u64, bits));
    }
}
