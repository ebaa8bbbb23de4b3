//! Digits.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::choice::kernels_for_work;
use super::crossovers::Crossover;
use super::over_store::CROSSOVERS;
use crate::integer::backend::store::{self, Big, from_limbs, is_negative, limbs};
use crate::integer::digit_words::{decimal_word_of, word_of};
use crate::kernels::{Kernels, Radix, with_zeros};

/// Text in a radix that is a power of two takes linear time, and stays with the store.
fn kernels_for_text(crossover: Crossover, length: usize, radix: u8) -> Option<Kernels> {
    if radix.is_power_of_two() { None } else { crossover.kernels_for(length, length) }
}

pub(crate) fn to_string(big: &Big, radix: u8) -> String {
    let Some(kernels) = kernels_for_text(CROSSOVERS.to_digits, limbs(big).len(), radix) else {
        return store::to_string(big, radix);
    };
    let chunked = Radix::new(radix.into());
    let chunks = kernels.to_chunks(limbs(big), chunked);
    // The first byte is room for a sign.
    let mut text = vec![b'0'; 1 + chunks.len() * chunked.digits];
    for (bytes, &chunk) in text.rchunks_exact_mut(chunked.digits).zip(&chunks) {
        if radix == 10 {
            write_decimal(chunk, bytes);
            continue;
        }
        for (byte, digit) in bytes.iter_mut().zip(chunked.digits_of(chunk)) {
            *byte = b"0123456789abcdefghijklmnopqrstuvwxyz"[digit as usize];
        }
    }
    let zeros = text.iter().take_while(|&&digit| digit == b'0').count();
    text.drain(..zeros - usize::from(is_negative(big)));
    if is_negative(big) {
        text[0] = b'-';
    }
    String::from_utf8(text).expect("digits are ASCII")
}

/// With leading zeros, in 19 bytes.
#[inline]
fn write_decimal(chunk: u64, bytes: &mut [u8]) {
    const EIGHT: u64 = 100_000_000;
    let [top, middle, low] =
        [chunk / (EIGHT * EIGHT), chunk / EIGHT % EIGHT, chunk % EIGHT].map(eight_digits);
    bytes[..3].copy_from_slice(&top[5..]);
    bytes[3..11].copy_from_slice(&middle);
    bytes[11..19].copy_from_slice(&low);
}

/// Splits within the word: into fours, then pairs, then single digits. A product and a shift divide
/// every part at once.
#[inline]
fn eight_digits(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    let hundreds = (fours * 5_243) >> 19 & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (pairs - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
}

/// The digits of a positive number, lowest first.
pub(crate) fn place_values<T: From<u64>>(big: &Big, base: u64) -> Option<Vec<T>> {
    // The general way is slow, at some hundred products' worth for each digit.
    let kernels = kernels_for_work(limbs(big).len().saturating_mul(2_000))?;
    let radix = Radix::new(base);
    let chunks = kernels.to_chunks(limbs(big), radix);
    let mut digits = Vec::with_capacity(chunks.len() * radix.digits);
    let highest_first = chunks.iter().rev().flat_map(|&chunk| radix.digits_of(chunk));
    highest_first.skip_while(|&digit| digit == 0).for_each(|digit| digits.push(T::from(digit)));
    digits.reverse();
    Some(digits)
}

pub(crate) fn from_digits(digits: &[u8], radix: u8) -> Big {
    let length = digits.len() * radix.ilog2() as usize / 64;
    let Some(kernels) = kernels_for_text(CROSSOVERS.from_digits, length, radix) else {
        return store::from_digits(digits, radix);
    };
    let chunked = Radix::new(radix.into());
    with_zeros(digits.len().div_ceil(chunked.digits), |chunks| {
        for (chunk, digits) in chunks.iter_mut().zip(digits.rchunks(chunked.digits)) {
            *chunk = if radix == 10 { decimal_word_of(digits) } else { word_of(digits, radix) };
        }
        kernels.join_chunks(chunks, chunked);
        from_limbs(false, chunks)
    })
}
