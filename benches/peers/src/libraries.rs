//! One interface to all the libraries. Each is called in the way that its documentation recommends.

use std::hint::black_box;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::monty::MontgomeryRepr;
use dashu_int::ops::{DivRem, Gcd, SquareRoot};
use malachite_base::num::arithmetic::traits as malachite;
use malachite_base::num::conversion::traits::FromStringBase;
use rug::Complete;

use crate::timing::Job;

/// Operands in hexadecimal.
pub type Operands = [[String; 3]];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operation {
    DotProduct,
    Add,
    Mul,
    Square,
    /// By a number a tenth as long.
    LopsidedMul,
    Div,
    Divmod,
    Gcd,
    Sqrt,
    Pow,
    ToS,
    Parse,
    PowMod,
    EvenPowMod,
    /// A whole program, which takes no operands.
    PiDigits,
    RationalAdd,
    RationalMul,
}

pub struct Library {
    pub name: &'static str,
    pub job: fn(Operation, &Operands) -> Job,
}

/// The exponent of `Operation::Pow`.
pub const EXPONENT: u32 = 7;

macro_rules! library {
    ($name:literal, $Int:ty, $Ratio:ty, from_hex: $from_hex:expr, finish: $finish:expr, word: $word:expr, divmod: $divmod:expr, gcd: $gcd:expr,
     sqrt: $sqrt:expr, pow: $pow:expr, pow_mod: $pow_mod:expr, finish_ratio: $finish_ratio:expr) => {
        Library {
            name: $name,
            job: |operation, operands| {
                let ints: Vec<[$Int; 3]> = operands
                    .iter()
                    .map(|row| row.each_ref().map(|hex| $from_hex(hex.as_str())))
                    .collect();
                let ratios = || -> Vec<[$Ratio; 2]> {
                    let ratio =
                        |[n, d, _]: &[$Int; 3]| format!("{n}/{d}").parse::<$Ratio>().unwrap();
                    ints.windows(2).map(|pair| [ratio(&pair[0]), ratio(&pair[1])]).collect()
                };
                match operation {
                    Operation::DotProduct => {
                        let pairs: Vec<_> = ints.into_iter().map(|[a, b, _]| [a, b]).collect();
                        let count = pairs.len();
                        let run = move || {
                            let (mut sum, mut greater) = (<$Int>::default(), 0_u32);
                            for [a, b] in black_box(&pairs) {
                                sum += a * b;
                                greater += u32::from(a > b);
                            }
                            black_box((sum, greater));
                        };
                        Job { count, run: Box::new(run) }
                    }
                    Operation::Add => Job::each(ints, |[a, b, _]| $finish(a + b)),
                    Operation::Mul | Operation::LopsidedMul => {
                        Job::each(ints, |[a, b, _]| $finish(a * b))
                    }
                    Operation::Square => Job::each(ints, |[a, ..]| $pow(a, 2)),
                    Operation::Div => Job::each(ints, |[a, b, _]| $finish(a / b)),
                    Operation::Divmod => Job::each(ints, |[a, b, _]| $divmod(a, b)),
                    Operation::Gcd => Job::each(ints, |[a, b, _]| $gcd(a, b)),
                    Operation::Sqrt => Job::each(ints, |[a, ..]| $sqrt(a)),
                    Operation::Pow => Job::each(ints, |[a, ..]| $pow(a, black_box(EXPONENT))),
                    Operation::ToS => Job::each(ints, |[a, ..]| a.to_string()),
                    Operation::Parse => {
                        Job::each(ints.iter().map(|[a, ..]| a.to_string()).collect(), |text| {
                            text.parse::<$Int>()
                        })
                    }
                    Operation::PowMod | Operation::EvenPowMod => {
                        Job::each(ints, |[a, b, m]| $pow_mod(a, b, m))
                    }
                    Operation::PiDigits => {
                        Job::each(vec![()], |()| crate::pi::pi_digits!($Int, $finish, $word))
                    }
                    Operation::RationalAdd => Job::each(ratios(), |[a, b]| $finish_ratio(a + b)),
                    Operation::RationalMul => Job::each(ratios(), |[a, b]| $finish_ratio(a * b)),
                }
            },
        }
    };
}

macro_rules! ours {
    ($name:literal, $build:ident) => {
        library!($name, $build::Integer, $build::Rational,
            from_hex: |hex| $build::text::integer(hex, 16).unwrap(),
            finish: std::convert::identity,
            word: std::convert::identity,
            divmod: $build::Integer::divmod,
            gcd: $build::Integer::gcd,
            sqrt: $build::Integer::sqrt,
            pow: |a, exponent: u32| $build::Integer::pow(a, exponent.into()),
            pow_mod: $build::Integer::pow_mod,
            finish_ratio: std::convert::identity)
    };
}

