//! From the generator's 32-bit words to numbers. Each rule takes exactly the words that CRuby's does.

use core::convert::Infallible;

use rand_core::Rng;
use smallvec::SmallVec;

use crate::real::RealRef;
use crate::twister::Random;
use crate::{End, Error, ExceptionClass, Integer, Order, Real, RealRange, Result, Sign};

/// 2^-53, the distance between the Floats that are drawn.
const UNIT: f64 = f64::EPSILON / 2.0;

/// Ruby's draws, from any generator of 32-bit words.
pub(crate) trait Draw: Rng {
    /// A multiple of 2^-53 from 0 to 1, from two words: CRuby's `int_pair_to_real_exclusive` and
    /// `int_pair_to_real_inclusive`. They use different bits, so `..` and `...` give different Floats.
    #[cfg_attr(not(compact), inline(always))]
    fn fraction(&mut self, end: End) -> f64 {
        let (high, low) = (u64::from(self.next_u32()), u64::from(self.next_u32()));
        let units = match end {
            // 53 bits: the top 27 of one word and the top 26 of the other.
            End::Exclusive => high >> 5 << 26 | low >> 6,
            // 64 bits are scaled to the 2^53 + 1 values from 0 to 2^53.
            End::Inclusive => ((u128::from(high << 32 | low) * ((1 << 53) + 1)) >> 64) as u64,
        };
        // It fits an `i64`, which x86-64 converts in one instruction, unlike a `u64`.
        units as i64 as f64 * UNIT
    }

    /// From 0 to `most`, as CRuby's `limited_rand`. A limit of zero takes no draw: `rand(1)` leaves the state alone.
    #[inline]
    fn word_up_to(&mut self, most: u64) -> u64 {
        let [high, low] = [(most >> 32) as u32, most as u32];
        let mut drawn = [0; 2];
        match most {
            0 => {}
            1..0x1_0000_0000 => self.fill_up_to(&mut drawn[1..], &[low]),
            _ => self.fill_up_to(&mut drawn, &[high, low]),
        }
        u64::from(drawn[0]) << 32 | u64::from(drawn[1])
    }

    /// From 0 to `width`, or `None` if there is no such Integer.
    #[cfg_attr(not(compact), inline(always))]
    fn integer_up_to(&mut self, width: &Integer, end: End) -> Option<Integer> {
        let left_out = i64::from(end == End::Exclusive);
        match width.to_i64() {
            Some(word) => {
                (word >= left_out).then(|| self.word_up_to((word - left_out) as u64).into())
            }
            None => width.is_positive().then(|| self.bignum_up_to(&(width - left_out))),
        }
    }

    fn bignum_up_to(&mut self, most: &Integer) -> Integer {
        let most: SmallVec<[u32; 16]> =
            most.with_limbs(|limbs| limbs.iter().rev().copied().collect());
        let mut drawn = most.clone();
        self.fill_up_to(&mut drawn, &most);
        drawn.reverse();
        Integer::from_u32_limbs(Sign::Plus, &drawn, Order::LeastFirst)
    }

    /// Rejection sampling, as CRuby's `limited_big_rand`: draw as many bits as `most` has, and try again if
    /// they exceed it. So all results are equally likely, and over half of the tries succeed.
    ///
    /// Both slices have the highest word first, and that of `most` is not zero. `is_at_limit` says that the
    /// words so far equal those of `most`. Only then can the next one exceed it, which ends the try at once.
    #[inline]
    fn fill_up_to(&mut self, drawn: &mut [u32], most: &[u32]) {
        'again: loop {
            let (mut mask, mut is_at_limit) = (u32::MAX >> most[0].leading_zeros(), true);
            for (word, &limit) in drawn.iter_mut().zip(most) {
                *word = self.next_u32() & mask;
                if is_at_limit && *word > limit {
                    continue 'again;
                }
                (mask, is_at_limit) = (u32::MAX, is_at_limit && *word == limit);
            }
            return;
        }
    }

    /// `rand(limit)`, or `None` for a negative limit. `rand(0.0)` is as `rand`, where `rand(0)` raises.
    #[cfg_attr(not(compact), inline(always))]
    fn float_below(&mut self, limit: f64) -> Result<Option<f64>> {
        let scale = if finite(limit)? == 0.0 { 1.0 } else { limit };
        Ok((scale > 0.0).then(|| self.fraction(End::Exclusive) * scale))
    }

    /// From 0 to `width`, or `None` if there is no such Float. `rand(1.0..1.0)` is 1.0, and takes no draw.
    #[inline]
    fn float_up_to(&mut self, width: f64, end: End) -> Result<Option<f64>> {
        Ok(match finite(width)? {
            0.0 => (end == End::Inclusive).then_some(0.0),
            _ => (width > 0.0).then(|| self.fraction(end) * width),
        })
    }

    /// For ends whose difference overflows, as in `rand(-1e308..1e308)`. The ends are halved, so that their
    /// difference is half the width and their sum the middle. The order of operations is that of CRuby's
    /// `rand_range`, and decides the last bit.
    fn float_between_distant(&mut self, ends: [f64; 2], end: End) -> Result<Option<f64>> {
        let (first, last) = (finite(ends[0])? / 2.0, finite(ends[1])? / 2.0);
        Ok((last > first)
            .then(|| (self.fraction(end) - 0.5) * (last - first) * 2.0 + (last + first)))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn below(&mut self, limit: RealRef<'_>) -> Result<Option<Real>> {
        Ok(match limit {
            RealRef::Float(limit) => self.float_below(limit)?.map(Real::from),
            RealRef::Integer(limit) => self.integer_up_to(limit, End::Exclusive).map(Real::from),
            RealRef::Rational(limit) => {
                self.integer_up_to(&limit.truncate(), End::Exclusive).map(Real::from)
            }
        })
    }

    #[cfg_attr(not(compact), inline(always))]
    fn within(&mut self, range: &RealRange) -> Result<Option<Real>> {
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

impl<R: Rng> Draw for R {}

impl Random {
    /// The bytes of each word, lowest first. What is left of the last word is dropped.
    pub(crate) fn fill(&mut self, bytes: &mut [u8]) {
        let mut groups = bytes.chunks_exact_mut(4);
        groups.by_ref().for_each(|group| group.copy_from_slice(&self.next_word().to_le_bytes()));
        let rest = groups.into_remainder();
        if !rest.is_empty() {
            rest.copy_from_slice(&self.next_word().to_le_bytes()[..rest.len()]);
        }
    }
}

#[inline]
fn finite(value: f64) -> Result<f64> {
    if value.is_finite() { Ok(value) } else { Err(out_of_domain()) }
}

/// For a limit that is infinite, NaN or left open.
#[cold]
pub(crate) fn out_of_domain() -> Error {
    Error::new(ExceptionClass::ErrnoEdom, "Numerical argument out of domain")
}

/// A `u64` is two words, the low one first, so all three methods read the same stream as [`Random::bytes`].
impl rand_core::TryRng for Random {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.next_word())
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(u64::from(self.next_word()) | u64::from(self.next_word()) << 32)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        self.fill(bytes);
        Ok(())
    }
}
