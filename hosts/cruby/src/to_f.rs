//! Whether a program has replaced `to_f` of Integer or Rational, which Math must then call.
//!
//! After `class Integer; def to_f = 9.0; end`, `Math.sqrt(4)` is 3.0 (`rb_num_to_dbl`).

use std::sync::atomic::{AtomicBool, Ordering};

use rb_sys::ruby_value_type::{RUBY_T_BIGNUM, RUBY_T_FIXNUM, RUBY_T_RATIONAL};
use rb_sys::{Qnil, VALUE};

use crate::state::CRuby;
use crate::text::intern;

/// Set for good by the hooks in `lib/ruby_numeric/all.rb`. Until then no method need be looked up.
static MAY_HAVE_CHANGED: AtomicBool = AtomicBool::new(false);

pub extern "C" fn may_change(_: VALUE) -> VALUE {
    MAY_HAVE_CHANGED.store(true, Ordering::Relaxed);
    Qnil as VALUE
}

#[inline]
pub fn is_redefined(host: &mut CRuby, value: VALUE) -> bool {
    MAY_HAVE_CHANGED.load(Ordering::Relaxed) && is_written_in_ruby(host, value)
}

/// The row is registered as a C function, so its `source_location` is nil.
#[cold]
fn is_written_in_ruby(host: &mut CRuby, value: VALUE) -> bool {
    // SAFETY: any value has a type, and `source_location` takes no arguments.
    unsafe {
        matches!(rb_sys::RB_TYPE(value), RUBY_T_FIXNUM | RUBY_T_BIGNUM | RUBY_T_RATIONAL)
            && match host.run_ruby(|| {
                let method = rb_sys::rb_obj_method(value, rb_sys::rb_id2sym(intern("to_f")));
                rb_sys::rb_funcallv(method, intern("source_location"), 0, [].as_ptr())
            }) {
                Ok(source) => source != Qnil as VALUE,
                // It is undefined, and calling it will say so.
                Err(exit) => exit.rescue().is_ok(),
            }
    }
}
