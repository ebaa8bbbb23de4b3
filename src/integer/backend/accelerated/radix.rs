//! Digits. Text in a radix that is a power of two takes linear time, and stays with the store.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::choice::detect;
use super::over_store::{CROSSOVERS, from_limbs, limbs};
use crate::integer::backend::store::{self, Big, is_negative};
use crate::integer::digit_words::{decimal_word_of, word_of};
use crate::kernels::{Radix, with_zeros};

pub(crate) fn to_string(big: &Big, radix: u8) -> String {
    let kernels = CROSSOVERS.to_digits.kernels_for(limbs(big).len());
    let Some(kernels) = kernels.filter(|_| !radix.is_power_of_two()) else {
        return store::to_string(big, radix);
    };
    let radix = Radix::new(radix.into());
    let chunks = kernels.to_chunks(limbs(big), radix);
    // The first byte is room for a sign.
    let mut text = vec![0; 1 + chunks.len() * radix.digits];
    for (bytes, &chunk) in text.rchunks_exact_mut(radix.digits).zip(&chunks) {
        bytes.iter_mut().zip(radix.digits_of(chunk)).for_each(|(byte, digit)| *byte = digit as u8);
    }
    let zeros = text.iter().take_while(|&&digit| digit == 0).count();
    text.drain(..zeros - usize::from(is_negative(big)));
    text.iter_mut().for_each(|digit| *digit += if *digit < 10 { b'0' } else { b'a' - 10 });
    if is_negative(big) {
        text[0] = b'-';
    }
    String::from_utf8(text).expect("digits are ASCII")
}

/// The digits of a positive number, lowest first.
pub(crate) fn place_values<T: From<u64>>(big: &Big, base: u64) -> Option<Vec<T>> {
    let radix = Radix::new(base);
    let chunks = detect()?.to_chunks(limbs(big), radix);
    let mut digits = Vec::with_capacity(chunks.len() * radix.digits);
    let highest_first = chunks.iter().rev().flat_map(|&chunk| radix.digits_of(chunk));
    highest_first.skip_while(|&digit| digit == 0).for_each(|digit| digits.push(T::from(digit)));
    digits.reverse();
    Some(digits)
}

pub(crate) fn from_digits(digits: &[u8], radix: u8) -> Big {
    let kernels = CROSSOVERS.from_digits.kernels_for(digits.len() * radix.ilog2() as usize / 64);
    let Some(kernels) = kernels.filter(|_| !radix.is_power_of_two()) else {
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
