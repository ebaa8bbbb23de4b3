//! Keeping a process's floating-point mode out of exact arithmetic.
//!
//! The kernels that work in doubles are exact only when rounding to nearest. A C extension can change
//! that for the whole thread with `fesetround`, and can make an inexact result trap. On x86 and ARM the
//! kernels set the default mode while they run. Elsewhere the transform is not used under another.
//!
//! Rust's code may only run in the default mode, so a host that calls us in another has already left the
//! language's rules. `write_mode` is only ever given the default, or the mode that the thread came with. It
//! therefore puts no code under a mode that it would not have met anyway.

use core::hint::black_box;

use register::{DEFAULT_MODE, EXCEPTION_FLAGS, Mode, read_mode, write_mode};

/// Runs `work` in the default mode, and then restores the thread's own.
#[inline(always)]
pub(super) fn in_default_mode<T>(work: impl FnOnce() -> T) -> T {
    // The compiler takes arithmetic to be free of side effects, and would move it across a change of
    // mode. It cannot move it out of a call.
    #[inline(never)]
    fn apart<T>(work: impl FnOnce() -> T) -> T {
        work()
    }

    let own_mode = read_mode();
    let _restore = (own_mode & !EXCEPTION_FLAGS != DEFAULT_MODE).then(|| {
        write_mode(DEFAULT_MODE);
        Restore(own_mode)
    });
    apart(black_box(work))
}

/// Whether [`in_default_mode`] really rounds each result to the nearest double. It does not on an x87,
/// which keeps more bits, nor under a mode that cannot be set from here.
pub(super) fn can_round_to_nearest() -> bool {
    let probe = || {
        // Doubles are 1 apart from here. Rounding up would give two ones, rounding down two zeros, and
        // extra bits the fractions themselves.
        let whole = black_box((1_u64 << 52) as f64);
        [0.25, 0.75].map(|fraction| whole + fraction - whole) == [0.0, 1.0]
    };
    register::CAN_SET_MODE || probe()
}

struct Restore(Mode);

impl Drop for Restore {
    fn drop(&mut self) {
        write_mode(self.0);
    }
}

/// MXCSR.
#[cfg(all(any(target_arch = "x86_64", target_arch = "x86"), target_feature = "sse2"))]
mod register {
    use core::arch::asm;

    pub(super) type Mode = u32;
    pub(super) const CAN_SET_MODE: bool = true;
    /// As a process starts: round to nearest, no traps, and subnormals kept.
    pub(super) const DEFAULT_MODE: Mode = 0x1f80;
    /// These only record which exceptions have happened.
    pub(super) const EXCEPTION_FLAGS: Mode = 0x3f;

    #[inline(always)]
    pub(super) fn read_mode() -> Mode {
        let mut mode = 0;
        // SAFETY: it writes these four bytes and nothing else.
        unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack, preserves_flags)) };
        mode
    }

    #[cold]
    pub(super) fn write_mode(mode: Mode) {
        // SAFETY: see the module's note.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack)) };
    }
}

/// FPCR. The exceptions are recorded in another register.
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod register {
    use core::arch::asm;

    pub(super) type Mode = u64;
    pub(super) const CAN_SET_MODE: bool = true;
    pub(super) const DEFAULT_MODE: Mode = 0;
    pub(super) const EXCEPTION_FLAGS: Mode = 0;

    #[inline(always)]
    pub(super) fn read_mode() -> Mode {
        let mode;
        // SAFETY: it only reads the register.
        unsafe { asm!("mrs {}, fpcr", out(reg) mode, options(nostack, preserves_flags)) };
        mode
    }

    #[cold]
    pub(super) fn write_mode(mode: Mode) {
        // SAFETY: see the module's note.
        unsafe { asm!("msr fpcr, {}", in(reg) mode, options(nostack)) };
    }
}

#[cfg(not(any(
    all(any(target_arch = "x86_64", target_arch = "x86"), target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon"),
)))]
mod register {
    pub(super) type Mode = u8;
    pub(super) const CAN_SET_MODE: bool = false;
    pub(super) const DEFAULT_MODE: Mode = 0;
    pub(super) const EXCEPTION_FLAGS: Mode = 0;

    pub(super) fn read_mode() -> Mode {
        DEFAULT_MODE
    }

    pub(super) fn write_mode(_: Mode) {}
}
