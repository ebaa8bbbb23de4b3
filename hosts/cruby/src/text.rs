//! Strings and names, for the C API.

use std::ffi::{CString, c_long};

use rb_sys::VALUE;

/// The library's names and warnings are fixed text, in which there is no NUL.
pub fn c_string(text: &str) -> CString {
    CString::new(text).expect("no NUL in a name")
}

/// # Safety
///
/// This may jump, so it must run under [`protect`](crate::jump::protect).
pub unsafe fn string(bytes: &[u8], encoding: &str) -> VALUE {
    let name = c_string(encoding);
    // SAFETY: the name is a C string, and the pointer and the length are those of `bytes`.
    unsafe {
        rb_sys::rb_enc_str_new(
            bytes.as_ptr().cast(),
            bytes.len() as c_long,
            rb_sys::rb_enc_find(name.as_ptr()),
        )
    }
}

pub fn intern(name: &str) -> rb_sys::ID {
    // SAFETY: the pointer and the length are those of `name`.
    unsafe { rb_sys::rb_intern2(name.as_ptr().cast(), name.len() as c_long) }
}
