//! Random's methods for typed code.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::convert::Infallible;
use core::fmt::Display;

use super::draw::out_of_domain;
use super::order;
use crate::real::RealRef;
use crate::twister::Random;
use crate::{End, Error, Float, Integer, Limits, Real, RealRange, Result};

/// # Drawing numbers
///
/// Use `rand` and `rand_in`, which report an empty range. `random_number` and `random_number_in` are for
/// matching Ruby's method of that name, which gives a Float below 1 instead.
impl Random {
    /// `rand` with no argument: a Float from 0 to just under 1.
    #[inline]
    pub fn float(&mut self) -> Float {
        Float(self.fraction(End::Exclusive))
    }

    /// A number from 0 to just under the limit: a Float for a Float, and otherwise an Integer.
    /// A Rational is truncated first, and a limit of `0.0` counts as `1.0`.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if there is no such number, and `Errno::EDOM` for an infinity or NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::random::Random;
    /// assert_eq!(Random::new(1).rand(1.5)?, 0.625533007053861);
    /// assert_eq!(Random::new(1).rand(0).unwrap_err().to_string(), "invalid argument - 0");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn rand(&mut self, limit: impl Into<Real>) -> Result<Real> {
        let limit = limit.into();
        self.below(limit.as_ref())?.ok_or_else(|| invalid_argument(&limit))
    }

    /// `rand` with a Range: a Float if either end is one, and otherwise the lower end plus an Integer.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if it is empty, and `Errno::EDOM` if an end is open, infinite or NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::random::Random;
    /// assert_eq!(Random::new(1).rand_in(1.0..2.0)?, 1.4170220047025741);
    /// assert_eq!(Random::new(1).rand_in(1.0..=2.0)?, 1.4170219986692967);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[inline]
    pub fn rand_in(&mut self, range: impl Into<RealRange>) -> Result<Real> {
        let range = range.into();
        self.within(&range)?.ok_or_else(|| invalid_argument(&range))
    }

    /// As [`rand`](Self::rand), but where that has no number to give, this gives a [`float`](Self::float).
    ///
    /// # Errors
    ///
    /// `Errno::EDOM` for an infinity or NaN.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::random::Random;
    /// assert_eq!(Random::new(1).random_number(-5)?, 0.417022004702574);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn random_number(&mut self, limit: impl Into<Real>) -> Result<Real> {
        Ok(self.below(limit.into().as_ref())?.unwrap_or_else(|| self.float().into()))
    }

    /// As [`rand_in`](Self::rand_in), but for an empty Range it gives a [`float`](Self::float).
    ///
    /// # Errors
    ///
    /// `Errno::EDOM` if an end is open, infinite or NaN.
    pub fn random_number_in(&mut self, range: impl Into<RealRange>) -> Result<Real> {
        Ok(self.within(&range.into())?.unwrap_or_else(|| self.float().into()))
    }
}

/// # Bytes, shuffling and sampling
impl Random {
    /// A string of `count` random bytes.
    ///
    /// # Errors
    ///
    /// `ArgumentError` if they would pass the default limit on text. `rand_core`'s `fill_bytes` fills a
    /// buffer of any length with the same bytes.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::random::Random;
    /// assert_eq!(Random::new(20).bytes(3)?, b"c\xBD\x8F");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn bytes(&mut self, count: usize) -> Result<Vec<u8>> {
        Limits::DEFAULT.check_text(count as u64)?;
        let mut bytes = vec![0; count];
        self.fill(&mut bytes);
        Ok(bytes)
    }

    /// Puts the items in the order that `Array#shuffle` does.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut cards = [1, 2, 3, 4];
    /// ruby_numeric::random::Random::new(48).shuffle(&mut cards);
    /// assert_eq!(cards, [3, 4, 2, 1]);
    /// ```
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        let Ok(()) = order::shuffle(items, |length| self.position(length));
    }

    /// The item that `Array#sample` chooses, or `None` if there are none.
    ///
    /// This hides the `sample` of the crate `rand`. For that, write `distribution.sample(&mut random)`.
    pub fn sample<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        let Ok(position) = order::sample_one(items.len(), |length| self.position(length));
        position.map(|position| &items[position])
    }

    /// The items that `Array#sample` chooses with a count, or all if there are fewer.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut random = ruby_numeric::random::Random::new(u32::MAX);
    /// assert_eq!(random.sample_n(&[1, 2, 3], 3), [&3, &1, &2]);
    /// ```
    pub fn sample_n<'a, T>(&mut self, items: &'a [T], count: usize) -> Vec<&'a T> {
        let mut positions = order::Positions::new();
        let Ok(()) =
            order::sample(&mut positions, items.len(), count, |length| self.position(length));
        positions.into_iter().map(|position| &items[position]).collect()
    }

    #[inline]
    pub(crate) fn position(&mut self, length: usize) -> Result<usize, Infallible> {
        Ok(self.word_up_to(length as u64 - 1) as usize)
    }

    /// A new seed, with no more bits than the limits allow, since `seed` and `srand` give it to the program.
    pub(crate) fn seed_within(entropy: u128, limits: Limits) -> Integer {
        (entropy >> 128_u64.saturating_sub(limits.max_bits())).into()
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn below(&mut self, limit: RealRef<'_>) -> Result<Option<Real>> {
        Ok(match limit {
            RealRef::Float(limit) => self.float_below(limit)?.map(Real::from),
            RealRef::Integer(limit) => self.integer_up_to(limit, End::Exclusive).map(Real::from),
            RealRef::Rational(limit) => {
                self.integer_up_to(&limit.truncate(), End::Exclusive).map(Real::from)
            }
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn within(&mut self, range: &RealRange) -> Result<Option<Real>> {
        let (first, last) = range.begin().zip(range.end()).ok_or_else(out_of_domain)?;
        let end = if range.excludes_end() { End::Exclusive } else { End::Inclusive };
        if let (Real::Integer(first), Real::Integer(last)) = (first, last) {
            let Some(offset) = self.integer_up_to(&(last - first), end) else { return Ok(None) };
            return Ok(Some((offset + first).into()));
        }
        if let (Real::Float(first), Real::Float(last)) = (first, last) {
            if (last.0 - first.0).is_finite() {
                return Ok(self
                    .float_up_to(last.0 - first.0, end)?
                    .map(|it| (it + first.0).into()));
            }
        }
        self.between(first, last, end)
    }

    fn between(&mut self, first: &Real, last: &Real, end: End) -> Result<Option<Real>> {
        Ok(match last - first {
            Real::Float(width) if width.0.is_infinite() => self
                .float_between_distant([first, last].map(|it| it.to_f().0), end)?
                .map(Real::from),
            Real::Float(width) => {
                self.float_up_to(width.0, end)?.map(|it| (it + first.to_f().0).into())
            }
            exact => {
                self.integer_up_to(&exact.to_i()?, end).map(|offset| first + Real::from(offset))
            }
        })
    }
}

#[cold]
fn invalid_argument(argument: &dyn Display) -> Error {
    Error::argument(format!("invalid argument - {argument}"))
}
