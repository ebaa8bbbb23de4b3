//! An Integer on someone else's limbs.

use core::fmt;
use core::marker::PhantomData;
use core::ops::Deref;

use super::{Integer, Order, Sign};
use crate::kernels::limbs::trimmed;
use crate::kernels::word::join;
use crate::store::Buffer;

/// An [`Integer`] that reads limbs where they lie, for a VM that has bignums of its own.
///
/// It dereferences to an `Integer`, and a clone of that owns its limbs. A host shows one as
/// [`View::LentBignum`](crate::host::View::LentBignum).
///
/// # Examples
///
/// ```
/// use ruby_numeric::{Integer, LentInteger, Sign};
///
/// let limbs = [5, 0, 1];
/// let lent = LentInteger::of_limbs(Sign::Minus, &limbs);
/// assert_eq!(&*lent + 5, -(Integer::ONE << 128));
/// ```
#[derive(Clone)]
pub struct LentInteger<'a> {
    /// Never moved out or lent mutably, since its buffer may be the borrowed limbs.
    integer: Integer,
    limbs: PhantomData<&'a [u64]>,
}

/// # Borrowing limbs
impl<'a> LentInteger<'a> {
    /// The number with this sign and absolute value, lowest limb first. It copies nothing.
    #[inline]
    #[allow(unsafe_code, reason = "this type is what keeps the promise of `Buffer::borrowing`")]
    pub fn of_limbs(sign: Sign, limbs: &'a [u64]) -> Self {
        let (is_negative, limbs) = (sign == Sign::Minus, trimmed(limbs));
        Self::owning(if limbs.len() <= 2 {
            Integer::copy_of(is_negative, limbs)
        } else {
            // SAFETY: the buffer stays inside this value, which cannot outlive the limbs.
            Integer::on_heap(is_negative, unsafe { Buffer::borrowing(limbs) })
        })
    }

    /// The same for 32-bit limbs. It copies them once, unless they lie in memory as 64-bit ones would.
    #[cfg_attr(not(compact), inline(always))]
    pub fn of_u32_limbs(sign: Sign, limbs: &'a [u32]) -> Self {
        let pair = |low: u32, high: u32| u64::from(low) | u64::from(high) << 32;
        let magnitude = match *limbs {
            [a, b] => pair(a, b).into(),
            [a, b, c] => join(pair(a, b), c.into()),
            [a, b, c, d] => join(pair(a, b), pair(c, d)),
            _ => return Self::of_other_u32_limbs(sign, limbs),
        };
        Self::owning(match sign {
            Sign::Plus => Integer::from_u128(magnitude),
            Sign::Minus => Integer::from_signed_u128(true, magnitude),
        })
    }

    #[inline(never)]
    fn of_other_u32_limbs(sign: Sign, limbs: &'a [u32]) -> Self {
        match bytemuck::try_cast_slice(limbs) {
            Ok(pairs) if cfg!(target_endian = "little") => Self::of_limbs(sign, pairs),
            _ => Self::owning(Integer::from_u32_limbs(sign, limbs, Order::LeastFirst)),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn owning(integer: Integer) -> Self {
        Self { integer, limbs: PhantomData }
    }
}

impl Deref for LentInteger<'_> {
    type Target = Integer;

    #[inline]
    fn deref(&self) -> &Integer {
        &self.integer
    }
}

impl fmt::Debug for LentInteger<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.integer.fmt(f)
    }
}
