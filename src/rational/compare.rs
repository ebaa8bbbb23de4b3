//! Ordering.

use core::cmp::Ordering;

use super::Rational;
use super::words::Words;
use crate::Integer;
use crate::operators::{comparisons, with_primitives};

impl Ord for Rational {
    #[cfg_attr(not(compact), inline(always))]
    fn cmp(&self, other: &Self) -> Ordering {
        match Words::of_both(self, other) {
            Some((a, b)) => a.cmp(b),
            None => self.large_cmp(other),
        }
    }
}

impl Rational {
    fn large_cmp(&self, other: &Self) -> Ordering {
        if self.denominator == other.denominator {
            return self.numerator.cmp(&other.numerator);
        }
        (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
    }
}

impl PartialOrd for Rational {
    #[inline]
    #[doc(alias("<=>", "<", "<=", ">", ">="))]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

with_primitives!(comparisons!(Rational, |a, b| Some(a.cmp(&Rational::from(*b)))));
comparisons!(Rational, |a, b| Some(a.cmp(&Rational::from(b))), Integer);
