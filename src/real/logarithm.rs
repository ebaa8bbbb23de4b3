//! Logarithms of numbers beyond a float's range.

use core::f64::consts::LN_2;

use super::RealRef;
use crate::c_math;

impl RealRef<'_> {
    /// The value as `float * 2^shift`, where the shift is 0 but for a positive Integer of 1,024 bits or
    /// more. That keeps `Math.log(10**400)` finite: 921.0340371976183.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn to_shifted_f64(self) -> (f64, u64) {
        match self {
            Self::Integer(value) if value.is_positive() && value.magnitude_bits() >= 1_024 => {
                let shift = value.magnitude_bits() - 53;
                (value.shifted_right(shift).to_f64(), shift)
            }
            _ => (self.to_c_double(), 0),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn log(self) -> f64 {
        let (float, shift) = self.to_shifted_f64();
        c_math::log(float) + shift as f64 * LN_2
    }
}
