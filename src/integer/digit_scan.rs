//! Looking over many bytes of a number's text at once.
//!
//! Each test has a form for a target with vectors, and one that takes a word's eight bytes together. The
//! second sets the top bit of each byte that it is looking for, and then tests all those bits at once.

use super::digit_words::EACH_BYTE;

const TOP_BITS: u64 = EACH_BYTE * 0x80;

/// Whether the compiler makes vector code of a loop over bytes that has no branch. On x86-64 that beats working
/// in words, and under Node the two are about level.
const HAS_VECTORS: bool =
    cfg!(any(target_feature = "sse2", target_feature = "neon", target_feature = "simd128"));

/// Whether each byte is one of the first `count` decimal digits.
#[inline]
pub(crate) fn are_digits_below(bytes: &[u8; 16], count: u8) -> bool {
    if HAS_VECTORS {
        return bytes.iter().fold(true, |all, byte| all & (byte.wrapping_sub(b'0') < count));
    }
    are_digits_below_in_words(bytes, count)
}

#[inline]
fn are_digits_below_in_words(bytes: &[u8; 16], count: u8) -> bool {
    let [first, second]: [u64; 2] = bytemuck::cast(*bytes);
    let marks = |ascii: u64| {
        let values = ascii ^ (EACH_BYTE * u64::from(b'0'));
        // Only a byte whose top bit is set can carry, and that one fails by itself.
        values.wrapping_add(EACH_BYTE * u64::from(0x80 - count)) | values
    };
    (marks(first) | marks(second)) & TOP_BITS == 0
}

/// Whether there is an underscore or a point among what are otherwise digits and letters.
#[inline]
pub(super) fn has_separator(digits: &[u8]) -> bool {
    if HAS_VECTORS {
        let mark = |byte: u8| u8::from(byte < b'0') | u8::from(byte == b'_');
        return digits.iter().fold(0, |any, &byte| any | mark(byte)) != 0;
    }
    has_separator_in_words(digits)
}

#[inline]
fn has_separator_in_words(digits: &[u8]) -> bool {
    let marks = |bytes: &[u8; 8]| {
        let ascii = u64::from_ne_bytes(*bytes);
        // Only `_` has all its low five bits set, and only `.` has neither bit 4 nor bit 6.
        ((ascii & (EACH_BYTE * 0x1f)) + EACH_BYTE) << 2 | !(ascii << 3 | ascii << 1)
    };
    // The last eight bytes cover any that are left over after the whole words.
    let Some(last) = digits.last_chunk() else {
        return digits.iter().any(|byte| !byte.is_ascii_alphanumeric());
    };
    let whole = bytemuck::cast_slice(&digits[..digits.len() / 8 * 8]);
    whole.iter().fold(marks(last), |any, bytes| any | marks(bytes)) & TOP_BITS != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_byte_that_is_no_digit_is_seen_in_any_place() {
        for (count, place) in (2..=10).flat_map(|count| (0..16).map(move |place| (count, place))) {
            for (byte, filler) in (0..=255).flat_map(|byte| [(byte, 0), (byte, count - 1)]) {
                let mut bytes = [b'0' + filler; 16];
                bytes[place] = byte;
                assert_eq!(
                    are_digits_below_in_words(&bytes, count),
                    (b'0'..b'0' + count).contains(&byte)
                );
            }
        }
    }

    #[test]
    fn a_separator_is_seen_among_any_digits_in_any_place() {
        for digit in (0..128).filter(u8::is_ascii_alphanumeric) {
            for length in 1..=25 {
                assert!(!has_separator_in_words(&[digit; 25][..length]));
                for (place, separator) in (0..length).flat_map(|it| [(it, b'_'), (it, b'.')]) {
                    let mut digits = [digit; 25];
                    digits[place] = separator;
                    assert!(has_separator_in_words(&digits[..length]));
                }
            }
        }
    }
}
