//! The value of as many ASCII digits as fit a word.

/// Skips what is not a digit of the radix.
#[inline]
pub(super) fn word_of(digits: &[u8], radix: u8) -> u64 {
    let values = digits.iter().filter_map(|&byte| char::from(byte).to_digit(radix.into()));
    values.fold(0, |value, digit| value * u64::from(radix) + u64::from(digit))
}

/// Up to 19 decimal digits, with nothing between them.
#[inline]
pub(super) fn decimal_word_of(digits: &[u8]) -> u64 {
    let (first, blocks) = digits.split_at(digits.len() % 8);
    let first = first.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
    let blocks: &[[u8; 8]] = bytemuck::cast_slice(blocks);
    blocks.iter().fold(first, |high, &low| high * 100_000_000 + eight_digits(low))
}

/// Joins neighbours within the word: into pairs, then fours, then all eight.
#[inline]
fn eight_digits(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff
}
