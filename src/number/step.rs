//! Arithmetic sequences.

use core::iter::FusedIterator;

use crate::real::RealRef;
use crate::{Error, Integer, Real, Result};

/// Whether a sequence may reach its limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum End {
    /// It may, as in `Numeric#step` and `(a..b).step`.
    Inclusive,
    /// It stops short, as in `(a...b).step`.
    Exclusive,
}

/// The lazy iterator of [`Real::step`].
///
/// If any of the three numbers is a Float, all items are. Their count is then worked out first,
/// with Ruby's allowance for rounding error, and each is computed from the start, not by adding.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Step {
    terms: Terms,
    /// `None` for an endless sequence.
    remaining: Option<Integer>,
}

#[derive(Clone, Debug)]
enum Terms {
    Exact { next: Real, by: Real },
    Float { first: f64, by: f64, limit: f64, index: u64 },
}

impl Real {
    /// Counts from this towards `limit`, or without end, in steps of `by`.
    ///
    /// Exact terms give exact items, even without a limit, where CRuby may drift into Floats.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `by` is zero.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{End, Real};
    /// let steps = Real::from(1).step(Some(&Real::from(2)), &Real::from(0.5), End::Inclusive)?;
    /// assert_eq!(steps.collect::<Vec<_>>(), [1.0, 1.5, 2.0]);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn step(&self, limit: Option<&Self>, by: &Self, end: End) -> Result<Step> {
        if by.is_zero() {
            return Err(Step::zero_step());
        }
        Ok(Step::new(self, limit, by, end))
    }
}

impl Step {
    /// How many items are left, or `None` if there is no end.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{End, Integer, Real};
    /// let steps = Real::from(1).step(Some(&Real::from(u128::MAX)), &Real::from(1), End::Inclusive)?;
    /// assert_eq!(steps.size(), Some(Integer::from(u128::MAX)));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn size(&self) -> Option<Integer> {
        self.remaining.clone()
    }

    #[cold]
    pub(crate) fn zero_step() -> Error {
        Error::argument("step can't be 0")
    }

    pub(crate) fn new(first: &Real, limit: Option<&Real>, by: &Real, end: End) -> Self {
        let operands = [Some(first), limit, Some(by)].map(|operand| operand.map(Real::as_ref));
        if operands.into_iter().flatten().any(RealRef::is_float) {
            let by = by.as_ref().to_c_double();
            let limit = limit.map_or(Self::open_limit(by), |limit| limit.as_ref().to_c_double());
            return Self::of_floats(first.as_ref().to_c_double(), limit, by, end);
        }
        let remaining = limit.and_then(|limit| {
            let (steps, rest) = (limit - first).divmod(by).ok()?;
            let stops_short = end == End::Exclusive && rest.is_zero();
            Some((steps + Integer::from(!stops_short)).max(Integer::ZERO))
        });
        Self { terms: Terms::Exact { next: first.clone(), by: by.clone() }, remaining }
    }

    /// The limit of a sequence of floats that has none.
    pub(crate) fn open_limit(by: f64) -> f64 {
        if by < 0.0 { f64::NEG_INFINITY } else { f64::INFINITY }
    }

    pub(crate) fn without_end(self) -> Self {
        Self { remaining: None, ..self }
    }

    pub(crate) fn of_floats(first: f64, limit: f64, by: f64, end: End) -> Self {
        let count = Self::float_count(first, limit, by, end);
        let remaining =
            if count.is_nan() { Some(Integer::ZERO) } else { Integer::from_f64(count).ok() };
        Self { terms: Terms::Float { first, by, limit, index: 0 }, remaining }
    }

    /// Ruby's count, which is NaN if an operand is.
    pub(crate) fn float_count(first: f64, limit: f64, by: f64, end: End) -> f64 {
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
        let next = (whole_steps + 1.0) * by + first;
        let is_short = if first < limit { next < limit } else { next > limit };
        let one_more = first != limit && (is_short || (end == End::Inclusive && next == limit));
        whole_steps + f64::from(one_more) + 1.0
    }

    /// A bound on the bits in any of the next `count` items.
    pub(crate) fn bits_each(&self) -> u64 {
        match &self.terms {
            Terms::Exact { next, by } => next.as_ref().bits() + by.as_ref().bits(),
            Terms::Float { .. } => 0,
        }
    }
}

impl Iterator for Step {
    type Item = Real;

    fn next(&mut self) -> Option<Real> {
        match &mut self.remaining {
            Some(remaining) if remaining.is_zero() => return None,
            Some(remaining) => *remaining -= 1,
            None => {}
        }
        Some(match &mut self.terms {
            Terms::Exact { next, by } => {
                let following = &*next + &*by;
                core::mem::replace(next, following)
            }
            Terms::Float { first, by, .. } if by.is_infinite() || *by == 0.0 => Real::from(*first),
            Terms::Float { first, by, limit, index } => {
                let term = *index as f64 * *by + *first;
                *index += 1;
                let overshoots = if *by >= 0.0 { *limit < term } else { term < *limit };
                Real::from(if overshoots { *limit } else { term })
            }
        })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.as_ref().map_or((usize::MAX, None), Integer::as_size_hint)
    }
}

impl FusedIterator for Step {}
