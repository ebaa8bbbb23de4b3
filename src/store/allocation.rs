//! Raw memory for limbs. All the store's pointers are here.
#![allow(unsafe_code, reason = "a `Vec` takes three words, and cannot point at a VM's own limbs")]

use alloc::alloc::{Layout, alloc, alloc_zeroed, dealloc, handle_alloc_error};
use core::mem::{self, MaybeUninit};
use core::ptr::NonNull;
use core::slice;

/// Limbs on the heap, or someone else's.
///
/// # Invariants
///
/// - With a capacity, `first` is from the global allocator, has room for that many limbs, and is
///   this value's alone. The length is no more than the capacity.
/// - *Every* limb of the capacity is initialised, so growing needs no writes and the kernels can take
///   their output as a plain slice.
/// - With no capacity, `first` points at as many limbs as the length says, which are only read.
pub(super) struct Allocation {
    first: NonNull<u64>,
    /// The length in the low half and the capacity in the high half. As one field they let the
    /// compiler pass the whole value in two registers.
    sizes: u64,
}

// SAFETY: the limbs are owned, as a `Vec`'s are, or shared and never written, as a `&[u64]`'s are.
unsafe impl Send for Allocation {}
// SAFETY: as above.
unsafe impl Sync for Allocation {}

impl Allocation {
    pub(super) const EMPTY: Self = Self { first: NonNull::dangling(), sizes: 0 };

    /// All zeros, and as long as its capacity. Like a `Vec`, it aborts if there is no memory.
    pub(super) fn new(capacity: usize) -> Self {
        Self::reserve(capacity, alloc_zeroed)
    }

    /// As [`new`](Self::new), but only the limbs that `write` does not reach are zeroed. Zeroing a long
    /// number first would add a quarter to the time of one pass over it.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn written(capacity: usize, write: impl FnOnce(&mut Writer<'_>)) -> Self {
        // This breaks the second invariant until the writer is done, and only `drop` can see it.
        let allocation = Self::reserve(capacity, alloc);
        // SAFETY: the allocation has room for so many limbs, and nothing else points at them.
        let mut writer = Writer(unsafe {
            slice::from_raw_parts_mut(allocation.first.as_ptr().cast(), capacity)
        });
        let end = writer.0.as_ptr_range().end;
        write(&mut writer);
        assert!(writer.0.as_ptr_range().end == end, "it must still be this allocation's writer");
        writer.zeros(writer.room());
        allocation
    }

    fn reserve(capacity: usize, allocate: unsafe fn(Layout) -> *mut u8) -> Self {
        assert!(capacity > 0);
        let layout = layout_of(capacity);
        // SAFETY: both callers pass one of the global allocator's functions, and the size is not zero.
        let first = NonNull::new(unsafe { allocate(layout) }.cast());
        let first = first.unwrap_or_else(|| handle_alloc_error(layout));
        Self { first, sizes: (capacity as u64) << 32 | capacity as u64 }
    }

    /// Points at `limbs` without owning them.
    ///
    /// # Safety
    ///
    /// The result must not be used once the borrow of `limbs` has ended.
    #[inline]
    pub(super) unsafe fn borrowing(limbs: &[u64]) -> Self {
        let length = u32::try_from(limbs.len()).expect(TOO_LONG);
        Self { first: NonNull::from(limbs).cast(), sizes: length.into() }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn len(&self) -> usize {
        self.sizes as u32 as usize
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn capacity(&self) -> usize {
        (self.sizes >> 32) as usize
    }

    /// Any limbs that this adds hold whatever was there before.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn set_len(&mut self, length: usize) {
        assert!(length <= self.capacity());
        self.sizes = self.sizes >> 32 << 32 | length as u64;
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn shorten(&mut self, by: usize) {
        assert!(by <= self.len());
        self.sizes -= by as u64;
    }

    /// Lends `write` the first `length` limbs, and makes what it returns the new length. That takes
    /// fewer bounds checks than `set_len` followed by `limbs_mut`.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn overwrite(&mut self, length: usize, write: impl FnOnce(&mut [u64]) -> usize) {
        assert!(length <= self.capacity());
        // SAFETY: by the invariants, so many limbs are there, initialised, and this value's own.
        let kept = write(unsafe { slice::from_raw_parts_mut(self.first.as_ptr(), length) });
        self.sizes = self.sizes >> 32 << 32 | kept.min(length) as u64;
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn limbs(&self) -> &[u64] {
        // SAFETY: by the invariants, so many limbs are there and initialised.
        unsafe { slice::from_raw_parts(self.first.as_ptr(), self.len()) }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn limbs_mut(&mut self) -> &mut [u64] {
        assert!(self.len() <= self.capacity(), "borrowed limbs are never written");
        // SAFETY: as above, and the assertion leaves only limbs that this value owns.
        unsafe { slice::from_raw_parts_mut(self.first.as_ptr(), self.len()) }
    }
}

impl Drop for Allocation {
    #[inline]
    fn drop(&mut self) {
        if self.capacity() > 0 {
            // SAFETY: `reserve` got this pointer with this layout.
            unsafe { dealloc(self.first.as_ptr().cast(), layout_of(self.capacity())) }
        }
    }
}

/// Writes limbs one after another, from the lowest up, in memory that need not be initialised.
pub(crate) struct Writer<'a>(&'a mut [MaybeUninit<u64>]);

impl<'a> Writer<'a> {
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn over(limbs: &'a mut [u64]) -> Self {
        // SAFETY: the two types have one layout, and a writer never makes a limb uninitialised.
        Self(unsafe { slice::from_raw_parts_mut(limbs.as_mut_ptr().cast(), limbs.len()) })
    }

    /// How many more limbs it takes.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn room(&self) -> usize {
        self.0.len()
    }

    /// Writes a block for each item, until they end or the next has no room.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn extend<T, const N: usize>(
        &mut self,
        items: impl Iterator<Item = T>,
        mut block_for: impl FnMut(T) -> [u64; N],
    ) {
        let mut written = 0;
        for (places, item) in self.0.chunks_exact_mut(N).zip(items) {
            let block = block_for(item);
            for index in 0..N {
                places[index].write(block[index]);
            }
            written += N;
        }
        self.advance(written);
    }

    /// Does nothing if there is no room.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn push(&mut self, limb: u64) {
        self.extend([limb].into_iter(), |limb| [limb]);
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn zeros(&mut self, count: usize) {
        if count > 0 {
            self.advance(count).fill(MaybeUninit::new(0));
        }
    }

    /// Writes these limbs, and lends the copy.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn copy(&mut self, limbs: &[u64]) -> &'a mut [u64] {
        let first = self.advance(limbs.len()).as_mut_ptr().cast::<u64>();
        // SAFETY: there is room for them, the writer has given that room up, and it is then initialised.
        unsafe {
            first.copy_from_nonoverlapping(limbs.as_ptr(), limbs.len());
            slice::from_raw_parts_mut(first, limbs.len())
        }
    }

    /// The caller writes all that this passes over.
    #[cfg_attr(not(compact), inline(always))]
    fn advance(&mut self, count: usize) -> &'a mut [MaybeUninit<u64>] {
        let passed;
        (passed, self.0) = mem::take(&mut self.0).split_at_mut(count);
        passed
    }
}

