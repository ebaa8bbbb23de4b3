//! Integers, each way. The C API lends no limbs, so a bignum is copied on its way in, and on its way out.

use std::cell::{Cell, UnsafeCell};
use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::{ptr, slice};

use rb_sys::VALUE;
use rb_sys::ruby_value_type::RUBY_T_BIGNUM;
use ruby_numeric::host::Outline;
use ruby_numeric::{Integer, LentInteger, Sign};

use crate::jump::{Exit, allocate};

/// `INTEGER_PACK_LSWORD_FIRST | INTEGER_PACK_NATIVE`.
const LIMB_ORDER: c_int = 0x02 | 0x40;
const PACK_NEGATIVE: c_int = 0x200;

#[inline]
pub fn fixnum(value: VALUE) -> Option<i64> {
    rb_sys::FIXNUM_P(value).then_some(value as i64 >> 1)
}

#[inline]
pub fn is_integer(value: VALUE) -> bool {
    // SAFETY: any value has a type.
    rb_sys::FIXNUM_P(value) || unsafe { rb_sys::RB_TYPE_P(value, RUBY_T_BIGNUM) }
}

#[inline]
pub fn outline(value: VALUE) -> Option<Outline> {
    // SAFETY: each accessor follows the check that it is a Bignum, and none of them raises.
    unsafe {
        rb_sys::RB_TYPE_P(value, RUBY_T_BIGNUM).then(|| {
            let (mut lowest, mut leading_zeros) = ([0], 0);
            let bytes = rb_sys::rb_absint_size(value, &mut leading_zeros) as u64;
            let sign = pack(value, &mut lowest);
            Outline::new(sign, 8 * bytes - leading_zeros as u64, lowest[0])
        })
    }
}

/// Room on the stack for the limbs of a call's first bignums, which spares them a buffer.
pub struct Room {
    limbs: UnsafeCell<MaybeUninit<[u64; Self::LIMBS]>>,
    used: Cell<usize>,
}

impl Default for Room {
    #[inline]
    fn default() -> Self {
        // As one constant it would be written whole, with zeros for the limbs.
        let mut room = MaybeUninit::<Self>::uninit();
        // SAFETY: the only field that needs a value gets one.
        unsafe {
            (&raw mut (*room.as_mut_ptr()).used).write(Cell::new(0));
            room.assume_init()
        }
    }
}

impl Room {
    /// Enough for two operands of 768 bits. Each level of a recursion through a row takes this much stack.
    const LIMBS: usize = 24;
    /// Most bignums are no longer, and so are copied without asking for their length.
    const GUESS: usize = 4;

    /// `None` if there is too little left.
    ///
    /// # Safety
    ///
    /// `value` must be an Integer.
    #[inline(always)]
    pub unsafe fn lend(&self, value: VALUE) -> Option<LentInteger<'_>> {
        let start = self.used.get();
        let copy = |length: usize| {
            self.used.set(Some(start + length).filter(|&end| end <= Self::LIMBS)?);
            // SAFETY: these limbs lie within the room, and beyond all that are lent. The VM writes each of them.
            unsafe {
                let limbs = self.limbs.get().cast::<u64>().add(start);
                let sign =
                    rb_sys::rb_integer_pack(value, limbs.cast(), length as _, 8, 0, LIMB_ORDER);
                Some((sign, limbs, length))
            }
        };
        let (sign, limbs, length) = match copy(Self::GUESS)? {
            // This sign tells that it was cut short. The whole number then takes the same place.
            // SAFETY: the caller's promise.
            (-2 | 2, ..) => copy(unsafe { limb_count(value) })?,
            whole => whole,
        };
        // SAFETY: they are written, and `used` only grows from here.
        Some(LentInteger::of_limbs(sign_of(sign), unsafe { slice::from_raw_parts(limbs, length) }))
    }
}

/// # Safety
///
/// `value` must be an Integer.
#[inline]
unsafe fn limb_count(value: VALUE) -> usize {
    // SAFETY: the caller's promise.
    (unsafe { rb_sys::rb_absint_size(value, ptr::null_mut()) } as usize).div_ceil(8)
}

#[inline]
fn sign_of(packed: c_int) -> Sign {
    if packed < 0 { Sign::Minus } else { Sign::Plus }
}

/// # Safety
///
/// `value` must be an Integer.
#[inline(always)]
pub unsafe fn read(value: VALUE) -> Integer {
    // SAFETY: the caller's promise.
    unsafe { Integer::write_limbs(limb_count(value), |limbs| pack(value, limbs)) }
}

/// Copies as many of the lowest limbs as fit.
///
/// # Safety
///
/// As for [`read`].
#[inline]
unsafe fn pack(value: VALUE, limbs: &mut [u64]) -> Sign {
    let (start, length) = (limbs.as_mut_ptr().cast(), limbs.len() as _);
    // SAFETY: the caller's promise, and the pointer and the length are those of `limbs`.
    sign_of(unsafe { rb_sys::rb_integer_pack(value, start, length, 8, 0, LIMB_ORDER) })
}

#[inline(always)]
pub fn create(value: &Integer) -> Result<VALUE, Exit> {
    match value.to_i64() {
        Some(word) => allocate(0, || rb_sys::LONG2NUM(word)),
        None => create_bignum(value),
    }
}

#[inline(never)]
fn create_bignum(value: &Integer) -> Result<VALUE, Exit> {
    let flags = if value.is_negative() { LIMB_ORDER | PACK_NEGATIVE } else { LIMB_ORDER };
    value.read_limbs(|limbs| {
        // SAFETY: the pointer and the length are those of `limbs`.
        allocate(size_of_val(limbs), || unsafe {
            rb_sys::rb_integer_unpack(limbs.as_ptr().cast(), limbs.len() as _, 8, 0, flags)
        })
    })
}
