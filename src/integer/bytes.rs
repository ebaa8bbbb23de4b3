//! Conversions to and from bytes and limbs.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use bytemuck::Pod;

use super::Integer;
use crate::store::Buffer;

/// Which end of a number comes first in a slice of bytes or limbs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// Little-endian, as in Marshal and GMP.
    LeastFirst,
    /// Big-endian, as in OpenSSL and network protocols.
    MostFirst,
}

/// The sign to give a magnitude. Zero is the same with either.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sign {
    /// Zero or more.
    Plus,
    /// Less than zero.
    Minus,
}

impl Order {
    /// Turns a list that starts at the low end into this order, or back.
    #[inline]
    fn arrange<T>(self, mut items: Vec<T>) -> Vec<T> {
        if self == Self::MostFirst {
            items.reverse();
        }
        items
    }

    #[inline]
    fn least_first<T: Clone>(self, items: &[T]) -> Cow<'_, [T]> {
        if self == Self::LeastFirst { items.into() } else { self.arrange(items.to_vec()).into() }
    }
}

/// The same number in limbs of another width, lowest first. Mostly that is the same memory.
#[inline]
fn recut<From: Pod, To: Pod>(limbs: &[From]) -> Cow<'_, [To]> {
    match bytemuck::try_cast_slice(limbs) {
        Ok(same) if size_of::<From>() == size_of::<To>() || cfg!(target_endian = "little") => {
            same.into()
        }
        _ => {
            let mut recut = vec![To::zeroed(); size_of_val(limbs).div_ceil(size_of::<To>())];
            let bytes = bytemuck::cast_slice_mut::<To, u8>(&mut recut);
            bytes[..size_of_val(limbs)].copy_from_slice(bytemuck::cast_slice(limbs));
            if cfg!(target_endian = "big") {
                bytes[..size_of_val(limbs)].chunks_mut(size_of::<From>()).for_each(<[u8]>::reverse);
                bytes.chunks_mut(size_of::<To>()).for_each(<[u8]>::reverse);
            }
            recut.into()
        }
    }
}

/// # Bytes and limbs
///
/// To store or send a number, use [`to_twos_complement_bytes`](Self::to_twos_complement_bytes), which keeps
/// the sign. The methods without `twos_complement` in their names keep the absolute value and the
/// [`sign`](Self::sign) apart, as most bignum libraries do. A limb is one digit in base 2⁶⁴ or 2³².
impl Integer {
    /// The sign that goes with [`to_bytes`](Self::to_bytes) and [`to_limbs`](Self::to_limbs).
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// use ruby_numeric::Sign;
    /// assert_eq!(Integer::from(-1).sign(), Sign::Minus);
    /// ```
    pub fn sign(&self) -> Sign {
        if self.is_negative() { Sign::Minus } else { Sign::Plus }
    }

    /// The absolute value in the fewest bytes; none for zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// assert_eq!(Integer::from(-258).to_bytes(Order::MostFirst), [1, 2]);
    /// ```
    #[doc(alias("to_bn", "pack"))]
    pub fn to_bytes(&self, order: Order) -> Vec<u8> {
        order.arrange(self.with_limbs(<[u8]>::to_vec))
    }

    /// The number with this sign and absolute value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// use ruby_numeric::Sign;
    /// assert_eq!(Integer::from_bytes(Sign::Minus, &[1, 2], Order::MostFirst), -258);
    /// ```
    #[doc(alias("unpack"))]
    pub fn from_bytes(sign: Sign, bytes: &[u8], order: Order) -> Self {
        Self::from_narrow_limbs(sign, &order.least_first(bytes))
    }

    /// The absolute value in the fewest limbs; none for zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// assert_eq!(Integer::from(1_u128 << 64).to_limbs(Order::LeastFirst), [0, 1]);
    /// ```
    pub fn to_limbs(&self, order: Order) -> Vec<u64> {
        order.arrange(self.with_limbs(<[u64]>::to_vec))
    }

    /// The number with this sign and absolute value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// use ruby_numeric::Sign;
    /// assert_eq!(Integer::from_limbs(Sign::Plus, &[0, 1], Order::LeastFirst), 1_u128 << 64);
    /// ```
    pub fn from_limbs(sign: Sign, limbs: &[u64], order: Order) -> Self {
        Self::copy_of(sign == Sign::Minus, &order.least_first(limbs))
    }

    /// Lends the limbs of the absolute value, lowest first, for a VM to copy into a bignum of its own.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(5_u128 << 64).read_limbs(|limbs| limbs == [0, 5]));
    /// ```
    #[inline]
    pub fn read_limbs<T>(&self, read: impl FnOnce(&[u64]) -> T) -> T {
        self.with_magnitude(read)
    }

    /// The number whose absolute value `write` puts into `length` zeroed limbs, lowest first, and whose sign it
    /// gives. For a VM that can only copy its limbs out, this spares a second copy.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Sign};
    /// assert_eq!(Integer::write_limbs(2, |limbs| { limbs[1] = 1; Sign::Minus }), -(1_i128 << 64));
    /// ```
    #[inline]
    pub fn write_limbs(length: usize, write: impl FnOnce(&mut [u64]) -> Sign) -> Self {
        if length <= 2 {
            let mut limbs = [0; 2];
            return Self::copy_of(write(&mut limbs[..length]) == Sign::Minus, &limbs);
        }
        let mut limbs = Buffer::zeroed(length);
        Self::from_buffer(write(&mut limbs) == Sign::Minus, limbs)
    }

