//! Integers, each way. The C API lends no limbs, so a bignum is copied once on its way in, and once on its way out.

use std::ffi::c_int;
use std::ptr;

use rb_sys::VALUE;
use rb_sys::ruby_value_type::RUBY_T_BIGNUM;
use ruby_numeric::host::Outline;
use ruby_numeric::{Integer, Sign};

use crate::jump::{Exit, allocate};

/// `INTEGER_PACK_LSWORD_FIRST | INTEGER_PACK_NATIVE`.
const LIMB_ORDER: c_int = 0x02 | 0x40;
const PACK_NEGATIVE: c_int = 0x200;

#[inline]
pub fn fixnum(value: VALUE) -> Option<i64> {
    rb_sys::FIXNUM_P(value).then_some(value as i64 >> 1)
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

/// # Safety
///
/// `value` must be an Integer.
#[inline(always)]
pub unsafe fn read(value: VALUE) -> Integer {
    // SAFETY: the caller's promise.
    unsafe {
        let bytes = rb_sys::rb_absint_size(value, ptr::null_mut()) as usize;
        Integer::write_limbs(bytes.div_ceil(8), |limbs| pack(value, limbs))
    }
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
    let sign = unsafe { rb_sys::rb_integer_pack(value, start, length, 8, 0, LIMB_ORDER) };
    if sign < 0 { Sign::Minus } else { Sign::Plus }
}

#[inline]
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
