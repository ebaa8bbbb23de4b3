//! Ordering.

use core::cmp::Ordering;

use super::Rational;
use super::words::Words;
use crate::Integer;
use crate::limits::Budget;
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
    /// To be called before a comparison. Its two products take less than one division, and so are one step.
    #[inline]
    pub(crate) fn count_comparison<B: Budget>(
        &self,
        other: &Self,
        budget: B,
    ) -> Result<(), B::Error> {
        self.numerator.count_product(&other.denominator, budget)?;
        other.numerator.count_product(&self.denominator, budget)
    }

    fn large_cmp(&self, other: &Self) -> Ordering {
        #[cfg(test)]
        let _step =
            crate::kernels::tally::Step::of(self.bits() as usize / 64, other.bits() as usize / 64);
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
