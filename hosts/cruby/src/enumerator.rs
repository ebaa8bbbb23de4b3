//! CRuby's own Enumerator and ArithmeticSequence objects.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use rb_sys::{Qtrue, VALUE};
use ruby_numeric::host::{Enumeration, Sequence, View};
use ruby_numeric::methods::Call;
use ruby_numeric::{End, Host};

use crate::hashes::argument_list;
use crate::jump::Exit;
use crate::names::NAMES;
use crate::own;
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
    if enumeration.sequence().is_some() {
        let call = Call::new(&receiver, enumeration.arguments()).with_keywords(keywords);
        return own::call(host, enumeration.method(), &call);
    }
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
        enumerator
    })
}

pub fn sequence(value: VALUE) -> Option<Sequence<VALUE>> {
    // SAFETY: the first call takes any value. For a sequence the second only reads its terms, and fills them all in.
    let terms = unsafe {
        if rb_sys::rb_obj_is_kind_of(value, NAMES.sequence_class) != Qtrue as VALUE {
            return None;
        }
        let mut terms = MaybeUninit::uninit();
        rb_sys::rb_arithmetic_sequence_extract(value, terms.as_mut_ptr());
        terms.assume_init()
    };
    let end = if terms.exclude_end == 0 { End::Inclusive } else { End::Exclusive };
    Some(Sequence::new(terms.begin, terms.end, terms.step, end))
}

extern "C" fn size<const METHOD: usize>(receiver: VALUE, arguments: VALUE, _: VALUE) -> VALUE {
    // The VM passes false for no arguments. None of these methods takes more than two.
    let (given, count) = match view(&arguments) {
        View::Array(items) => {
            ([0, 1].map(|index| *items.get(index).unwrap_or(&receiver)), items.len())
        }
        _ => ([receiver; 2], 0),
    };
    let mut host = CRuby { wanted: Wanted::Size, ..CRuby::default() };
    let row = ROWS
        .iter()
        .find(|row| row.method.name() == SIZES[METHOD].0)
        .expect("the table has each iteration");
    given.iter().for_each(|argument| host.root(argument));
    let call = Call::new(&receiver, &given[..count.min(2)]);
    row.method.function()(&mut host, &call).unwrap_or_else(|exit| exit.resume())
}
