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

/// The state with which a killed thread unwinds. The public headers do not name it.
const TAG_FATAL: c_int = 8;

impl From<Error> for Exit {
    fn from(error: Error) -> Self {
        Self::Raise(error)
    }
}

impl Exit {
    /// Drops an exception, a `throw` or a `break`, as CRuby's `rb_convert_to_integer` does around `to_int`:
    /// `Integer(Class.new { def to_int = throw(:x); def to_i = 1 }.new)` is 1, even inside `catch(:x)`.
    /// A thread that is being killed goes on dying.
    pub fn rescue(self) -> Result<(), Self> {
        match self {
            Self::Raise(_) => Ok(()),
            Self::Jump(TAG_FATAL) => Err(self),
            Self::Jump(_) => {
                // SAFETY: nil is always a valid `$!`.
                unsafe { rb_sys::rb_set_errinfo(Qnil as VALUE) };
                Ok(())
            }
        }
    }

    /// Leaves for the VM. The caller's frames must hold nothing that needs dropping.
    #[cold]
    #[inline(never)]
    pub fn resume(self) -> ! {
        match self.into_parts() {
            // SAFETY: a system error that is given no text has its number's own message.
            Ok((class, _)) if is_system_error(class) => unsafe {
                rb_sys::rb_exc_raise(rb_sys::rb_class_new_instance(0, std::ptr::null(), class))
            },
            // SAFETY: these are a class and a String.
            Ok((class, text)) => unsafe {
                rb_sys::rb_exc_raise(rb_sys::rb_exc_new_str(class, text))
            },
            // SAFETY: the state is the one that `rb_protect` last caught.
            Err(state) => unsafe { rb_sys::rb_jump_tag(state) },
        }
    }

    /// The class and the message, made without calling any method, or the state of a jump.
    fn into_parts(self) -> Result<(VALUE, VALUE), c_int> {
        match self {
            Self::Jump(state) => Err(state),
            Self::Raise(error) => parts(&error).or_else(Self::into_parts),
        }
    }
}

fn is_system_error(class: VALUE) -> bool {
    // SAFETY: both are classes.
    unsafe {
        rb_sys::rb_class_inherited_p(class, rb_sys::rb_eSystemCallError) == rb_sys::Qtrue as VALUE
    }
}

/// The class and the message of the exception for an error.
pub fn parts(error: &Error) -> Result<(VALUE, VALUE), Exit> {
    let (class, message) = (c_string(error.class().name()), error.message_bytes());
    // CRuby builds a message in binary, until a piece that is not ASCII brings its own encoding.
    let encoding =
        error.encoding_name().unwrap_or(if message.is_ascii() { "BINARY" } else { "UTF-8" });
    // SAFETY: the path is a C string, and both calls run under `protect`.
    unsafe {
        let class = protect(|| rb_sys::rb_path2class(class.as_ptr()))?;
        Ok((class, protect(|| string(message, encoding))?))
    }
}

/// Runs C calls that may jump, and gives a jump as an error. Being `Copy`, the closure owns nothing that a
/// jump could leak. For calls that may run Ruby code use `CRuby::run_ruby`, which also detects `callcc`.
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

/// Runs a C call that makes an object of about so many bytes, and that jumps only if the VM is out of memory.
///
/// [`protect`] takes longer than making a small object. If even that fails, the jump leaks what the call's few
/// frames own.
#[inline(always)]
pub fn allocate(bytes: usize, call: impl FnOnce() -> VALUE + Copy) -> Result<VALUE, Exit> {
    if bytes <= 4_096 { Ok(call()) } else { protect(call) }
}
