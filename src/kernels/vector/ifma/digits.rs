//! Between limbs and 52-bit digits, eight at a time.

use super::lanes::{DIGIT_BITS, DIGIT_MASK, Lanes};

/// Eight digits take this many bytes, and a pair takes a quarter of them.
pub(super) const VECTOR_BYTES: usize = DIGIT_BITS;
const PAIR_BYTES: usize = VECTOR_BYTES / 4;

/// The operand of `permute_bytes` that takes byte `$index` from `$source`.
macro_rules! permutation {
    (|$index:ident| $source:expr) => {{
        let (mut lanes, mut $index) = ([0; 8], 0);
        while $index < 64 {
            lanes[$index / 8] |= ($source as u64) << ($index % 8 * 8);
            $index += 1;
        }
        lanes
    }};
}

/// Gives each lane the eight bytes from the one in which its digit starts.
const SPREAD: [u64; 8] = permutation!(|index| index / 8 * PAIR_BYTES / 2 + index % 8);
/// Closes the gaps, once each pair of lanes holds its two digits in its low bytes.
const GATHER: [u64; 8] = permutation!(|index| index / PAIR_BYTES * 16 + index % PAIR_BYTES);

#[inline(always)]
fn alternating<L: Lanes>(even: u64, odd: u64) -> L {
    L::from_array([even, odd, even, odd, even, odd, even, odd])
}

/// The digits in up to `VECTOR_BYTES` bytes.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn unpack<L: Lanes>(bytes: &[u8]) -> L {
    let spread = L::from_bytes(bytes).permute_bytes(L::from_array(SPREAD));
    spread.shift_right(alternating(0, 4)).and(L::splat(DIGIT_MASK))
}

/// Fills up to `VECTOR_BYTES` bytes.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn pack<L: Lanes>(digits: L, bytes: &mut [u8]) {
    let from_above = digits.slide::<1>(digits).shift_left(alternating(52, 64));
    let pairs = digits.shift_right(alternating(0, 12)).or(from_above);
    pairs.permute_bytes(L::from_array(GATHER)).write_bytes(bytes);
}

/// Turns 64-bit column sums into digits, from the lowest vector up.
pub(super) struct Carrier<L> {
    /// The bits above 52 in the last vector's sums.
    excess: L,
    carry: u32,
}

impl<L: Lanes> Carrier<L> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { excess: L::splat(0), carry: 0 }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn digits(&mut self, sums: L) -> L {
        let mask = L::splat(DIGIT_MASK);
        let excess = sums.shift_right(L::splat(DIGIT_BITS as u64));
        let sums = sums.and(mask).add(self.excess.slide::<7>(excess));
        self.excess = excess;
        // Now a lane carries 1 at most, and a full lane passes a carry on. Adding the two masks as
        // integers does just that, and changes the bit of each lane that receives one.
        let (overflowed, full) = (u32::from(sums.greater(mask)), u32::from(sums.equal(mask)));
        let rippled = (overflowed << 1 | self.carry) + full;
        self.carry = rippled >> 8;
        sums.replace((rippled ^ full) as u8, sums.add(L::splat(1))).and(mask)
    }
}
