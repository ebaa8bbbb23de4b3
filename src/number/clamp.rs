//! `clamp_to` for the exact classes. It is here since it takes its result out of a `Number`.

use super::Number;
use crate::{Integer, Rational, Real, Result};

macro_rules! exact_clamps {
    ($($T:ident),+) => {$(
        /// # Clamping
        impl $T {
            /// Ruby's `clamp`. `Ord::clamp` panics where this gives an error.
            ///
            /// # Errors
            ///
            /// `ArgumentError` if `min` is above `max`.
            ///
            /// # Examples
            ///
            /// ```
            #[doc = concat!("let five = ruby_numeric::", stringify!($T), "::from(5);")]
            /// assert_eq!(five.clamp_to(1, 3)?, 3);
            /// assert!(five.clamp_to(10, 1).is_err());
            /// # Ok::<(), ruby_numeric::Error>(())
            /// ```
            pub fn clamp_to(&self, min: impl Into<Self>, max: impl Into<Self>) -> Result<Self> {
                Self::try_from(Number::from(Real::from(self).clamp_to(min.into(), max.into())?))
            }
        }
    )+};
}

exact_clamps!(Integer, Rational);