pub const DEFAULT: Library = ours!("default", ruby_numeric);
pub const GMP: Library = ours!("gmp", ruby_numeric_gmp);
pub const AVX2: Library = ours!("avx2", ruby_numeric_avx2);
pub const PLAIN: Library = ours!("plain", ruby_numeric_plain);

pub const RUG: Library = library!("rug", rug::Integer, rug::Rational,
    from_hex: |hex| rug::Integer::from_str_radix(hex, 16).unwrap(),
    finish: rug::Integer::from,
    word: std::convert::identity,
    divmod: |a: &rug::Integer, b| a.div_rem_floor_ref(b).complete(),
    gcd: |a: &rug::Integer, b| a.gcd_ref(b).complete(),
    sqrt: |a: &rug::Integer| a.sqrt_ref().complete(),
    pow: |a: &rug::Integer, exponent: u32| rug::ops::Pow::pow(a, exponent).complete(),
    pow_mod: |a: &rug::Integer, e, m| a.pow_mod_ref(e, m).map(rug::Integer::from),
    finish_ratio: rug::Rational::from);

pub const MALACHITE: Library = library!("malachite", malachite_nz::integer::Integer, malachite_q::Rational,
    from_hex: |hex| malachite_nz::integer::Integer::from_string_base(16, hex).unwrap(),
    finish: std::convert::identity,
    word: malachite_nz::integer::Integer::from,
    divmod: malachite::DivMod::div_mod,
    gcd: |a: &malachite_nz::integer::Integer, b: &malachite_nz::integer::Integer| malachite::Gcd::gcd(a.unsigned_abs_ref(), b.unsigned_abs_ref()),
    sqrt: malachite::FloorSqrt::floor_sqrt,
    pow: |a, exponent: u32| malachite::Pow::pow(a, u64::from(exponent)),
    pow_mod: |a: &malachite_nz::integer::Integer, e: &malachite_nz::integer::Integer, m: &malachite_nz::integer::Integer| {
        malachite::ModPow::mod_pow(a.unsigned_abs_ref(), e.unsigned_abs_ref(), m.unsigned_abs_ref())
    },
    finish_ratio: std::convert::identity);

pub const DASHU: Library = library!("dashu", dashu_int::IBig, dashu_ratio::RBig,
    from_hex: |hex| dashu_int::IBig::from_str_radix(hex, 16).unwrap(),
    finish: std::convert::identity,
    word: std::convert::identity,
    divmod: DivRem::div_rem,
    gcd: Gcd::gcd,
    sqrt: SquareRoot::sqrt,
    pow: |a: &dashu_int::IBig, exponent: u32| a.pow(exponent as usize),
    pow_mod: |a: &dashu_int::IBig, e: &dashu_int::IBig, m: &dashu_int::IBig| {
        let (e, m) = (e.as_ubig().unwrap(), m.as_ubig().unwrap().clone());
        if m.trailing_zeros() == Some(0) {
            MontgomeryRepr::new(m).reduce(a.clone()).pow(e).residue()
        } else {
            ConstDivisor::new(m).reduce(a.clone()).pow(e).residue()
        }
    },
    finish_ratio: std::convert::identity);

pub const NUM: Library = library!("num", num_bigint::BigInt, num_rational::BigRational,
    from_hex: |hex: &str| num_bigint::BigInt::parse_bytes(hex.as_bytes(), 16).unwrap(),
    finish: std::convert::identity,
    word: std::convert::identity,
    divmod: num_integer::Integer::div_mod_floor,
    gcd: num_integer::Integer::gcd,
    sqrt: num_bigint::BigInt::sqrt,
    pow: num_bigint::BigInt::pow,
    pow_mod: num_bigint::BigInt::modpow,
    finish_ratio: std::convert::identity);

/// The dot product in machine words, as the floor for any Fixnum.
pub const CHECKED_I64: Library = Library {
    name: "checked i64",
    job: |_, operands| {
        let words: Vec<_> = operands
            .iter()
            .map(|[a, b, _]| [a, b].map(|hex| i64::from_str_radix(hex, 16).unwrap()))
            .collect();
        let count = words.len();
        let run = move || {
            let (mut sum, mut greater) = (0_i64, 0_u32);
            for &[a, b] in black_box(&words) {
                sum = sum.checked_add(a.checked_mul(b).unwrap()).unwrap();
                greater += u32::from(a > b);
            }
            black_box((sum, greater));
        };
        Job { count, run: Box::new(run) }
    },
};
