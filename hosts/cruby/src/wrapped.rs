//! Rust values inside Ruby objects.

use std::ffi::{CStr, c_void};
use std::marker::PhantomData;

use rb_sys::{VALUE, rb_data_type_t, size_t, ssize_t};

use crate::jump::{Exit, protect};

/// `RUBY_TYPED_FREE_IMMEDIATELY | RUBY_TYPED_WB_PROTECTED`, which hold for a value that keeps no Ruby
/// object alive.
const FLAGS: VALUE = 1 | 1 << 5;
/// `RUBY_TYPED_FROZEN_SHAREABLE`, for a value that does not change if Ruby can see it.
const SHAREABLE: VALUE = 1 << 8;

/// The type of the objects that hold a `T`. Its address is its identity, so it must be a static.
pub struct Wrapped<T>(rb_data_type_t, PhantomData<T>);

// SAFETY: the description is never written, and points only to constants.
unsafe impl<T> Sync for Wrapped<T> {}

/// The memory that a value owns. The collector is told of it, or it would run too seldom.
pub trait HeapSize {
    fn heap_bytes(&self) -> usize {
        0
    }
}

impl<T: HeapSize> Wrapped<T> {
    /// For objects that are frozen, and that Ractors may share.
    pub const fn new(name: &'static CStr) -> Self {
        let mut frozen = Self::mutable(name);
        frozen.0.flags |= SHAREABLE;
        frozen
    }

    /// For objects whose value changes. They are not frozen, and Ractors cannot share them.
    pub const fn mutable(name: &'static CStr) -> Self {
        unsafe extern "C" fn free<T: HeapSize>(boxed: *mut c_void) {
            // SAFETY: the VM passes, once, the pointer that `wrap` gave it. Lowering the count never
            // starts a collection.
            unsafe {
                let value = Box::from_raw(boxed.cast::<T>());
                rb_sys::rb_gc_adjust_memory_usage(-(value.heap_bytes() as ssize_t));
            }
        }
        unsafe extern "C" fn size<T: HeapSize>(boxed: *const c_void) -> size_t {
            // SAFETY: the VM passes the pointer that `wrap` gave it.
            (size_of::<T>() + unsafe { &*boxed.cast::<T>() }.heap_bytes()) as size_t
        }
        // SAFETY: all zeros is a description with no functions and no parent.
        let mut description: rb_data_type_t = unsafe { std::mem::zeroed() };
        description.wrap_struct_name = name.as_ptr();
        description.function.dfree = Some(free::<T>);
        description.function.dsize = Some(size::<T>);
        description.flags = FLAGS;
        Self(description, PhantomData)
    }

    pub fn wrap(&'static self, class: VALUE, value: T) -> Result<VALUE, Exit> {
        let (bytes, boxed) = (value.heap_bytes(), Box::into_raw(Box::new(value)));
        // SAFETY: the object takes over the box. It jumps only if the VM is out of memory, which
        // leaks the box.
        protect(|| unsafe {
            if bytes > 0 {
                rb_sys::rb_gc_adjust_memory_usage(bytes as ssize_t);
                // The VM decides whether to collect only inside its own `malloc`, which a loop of rows
                // might never call.
                rb_sys::ruby_xfree(rb_sys::ruby_xmalloc(1));
            }
            let object = rb_sys::rb_data_typed_object_wrap(class, boxed.cast(), &self.0);
            if self.0.flags & SHAREABLE == 0 { object } else { rb_sys::rb_obj_freeze(object) }
        })
    }

    /// An object with no class, which no Ruby code can reach. No Ractor can share it either, so its value
    /// may change even if the type was made by [`Self::new`].
    pub fn hide(&'static self, value: T) -> Result<VALUE, Exit> {
        self.wrap(0, value)
    }

    /// The borrow must end before the object can be collected.
    pub fn get<'a>(&'static self, &object: &'a VALUE) -> Option<&'a T> {
        // SAFETY: an object of this type holds a `T`, and with the first check the second cannot raise.
        unsafe {
            (rb_sys::rb_typeddata_is_kind_of(object, &self.0) != 0)
                .then(|| &*rb_sys::rb_check_typeddata(object, &self.0).cast::<T>())
        }
    }
}
