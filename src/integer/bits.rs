//! Bit logic, on two's complement of unbounded width.

use core::ops::Not;

use super::Integer;
use super::operator::{Operator, integer_operator};
use super::repr::SignedLimbs;
use super::twos_complement::{combine, combine_in_buffer, is_and};
use crate::kernels::limbs::low_zero_limbs;
use crate::{Error, Limits, Result};

/// Makes an [`Operator`] from one of Rust's on words.
macro_rules! bitwise {
    (struct $Name:ident; impl $Op:ident::$op:ident and $Assign:ident::$assign:ident) => {
        struct $Name;

        impl Operator for $Name {
            #[cfg_attr(not(compact), inline(always))]
            fn on_words(a: i64, b: i64) -> Option<i64> {
                Some(core::ops::$Op::$op(a, b))
            }

            #[cfg_attr(not(compact), inline(always))]
            fn unsigned(a: &Integer, b: &Integer) -> Option<u128> {
                let is_masking = is_and(core::ops::$Op::$op);
                // Under `&` the left side may be negative, as in `(a - b) & MASK`: a mask that is not
                // negative clears the endless ones above it.
                let a = if is_masking { a.to_129_bits()?.0 } else { a.to_u128()? };
                Some(core::ops::$Op::$op(a, b.to_u128()?))
            }

            #[inline(never)]
            fn large(a: &Integer, b: &Integer) -> Integer {
                combine(a, b, core::ops::$Op::$op)
            }

            #[inline(never)]
            fn large_in_place(a: &mut Integer, b: &Integer) {
                combine_in_buffer(a, b, core::ops::$Op::$op);
            }

            #[inline]
            fn large_into_right(a: &Integer, b: &mut Integer) {
                Self::large_in_place(b, a);
            }
        }

        integer_operator!(impl $Op::$op and $Assign::$assign by $Name);
    };
}

bitwise!(struct And; impl BitAnd::bitand and BitAndAssign::bitand_assign);
bitwise!(struct Or; impl BitOr::bitor and BitOrAssign::bitor_assign);
bitwise!(struct Xor; impl BitXor::bitxor and BitXorAssign::bitxor_assign);

impl Not for Integer {
    type Output = Self;

    #[cfg_attr(not(compact), inline(always))]
    fn not(self) -> Self {
        let word = self.to_i64().map(Not::not);
        self.replaced_by_word_or(word, Self::invert)
    }
}

impl Not for &Integer {
    type Output = Integer;

    #[cfg_attr(not(compact), inline(always))]
    fn not(self) -> Integer {
        Integer::word_or(self.to_i64().map(Not::not), || self.large_not())
    }
}

/// # Bits
///
/// These see a number in two's complement, with endless ones above a negative one. So do the operators
/// `&`, `|`, `^` and `!`, which is Ruby's `~`.
impl Integer {
    /// Whether the bit worth 2^`index` is set: Ruby's `n[index]`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(0b100).bit(2));
    /// assert!(Integer::from(-1).bit(1_000));
    /// ```
    #[doc(alias("[]"))]
    #[inline]
    pub fn bit(&self, index: u64) -> bool {
        match self.to_i64() {
            Some(word) => (word >> index.min(63)) & 1 == 1,
            None => self.large_bit(index),
        }
    }

    /// The `length` bits from `start` upwards: Ruby's `n[start, length]` and `n[range]`.
    ///
    /// # Errors
    ///
    /// `RangeError` if the slice of a negative number would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(0b1101_0000).bit_slice(4, 3)?, 0b101);
    /// assert_eq!(Integer::from(-1).bit_slice(0, 8)?, 255);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("[]"))]
    pub fn bit_slice(&self, start: u64, length: u64) -> Result<Self> {
        self.bit_slice_within(start, length, Limits::DEFAULT)
    }

    /// [`bit_slice`](Self::bit_slice) under your own limits.
    ///
    /// # Errors
    ///
    /// `RangeError` if the slice of a negative number would pass them.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Limits};
    /// assert!(Integer::from(-1).bit_slice_within(0, 100, Limits::DEFAULT.with_max_bits(64)).is_err());
    /// ```
    #[inline]
    pub fn bit_slice_within(&self, start: u64, length: u64, limits: Limits) -> Result<Self> {
        match (self.to_i64(), length) {
            (Some(word), ..63) if !cfg!(for_size) => {
                Ok(Self::low_bits(word >> start.min(63), length))
            }
            _ => self.any_bit_slice(start, length, limits),
        }
    }

    #[inline]
    fn low_bits(word: i64, length: u64) -> Self {
        Self::new(word & ((1 << length) - 1))
    }

    fn any_bit_slice(&self, start: u64, length: u64, limits: Limits) -> Result<Self> {
        let high = self.shifted_for_slice(start, length);
        if !high.is_negative() && high.magnitude_bits() <= length {
            return Ok(high);
        } else if let (Some(word), ..63) = (high.to_i64(), length) {
            // The top of a bignum.
            return Ok(Self::low_bits(word, length));
        }
        // `1 << length` has one bit more than the slice, so the limit is checked on half of it.
        let mask = Self::ONE.shift_left_within(&length.saturating_sub(1).into(), limits)?;
        Ok(high & ((mask << u32::from(length > 0)) - 1))
    }

