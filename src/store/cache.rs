//! Each thread's freed buffers, kept for its next results.
//!
//! A sum of 256 bits takes less time than the `malloc` and `free` around it, and most results are
//! dropped soon after they are made. The cache holds at most `MOST_IDLE_LIMBS`, and is freed when its
//! thread ends. A buffer may be made on one thread and given back on another. A thread that has made
//! none keeps none.

use core::cell::Cell;
use core::mem::ManuallyDrop;

use super::allocation::{Allocation, FreeList};
use super::thread_end;

/// The longest buffer that is kept. Beyond it the allocator's time no longer shows.
pub(super) const MOST_LIMBS: usize = 8 << 10;
/// 256 KiB.
pub(super) const MOST_IDLE_LIMBS: usize = 32 << 10;

/// Capacities go up in fours as far as this, and then four times in each doubling: 80, 96, 112, 128, 160.
/// So a long buffer wastes a fifth of itself at most.
const MOST_IN_FOURS: usize = 64;
const SIZES: usize = SizeClass::of(MOST_LIMBS).index + 1;

#[derive(Clone, Copy, PartialEq)]
enum State {
    /// The thread has made no buffer yet.
    Unused,
    Open,
    /// The thread is ending.
    Closed,
}

// None of these has a destructor, or each use would first have to ask whether it is still there.
std::thread_local! {
    static IDLE: [FreeList; SIZES] = const { [const { FreeList::new() }; SIZES] };
    /// How many more limbs may be idle. This is 0 unless the cache is open.
    static ROOM: Cell<usize> = const { Cell::new(0) };
    static STATE: Cell<State> = const { Cell::new(State::Unused) };
}

/// One of the capacities that the cache keeps, and the index of its free list.
struct SizeClass {
    index: usize,
    capacity: usize,
}

impl SizeClass {
    /// The smallest that holds `length`, which is not zero.
    #[cfg_attr(not(compact), inline(always))]
    const fn of(length: usize) -> Self {
        if length <= MOST_IN_FOURS {
            return Self { index: (length - 1) / 4, capacity: length.next_multiple_of(4) };
        }
        // The top three bits of `length - 1`, from 4 to 7, tell which quarter of its doubling it is in.
        let log_step = (length - 1).ilog2() - 2;
        let (doublings, steps) =
            ((log_step + 2 - MOST_IN_FOURS.ilog2()) as usize, (length - 1) >> log_step);
        Self {
            index: MOST_IN_FOURS / 4 + 4 * doublings + steps - 4,
            capacity: (steps + 1) << log_step,
        }
    }
}

/// An allocation with room for `length` limbs, whose contents are arbitrary.
///
/// Only inline this into code that never calls a VM. A VM may resume a fiber on another thread, and
/// the compiler takes a thread-local's address to be the same all through a function.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn take(length: usize) -> Allocation {
    let short = (1..=MOST_IN_FOURS).contains(&length).then(|| take_idle(length));
    short.flatten().unwrap_or_else(|| take_any(length))
}

#[cfg_attr(not(compact), inline(always))]
fn take_idle(length: usize) -> Option<Allocation> {
    let index = SizeClass::of(length).index;
    let allocation = IDLE.with(move |idle| idle[index].pop())?;
    ROOM.set(ROOM.get() + allocation.capacity());
    Some(allocation)
}

#[cold]
#[inline(never)]
fn take_any(length: usize) -> Allocation {
    if STATE.get() == State::Unused {
        open();
    }
    match length {
        0 => Allocation::EMPTY,
        1..=MOST_LIMBS => {
            take_idle(length).unwrap_or_else(|| Allocation::new(SizeClass::of(length).capacity))
        }
        _ => Allocation::new(length),
    }
}

/// Keeps or frees an allocation that came from `take`. Never inlined, for the reason given there.
#[inline(never)]
pub(super) fn give_back(allocation: Allocation) {
    match allocation.capacity() {
        4..=MOST_IN_FOURS => keep(allocation),
        _ => give_back_any(allocation),
    }
}

#[inline(never)]
fn give_back_any(allocation: Allocation) {
    if (4..=MOST_LIMBS).contains(&allocation.capacity()) {
        keep(allocation);
    }
}

#[cfg_attr(not(compact), inline(always))]
fn keep(allocation: Allocation) {
    let (capacity, class) = (allocation.capacity(), SizeClass::of(allocation.capacity()));
    debug_assert_eq!(class.capacity, capacity);
    let Some(room) = ROOM.get().checked_sub(capacity) else {
        return make_room_and_keep(allocation);
    };
    ROOM.set(room);
    // A closure with nothing to drop is small enough for the compiler to inline `with`.
    let (index, allocation) = (class.index.min(SIZES - 1), ManuallyDrop::new(allocation));
    IDLE.with(move |idle| idle[index].push(ManuallyDrop::into_inner(allocation)));
}

/// A full cache is emptied whole, so that sizes which are no longer in use cannot keep others out.
#[cold]
#[inline(never)]
fn make_room_and_keep(allocation: Allocation) {
    if STATE.get() == State::Open {
        empty_the_cache(MOST_IDLE_LIMBS);
        keep(allocation);
    }
}

fn empty_the_cache(room: usize) {
    IDLE.with(|idle| idle.iter().for_each(|list| while list.pop().is_some() {}));
    ROOM.set(room);
}

#[cold]
#[inline(never)]
fn open() {
    STATE.set(State::Open);
    ROOM.set(MOST_IDLE_LIMBS);
    thread_end::call_at_end(|| {
        STATE.set(State::Closed);
        empty_the_cache(0);
    });
}
