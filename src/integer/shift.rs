//! Shifts.

use core::ops::{Shl, ShlAssign, Shr, ShrAssign};

use super::{Integer, Repr, Wide, backend};
use crate::{Error, Limits, Result};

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
    #[inline(always)]
    pub fn shift_left_within(&self, count: &Self, limits: Limits) -> Result<Self> {
        self.word_or_within(count, limits, shift_word, Self::large_shift_left_within)
    }

    #[inline(always)]
    pub(crate) fn shift_right_within(&self, count: &Self, limits: Limits) -> Result<Self> {
        let large = |n: &Self, count: &Self, limits| n.large_shift_left_within(&-count, limits);
        self.word_or_within(
            count,
            limits,
            |word, count| shift_word(word, count.checked_neg()?),
            large,
        )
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
        Wide::of(self).and_then(|wide| wide.magnitude.try_into().ok()).unwrap_or(u64::MAX)
    }

    #[inline(always)]
    pub(crate) fn shifted_left(&self, count: u64) -> Self {
        Self::word_or(self.to_i64().and_then(|word| word_shifted_left(word, count)), || {
            self.large_shifted_left(count)
        })
    }

    #[inline(always)]
    pub(crate) fn shifted_right(&self, count: u64) -> Self {
        Self::word_or(self.to_i64().and_then(|word| word_shifted_right(word, count)), || {
            self.large_shifted_right(count)
        })
    }

    #[inline(never)]
    fn large_shifted_left(&self, count: u64) -> Self {
        match self.0 {
            Repr::Small(value) if count <= 64 => Self::from(i128::from(value) << count),
            _ => Self::from_big(self.with_big(|big| backend::shl(big, count as usize))),
        }
    }

    #[inline(never)]
    fn large_shifted_right(&self, count: u64) -> Self {
        let count = count.min(self.magnitude_bits());
        Self::from_big(self.with_big(|big| backend::shr(big, count as usize)))
    }
}

/// Ruby's `<<`, unless the result needs more than a word.
#[inline(always)]
fn shift_word(word: i64, count: i64) -> Option<i64> {
    match count {
        0.. => word_shifted_left(word, count as u64),
        _ => word_shifted_right(word, count.unsigned_abs()),
    }
}

#[inline(always)]
fn word_shifted_left(word: i64, count: u64) -> Option<i64> {
    (count < 64 && word << count >> count == word).then(|| word << count)
}

#[inline(always)]
fn word_shifted_right(word: i64, count: u64) -> Option<i64> {
    Some(word >> count.min(63))
}

macro_rules! shift {
    (impl $Op:ident::$op:ident and $Assign:ident::$assign:ident; any: $any:ident, word: $word:ident) => {
        impl $Op<u32> for &Integer {
            type Output = Integer;

            #[inline(always)]
            fn $op(self, count: u32) -> Integer {
                self.$any(count.into())
            }
        }

        impl $Assign<u32> for Integer {
            #[inline(always)]
            fn $assign(&mut self, count: u32) {
                #[inline(never)]
                fn large(value: &mut Integer, count: u32) {
                    if let Repr::Big(big) = &mut value.0 {
                        big.$assign(count as usize);
                        value.shrink();
                    } else {
                        *value = value.$any(count.into());
                    }
                }

                self.assign_word_or(
                    self.to_i64().and_then(|word| $word(word, count.into())),
                    |value| large(value, count),
                );
            }
        }

        impl $Op<u32> for Integer {
            type Output = Self;

            #[inline(always)]
            fn $op(self, count: u32) -> Self {
                let word = self.to_i64().and_then(|word| $word(word, count.into()));
                self.replaced_by_word_or(word, |value| value.$assign(count))
            }
        }
    };
}

shift!(impl Shl::shl and ShlAssign::shl_assign; any: shifted_left, word: word_shifted_left);
shift!(impl Shr::shr and ShrAssign::shr_assign; any: shifted_right, word: word_shifted_right);
