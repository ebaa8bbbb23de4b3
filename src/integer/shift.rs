//! Shifts.

use core::ops::{Shl, ShlAssign, Shr, ShrAssign};

use super::Integer;
use super::repr::SignedU128;
use crate::hint::cold_path;
use crate::kernels::limbs::add_word;
use crate::kernels::shift::{self, shift_left_in_place, shift_right_in_place};
use crate::kernels::word::{funnel_right, join};
use crate::{Error, Limits, Result};

/// # Shifts
///
/// Use `<<` and `>>` for a `u32` count that you trust, since they check no limits. Use these methods for
/// a count that comes from Ruby code.
impl Integer {
    /// Ruby's `<<`, whose count may be negative or huge. The operator takes a `u32`.
    ///
    /// # Errors
    ///
    /// `RangeError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(5).shift_left(&Integer::from(-1))?, 2);
    /// assert_eq!(Integer::from(5) << 2, 20);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("<<"))]
    pub fn shift_left(&self, count: &Self) -> Result<Self> {
        self.shift_left_within(count, Limits::DEFAULT)
    }

    /// Ruby's `>>`, whose count may be negative or huge. It rounds down.
    ///
    /// # Errors
    ///
    /// `RangeError` if the result would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-5).shift_right(&Integer::from(1))?, -3);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias(">>"))]
    pub fn shift_right(&self, count: &Self) -> Result<Self> {
        self.shift_right_within(count, Limits::DEFAULT)
    }

