//! Writing the digits of a number.

use super::digit_words::{EACH_BYTE, ascii_of_bits, eight_digits, write_decimal};
use super::repr::SignedLimbs;
use crate::bytes::Bytes;
use crate::interrupt::{Interrupted, Meter};
use crate::kernels::limbs::bit_length;
use crate::kernels::word::join;
use crate::kernels::{Kernels, Radix};

pub(super) fn write_decimal_word(out: &mut Bytes, word: i64) {
    write_word(out, word, |size| (size / 100_000_000, eight_digits(size % 100_000_000)));
}

/// In the radix `2^bits`.
pub(super) fn write_word_in_bits(out: &mut Bytes, word: i64, bits: u32) {
    write_word(out, word, |size| (size >> (8 * bits), ascii_of_bits(size, bits)));
}

/// `split` gives what is above a number's lowest eight digits, and those. Each group is one store, since a host
/// that copies the text at once would stall on many short ones.
#[inline]
fn write_word(out: &mut Bytes, word: i64, split: impl Fn(u64) -> (u64, [u8; 8])) {
    if word < 0 {
        out.push(b'-');
    }
    let (mut groups, mut count) = ([[0; 8]; 8], 0);
    let (mut rest, mut top) = split(word.unsigned_abs());
    while rest != 0 {
        (groups[count], count) = (top, count + 1);
        (rest, top) = split(rest);
    }
    let top = u64::from_le_bytes(top);
    // The last digit stays, even if it is 0.
    let zeros = (top ^ (EACH_BYTE * u64::from(b'0')) | 1 << 56).trailing_zeros() / 8;
    out.push_slice(&(top >> (8 * zeros)).to_le_bytes());
    out.shorten(zeros as usize);
    groups[..count].iter().rev().for_each(|group| out.push_slice(group));
}

pub(super) fn write_digits(
    out: &mut Bytes,
    number: SignedLimbs<'_>,
    radix: u8,
    meter: &Meter<'_>,
) -> Result<(), Interrupted> {
    // Both branches write whole groups of digits after one extra `0`. That leaves room for a minus sign,
    // and is the only digit of zero. The other leading zeros are removed afterwards.
    let start = out.len();
    if radix.is_power_of_two() {
        let bits = radix.trailing_zeros();
        out.push_repeated(
            b'0',
            1 + 8 * bit_length(number.limbs).div_ceil(8 * u64::from(bits)) as usize,
        );
        write_bit_fields(number.limbs, bits, &mut out[start..]);
    } else {
        let (length, chunked) = (number.limbs.len(), Radix::new(radix.into()));
        let chunks = Kernels::for_work(length, length).to_chunks(number.limbs, chunked, meter)?;
        out.push_repeated(b'0', 1 + chunks.len() * chunked.digits);
        let text = &mut out[start..];
        for (bytes, &chunk) in text.rchunks_exact_mut(chunked.digits).zip(chunks.iter()) {
            if !cfg!(for_size) && radix == 10 {
                write_decimal(chunk, bytes);
                continue;
            }
            for (byte, digit) in bytes.iter_mut().zip(chunked.digits_of(chunk)) {
                *byte = b"0123456789abcdefghijklmnopqrstuvwxyz"[digit as usize];
            }
        }
    }
    let text = &mut out[start..];
    let zeros = text[..text.len() - 1].iter().take_while(|&&digit| digit == b'0').count();
    let unused = zeros - usize::from(number.is_negative);
    text.copy_within(unused.., 0);
    if number.is_negative {
        text[0] = b'-';
    }
    out.shorten(unused);
    Ok(())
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
