//! The methods that are not numeric, and so not rows. Each is found under the class that defines it
//! in Ruby.

mod builtin;
mod order;

mod enumerable;

mod array;
mod inspect;
mod object;
mod range;
mod string;

pub(super) use builtin::{Builtin, missing};

use super::class::Class;
use crate::methods::Owner;

pub(super) fn find(class: Class, method: &str) -> Option<Builtin> {
    inspect::find(class, method).or_else(|| match class {
        Class::Owner(Owner::Array) => array::find(method),
        Class::Owner(Owner::Range) => range::find(method),
        Class::Owner(Owner::String) => string::of_string(method),
        Class::Symbol => string::of_symbol(method),
        Class::Enumerable => enumerable::of_enumerable(method),
        Class::Enumerator => enumerable::of_enumerator(method),
        _ => object::find(class, method),
    })
}