    /// Whether every bit of `mask` is set.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(0b110).has_all_bits(&Integer::from(0b100)));
    /// ```
    #[doc(alias("allbits?"))]
    #[cfg_attr(not(compact), inline(always))]
    pub fn has_all_bits(&self, mask: &Self) -> bool {
        self & mask == *mask
    }

    /// Whether some bit of `mask` is set.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(0b110).has_any_bits(&Integer::from(0b011)));
    /// ```
    #[doc(alias("anybits?"))]
    #[cfg_attr(not(compact), inline(always))]
    pub fn has_any_bits(&self, mask: &Self) -> bool {
        !self.has_no_bits(mask)
    }

    /// Whether no bit of `mask` is set.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert!(Integer::from(0b110).has_no_bits(&Integer::from(0b001)));
    /// ```
    #[doc(alias("nobits?"))]
    #[cfg_attr(not(compact), inline(always))]
    pub fn has_no_bits(&self, mask: &Self) -> bool {
        (self & mask).is_zero()
    }

    /// The number of bits in two's complement, not counting the sign.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(255).bit_length(), 8);
    /// assert_eq!(Integer::from(-256).bit_length(), 8);
    /// ```
    #[inline]
    pub fn bit_length(&self) -> u64 {
        if let Some(word) = self.to_i64() {
            return (i64::BITS - (word ^ word >> 63).leading_zeros()).into();
        }
        let bits = self.magnitude_bits();
        // -2^k needs one bit fewer than its absolute value does.
        bits - u64::from(self.is_negative() && self.trailing_zeros() + 1 == bits)
    }

    /// The bytes that 64-bit CRuby uses for this value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(1).size(), 8);
    /// assert_eq!(Integer::from(u128::MAX).size(), 16);
    /// ```
    #[inline]
    pub fn size(&self) -> u64 {
        Self::size_for(self.magnitude_bits())
    }

    #[inline]
    pub(crate) fn size_for(magnitude_bits: u64) -> u64 {
        magnitude_bits.div_ceil(8).max(8)
    }

    /// `n[position]`, for any position.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn bit_at(&self, position: &Self) -> Self {
        Self::new((!position.is_negative() && self.bit(position.saturating_magnitude())).into())
    }

    /// `n[start, length]`, where a negative length takes all the bits from `start` on: `5[1, -1]` is 2.
    /// The mask in CRuby's `int_aref2` is then `(1 << -1) - 1`, which is all ones.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn bits_from(&self, start: &Self, length: &Self, limits: Limits) -> Result<Self> {
        if let (Some(start), Some(length @ 0..)) = (start.to_primitive(), length.to_i64()) {
            return self.bit_slice_within(start, length as u64, limits);
        }
        let shifted = self.shift_right_within(start, limits)?;
        match length.to_i64() {
            _ if length.is_negative() => Ok(shifted),
            Some(length) => shifted.bit_slice_within(0, length as u64, limits),
            // `1[0, 2**100]` raises RangeError, "shift width too big": CRuby's `int_aref2` builds the
            // mask `(1 << length) - 1` however short the receiver is. This shift raises the same.
            None => Self::ONE.shift_left_within(length, limits),
        }
    }

    /// `self >> start`, but right only in its low `length` bits. It reads no limbs above those.
    #[inline]
    fn shifted_for_slice(&self, start: u64, length: u64) -> Self {
        let Some(SignedLimbs { is_negative, limbs }) = self.heap_limbs() else {
            return self.shifted_right(start);
        };
        let [low, high] = [start / 64, start.saturating_add(length).div_ceil(64)]
            .map(|limb| limb.min(limbs.len() as u64) as usize);
        // In two's complement, any bit below the slice borrows one from it.
        let borrows = is_negative && limbs[..low].iter().any(|&limb| limb != 0);
        (Self::copy_of(is_negative, &limbs[low..high]) - i32::from(borrows))
            .shifted_right(start - 64 * low as u64)
    }

    /// `n[...length]` has an answer only if no bit in that range is set: `8[...3]` is 0, and `8[...4]`
    /// raises ArgumentError. CRuby's `int_aref1` builds a mask first, so `0[...2**100]` raises RangeError.
    pub(crate) fn check_no_bits_below(&self, length: &Self, limits: Limits) -> Result<()> {
        if length.to_i64().is_none() {
            Self::ONE.shift_left_within(length, limits)?;
        }
        if !self.is_zero() && *length > self.trailing_zeros() {
            return Err(Error::argument("The beginless range for Integer#[] results in infinity"));
        }
        Ok(())
    }

    #[inline(never)]
    fn large_not(&self) -> Self {
        -1 - self
    }

    #[inline(never)]
    fn invert(&mut self) {
        self.negate();
        *self -= 1;
    }

    fn large_bit(&self, index: u64) -> bool {
        let limb =
            self.with_magnitude(|limbs| limbs.get(usize::try_from(index / 64).ok()?).copied());
        // Negating flips every bit above the lowest that is set.
        let is_flipped = self.is_negative() && index > self.trailing_zeros();
        (limb.unwrap_or(0) >> (index % 64) & 1 == 1) != is_flipped
    }

    /// The value is not zero.
    #[inline]
    pub(crate) fn trailing_zeros(&self) -> u64 {
        match self.to_i64() {
            Some(word) => word.trailing_zeros().into(),
            None => self.with_magnitude(|limbs| {
                let zeros = low_zero_limbs(limbs);
                64 * zeros as u64 + limbs.get(zeros).map_or(0, |limb| limb.trailing_zeros().into())
            }),
        }
    }
}
