//! The functions that the extension's Ruby files call. Those in `lib/` stand in for the bigdecimal gem.

use std::mem::transmute;

use rb_sys::{Qnil, VALUE};
use ruby_numeric::methods;

use crate::jump::{Exit, protect};
use crate::state::CRuby;
use crate::text::c_string;
use crate::{decimal, rows, to_f};

type Loader = extern "C" fn(VALUE) -> VALUE;

pub fn define_loaders() {
    let loaders: [(_, Loader); 4] = [
        (c"to_f_may_change", to_f::may_change),
        (c"define_bigdecimal_class", define_class),
        (c"define_bigdecimal_methods", define_methods),
        (c"define_bigdecimal_util", define_util),
    ];
    // SAFETY: the VM calls a method of no arguments with the receiver alone.
    unsafe {
        let module = rb_sys::rb_define_module(c"RubyNumeric".as_ptr());
        for (name, loader) in loaders {
            let loader = transmute::<Loader, unsafe extern "C" fn() -> VALUE>(loader);
            rb_sys::rb_define_singleton_method(module, name.as_ptr(), Some(loader), 0);
        }
    }
}

extern "C" fn define_class(_: VALUE) -> VALUE {
    class_with_constants().unwrap_or_else(|exit| exit.resume())
}

fn class_with_constants() -> Result<VALUE, Exit> {
    // SAFETY: it runs under `protect`.
    let class = protect(|| unsafe { decimal::define_class() })?;
    for constant in methods::decimal_constants() {
        let (name, value) = (c_string(constant.name()), constant.create(&mut CRuby::default())?);
        protect(|| {
            // SAFETY: the name is a C string, and the value is on the stack.
            unsafe { rb_sys::rb_define_const(class, name.as_ptr(), value) };
            Qnil as VALUE
        })?;
    }
    Ok(class)
}

extern "C" fn define_methods(_: VALUE) -> VALUE {
    rows::define_decimal();
    Qnil as VALUE
}

extern "C" fn define_util(_: VALUE) -> VALUE {
    rows::define_decimal_util();
    Qnil as VALUE
}
