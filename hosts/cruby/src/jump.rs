//! CRuby's `longjmp`, kept away from Rust's frames.

use std::ffi::c_int;

use rb_sys::{Qnil, VALUE};
use ruby_numeric::Error;

use crate::text::{c_string, string};

/// A non-local exit on its way back to the VM.
pub enum Exit {
    /// An exception of the library's, not yet raised.
    Raise(Error),
    /// A jump that was caught. The VM still holds its exception, or the value of its `throw`.
    Jump(c_int),
}

const TAG_RAISE: c_int = 6;

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        Self::Raise(error)
    }
}

impl Exit {
    /// Drops an exception, and gives back a `throw` or `break`.
    pub fn rescue(self) -> Result<(), Self> {
        match self {
            Self::Raise(_) => Ok(()),
            Self::Jump(TAG_RAISE) => {
                // SAFETY: nil is always a valid `$!`.
                unsafe { rb_sys::rb_set_errinfo(Qnil as VALUE) };
                Ok(())
            }
            jump => Err(jump),
        }
    }

    /// Leaves for the VM. The caller's frames must hold nothing that needs dropping.
    pub fn resume(self) -> ! {
        let state = match self {
            Self::Jump(state) => state,
            Self::Raise(error) => {
                let class = c_string(error.class().name());
                // SAFETY: the path is a C string, and the jump is caught so that `error` is dropped.
                let raised = protect(|| unsafe {
                    let message = string(error.message().as_bytes(), "UTF-8");
                    rb_sys::rb_exc_raise(rb_sys::rb_exc_new_str(
                        rb_sys::rb_path2class(class.as_ptr()),
                        message,
                    ))
                });
                if let Err(Self::Jump(state)) = raised { state } else { TAG_RAISE }
            }
        };
        // SAFETY: the state is the one that `rb_protect` last caught.
        unsafe { rb_sys::rb_jump_tag(state) }
    }
}

/// Runs C calls that may jump. Being `Copy`, the closure owns nothing that a jump could leak.
pub fn protect<F: FnOnce() -> VALUE + Copy>(calls: F) -> Result<VALUE, Exit> {
    extern "C" fn run<F: FnOnce() -> VALUE + Copy>(closure: VALUE) -> VALUE {
        // SAFETY: this is the address that `protect` passed, and its frame is still there.
        let calls = unsafe { *(closure as *const F) };
        calls()
    }
    let mut state = 0;
    // SAFETY: `run::<F>` expects exactly this pointer.
    let result =
        unsafe { rb_sys::rb_protect(Some(run::<F>), &raw const calls as VALUE, &mut state) };
    if state == 0 { Ok(result) } else { Err(Exit::Jump(state)) }
}
