//! The classes, modules and exceptions that a VM defines before it registers rows.

use alloc::vec::Vec;

use super::row::Owner;
use crate::ExceptionClass;

/// A class or module for a VM to define, unless it has it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// Its path from Object, such as `Math::DomainError`, as [`Owner::name`] and [`ExceptionClass::name`] give it.
    pub name: &'static str,
    /// The path of its superclass, or `None` for a module.
    pub superclass: Option<&'static str>,
    /// The path of a module that it includes.
    pub includes: Option<&'static str>,
}

/// What must exist for the rows of these owners: the owners themselves, every [`ExceptionClass`], and all that
/// those inherit from, include or are nested in.
///
/// Each comes once, and after all that it names. Only Object is taken for granted, and it must include Kernel.
/// The parents are Ruby's, but that Random's is Object, without the private `Random::Base` between them.
///
/// # Examples
///
/// ```
/// use ruby_numeric::methods::group::{self, Group};
/// use ruby_numeric::methods::{self, Method};
/// use ruby_numeric::value::Runtime;
///
/// let rows = group::Standard::methods::<Runtime>();
/// let classes = methods::classes(rows.iter().map(Method::owner));
/// let parent = |name| classes.iter().find(|class| class.name == name).map(|class| class.superclass);
/// assert_eq!(parent("FloatDomainError"), Some(Some("RangeError")));
/// assert_eq!(parent("Math"), Some(None));
/// assert_eq!(parent("BigDecimal"), None);
/// ```
pub fn classes(owners: impl IntoIterator<Item = Owner>) -> Vec<Class> {
    let mut list = Vec::new();
    let exceptions = ExceptionClass::HIERARCHY.iter().map(|&(name, _)| name);
    owners.into_iter().map(Owner::name).chain(exceptions).for_each(|name| add(&mut list, name));
    list
}

fn add(list: &mut Vec<Class>, name: &str) {
    if list.iter().any(|class| class.name == name) {
        return;
    }
    let exceptions = ExceptionClass::HIERARCHY.iter().map(|&(name, parent)| class(name, parent));
    // Object is in neither table.
    let Some(class) = OTHERS.iter().copied().chain(exceptions).find(|class| class.name == name)
    else {
        return;
    };
    let outer = name.rsplit_once("::").map(|(outer, _)| outer);
    [outer, class.superclass, class.includes].into_iter().flatten().for_each(|it| add(list, it));
    list.push(class);
}

/// All that are no [`ExceptionClass`].
const OTHERS: &[Class] = &[
    module("Kernel"),
    module("Comparable"),
    module("Enumerable"),
    module("Math"),
    module("BigMath"),
    module("Marshal"),
    module("Errno"),
    including("Numeric", "Comparable"),
    including("String", "Comparable"),
    including("Array", "Enumerable"),
    including("Range", "Enumerable"),
    including("Enumerator", "Enumerable"),
    class("Integer", "Numeric"),
    class("Float", "Numeric"),
    class("Rational", "Numeric"),
    class("Complex", "Numeric"),
    class("BigDecimal", "Numeric"),
    class("Enumerator::ArithmeticSequence", "Enumerator"),
    class("NilClass", "Object"),
    class("Random", "Object"),
    class("Encoding", "Object"),
    class("Exception", "Object"),
    class("StandardError", "Exception"),
    class("ScriptError", "Exception"),
    class("SignalException", "Exception"),
    class("IndexError", "StandardError"),
    class("SystemCallError", "StandardError"),
];

const fn module(name: &'static str) -> Class {
    Class { name, superclass: None, includes: None }
}

const fn class(name: &'static str, superclass: &'static str) -> Class {
    Class { superclass: Some(superclass), ..module(name) }
}

const fn including(name: &'static str, module: &'static str) -> Class {
    Class { includes: Some(module), ..class(name, "Object") }
}
