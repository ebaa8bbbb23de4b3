//! Integers of up to two words, which are worked on in registers and not by the backend.

use core::ops::Neg;

use super::{Integer, Repr, backend};

#[derive(Clone, Copy)]
pub(super) struct Wide {
    pub(super) is_negative: bool,
    pub(super) magnitude: u128,
}

impl Wide {
    #[inline]
    pub(super) fn of(value: &Integer) -> Option<Self> {
        let (is_negative, magnitude) = match &value.0 {
            Repr::Small(value) => (*value < 0, value.unsigned_abs().into()),
            Repr::Big(big) => backend::to_sign_u128(big)?,
        };
        Some(Self { is_negative, magnitude })
    }

    #[inline]
    pub(super) fn of_both(a: &Integer, b: &Integer) -> Option<(Self, Self)> {
        Some((Self::of(a)?, Self::of(b)?))
    }

    #[inline]
    pub(super) fn checked_add(self, other: Self) -> Option<Self> {
        if self.is_negative == other.is_negative {
            return Some(Self { magnitude: self.magnitude.checked_add(other.magnitude)?, ..self });
        }
        let is_negative = self.is_negative != (self.magnitude < other.magnitude);
        Some(Self { is_negative, magnitude: self.magnitude.abs_diff(other.magnitude) })
    }

    #[inline]
    pub(super) fn checked_sub(self, other: Self) -> Option<Self> {
        self.checked_add(-other)
    }

    #[inline]
    pub(super) fn checked_mul(self, other: Self) -> Option<Self> {
        let magnitude = self.magnitude.checked_mul(other.magnitude)?;
        Some(Self { is_negative: self.is_negative != other.is_negative, magnitude })
    }

    /// Quotient and remainder as in C. The divisor is not zero.
    #[inline]
    pub(super) fn div_rem(self, divisor: Self) -> (Self, Self) {
        let quotient = self.magnitude / divisor.magnitude;
        (
            Self { is_negative: self.is_negative != divisor.is_negative, magnitude: quotient },
            Self { magnitude: self.magnitude - quotient * divisor.magnitude, ..self },
        )
    }
}

impl Neg for Wide {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { is_negative: !self.is_negative, ..self }
    }
}

impl Integer {
    #[inline]
    pub(super) fn from_wide(Wide { is_negative, magnitude }: Wide) -> Self {
        if magnitude < (1 << 63) + u128::from(is_negative) {
            let word = magnitude as i64;
            return Self::new(if is_negative { word.wrapping_neg() } else { word });
        }
        Self(Repr::Big(backend::from_sign_u128(is_negative, magnitude)))
    }
}
