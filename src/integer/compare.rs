//! Ordering, which is exact even against a float.

use core::cmp::Ordering;

use super::Integer;
use crate::hint::cold_path;
use crate::kernels::limbs::compare_trimmed;
use crate::operators::{comparisons, with_primitives};

impl Ord for Integer {
    #[cfg_attr(not(compact), inline(always))]
    fn cmp(&self, other: &Self) -> Ordering {
        if let Some(a) = self.to_i64() {
            if let Some(b) = other.to_i64() {
                return a.cmp(&b);
            }
        }
        self.large_cmp(other)
    }
}

impl PartialOrd for Integer {
    #[inline]
    #[doc(alias("<=>", "<", "<=", ">", ">="))]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Integer {
    #[cold]
    #[inline(never)]
    fn large_cmp(&self, other: &Self) -> Ordering {
        let slots = &mut [0; 2];
        let (a, b) = self.both_signed(other, slots);
        match (a.is_negative, b.is_negative) {
            (false, false) => compare_trimmed(a.limbs, b.limbs),
            (true, true) => compare_trimmed(b.limbs, a.limbs),
            (a_is_negative, b_is_negative) => b_is_negative.cmp(&a_is_negative),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn cmp_f64(&self, other: f64) -> Option<Ordering> {
        match self.to_i64() {
            Some(word) => word_cmp_f64(word, other),
            None => self.large_cmp_f64(other),
        }
    }

    #[cold]
    fn large_cmp_f64(&self, other: f64) -> Option<Ordering> {
        match Self::from_f64(other) {
            // `self` is past 2^53, where floats have no fraction. So truncating cannot make the two equal.
            Ok(whole) => Some(self.cmp(&whole)),
            Err(_) => 0.0.partial_cmp(&other),
        }
    }
}

/// Rounding the word keeps its order with a float, unless it makes the two equal, as it does `2**53 + 1` and
/// `2.0**53`. The float is then whole, and they are compared as words.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn word_cmp_f64(word: i64, float: f64) -> Option<Ordering> {
    let rounded = word as f64;
    if word.unsigned_abs() <= 1 << 53 || rounded != float {
        return rounded.partial_cmp(&float);
    }
    cold_path();
    // `i64::MAX` rounds up to 2^63, which is beyond every word.
    Some(if float == i64::MAX as f64 { Ordering::Less } else { word.cmp(&(float as i64)) })
}

with_primitives!(comparisons!(Integer, |a, b| Some(a.cmp(&Integer::from(*b)))));
comparisons!(Integer, |a, b| a.cmp_f64(*b), f64);
