//! An iteration that was asked for without a block.

use alloc::vec::Vec;

use crate::End;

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
}

impl Keyword {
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
        }
    }
}

/// A call of `times`, `upto`, `downto` or `step` without a block, for
/// [`Host::enumerator`](super::Host::enumerator).
///
/// A VM with its own Enumerator builds one from the parts. Any other can store this, keep its
/// [`values`](Self::values) alive, and let [`size`](Self::size), [`take`](Self::take) and the rest
/// do the work.
#[derive(Clone, Debug)]
pub struct Enumeration<V> {
    pub(crate) receiver: V,
    pub(crate) method: &'static str,
    pub(crate) arguments: Vec<V>,
    pub(crate) keywords: Vec<(Keyword, V)>,
    pub(crate) plan: Plan<V>,
}

#[derive(Clone, Debug)]
pub(crate) enum Plan<V> {
    /// `times`, `upto` and `downto`, whose step is 1 or -1.
    Count(Sequence<V>),
    /// `step` as it runs with a block, where the operands need not be Numeric.
    Step(Sequence<V>),
    /// An `Enumerator::ArithmeticSequence`.
    Arithmetic(Sequence<V>),
}

/// The terms of an `Enumerator::ArithmeticSequence`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sequence<V> {
    /// Its `begin`.
    pub first: V,
    /// Its `end`, which is nil if it has none.
    pub limit: V,
    /// Its `step`.
    pub by: V,
    /// Its `exclude_end?`.
    pub end: End,
}

impl<V> Plan<V> {
    pub(crate) fn terms(&self) -> &Sequence<V> {
        let (Self::Count(terms) | Self::Step(terms) | Self::Arithmetic(terms)) = self;
        terms
    }
}

impl<V> Enumeration<V> {
    /// The receiver of the call.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().receiver().to_string(), "1");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn receiver(&self) -> &V {
        &self.receiver
    }

    /// The name of the method.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().method(), "step");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn method(&self) -> &'static str {
        self.method
    }

    /// The positional arguments, with which calling the method again with a block iterates.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().arguments().len(), 2);
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn arguments(&self) -> &[V] {
        &self.arguments
    }

    /// The keyword arguments that go with them.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert!(steps.enumeration().unwrap().keywords().is_empty());
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn keywords(&self) -> &[(Keyword, V)] {
        &self.keywords
    }

    /// The terms, if the result is to be an `Enumerator::ArithmeticSequence`.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert_eq!(steps.enumeration().unwrap().sequence().unwrap().by.to_string(), "3");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn sequence(&self) -> Option<&Sequence<V>> {
        matches!(self.plan, Plan::Arithmetic(_)).then(|| self.plan.terms())
    }

    /// Every value held, for a collector to mark.
    ///
    /// # Examples
    ///
    /// ```
    /// let mut ruby = ruby_numeric::value::Runtime::new();
    /// let steps = ruby.send(&1.into(), "step", &[10.into(), 3.into()])?;
    /// assert!(steps.enumeration().unwrap().values().any(|value| value.to_string() == "10"));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    pub fn values(&self) -> impl Iterator<Item = &V> {
        let Sequence { first, limit, by, .. } = self.plan.terms();
        let keywords = self.keywords.iter().map(|(_, value)| value);
        [&self.receiver, first, limit, by].into_iter().chain(&self.arguments).chain(keywords)
    }
}