    /// [`to_limbs`](Self::to_limbs) for 32-bit limbs.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// assert_eq!(Integer::from(5_u128 << 64).to_u32_limbs(Order::LeastFirst), [0, 0, 5]);
    /// ```
    #[inline]
    pub fn to_u32_limbs(&self, order: Order) -> Vec<u32> {
        order.arrange(self.with_limbs(<[u32]>::to_vec))
    }

    /// [`from_limbs`](Self::from_limbs) for 32-bit limbs.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order, Sign};
    /// assert_eq!(Integer::from_u32_limbs(Sign::Minus, &[1, 0], Order::MostFirst), -(1_i64 << 32));
    /// ```
    pub fn from_u32_limbs(sign: Sign, limbs: &[u32], order: Order) -> Self {
        Self::from_narrow_limbs(sign, &order.least_first(limbs))
    }

    /// Copies bytes or halves of limbs, lowest first, straight into the result.
    #[inline(never)]
    fn from_narrow_limbs<Narrow: Pod + Into<u64>>(sign: Sign, narrow: &[Narrow]) -> Self {
        let in_limb = size_of::<u64>() / size_of::<Narrow>();
        let join = |parts: &[Narrow]| {
            parts.iter().rev().fold(0, |high, &low| high << (8 * size_of::<Narrow>()) | low.into())
        };
        Self::build(sign == Sign::Minus, narrow.len().div_ceil(in_limb), |limbs| {
            let (whole, rest) = narrow.split_at(narrow.len() / in_limb * in_limb);
            let (low, top) = limbs.split_at_mut(whole.len() / in_limb);
            if cfg!(target_endian = "little") && low.len() > 2 {
                bytemuck::cast_slice_mut(low).copy_from_slice(whole);
            } else {
                low.iter_mut()
                    .zip(whole.chunks_exact(in_limb))
                    .for_each(|(limb, parts)| *limb = join(parts));
            }
            if let [top] = top {
                *top = join(rest);
            }
        })
    }

    /// For a library that shows its limbs only one at a time, lowest first.
    #[cfg(any(feature = "num-bigint-04", feature = "num-bigint-05"))]
    #[inline(never)]
    pub(crate) fn from_limb_iter(sign: Sign, source: impl ExactSizeIterator<Item = u64>) -> Self {
        Self::build(sign == Sign::Minus, source.len(), |limbs| {
            limbs.iter_mut().zip(source).for_each(|(place, limb)| *place = limb);
        })
    }

    /// Lends the absolute value in the fewest limbs of any width, lowest first.
    #[inline]
    pub(crate) fn with_limbs<Limb: Pod, T>(&self, consume: impl FnOnce(&[Limb]) -> T) -> T {
        self.with_magnitude(|limbs| {
            let unused = limbs
                .last()
                .map_or(0, |top| top.leading_zeros() as usize / (8 * size_of::<Limb>()));
            let limbs = recut::<_, Limb>(limbs);
            consume(&limbs[..limbs.len() - unused])
        })
    }

    /// Two's complement in the fewest bytes that keep the sign; at least one.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// assert_eq!(Integer::from(-129).to_twos_complement_bytes(Order::MostFirst), [0xff, 0x7f]);
    /// ```
    pub fn to_twos_complement_bytes(&self, order: Order) -> Vec<u8> {
        let flip = self.sign_fill();
        let unsigned = if self.is_negative() { !self } else { self.clone() };
        let mut bytes = unsigned.to_bytes(Order::LeastFirst);
        bytes.resize(self.bit_length() as usize / 8 + 1, 0);
        bytes.iter_mut().for_each(|byte| *byte ^= flip);
        order.arrange(bytes)
    }

    /// Reads two's complement, where the highest bit is the sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// assert_eq!(Integer::from_twos_complement_bytes(&[0xff, 0x7f], Order::MostFirst), -129);
    /// ```
    pub fn from_twos_complement_bytes(bytes: &[u8], order: Order) -> Self {
        let unsigned = Self::from_bytes(Sign::Plus, bytes, order);
        let width = bytes.len() as u64 * 8;
        let is_negative = width > 0 && unsigned.magnitude_bits() == width;
        if is_negative { unsigned - Self::ONE.shifted_left(width) } else { unsigned }
    }

    /// Two's complement in the fewest limbs that keep the sign; at least one.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// assert_eq!(Integer::from(-2).to_twos_complement_limbs(Order::LeastFirst), [u64::MAX - 1]);
    /// ```
    pub fn to_twos_complement_limbs(&self, order: Order) -> Vec<u64> {
        let mut bytes = self.to_twos_complement_bytes(Order::LeastFirst);
        bytes.resize(bytes.len().next_multiple_of(size_of::<u64>()), self.sign_fill());
        order.arrange(recut(&bytes).into_owned())
    }

    /// Reads two's complement, where the highest bit is the sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Order};
    /// assert_eq!(Integer::from_twos_complement_limbs(&[u64::MAX - 1], Order::LeastFirst), -2);
    /// ```
    pub fn from_twos_complement_limbs(limbs: &[u64], order: Order) -> Self {
        Self::from_twos_complement_bytes(&recut(&order.least_first(limbs)), Order::LeastFirst)
    }

    fn sign_fill(&self) -> u8 {
        if self.is_negative() { 0xff } else { 0 }
    }
}
