//! Sending `each` with a Rust closure for its block, as `Enumerable#sum` needs.
//!
//! The closure lives on the machine stack, but a program can keep the block and call it at any time, from
//! any fiber. So our block calls `sum`'s own block at once, and puts the result in a queue that the
//! collector owns. It then runs the closure to empty the queue, if the closure's frame is sure to lie beneath it:
//!
//! - `each` has not returned;
//! - the block is on the fiber that sent `each`, which could otherwise return, or be collected, meanwhile;
//! - `callcc` was not loaded when `each` was sent, so no continuation can have left that frame. Only a program
//!   that removes both `Kernel#callcc` and `Continuation` can hide that. CRuby's own `sum` makes no such test.
//!
//! Any other item waits for the next such call, or for `each` to return.

use std::cell::Cell;
use std::ffi::c_int;

use rb_sys::{Qnil, Qtrue, VALUE};
use ruby_numeric::{Error, ExceptionClass};

use crate::jump::{Exit, allocate, protect};
use crate::state::CRuby;
use crate::text::intern;
use crate::wrapped::{HeapSize, Wrapped};

#[derive(Clone, Copy)]
enum Closure {
    /// At this address.
    Idle(usize),
    Running,
    /// `each` has returned or raised.
    Gone,
}

static CLOSURES: Wrapped<Cell<Closure>> = Wrapped::mutable(c"ruby_numeric::Block");

impl HeapSize for Cell<Closure> {}

/// What the block holds: a hidden Array, which keeps these alive.
#[derive(Clone, Copy)]
struct Link(VALUE);

impl Link {
    /// An object of `CLOSURES`.
    const CLOSURE: usize = 0;
    /// The fiber on which the closure may run, or nil for none.
    const FIBER: usize = 1;
    /// A hidden Array of items.
    const QUEUE: usize = 2;
    /// Whether `sum` has a block.
    const YIELDS: usize = 3;

    fn new() -> Result<Self, Exit> {
        let closure = CLOSURES.hide(Cell::new(Closure::Gone))?;
        let (callcc, continuation) = (intern("callcc"), intern("Continuation"));
        // SAFETY: these run no Ruby code, and the pointer is to so many values.
        let link = protect(|| unsafe {
            // Asking Kernel itself would fill a cache in that module, which Ruby 4.0's compaction leaves stale.
            let has_callcc = rb_sys::rb_method_boundp(rb_sys::rb_cObject, callcc, 0) != 0
                || rb_sys::rb_const_defined(rb_sys::rb_cObject, continuation) != 0;
            let fiber = if has_callcc { Qnil as VALUE } else { rb_sys::rb_fiber_current() };
            let yields = if rb_sys::rb_block_given_p() != 0 { Qtrue } else { Qnil } as VALUE;
            let parts = [closure, fiber, rb_sys::rb_obj_hide(rb_sys::rb_ary_new()), yields];
            rb_sys::rb_obj_hide(rb_sys::rb_ary_new_from_values(parts.len() as _, parts.as_ptr()))
        });
        link.map(Self)
    }

    fn part(self, index: usize) -> VALUE {
        // SAFETY: this is the Array that `new` made.
        unsafe { rb_sys::rb_ary_entry(self.0, index as _) }
    }

    /// Gives the state that it replaces.
    fn set_closure(self, state: Closure) -> Closure {
        CLOSURES.get(&self.part(Self::CLOSURE)).map_or(Closure::Gone, |it| it.replace(state))
    }

    fn next_item(self) -> Result<Option<VALUE>, Exit> {
        let queue = self.part(Self::QUEUE);
        // SAFETY: the queue is an Array.
        unsafe {
            (rb_sys::RARRAY_LEN(queue) > 0)
                .then(|| allocate(0, || rb_sys::rb_ary_shift(queue)))
                .transpose()
        }
    }
}

pub fn each(
    host: &mut CRuby,
    receiver: VALUE,
    mut visit: impl FnMut(&mut CRuby, VALUE) -> Result<(), Exit>,
) -> Result<(), Exit> {
    // `run_ruby` cannot wrap the whole call, since `visit` needs the host. An empty one makes the same
    // check for `callcc` wherever Ruby code hands control back: at each item, and at the end.
    let watch = |host: &mut CRuby| host.run_ruby(|| Qnil as VALUE).map(drop);
    let link = Link::new()?;
    host.has_yielded = true;
    let mut empty_queue = |host: &mut CRuby| {
        while let Some(item) = link.next_item()? {
            visit(host, item)?;
        }
        Ok(())
    };
    watch(host)?;
    let result = send_each(receiver, link, || watch(host).and_then(|()| empty_queue(host)));
    watch(host).and(result).and_then(|()| empty_queue(host))
}

fn send_each<F: FnMut() -> Result<(), Exit>>(
    receiver: VALUE,
    link: Link,
    mut closure: F,
) -> Result<(), Exit> {
    let name = intern("each");
    link.set_closure(Closure::Idle(&raw mut closure as usize));
    // SAFETY: `block::<F>` gets a link to an `F`. The link is used again below, so it stays where the
    // collector looks.
    let result = protect(|| unsafe {
        rb_sys::rb_block_call(receiver, name, 0, std::ptr::null(), Some(block::<F>), link.0)
    });
    link.set_closure(Closure::Gone);
    result.map(drop)
}

extern "C" fn block<F: FnMut() -> Result<(), Exit>>(
    _: VALUE,
    link: VALUE,
    count: c_int,
    values: *const VALUE,
    _: VALUE,
) -> VALUE {
    let link = Link(link);
    // SAFETY: the VM passes `count` values, and the queue is an Array. From a C block, `rb_yield` finds the
    // block of the method that made it. This frame has nothing to drop, so any of these may jump.
    let is_on_its_fiber = unsafe {
        let item = rb_sys::rb_enum_values_pack(count, values);
        let item =
            if rb_sys::TEST(link.part(Link::YIELDS)) { rb_sys::rb_yield(item) } else { item };
        rb_sys::rb_ary_push(link.part(Link::QUEUE), item);
        rb_sys::rb_fiber_current() == link.part(Link::FIBER)
    };
    // `Running` keeps a nested call from making a second `&mut` to the closure.
    let state = link.set_closure(Closure::Running);
    let result = match state {
        // SAFETY: the three conditions at the top of this file hold, so the frame is alive.
        Closure::Idle(address) if is_on_its_fiber => unsafe { (*(address as *mut F))() },
        Closure::Idle(_) | Closure::Running => Ok(()),
        Closure::Gone => {
            Err(Error::new(ExceptionClass::RuntimeError, "sum has already returned").into())
        }
    };
    link.set_closure(state);
    // `protect` in `send_each` stops the jump before any frame that has something to drop.
    result.map_or_else(|exit| exit.resume(), |()| Qnil as VALUE)
}
