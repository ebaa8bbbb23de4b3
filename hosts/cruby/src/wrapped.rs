//! Rust values inside Ruby objects.

use std::ffi::{CStr, c_void};
use std::marker::PhantomData;
use std::mem::needs_drop;
use std::ptr;

use rb_sys::ruby_value_type::RUBY_T_DATA;
use rb_sys::{VALUE, rb_data_type_t, size_t, ssize_t};

use crate::jump::{Exit, allocate};

/// `RUBY_TYPED_FREE_IMMEDIATELY | RUBY_TYPED_EMBEDDABLE | RUBY_TYPED_WB_PROTECTED`, which hold for a value that
/// keeps no Ruby object alive. A short one lies inside its object, and moves with it.
const FLAGS: VALUE = 1 | 2 | 1 << 5;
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
    pub const fn new(name: &'static CStr) -> Self
    where
        T: Send + Sync,
    {
        let mut frozen = Self::mutable(name);
        frozen.0.flags |= SHAREABLE;
        frozen
    }

    /// For objects whose value changes. They are not frozen, and Ruby code cannot share them between Ractors.
    pub const fn mutable(name: &'static CStr) -> Self {
        unsafe extern "C" fn free<T: HeapSize>(place: *mut c_void) {
            // SAFETY: the VM passes, once, the place that `wrap` filled, and then frees that itself. Lowering the
            // count never starts a collection.
            unsafe {
                let bytes = place.cast::<T>().read().heap_bytes();
                if bytes > 0 {
                    rb_sys::rb_gc_adjust_memory_usage(-(bytes as ssize_t));
                }
            }
        }
        unsafe extern "C" fn size<T: HeapSize>(place: *const c_void) -> size_t {
            // SAFETY: the VM passes the place that `wrap` filled.
            unsafe { &*place.cast::<T>() }.heap_bytes() as size_t
        }
        assert!(align_of::<T>() <= align_of::<VALUE>(), "the VM aligns to a word, so box it");
        // SAFETY: all zeros is a description with no functions and no parent.
        let mut description: rb_data_type_t = unsafe { std::mem::zeroed() };
        description.wrap_struct_name = name.as_ptr();
        // A plain word lies inside its object, so there is nothing to free.
        if needs_drop::<T>() || size_of::<T>() > size_of::<VALUE>() {
            description.function.dfree = Some(free::<T>);
            description.function.dsize = Some(size::<T>);
        }
        description.flags = FLAGS;
        Self(description, PhantomData)
    }

    #[inline(always)]
    pub fn wrap(&'static self, class: VALUE, value: T) -> Result<VALUE, Exit> {
        let bytes = value.heap_bytes();
        // SAFETY: the VM gives room for a `T`, which is filled before anything can collect. None of these runs
        // Ruby code.
        unsafe {
            let object = allocate(bytes, || {
                if bytes > 0 {
                    rb_sys::rb_gc_adjust_memory_usage(bytes as ssize_t);
                    // The VM decides whether to collect only inside its own `malloc`, which a loop of rows
                    // might never call.
                    rb_sys::ruby_xfree(rb_sys::ruby_xmalloc(1));
                }
                rb_sys::rb_data_typed_object_zalloc(class, size_of::<T>() as size_t, &self.0)
            })?;
            rb_sys::RTYPEDDATA_GET_DATA(object).cast::<T>().write(value);
            if self.0.flags & SHAREABLE != 0 {
                rb_sys::RB_OBJ_FREEZE(object);
            }
            Ok(object)
        }
    }

    /// An object with no class, which no Ruby code can reach.
    pub fn hide(&'static self, value: T) -> Result<VALUE, Exit> {
        self.wrap(0, value)
    }

    /// The borrow must end before the object can be collected or moved.
    #[inline(always)]
    pub fn get<'a>(&'static self, &object: &'a VALUE) -> Option<&'a T> {
        // SAFETY: each accessor follows the check that it needs, and an object of this type holds a `T`.
        unsafe {
            let is_ours = rb_sys::RB_TYPE_P(object, RUBY_T_DATA)
                && rb_sys::RTYPEDDATA_P(object)
                && ptr::eq(rb_sys::RTYPEDDATA_TYPE(object), &self.0);
            is_ours.then(|| &*rb_sys::RTYPEDDATA_GET_DATA(object).cast::<T>())
        }
    }
}
