//! The default bignum backend. `gmp.rs` has the same functions.
//!
//! Callers also use the assigning operators, `Ord` and `From`, which both backends implement
//! alike. Divisors are never zero.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;
use core::iter::successors;
use core::ops::MulAssign;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops::{BitTest, DivRem, Gcd, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig, Word};

pub(crate) type Big = IBig;
pub(crate) type Slot = core::mem::ManuallyDrop<IBig>;

/// A value this small is stored inline, so the slot has nothing to drop.
#[inline]
pub(crate) fn lend(value: i64, slot: &mut Slot) -> &Big {
    *slot = Slot::new(IBig::from_i64(value));
    slot
}

/// Whether it is negative, and the absolute value, if that fits 128 bits.
#[inline]
pub(crate) fn to_sign_u128(big: &Big) -> Option<(bool, u128)> {
    let (sign, words) = big.as_sign_words();
    let join = |high: u128, &low: &Word| high << Word::BITS | u128::from(low);
    let magnitude = match *words {
        [low] => low.into(),
        [low, high] => join(high.into(), &low),
        // Only where words are narrower.
        _ if size_of_val(words) <= size_of::<u128>() => words.iter().rev().fold(0, join),
        _ => return None,
    };
    Some((sign == Sign::Negative, magnitude))
}

#[inline]
pub(crate) fn from_sign_u128(is_negative: bool, magnitude: u128) -> Big {
    IBig::from_parts(Sign::from(is_negative), UBig::from(magnitude))
}

#[inline]
pub(crate) fn to_i64(big: &Big) -> Option<i64> {
    if size_of_val(big.as_sign_words().1) > size_of::<i64>() {
        return None;
    }
    big.try_into().ok()
}

#[inline]
pub(crate) fn is_negative(big: &Big) -> bool {
    big.sign() == Sign::Negative
}

#[inline]
pub(crate) fn is_odd(big: &Big) -> bool {
    big.as_sign_words().1.first().is_some_and(|low| low & 1 == 1)
}

#[inline]
pub(crate) fn magnitude_bits(big: &Big) -> u64 {
    let words = big.as_sign_words().1;
    let unused = words.last().map_or(0, |high| high.leading_zeros());
    words.len() as u64 * u64::from(Word::BITS) - u64::from(unused)
}

pub(crate) fn trailing_zeros(big: &Big) -> u64 {
    big.trailing_zeros().unwrap_or(0) as u64
}

/// A bit of the two's complement form, below `magnitude_bits`.
pub(crate) fn bit(big: &Big, index: u64) -> bool {
    big.bit(index as usize)
}

#[inline]
pub(crate) fn add(a: &Big, b: &Big) -> Big {
    a + b
}

#[inline]
pub(crate) fn sub(a: &Big, b: &Big) -> Big {
    a - b
}

#[inline]
pub(crate) fn mul(a: &Big, b: &Big) -> Big {
    a * b
}

#[inline]
pub(crate) fn add_assign(a: &mut Big, b: &Big) {
    *a += b;
}

#[inline]
pub(crate) fn sub_assign(a: &mut Big, b: &Big) {
    *a -= b;
}

#[inline]
pub(crate) fn mul_assign(a: &mut Big, b: &Big) {
    *a *= b;
}

#[inline]
pub(crate) fn div_assign(a: &mut Big, b: &Big) {
    *a /= b;
}

#[inline]
pub(crate) fn rem_assign(a: &mut Big, b: &Big) {
    *a %= b;
}

pub(crate) fn and(a: &Big, b: &Big) -> Big {
    a & b
}

pub(crate) fn or(a: &Big, b: &Big) -> Big {
    a | b
}

pub(crate) fn xor(a: &Big, b: &Big) -> Big {
    a ^ b
}

pub(crate) fn shl(big: &Big, count: usize) -> Big {
    big << count
}

pub(crate) fn shr(big: &Big, count: usize) -> Big {
    big >> count
}

#[inline]
pub(crate) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem(b)
}

#[inline]
pub(crate) fn div(a: &Big, b: &Big) -> Big {
    a / b
}

#[inline]
pub(crate) fn rem(a: &Big, b: &Big) -> Big {
    a % b
}

/// Divides by a known factor.
pub(crate) fn div_exact(a: &Big, b: &Big) -> Big {
    a / b
}

