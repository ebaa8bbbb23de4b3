//! Addition, subtraction, multiplication and negation.

use core::hint::cold_path;
use core::ops::Neg;

use super::{Big, Integer, Repr, Wide, backend};
use crate::balanced::Balanced;
use crate::limits::Budget;
use crate::operators::{fold, narrower_operands, operator};
use crate::{Limits, Result};

/// One operator: a checked machine operation inline, and everything else out of line.
macro_rules! overflowing {
    ($Op:ident::$op:ident, $Assign:ident::$assign:ident, $checked:ident, $overflowing:ident, $stays_big:expr, $into_right:expr) => {
        const _: () = {
            #[inline(never)]
            fn large(a: &Integer, b: &Integer) -> Integer {
                match (&a.0, &b.0) {
                    (&Repr::Small(a), &Repr::Small(b)) => {
                        Integer::from(core::ops::$Op::$op(i128::from(a), i128::from(b)))
                    }
                    // Looking at a result and then moving it costs more than asking first.
                    (Repr::Big(a), Repr::Big(b)) if $stays_big(a, b) => {
                        Integer(Repr::Big(backend::$op(a, b)))
                    }
                    _ => general(a, b),
                }
            }

            #[inline(never)]
            fn general(a: &Integer, b: &Integer) -> Integer {
                match Wide::of_both(a, b).and_then(|(a, b)| a.$checked(b)) {
                    Some(wide) => Integer::from_wide(wide),
                    None => Integer::from_big(a.with_bigs(b, backend::$op)),
                }
            }

            #[inline(never)]
            fn large_in_place(a: &mut Integer, b: &Integer) {
                a.update(b, backend::$assign, large);
            }

            #[inline]
            fn fresh(a: &Integer, b: &Integer) -> Integer {
                if let Repr::Small(a) = a.0
                    && let Repr::Small(b) = b.0
                    && let (result, false) = a.$overflowing(b)
                {
                    return Integer::new(result);
                }
                cold_path();
                large(a, b)
            }

            #[inline]
            fn in_place(a: &mut Integer, b: &Integer) {
                if let Repr::Small(b) = b.0
                    && let Repr::Small(a) = &mut a.0
                    && let (result, false) = a.$overflowing(b)
                {
                    return *a = result;
                }
                cold_path();
                large_in_place(a, b);
            }

            operator!(Integer, $Op::$op, $Assign::$assign, fresh, in_place, $into_right);
        };
    };
}

#[inline]
fn have_same_sign(a: &Big, b: &Big) -> bool {
    backend::is_negative(a) == backend::is_negative(b)
}

overflowing!(
    Add::add,
    AddAssign::add_assign,
    checked_add,
    overflowing_add,
    have_same_sign,
    |a, b: Integer| b + a
);
overflowing!(
    Sub::sub,
    SubAssign::sub_assign,
    checked_sub,
    overflowing_sub,
    |a, b| !have_same_sign(a, b),
    |a, b: Integer| -b + a
);
overflowing!(
    Mul::mul,
    MulAssign::mul_assign,
    checked_mul,
    overflowing_mul,
    |_, _| true,
    |a, b: Integer| b * a
);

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

    /// [`mul_in`](Self::mul_in), in this number's own buffer.
    #[inline]
    pub(crate) fn into_product<B: Budget>(self, other: &Self, budget: B) -> Result<Self, B::Error> {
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
