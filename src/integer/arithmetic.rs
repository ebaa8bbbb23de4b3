//! Addition, subtraction, multiplication and negation.

use core::ops::Neg;

use super::{Big, Integer, Repr, Wide, backend};
use crate::balanced::Balanced;
use crate::limits::Budget;
use crate::operators::{fold, narrower_operands, operator};
use crate::{Limits, Result};

/// One operator: a checked machine operation inline, and everything else out of line.
macro_rules! overflowing {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $checked:ident, $stays_huge:expr, $into_right:expr) => {
        const _: () = {
            #[inline]
            fn small(a: &Integer, b: &Integer) -> Option<i64> {
                let (Repr::Small(a), Repr::Small(b)) = (&a.0, &b.0) else { return None };
                a.$checked(*b)
            }

            #[cold]
            #[inline(never)]
            fn large(a: &Integer, b: &Integer) -> Integer {
                match (&a.0, &b.0) {
                    (&Repr::Small(a), &Repr::Small(b)) => {
                        Integer::from(core::ops::$Op::$op(i128::from(a), i128::from(b)))
                    }
                    // Looking at a result and then moving it costs more than asking first.
                    (Repr::Big(a), Repr::Big(b)) if $stays_huge(a, b) => {
                        Integer(Repr::Big(backend::$op(a, b)))
                    }
                    _ => match Wide::of_both(a, b).and_then(|(a, b)| a.$checked(b)) {
                        Some(wide) => Integer::from_wide(wide),
                        None => Integer::from_big(a.with_bigs(b, backend::$op)),
                    },
                }
            }

            #[cold]
            #[inline(never)]
            fn large_in_place(a: &mut Integer, b: &Integer) {
                a.update(b, |a, b| core::ops::$Assign::$assign(a, b), large);
            }

            #[inline]
            fn fresh(a: &Integer, b: &Integer) -> Integer {
                small(a, b).map_or_else(|| large(a, b), Integer::new)
            }

            #[inline]
            fn in_place(a: &mut Integer, b: &Integer) {
                match (small(a, b), &mut a.0) {
                    (Some(result), Repr::Small(value)) => *value = result,
                    _ => large_in_place(a, b),
                }
            }

            operator!(Integer, $Op::$op, $Assign::$assign, fresh, in_place, $into_right);
        };
    };
}

/// Whether `a` has more than two words, and `b` has its sign or, as asked, the other one.
#[inline]
fn is_huge_and(a: &Big, b: &Big, signs: fn(&bool, &bool) -> bool) -> bool {
    backend::to_sign_u128(a).is_none() && signs(&backend::is_negative(a), &backend::is_negative(b))
}

overflowing!(
    Add::add,
    AddAssign::add_assign,
    checked_add,
    |a, b| is_huge_and(a, b, bool::eq),
    |a, b: Integer| b + a
);
overflowing!(
    Sub::sub,
    SubAssign::sub_assign,
    checked_sub,
    |a, b| is_huge_and(a, b, bool::ne),
    |a, b: Integer| -b + a
);
overflowing!(Mul::mul, MulAssign::mul_assign, checked_mul, |_, _| true, |a, b: Integer| b * a);

narrower_operands!(Integer, Add::add, AddAssign::add_assign);
narrower_operands!(Integer, Sub::sub, SubAssign::sub_assign);
narrower_operands!(Integer, Mul::mul, MulAssign::mul_assign);

fold!(Integer, Sum::sum, |items: I| items.fold(Integer::ZERO, |sum, item| sum + item));
fold!(Integer, Product::product, |items| {
    Balanced::reduce(items, |a, b| a * b).unwrap_or(Integer::ONE)
});

impl Neg for Integer {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        match self.0 {
            Repr::Small(value) => Self::from(-i128::from(value)),
            Repr::Big(big) => Self::from_big(-big),
        }
    }
}

impl Neg for &Integer {
    type Output = Integer;

    #[inline]
    fn neg(self) -> Integer {
        -self.clone()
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
    #[inline]
    #[must_use]
    pub fn abs(&self) -> Self {
        self.clone().negated_if(self.is_negative())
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
    #[inline]
    #[must_use]
    pub fn succ(&self) -> Self {
        self + 1
    }

    /// The previous Integer.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(0).pred(), -1);
    /// ```
    #[inline]
    #[must_use]
    pub fn pred(&self) -> Self {
        self - 1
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

    #[inline]
    pub(crate) fn mul_in<B: Budget>(&self, other: &Self, budget: B) -> Result<Self, B::Error> {
        budget.check(|| self.product_bits(other))?;
        (self * other).checked(budget)
    }

    /// For a result that can be over the budget by a bit at most.
    #[inline]
    pub(crate) fn checked<B: Budget>(self, budget: B) -> Result<Self, B::Error> {
        if let Repr::Big(_) = self.0 {
            budget.check(|| self.magnitude_bits())?;
        }
        Ok(self)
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
}
