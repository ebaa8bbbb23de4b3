//! Where a method is defined.

/// The class or module that a method or constant belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Owner {
    /// Integer.
    Integer,
    /// Float.
    Float,
    /// Rational.
    Rational,
    /// Complex.
    Complex,
    /// Numeric, whose methods serve any subclass.
    Numeric,
    /// Comparable, which Numeric includes.
    Comparable,
    /// Math.
    Math,
    /// Kernel: the four strict conversions, `sprintf`, `rand` and `srand`.
    Kernel,
    /// String: the lenient conversions, `%` and `unpack`.
    String,
    /// Array: `sum`, `pack`, `shuffle` and `sample`.
    Array,
    /// Marshal: `dump` and `load` of a lone number.
    Marshal,
    /// BigDecimal, a subclass of Numeric that the VM defines for the feature `decimal`.
    BigDecimal,
    /// BigMath, a module that the VM defines with it.
    BigMath,
    /// NilClass: `to_d`.
    NilClass,
    /// Range, whose rows serve Ranges of numbers.
    Range,
    /// `Enumerator::ArithmeticSequence`.
    ArithmeticSequence,
    /// Enumerable: `sum`.
    Enumerable,
    /// Random, for the feature `random`.
    Random,
}

impl Owner {
    /// The name in Ruby, as a path from Object.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::methods::Owner::Math.name(), "Math");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Self::Integer => "Integer",
            Self::Float => "Float",
            Self::Rational => "Rational",
            Self::Complex => "Complex",
            Self::Numeric => "Numeric",
            Self::Comparable => "Comparable",
            Self::Math => "Math",
            Self::Kernel => "Kernel",
            Self::String => "String",
            Self::Array => "Array",
            Self::Marshal => "Marshal",
            Self::BigDecimal => "BigDecimal",
            Self::BigMath => "BigMath",
            Self::NilClass => "NilClass",
            Self::Range => "Range",
            Self::ArithmeticSequence => "Enumerator::ArithmeticSequence",
            Self::Enumerable => "Enumerable",
            Self::Random => "Random",
        }
    }

    /// The inherited methods that the class must undefine.
    ///
    /// # Examples
    ///
    /// ```
    /// assert!(ruby_numeric::methods::Owner::Complex.undefined_methods().contains(&"floor"));
    /// ```
    pub const fn undefined_methods(self) -> &'static [&'static str] {
        match self {
            Self::Complex => &[
                "%",
                "<",
                "<=",
                ">",
                ">=",
                "between?",
                "ceil",
                "clamp",
                "div",
                "divmod",
                "floor",
                "i",
                "modulo",
                "negative?",
                "positive?",
                "remainder",
                "round",
                "step",
                "truncate",
            ],
            _ => &[],
        }
    }
}

/// What a method is called on. A module function has a row for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Target {
    /// An instance of the owner.
    Instance,
    /// The owner itself, as in `Integer.sqrt`.
    Singleton,
}

/// Who may call a method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Visibility {
    /// Anyone.
    Public,
    /// Only the receiver itself.
    Private,
}
