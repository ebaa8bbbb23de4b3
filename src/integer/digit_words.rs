//! Between a word and as many ASCII digits as fit it.
//!
//! Most of these work on eight digits at once, one in each byte of a word. The technique is known as
//! SWAR, "SIMD within a register". No step may carry from one lane into the next.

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
    blocks.iter().fold(first, |high, &low| high * 100_000_000 + value_of_eight(low))
}

/// Joins neighbours within the word: into pairs, then fours, then all eight.
#[inline]
fn value_of_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) & 0x0f0f_0f0f_0f0f_0f0f;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    (fours.wrapping_mul(10_000) + (fours >> 32)) & 0xffff_ffff
}

/// With leading zeros, in 19 bytes.
#[inline]
pub(super) fn write_decimal(chunk: u64, bytes: &mut [u8]) {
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
pub(super) fn eight_digits(value: u64) -> [u8; 8] {
    let fours = (value / 10_000) | (value % 10_000) << 32;
    // `x * 5_243 >> 19` is `x / 100` for x under 10,000, and `x * 103 >> 10` is `x / 10` for x under 100.
    let hundreds = (fours * 5_243) >> 19 & 0x0000_007f_0000_007f;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000f_000f_000f_000f;
    (tens | (pairs - 10 * tens) << 8 | 0x3030_3030_3030_3030).to_le_bytes()
}

pub(super) const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
/// The three ways to cut a word into groups: the bytes in half a group, and a 1 at each group's start.
const GROUPS: [(u32, u64); 3] = [(4, 1), (2, 0x0000_0001_0000_0001), (1, 0x0001_0001_0001_0001)];

/// The lowest eight fields of `bits` bits each, as digits with the highest first.
#[inline]
pub(super) fn ascii_of_bits(mut fields: u64, bits: u32) -> [u8; 8] {
    fields &= (1 << (8 * bits)) - 1;
    // Each round moves the upper half of every group of fields to a place of its own.
    for (count, groups) in GROUPS {
        let lower = groups * ((1 << (count * bits)) - 1);
        fields = fields & lower | (fields >> (count * bits) & lower) << (8 * count);
    }
    // Adding 0x80 - 10 sets a byte's top bit exactly if the digit is 10 or more.
    let is_letter = (fields + EACH_BYTE * (0x80 - 10)) >> 7 & EACH_BYTE;
    (fields + EACH_BYTE * u64::from(b'0') + is_letter * u64::from(b'a' - b'0' - 10)).to_be_bytes()
}

/// The reverse of [`ascii_of_bits`], for valid digits in either case.
#[inline]
pub(super) fn bits_of_ascii(digits: [u8; 8], bits: u32) -> u64 {
    let ascii = u64::from_be_bytes(digits);
    // The low five bits of `0` are 16, and those of `a` and `A` are 1.
    let is_letter = ascii >> 6 & EACH_BYTE;
    let mut fields = (ascii & (EACH_BYTE * 0x1f)) + is_letter * 25 - EACH_BYTE * 16;
    for (count, groups) in GROUPS.into_iter().rev() {
        let lower = groups * ((1 << (8 * count)) - 1);
        fields = fields & lower | (fields >> (8 * count) & lower) << (count * bits);
    }
    fields
}
