//! What a bignum can tell without being converted.

use crate::Sign;

/// The sign, length and parity of a host's bignum, for [`Host::outline`](super::Host::outline).
///
/// Use [`of_limbs`](Self::of_limbs) or [`of_u32_limbs`](Self::of_u32_limbs) if the VM can show its limbs, and
/// otherwise [`new`](Self::new).
///
/// # Examples
///
/// ```
/// use ruby_numeric::{Sign, host::Outline};
/// assert_eq!(Outline::of_u32_limbs(Sign::Minus, &[7, 0, 0, 1]), Outline::new(Sign::Minus, 97, 7));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Outline {
    sign: Sign,
    pub(crate) magnitude_bits: u64,
    pub(crate) is_odd: bool,
}

/// # Making an outline
impl Outline {
    /// From the number of bits in the absolute value, and its lowest limb, of which only the lowest bit is read.
    #[inline]
    pub const fn new(sign: Sign, magnitude_bits: u64, lowest_limb: u64) -> Self {
        Self { sign, magnitude_bits, is_odd: lowest_limb % 2 == 1 }
    }

    /// From the absolute value's limbs, lowest first.
    #[inline]
    pub fn of_limbs(sign: Sign, limbs: &[u64]) -> Self {
        Self::of_any_limbs(sign, limbs)
    }

    /// The same for 32-bit limbs.
    #[inline]
    pub fn of_u32_limbs(sign: Sign, limbs: &[u32]) -> Self {
        Self::of_any_limbs(sign, limbs)
    }

    #[inline]
    fn of_any_limbs<Limb: Copy + Into<u64>>(sign: Sign, limbs: &[Limb]) -> Self {
        match limbs.iter().rposition(|&limb| limb.into() != 0) {
            Some(top) => {
                let below = 8 * size_of_val(&limbs[..top]) as u64;
                Self::new(sign, below + u64::from(limbs[top].into().ilog2()) + 1, limbs[0].into())
            }
            None => Self::new(sign, 0, 0),
        }
    }

    pub(crate) fn is_zero(self) -> bool {
        self.magnitude_bits == 0
    }

    /// Whether it has this sign, which zero has not.
    pub(crate) fn has_sign(self, sign: Sign) -> bool {
        self.sign == sign && !self.is_zero()
    }
}
