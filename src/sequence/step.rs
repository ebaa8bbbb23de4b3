//! The typed iterator.

use core::iter::FusedIterator;
use core::mem;

use super::exact::{last_and_size, of_words};
use super::floats::FloatTerms;
use crate::interrupt::{Interrupted, Meter};
use crate::limits::{Bounded, Interruptible};
use crate::real::{Arithmetic, RealRef, Reals};
use crate::{Count, End, Error, Host, Integer, Limits, Real, Result};

/// The lazy iterator of [`Real::step`]. [`size`](Self::size) counts its items without running through them.
///
/// If any of the three numbers is a Float, all items are. Their count is then worked out first,
/// with Ruby's allowance for rounding error, and each is computed from the start, not by adding.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Step {
    terms: Progression,
    /// `None` for an endless sequence.
    remaining: Option<Integer>,
}

#[derive(Clone, Debug)]
enum Progression {
    Exact { next: Real, by: Real },
    Float { terms: FloatTerms, index: i64 },
}

/// # Stepping
impl Real {
    /// Counts from this towards `limit`, or without end, in steps of `by`.
    ///
    /// Exact terms give exact items, even without a limit, where CRuby may drift into Floats.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if `by` is zero, and `RangeError` if counting the items would pass the limits.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{End, Real};
    /// let steps = Real::from(1).step(Some(&Real::from(2)), &Real::from(0.5), End::Inclusive)?;
    /// assert_eq!(steps.collect::<Vec<_>>(), [1.0, 1.5, 2.0]);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn step(&self, limit: Option<&Self>, by: &Self, end: End) -> Result<Step> {
        if by.is_zero() {
            return Err(Step::zero_step());
        }
        Step::new(self, limit, by, end, Interruptible(Limits::DEFAULT, &Meter::Idle))
    }
}

