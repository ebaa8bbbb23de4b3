//! The shape of every operator: a machine operation inline, and all else out of line.
//!
//! A loop over small Integers is fast only while the compiler keeps them in registers. It gives
//! that up for any value whose address goes to another function, even on a path that never runs,
//! and then moves the value in wide copies that stall on the narrow stores before them. So the slow
//! paths here work on copies, and the caller's own variables never have their address taken.
//!
//! A build for size makes no such copies, and gives every form of an operator the borrowed form's code.

use core::hint::black_box;
use core::mem::{self, ManuallyDrop};

use super::Integer;
use crate::hint::{cold_path, moved_by_words};
use crate::limits::Budget;

/// What sets one binary operator apart from the others.
pub(crate) trait Operator {
    /// The result for two words, unless it needs more than a word or is an error.
    fn on_words(a: i64, b: i64) -> Option<i64>;

    /// The result for operands of up to 128 bits, if it cannot be negative. An operator has this only
    /// if it is short enough to inline. It serves hash functions, whose 64-bit values often overflow an `i64`.
    ///
    /// It must be `None` if either operand is on the heap, since owned operands are then forgotten.
    #[cfg_attr(not(compact), inline(always))]
    fn unsigned(_: &Integer, _: &Integer) -> Option<u128> {
        None
    }

    /// The result in any other case.
    fn large(a: &Integer, b: &Integer) -> Integer;

    /// The same, in the left operand's buffer if it has one.
    fn large_in_place(a: &mut Integer, b: &Integer);

    /// The same, in the right operand's buffer where the operator can use it.
    fn large_into_right(a: &Integer, b: &mut Integer) {
        *b = Self::large(a, b);
    }

    #[cfg_attr(not(compact), inline(always))]
    fn word(a: &Integer, b: &Integer) -> Option<i64> {
        Self::on_words(a.to_i64()?, b.to_i64()?)
    }

