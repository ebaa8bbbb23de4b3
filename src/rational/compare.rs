//! Ordering.

use core::cmp::Ordering;

use super::Rational;
use super::words::Words;
use crate::Integer;
use crate::operators::{comparisons, with_primitives};

impl Ord for Rational {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match Words::of_both(self, other) {
            Some((a, b)) => a.cmp(b),
            None if self.denominator == other.denominator => self.numerator.cmp(&other.numerator),
            None => {
                (&self.numerator * &other.denominator).cmp(&(&other.numerator * &self.denominator))
            }
        }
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
