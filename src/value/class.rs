//! The classes and modules that a value can be, or be an instance of.

use crate::methods::Owner;

#[derive(Clone, Copy, PartialEq, Eq)]
#[expect(clippy::enum_variant_names, reason = "Ruby's Class is a class")]
pub(super) enum Class {
    /// One that has rows.
    Owner(Owner),
    BasicObject,
    Object,
    Module,
    Class,
    Enumerator,
    Encoding,
    Hash,
    Symbol,
    True,
    False,
}

impl Class {
    pub(super) const WITHOUT_ROWS: [Self; 10] = [
        Self::BasicObject,
        Self::Object,
        Self::Module,
        Self::Class,
        Self::Enumerator,
        Self::Encoding,
        Self::Hash,
        Self::Symbol,
        Self::True,
        Self::False,
    ];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Owner(owner) => owner.name(),
            Self::BasicObject => "BasicObject",
            Self::Object => "Object",
            Self::Module => "Module",
            Self::Class => "Class",
            Self::Enumerator => "Enumerator",
            Self::Encoding => "Encoding",
            Self::Hash => "Hash",
            Self::Symbol => "Symbol",
            Self::True => "TrueClass",
            Self::False => "FalseClass",
        }
    }

    /// Every class has Kernel among its ancestors, and none of these modules includes another.
    pub(super) fn is_module(self) -> bool {
        matches!(self, Self::Owner(owner) if owner.ancestors().len() == 1)
    }

    /// Where its instances find their methods, nearest first.
    pub(super) fn ancestors(self) -> impl Iterator<Item = Self> {
        core::iter::successors(Some(self), |class| class.next_ancestor())
    }

    /// Follows [`Owner::ancestors`], and puts in the classes that have no rows.
    fn next_ancestor(self) -> Option<Self> {
        Some(match self {
            Self::Owner(Owner::ArithmeticSequence) => Self::Enumerator,
            Self::Owner(Owner::Kernel) => Self::BasicObject,
            Self::Owner(owner) => match owner.ancestors().get(1) {
                // Object includes Kernel. It also follows any other module, since each class here that
                // includes one does so right below Object.
                Some(Owner::Kernel) | None => Self::Object,
                Some(&next) => Self::Owner(next),
            },
            Self::Symbol => Self::Owner(Owner::Comparable),
            Self::Enumerator | Self::Hash => Self::Owner(Owner::Enumerable),
            Self::Class => Self::Module,
            Self::Module | Self::Encoding | Self::True | Self::False => Self::Object,
            Self::Object => Self::Owner(Owner::Kernel),
            Self::BasicObject => return None,
        })
    }
}
