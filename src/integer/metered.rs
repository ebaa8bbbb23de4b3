//! Products and divisions as the steps of work that can be interrupted.

use super::Integer;
use crate::interrupt::{Interrupted, Meter};
use crate::limits::Budget;

impl Integer {
    /// To be called before a product. Only numbers on the heap can make a long one.
    #[inline]
    pub(crate) fn count_product<B: Budget>(&self, other: &Self, budget: B) -> Result<(), B::Error> {
        let (Some(a), Some(b)) = (self.heap_limbs(), other.heap_limbs()) else { return Ok(()) };
        budget.run_loop(|meter| meter.count_limbs(a.limbs.len(), b.limbs.len()))
    }

    /// To be called before a division.
    #[inline]
    pub(crate) fn count_division<B: Budget>(
        &self,
        divisor: &Self,
        budget: B,
    ) -> Result<(), B::Error> {
        let (Some(a), Some(b)) = (self.heap_limbs(), divisor.heap_limbs()) else { return Ok(()) };
        let (length, divisor) = (a.limbs.len(), b.limbs.len());
        budget.run_loop(|meter| meter.count_limbs(length.saturating_sub(divisor), divisor))
    }

    #[inline]
    pub(crate) fn metered_product(
        &self,
        other: &Self,
        meter: &Meter<'_>,
    ) -> Result<Self, Interrupted> {
        self.count_product(other, meter).map(|()| self * other)
    }

    /// Quotient and remainder as in C. The divisor is not zero.
    #[inline]
    pub(crate) fn metered_div_rem(
        &self,
        divisor: &Self,
        meter: &Meter<'_>,
    ) -> Result<(Self, Self), Interrupted> {
        self.count_division(divisor, meter).map(|()| self.truncated_div_rem(divisor))
    }
}
