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
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn add_limb(a: u64, b: u64, carry: &mut u8) -> u64 {
        let mut sum = 0;
        // SAFETY: it only writes to `sum`.
        *carry = unsafe { _addcarry_u64(*carry, a, b, &mut sum) };
        sum
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn subtract_limb(a: u64, b: u64, borrow: &mut u8) -> u64 {
        let mut difference = 0;
        // SAFETY: it only writes to `difference`.
        *borrow = unsafe { _subborrow_u64(*borrow, a, b, &mut difference) };
        difference
    }

    /// The quotient and remainder. `high` is less than the divisor, so the quotient fits a limb.
    #[cfg_attr(not(compact), inline(always))]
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
    #[cfg_attr(not(compact), inline(always))]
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
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn add_limb(a: u64, b: u64, carry: &mut u8) -> u64 {
        let (sum, first) = a.overflowing_add(b);
        let (sum, second) = sum.overflowing_add((*carry).into());
        *carry = u8::from(first | second);
        sum
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn subtract_limb(a: u64, b: u64, borrow: &mut u8) -> u64 {
        let (difference, first) = a.overflowing_sub(b);
        let (difference, second) = difference.overflowing_sub((*borrow).into());
        *borrow = u8::from(first | second);
        difference
    }

    /// The quotient and remainder. `high` is less than the divisor, so the quotient fits a limb.
    ///
    /// This is long division in halves of limbs (Warren, "Hacker's Delight", 9-4). A `u128`'s own
    /// division is a library call that must allow for any quotient.
    #[inline]
    pub(crate) fn divide_two_limbs(low: u64, high: u64, divisor: u64) -> (u64, u64) {
        debug_assert!(high < divisor);
        let shift = divisor.leading_zeros();
        let (divisor, high, low) =
            (divisor << shift, super::funnel_left(high, low, shift), low << shift);
        let (upper, rest) = divide_three_halves(high, low >> 32, divisor);
        let (lower, rest) = divide_three_halves(rest, low & super::LOW_HALF, divisor);
        (upper << 32 | lower, rest >> shift)
    }

    /// Divides `upper * 2^32 + half` by a normalised divisor that is more than `upper`.
    #[cfg_attr(not(compact), inline(always))]
    fn divide_three_halves(upper: u64, half: u64, divisor: u64) -> (u64, u64) {
        let (divisor_low, divisor_high) = super::halves(divisor);
        // The estimate is at most 2 too large, and at most 2^32 + 1.
        let (mut digit, mut rest) = (upper / divisor_high, upper % divisor_high);
        while rest <= super::LOW_HALF && digit * divisor_low > (rest << 32 | half) {
            (digit, rest) = (digit - 1, rest + divisor_high);
        }
        (digit, (upper << 32 | half).wrapping_sub(digit.wrapping_mul(divisor)))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn in_register(limb: u64) -> u64 {
        limb
    }
}

/// Whether a limb fits a register. WebAssembly's addresses have 32 bits, but its arithmetic has 64.
pub(crate) const HAS_WHOLE_LIMBS: bool =
    cfg!(any(target_pointer_width = "64", target_family = "wasm"));

/// The low limb and the high limb.
#[cfg_attr(not(compact), inline(always))]
pub(crate) const fn split(wide: u128) -> (u64, u64) {
    (wide as u64, (wide >> 64) as u64)
}

#[cfg_attr(not(compact), inline(always))]
pub(crate) const fn join(low: u64, high: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

/// Whether the processor multiplies two limbs into two. Where it does not, arithmetic on a `u128` is a
/// library call or a long chain of carries, and the functions below work in halves of limbs.
pub(crate) const HAS_WIDE_PRODUCT: bool = usize::BITS == 64 && !cfg!(target_family = "wasm");

const LOW_HALF: u64 = 0xffff_ffff;

#[cfg_attr(not(compact), inline(always))]
const fn halves(limb: u64) -> (u64, u64) {
    (limb & LOW_HALF, limb >> 32)
}

#[cfg_attr(not(compact), inline(always))]
pub(crate) const fn widening_mul(a: u64, b: u64) -> u128 {
    if HAS_WIDE_PRODUCT {
        return a as u128 * b as u128;
    }
    let (low, high) = multiply_add(a, b, 0, 0);
    join(low, high)
}

/// The low and high limbs of `a * b + c + d`, which cannot overflow.
#[cfg_attr(not(compact), inline(always))]
pub(crate) const fn multiply_add(a: u64, b: u64, c: u64, d: u64) -> (u64, u64) {
    if HAS_WIDE_PRODUCT {
        return split(a as u128 * b as u128 + c as u128 + d as u128);
    }
    // A product of two halves has room for two more halves, so no sum here has a carry to look for.
    let (a, b, c, d) = (halves(a), halves(b), halves(c), halves(d));
    let lowest = halves(a.0 * b.0 + c.0 + d.0);
    let first = halves(a.1 * b.0 + c.1 + lowest.1);
    let second = a.0 * b.1 + d.1 + first.0;
    (second << 32 | lowest.0, a.1 * b.1 + first.1 + (second >> 32))
}

/// `a * b` modulo 2^128.
#[cfg_attr(not(compact), inline(always))]
pub(crate) const fn wrapping_multiple(a: u128, b: u64) -> u128 {
    let ((low, high), above) = (multiply_add(a as u64, b, 0, 0), split(a).1.wrapping_mul(b));
    join(low, high.wrapping_add(above))
}

/// `limb << count`, filled up from the top of the limb `below`. The count is under 64.
#[cfg_attr(not(compact), inline(always))]
pub(crate) const fn funnel_left(limb: u64, below: u64, count: u32) -> u64 {
    if HAS_WIDE_PRODUCT {
        return (join(below, limb) << (count % 64) >> 64) as u64;
    }
    limb << (count % 64) | below >> 1 >> (63 - count % 64)
}

/// `limb >> count`, filled up from the bottom of the limb `above`. The count is under 64.
#[cfg_attr(not(compact), inline(always))]
pub(crate) const fn funnel_right(limb: u64, above: u64, count: u32) -> u64 {
    if HAS_WIDE_PRODUCT {
        return (join(limb, above) >> (count % 64)) as u64;
    }
    limb >> (count % 64) | above << 1 << (63 - count % 64)
}

/// The inverse of an odd limb, modulo 2^64.
#[inline]
pub(crate) fn inverse_of_odd(limb: u64) -> u64 {
    // This start is right in five bits, and each of Newton's steps doubles that.
    (0..4).fold(limb.wrapping_mul(3) ^ 2, |inverse, _| {
        inverse.wrapping_mul(2_u64.wrapping_sub(limb.wrapping_mul(inverse)))
    })
}
