//! Long numbers from short inputs.

use arbitrary::Arbitrary;

/// Limbs in runs, so that a few bytes make a long number with long carries.
#[derive(Arbitrary, Debug)]
pub struct Number(Vec<(Fill, u8)>);

#[derive(Arbitrary, Debug)]
enum Fill {
    Zeros,
    Ones,
    Bit(u8),
    Same(u64),
    Noise(u8),
}

impl Number {
    pub fn limbs(&self, most: usize) -> Vec<u64> {
        let runs = self
            .0
            .iter()
            .flat_map(|(fill, length)| (0..=*length).map(move |index| fill.limb(index)));
        runs.take(most).collect()
    }
}

impl Fill {
    fn limb(&self, index: u8) -> u64 {
        match *self {
            Self::Zeros => 0,
            Self::Ones => u64::MAX,
            Self::Bit(bit) => 1 << (bit % 64),
            Self::Same(limb) => limb,
            Self::Noise(seed) => {
                // A cheap hash: xor-shifts, and products with 2^64 over the golden ratio.
                let start = u64::from(seed) << 8 | u64::from(index);
                (0..3).fold(start, |x, _| (x ^ x >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15))
            }
        }
    }
}
