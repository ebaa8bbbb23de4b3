//! The methods that the library calls.

macro_rules! selectors {
    ($($Selector:ident $name:literal,)+) => {
        /// A Ruby method that the library may call. A host can intern each name once, in a table
        /// indexed by [`index`](Self::index).
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Selector {
            $(#[doc = concat!("`", $name, "`")] $Selector,)+
        }

        /// # All selectors
        impl Selector {
            /// Every selector, in the order of their indexes.
            pub const ALL: &'static [Self] = &[$(Self::$Selector,)+];

            const NAMES: &'static [&'static str] = &[$($name,)+];
        }
    };
}

selectors! {
    Add "+",
    Sub "-",
    Mul "*",
    Divide "/",
    Modulo "%",
    Pow "**",
    Neg "-@",
    BitAnd "&",
    BitOr "|",
    BitXor "^",
    Equal "==",
    Compare "<=>",
    Less "<",
    LessOrEqual "<=",
    Greater ">",
    GreaterOrEqual ">=",
    Abs "abs",
    Arg "arg",
    Call "call",
    Coerce "coerce",
    Denominator "denominator",
    Div "div",
    Divmod "divmod",
    Fdiv "fdiv",
    Floor "floor",
    Hash "hash",
    Inspect "inspect",
    IsFinite "finite?",
    IsInfinite "infinite?",
    IsReal "real?",
    IsZero "zero?",
    Numerator "numerator",
    Quo "quo",
    Rationalize "rationalize",
    Remainder "remainder",
    ToC "to_c",
    ToF "to_f",
    ToI "to_i",
    ToInt "to_int",
    ToR "to_r",
    ToS "to_s",
    ToStr "to_str",
    ToAry "to_ary",
    ToHash "to_hash",
    Begin "begin",
    End "end",
    ExcludesEnd "exclude_end?",
    Binmode "binmode",
    Write "write",
    Rand "rand",
    ToA "to_a",
}

/// # Name and index
impl Selector {
    /// The method's name in Ruby.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::host::Selector::Compare.name(), "<=>");
    /// ```
    pub const fn name(self) -> &'static str {
        Self::NAMES[self.index()]
    }

    /// The position in [`ALL`](Self::ALL).
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::host::Selector;
    /// assert_eq!(Selector::ALL[Selector::Coerce.index()], Selector::Coerce);
    /// ```
    pub const fn index(self) -> usize {
        self as usize
    }
}
