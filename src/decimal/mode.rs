//! What `BigDecimal.mode` can set.

use crate::{Half, Rounding};

/// BigDecimal's seven ways to round.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum RoundingMode {
    /// Away from zero.
    #[doc(alias("ROUND_UP"))]
    Up,
    /// Towards zero.
    #[doc(alias("ROUND_DOWN", "truncate"))]
    Down,
    /// To the nearest, and a tie away from zero.
    #[default]
    #[doc(alias("ROUND_HALF_UP"))]
    HalfUp,
    /// To the nearest, and a tie towards zero.
    #[doc(alias("ROUND_HALF_DOWN"))]
    HalfDown,
    /// Towards positive infinity.
    #[doc(alias("ROUND_CEILING", "ceil"))]
    Ceiling,
    /// Towards negative infinity.
    #[doc(alias("ROUND_FLOOR"))]
    Floor,
    /// To the nearest, and a tie to the even digit.
    #[doc(alias("ROUND_HALF_EVEN", "banker"))]
    HalfEven,
}

/// # Names
impl RoundingMode {
    /// In the order of their [codes](Self::code).
    const ALL: [Self; 7] = [
        Self::Up,
        Self::Down,
        Self::HalfUp,
        Self::HalfDown,
        Self::Ceiling,
        Self::Floor,
        Self::HalfEven,
    ];

    /// The value of its constant in Ruby.
    pub(crate) const fn code(self) -> u16 {
        self as u16 + 1
    }

    pub(crate) fn from_code(code: u16) -> Option<Self> {
        Self::ALL.into_iter().find(|mode| mode.code() == code)
    }

    /// The mode that one of Ruby's symbols names.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::decimal::RoundingMode;
    /// assert_eq!(RoundingMode::from_name("banker"), Some(RoundingMode::HalfEven));
    /// ```
    pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
        Some(match name.as_ref() {
            b"up" => Self::Up,
            b"down" | b"truncate" => Self::Down,
            b"half_up" | b"default" => Self::HalfUp,
            b"half_down" => Self::HalfDown,
            b"ceiling" | b"ceil" => Self::Ceiling,
            b"floor" => Self::Floor,
            b"half_even" | b"banker" => Self::HalfEven,
            _ => return None,
        })
    }

    /// The same, for a number of this sign, among the ways that the other classes round.
    #[inline]
    pub(super) fn for_sign(self, is_negative: bool) -> Rounding {
        match self {
            Self::Up if is_negative => Rounding::Floor,
            Self::Up | Self::Ceiling => Rounding::Ceil,
            Self::Down => Rounding::Truncate,
            Self::Floor => Rounding::Floor,
            Self::HalfUp => Rounding::Nearest(Half::Up),
            Self::HalfDown => Rounding::Nearest(Half::Down),
            Self::HalfEven => Rounding::Nearest(Half::Even),
        }
    }
}

/// Ruby's `half:` keyword.
impl From<Half> for RoundingMode {
    fn from(half: Half) -> Self {
        match half {
            Half::Up => Self::HalfUp,
            Half::Down => Self::HalfDown,
            Half::Even => Self::HalfEven,
        }
    }
}

/// An outcome that can raise `FloatDomainError` in place of giving a special value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Trap {
    /// An infinite result, or an exponent that is too large.
    #[doc(alias("EXCEPTION_INFINITY", "EXCEPTION_OVERFLOW"))]
    Infinity,
    /// A result that is not a number.
    #[doc(alias("EXCEPTION_NaN"))]
    NaN,
    /// An exponent that is too small.
    #[doc(alias("EXCEPTION_UNDERFLOW"))]
    Underflow,
    /// A finite number other than zero, divided by zero.
    #[doc(alias("EXCEPTION_ZERODIVIDE"))]
    ZeroDivide,
}

impl Trap {
    pub(crate) const ALL: [Self; 4] =
        [Self::Infinity, Self::NaN, Self::Underflow, Self::ZeroDivide];

    /// The value of its constant in Ruby.
    pub(crate) const fn bit(self) -> u8 {
        match self {
            Self::Infinity => 1,
            Self::NaN => 2,
            Self::Underflow => 4,
            Self::ZeroDivide => 16,
        }
    }
}
