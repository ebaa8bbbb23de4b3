//! The VM's own methods, which stay under private names once rows have replaced them.
//!
//! They take the calls that are not about numbers, and make the objects that the C API cannot: an
//! ArithmeticSequence, and an instance of a subclass of Complex.

use std::ffi::c_long;

use rb_sys::{ID, Qnil, VALUE};
use ruby_numeric::methods::{Call, Owner, Target};

use crate::hashes::with_arguments;
use crate::jump::Exit;
use crate::register::Declaration;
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

fn is_needed(row: &Declaration) -> bool {
    // These make an ArithmeticSequence, and an instance of a subclass of Complex.
    let constructs = matches!(
        (row.owner, row.target, row.name),
        (Owner::Numeric, _, "step") | (Owner::Complex, Target::Singleton, "rectangular")
    );
    row.may_hand_back || constructs
}

/// # Safety
///
/// `class` must be the class that has the method which `row` is about to replace. This may jump.
pub unsafe fn keep_if_needed(row: &Declaration, class: VALUE) {
    if is_needed(row) {
        let name = name_of(row.name);
        // SAFETY: the caller's promise, and the pointer is to one argument.
        unsafe {
            rb_sys::rb_alias(class, name, intern(row.name));
            rb_sys::rb_funcallv(class, intern("private"), 1, &rb_sys::rb_id2sym(name));
        }
    }
}

/// Makes the call again. If it has a block, that is the one of the method that is running.
pub fn call(host: &mut CRuby, method: &str, call: &Call<'_, VALUE>) -> Result<VALUE, Exit> {
    // SAFETY: it runs under `protect`.
    host.run_ruby(|| unsafe { forward(method, call) })
}

/// # Safety
///
/// This may jump, or return twice. So no frame may own anything, unless it runs under [`CRuby::run_ruby`].
pub unsafe fn forward(method: &str, call: &Call<'_, VALUE>) -> VALUE {
    let (name, receiver) = (name_of(method), *call.receiver());
    // SAFETY: the caller's promise. With no function, the block passes on.
    unsafe {
        with_arguments(call.arguments(), call.keywords(), |count, arguments, has_keywords| {
            match call.block() {
                Some(_) => rb_sys::rb_block_call_kw(
                    receiver,
                    name,
                    count,
                    arguments,
                    None,
                    Qnil as VALUE,
                    has_keywords,
                ),
                None => rb_sys::rb_funcallv_kw(receiver, name, count, arguments, has_keywords),
            }
        })
    }
}