/// # Size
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
    #[inline]
    pub fn size(&self) -> Option<Integer> {
        self.remaining.clone()
    }

    #[cold]
    pub(super) fn zero_step() -> Error {
        Error::argument("step can't be 0")
    }

    /// The step is not zero.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn new(
        first: &Real,
        limit: Option<&Real>,
        by: &Real,
        end: End,
        budget: Interruptible<'_>,
    ) -> Result<Self> {
        match limit.and_then(|limit| of_words([first, limit, by], end)) {
            Some(found) => Ok(Self::exact(
                first.clone(),
                by.clone(),
                Some(found.map_or(0, |(_, size)| size).into()),
            )),
            None => Self::of_any_terms(first, limit, by, end, budget),
        }
    }

    fn of_any_terms(
        first: &Real,
        limit: Option<&Real>,
        by: &Real,
        end: End,
        budget: Interruptible<'_>,
    ) -> Result<Self> {
        let terms = [Some(first), limit, Some(by)].map(|term| term.map(Real::as_ref));
        if terms.into_iter().flatten().any(RealRef::is_float) {
            let float = |term: &Real| term.as_ref().to_c_double();
            return Ok(Self::of_floats(
                FloatTerms::new(float(first), limit.map(float), float(by)),
                end,
            ));
        }
        let size = |limit| {
            let found = last_and_size(&mut Reals(budget), [first, limit, by], end, Reals::apply)?;
            Ok::<_, Error>(found.map_or(Integer::ZERO, |(_, size)| size))
        };
        Ok(Self::exact(first.clone(), by.clone(), limit.map(size).transpose()?))
    }

    pub(super) fn of_floats(terms: FloatTerms, end: End) -> Self {
        let count = terms.count(end);
        let remaining =
            if count.is_nan() { Some(Integer::ZERO) } else { Integer::from_f64(count).ok() };
        Self { terms: Progression::Float { terms, index: 0 }, remaining }
    }

    #[inline]
    pub(super) fn exact(next: Real, by: Real, remaining: Option<Integer>) -> Self {
        Self { terms: Progression::Exact { next, by }, remaining }
    }

    #[inline]
    pub(crate) fn of_count(Count { next, step, remaining }: Count) -> Self {
        Self::exact(next.into(), step.into(), Some(remaining))
    }

    /// The Integers from `first`, in steps of 1 or -1, whatever the class of the limit.
    pub(super) fn counting(
        first: &Real,
        limit: &Real,
        by: &Real,
        end: End,
        meter: &Meter<'_>,
    ) -> Result<Self> {
        let limit = match limit.to_r() {
            Ok(exact) => Some(exact.into()),
            // An infinity behind the start leaves no items. One ahead of it, or NaN, is never reached.
            Err(_) if (limit * by).is_negative() => Some(first - by),
            Err(_) => None,
        };
        // The limit is in memory already, and no item is larger.
        Self::new(first, limit.as_ref(), by, end, Interruptible(Limits::WIDEST, meter))
    }

    /// Its first items, as many as there are up to `most`, if the limits allow a list of them.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn first_items(self, most: u64, limits: Limits) -> Result<Self> {
        let count =
            self.remaining.as_ref().map_or(most, |size| size.saturating_magnitude().min(most));
        limits.check_items(count, self.bits_each())?;
        Ok(Self { remaining: Some(count.into()), ..self })
    }

    #[inline]
    pub(super) fn is_done(&self) -> bool {
        self.remaining_word() == 0
    }

    pub(super) fn without_end(self) -> Self {
        Self { remaining: None, ..self }
    }

    /// The next item, for a host. Integers on their way to a limit are no longer than it or the start,
    /// which exist already.
    #[inline]
    pub(super) fn next_within(&mut self, budget: Interruptible<'_>) -> Result<Option<Real>> {
        let item = self.metered_next(budget.meter())?;
        match &item {
            Some(Real::Integer(_)) if self.remaining.is_some() => {}
            Some(item) => budget.limits().check_bits(item.as_ref().bits())?,
            None => {}
        }
        Ok(item)
    }

    /// An interrupt leaves the sequence where it was.
    pub(super) fn metered_next(&mut self, meter: &Meter<'_>) -> Result<Option<Real>, Interrupted> {
        if self.is_done() {
            return Ok(None);
        }
        let item = match &mut self.terms {
            Progression::Exact { next, by } => {
                let following = next.as_ref().add(by.as_ref(), meter)?;
                mem::replace(next, following)
            }
            Progression::Float { terms, index } => {
                *index += 1;
                terms.item(*index - 1).into()
            }
        };
        self.count_off(1);
        Ok(Some(item))
    }

    /// [`next_within`](Self::next_within) a host's limits, and under its check.
    pub(super) fn next_for<H: Host>(&mut self, host: &mut H) -> Result<Option<Real>, H::Error> {
        let limits = host.limits();
        match self.next_within(Interruptible::lent(limits)) {
            Err(error) if error.is_from_meter() => Meter::checking(
                || host.check_interrupts(),
                |meter| self.next_within(Interruptible(limits, meter)),
            ),
            item => Ok(item?),
        }
    }

    /// An estimate of the bits in an item, or in the longer of a Rational's terms, for `Limits::check_items`.
    /// It leaves out the few bits that the number of steps adds.
    #[inline]
    pub(super) fn bits_each(&self) -> u64 {
        match &self.terms {
            Progression::Exact { next, by } => next.as_ref().bits() + by.as_ref().bits(),
            Progression::Float { .. } => 0,
        }
    }

    /// Takes items for as long as they are words that `fits` accepts, in a loop that stays in
    /// registers. It may stop sooner.
    #[inline]
    pub(super) fn take_words<E>(
        &mut self,
        fits: impl Fn(i64) -> bool,
        mut visit: impl FnMut(i64) -> Result<(), E>,
    ) -> Result<(), E> {
        while let Some((mut word, by, count)) = self.next_run(&fits) {
            for _ in 0..count {
                visit(word)?;
                word += by;
            }
        }
        Ok(())
    }

    /// Takes a run of such words: the first, the step and how many. The items lie between the run's two ends,
    /// so if those fit, all do, and the loop needs no test for overflow.
    #[inline]
    fn next_run(&mut self, fits: impl Fn(i64) -> bool) -> Option<(i64, i64, i64)> {
        const LONGEST_RUN: i64 = 1 << 16;
        let count = Some(self.remaining_word().min(LONGEST_RUN)).filter(|&count| count > 0)?;
        let (first, by) =
            self.as_words(count).filter(|&(first, by)| fits(first) && fits(first + by * count))?;
        if let Progression::Exact { next, .. } = &mut self.terms {
            *next = (first + by * count).into();
        }
        self.count_off(count);
        Some((first, by, count))
    }

    /// Takes items for as long as they are Floats.
    #[inline]
    pub(super) fn take_floats<E>(
        &mut self,
        mut visit: impl FnMut(f64) -> Result<(), E>,
    ) -> Result<(), E> {
        let most = self.remaining_word();
        let Progression::Float { terms, index } = &mut self.terms else { return Ok(()) };
        let (terms, start, stop) = (*terms, *index, index.saturating_add(most));
        for index in start..stop {
            visit(terms.item(index))?;
        }
        *index = stop;
        self.count_off(stop - start);
        Ok(())
    }

    /// How many items are left, or as many as a word can count.
    #[inline]
    fn remaining_word(&self) -> i64 {
        self.remaining.as_ref().and_then(Integer::to_i64).unwrap_or(i64::MAX)
    }

    /// The next item and the step, if so many steps stay within a word.
    #[inline]
    fn as_words(&self, steps: i64) -> Option<(i64, i64)> {
        let Progression::Exact { next: Real::Integer(next), by: Real::Integer(by) } = &self.terms
        else {
            return None;
        };
        let (first, by) = (next.to_i64()?, by.to_i64()?);
        first.checked_add(by.checked_mul(steps)?).map(|_| (first, by))
    }

    #[inline]
    fn count_off(&mut self, taken: i64) {
        if let Some(remaining) = &mut self.remaining {
            *remaining -= taken;
        }
    }
}

impl Iterator for Step {
    type Item = Real;

    fn next(&mut self) -> Option<Real> {
        Meter::to_the_end(|meter| self.metered_next(meter))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.as_ref().map_or((usize::MAX, None), Integer::as_size_hint)
    }
}

impl FusedIterator for Step {}
