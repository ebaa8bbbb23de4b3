//! The GMP bignum backend. `dashu.rs` has the same functions, and their contracts.

use alloc::string::String;
use alloc::vec::Vec;

use rug::Complete;
use rug::integer::{MiniInteger, Order};
use rug::ops::Pow;

pub(crate) type Big = rug::Integer;
#[cfg(any(target_pointer_width = "64", target_arch = "x86_64"))]
type Limb = u64;
#[cfg(not(any(target_pointer_width = "64", target_arch = "x86_64")))]
type Limb = u32;
pub(crate) type Slot = Option<MiniInteger>;

#[inline]
pub(crate) fn lend(value: i64, slot: &mut Slot) -> &Big {
    slot.insert(value.into()).borrow_excl()
}

#[inline]
pub(crate) fn to_sign_u128(big: &Big) -> Option<(bool, u128)> {
    let limbs = big.as_limbs();
    let join = |high: u128, low| high << (8 * size_of_val(low)) | u128::from(*low);
    (size_of_val(limbs) <= size_of::<u128>())
        .then(|| (big.is_negative(), limbs.iter().rev().fold(0, join)))
}

#[inline]
pub(crate) fn from_sign_u128(is_negative: bool, magnitude: u128) -> Big {
    let big = Big::from(magnitude);
    if is_negative { -big } else { big }
}

#[inline]
pub(crate) fn to_i64(big: &Big) -> Option<i64> {
    if size_of_val(big.as_limbs()) > size_of::<i64>() {
        return None;
    }
    big.to_i64()
}

#[inline]
pub(crate) fn is_negative(big: &Big) -> bool {
    big.is_negative()
}

#[inline]
pub(crate) fn is_odd(big: &Big) -> bool {
    big.is_odd()
}

#[inline]
pub(crate) fn magnitude_bits(big: &Big) -> u64 {
    let limbs = big.as_limbs();
    let unused = limbs.last().map_or(0, |high| high.leading_zeros());
    size_of_val(limbs) as u64 * 8 - u64::from(unused)
}

pub(crate) fn trailing_zeros(big: &Big) -> u64 {
    let limbs = big.as_limbs();
    limbs.iter().position(|&limb| limb != 0).map_or(0, |index| {
        size_of_val(&limbs[..index]) as u64 * 8 + u64::from(limbs[index].trailing_zeros())
    })
}

pub(crate) fn bit(big: &Big, index: u64) -> bool {
    match u32::try_from(index) {
        Ok(index) => big.get_bit(index),
        Err(_) => shr(big, index as usize).is_odd(),
    }
}

#[inline]
pub(crate) fn add(a: &Big, b: &Big) -> Big {
    (a + b).complete()
}

#[inline]
pub(crate) fn sub(a: &Big, b: &Big) -> Big {
    (a - b).complete()
}

#[inline]
pub(crate) fn mul(a: &Big, b: &Big) -> Big {
    (a * b).complete()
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
    (a & b).complete()
}

pub(crate) fn or(a: &Big, b: &Big) -> Big {
    (a | b).complete()
}

pub(crate) fn xor(a: &Big, b: &Big) -> Big {
    (a ^ b).complete()
}

pub(crate) fn shl(big: &Big, count: usize) -> Big {
    (big << count).complete()
}

pub(crate) fn shr(big: &Big, count: usize) -> Big {
    (big >> count).complete()
}

#[inline]
pub(crate) fn div_rem(a: &Big, b: &Big) -> (Big, Big) {
    a.div_rem_ref(b).complete()
}

#[inline]
pub(crate) fn div(a: &Big, b: &Big) -> Big {
    (a / b).complete()
}

#[inline]
pub(crate) fn rem(a: &Big, b: &Big) -> Big {
    (a % b).complete()
}

pub(crate) fn div_exact(a: &Big, b: &Big) -> Big {
    a.div_exact_ref(b).complete()
}

#[inline]
pub(crate) fn half_gcd_down_to(_: u64) -> Option<u64> {
    None
}

pub(crate) fn gcd(a: &Big, b: &Big) -> Big {
    a.gcd_ref(b).complete()
}

#[inline]
pub(crate) fn sqrt(big: &Big) -> Big {
    big.sqrt_ref().complete()
}

#[inline]
pub(crate) fn pow(base: &Big, exponent: u64) -> Big {
    match u32::try_from(exponent) {
        Ok(exponent) => base.pow(exponent).complete(),
        Err(_) => pow(base, exponent / 2).square() * pow(base, exponent % 2),
    }
}

pub(crate) fn pow_mod(base: &Big, exponent: &Big, modulus: &Big) -> Big {
    // Only a negative exponent gives `None`.
    base.pow_mod_ref(exponent, modulus).expect("the exponent is not negative").into()
}

pub(crate) fn to_string(big: &Big, radix: u8) -> String {
    big.to_string_radix(radix.into())
}

pub(crate) fn from_digits(digits: &[u8], radix: u8) -> Big {
    Big::parse_radix(digits, radix.into()).expect("the digits were checked").into()
}

pub(crate) fn to_bytes(big: &Big) -> Vec<u8> {
    big.to_digits(Order::Lsf)
}

pub(crate) fn from_bytes(bytes: &[u8]) -> Big {
    Big::from_digits(bytes, Order::Lsf)
}

#[inline]
pub(crate) fn from_limbs(is_negative: bool, limbs: &[u64]) -> Big {
    let magnitude = Big::from_digits(limbs, Order::Lsf);
    if is_negative { -magnitude } else { magnitude }
}

#[inline]
pub(crate) fn limbs(big: &Big) -> &[Limb] {
    big.as_limbs()
}
