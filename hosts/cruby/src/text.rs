//! Strings and names, for the C API.

use std::ffi::{CString, c_long};

use rb_sys::VALUE;
use ruby_numeric::host::Charset;
use ruby_numeric::text::Encoding;

use crate::jump::{Exit, allocate, protect};

/// The encodings that the library knows, each at the VM's index for it.
const ENCODINGS: [Encoding; 7] = {
    use Encoding::*;
    [Binary, Utf8, UsAscii, Utf16Be, Utf16Le, Utf32Be, Utf32Le]
};

/// The headers do not promise the indexes.
pub fn check_encodings() {
    for (index, encoding) in ENCODINGS.into_iter().enumerate() {
        // SAFETY: the name is a C string, of an encoding that is built in.
        let found = unsafe { rb_sys::rb_enc_find_index(c_string(encoding.name()).as_ptr()) };
        assert_eq!(found as usize, index, "this Ruby has {encoding:?} at another index");
    }
}

/// # Safety
///
/// `string` must be a String.
#[inline]
pub unsafe fn encoding_of(string: VALUE) -> Option<Encoding> {
    // SAFETY: the caller's promise.
    ENCODINGS.get(unsafe { rb_sys::ENCODING_GET(string) } as usize).copied()
}

#[inline]
pub fn create(bytes: &[u8], charset: &Charset<'_>) -> Result<VALUE, Exit> {
    let new = match charset {
        Charset::Known(Encoding::UsAscii) => rb_sys::rb_usascii_str_new,
        Charset::Known(Encoding::Utf8) => rb_sys::rb_utf8_str_new,
        Charset::Known(Encoding::Binary) => rb_sys::rb_str_new,
        // SAFETY: it runs under `protect`.
        _ => return protect(|| unsafe { string(bytes, charset.name()) }),
    };
    // SAFETY: the pointer and the length are those of `bytes`.
    allocate(bytes.len(), || unsafe { new(bytes.as_ptr().cast(), bytes.len() as c_long) })
}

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
