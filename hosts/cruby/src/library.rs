//! `RubyNumeric::Extension`, whose functions the Ruby files in `lib/` call to install methods.

use std::mem::transmute;

use rb_sys::{Qnil, VALUE};
use ruby_numeric::methods;

use crate::jump::{Exit, protect};
use crate::state::CRuby;
use crate::text::c_string;
use crate::{decimal, faster, random, rows, to_f};

type Loader = extern "C" fn(VALUE) -> VALUE;

pub fn define_loaders() {
    let loaders: [(_, Loader); 7] = [
        (c"replace_all", replace_all),
        (c"install_shortcuts", install_shortcuts),
        (c"to_f_may_change", to_f::may_change),
        (c"define_decimal_class", define_decimal_class),
        (c"define_decimal", define_decimal),
        (c"define_decimal_util", define_decimal_util),
        (c"stand_in_for_decimal_extension", stand_in_for_decimal_extension),
    ];
    // SAFETY: the VM calls a method of no arguments with the receiver alone.
    unsafe {
        let outer = rb_sys::rb_define_module(c"RubyNumeric".as_ptr());
        let module = rb_sys::rb_define_module_under(outer, c"Extension".as_ptr());
        for (name, loader) in loaders {
            let loader = transmute::<Loader, unsafe extern "C" fn() -> VALUE>(loader);
            rb_sys::rb_define_singleton_method(module, name.as_ptr(), Some(loader), 0);
        }
    }
}

extern "C" fn replace_all(_: VALUE) -> VALUE {
    random::count_forks();
    random::take_over_allocation();
    rows::define_core();
    Qnil as VALUE
}

extern "C" fn install_shortcuts(_: VALUE) -> VALUE {
    faster::install()
}

extern "C" fn define_decimal_class(_: VALUE) -> VALUE {
    class_with_constants().unwrap_or_else(|exit| exit.resume())
}

fn class_with_constants() -> Result<VALUE, Exit> {
    // SAFETY: it runs under `protect`.
    let class = protect(|| unsafe { decimal::define_class() })?;
    decimal::make_shared()?;
    for constant in methods::decimal_constants() {
        let name = c_string(constant.name());
        let value = decimal::shared(constant.create(&mut CRuby::default())?);
        protect(|| {
            // SAFETY: the name is a C string, and the value is on the stack.
            unsafe { rb_sys::rb_define_const(class, name.as_ptr(), value) };
            Qnil as VALUE
        })?;
    }
    Ok(class)
}

extern "C" fn define_decimal(_: VALUE) -> VALUE {
    rows::define_decimal();
    Qnil as VALUE
}

extern "C" fn define_decimal_util(_: VALUE) -> VALUE {
    rows::define_decimal_util();
    Qnil as VALUE
}

extern "C" fn stand_in_for_decimal_extension(_: VALUE) -> VALUE {
    rows::stand_in_for_decimal_extension();
    Qnil as VALUE
}
