//! For tests: the work that this thread's kernels have really done, whatever a meter was told.

extern crate std;

use core::cell::Cell;

/// In products of limbs, by the schoolbook method.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub(crate) total: u64,
    pub(crate) longest_step: u64,
}

std::thread_local! {
    static TALLY: Cell<Tally> = Cell::default();
    static IS_IN_STEP: Cell<bool> = const { Cell::new(false) };
}

/// The work since the last call.
#[cfg_attr(
    not(feature = "decimal"),
    allow(dead_code, reason = "its one test goes through every group")
)]
pub(crate) fn take() -> Tally {
    TALLY.take()
}

/// One product or division. While it lives, those that it is made of are not counted.
pub(crate) struct Step(());

impl Step {
    /// Short ones are left out, so that the tuner, which is also built as a test, does not time this.
    pub(crate) fn of(length: usize, other_length: usize) -> Option<Self> {
        let work = length as u64 * other_length as u64;
        if work < 512 || IS_IN_STEP.replace(true) {
            return None;
        }
        let Tally { total, longest_step } = TALLY.get();
        TALLY.set(Tally { total: total + work, longest_step: longest_step.max(work) });
        Some(Self(()))
    }
}

impl Drop for Step {
    fn drop(&mut self) {
        IS_IN_STEP.set(false);
    }
}
