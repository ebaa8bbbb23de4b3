//! Where a method is defined.

/// The class or module that a method or constant belongs to.
///
/// A VM with method tables finds it by [`name`](Self::name). One without searches a receiver's
/// [`ancestors`](Self::ancestors). Both must heed [`undefined_methods`](Self::undefined_methods).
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

/// # Name and inheritance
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

    /// The owners in which an instance finds its rows, nearest first and starting with this one.
    ///
    /// This is Ruby's `ancestors` without the classes that have no rows, such as Object and Enumerator.
    /// So a class ends with Kernel, whose instance methods here are private, and a module has only
    /// itself. A search must not go past the class for a name among its
    /// [`undefined_methods`](Self::undefined_methods).
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::methods::{self, Owner, Target};
    /// use ruby_numeric::value::Runtime;
    ///
    /// assert_eq!(Owner::Float.ancestors(), [Owner::Float, Owner::Numeric, Owner::Comparable, Owner::Kernel]);
    /// assert_eq!(Owner::Math.ancestors(), [Owner::Math]);
    ///
    /// let table = methods::table::<Runtime>();
    /// let look_up = |class: Owner, name: &str| {
    ///     let searched = if class.undefined_methods().contains(&name) { &[] } else { class.ancestors() };
    ///     searched.iter().find_map(|&owner| {
    ///         let mut rows = table.iter().filter(|row| row.owner() == owner && row.target() == Target::Instance);
    ///         rows.find(|row| row.name() == name || row.aliases().contains(&name))
    ///     })
    /// };
    /// assert_eq!(look_up(Owner::Rational, "<").unwrap().owner(), Owner::Comparable);
    /// assert!(look_up(Owner::Complex, "<").is_none());
    /// ```
    pub const fn ancestors(self) -> &'static [Self] {
        use Owner::{Comparable, Enumerable, Kernel, Numeric};
        match self {
            Self::Integer => &[Self::Integer, Numeric, Comparable, Kernel],
            Self::Float => &[Self::Float, Numeric, Comparable, Kernel],
            Self::Rational => &[Self::Rational, Numeric, Comparable, Kernel],
            Self::Complex => &[Self::Complex, Numeric, Comparable, Kernel],
            Self::BigDecimal => &[Self::BigDecimal, Numeric, Comparable, Kernel],
            Self::Numeric => &[Numeric, Comparable, Kernel],
            Self::String => &[Self::String, Comparable, Kernel],
            Self::Array => &[Self::Array, Enumerable, Kernel],
            Self::Range => &[Self::Range, Enumerable, Kernel],
            Self::ArithmeticSequence => &[Self::ArithmeticSequence, Enumerable, Kernel],
            Self::NilClass => &[Self::NilClass, Kernel],
            Self::Random => &[Self::Random, Kernel],
            Self::Comparable => &[Comparable],
            Self::Enumerable => &[Enumerable],
            Self::Kernel => &[Kernel],
            Self::Math => &[Self::Math],
            Self::Marshal => &[Self::Marshal],
            Self::BigMath => &[Self::BigMath],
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
