//! Roots for CRuby's collector, which scans the machine stack but not Rust's heap.

use std::ffi::c_long;
use std::mem::MaybeUninit;
use std::num::NonZero;
use std::ptr;

use rb_sys::VALUE;

const ON_STACK: usize = 16;

/// A stack of values, to be kept on the machine stack.
///
/// It overflows into a temporary buffer of the VM's. Unlike an Array, that also pins its contents,
/// so compaction cannot leave the library with stale copies.
pub struct Roots {
    /// Most calls root nothing, so these are not cleared. The collector ignores what is no object.
    first: MaybeUninit<[VALUE; ON_STACK]>,
    /// The object that owns the buffer, and the buffer.
    overflow: Option<(NonZero<VALUE>, ptr::NonNull<[VALUE]>)>,
    count: usize,
}

impl Default for Roots {
    #[inline]
    fn default() -> Self {
        // As one constant it would be written whole, with zeros for the array.
        let mut roots = MaybeUninit::<Self>::uninit();
        // SAFETY: each field that needs a value gets one.
        unsafe {
            (&raw mut (*roots.as_mut_ptr()).overflow).write(None);
            (&raw mut (*roots.as_mut_ptr()).count).write(0);
            roots.assume_init()
        }
    }
}

impl Roots {
    #[inline]
    pub fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub fn truncate(&mut self, count: usize) {
        self.count = count;
    }

    #[inline]
    pub fn push(&mut self, value: VALUE) {
        match self.count.checked_sub(ON_STACK) {
            // SAFETY: the count is within the array.
            None => unsafe { self.first.as_mut_ptr().cast::<VALUE>().add(self.count).write(value) },
            Some(index) => self.overflow_with_room_at(index)[index] = value,
        }
        self.count += 1;
        // Nothing in Rust reads these stores, but the collector does.
        std::hint::black_box((&*self, value));
    }

    #[inline(never)]
    fn overflow_with_room_at(&mut self, index: usize) -> &mut [VALUE] {
        // SAFETY: the buffer lives as long as its owner, which `self` keeps on the stack.
        let old = self.overflow.map_or(&mut [][..], |(_, mut buffer)| unsafe { buffer.as_mut() });
        if index < old.len() {
            return old;
        }
        let (mut owner, length) = (0, 2 * old.len() + ON_STACK);
        // SAFETY: the VM gives `length` aligned words, which are zeroed before they are borrowed.
        // It jumps only if it is out of memory, which at worst leaks what Rust's frames own.
        let new = unsafe {
            let start =
                rb_sys::rb_alloc_tmp_buffer(&mut owner, (length * size_of::<VALUE>()) as c_long)
                    .cast::<VALUE>();
            start.write_bytes(0, length);
            std::slice::from_raw_parts_mut(start, length)
        };
        new[..old.len()].copy_from_slice(old);
        self.overflow = NonZero::new(owner).map(|owner| (owner, ptr::NonNull::from(&mut *new)));
        new
    }
}
