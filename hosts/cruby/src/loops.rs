//! Loops whose state the collector owns.
//!
//! The fiber of an abandoned external enumerator is freed without unwinding. Whatever Rust's frames
//! own while they yield would leak.

use std::cell::RefCell;

use rb_sys::VALUE;
use ruby_numeric::Host;
use ruby_numeric::host::{Iteration, Tag, View};
use ruby_numeric::methods::{Call, Items, Method};

use crate::jump::Exit;
use crate::read::tag;
use crate::state::{CRuby, Reentry};
use crate::wrapped::{HeapSize, Wrapped};

static LOOPS: Wrapped<Box<RefCell<Items<VALUE>>>> = Wrapped::mutable(c"ruby_numeric::Items");

impl HeapSize for Box<RefCell<Items<VALUE>>> {}

/// The kinds of a loop's start, limit and step, from the cheapest. The greatest decides how the loop runs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Terms {
    /// Fixnums and moderate Floats. With no limit such a loop passes the Fixnums, but it owns no memory for 2⁶⁴ turns.
    Inline,
    InlineOrNil,
    /// Other Floats too, since the count of `1.0.step(1e100)` is a bignum.
    Objects,
}

/// Runs a call that has a block. The row's own loop serves, unless it would hold numbers on Rust's heap.
pub fn run(
    host: &mut CRuby,
    (row, iteration): (&Method<CRuby>, Iteration),
    call: &Call<'_, VALUE>,
) -> Result<VALUE, Exit> {
    let keywords = call.keywords().iter().map(|(_, value)| value);
    let given = call.arguments().iter().chain(keywords).map(terms_of).max();
    let receiver = *call.receiver();
    let (own, is_numeric) = match host.view(&receiver) {
        View::Range(first, last, _) => {
            let is_numeric = |end| is_number(end) || rb_sys::NIL_P(end);
            // Only the row can hand a call back to the VM, as `reverse_each` does for a Range that starts at
            // a user's number.
            let needs_the_row = iteration == Iteration::RangeReverseEach
                && !matches!(tag(first), Tag::Fixnum(_) | Tag::Bignum | Tag::Nil);
            let is_open = rb_sys::NIL_P(first) && rb_sys::NIL_P(last);
            (
                terms_of(&first).max(terms_of(&last)),
                is_numeric(first) && is_numeric(last) && !is_open && !needs_the_row,
            )
        }
        View::Sequence(terms) => {
            (terms_of(&terms.first).max(terms_of(&terms.limit)).max(terms_of(&terms.by)), true)
        }
        _ => (terms_of(&receiver), true),
    };
    match given.map_or(own, |given| given.max(own)) {
        Terms::Objects if is_numeric => return pull(host, iteration, call),
        Terms::Inline => host.reentry = Reentry::Harmless,
        _ => {}
    }
    row.function()(host, call)
}

/// Whether a `step` without a block goes straight to the VM's own, which the row would call anyway, since the C API
/// cannot make a sequence. It does if all arguments, if any, are Fixnums or Floats, to save time. It also does if one is
/// a user's number, which the row and the VM would both ask.
#[inline]
pub fn is_for_the_vm(call: &Call<'_, VALUE>) -> bool {
    let keywords = call.keywords().iter().map(|(_, value)| value);
    let mut tags = call.arguments().iter().chain(keywords).map(|&value| tag(value));
    tags.clone().all(|tag| matches!(tag, Tag::Fixnum(_) | Tag::Float(_)))
        || tags.any(|tag| tag == Tag::Numeric)
}

fn is_number(value: VALUE) -> bool {
    use Tag::*;
    matches!(tag(value), Fixnum(_) | Bignum | Float(_) | Rational | Complex | Decimal | Numeric)
}

fn terms_of(&value: &VALUE) -> Terms {
    match tag(value) {
        Tag::Fixnum(_) => Terms::Inline,
        // Then no count passes 2¹²⁸, up to which an Integer owns no memory.
        Tag::Float(float) if float == 0.0 || (1e-15..1e15).contains(&float.abs()) => Terms::Inline,
        Tag::Nil => Terms::InlineOrNil,
        _ => Terms::Objects,
    }
}

/// Yields from an iterator that lives in a Ruby object, so the collector frees it if the loop never ends.
fn pull(host: &mut CRuby, iteration: Iteration, call: &Call<'_, VALUE>) -> Result<VALUE, Exit> {
    let roots = host.root_count();
    let items = Items::new(host, iteration, call)?;
    items.values().for_each(|value| host.root(value));
    let owner = LOOPS.hide(Box::new(RefCell::new(items)))?;
    let items = LOOPS.get(&owner).expect("it was just made");
    loop {
        host.truncate_roots(roots);
        host.root(&owner);
        items.borrow().values().for_each(|value| host.root(value));
        let Some(item) = items.borrow_mut().next(host)? else { return Ok(*call.receiver()) };
        items.borrow().values().for_each(|value| host.root(value));
        host.yield_value(&owner, item)?;
    }
}
