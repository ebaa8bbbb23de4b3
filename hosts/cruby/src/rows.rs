//! The rows that answer every call of their method: for `ruby_numeric/all`, and for BigDecimal.

use std::marker::PhantomData;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rb_sys::VALUE;
use ruby_numeric::methods::Owner;
use ruby_numeric::methods::group::{self, Group, Row, Visitor};

use crate::entry::{self, Body, Entry};
use crate::register::{self, Declaration};
use crate::state::Role;
use crate::{call, own};

pub fn define_core() {
    // A Hash computes the hash of an Integer or Float itself, and calls `hash` only on other keys. So the
    // method must stay the VM's too, or `{5 => :hit}[SimpleDelegator.new(5)]` would miss.
    let keep: Filter =
        |row| !matches!((row.owner, row.name), (Owner::Integer | Owner::Float, "hash"));
    define::<group::Standard, Core>(keep);
    define::<group::Iteration, Core>(keep);
    define::<group::Comparable, Core>(keep);
    define::<group::Identity, Core>(keep);
    define::<group::Sprintf, Core>(keep);
    define::<group::Sum, Core>(keep);
    define::<group::Marshal, Core>(keep);
    define::<group::Ranges, Core>(keep);
    define::<group::RangeQueries, Core>(keep);
    define::<group::ReverseEach, Core>(keep);
    define::<group::Pack, Core>(keep);
    define::<group::EnumerableSum, Core>(keep);
    define::<group::Random, Core>(keep);
    define::<group::Shuffle, Core>(keep);
}

pub fn define_decimal() {
    define_decimal_rows(|_| true);
}

/// Defines the methods that the bigdecimal gem has in C. Its own Ruby files then add the rest.
pub fn stand_in_for_decimal_extension() {
    IS_STAND_IN.store(true, Relaxed);
    define_decimal_rows(|row| {
        !matches!((row.owner, row.name), (Owner::BigMath, _) | (_, "**" | "power" | "sqrt"))
    });
}

pub fn define_decimal_util() {
    define::<group::DecimalUtil, Decimal>(|_| true);
}

fn define_decimal_rows(keep: Filter) {
    define::<group::Decimal, Decimal>(keep);
    define::<group::DecimalBlocks, Decimal>(keep);
}

type Filter = fn(&Declaration) -> bool;

/// Rows that have one role.
trait Family {
    fn role() -> Role;
}

struct Core;

impl Family for Core {
    #[inline(always)]
    fn role() -> Role {
        Role::Replacement
    }
}

/// Both kinds of `require` share these rows, which spares compiling them twice.
struct Decimal;

static IS_STAND_IN: AtomicBool = AtomicBool::new(false);

impl Family for Decimal {
    #[inline(always)]
    fn role() -> Role {
        if IS_STAND_IN.load(Relaxed) { Role::StandIn } else { Role::Replacement }
    }
}

struct Whole<R, F>(PhantomData<(R, F)>);

impl<R: Row, F: Family> Body for Whole<R, F> {
    const FIXED_ARITY: Option<usize> = R::FIXED_ARITY;

    #[inline(always)]
    fn run(receiver: VALUE, arguments: &[VALUE]) -> VALUE {
        call::run::<R>(F::role(), receiver, arguments).unwrap_or_else(|exit| exit.resume())
    }
}

fn define<G: Group, F: Family>(keep: Filter) {
    struct Definer<F>(Filter, PhantomData<F>);
    impl<F: Family> Visitor for Definer<F> {
        fn visit<R: Row>(&mut self) {
            define_row(&Declaration::of(R::method()), entry::of::<Whole<R, F>>(), self.0);
        }
    }
    G::visit(&mut Definer::<F>(keep, PhantomData));
}

#[inline(never)]
fn define_row(row: &Declaration, entry: Entry, keep: Filter) {
    if keep(row) {
        // SAFETY: no frame of the loader owns anything.
        unsafe {
            let class = row.class();
            own::keep_if_needed(row, class);
            row.names().for_each(|name| register::define(class, name, row.visibility, &entry));
        }
    }
}
