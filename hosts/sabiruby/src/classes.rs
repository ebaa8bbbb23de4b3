//! Defining the classes, modules and exceptions that the VM lacks.

use ruby_numeric::methods::{self, Class, Owner};
use sabiruby::value::ObjId;

use crate::host::Cx;

pub fn find_or_define(cx: &mut Cx<'_>, owner: Owner) -> ObjId {
    cx.class(owner.name()).unwrap_or_else(|| {
        define_missing(cx, [owner]);
        defined(cx, owner.name())
    })
}

/// With no owners, that is the exceptions.
pub fn define_missing(cx: &mut Cx<'_>, owners: impl IntoIterator<Item = Owner>) {
    for class in methods::classes(owners) {
        if cx.class(class.name).is_none() {
            define(cx, class);
        }
    }
}

fn define(cx: &mut Cx<'_>, class: Class) {
    let (outer, name) = class.name.rsplit_once("::").unwrap_or(("Object", class.name));
    let outer = defined(cx, outer);
    let made = match class.superclass.map(|path| defined(cx, path)) {
        Some(superclass) => cx.vm.define_class_under(outer, name, superclass),
        // No module in the list is nested.
        None => cx.vm.define_module(name),
    };
    if let Some(module) = class.includes.map(|path| defined(cx, path)) {
        cx.vm.include_module(made, module);
    }
}

fn defined(cx: &mut Cx<'_>, path: &str) -> ObjId {
    cx.class(path).expect("each class is listed after all that it names")
}
