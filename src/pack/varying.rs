//! The two formats whose length depends on the value: `U` and `w`.

use alloc::format;

use crate::bytes::Bytes;
use crate::kernels::word::join;
use crate::real::RealRef;
use crate::{Error, Integer, Limits, Order, Result, Sign};

/// The least code point that needs each length. UTF-8 had all six before Unicode was cut to 21 bits.
const LEAST_OF_LENGTH: [u32; 6] = [0, 0x80, 0x800, 0x1_0000, 0x20_0000, 0x400_0000];

pub(super) fn write_utf8(out: &mut Bytes, value: &Integer) -> Result<()> {
    let code = RealRef::Integer(value).to_c_long()?;
    if !(0..1 << 31).contains(&code) {
        return Err(Error::range("pack(U): value out of range"));
    }
    let followers = LEAST_OF_LENGTH.iter().filter(|&&least| i64::from(least) <= code).count() - 1;
    // The first of several bytes starts with as many ones as there are bytes, and then a zero.
    let lead = if followers == 0 { 0 } else { !(0x7f >> followers) };
    out.push(lead | (code >> (6 * followers)) as u8);
    (0..followers).rev().for_each(|place| out.push(0x80 | (code >> (6 * place)) as u8 & 0x3f));
    Ok(())
}

pub(super) fn read_utf8(input: &mut &[u8]) -> Result<Option<Integer>> {
    let malformed = || Error::argument("malformed UTF-8 character");
    let Some(&lead) = input.first() else { return Ok(None) };
    let length = match lead.leading_ones() as usize {
        0 => 1,
        ones @ 2..=6 => ones,
        _ => return Err(malformed()),
    };
    let Some((bytes, rest)) = input.split_at_checked(length) else {
        let given = input.len();
        let message =
            format!("malformed UTF-8 character (expected {length} bytes, given {given} bytes)");
        return Err(Error::argument(message));
    };
    let mut code = u32::from(lead & 0x7f >> lead.leading_ones());
    for &byte in &bytes[1..] {
        if byte >> 6 != 0b10 {
            return Err(malformed());
        }
        code = code << 6 | u32::from(byte & 0x3f);
    }
    if code < LEAST_OF_LENGTH[length - 1] {
        return Err(Error::argument("redundant UTF-8 sequence"));
    }
    *input = rest;
    Ok(Some(code.into()))
}

/// The highest seven bits come first, and each byte but the last has its top bit set.
pub(super) fn write_compressed(out: &mut Bytes, value: &Integer, limits: Limits) -> Result<()> {
    if value.is_negative() {
        return Err(Error::argument("can't compress negative numbers"));
    }
    let groups = value.magnitude_bits().div_ceil(7).max(1);
    limits.check_text(out.len() as u64 + groups)?;
    value.with_magnitude(|limbs| {
        let limb = |index: u64| limbs.get(index as usize).copied().unwrap_or(0);
        for group in (0..groups).rev() {
            let (index, shift) = (7 * group / 64, 7 * group % 64);
            let bits = (join(limb(index), limb(index + 1)) >> shift) as u8 & 0x7f;
            out.push(if group == 0 { bits } else { bits | 0x80 });
        }
    });
    Ok(())
}

/// A number that has no last byte is dropped, with the rest of the input: `"\x81".unpack("w")` is `[]`.
pub(super) fn read_compressed(input: &mut &[u8], limits: Limits) -> Result<Option<Integer>> {
    let Some(last) = input.iter().position(|byte| byte & 0x80 == 0) else {
        *input = &[];
        return Ok(None);
    };
    let (groups, rest) = input.split_at(last + 1);
    // Leading zeros do not count against the limits. The last byte is never 0x80, so one group is left.
    let groups = &groups[groups.iter().take_while(|&&byte| byte == 0x80).count()..];
    let top_bits = 8 - (groups[0] & 0x7f).leading_zeros();
    limits.check_bits(7 * (groups.len() as u64 - 1) + u64::from(top_bits))?;
    let mut bytes = alloc::vec![0; groups.len() + 1];
    for (group, bits) in groups.iter().rev().enumerate() {
        // These are `7 * group / 8` and `7 * group % 8`, without a product that could overflow 32 bits.
        let (index, shift) = (group - group.div_ceil(8), group.wrapping_neg() % 8);
        let [low, high] = (u16::from(bits & 0x7f) << shift).to_le_bytes();
        bytes[index] |= low;
        bytes[index + 1] |= high;
    }
    *input = rest;
    Ok(Some(Integer::from_bytes(Sign::Plus, &bytes, Order::LeastFirst)))
}
