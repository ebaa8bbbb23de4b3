//! A list of limbs that can grow.

use core::hash::{Hash, Hasher};
use core::mem::{self, ManuallyDrop};
use core::ops::{Deref, DerefMut};

use super::allocation::{Allocation, Writer};
use super::cache;

/// Limbs, lowest first. Dropping it gives its memory to the thread's cache.
pub(crate) struct Buffer(
    /// `drop` hands this to the cache and leaves an empty allocation. `ManuallyDrop` saves compiling code to free that.
    ManuallyDrop<Allocation>,
);

impl Buffer {
    /// `length` limbs with arbitrary contents, for a caller that writes them all.
    #[inline(never)]
    pub(crate) fn for_overwrite(length: usize) -> Self {
        Self::written(length, |_| length)
    }

    /// Lends `write` `length` limbs with arbitrary contents. It returns how many of them to keep.
    ///
    /// This and the next two inline the cache. So they must end up in a function that is
    /// `#[inline(never)]` and calls no VM, for the reason that `cache::take` gives.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn written(length: usize, write: impl FnOnce(&mut [u64]) -> usize) -> Self {
        let mut allocation = cache::take(length);
        allocation.overwrite(
            length,
            #[cfg_attr(not(compact), inline(always))]
            |limbs| {
                // A limb that is read before it is written must not pass for zero in the tests.
                if cfg!(debug_assertions) {
                    limbs.fill(0xdead_beef_dead_beef);
                }
                write(limbs)
            },
        );
        Self(ManuallyDrop::new(allocation))
    }

    /// For one pass over a number that may be very long, which writes the limbs in order. Any that it
    /// leaves are zero.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn written_in_order(length: usize, write: impl Fn(&mut Writer<'_>)) -> Self {
        if length > cache::MOST_LIMBS {
            return Self(ManuallyDrop::new(Allocation::written(length, write)));
        }
        Self::written(length, |limbs| {
            let writer = &mut Writer::over(limbs);
            write(writer);
            writer.zeros(writer.room());
            length
        })
    }

    /// The first `length` of these.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn of_array<const N: usize>(limbs: [u64; N], length: usize) -> Self {
        Self::written(
            N,
            #[cfg_attr(not(compact), inline(always))]
            |places| {
                places.iter_mut().zip(limbs).for_each(|(place, limb)| *place = limb);
                length
            },
        )
    }

    #[inline(never)]
    pub(crate) fn zeroed(length: usize) -> Self {
        let mut buffer = Self::for_overwrite(length);
        buffer.fill(0);
        buffer
    }

    #[inline(never)]
    pub(crate) fn copy_of(limbs: &[u64]) -> Self {
        Self::written_in_order(limbs.len(), |writer| _ = writer.copy(limbs))
    }

    /// Shows `limbs` with no copy. Writing to them through the result panics. If it grows, or is cloned, it copies them.
    ///
    /// # Safety
    ///
    /// The result must not be used once the borrow of `limbs` has ended.
    #[inline]
    #[allow(unsafe_code, reason = "only hands the caller's promise on")]
    pub(crate) unsafe fn borrowing(limbs: &[u64]) -> Self {
        // SAFETY: the caller promises the same.
        Self(ManuallyDrop::new(unsafe { Allocation::borrowing(limbs) }))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// The length is no more than the present one.
    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn truncate(&mut self, length: usize) {
        let excess = self.len().wrapping_sub(length);
        self.0.shorten(excess);
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(crate) fn drop_top_if(&mut self, is_dropped: bool) {
        self.0.shorten(is_dropped.into());
    }

    /// Drops the zero limbs on top.
    #[inline]
    pub(crate) fn trim(&mut self) {
        self.truncate(self.iter().rposition(|&limb| limb != 0).map_or(0, |top| top + 1));
    }

    /// Drops limbs from the top, or puts zeros there.
    #[inline]
    pub(crate) fn resize(&mut self, length: usize) {
        let old_length = self.len();
        if length > self.capacity() {
            self.grow(length);
        }
        self.0.set_len(length);
        if length > old_length {
            self[old_length..].fill(0);
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, limb: u64) {
        let length = self.len();
        if length >= self.capacity() {
            self.grow(length + 1);
        }
        self.0.set_len(length + 1);
        self[length] = limb;
    }

    /// Leaves room to spare, so that growing a limb at a time takes linear time in all.
    #[inline(never)]
    fn grow(&mut self, length: usize) {
        let mut longer = Self::for_overwrite(length.saturating_add(length / 16));
        longer.truncate(self.len());
        longer.copy_from_slice(self);
        *self = longer;
    }
}

impl Drop for Buffer {
    #[cfg_attr(not(compact), inline(always))]
    fn drop(&mut self) {
        cache::give_back(mem::replace(&mut *self.0, Allocation::EMPTY));
    }
}

impl Deref for Buffer {
    type Target = [u64];

    #[cfg_attr(not(compact), inline(always))]
    fn deref(&self) -> &[u64] {
        self.0.limbs()
    }
}

impl DerefMut for Buffer {
    #[cfg_attr(not(compact), inline(always))]
    fn deref_mut(&mut self) -> &mut [u64] {
        self.0.limbs_mut()
    }
}

impl Default for Buffer {
    #[inline]
    fn default() -> Self {
        Self(ManuallyDrop::new(Allocation::EMPTY))
    }
}

impl Clone for Buffer {
    #[inline]
    fn clone(&self) -> Self {
        Self::copy_of(self)
    }
}

impl PartialEq for Buffer {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl Eq for Buffer {}

impl Hash for Buffer {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (**self).hash(state);
    }
}
