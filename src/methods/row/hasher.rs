//! The hash function of the `hash` rows. `core` has none.

use core::hash::Hasher;

/// One folded multiplication a word, as in wyhash and foldhash. The seed goes into both factors, so
/// which inputs collide depends on it. It guards a table against prepared keys, and is no cryptography.
pub(in crate::methods) struct KeyedHasher {
    state: u64,
    multiplier: u64,
}

// The fractions of π and of the golden ratio: bits with no pattern, for a seed that has one.
const PI: u64 = 0x243f_6a88_85a3_08d3;
const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;

impl KeyedHasher {
    #[inline]
    pub(in crate::methods) fn new(seed: u64) -> Self {
        let state = folded_product(seed ^ PI, GOLDEN_RATIO);
        // Odd and long, since a small multiplier would hardly mix.
        Self { state, multiplier: folded_product(state, PI) | 1 << 63 | 1 }
    }
}

/// Folding the halves together lets each bit of a factor reach the low bits too.
#[inline]
fn folded_product(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

impl Hasher for KeyedHasher {
    /// One more round, by a multiplier that is known to mix well, whatever the seed gave.
    #[inline]
    fn finish(&self) -> u64 {
        folded_product(self.state, GOLDEN_RATIO)
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_le_bytes(word));
        }
    }

    #[inline]
    fn write_u8(&mut self, byte: u8) {
        self.write_u64(byte.into());
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        self.state = folded_product(self.state ^ word, self.multiplier);
    }
}
