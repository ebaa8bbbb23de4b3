//! What each unit provides.

use core::ops::{Add, BitAnd, BitOr, Mul, Neg, Shl, Shr, Sub};

/// A vector unit. A value has no data: it is the proof that the processor has the unit.
pub(in crate::kernels) trait Simd<const LANES: usize = 4>: Copy {
    type Doubles: Doubles<Array = [f64; LANES], Words = Self::Words>;
    type Words: Words<Array = [u64; LANES], Doubles = Self::Doubles>;

    /// Whether [`Doubles::mul_add`] and its kin round only once.
    const HAS_FMA: bool;

    /// Calls `work` inside a function that is compiled for the unit's instructions.
    ///
    /// Only code that is inlined into that function gets them, so the kernels force even their closures
    /// inline. Code that is not inlined is still right, but makes a call for each instruction of an extension.
    #[inline(never)]
    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }

    fn doubles(self, lanes: [f64; LANES]) -> Self::Doubles;
    fn words(self, lanes: [u64; LANES]) -> Self::Words;

    /// Eight balanced digits from each window, as [`DigitLayout`] describes them. There is a window for each
    /// quad, whose first four digits go in the first vector, and the rest in the second.
    fn digits(self, windows: &[&[u8; 32]], layout: &DigitLayout) -> [Self::Doubles; 2];

    #[inline(always)]
    fn splat(self, lane: f64) -> Self::Doubles {
        self.doubles([lane; LANES])
    }

    #[inline(always)]
    fn splat_word(self, lane: u64) -> Self::Words {
        self.words([lane; LANES])
    }
}

/// A vector of doubles. The error bound in `fourier/plan.rs` needs each operation rounded as IEEE 754 says.
pub(in crate::kernels) trait Doubles:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    type Array;
    type Words;

    fn to_array(self) -> Self::Array;
    fn to_bits(self) -> Self::Words;
    /// In each quad, lane `j` of vector `i` changes places with lane `i` of vector `j`.
    fn transposed(rows: [Self; 4]) -> [Self; 4];

    /// The upper quad of the first vector changes places with the lower quad of the second. A vector of
    /// one quad has no upper one, and stays as it is.
    #[inline(always)]
    fn regrouped(pair: [Self; 2]) -> [Self; 2] {
        pair
    }

    /// `self * factor + term`.
    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        self * factor + term
    }

    /// `term - self * factor`.
    #[inline(always)]
    fn neg_mul_add(self, factor: Self, term: Self) -> Self {
        term - self * factor
    }
}

/// A vector of unsigned 64-bit words. Sums wrap, and the count of a shift is under 64.
pub(in crate::kernels) trait Words:
    Copy
    + Add<Output = Self>
    + Sub<Output = Self>
    + BitAnd<Output = Self>
    + BitOr<Output = Self>
    + Shl<u32, Output = Self>
    + Shr<u32, Output = Self>
{
    type Array;
    type Doubles;

    fn to_array(self) -> Self::Array;
    /// The doubles that have these bits.
    fn as_doubles(self) -> Self::Doubles;
}

/// Where eight neighbouring digits lie in a window that starts one byte below them.
///
/// A balanced digit is its field of bits read as signed, plus the top bit of the field below. That bit made
/// the digit below `2^width` too small, and this gives it back. In fields of four bits, 0x1f is 2 and -1.
/// So no carry has to travel, and all eight digits are found at once:
///
/// 1. Take the four bytes that `sources` names, which hold the field and the bit below it.
/// 2. Shift left by `shifts`, to put the field on top.
/// 3. Shift right by `down` with the sign, which leaves the field and that one bit.
/// 4. Add one and halve, which adds the bit to the field.
///
/// The window is read as two halves of 16 bytes, since AVX2 and simd128 shuffle bytes only within 16.
#[derive(Clone, Copy)]
pub(in crate::kernels) struct DigitLayout {
    /// Where the 16 bytes of the last four digits start. Those of the first four start the window.
    pub(super) upper_half: usize,
    /// For each digit, the indexes of its four bytes among its 16.
    pub(super) sources: [[u8; 4]; 8],
    pub(super) shifts: [u32; 8],
    pub(super) down: u32,
}

impl DigitLayout {
    /// For digits of up to 24 bits.
    #[inline(always)]
    pub(in crate::kernels) fn new(width: usize) -> Self {
        let upper_half = width.div_ceil(2);
        let (mut sources, mut shifts) = ([[0; 4]; 8], [0; 8]);
        for digit in 0..8 {
            // Counted from the start of the digit's half. Bit 7 of the window is the one below the first digit.
            let bit_below = (7 + digit * width - digit / 4 * 8 * upper_half) as u32;
            sources[digit] = (0x0302_0100 + bit_below / 8 * 0x0101_0101).to_le_bytes();
            shifts[digit] = 31 - width as u32 - bit_below % 8;
        }
        Self { upper_half, sources, shifts, down: 31 - width as u32 }
    }

    #[inline(always)]
    #[allow(dead_code, reason = "plain Rust reads each digit's bytes in place")]
    pub(super) fn halves(&self, window: &[u8; 32]) -> [[u8; 16]; 2] {
        let mut halves = [[0; 16]; 2];
        halves[0].copy_from_slice(&window[..16]);
        // The `% 16` changes nothing, but lets the compiler drop the bounds check.
        halves[1].copy_from_slice(&window[self.upper_half % 16..][..16]);
        halves
    }
}

/// Implements operators of two vectors, each from an expression on what the type wraps.
macro_rules! operators {
    ($Vector:ident, |$a:ident, $b:ident| $($Trait:ident::$method:ident => $body:expr;)+) => {$(
        impl core::ops::$Trait for $Vector {
            type Output = Self;

            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($body)
            }
        }
    )+};
}

/// The same for the two shifts of words and the negation of doubles.
macro_rules! shifts_and_negation {
    ($Words:ident, $Doubles:ident, |$a:ident, $count:ident| $left:expr; $right:expr; $negated:expr;) => {
        shifts_and_negation!(@shift $Words, Shl::shl, |$a, $count| $left);
        shifts_and_negation!(@shift $Words, Shr::shr, |$a, $count| $right);

        impl core::ops::Neg for $Doubles {
            type Output = Self;

            #[inline(always)]
            fn neg(self) -> Self {
                let $a = self.0;
                Self($negated)
            }
        }
    };
    (@shift $Words:ident, $Trait:ident::$method:ident, |$a:ident, $count:ident| $body:expr) => {
        impl core::ops::$Trait<u32> for $Words {
            type Output = Self;

            #[inline(always)]
            fn $method(self, $count: u32) -> Self {
                let $a = self.0;
                Self($body)
            }
        }
    };
}

/// A shift's count, for a lane of x86-64's vectors. Unless it is masked, the compiler tests for one of 64 or more.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
pub(super) fn lane_count(count: u32) -> i64 {
    (count % 64).into()
}

pub(super) use {operators, shifts_and_negation};
