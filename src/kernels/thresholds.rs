//! The lengths, in limbs, at which one method hands over to the next.
//!
//! `cargo bench --bench tune` measures them. Each is where the two methods take about the same time,
//! so a value that is a third off costs little. Those for x86-64 lie between what AMD's Zen 4 and 5 and
//! Intel's Emerald Rapids gave. The two for digits are lower than measured, since the tuner times one
//! split, and a longer number shares the work of preparing it among many.

use super::word::HAS_WIDE_PRODUCT;

/// Up to this length, products and divisions have code for each length, with the limbs in registers.
pub(crate) const MOST_UNROLLED: usize = 8;
/// The longest operand of a vector kernel's schoolbook product. Longer ones would leave the fastest cache.
pub(super) const MOST_IN_COLUMNS: usize = 256;
/// The limbs of the longest modulus whose sums the IFMA kernel's lanes hold. `ifma/montgomery.rs` asserts that.
pub(super) const MOST_FOR_IFMA_MONTGOMERY: usize = 800;

/// For a method that a tier lacks, or that never wins on it.
pub(crate) const NEVER: usize = 1 << 30;

/// Each field names the method that takes over at its length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Thresholds {
    /// Schoolbook products in vectors, from those in scalar rows.
    pub(crate) columns: usize,
    pub(crate) square_columns: usize,
    pub(crate) karatsuba: usize,
    /// Where this is above `fourier`, it serves only squares for which there is no transform.
    pub(crate) karatsuba_square: usize,
    pub(crate) fourier: usize,
    /// By the numerator: dividing by one limb with its reciprocal, from the processor's division.
    pub(crate) word_reciprocal: usize,
    /// By the divisor: finding a quotient in halves, from long division.
    pub(crate) recursive_division: usize,
    /// By the geometric mean of the divisor and of all the quotients by it: making its reciprocal.
    pub(crate) reciprocal: usize,
    /// By the root: finding a square root in halves, from a limb at a time.
    pub(crate) recursive_sqrt: usize,
    /// By an odd modulus: Montgomery's reduction in IFMA digits, from that in limbs.
    pub(crate) montgomery_digits: usize,
    /// By an odd modulus: division, from Montgomery's reduction.
    pub(crate) modular_division: usize,
    /// The recursion of `integer/half_gcd.rs`, from Lehmer's steps. This and the next two take over
    /// just above their lengths.
    pub(crate) half_gcd: usize,
    /// By the chunks of digits that fit a limb: converting to digits in halves, from one at a time.
    pub(crate) split_digits: usize,
    /// The same for converting from digits.
    pub(crate) join_digits: usize,
}

impl Thresholds {
    /// For what every processor of the target has.
    pub(super) const BASELINE: Self =
        if cfg!(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")) {
            Self::NEON
        } else if HAS_WIDE_PRODUCT {
            Self::SCALAR
        } else {
            Self::HALF_LIMBS
        };

    /// Measured on x86-64, and taken for other 64-bit processors too.
    const SCALAR: Self = Self {
        columns: NEVER,
        square_columns: NEVER,
        karatsuba: 24,
        karatsuba_square: 50,
        fourier: 500,
        // Other processors have no instruction for it, and older ones of x86-64 a slow one.
        word_reciprocal: if cfg!(target_arch = "x86_64") { 4 } else { 2 },
        recursive_division: 80,
        reciprocal: 800,
        recursive_sqrt: 16,
        montgomery_digits: NEVER,
        modular_division: 300,
        half_gcd: 400,
        split_digits: 32,
        join_digits: 160,
    }
    .checked();

    /// Measured on WebAssembly under Node, and on i686. A product of limbs takes four multiplications
    /// there, so the transform wins early even in scalar code.
    const HALF_LIMBS: Self = Self {
        karatsuba: 20,
        karatsuba_square: 36,
        fourier: if cfg!(target_feature = "simd128") { 130 } else { 200 },
        word_reciprocal: 4,
        // Long division's rows are slower where a limb takes two registers.
        recursive_division: if cfg!(target_family = "wasm") { 48 } else { 24 },
        reciprocal: 400,
        modular_division: 100,
        half_gcd: 700,
        split_digits: 48,
        join_digits: 240,
        ..Self::SCALAR
    }
    .checked();

    /// Not timed. By the instructions that QEMU counts, the transform wins from this length and the columns
    /// never do. The two that follow from it keep the proportions to it that they have under AVX2.
    const NEON: Self =
        Self { fourier: 180, reciprocal: 144, modular_division: 81, ..Self::SCALAR }.checked();

    pub(super) const AVX2: Self = Self {
        columns: 19,
        square_columns: 32,
        karatsuba: 100,
        karatsuba_square: 135,
        fourier: 125,
        word_reciprocal: 10,
        recursive_division: 64,
        reciprocal: 100,
        recursive_sqrt: 18,
        montgomery_digits: NEVER,
        modular_division: 56,
        half_gcd: 400,
        split_digits: 28,
        join_digits: 80,
    }
    .checked();

    pub(super) const IFMA: Self = Self {
        columns: 11,
        square_columns: 14,
        karatsuba: 185,
        karatsuba_square: 240,
        fourier: 225,
        word_reciprocal: 18,
        recursive_division: 30,
        reciprocal: 44,
        recursive_sqrt: 18,
        montgomery_digits: 7,
        modular_division: 120,
        half_gcd: 360,
        split_digits: 32,
        join_digits: 80,
    }
    .checked();

    /// Whether the methods come in the order that the code takes for granted, and each gets only
    /// lengths that it can work on.
    pub(crate) const fn are_in_order(&self) -> bool {
        let has_columns = self.columns != NEVER;
        let products = self.karatsuba >= 4
            && self.karatsuba <= self.karatsuba_square
            && self.karatsuba <= self.fourier
            && self.columns > MOST_UNROLLED
            && self.columns <= self.square_columns
            && (!has_columns || self.square_columns <= self.karatsuba)
            && (!has_columns || self.karatsuba_square <= MOST_IN_COLUMNS + 1);
        let divisions =
            self.recursive_division > MOST_UNROLLED && self.recursive_division <= self.reciprocal;
        let powers = self.montgomery_digits == NEVER
            || self.montgomery_digits <= self.modular_division
                && self.modular_division <= MOST_FOR_IFMA_MONTGOMERY;
        let digits = self.split_digits >= 2 && self.join_digits >= 2;
        products && divisions && powers && digits && self.half_gcd > 2 && self.recursive_sqrt >= 4
    }

    const fn checked(self) -> Self {
        assert!(self.are_in_order());
        self
    }
}
