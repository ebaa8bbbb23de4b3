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

    pub(super) fn is_module(self) -> bool {
        use Owner::{BigMath, Comparable, Enumerable, Kernel, Marshal, Math};
        matches!(self, Self::Owner(BigMath | Comparable | Enumerable | Kernel | Marshal | Math))
    }

    /// Where its instances find their methods, nearest first.
    pub(super) fn ancestors(self) -> impl Iterator<Item = Self> {
        core::iter::successors(Some(self), |class| class.next_ancestor())
    }

    /// Each class here has one module at most, so what follows a module is always Object.
    fn next_ancestor(self) -> Option<Self> {
        use Owner::{
            ArithmeticSequence, Array, BigDecimal, Comparable, Complex, Float, Integer, Kernel,
            Numeric, Range, Rational, String,
        };
        Some(match self {
            Self::Owner(Integer | Float | Rational | Complex | BigDecimal) => Self::Owner(Numeric),
            Self::Owner(Numeric | String) | Self::Symbol => Self::Owner(Comparable),
            Self::Owner(ArithmeticSequence) => Self::Enumerator,
            Self::Owner(Array | Range) | Self::Enumerator | Self::Hash => {
                Self::Owner(Owner::Enumerable)
            }
            Self::Class => Self::Module,
            Self::Object => Self::Owner(Kernel),
            Self::Owner(Kernel) => Self::BasicObject,
            Self::BasicObject => return None,
            _ => Self::Object,
        })
    }
}
