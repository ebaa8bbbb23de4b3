//! Integers do not depend on the mode that `fesetround` sets.
//!
//! A wrong transform would be mended by the fallback. Only a debug assertion in its check shows it here.

use std::ffi::c_int;

use crate::child::in_new_process;
use crate::work::{every_operation, ones, random, theirs};

unsafe extern "C" {
    fn fesetround(mode: c_int) -> c_int;
    safe fn fegetround() -> c_int;
}

/// Upward, downward, toward zero and to nearest. The roots of unity are made under the first.
const MODES: [c_int; 4] = [0x800, 0x400, 0xc00, 0];

#[test]
#[cfg_attr(not(debug_assertions), ignore = "the fallback would hide a wrong transform")]
fn every_rounding_mode_gives_the_same_integers() {
    in_new_process(check_every_mode);
}

fn check_every_mode() {
    let random = [1, 2, 3, 5, 16, 24, 40, 100, 300, 700, 2_500].map(random);
    // (2^bits - 1) / 3 is 0101...01, so the transform's rounding errors are alike and add up.
    let periodic = [1_024, 8_192, 31_104, 62_208, 200_000].map(|bits| ones(bits) / 3_i32);
    for mode in MODES {
        for a in periodic.iter().rev().chain(&random) {
            // SAFETY: the mode is this thread's, and nothing but the code under test runs in it.
            let (results, mode_after) = unsafe {
                assert_eq!(fesetround(mode), 0);
                let outcome = (every_operation(a), fegetround());
                fesetround(0);
                outcome
            };
            let (bits, a) = (a.bit_length(), theirs(a));
            let exact = [&a * &a, &a * (&a + 2_u8)];
            assert!(results.each_ref().map(theirs) == exact, "{bits} bits in mode {mode:#x}");
            assert_eq!(mode_after, mode, "the thread keeps its own mode");
        }
    }
}
