//! Addition, subtraction, multiplication and negation.

use core::mem;
use core::ops::Neg;

use super::Integer;
use super::operator::{Operator, integer_operator};
use super::product::{multiply_in_buffer, product};
use super::repr::SignedU128;
use super::sum::{add_in_place, sum};
use crate::balanced::Balanced;
use crate::kernels::limbs::Direction;
use crate::limits::Budget;
use crate::operators::{borrowed_primitives, fold};
use crate::{Limits, Result};

/// Makes an [`Operator`] whose result can outgrow a word, from its code for each form of operands.
macro_rules! growing {
    (
        struct $Name:ident;
        words: $words:expr,
        large: $large:expr,
        in_place: $in_place:expr,
        into_right: $into_right:expr,
    ) => {
        pub(crate) struct $Name;

        impl Operator for $Name {
            #[cfg_attr(not(compact), inline(always))]
            fn on_words(a: i64, b: i64) -> Option<i64> {
                $words(a, b)
            }

            #[inline(never)]
            fn large(a: &Integer, b: &Integer) -> Integer {
                $large(a, b)
            }

            #[inline(never)]
            fn large_in_place(a: &mut Integer, b: &Integer) {
                $in_place(a, b);
            }

            #[inline]
            fn large_into_right(a: &Integer, b: &mut Integer) {
                $into_right(a, b);
            }
        }
    };
}

growing! {
    struct Sum;
    words: i64::checked_add,
    large: |a, b| sum(a, b, Direction::Add),
    in_place: |a, b| add_in_place(a, b, Direction::Add),
    into_right: |a, b| Sum::large_in_place(b, a),
}

growing! {
    struct Difference;
    words: i64::checked_sub,
    large: |a, b| sum(a, b, Direction::Subtract),
    in_place: |a, b| add_in_place(a, b, Direction::Subtract),
    into_right: |a, b: &mut Integer| {
        b.negate();
        Sum::large_in_place(b, a);
    },
}

growing! {
    struct Product;
    words: i64::checked_mul,
    large: product,
    in_place: multiply_in_buffer,
    into_right: |a, b| Product::large_in_place(b, a),
}

integer_operator!(impl Add::add and AddAssign::add_assign by Sum);
integer_operator!(impl Sub::sub and SubAssign::sub_assign by Difference);
integer_operator!(impl Mul::mul and MulAssign::mul_assign by Product);
borrowed_primitives!(Integer, Add::add -> Integer);
borrowed_primitives!(Integer, Sub::sub -> Integer);
borrowed_primitives!(Integer, Mul::mul -> Integer);

fold!(Integer, Sum::sum, |items: I| items.fold(Integer::ZERO, |sum, item| sum + item));
fold!(Integer, Product::product, |items| {
    Balanced::reduce(items, |a, b| a * b).unwrap_or(Integer::ONE)
});

impl Neg for Integer {
    type Output = Self;

    #[cfg_attr(not(compact), inline(always))]
    fn neg(self) -> Self {
        let word = self.to_i64().and_then(i64::checked_neg);
        self.replaced_by_word_or(word, Self::negate)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[cfg_attr(not(compact), inline(always))]
    fn neg(self) -> Integer {
        Integer::word_or(self.to_i64().and_then(i64::checked_neg), || {
            self.lend_copy(Integer::large_neg)
        })
    }
}

/// # Arithmetic
///
/// Use the operators to add, subtract and multiply. They check no limits, so for a product of untrusted
/// numbers use [`mul_within`](Self::mul_within).
impl Integer {
    /// The absolute value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(i64::MIN).abs(), 1_u64 << 63);
    /// ```
    #[doc(alias("magnitude"))]
    #[cfg_attr(not(compact), inline(always))]
    #[must_use]
    pub fn abs(&self) -> Self {
        Self::word_or(self.to_i64().and_then(i64::checked_abs), || self.lend_copy(Self::large_abs))
    }

    /// The next Integer.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(-1).succ(), 0);
    /// ```
    #[doc(alias("next"))]
    #[cfg_attr(not(compact), inline(always))]
    #[must_use]
    pub fn succ(&self) -> Self {
        self.stepped(1)
    }

    /// The previous Integer.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(0).pred(), -1);
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    #[must_use]
    pub fn pred(&self) -> Self {
        self.stepped(-1)
    }

    /// `*` for operands that you do not trust.
    ///
    /// # Errors
    ///
    /// `RangeError` if the product would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Integer, Limits};
    /// let big = Integer::from(u128::MAX);
    /// assert!(big.mul_within(&big, Limits::DEFAULT.with_max_bits(200)).is_err());
    /// ```
    #[inline]
    pub fn mul_within(&self, other: &Self, limits: Limits) -> Result<Self> {
        self.mul_in(other, limits)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn add_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        self.word_or_within(other, budget, Sum::on_words, Self::large_in::<Sum, B>)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn sub_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        self.word_or_within(other, budget, Difference::on_words, Self::large_in::<Difference, B>)
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn mul_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        self.word_or_within(other, budget, Product::on_words, Self::large_mul_in)
    }

    #[inline(never)]
    fn large_in<O: Operator, B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        O::large(self, other).moved_by_words().checked(budget)
    }

    #[inline(never)]
    fn large_mul_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        budget.check(|| self.product_bits(other))?;
        self.count_product(other, budget)?;
        Product::large(self, other).moved_by_words().checked(budget)
    }

    /// [`mul_in`](Self::mul_in), in this number's own buffer.
    #[inline]
    pub(crate) fn into_product<B: Budget>(self, other: &Self, budget: B) -> Result<Self, B::Error> {
        budget.check(|| self.product_bits(other))?;
        self.count_product(other, budget)?;
        (self * other).checked(budget)
    }

    /// Checks a result after it is computed. That is only for one that cannot be far over the budget,
    /// such as a sum.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn checked<B: Budget>(self, budget: B) -> Result<Self, B::Error> {
        let Some(word) = self.to_i64() else { return self.large_checked(budget) };
        // Rebuilding the word shows the compiler that there is nothing to drop.
        mem::forget(self);
        Ok(Self::new(word))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn large_checked<B: Budget>(self, budget: B) -> Result<Self, B::Error> {
        budget.check(|| self.magnitude_bits()).map(|()| self)
    }

    /// The bits in a product, or one fewer.
    #[inline]
    pub(crate) fn product_bits(&self, other: &Self) -> u64 {
        if self.is_zero() || other.is_zero() {
            return 0;
        }
        self.magnitude_bits() + other.magnitude_bits() - 1
    }

    #[inline]
    pub(crate) fn negated_if(self, is_negative: bool) -> Self {
        if is_negative { -self } else { self }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn stepped(&self, by: i64) -> Self {
        #[inline(never)]
        fn large(n: &Integer, by: i64) -> Integer {
            n + by
        }

        let word = self.to_i64().and_then(|word| word.checked_add(by));
        Self::word_or(word, || self.lend_copy(|n| large(n, by)))
    }

    #[inline(never)]
    pub(super) fn negate(&mut self) {
        if let Some(wide) = SignedU128::of(self) {
            self.overwrite_inline(Self::from_signed_u128(!wide.is_negative, wide.magnitude));
        } else if let Some((is_negative, buffer)) = self.take_buffer() {
            self.overwrite_inline(Self::on_heap(!is_negative, buffer));
        }
    }

    #[inline(never)]
    fn large_neg(&self) -> Self {
        -self.clone()
    }

    #[inline(never)]
    fn large_abs(&self) -> Self {
        self.clone().negated_if(self.is_negative())
    }
}
