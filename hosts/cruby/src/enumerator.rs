//! CRuby's own Enumerator and ArithmeticSequence objects.

use std::ffi::c_int;
use std::mem::MaybeUninit;

use rb_sys::VALUE;
use ruby_numeric::Host;
use ruby_numeric::host::{Enumeration, Sequence, Tag, View};
use ruby_numeric::methods::{self, Call, Owner, Target};

use crate::hashes::argument_list;
use crate::jump::Exit;
use crate::own;
use crate::read::{end, tag, view};
use crate::state::{CRuby, Wanted};
use crate::text::intern;

type SizeFunction = extern "C" fn(VALUE, VALUE, VALUE) -> VALUE;

/// The VM does not tell a size function which method it is for, so each method has its own.
const SIZED: [(Owner, &str); 5] = [
    (Owner::Integer, "times"),
    (Owner::Integer, "upto"),
    (Owner::Integer, "downto"),
    (Owner::Numeric, "step"),
    (Owner::Range, "reverse_each"),
];
const SIZES: [SizeFunction; 5] = [size::<0>, size::<1>, size::<2>, size::<3>, size::<4>];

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
    let size = SIZED.iter().position(|(_, name)| *name == enumeration.method());
    // A Range's `step` gives a plain Enumerator only if the step is no Numeric, and that has no size:
    // `(1..3).step("a").size` is nil.
    let size = size
        .filter(|_| enumeration.method() != "step" || tag(receiver) != Tag::Range)
        .map(|index| SIZES[index] as _);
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

/// # Safety
///
/// `sequence` must be an ArithmeticSequence.
pub unsafe fn terms(sequence: VALUE) -> Sequence<VALUE> {
    let mut terms = MaybeUninit::uninit();
    // SAFETY: for a sequence this only reads its terms, and fills them all in.
    let terms = unsafe {
        rb_sys::rb_arithmetic_sequence_extract(sequence, terms.as_mut_ptr());
        terms.assume_init()
    };
    Sequence::new(terms.begin, terms.end, terms.step, end(terms.exclude_end))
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
    let row = const {
        let (owner, name) = SIZED[METHOD];
        methods::find(owner, Target::Instance, name).expect("the table has each iteration")
    };
    given.iter().for_each(|argument| host.root(argument));
    let call = Call::new(&receiver, &given[..count.min(2)]);
    row.function()(&mut host, &call).unwrap_or_else(|exit| exit.resume())
}
