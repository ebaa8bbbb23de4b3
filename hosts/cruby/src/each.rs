//! Sending `each` with a Rust closure for its block, as `Enumerable#sum` needs.
//!
//! The closure lives on the machine stack, but a program can keep the block and call it at any time.
//! So the block holds only a hidden object with the closure's address, which is cleared when `each`
//! returns or raises. A later call then raises RuntimeError.
//!
//! That is unsound in two cases, in which the address outlives the closure's frame:
//!
//! - `send_each` never resumes, because a continuation leaves it or its fiber is collected. Nothing
//!   clears the address.
//! - `each` returns while a call of the block is suspended in another fiber or thread. That call goes
//!   on in the closure when it is resumed.

use std::cell::Cell;
use std::ffi::c_int;

use rb_sys::{Qnil, VALUE};
use ruby_numeric::{Error, ExceptionClass};

use crate::jump::{Exit, protect};
use crate::state::CRuby;
use crate::text::intern;
use crate::wrapped::{HeapSize, Wrapped};

/// The address of the closure. It is `None` while the closure runs, and after `each` has returned.
struct Address(Cell<Option<usize>>);

static ADDRESSES: Wrapped<Address> = Wrapped::new(c"ruby_numeric::Block");

impl HeapSize for Address {}

pub fn each(
    host: &mut CRuby,
    receiver: VALUE,
    mut visit: impl FnMut(&mut CRuby, VALUE) -> Result<(), Exit>,
) -> Result<(), Exit> {
    // `run_ruby` cannot wrap the whole call, since `visit` needs the host. An empty one makes the same
    // check for `callcc` wherever Ruby code hands control back: at each item, and at the end.
    let watch = |host: &mut CRuby| host.run_ruby(|| Qnil as VALUE).map(drop);
    watch(host)?;
    let result = send_each(receiver, |item| watch(host).and_then(|()| visit(host, item)));
    watch(host).and(result)
}

fn send_each<F: FnMut(VALUE) -> Result<(), Exit>>(
    receiver: VALUE,
    mut visit: F,
) -> Result<(), Exit> {
    let holder = ADDRESSES.hide(Address(Cell::new(Some(&raw mut visit as usize))))?;
    let name = intern("each");
    // SAFETY: `block::<F>` gets a holder with the address of an `F`. The holder is used again below, so
    // it stays where the collector looks.
    let result = protect(|| unsafe {
        rb_sys::rb_block_call(receiver, name, 0, std::ptr::null(), Some(block::<F>), holder)
    });
    ADDRESSES.get(&holder).inspect(|address| address.0.set(None));
    result.map(drop)
}

extern "C" fn block<F: FnMut(VALUE) -> Result<(), Exit>>(
    _: VALUE,
    holder: VALUE,
    count: c_int,
    values: *const VALUE,
    _: VALUE,
) -> VALUE {
    // SAFETY: the VM passes `count` values.
    let item = unsafe { rb_sys::rb_enum_values_pack(count, values) };
    // Taking the address out keeps a nested or concurrent call from making a second `&mut` to the closure.
    let result = match ADDRESSES.get(&holder).map(|it| (it, it.0.take())) {
        Some((holder, Some(address))) => {
            // SAFETY: the address was still set, so `send_each` has not returned and no other call has the
            // closure. Its frame is then alive, except in the two cases at the top of this file.
            let result = unsafe { (*(address as *mut F))(item) };
            holder.0.set(Some(address));
            result
        }
        _ => Err(Error::new(ExceptionClass::RuntimeError, "sum is not waiting for an item").into()),
    };
    // This frame has nothing to drop, and `protect` in `send_each` stops the jump before any that has.
    result.map_or_else(|exit| exit.resume(), |()| Qnil as VALUE)
}
