//! The ways to round.

use core::cmp::Ordering;

/// Where `round` sends a value that lies midway: Ruby's `half:` keyword.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{Float, Half};
/// assert_eq!(Float::from(2.5).round(Half::Up)?, 3);
/// assert_eq!(Float::from(2.5).round(Half::Even)?, 2);
/// assert_eq!(Float::from(-2.5).round(Half::Down)?, -2);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Half {
    /// Away from zero, which is Ruby's default.
    #[default]
    Up,
    /// To the even neighbour: banker's rounding.
    Even,
    /// Towards zero.
    Down,
}

impl Half {
    /// Case is ignored, as in Ruby: `25.round(-1, half: "EVEN")` is 20 (`rb_num_get_rounding_option`).
    pub(crate) fn from_name(name: &[u8]) -> Option<Self> {
        let modes = [("up", Self::Up), ("even", Self::Even), ("down", Self::Down)];
        let is_named = |(known, _): &(&str, Self)| known.as_bytes().eq_ignore_ascii_case(name);
        modes.into_iter().find(is_named).map(|(_, half)| half)
    }
}

/// One of Ruby's four rounding methods, for code that chooses among them at run time.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{Integer, Limits, Rounding};
/// assert_eq!(Integer::from(15).round_within(-1, Rounding::Floor, Limits::DEFAULT)?, 10);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// Towards negative infinity: `floor`.
    Floor,
    /// Towards positive infinity: `ceil`.
    Ceil,
    /// Towards zero: `truncate`.
    Truncate,
    /// To the nearer neighbour: `round`.
    Nearest(Half),
}

impl From<Half> for Rounding {
    fn from(half: Half) -> Self {
        Self::Nearest(half)
    }
}

/// What was cut off when an inexact quotient was truncated.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    pub(crate) is_negative: bool,
    pub(crate) kept_is_odd: bool,
    /// How the absolute value of the dropped fraction compares with one half.
    pub(crate) versus_half: Ordering,
}

impl Rounding {
    /// Whether the truncated quotient must move one step away from zero.
    #[inline]
    pub(crate) fn moves_away(self, cut: Cut) -> bool {
        match self {
            Self::Floor => cut.is_negative,
            Self::Ceil => !cut.is_negative,
            Self::Truncate => false,
            Self::Nearest(Half::Up) => cut.versus_half.is_ge(),
            Self::Nearest(Half::Down) => cut.versus_half.is_gt(),
            Self::Nearest(Half::Even) => {
                cut.versus_half.is_gt() || (cut.versus_half.is_eq() && cut.kept_is_odd)
            }
        }
    }
}
