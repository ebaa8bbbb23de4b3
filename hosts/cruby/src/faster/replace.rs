//! Putting a shortcut in the place of a method, unless the program has touched that.

use rb_sys::VALUE;
use rb_sys::ruby_value_type::RUBY_T_MODULE;
use ruby_numeric::methods::Visibility;

use super::operands::keeps;
use super::original::Original;
use crate::entry::Entry;
use crate::register;
use crate::text::intern;

/// It holds an Array of the owner and the name of each method that is replaced, so it must stay on the stack.
pub struct Replacer(VALUE);

impl Replacer {
    pub fn new() -> Self {
        // SAFETY: this jumps only if the VM is out of memory.
        Self(unsafe { rb_sys::rb_ary_new() })
    }

    pub fn into_list(self) -> VALUE {
        self.0
    }

    /// Replaces all the names of a method, or none.
    #[inline(never)]
    pub fn replace(
        &self,
        class: VALUE,
        names: &[&str],
        visibility: Visibility,
        entry: &Entry,
        original: &Original,
    ) {
        // SAFETY: `class` is a class or a module, and each pointer is to one argument. A hook that raises leaks only
        // the names.
        unsafe {
            // Ruby 4.0.6 crashes in a later compaction if C looks up a method in a module, so Object stands for Kernel.
            let is_module = rb_sys::RB_TYPE_P(class, RUBY_T_MODULE);
            let user = if is_module { rb_sys::rb_cObject } else { class };
            let symbol = |name| rb_sys::rb_id2sym(intern(name));
            let method =
                |name| rb_sys::rb_funcallv(user, intern("instance_method"), 1, &symbol(name));
            let ask = |name, question| {
                rb_sys::rb_funcallv(method(name), intern(question), 0, [].as_ptr())
            };
            // The last argument leaves private methods out.
            let is_public = |name| rb_sys::rb_method_boundp(user, intern(name), 1) != 0;
            // An alias of another method, and a method whose visibility has changed, count as the VM's too.
            let is_untouched = |name| {
                keeps(user, &[intern(name)])
                    && ask(name, "owner") == class
                    && is_public(name) == (visibility == Visibility::Public)
                    && names.iter().any(|&it| ask(name, "original_name") == symbol(it))
            };
            if rb_sys::TEST(rb_sys::rb_obj_frozen_p(class))
                || !names.iter().copied().all(is_untouched)
            {
                return;
            }
            original.keep(method(names[0]));
            for &name in names {
                match name != names[0] && ask(name, "original_name") == symbol(names[0]) {
                    true => rb_sys::rb_alias(class, intern(name), intern(names[0])),
                    false => register::define(class, name, visibility, entry),
                }
                rb_sys::rb_ary_push(self.0, rb_sys::rb_assoc_new(class, symbol(name)));
            }
        }
    }
}
