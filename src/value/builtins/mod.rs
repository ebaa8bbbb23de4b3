//! The methods that are not numeric, and so not rows. Each is found under the class that defines it
//! in Ruby.

mod builtin;
mod order;

mod enumerable;

mod array;
mod inspect;
mod object;
#[cfg(feature = "random")]
mod random;
mod range;
mod string;

pub(super) use builtin::{Builtin, missing};
pub(super) use enumerable::for_each;
#[cfg(feature = "random")]
pub(super) use random::marshal_if_random;

use super::class::Class;
use crate::methods::Owner;

pub(super) fn find(class: Class, method: &str) -> Option<Builtin> {
    inspect::find(class, method).or_else(|| match class {
        Class::Owner(Owner::Array) => array::find(method),
        Class::Owner(Owner::Range) => range::find(method),
        Class::Owner(Owner::String) => string::of_string(method),
        #[cfg(feature = "random")]
        Class::Owner(Owner::Random) => random::of_an_instance(method),
        Class::Symbol => string::of_symbol(method),
        Class::Owner(Owner::Enumerable) => enumerable::of_enumerable(method),
        Class::Enumerator => enumerable::of_enumerator(method),
        _ => object::find(class, method),
    })
}

pub(super) fn find_singleton(class: Class, method: &str) -> Option<Builtin> {
    match (class, method) {
        #[cfg(feature = "random")]
        (Class::Owner(Owner::Random), "new") => Some(random::constructor()),
        _ => None,
    }
}
