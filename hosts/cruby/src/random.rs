//! Random objects, and each Ractor's default generator.

use std::cell::RefCell;
use std::ffi::c_void;

use rb_sys::{Qnil, VALUE};
use ruby_numeric::host::View;
use ruby_numeric::random::Random;

use crate::jump::{Exit, protect};
use crate::names::NAMES;
use crate::text::intern;
use crate::values;
use crate::wrapped::{Weighed, Wrapped};

static GENERATORS: Wrapped<RefCell<Random>> = Wrapped::changing(c"ruby_numeric::Random");

impl Weighed for RefCell<Random> {}

unsafe extern "C" {
    // From `ruby/ractor.h`, which rb-sys leaves out.
    fn rb_ractor_local_storage_value(key: *mut c_void) -> VALUE;
    fn rb_ractor_local_storage_value_set(key: *mut c_void, value: VALUE);
}

/// From here on, each new Random holds a generator of ours.
pub fn take_over_allocation() {
    extern "C" fn allocate(class: VALUE) -> VALUE {
        GENERATORS.wrap(class, Random::new(0).into()).unwrap_or_else(|exit| exit.resume())
    }
    // SAFETY: the class exists before any extension is loaded.
    unsafe { rb_sys::rb_define_alloc_func(rb_sys::rb_cRandom, Some(allocate)) };
}

pub fn lend<T>(object: Option<VALUE>, draw: impl FnOnce(&mut Random) -> T) -> Option<T> {
    let object = object.or_else(|| default_generator().ok())?;
    GENERATORS.get(&object).map(|random| draw(&mut random.borrow_mut()))
}

fn default_generator() -> Result<VALUE, Exit> {
    let key = NAMES.default_generator as *mut c_void;
    // SAFETY: the key is the VM's, and what is stored under it is marked.
    unsafe {
        if rb_ractor_local_storage_value(key) == Qnil as VALUE {
            rb_ractor_local_storage_value_set(
                key,
                GENERATORS.hide(Random::new(entropy()?).into())?,
            );
        }
        Ok(rb_ractor_local_storage_value(key))
    }
}

pub fn entropy() -> Result<u128, Exit> {
    let (mut bytes, name) = ([0; 16], intern("urandom"));
    // SAFETY: the pointer is to one argument.
    let string = protect(|| unsafe {
        rb_sys::rb_funcallv(rb_sys::rb_cRandom, name, 1, &rb_sys::rb_int2inum(16))
    })?;
    if let View::String(given) = values::view(&string) {
        bytes.iter_mut().zip(given.iter()).for_each(|(to, from)| *to = *from);
    }
    Ok(u128::from_le_bytes(bytes))
}
