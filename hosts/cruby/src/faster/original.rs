//! The VM's own method behind a shortcut. It is kept as an UnboundMethod, since an alias would show in the class.

use std::ffi::{c_int, c_long};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rb_sys::VALUE;
use ruby_numeric::host::Tag;

use crate::jump::{Exit, protect};
use crate::names::NAMES;
use crate::read::{bytes, items, tag};
use crate::text::intern;

/// The state with which an exception unwinds. The public headers do not name it.
const TAG_RAISE: c_int = 6;

pub struct Original(AtomicUsize);

impl Original {
    pub const fn new() -> Self {
        Self(AtomicUsize::new(0))
    }

    pub fn keep(&self, unbound_method: VALUE) {
        // SAFETY: any object may be kept alive, and in its place, for good.
        unsafe { rb_sys::rb_gc_register_mark_object(unbound_method) };
        self.0.store(unbound_method as usize, Relaxed);
    }

    /// Makes the running call again, with its keywords.
    ///
    /// # Safety
    ///
    /// A method must have been kept. This may jump or return twice, so no frame may own anything.
    #[cold]
    #[inline(never)]
    pub unsafe fn call(&self, receiver: VALUE, arguments: &[VALUE]) -> VALUE {
        let method = self.0.load(Relaxed) as VALUE;
        // SAFETY: the pointer goes with its count. The VM copies the operands to its stack before it runs anything.
        let send = |operands: &[VALUE]| unsafe {
            let (count, start) = (operands.len() as c_int, operands.as_ptr());
            rb_sys::rb_funcallv_kw(
                method,
                NAMES.bind_call,
                count,
                start,
                rb_sys::rb_keyword_given_p(),
            )
        };
        let result = protect(|| match *arguments {
            [] => send(&[receiver]),
            [only] => send(&[receiver, only]),
            // SAFETY: the pointer goes with its count. An Array, unlike a `Vec`, is not leaked by a jump.
            _ => unsafe {
                let list =
                    rb_sys::rb_ary_new_from_values(arguments.len() as c_long, arguments.as_ptr());
                let result = send(items(&rb_sys::rb_ary_unshift(list, receiver)));
                std::hint::black_box(list);
                result
            },
        });
        result.unwrap_or_else(|exit| {
            if let Exit::Jump(TAG_RAISE) = exit {
                // SAFETY: the caller's promise.
                unsafe { trim_backtrace(rb_sys::rb_errinfo()) };
            }
            exit.resume()
        })
    }
}

/// Takes out the frames of `bind_call` and of the VM's method, which leaves that of the shortcut in their place.
///
/// # Safety
///
/// This may jump.
unsafe fn trim_backtrace(error: VALUE) {
    // SAFETY: the caller's promise. Each pointer goes with its count, and `items` checks for an Array.
    unsafe {
        let send = |receiver, name, arguments: &[VALUE]| {
            rb_sys::rb_funcallv(
                receiver,
                intern(name),
                arguments.len() as c_int,
                arguments.as_ptr(),
            )
        };
        // After these there may be no stack or memory to do it with.
        let is_kind_of = |class| rb_sys::TEST(rb_sys::rb_obj_is_kind_of(error, class));
        let is_dire = is_kind_of(rb_sys::rb_eSysStackError) || is_kind_of(rb_sys::rb_eNoMemError);
        if is_dire || rb_sys::TEST(rb_sys::rb_obj_frozen_p(error)) {
            return;
        }
        let depth = 1 + items(&send(rb_sys::rb_mKernel, "caller_locations", &[])).len();
        let frames = send(error, "backtrace_locations", &[]);
        let Some(start) = items(&frames).len().checked_sub(depth + 2) else { return };
        // An exception that was raised before keeps its first backtrace.
        let label = send(items(&frames)[start + 1], "label", &[]);
        if matches!(tag(label), Tag::String(_)) && bytes(label) == b"UnboundMethod#bind_call" {
            let trimmed = rb_sys::rb_ary_dup(frames);
            (0..2).for_each(|_| _ = rb_sys::rb_ary_delete_at(trimmed, start as c_long));
            send(error, "set_backtrace", &[trimmed]);
        }
    }
}
