//! CRuby's own Enumerator and ArithmeticSequence objects.

use std::ffi::c_int;

use rb_sys::{Qfalse, Qtrue, VALUE};
use ruby_numeric::End;
use ruby_numeric::host::{Enumeration, Sequence, View};
use ruby_numeric::methods::Call;

use crate::hashes::argument_list;
use crate::jump::Exit;
use crate::names::NAMES;
use crate::rows::ROWS;
use crate::state::{CRuby, Wanted};
use crate::text::intern;
use crate::values::{self, view};

type SizeFunction = extern "C" fn(VALUE, VALUE, VALUE) -> VALUE;

/// The VM does not tell a size function which method it is for, so each method has its own.
const SIZES: [(&str, SizeFunction); 5] = [
    ("times", size::<0>),
    ("upto", size::<1>),
    ("downto", size::<2>),
    ("step", size::<3>),
    ("reverse_each", size::<4>),
];

/// What a call without a block gives: an Enumerator, or its size if [`size`] made the call.
pub fn answer(host: &mut CRuby, enumeration: &Enumeration<VALUE>) -> Result<VALUE, Exit> {
    if let Wanted::Size = std::mem::take(&mut host.wanted) {
        return enumeration.size(host);
    }
    let (receiver, keywords) = (*enumeration.receiver(), enumeration.keywords());
    let size = SIZES.iter().find(|(name, _)| *name == enumeration.method());
    // A Range's `step` gives a plain Enumerator only if the step is no Numeric, and that has no size:
    // `(1..3).step("a").size` is nil.
    let size = size
        .filter(|(name, _)| *name != "step" || values::range(receiver).is_none())
        .map(|&(_, size)| size as _);
    // SAFETY: the library keeps the enumeration's values alive, and the rest are on the stack.
    host.run_ruby(|| unsafe {
        let arguments = argument_list(enumeration.arguments(), keywords);
        let enumerator = rb_sys::rb_enumeratorize_with_size_kw(
            receiver,
            rb_sys::rb_id2sym(intern(enumeration.method())),
            rb_sys::RARRAY_LEN(arguments) as c_int,
            rb_sys::RARRAY_CONST_PTR(arguments),
            size,
            (!keywords.is_empty()).into(),
        );
        rb_sys::rb_gc_guard!(arguments);

        // The C API cannot make an ArithmeticSequence, but one is just an Enumerator of another class with
        // four hidden variables (`rb_arith_seq_new`).
        if let Some(terms) = enumeration.sequence() {
            rb_sys::rb_obj_reveal(rb_sys::rb_obj_hide(enumerator), NAMES.sequence_class);
            let excludes = if terms.end == End::Exclusive { Qtrue } else { Qfalse } as VALUE;
            let values = [terms.first, terms.limit, terms.by, excludes];
            for (name, value) in NAMES.sequence_terms.into_iter().zip(values) {
                rb_sys::rb_ivar_set(enumerator, name, value);
            }
        }
        enumerator
    })
}

pub fn sequence(value: VALUE) -> Option<Sequence<VALUE>> {
    // SAFETY: the first call takes any value, and the second gives nil for a missing variable.
    unsafe {
        (rb_sys::rb_obj_is_kind_of(value, NAMES.sequence_class) == Qtrue as VALUE).then(|| {
            let [first, limit, by, excludes] =
                NAMES.sequence_terms.map(|name| rb_sys::rb_attr_get(value, name));
            let end = if excludes == Qtrue as VALUE { End::Exclusive } else { End::Inclusive };
            Sequence::new(first, limit, by, end)
        })
    }
}

extern "C" fn size<const METHOD: usize>(receiver: VALUE, arguments: VALUE, _: VALUE) -> VALUE {
    let result = {
        // The VM passes false for no arguments, and keeps the array alive.
        let arguments =
            if let View::Array(items) = view(&arguments) { items.to_vec() } else { Vec::new() };
        let mut host = CRuby { wanted: Wanted::Size, ..CRuby::default() };
        let row = ROWS
            .iter()
            .find(|row| row.method.name() == SIZES[METHOD].0)
            .expect("the table has each iteration");
        row.method.function()(&mut host, &Call::new(&receiver, &arguments))
    };
    result.unwrap_or_else(|exit| exit.resume())
}
