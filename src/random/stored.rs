//! A generator's state, as Marshal has it.

use alloc::vec::Vec;

use crate::marshal::{dump_integers_of, load_integers_of};
use crate::twister::{Random, WORDS};
use crate::{Error, Integer, Limits, Order, Result, Sign};

/// # Saving and restoring
impl Random {
    /// What `Marshal.dump` gives for it.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::random::Random;
    /// let mut random = Random::new(7);
    /// random.float();
    /// assert_eq!(Random::from_marshal(random.to_marshal())?.float(), random.float());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("marshal_dump"))]
    pub fn to_marshal(&self) -> Vec<u8> {
        dump_integers_of("Random", &self.to_parts())
    }

    /// The generator that `Marshal.load` reads from these bytes.
    ///
    /// # Errors
    ///
    /// Ruby's error for truncated or invalid data, and `TypeError` for data that holds no Random.
    #[doc(alias("marshal_load"))]
    pub fn from_marshal(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Self::load_if_random(bytes.as_ref(), Limits::DEFAULT)?
            .ok_or_else(|| Error::type_error("marshal data is not a Random"))
    }

    pub(crate) fn load_if_random(bytes: &[u8], limits: Limits) -> Result<Option<Self>> {
        load_integers_of("Random", bytes, limits)?.map(|parts| Self::from_parts(&parts)).transpose()
    }

    /// The Array of CRuby's `rand_mt_dump`: `state`, which is all the words as one Integer, `left` and `seed`.
    pub(crate) fn to_parts(&self) -> [Integer; 3] {
        let state = Integer::from_u32_limbs(Sign::Plus, &self.words, Order::LeastFirst);
        [state, self.left().into(), self.seed.clone()]
    }

    /// One more than the number of unused words: 1 for a new generator, and 624 after one word.
    #[inline]
    pub(crate) fn left(&self) -> u64 {
        (WORDS + 1 - self.used) as u64
    }

    /// The reverse, as CRuby's `rand_mt_load`. `left` and `seed` may be missing, and are then 1 and 0.
    pub(crate) fn from_parts(parts: &[Integer]) -> Result<Self> {
        let mut random = Self::BLANK;
        random.load(parts).map(|()| random)
    }

    /// The same in place. An error changes nothing.
    pub(crate) fn load(&mut self, parts: &[Integer]) -> Result<()> {
        let ([state] | [state, _] | [state, _, _]) = parts else { return Err(Self::wrong_dump()) };
        self.used = match parts.get(1).map_or(Ok(1), Integer::to_c_unsigned_long)? {
            left if (1..=WORDS as u64).contains(&left) => WORDS + 1 - left as usize,
            _ => return Err(Error::argument("wrong value")),
        };
        self.seed = parts.get(2).cloned().unwrap_or_default();
        state.with_limbs(|limbs: &[u32]| {
            let (given, missing) = self.words.split_at_mut(limbs.len().min(WORDS));
            given.copy_from_slice(&limbs[..given.len()]);
            missing.fill(0);
        });
        Ok(())
    }

    pub(crate) fn wrong_dump() -> Error {
        Error::argument("wrong dump data")
    }
}
