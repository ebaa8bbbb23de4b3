//! Sending `each` with a Rust closure for its block.

use std::cell::Cell;
use std::ffi::c_int;

use rb_sys::{Qnil, VALUE};
use ruby_numeric::{Error, ExceptionClass};

use crate::jump::{Exit, protect};
use crate::state::CRuby;
use crate::text::intern;
use crate::wrapped::{Weighed, Wrapped};

/// The address of the closure, for as long as `each` runs. A program may keep the block for longer.
struct Address(Cell<Option<usize>>);

static ADDRESSES: Wrapped<Address> = Wrapped::new(c"ruby_numeric::Block");

impl Weighed for Address {}

pub fn each(
    host: &mut CRuby,
    receiver: VALUE,
    mut visit: impl FnMut(&mut CRuby, VALUE) -> Result<(), Exit>,
) -> Result<(), Exit> {
    // Ruby code runs between the turns, so each is watched for `callcc` as a call's return is.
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
    // SAFETY: `block::<F>` expects exactly this holder.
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
    // The address is taken during a turn, so that a turn inside it finds none.
    let result = match ADDRESSES.get(&holder).map(|it| (it, it.0.take())) {
        Some((holder, Some(address))) => {
            // SAFETY: `send_each` has not returned, and nothing else is using its closure.
            let result = unsafe { (*(address as *mut F))(item) };
            holder.0.set(Some(address));
            result
        }
        _ => Err(Error::new(ExceptionClass::RuntimeError, "sum is not waiting for an item").into()),
    };
    // The jump passes only the VM's frames.
    result.map_or_else(|exit| exit.resume(), |()| Qnil as VALUE)
}
