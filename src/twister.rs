//! The state of a `Random`: a Mersenne Twister, and the seed that it started from.
//!
//! The generator is MT19937, from Matsumoto and Nishimura's paper of 1998, with their seeding of 2002.
//! `init_genrand` and `init_by_array` have the names and constants of their reference code, which CRuby uses.
//! The crate `rand_mt` has the same, but hides the words and the position that Marshal must write.

use core::fmt;

use crate::Integer;

pub(crate) const WORDS: usize = 624;
/// The paper's `m`: the recurrence makes word `k + 624` of words `k`, `k + 1` and `k + 397`.
const MIDDLE: usize = 397;

/// Ruby's Random. For the same seed it gives the same numbers as 64-bit CRuby.
///
/// Most code needs [`new`](Self::new), then [`float`](Self::float), [`rand`](Self::rand) for a number below a
/// limit, [`rand_in`](Self::rand_in) for one in a range, or [`shuffle`](Self::shuffle).
///
/// **It is not for secrets**: 624 draws tell all that follow. `==` and `clone` are Ruby's `==` and `dup`.
/// It implements `rand_core`'s `Rng` and `SeedableRng`, so the crate `rand` can draw from it too.
///
/// # Examples
///
/// ```
/// use ruby_numeric::random::Random;
///
/// let mut random = Random::new(42);
/// assert_eq!(random.float(), 0.3745401188473625);
/// assert_eq!(random.rand(100)?, 92);
/// assert_eq!(random.rand_in(1..=6)?, 3);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Random {
    pub(crate) words: [u32; WORDS],
    /// How many of the words have been given. When all have, the next draw makes new ones.
    pub(crate) used: usize,
    pub(crate) seed: Integer,
}

/// # Seeding
impl Random {
    /// A generator from a seed of any size, whose sign is ignored.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::random::Random;
    /// assert_eq!(Random::new(-1).float(), Random::new(1).float());
    /// ```
    #[doc(alias("srand"))]
    pub fn new(seed: impl Into<Integer>) -> Self {
        let seed = seed.into();
        let words = seed.with_limbs(|limbs: &[u32]| match limbs {
            [] => init_genrand(0),
            &[only] => init_genrand(only),
            // CRuby's `rand_init` drops the highest word if it is 1, taking it for a marker that keeps
            // leading zeros in the key. So `Random.new(2**32)` is seeded with the key `[0]`.
            [key @ .., 1] | key => init_by_array(key),
        });
        Self { words, used: WORDS, seed }
    }

    /// A place for [`set_to`](Self::set_to) or `load` to fill.
    pub(crate) const BLANK: Self = Self { words: [0; WORDS], used: WORDS, seed: Integer::ZERO };

    pub(crate) fn set_to(&mut self, other: &Self) {
        self.words.copy_from_slice(&other.words);
        (self.used, self.seed) = (other.used, other.seed.clone());
    }

    /// The seed that it was given.
    pub const fn seed(&self) -> &Integer {
        &self.seed
    }

    #[inline]
    pub(crate) fn next_word(&mut self) -> u32 {
        if self.used >= WORDS {
            self.twist();
        }
        let mut word = self.words[self.used];
        self.used += 1;
        // Tempering: a one-to-one mix of the bits, which makes the high ones more evenly distributed.
        word ^= word >> 11;
        word ^= word << 7 & 0x9d2c_5680;
        word ^= word << 15 & 0xefc6_0000;
        word ^ word >> 18
    }

    /// Replaces every word by the next in the recurrence. The loops are apart so that none wraps round,
    /// which lets the compiler use vectors.
    #[inline(never)]
    fn twist(&mut self) {
        let words = &mut self.words;
        let mut replace = |index: usize, next: usize, ahead: usize| {
            let joined = words[index] & 0x8000_0000 | words[next] & 0x7fff_ffff;
            words[index] = words[ahead] ^ joined >> 1 ^ (joined & 1).wrapping_neg() & 0x9908_b0df;
        };
        (0..WORDS - MIDDLE).for_each(|index| replace(index, index + 1, index + MIDDLE));
        (WORDS - MIDDLE..WORDS - 1)
            .for_each(|index| replace(index, index + 1, index + MIDDLE - WORDS));
        replace(WORDS - 1, 0, MIDDLE - 1);
        self.used = 0;
    }
}

/// Each seed gives the generator that Ruby's `Random.new` makes of the same number. The bytes are that number's,
/// the lowest first, and as many as a `Random.new_seed` has.
///
/// # Examples
///
/// ```
/// use rand_core::SeedableRng;
/// use ruby_numeric::random::Random;
///
/// assert_eq!(Random::seed_from_u64(42).float(), 0.3745401188473625);
/// assert_eq!(Random::seed_from_u64(u64::MAX).float(), 0.021825695401270107);
///
/// let seed = 21345817372864405881847059188222722561_u128;
/// let mut random = Random::from_seed(seed.to_le_bytes());
/// assert_eq!(*random.seed(), seed);
/// assert_eq!(random.float(), 0.6935360211870509);
/// ```
impl rand_core::SeedableRng for Random {
    type Seed = [u8; 16];

    fn from_seed(seed: Self::Seed) -> Self {
        Self::new(u128::from_le_bytes(seed))
    }

    fn seed_from_u64(seed: u64) -> Self {
        Self::new(seed)
    }
}

fn spread(word: u32, factor: u32) -> u32 {
    (word ^ word >> 30).wrapping_mul(factor)
}

/// The state for a seed of one word.
fn init_genrand(seed: u32) -> [u32; WORDS] {
    let mut words = [seed; WORDS];
    for index in 1..WORDS {
        words[index] = spread(words[index - 1], 1_812_433_253).wrapping_add(index as u32);
    }
    words
}

/// The state for a longer seed. The first loop adds in the key, repeating it or going round the state until
/// both are used up. The second goes round once more, so that each word depends on all of the key.
fn init_by_array(key: &[u32]) -> [u32; WORDS] {
    let mut words = init_genrand(19_650_218);
    let mut places = (1..WORDS).cycle();
    let mut mix = |place: usize, factor: u32, term: u32| {
        words[place] = (words[place] ^ spread(words[place - 1], factor)).wrapping_add(term);
        if place == WORDS - 1 {
            words[0] = words[place];
        }
    };
    let terms = key.iter().zip(0..).map(|(word, index)| word.wrapping_add(index)).cycle();
    for (term, place) in terms.take(WORDS.max(key.len())).zip(&mut places) {
        mix(place, 1_664_525, term);
    }
    for place in places.take(WORDS - 1) {
        mix(place, 1_566_083_941, (place as u32).wrapping_neg());
    }
    // Only this word's top bit counts, and setting it keeps the state from being all zeros.
    words[0] = 0x8000_0000;
    words
}

impl fmt::Debug for Random {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Random").field("seed", &self.seed).finish_non_exhaustive()
    }
}