    /// Tries [`unsigned`](Self::unsigned), unless `word` already has the result.
    #[cfg_attr(not(compact), inline(always))]
    fn unsigned_unless(word: Option<i64>, a: &Integer, b: &Integer) -> Option<u128> {
        if word.is_some() {
            return None;
        }
        cold_path();
        Self::unsigned(a, b)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn borrowed(a: &Integer, b: &Integer) -> Integer {
        match Self::word(a, b) {
            Some(word) => Integer::new(word),
            None => {
                cold_path();
                let unsigned = if cfg!(for_size) { None } else { Self::unsigned(a, b) };
                Integer::u128_or(unsigned, || Self::large(a, b))
            }
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn into_left(a: Integer, b: &Integer) -> Integer {
        if cfg!(for_size) {
            return Self::borrowed(&a, b);
        }
        let word = Self::word(&a, b);
        if let Some(result) = Self::unsigned_unless(word, &a, b) {
            mem::forget(a);
            return Integer::from_u128(result);
        }
        a.replaced_by_word_or(word, |a| Self::large_in_place(a, b))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn into_right(a: &Integer, b: Integer) -> Integer {
        if cfg!(for_size) {
            return Self::borrowed(a, &b);
        }
        let word = Self::word(a, &b);
        if let Some(result) = Self::unsigned_unless(word, a, &b) {
            mem::forget(b);
            return Integer::from_u128(result);
        }
        b.replaced_by_word_or(word, |b| Self::large_into_right(a, b))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn owned(a: Integer, b: Integer) -> Integer {
        if cfg!(for_size) {
            return Self::borrowed(&a, &b);
        }
        if let Some(word) = Self::word(&a, &b) {
            // Words own nothing. Forgetting them leaves no drop code for the optimiser to remove.
            mem::forget(a);
            mem::forget(b);
            return Integer::new(word);
        }
        cold_path();
        if let Some(result) = Self::unsigned(&a, &b) {
            mem::forget((a, b));
            return Integer::from_u128(result);
        }
        let (mut left, right) = (a, b);
        Self::large_in_place(&mut left, &right);
        left.moved_by_words()
    }

    #[cfg_attr(not(compact), inline(always))]
    fn assign(a: &mut Integer, b: &Integer) {
        if cfg!(for_size) {
            return *a = Self::borrowed(a, b);
        }
        a.assign_word_or(Self::word(a, b), |a| Self::large_in_place(a, b));
    }

    #[cfg_attr(not(compact), inline(always))]
    fn assign_owned(a: &mut Integer, b: Integer) {
        if cfg!(for_size) {
            return Self::assign(a, &b);
        }
        if let (Some(word), Some(old)) = (Self::word(a, &b), a.0.word_mut()) {
            *old = word;
            return mem::forget(b);
        }
        cold_path();
        let right = b;
        Self::large_in_place(a, &right);
    }
}

/// Runs `large` into a place of its own, so that it does not write straight to a caller's variable.
#[cfg_attr(not(compact), inline(always))]
fn slow_path<T>(large: impl FnOnce() -> T) -> T {
    if cfg!(for_size) {
        return large();
    }
    cold_path();
    let result = large();
    black_box(&result);
    moved_by_words(result)
}

impl Integer {
    /// The word if there is one, and otherwise what `large` gives.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn word_or(word: Option<i64>, large: impl FnOnce() -> Self) -> Self {
        match word {
            Some(word) => Self::new(word),
            None => slow_path(large),
        }
    }

    /// [`word_or`](Self::word_or) for a result of up to 128 bits.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn u128_or(result: Option<u128>, large: impl FnOnce() -> Self) -> Self {
        match result {
            Some(result) => Self::from_u128(result),
            None => slow_path(large),
        }
    }

    /// [`word_or`](Self::word_or) for an operation that can fail beyond words.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn word_or_try<E>(
        word: Option<i64>,
        large: impl FnOnce() -> Result<Self, E>,
    ) -> Result<Self, E> {
        match word {
            Some(word) => Ok(Self::new(word)),
            None => slow_path(large),
        }
    }

    /// Calls a slow path with a copy of this if it is a word, and otherwise with this itself. The address
    /// of a word then never escapes, so the caller can keep it in a register.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn lend_copy<T>(&self, large: impl FnOnce(&Self) -> T) -> T {
        large(self.copy_if_word(&mut None))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn lend_copies<T>(&self, other: &Self, large: impl FnOnce(&Self, &Self) -> T) -> T {
        let (mut left, mut right) = (None, None);
        large(self.copy_if_word(&mut left), other.copy_if_word(&mut right))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn copy_if_word<'a>(&'a self, place: &'a mut Option<ManuallyDrop<Self>>) -> &'a Self {
        match self.to_i64() {
            Some(word) if !cfg!(for_size) => place.insert(ManuallyDrop::new(Self::new(word))),
            _ => self,
        }
    }

    /// [`word_or_try`](Self::word_or_try) for two operands and a budget. The slow path gets copies of
    /// all three, as from [`lend_copy`](Self::lend_copy).
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn word_or_within<B: Budget, T: From<Self>>(
        &self,
        other: &Self,
        budget: B,
        on_words: impl FnOnce(i64, i64) -> Option<i64>,
        large: fn(&Self, &Self, B) -> Result<T, B::Error>,
    ) -> Result<T, B::Error> {
        let word = match (self.to_i64(), other.to_i64()) {
            (Some(a), Some(b)) => on_words(a, b),
            _ => None,
        };
        if let Some(word) = word {
            return Ok(Self::new(word).into());
        }
        cold_path();
        let (mut left, mut right) = (None, None);
        let (a, b, budget) =
            (self.copy_if_word(&mut left), other.copy_if_word(&mut right), budget.opaque_copy());
        slow_path(|| large(a, b, budget))
    }

    /// Stores `word` if there is one, and otherwise lets `large` change this in place.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn assign_word_or(&mut self, word: Option<i64>, large: impl FnOnce(&mut Self)) {
        match (word, self.0.word_mut()) {
            (Some(word), Some(old)) => *old = word,
            _ => {
                cold_path();
                large(self);
            }
        }
    }

    /// `word` if there is one, and otherwise this as `large` changes it. `word` must be `None` if this is
    /// on the heap, since this is then forgotten and its buffer would leak.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn replaced_by_word_or(
        self,
        word: Option<i64>,
        large: impl FnOnce(&mut Self),
    ) -> Self {
        if let Some(word) = word {
            mem::forget(self);
            return Self::new(word);
        }
        cold_path();
        let mut copy = self;
        large(&mut copy);
        copy.moved_by_words()
    }
}

/// Implements one of Rust's operators and its assigning form, for owned, borrowed and primitive
/// operands, from an [`Operator`].
macro_rules! integer_operator {
    (impl $Op:ident::$op:ident and $Assign:ident::$assign:ident by $Operator:ty) => {
        integer_operator!(@form $Op::$op, &Integer, &Integer, <$Operator>::borrowed);
        integer_operator!(@form $Op::$op, Integer, &Integer, <$Operator>::into_left);
        integer_operator!(@form $Op::$op, &Integer, Integer, <$Operator>::into_right);
        integer_operator!(@form $Op::$op, Integer, Integer, <$Operator>::owned);

        impl core::ops::$Assign<&Integer> for Integer {
            #[cfg_attr(not(compact), inline(always))]
            fn $assign(&mut self, right: &Integer) {
                <$Operator>::assign(self, right);
            }
        }

        impl core::ops::$Assign<Integer> for Integer {
            #[cfg_attr(not(compact), inline(always))]
            fn $assign(&mut self, right: Integer) {
                <$Operator>::assign_owned(self, right);
            }
        }

        const _: () = {
            use $crate::operators::narrower_operands;
            narrower_operands!(@owned Integer, $Op::$op, $Assign::$assign);
        };
    };
    (@form $Op:ident::$op:ident, $Left:ty, $Right:ty, $function:expr) => {
        impl core::ops::$Op<$Right> for $Left {
            type Output = Integer;

            #[cfg_attr(not(compact), inline(always))]
            fn $op(self, right: $Right) -> Integer {
                $function(self, right)
            }
        }
    };
}

pub(super) use integer_operator;
