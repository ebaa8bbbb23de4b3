//! The instructions that the IFMA kernels use.

pub(super) const DIGIT_BITS: usize = 52;
pub(super) const DIGIT_MASK: u64 = (1 << DIGIT_BITS) - 1;

/// A kernel with its operands.
pub(super) trait Job {
    fn run<L: Lanes>(self);
}

/// Eight 64-bit lanes. Each method is one instruction. In a mask, bit 0 stands for the first lane.
pub(super) trait Lanes: Copy {
    fn from_array(lanes: [u64; 8]) -> Self;
    fn to_array(self) -> [u64; 8];
    /// Up to 64 bytes, and zeros above them.
    fn from_bytes(bytes: &[u8]) -> Self;
    /// Fills up to 64 bytes.
    fn write_bytes(self, bytes: &mut [u8]);

    /// These two wrap.
    fn add(self, other: Self) -> Self;
    fn subtract(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    /// A count from 64 up gives zero, here and to the right.
    fn shift_left(self, counts: Self) -> Self;
    fn shift_right(self, counts: Self) -> Self;
    /// Adds the low 52 bits of `a * b`. Only the low 52 bits of each factor count.
    fn add_low_product(self, a: Self, b: Self) -> Self;
    /// Adds the high 52 bits of `a * b`.
    fn add_high_product(self, a: Self, b: Self) -> Self;

    fn greater(self, other: Self) -> u8;
    fn equal(self, other: Self) -> u8;
    /// Takes the lanes in `mask` from `other`.
    fn replace(self, mask: u8, other: Self) -> Self;
    /// Each byte of `sources` names the byte to put in its place.
    fn permute_bytes(self, sources: Self) -> Self;
    /// Drops the first `COUNT` lanes, and fills up from `above`.
    fn slide<const COUNT: i32>(self, above: Self) -> Self;

    #[inline(always)]
    fn splat(lane: u64) -> Self {
        Self::from_array([lane; 8])
    }

    /// The first eight.
    #[inline(always)]
    fn load(digits: &[u64]) -> Self {
        let mut lanes = [0; 8];
        lanes.copy_from_slice(&digits[..8]);
        Self::from_array(lanes)
    }
}
