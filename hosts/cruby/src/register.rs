//! Defining the rows as methods, and entering them from the VM.

use std::ffi::c_int;
use std::mem::transmute;

use rb_sys::{Qtrue, VALUE};
use ruby_numeric::Host;
use ruby_numeric::methods::{Call, Method, Target, Visibility};
use seq_macro::seq;

use crate::hashes::Keywords;
use crate::jump::{Exit, protect};
use crate::rows::{Extra, ROWS, Row, Set};
use crate::state::CRuby;
use crate::text::c_string;
use crate::values::lent;
use crate::{loops, own};

/// A C method gets no data of its own, so each row needs its own entry points.
struct Entries {
    nullary: extern "C" fn(VALUE) -> VALUE,
    unary: extern "C" fn(VALUE, VALUE) -> VALUE,
    binary: extern "C" fn(VALUE, VALUE, VALUE) -> VALUE,
    variadic: extern "C" fn(c_int, *const VALUE, VALUE) -> VALUE,
}

static ENTRIES: [Entries; 512] = seq!(ROW in 0..512 {
    [#(Entries {
        nullary: nullary::<ROW>,
        unary: unary::<ROW>,
        binary: binary::<ROW>,
        variadic: variadic::<ROW>,
    },)*]
});

extern "C" fn nullary<const ROW: usize>(receiver: VALUE) -> VALUE {
    enter(ROW, receiver, &[])
}

extern "C" fn unary<const ROW: usize>(receiver: VALUE, argument: VALUE) -> VALUE {
    enter(ROW, receiver, &[argument])
}

extern "C" fn binary<const ROW: usize>(receiver: VALUE, first: VALUE, second: VALUE) -> VALUE {
    enter(ROW, receiver, &[first, second])
}

extern "C" fn variadic<const ROW: usize>(
    count: c_int,
    arguments: *const VALUE,
    receiver: VALUE,
) -> VALUE {
    // SAFETY: the VM passes `count` arguments, and leaves them in place during the call.
    enter(ROW, receiver, unsafe { lent(arguments, count as usize) })
}

#[inline(never)]
fn enter(row: usize, receiver: VALUE, arguments: &[VALUE]) -> VALUE {
    run(&ROWS[row], receiver, arguments).unwrap_or_else(|exit| exit.resume())
}

fn run(row: &Row, receiver: VALUE, arguments: &[VALUE]) -> Result<VALUE, Exit> {
    // SAFETY: these only read the current frame.
    let (has_keywords, has_block) =
        unsafe { (rb_sys::rb_keyword_given_p() != 0, rb_sys::rb_block_given_p() != 0) };
    let operands = [receiver, *arguments.first().unwrap_or(&receiver)];
    let (host, method) = (&mut CRuby { operands, ..CRuby::default() }, &row.method);
    // Arguments may lie in an Array, as an Enumerator's do, whose items the collector is free to move.
    arguments.iter().for_each(|argument| host.root(argument));
    let (positional, keywords) = match arguments.split_last() {
        Some((&hash, positional)) if has_keywords && !method.keywords().is_empty() => {
            (positional, Keywords::read(host, method, hash)?)
        }
        _ => (arguments, Keywords::NONE),
    };
    // Any value will do for the block, since `yield_value` yields to that of the current frame.
    let block = has_block.then_some(&(Qtrue as VALUE));
    let call =
        Call::new(&receiver, positional).with_keywords(keywords.as_slice()).with_block(block);
    match (row.extra, positional) {
        (Extra::Loop(iteration), _) if has_block => {
            return loops::run(host, (method, iteration), &call);
        }
        (Extra::RemoveMethod, &[name]) => {
            // SAFETY: this raises unless the name is that of a singleton method.
            host.run_ruby(|| unsafe {
                rb_sys::rb_remove_method_id(
                    rb_sys::rb_singleton_class(receiver),
                    rb_sys::rb_to_id(name),
                );
                name
            })?;
        }
        (Extra::CheckFrozen, _) => {
            protect(|| {
                // SAFETY: any value may be checked.
                unsafe { rb_sys::rb_check_frozen(receiver) };
                receiver
            })?;
        }
        _ => {}
    }
    method.function()(host, &call)
}

pub fn define(wanted: Set) {
    assert!(ROWS.len() <= ENTRIES.len(), "the table has outgrown the entry points");
    // SAFETY: a call keeps its state on its own stack, and the statics are only read from here on.
    unsafe { rb_sys::rb_ext_ractor_safe(true) };
    for (row, entries) in ROWS.iter().zip(&ENTRIES).filter(|(row, _)| row.set == wanted) {
        define_row(&row.method, entries);
    }
    // SAFETY: this only restores the default, for whatever this thread defines next.
    unsafe { rb_sys::rb_ext_ractor_safe(false) };
}

fn define_row(row: &Method<CRuby>, entries: &Entries) {
    // Programs read `Method#arity`, so a fixed number of arguments must be declared as one.
    let arity = row.arity();
    let (entry, count) = match (arity.min(), arity.max(), row.keywords()) {
        (0, Some(0), []) => (entries.nullary as *const (), 0),
        (1, Some(1), []) => (entries.unary as *const (), 1),
        (2, Some(2), []) => (entries.binary as *const (), 2),
        _ => (entries.variadic as *const (), -1),
    };
    let define = match row.visibility() {
        Visibility::Public => rb_sys::rb_define_method,
        Visibility::Private => rb_sys::rb_define_private_method,
    };
    // SAFETY: the VM calls the entry with the signature that `count` stands for. If an owner is
    // missing or frozen it jumps, which leaks only a name.
    unsafe {
        let entry = transmute::<*const (), unsafe extern "C" fn() -> VALUE>(entry);
        let owner = rb_sys::rb_path2class(c_string(row.owner().name()).as_ptr());
        let class = if row.target() == Target::Singleton {
            rb_sys::rb_singleton_class(owner)
        } else {
            owner
        };
        own::keep_if_needed(row, class);
        for &name in [row.name()].iter().chain(row.aliases()) {
            define(class, c_string(name).as_ptr(), Some(entry), count);
        }
    }
}
