//! What the fuzz targets share.

pub mod hostile;
pub mod limbs;

use arbitrary::Arbitrary;
use ruby_numeric::decimal::{BigDecimal, Context, RoundingMode, Trap};
use ruby_numeric::{Integer, Limits, Order, Rational, Real};

/// Small enough that anything allowed is quick, so that a slow input is a finding.
pub const LIMITS: Limits = Limits::DEFAULT
    .with_max_bits(8_192)
    .with_max_text_bytes(8_192)
    .with_max_items(300)
    .with_max_depth(12);

#[derive(Arbitrary, Clone, Debug)]
pub enum AnyInteger {
    Tiny(i8),
    Word(i64),
    NearPowerOfTwo { power: u8, offset: i8, is_negative: bool },
    Round { digits: i16, zeros: u8 },
    Bytes(Vec<u8>),
}

#[derive(Arbitrary, Clone, Debug)]
pub enum AnyReal {
    Integer(AnyInteger),
    Rational(AnyInteger, AnyInteger),
    Float(f64),
    Decimal { digits: i32, exponent: i8 },
}

#[derive(Arbitrary, Clone, Debug)]
pub enum AnyDecimal {
    /// A coefficient and a small exponent, as sums of money have.
    Amount(AnyInteger, i8),
    /// With an exponent of any size, so that the digits cannot be written out.
    Far(AnyInteger, i64),
    /// Made from a Float, which is how the signed zeros, the infinities and NaN arise.
    Float(f64),
}

#[derive(Arbitrary, Clone, Copy, Debug)]
pub struct AnyContext {
    rounding: u8,
    limit: Option<u8>,
    traps: Option<[bool; 4]>,
}

impl AnyDecimal {
    pub fn value(&self) -> BigDecimal {
        match self {
            Self::Amount(coefficient, exponent) => {
                BigDecimal::new(coefficient.value(), (*exponent).into())
            }
            Self::Far(coefficient, exponent) => BigDecimal::new(coefficient.value(), *exponent),
            Self::Float(float) => (*float).into(),
        }
    }
}

impl AnyContext {
    pub fn value(self) -> Context {
        use RoundingMode::{Ceiling, Down, Floor, HalfDown, HalfEven, HalfUp, Up};
        let modes = [HalfUp, Up, Down, HalfDown, Ceiling, Floor, HalfEven];
        let context = Context::DEFAULT
            .with_limits(LIMITS)
            .with_rounding(modes[usize::from(self.rounding) % modes.len()])
            .with_limit(self.limit.unwrap_or(0).into());
        let traps = [Trap::Infinity, Trap::NaN, Trap::Underflow, Trap::ZeroDivide].into_iter();
        let chosen = traps.zip(self.traps.unwrap_or_default()).filter(|&(_, is_set)| is_set);
        chosen.fold(context, |context, (trap, _)| context.with_trap(trap))
    }
}

impl AnyInteger {
    pub fn value(&self) -> Integer {
        match *self {
            Self::Tiny(value) => value.into(),
            Self::Word(value) => value.into(),
            Self::NearPowerOfTwo { power, offset, is_negative } => {
                (Integer::from(if is_negative { -1 } else { 1 }) << power.into()) + offset
            }
            Self::Round { digits, zeros } => Integer::from(10).pow(zeros.into()).unwrap() * digits,
            Self::Bytes(ref bytes) => Integer::from_twos_complement_bytes(
                &bytes[..bytes.len().min(160)],
                Order::LeastFirst,
            ),
        }
    }
}

impl AnyReal {
    pub fn value(&self) -> Real {
        match self {
            Self::Integer(value) => value.value().into(),
            Self::Rational(numerator, denominator) => {
                Rational::new(numerator.value(), denominator.value()).unwrap_or_default().into()
            }
            Self::Float(value) => (*value).into(),
            Self::Decimal { digits, exponent } => {
                format!("{digits}e{}", exponent / 4).parse::<f64>().unwrap().into()
            }
        }
    }
}
