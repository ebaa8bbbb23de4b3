//! Random's methods for typed code.

use alloc::vec::Vec;
use alloc::{format, vec};
use core::convert::Infallible;
use core::fmt::Display;

use super::draw::Draw;
use super::order;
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
        draw_in(self, &range.into())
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
}

/// [`Random::rand_in`] on the 32-bit words of any generator, such as one that a VM keeps itself.
///
/// # Errors
///
/// As for [`Random::rand_in`].
///
/// # Examples
///
/// ```
/// use ruby_numeric::random::{Random, draw_in};
///
/// assert_eq!(draw_in(&mut Random::new(42), &(1..=6).into())?, 4);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[inline]
pub fn draw_in(generator: &mut impl rand_core::Rng, range: &RealRange) -> Result<Real> {
    generator.within(range)?.ok_or_else(|| invalid_argument(range))
}

#[cold]
fn invalid_argument(argument: &dyn Display) -> Error {
    Error::argument(format!("invalid argument - {argument}"))
}
