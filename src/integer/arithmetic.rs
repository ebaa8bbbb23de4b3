//! Addition, subtraction, multiplication and negation.

use core::mem;
use core::ops::Neg;

use super::operator::{Operator, integer_operator};
use super::{Big, Integer, Repr, Wide, backend};
use crate::balanced::Balanced;
use crate::limits::Budget;
use crate::operators::fold;
use crate::{Limits, Result};

/// Makes an [`Operator`] whose result can outgrow a word, from its code for each size of operand.
/// `stays_big` tells that the result for two bignums is sure to be one.
macro_rules! growing {
    (
        struct $Name:ident;
        words: $words:expr,
        widened: $widened:expr,
        wide: $wide:expr,
        big: $big:expr,
        big_in_place: $big_in_place:expr,
        stays_big: $stays_big:expr,
        into_right: $into_right:expr,
    ) => {
        struct $Name;

        impl Operator for $Name {
            #[inline(always)]
            fn on_words(a: i64, b: i64) -> Option<i64> {
                $words(a, b)
            }

            #[inline(never)]
            fn large(a: &Integer, b: &Integer) -> Integer {
                #[inline(never)]
                fn of_any_size(a: &Integer, b: &Integer) -> Integer {
                    match Wide::of_both(a, b).and_then(|(a, b)| $wide(a, b)) {
                        Some(wide) => Integer::from_wide(wide),
                        None => Integer::from_big(a.with_bigs(b, $big)),
                    }
                }

                match (&a.0, &b.0) {
                    (&Repr::Small(a), &Repr::Small(b)) => {
                        Integer::from($widened(i128::from(a), i128::from(b)))
                    }
                    // Looking at a result and then moving it costs more than asking first.
                    (Repr::Big(a), Repr::Big(b)) if $stays_big(a, b) => {
                        Integer(Repr::Big($big(a, b)))
                    }
                    _ => of_any_size(a, b),
                }
            }

            #[inline(never)]
            fn large_in_place(a: &mut Integer, b: &Integer) {
                a.update(b, $big_in_place, Self::large);
            }

            #[inline(never)]
            fn large_into_right(a: &Integer, b: &mut Integer) {
                *b = $into_right(a, mem::take(b));
            }
        }
    };
}

growing! {
    struct Sum;
    words: i64::checked_add,
    widened: |a, b| a + b,
    wide: Wide::checked_add,
    big: backend::add,
    big_in_place: backend::add_assign,
    stays_big: have_same_sign,
    into_right: |a, b: Integer| b + a,
}

growing! {
    struct Difference;
    words: i64::checked_sub,
    widened: |a, b| a - b,
    wide: Wide::checked_sub,
    big: backend::sub,
    big_in_place: backend::sub_assign,
    stays_big: |a, b| !have_same_sign(a, b),
    into_right: |a, b: Integer| -b + a,
}

growing! {
    struct Product;
    words: i64::checked_mul,
    widened: |a, b| a * b,
    wide: Wide::checked_mul,
    big: backend::mul,
    big_in_place: backend::mul_assign,
    stays_big: |_, _| true,
    into_right: |a, b: Integer| b * a,
}

integer_operator!(impl Add::add and AddAssign::add_assign by Sum);
integer_operator!(impl Sub::sub and SubAssign::sub_assign by Difference);
integer_operator!(impl Mul::mul and MulAssign::mul_assign by Product);

#[inline]
fn have_same_sign(a: &Big, b: &Big) -> bool {
    backend::is_negative(a) == backend::is_negative(b)
}

fold!(Integer, Sum::sum, |items: I| items.fold(Integer::ZERO, |sum, item| sum + item));
fold!(Integer, Product::product, |items| {
    Balanced::reduce(items, |a, b| a * b).unwrap_or(Integer::ONE)
});

impl Neg for Integer {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        let word = self.to_i64().and_then(i64::checked_neg);
        self.replaced_by_word_or(word, Self::negate)
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline(always)]
    fn neg(self) -> Integer {
        Integer::word_or(self.to_i64().and_then(i64::checked_neg), || {
            self.relent(Integer::large_neg)
        })
    }
}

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
    #[inline(always)]
    #[must_use]
    pub fn abs(&self) -> Self {
        Self::word_or(self.to_i64().and_then(i64::checked_abs), || self.relent(Self::large_abs))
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
    #[inline(always)]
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
    #[inline(always)]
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

    #[inline(always)]
    pub(crate) fn add_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        self.word_or_within(other, budget, Sum::on_words, Self::large_in::<Sum, B>)
    }

    #[inline(always)]
    pub(crate) fn sub_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        self.word_or_within(other, budget, Difference::on_words, Self::large_in::<Difference, B>)
    }

    #[inline(always)]
    pub(crate) fn mul_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        self.word_or_within(other, budget, Product::on_words, Self::large_mul_in)
    }

    #[inline(never)]
    fn large_in<O: Operator, B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        O::large(self, other).checked(budget)
    }

    #[inline(never)]
    fn large_mul_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        budget.check(|| self.product_bits(other))?;
        Product::large(self, other).checked(budget)
    }

    /// [`mul_in`](Self::mul_in), in this number's own buffer.
    #[inline]
    pub(crate) fn into_product<B: Budget>(self, other: &Self, budget: B) -> Result<Self, B::Error> {
        budget.check(|| self.product_bits(other))?;
        (self * other).checked(budget)
    }

    /// For a result that can be over the budget by a bit at most.
    #[inline(always)]
    pub(crate) fn checked<B: Budget>(self, budget: B) -> Result<Self, B::Error> {
        let Some(word) = self.to_i64() else { return self.large_checked(budget) };
        mem::forget(self);
        Ok(Self::new(word))
    }

    #[inline]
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

    #[inline(always)]
    fn stepped(&self, by: i64) -> Self {
        #[inline(never)]
        fn large(n: &Integer, by: i64) -> Integer {
            n + by
        }

        let word = self.to_i64().and_then(|word| word.checked_add(by));
        Self::word_or(word, || self.relent(|n| large(n, by)))
    }

    #[inline(never)]
    fn negate(&mut self) {
        *self = match mem::take(self).0 {
            Repr::Small(value) => Self::from(-i128::from(value)),
            Repr::Big(big) => Self::from_big(-big),
        };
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
