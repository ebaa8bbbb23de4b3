//! Limbs to work in.

use alloc::vec;
use core::mem::MaybeUninit;

const MOST_ON_STACK: usize = 256;

/// Lends `length` zero limbs. A few are on the stack, as a short operation cannot afford the heap.
#[inline(always)]
pub(crate) fn with_zeros<T>(length: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut stack, mut heap) = ([MaybeUninit::uninit(); MOST_ON_STACK], vec![]);
    work(match stack.get_mut(..length) {
        Some(limbs) => {
            limbs.fill(MaybeUninit::new(0));
            // SAFETY: each of these limbs has just been written.
            unsafe { limbs.assume_init_mut() }
        }
        None => {
            heap.resize(length, 0);
            &mut heap
        }
    })
}