    /// [`shift_left`](Self::shift_left) under your own limits. Negate the count to shift right.
    ///
    /// # Errors
    ///
    /// `RangeError` if the result would pass them.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Limits};
    /// let error = Integer::from(1).shift_left_within(&Integer::from(64), Limits::DEFAULT.with_max_bits(64));
    /// assert_eq!(error.unwrap_err().to_string(), "shift width too big");
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn shift_left_within(&self, count: &Self, limits: Limits) -> Result<Self> {
        self.word_or_within(count, limits, shift_word, Self::large_shift_left_within)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn shift_right_within(&self, count: &Self, limits: Limits) -> Result<Self> {
        let large = |n: &Self, count: &Self, limits| match count.to_i64() {
            Some(count @ 0..) => Ok(n.shifted_right(count as u64)),
            _ => n.large_shift_left_within(&-count, limits),
        };
        self.word_or_within(count, limits, shift_word_right, large)
    }

    #[inline(never)]
    fn large_shift_left_within(&self, count: &Self, limits: Limits) -> Result<Self> {
        let distance = count.saturating_magnitude();
        if count.is_negative() || self.is_zero() {
            return Ok(self.shifted_right(distance));
        }
        if self.magnitude_bits().saturating_add(distance) <= limits.max_bits() {
            return Ok(self.shifted_left(distance));
        }
        Err(Error::range("shift width too big"))
    }

    /// The absolute value, or `u64::MAX`, which as a count of bits is as good as any more.
    #[inline]
    pub(crate) fn saturating_magnitude(&self) -> u64 {
        SignedU128::of(self).and_then(|wide| wide.magnitude.try_into().ok()).unwrap_or(u64::MAX)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn shifted_left(&self, count: u64) -> Self {
        if let Some(word) = self.to_i64().and_then(|word| word_shifted_left(word, count)) {
            return Self::new(word);
        }
        cold_path();
        let limb = self.in_registers().filter(|value| value >> 64 == 0 && count < 64);
        Self::u128_or(limb.map(|limb| limb << count), || self.large_shifted_left(count))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn shifted_right(&self, count: u64) -> Self {
        if let Some(word) = self.to_i64().and_then(|word| word_shifted_right(word, count)) {
            return Self::new(word);
        }
        cold_path();
        let shifted = self.in_registers().filter(|_| count < 128).map(|value| value >> count);
        Self::u128_or(shifted, || self.large_shifted_right(count))
    }

    #[inline(never)]
    fn large_shifted_left(&self, count: u64) -> Self {
        match SignedU128::of(self) {
            Some(SignedU128 { magnitude: 0, .. }) => return Self::ZERO,
            Some(SignedU128 { is_negative, magnitude })
                if !cfg!(for_size) && count <= u64::from(magnitude.leading_zeros()) =>
            {
                return Self::from_signed_u128(is_negative, magnitude << count);
            }
            _ => {}
        }
        let slot = &mut 0;
        let number = self.signed(slot);
        let mut shifted = shift::shifted_left(number.limbs, whole_limbs(count), count as u32 % 64);
        shifted.drop_top_if(shifted.last() == Some(&0));
        Self::past_registers(number.is_negative, shifted)
    }

    #[inline(never)]
    fn large_shifted_right(&self, count: u64) -> Self {
        let slot = &mut 0;
        let (number, bits) = (self.signed(slot), count as u32 % 64);
        let kept = number.limbs.get(whole_limbs(count)..).unwrap_or(&[]);
        let rounds_up = self.is_rounded_by_shift(count);
        if kept.len() <= 2 {
            let limb = |index: usize| kept.get(index).copied().unwrap_or(0);
            let magnitude = join(funnel_right(limb(0), limb(1), bits), limb(1) >> bits);
            if let Some(magnitude) = magnitude.checked_add(rounds_up.into()) {
                return Self::from_signed_u128(number.is_negative, magnitude);
            }
        }
        let mut shifted = shift::shifted_right(kept, bits);
        if rounds_up && add_word(&mut shifted, 1) == 1 {
            shifted.push(1);
        }
        Self::from_buffer(number.is_negative, shifted)
    }

    /// Whether this is negative and loses a set bit, so that rounding down adds to its absolute value.
    #[cfg_attr(not(compact), inline(always))]
    fn is_rounded_by_shift(&self, count: u64) -> bool {
        self.is_negative() && self.trailing_zeros() < count
    }

    /// Only a shift by less than a limb leaves the limbs where they are.
    #[inline(never)]
    fn shift_buffer_left(&mut self, count: u32) {
        let Some((is_negative, mut buffer)) = self.take_buffer_if((1..64).contains(&count)) else {
            return *self = self.shifted_left(count.into());
        };
        let top = shift_left_in_place(&mut buffer, count);
        if top != 0 {
            buffer.push(top);
        }
        self.overwrite_inline(Self::on_heap(is_negative, buffer));
    }

    #[inline(never)]
    fn shift_buffer_right(&mut self, count: u32) {
        let rounds_up = self.is_rounded_by_shift(count.into());
        let Some((is_negative, mut buffer)) = self.take_buffer_if((1..64).contains(&count)) else {
            return *self = self.shifted_right(count.into());
        };
        shift_right_in_place(&mut buffer, count);
        // The shift cleared the top bit, so this cannot carry out.
        add_word(&mut buffer, rounds_up.into());
        self.overwrite_inline(Self::from_reused_buffer(is_negative, buffer));
    }
}

#[cfg_attr(not(compact), inline(always))]
fn whole_limbs(count: u64) -> usize {
    usize::try_from(count / 64).unwrap_or(usize::MAX)
}

/// Ruby's `<<`, unless the result needs more than a word.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn shift_word(word: i64, count: i64) -> Option<i64> {
    match count {
        0.. => word_shifted_left(word, count as u64),
        _ => word_shifted_right(word, count.unsigned_abs()),
    }
}

#[cfg_attr(not(compact), inline(always))]
pub(crate) fn shift_word_right(word: i64, count: i64) -> Option<i64> {
    shift_word(word, count.checked_neg()?)
}

#[cfg_attr(not(compact), inline(always))]
fn word_shifted_left(word: i64, count: u64) -> Option<i64> {
    (count < 64 && word << count >> count == word).then(|| word << count)
}

/// Never `None`. It has the form of `word_shifted_left`, so that one macro serves both.
#[cfg_attr(not(compact), inline(always))]
fn word_shifted_right(word: i64, count: u64) -> Option<i64> {
    Some(word >> count.min(63))
}

macro_rules! shift {
    (
        impl $Op:ident::$op:ident and $Assign:ident::$assign:ident;
        any: $any:ident, word: $word:ident, in_place: $in_place:ident
    ) => {
        impl $Op<u32> for &Integer {
            type Output = Integer;

            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, count: u32) -> Integer {
                self.$any(count.into())
            }
        }

        impl $Assign<u32> for Integer {
            #[cfg_attr(not(compact), inline(always))]
            fn $assign(&mut self, count: u32) {
                self.assign_word_or(
                    self.to_i64().and_then(|word| $word(word, count.into())),
                    |value| value.$in_place(count),
                );
            }
        }

        impl $Op<u32> for Integer {
            type Output = Self;

            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, count: u32) -> Self {
                let word = self.to_i64().and_then(|word| $word(word, count.into()));
                self.replaced_by_word_or(word, |value| value.$assign(count))
            }
        }
    };
}

shift! {
    impl Shl::shl and ShlAssign::shl_assign;
    any: shifted_left, word: word_shifted_left, in_place: shift_buffer_left
}
shift! {
    impl Shr::shr and ShrAssign::shr_assign;
    any: shifted_right, word: word_shifted_right, in_place: shift_buffer_right
}
