//! Defining the rows as methods, and entering them from the VM.

use std::ffi::c_int;
use std::mem::transmute;

use rb_sys::{Qtrue, VALUE};
use ruby_numeric::host::{Keyword, View};
use ruby_numeric::methods::{Call, Method, Target, Visibility};
use ruby_numeric::{Error, ExceptionClass, Host};
use seq_macro::seq;

use crate::jump::{Exit, protect};
use crate::rows::{ROWS, Set};
use crate::state::CRuby;
use crate::text::{c_string, intern};
use crate::values::{lent, view};

/// A C method gets no data of its own, so each row needs its own entry points.
struct Entries {
    nullary: extern "C" fn(VALUE) -> VALUE,
    unary: extern "C" fn(VALUE, VALUE) -> VALUE,
    variadic: extern "C" fn(c_int, *const VALUE, VALUE) -> VALUE,
}

static ENTRIES: [Entries; 448] = seq!(ROW in 0..448 {
    [#(Entries { nullary: nullary::<ROW>, unary: unary::<ROW>, variadic: variadic::<ROW> },)*]
});

extern "C" fn nullary<const ROW: usize>(receiver: VALUE) -> VALUE {
    enter(ROW, receiver, &[])
}

extern "C" fn unary<const ROW: usize>(receiver: VALUE, argument: VALUE) -> VALUE {
    enter(ROW, receiver, &[argument])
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
    run(&ROWS[row].1, receiver, arguments).unwrap_or_else(|exit| exit.resume())
}

fn run(row: &Method<CRuby>, receiver: VALUE, arguments: &[VALUE]) -> Result<VALUE, Exit> {
    // SAFETY: these only read the current frame.
    let (has_keywords, has_block) =
        unsafe { (rb_sys::rb_keyword_given_p() != 0, rb_sys::rb_block_given_p() != 0) };
    let host = &mut CRuby::default();
    let (positional, keywords) = match arguments.split_last() {
        Some((&hash, positional)) if has_keywords && !row.keywords().is_empty() => {
            (positional, keywords(host, row, hash)?)
        }
        _ => (arguments, Vec::new()),
    };
    let block = has_block.then_some(&(Qtrue as VALUE));
    row.function()(
        host,
        &Call::new(&receiver, positional).with_keywords(&keywords).with_block(block),
    )
}

fn keywords(
    host: &mut CRuby,
    row: &Method<CRuby>,
    hash: VALUE,
) -> Result<Vec<(Keyword, VALUE)>, Exit> {
    // SAFETY: `keys` takes no arguments.
    let keys =
        protect(|| unsafe { rb_sys::rb_funcallv(hash, intern("keys"), 0, std::ptr::null()) })?;
    host.root(&keys);
    let keys = if let View::Array(keys) = view(&keys) { keys.to_vec() } else { Vec::new() };
    let pair = |key: VALUE| {
        let View::Symbol(name) = view(&key) else {
            let message = format!("unknown keyword: {}", host.inspect(&key)?);
            return Err(Error::new(ExceptionClass::ArgumentError, message).into());
        };
        let keyword = row.keyword(&String::from_utf8_lossy(&name))?;
        // SAFETY: keywords always come as a Hash.
        let value = protect(|| unsafe { rb_sys::rb_hash_lookup(hash, key) })?;
        host.root(&value);
        Ok((keyword, value))
    };
    keys.into_iter().map(pair).collect()
}

pub fn define(wanted: Set) {
    assert!(ROWS.len() <= ENTRIES.len(), "the table has outgrown the entry points");
    for ((_, row), entries) in ROWS.iter().zip(&ENTRIES).filter(|((set, _), _)| *set == wanted) {
        define_row(row, entries);
    }
}

fn define_row(row: &Method<CRuby>, entries: &Entries) {
    let arity = row.arity();
    let (entry, count) = match (arity.min(), arity.max(), row.keywords()) {
        (0, Some(0), []) => (entries.nullary as *const (), 0),
        (1, Some(1), []) => (entries.unary as *const (), 1),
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
        for &name in [row.name()].iter().chain(row.aliases()) {
            define(class, c_string(name).as_ptr(), Some(entry), count);
        }
    }
}
