//! CRuby's own Enumerator and ArithmeticSequence objects.

use std::ffi::c_int;

use rb_sys::{Qfalse, Qtrue, VALUE};
use ruby_numeric::End;
use ruby_numeric::host::{Enumeration, View};
use ruby_numeric::methods::Call;

use crate::jump::{Exit, protect};
use crate::rows::ROWS;
use crate::state::{CRuby, Wanted};
use crate::text::intern;
use crate::values::view;

type SizeFunction = extern "C" fn(VALUE, VALUE, VALUE) -> VALUE;

const SIZES: [(&str, SizeFunction); 4] =
    [("times", size::<0>), ("upto", size::<1>), ("downto", size::<2>), ("step", size::<3>)];

pub fn answer(host: &mut CRuby, enumeration: &Enumeration<VALUE>) -> Result<VALUE, Exit> {
    if let Wanted::Size = std::mem::take(&mut host.wanted) {
        return enumeration.size(host);
    }
    let size =
        SIZES.iter().find(|(name, _)| *name == enumeration.method()).map(|&(_, size)| size as _);
    // SAFETY: the library keeps the enumeration's values alive, and the rest are on the stack.
    protect(|| unsafe {
        let symbol = |name| rb_sys::rb_id2sym(intern(name));
        let positional = enumeration.arguments();
        let (mut arguments, mut count) = ([0; 3], positional.len());
        arguments[..count].copy_from_slice(positional);
        let has_keywords = !enumeration.keywords().is_empty();
        if has_keywords {
            arguments[count] = rb_sys::rb_hash_new();
            for &(keyword, value) in enumeration.keywords() {
                rb_sys::rb_hash_aset(arguments[count], symbol(keyword.name()), value);
            }
            count += 1;
        }
        let (receiver, method) = (*enumeration.receiver(), symbol(enumeration.method()));
        let enumerator = rb_sys::rb_enumeratorize_with_size_kw(
            receiver,
            method,
            count as c_int,
            arguments.as_ptr(),
            size,
            has_keywords.into(),
        );

        // The C API cannot make a sequence, but one is just an Enumerator with four hidden variables.
        if let Some(terms) = enumeration.sequence() {
            let class = rb_sys::rb_path2class(c"Enumerator::ArithmeticSequence".as_ptr());
            rb_sys::rb_obj_reveal(rb_sys::rb_obj_hide(enumerator), class);
            let excludes = if terms.end == End::Exclusive { Qtrue } else { Qfalse } as VALUE;
            for (name, value) in [
                ("begin", terms.first),
                ("end", terms.limit),
                ("step", terms.by),
                ("exclude_end", excludes),
            ] {
                rb_sys::rb_ivar_set(enumerator, intern(name), value);
            }
        }
        enumerator
    })
}

extern "C" fn size<const METHOD: usize>(receiver: VALUE, arguments: VALUE, _: VALUE) -> VALUE {
    let result = {
        // The VM passes false for no arguments, and keeps the array alive.
        let arguments =
            if let View::Array(items) = view(&arguments) { items.to_vec() } else { Vec::new() };
        let mut host = CRuby { wanted: Wanted::Size, ..CRuby::default() };
        let (_, row) = ROWS
            .iter()
            .find(|(_, row)| row.name() == SIZES[METHOD].0)
            .expect("the table has each iteration");
        row.function()(&mut host, &Call::new(&receiver, &arguments))
    };
    result.unwrap_or_else(|exit| exit.resume())
}
