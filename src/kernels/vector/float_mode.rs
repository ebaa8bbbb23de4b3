//! Keeping a process's floating-point mode out of exact arithmetic.
//!
//! The kernels that work in doubles are exact only when rounding to nearest. A C extension can change
//! that for the whole thread with `fesetround`, and can make an inexact result trap.

use core::arch::asm;

/// The register MXCSR as a process starts: round to nearest, no traps, and subnormals kept.
const DEFAULT_MODE: u32 = 0x1f80;
/// Its low bits only record which exceptions have happened.
const EXCEPTION_FLAGS: u32 = 0x3f;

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
    apart(core::hint::black_box(work))
}

struct Restore(u32);

impl Drop for Restore {
    fn drop(&mut self) {
        write_mode(self.0);
    }
}

#[inline(always)]
fn read_mode() -> u32 {
    let mut mode = 0_u32;
    // SAFETY: it writes these four bytes and nothing else.
    unsafe { asm!("stmxcsr [{}]", in(reg) &raw mut mode, options(nostack, preserves_flags)) };
    mode
}

#[cold]
fn write_mode(mode: u32) {
    // SAFETY: the value is the default, which Rust takes for granted, or what the thread had before.
    unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const mode, options(nostack)) };
}
