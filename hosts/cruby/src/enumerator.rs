//! CRuby's own Enumerator and ArithmeticSequence objects.

use std::mem::MaybeUninit;

use rb_sys::VALUE;
use ruby_numeric::Host;
use ruby_numeric::host::{Enumeration, Sequence, Tag};
use ruby_numeric::methods::{self, Call, Method, Owner, Target};

use crate::hashes::with_arguments;
use crate::jump::Exit;
use crate::own;
use crate::read::{end, items, tag};
use crate::state::{CRuby, Wanted};
use crate::text::intern;

type SizeFunction = extern "C" fn(VALUE, VALUE, VALUE) -> VALUE;

/// The VM does not tell a size function which method it is for, so each method has its own.
macro_rules! size_function {
    ($name:expr, $($owner:ident $method:literal),+) => {
        match $name {
            $($method => {
                extern "C" fn of_method(receiver: VALUE, arguments: VALUE, _: VALUE) -> VALUE {
                    let row = const { methods::find(Owner::$owner, Target::Instance, $method) };
                    size(row.expect("the table has each iteration"), receiver, arguments)
                }
                Some(of_method as SizeFunction)
            })+
            _ => None,
        }
    };
}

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
    let size = size_function!(enumeration.method(), Integer "times", Integer "upto", Integer "downto", Numeric "step", Range "reverse_each");
    // A Range's `step` gives a plain Enumerator only if the step is no Numeric, and that has no size:
    // `(1..3).step("a").size` is nil.
    let size = size
        .filter(|_| enumeration.method() != "step" || tag(receiver) != Tag::Range)
        .map(|function| function as _);
    // SAFETY: the library keeps the enumeration's values alive, and the rest are on the stack.
    host.run_ruby(|| unsafe {
        let method = rb_sys::rb_id2sym(intern(enumeration.method()));
        with_arguments(enumeration.arguments(), keywords, |count, arguments, has_keywords| {
            rb_sys::rb_enumeratorize_with_size_kw(
                receiver,
                method,
                count,
                arguments,
                size,
                has_keywords,
            )
        })
    })
}

/// # Safety
///
/// `sequence` must be an ArithmeticSequence.
#[inline(always)]
pub unsafe fn terms(sequence: VALUE) -> Sequence<VALUE> {
    let mut terms = MaybeUninit::uninit();
    // SAFETY: for a sequence this only reads its terms, and fills them all in.
    let terms = unsafe {
        rb_sys::rb_arithmetic_sequence_extract(sequence, terms.as_mut_ptr());
        terms.assume_init()
    };
    Sequence::new(terms.begin, terms.end, terms.step, end(terms.exclude_end))
}

fn size(row: Method<CRuby>, receiver: VALUE, arguments: VALUE) -> VALUE {
    // The VM passes false for no arguments. None of these methods takes more than two.
    let items = items(&arguments);
    let (given, count) = ([0, 1].map(|index| *items.get(index).unwrap_or(&receiver)), items.len());
    let mut host = CRuby { wanted: Wanted::Size, ..CRuby::default() };
    given.iter().for_each(|argument| host.root(argument));
    let call = Call::new(&receiver, &given[..count.min(2)]);
    let size = row.function()(&mut host, &call);
    host.stop_watching();
    size.unwrap_or_else(|exit| exit.resume())
}
