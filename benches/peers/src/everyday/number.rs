//! One interface to each library's integer. Operands are borrowed and every result is new, as in a VM.

use dashu_int::ops::{DivRem, Gcd, SquareRoot};
use malachite_base::num::arithmetic::traits as malachite;
use malachite_nz::natural::Natural;
use rug::Complete;

pub trait Number: Clone + Ord + ToString + 'static {
    /// Lowest first.
    fn of_limbs(limbs: &[u64]) -> Self;
    fn negated(self) -> Self;
    fn add(&self, other: &Self) -> Self;
    fn sub(&self, other: &Self) -> Self;
    fn mul(&self, other: &Self) -> Self;
    /// The divisions are given no negative numbers, on which the libraries differ.
    fn div(&self, other: &Self) -> Self;
    fn rem(&self, other: &Self) -> Self;
    fn divmod(&self, other: &Self) -> (Self, Self);
    fn and(&self, other: &Self) -> Self;
    fn or(&self, other: &Self) -> Self;
    fn xor(&self, other: &Self) -> Self;
    fn shl(&self, count: u32) -> Self;
    fn shr(&self, count: u32) -> Self;
    fn pow(&self, exponent: u32) -> Self;
    fn sqrt(&self) -> Self;
    fn gcd(&self, other: &Self) -> Self;

    fn of_word(word: u64) -> Self {
        std::hint::black_box(Self::of_limbs(&[word]))
    }
}

/// `$finish` completes an operation, and `$Count` is the type of a shift's count.
macro_rules! number {
    ($T:ty, $Count:ty, finish: $finish:expr, of_limbs: $of_limbs:expr, divmod: $divmod:expr,
     pow: $pow:expr, sqrt: $sqrt:expr, gcd: $gcd:expr) => {
        impl Number for $T {
            fn of_limbs(limbs: &[u64]) -> Self {
                $of_limbs(limbs)
            }

            fn negated(self) -> Self {
                -self
            }

            number!(@operators $finish; add +, sub -, mul *, div /, rem %, and &, or |, xor ^);

            #[inline(always)]
            fn divmod(&self, other: &Self) -> (Self, Self) {
                $divmod(self, other)
            }

            #[inline(always)]
            fn shl(&self, count: u32) -> Self {
                $finish(self << count as $Count)
            }

            #[inline(always)]
            fn shr(&self, count: u32) -> Self {
                $finish(self >> count as $Count)
            }

            #[inline(always)]
            fn pow(&self, exponent: u32) -> Self {
                $pow(self, exponent)
            }

            #[inline(always)]
            fn sqrt(&self) -> Self {
                $sqrt(self)
            }

            #[inline(always)]
            fn gcd(&self, other: &Self) -> Self {
                $gcd(self, other)
            }
        }
    };
    (@operators $finish:expr; $($name:ident $operator:tt),+) => {$(
        #[inline(always)]
        fn $name(&self, other: &Self) -> Self {
            $finish(self $operator other)
        }
    )+};
}

macro_rules! ours {
    ($build:ident) => {
        number!($build::Integer, u32,
            finish: std::convert::identity,
            of_limbs: |limbs| Self::from_limbs($build::Sign::Plus, limbs, $build::Order::LeastFirst),
            divmod: |a, b| Self::divmod(a, b).unwrap(),
            pow: |a, exponent: u32| Self::pow(a, exponent.into()).unwrap(),
            sqrt: |a| Self::sqrt(a).unwrap(),
            gcd: Self::gcd);
    };
}

ours!(ruby_numeric);
ours!(ruby_numeric_avx2);
ours!(ruby_numeric_gmp);

number!(rug::Integer, u32,
    finish: Self::from,
    of_limbs: |limbs| Self::from_digits(limbs, rug::integer::Order::Lsf),
    divmod: |a: &Self, b| a.div_rem_ref(b).complete(),
    pow: |a: &Self, exponent: u32| rug::ops::Pow::pow(a, exponent).complete(),
    sqrt: |a: &Self| a.sqrt_ref().complete(),
    gcd: |a: &Self, b| a.gcd_ref(b).complete());

number!(dashu_int::IBig, usize,
    finish: std::convert::identity,
    of_limbs: |limbs| dashu_int::UBig::from_words(limbs).into(),
    divmod: DivRem::div_rem,
    pow: |a, exponent: u32| Self::pow(a, exponent as usize),
    sqrt: |a: &Self| SquareRoot::sqrt(a).into(),
    gcd: |a: &Self, b: &Self| Gcd::gcd(a, b).into());

number!(malachite_nz::integer::Integer, u32,
    finish: std::convert::identity,
    of_limbs: |limbs| Natural::from_limbs_asc(limbs).into(),
    divmod: malachite::DivRem::div_rem,
    pow: |a: &Self, exponent: u32| malachite::Pow::pow(a, u64::from(exponent)),
    sqrt: malachite::FloorSqrt::floor_sqrt,
    gcd: |a: &Self, b: &Self| malachite::Gcd::gcd(a.unsigned_abs_ref(), b.unsigned_abs_ref()).into());
