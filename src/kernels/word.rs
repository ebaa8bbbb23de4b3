//! Arithmetic on one limb or two, from which the loops are built.

#[cfg(target_arch = "x86_64")]
pub(crate) use x86_64::{add_limb, divide_two_limbs, in_register, subtract_limb};

#[cfg(not(target_arch = "x86_64"))]
pub(crate) use portable::{add_limb, divide_two_limbs, in_register, subtract_limb};

#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code, reason = "three instructions that every x86-64 processor has")]
#[allow(unused_unsafe, reason = "the two intrinsics are safe only from Rust 1.87")]
mod x86_64 {
    use core::arch::asm;
    use core::arch::x86_64::{_addcarry_u64, _subborrow_u64};

    /// The carry is 0 or 1. Between neighbouring calls it stays in the processor's flag.
    #[inline(always)]
    pub(crate) fn add_limb(a: u64, b: u64, carry: &mut u8) -> u64 {
        let mut sum = 0;
        // SAFETY: it only writes to `sum`.
        *carry = unsafe { _addcarry_u64(*carry, a, b, &mut sum) };
        sum
    }

    #[inline(always)]
    pub(crate) fn subtract_limb(a: u64, b: u64, borrow: &mut u8) -> u64 {
        let mut difference = 0;
        // SAFETY: it only writes to `difference`.
        *borrow = unsafe { _subborrow_u64(*borrow, a, b, &mut difference) };
        difference
    }

    /// The quotient and remainder. `high` is less than the divisor, so the quotient fits a limb.
    #[inline(always)]
    pub(crate) fn divide_two_limbs(low: u64, high: u64, divisor: u64) -> (u64, u64) {
        assert!(high < divisor);
        let (quotient, remainder);
        // SAFETY: the instruction faults only if the quotient does not fit. The compiler cannot know
        // that it does, and for a `u128` would call a library.
        unsafe {
            asm!(
                "div {divisor}",
                divisor = in(reg) divisor,
                inout("rax") low => quotient,
                inout("rdx") high => remainder,
                options(nomem, nostack),
            );
        }
        (quotient, remainder)
    }

    /// Makes the compiler load a limb before adding to it. It would use one instruction that adds with
    /// carry in memory, which takes Intel's processors twice as long as the load, sum and store.
    #[inline(always)]
    pub(crate) fn in_register(mut limb: u64) -> u64 {
        // SAFETY: there is no instruction.
        unsafe {
            asm!("/* {} */", inout(reg) limb, options(pure, nomem, nostack, preserves_flags))
        };
        limb
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod portable {
    /// The carry is 0 or 1.
    #[inline(always)]
    pub(crate) fn add_limb(a: u64, b: u64, carry: &mut u8) -> u64 {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add((*carry).into());
        *carry = u8::from(first | second);
        sum
    }

    #[inline(always)]
    pub(crate) fn subtract_limb(a: u64, b: u64, borrow: &mut u8) -> u64 {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub((*borrow).into());
        *borrow = u8::from(first | second);
        difference
    }

    /// The quotient and remainder. `high` is less than the divisor, so the quotient fits a limb.
    #[inline(always)]
    pub(crate) fn divide_two_limbs(low: u64, high: u64, divisor: u64) -> (u64, u64) {
        debug_assert!(high < divisor);
        let quotient = (super::join(low, high) / u128::from(divisor)) as u64;
        (quotient, low.wrapping_sub(quotient.wrapping_mul(divisor)))
    }

    #[inline(always)]
    pub(crate) fn in_register(limb: u64) -> u64 {
        limb
    }
}

/// The low limb and the high limb.
#[inline(always)]
pub(crate) const fn split(wide: u128) -> (u64, u64) {
    (wide as u64, (wide >> 64) as u64)
}

#[inline(always)]
pub(crate) const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline(always)]
pub(crate) const fn widening_mul(a: u64, b: u64) -> u128 {
    if cfg!(target_arch = "wasm32") {
        // There a `u128` product is a library call, so this takes the four products of halves.
        let (a_low, a_high, b_low, b_high) = (a & 0xffff_ffff, a >> 32, b & 0xffff_ffff, b >> 32);
        let lowest = a_low * b_low;
        let first = a_high * b_low + (lowest >> 32);
        let second = a_low * b_high + (first & 0xffff_ffff);
        join(second << 32 | lowest & 0xffff_ffff, a_high * b_high + (first >> 32) + (second >> 32))
    } else {
        a as u128 * b as u128
    }
}

/// The low and high limbs of `a * b + c + d`, which cannot overflow.
#[inline(always)]
pub(crate) const fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    split(widening_mul(a, b) + c as u128 + d as u128)
}

/// `limb << count`, filled up from the top of the limb `below`. The count is under 64.
#[inline(always)]
pub(crate) const fn funnel_left(limb: u64, below: u64, count: u32) -> u64 {
    (join(below, limb) << (count % 64) >> 64) as u64
}

/// `limb >> count`, filled up from the bottom of the limb `above`. The count is under 64.
#[inline(always)]
pub(crate) const fn funnel_right(limb: u64, above: u64, count: u32) -> u64 {
    (join(limb, above) >> (count % 64)) as u64
}

/// The inverse of an odd limb, modulo 2^64.
#[inline]
pub(crate) fn inverse_of_odd(limb: u64) -> u64 {
    // This start is right in five bits, and each of Newton's steps doubles that.
    (0..4).fold(limb.wrapping_mul(3) ^ 2, |inverse, _| {
        inverse.wrapping_mul(2_u64.wrapping_sub(limb.wrapping_mul(inverse)))
    })
}