const TOO_LONG: &str = "capacity overflow: an Integer has fewer than 2^32 limbs";

#[inline]
fn layout_of(capacity: usize) -> Layout {
    Layout::array::<u64>(capacity).ok().filter(|_| u32::try_from(capacity).is_ok()).expect(TOO_LONG)
}

#[cfg(all(feature = "std", not(for_size)))]
pub(super) use free_list::FreeList;

#[cfg(all(feature = "std", not(for_size)))]
mod free_list {
    use core::cell::Cell;
    use core::mem::ManuallyDrop;
    use core::ptr::{NonNull, with_exposed_provenance_mut};

    use super::Allocation;

    /// Idle allocations, last in and first out. It has no `Drop`, so its owner must empty it.
    ///
    /// It holds the address of the top one, or 0. The first two limbs of each hold the address of the
    /// one below it, and its own `sizes`.
    pub(in crate::store) struct FreeList(Cell<usize>);

    impl FreeList {
        pub(in crate::store) const fn new() -> Self {
            Self(Cell::new(0))
        }

        #[cfg_attr(not(compact), inline(always))]
        pub(in crate::store) fn push(&self, allocation: Allocation) {
            assert!(allocation.capacity() >= 2);
            let Allocation { first, sizes } = *ManuallyDrop::new(allocation);
            let below = self.0.replace(first.as_ptr().expose_provenance());
            // SAFETY: the allocation was ours alone, and has two limbs.
            unsafe { first.cast().write([below as u64, sizes]) };
        }

        #[cfg_attr(not(compact), inline(always))]
        pub(in crate::store) fn pop(&self) -> Option<Allocation> {
            let first = NonNull::new(with_exposed_provenance_mut::<u64>(self.0.get()))?;
            // SAFETY: `push` wrote these two limbs, and the list has owned them since.
            let [below, sizes]: [u64; 2] = unsafe { first.cast().read() };
            self.0.set(below as usize);
            Some(Allocation { first, sizes })
        }
    }
}
