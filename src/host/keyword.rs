//! The keywords that numeric methods take.

/// A keyword argument of a numeric method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keyword {
    /// `half:`, of `round`.
    Half,
    /// `to:`, of `step`.
    To,
    /// `by:`, of `step`.
    By,
    /// `exception:`, of `Integer()` and its kin.
    Exception,
    /// `freeze:`, of `clone`.
    Freeze,
    /// `random:`, of `shuffle` and `sample`.
    Random,
    /// `buffer:`, of `pack`.
    Buffer,
    /// `offset:`, of `unpack` and `unpack1`.
    Offset,
}

/// # Names and indexes
impl Keyword {
    /// Every keyword, in the order of their indexes. A VM can intern their Symbols once.
    pub const ALL: &'static [Self] = &[
        Self::Half,
        Self::To,
        Self::By,
        Self::Exception,
        Self::Freeze,
        Self::Random,
        Self::Buffer,
        Self::Offset,
    ];

    /// The position in [`ALL`](Self::ALL).
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::host::Keyword;
    /// assert!(Keyword::ALL.iter().enumerate().all(|(index, keyword)| keyword.index() == index));
    /// ```
    pub const fn index(self) -> usize {
        self as usize
    }

    /// The name, without its colon.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::host::Keyword::Half.name(), "half");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Self::Half => "half",
            Self::To => "to",
            Self::By => "by",
            Self::Exception => "exception",
            Self::Freeze => "freeze",
            Self::Random => "random",
            Self::Buffer => "buffer",
            Self::Offset => "offset",
        }
    }
}
