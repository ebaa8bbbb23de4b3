//! The VM's own methods, which stay under private names once rows have replaced them.
//!
//! They take the calls that are not about numbers, and make the objects that the C API cannot: an
//! ArithmeticSequence, and an instance of a subclass of Complex.

use std::ffi::{c_int, c_long};

use rb_sys::{ID, Qnil, VALUE};
use ruby_numeric::methods::{Call, Method, Owner, Target};

use crate::hashes::argument_list;
use crate::jump::Exit;
use crate::state::CRuby;
use crate::text::intern;

/// The private name of a method.
pub fn name_of(method: &str) -> ID {
    // No method that is kept has a name of half this length.
    let mut name = [0; 32];
    let (prefix, rest) = name.split_at_mut(4);
    prefix.copy_from_slice(b"own ");
    rest[..method.len()].copy_from_slice(method.as_bytes());
    // SAFETY: the pointer and the length are within `name`.
    unsafe { rb_sys::rb_intern2(name.as_ptr().cast(), 4 + method.len() as c_long) }
}

fn is_needed(row: &Method<CRuby>) -> bool {
    match (row.owner(), row.target(), row.name()) {
        // These also serve what is no number.
        (Owner::Marshal | Owner::Range, ..) => true,
        (Owner::Array | Owner::String, _, name) => name.contains("pack"),
        // These make an ArithmeticSequence, and an instance of a subclass of Complex.
        (Owner::Numeric, _, "step") | (Owner::Complex, Target::Singleton, "rectangular") => true,
        _ => false,
    }
}

/// # Safety
///
/// `class` must be the class that has the method which `row` is about to replace. This may jump.
pub unsafe fn keep_if_needed(row: &Method<CRuby>, class: VALUE) {
    if is_needed(row) {
        let name = name_of(row.name());
        // SAFETY: the caller's promise, and the pointer is to one argument.
        unsafe {
            rb_sys::rb_alias(class, name, intern(row.name()));
            rb_sys::rb_funcallv(class, intern("private"), 1, &rb_sys::rb_id2sym(name));
        }
    }
}

/// Makes the call again, with the block of the method that is running.
pub fn call(host: &mut CRuby, method: &str, call: &Call<'_, VALUE>) -> Result<VALUE, Exit> {
    let name = name_of(method);
    // SAFETY: the pointer and the count are the Array's. With no function, the block passes on.
    host.run_ruby(|| unsafe {
        let arguments = argument_list(call.arguments(), call.keywords());
        let result = rb_sys::rb_block_call_kw(
            *call.receiver(),
            name,
            rb_sys::RARRAY_LEN(arguments) as c_int,
            rb_sys::RARRAY_CONST_PTR(arguments),
            None,
            Qnil as VALUE,
            (!call.keywords().is_empty()).into(),
        );
        rb_sys::rb_gc_guard!(arguments);
        result
    })
}