/// If `gcd` is slow on numbers of so many bits, the size to which they should be reduced first.
#[inline]
pub(crate) fn half_gcd_down_to(bits: u64) -> Option<u64> {
    // It is quadratic, and loses to our recursion from here.
    Some(250_000).filter(|&slow| bits > slow)
}

/// The operands are not both zero.
pub(crate) fn gcd(a: &Big, b: &Big) -> Big {
    a.gcd(b).into()
}

#[inline]
pub(crate) fn sqrt(big: &Big) -> Big {
    big.sqrt().into()
}

#[inline]
pub(crate) fn pow(base: &Big, exponent: u64) -> Big {
    base.pow(exponent as usize)
}

/// All three operands are positive or zero.
pub(crate) fn pow_mod(base: &Big, exponent: &Big, modulus: &Big) -> Big {
    let (base, exponent) = (base.unsigned_abs(), exponent.unsigned_abs());
    let bits = magnitude_bits(modulus);
    let residue = if is_odd(modulus) {
        let ring = MontgomeryRepr::new(modulus.unsigned_abs());
        power_in_ring(&ring.reduce(base), &exponent, bits, |x, n| x.pow(n)).residue()
    } else {
        let ring = ConstDivisor::new(modulus.unsigned_abs());
        power_in_ring(&ring.reduce(base), &exponent, bits, |x, n| x.pow(n)).residue()
    };
    residue.into()
}

/// dashu's table of powers grows with the exponent. Where it would hold more than 64 long numbers,
/// this takes the exponent in digits of six bits instead.
fn power_in_ring<T: Clone + for<'a> MulAssign<&'a T>>(
    base: &T,
    exponent: &UBig,
    modulus_bits: u64,
    pow: impl Fn(&T, &UBig) -> T,
) -> T {
    const DIGIT_BITS: usize = 6;
    if exponent.bit_len() <= 4_608 || modulus_bits <= 2_048 {
        return pow(base, exponent);
    }
    let (mut result, radix) = (pow(base, &UBig::ZERO), UBig::ONE << DIGIT_BITS);
    let next = |power: &T| {
        let mut next = power.clone();
        next *= base;
        Some(next)
    };
    let powers: Vec<T> = successors(Some(result.clone()), next).take(1 << DIGIT_BITS).collect();
    for start in (0..exponent.bit_len()).step_by(DIGIT_BITS).rev() {
        let bits = (start..start + DIGIT_BITS).rev();
        result = pow(&result, &radix);
        result *= &powers[bits.fold(0, |digit, bit| 2 * digit + usize::from(exponent.bit(bit)))];
    }
    result
}

pub(crate) fn to_string(big: &Big, radix: u8) -> String {
    let mut text = String::with_capacity(magnitude_bits(big) as usize / radix.ilog2() as usize + 2);
    // Writing to a String cannot fail.
    let _ = write!(text, "{}", big.in_radix(radix));
    text
}

/// Reads ASCII digits that are known to be valid in the radix.
pub(crate) fn from_digits(digits: &[u8], radix: u8) -> Big {
    let text = core::str::from_utf8(digits).expect("digits are ASCII");
    UBig::from_str_radix(text, radix.into()).expect("the digits were checked").into()
}

/// The absolute value, lowest byte first.
pub(crate) fn to_bytes(big: &Big) -> Vec<u8> {
    big.unsigned_abs().to_le_bytes().into_vec()
}

pub(crate) fn from_bytes(bytes: &[u8]) -> Big {
    UBig::from_le_bytes(bytes).into()
}

/// Lowest first.
#[inline]
pub(crate) fn from_limbs(is_negative: bool, limbs: &[u64]) -> Big {
    match bytemuck::try_cast_slice::<u64, Word>(limbs) {
        Ok(words) if Word::BITS == 64 || cfg!(target_endian = "little") => {
            IBig::from_sign_words(Sign::from(is_negative), words)
        }
        _ => {
            let bytes: Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
            IBig::from_parts(Sign::from(is_negative), UBig::from_le_bytes(&bytes))
        }
    }
}

/// The absolute value in the store's own words, lowest first and with no zero on top.
#[inline]
pub(crate) fn limbs(big: &Big) -> &[Word] {
    big.as_sign_words().1
}
