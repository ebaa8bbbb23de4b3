//! The store against a `Vec`. CI also runs these under valgrind, with the cache and without.

extern crate std;

use alloc::vec::Vec;
use std::thread;

use allocation_counter::measure;

use super::Buffer;

#[test]
fn a_buffer_changes_as_a_vec_does() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut pairs: Vec<(Buffer, Vec<u64>)> = (0..8).map(|_| Default::default()).collect();
    for _ in 0..5_000 {
        let (buffer, model) = &mut pairs[rng.usize(..8)];
        let most_length = 1 << rng.u32(..15);
        let (length, limb) = (rng.usize(..most_length), rng.u64(..));
        match rng.u8(..6) {
            0 => (*buffer, *model) = (Buffer::zeroed(length), alloc::vec![0; length]),
            1 => *buffer = buffer.clone(),
            2 => {
                buffer.resize(length);
                model.resize(length, 0);
            }
            3 => {
                buffer.trim();
                while model.last() == Some(&0) {
                    model.pop();
                }
            }
            _ => {
                buffer.push(limb);
                model.push(limb);
            }
        }
        assert!(**buffer == **model);
    }
}

#[test]
fn a_writer_leaves_no_limb_unwritten() {
    for length in [11, 10_001] {
        let buffer = Buffer::written_in_order(length, |writer| {
            writer.extend(1..3, |first| [first, 10 * first]);
            writer.zeros(2);
            writer.copy(&[7, 8])[1] += 1;
            writer.extend(0.., |_| [5; 2]);
        });
        assert_eq!(buffer[..10], [1, 10, 2, 20, 0, 0, 7, 9, 5, 5]);
        assert_eq!(buffer[length - 2..], [5, 0], "the last limb has no block");
    }
}

#[test]
fn every_length_gets_room_and_wastes_little() {
    for length in (1..300).chain(8_100..8_300) {
        let capacity = Buffer::for_overwrite(length).capacity();
        assert!((length..=length + length / 4 + 3).contains(&capacity), "{length}: {capacity}");
    }
}

#[test]
#[allow(unsafe_code)]
fn borrowed_limbs_are_not_copied_freed_or_written() {
    let limbs = alloc::vec![1, 2, 3];
    // SAFETY: `limbs` outlives the buffer.
    let mut borrowed = unsafe { Buffer::borrowing(&limbs) };
    assert_eq!(borrowed.as_ptr(), limbs.as_ptr());
    let mut clone = borrowed.clone();
    clone[0] = 7;
    if cfg!(panic = "unwind") {
        assert!(std::panic::catch_unwind(move || borrowed[0] = 7).is_err());
    }
    assert_eq!((&*clone, &*limbs), (&[7, 2, 3][..], &[1, 2, 3][..]));
}

#[test]
#[cfg_attr(target_family = "wasm", ignore = "there are no threads")]
fn a_buffer_can_be_dropped_on_another_thread_or_as_one_ends() {
    std::thread_local!(static LAST: core::cell::Cell<Option<Buffer>> = const { core::cell::Cell::new(None) });
    let buffer = Buffer::copy_of(&[1, 2, 3]);
    let sum = thread::spawn(move || {
        // This thread-local is older than the cache, and so is destroyed after it.
        LAST.set(None);
        LAST.set(Some(buffer.clone()));
        buffer.iter().sum::<u64>()
    });
    assert_eq!(sum.join().unwrap(), 6);
}

#[cfg(all(feature = "std", not(for_size)))]
#[test]
fn the_cache_saves_allocations_and_is_bounded() {
    use super::cache::{MOST_IDLE_LIMBS, MOST_LIMBS};

    let make = |length| drop([(); 3].map(|()| Buffer::zeroed(length)));
    for length in [1, 5, 100, MOST_LIMBS] {
        // Twice, since a cache that other tests on this thread have filled is emptied once on the way.
        make(length);
        make(length);
        assert_eq!(measure(|| make(length)).count_total, 0, "{length} limbs");
    }
    let kept = measure(|| {
        for length in (1..2 * MOST_LIMBS).step_by(97) {
            drop((0..20).map(|_| Buffer::zeroed(length)).collect::<Vec<_>>());
        }
    });
    assert!(kept.bytes_current <= 8 * MOST_IDLE_LIMBS as i64, "{kept:?}");
}

#[cfg(any(not(feature = "std"), for_size))]
#[test]
fn nothing_is_kept_without_std() {
    assert_eq!(measure(|| drop(Buffer::zeroed(5))).bytes_current, 0);
}
