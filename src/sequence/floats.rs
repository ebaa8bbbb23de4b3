//! A sequence with a Float in it. Its length is worked out first, with an allowance for rounding
//! error, and each item is computed from the start and not by adding.

use crate::End;

#[derive(Clone, Copy, Debug)]
pub(super) struct FloatTerms {
    first: f64,
    limit: f64,
    by: f64,
}

impl FloatTerms {
    pub(super) fn new(first: f64, limit: Option<f64>, by: f64) -> Self {
        let endless = if by < 0.0 { f64::NEG_INFINITY } else { f64::INFINITY };
        Self { first, limit: limit.unwrap_or(endless), by }
    }

    /// CRuby's `ruby_float_step_size`, which is NaN if a term is.
    ///
    /// Rounding can leave the quotient just beside a whole number: `(0.3 - 0.1) / 0.1` is 1.9999999999999998,
    /// yet `(0.1..0.3).step(0.1)` has three items. So `error` estimates that rounding, in steps, and is added
    /// for an included end and taken off for an excluded one.
    pub(super) fn count(self, end: End) -> f64 {
        let Self { first, limit, by } = self;
        if by == 0.0 {
            return f64::INFINITY;
        }
        if by.is_infinite() {
            return f64::from(if by > 0.0 { first <= limit } else { first >= limit });
        }
        let steps = (limit - first) / by;
        let span = first.abs() + limit.abs() + (limit - first).abs();
        let error = (span / by.abs() * f64::EPSILON).min(0.5);
        let whole_steps = match end {
            End::Inclusive if steps < 0.0 => return 0.0,
            End::Exclusive if steps <= 0.0 => return 0.0,
            End::Inclusive => libm::floor(steps + error),
            End::Exclusive if steps < 1.0 => 0.0,
            End::Exclusive => libm::floor(steps - error),
        };
        // The estimate may leave out an item that is within the limit after all, so the next one is tried.
        let next = (whole_steps + 1.0) * by + first;
        let is_short = if first < limit { next < limit } else { next > limit };
        let one_more = first != limit && (is_short || (end == End::Inclusive && next == limit));
        whole_steps + f64::from(one_more) + 1.0
    }

    #[inline]
    pub(super) fn item(self, index: i64) -> f64 {
        let Self { first, limit, by } = self;
        if by.is_infinite() || by == 0.0 {
            return first;
        }
        let item = index as f64 * by + first;
        // `2 * 0.1 + 0.1` is 0.30000000000000004, but `(0.1..0.3).step(0.1)` ends with 0.3, since CRuby's
        // `ruby_float_step` clamps to the limit.
        let overshoots = if by >= 0.0 { limit < item } else { item < limit };
        if overshoots { limit } else { item }
    }
}
