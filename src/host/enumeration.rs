//! What a host gets for an iteration without a block. This is only the record: `sequence` runs it.

use alloc::vec::Vec;

use super::keyword::Keyword;
use crate::End;

/// A call of `times`, `upto`, `downto`, `step`, `Range#%` or `reverse_each` without a block, for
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
    pub(crate) plan: Traversal<V>,
}

/// What to run through, and by which of CRuby's loops.
#[derive(Clone, Debug)]
pub(crate) struct Traversal<V> {
    pub(crate) kind: Kind,
    pub(crate) terms: Sequence<V>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// `times`, `upto` and `downto`, whose step is 1 or -1.
    Count,
    /// `Range#each` from an Integer. It counts too, but finds its end by `<=>`.
    Each,
    /// `step` as it runs with a block, where the operands need not be Numeric.
    Step,
    /// An `Enumerator::ArithmeticSequence`.
    Arithmetic,
    /// `Range#step` as it runs with a block, where the step need not be Numeric.
    Range,
    /// `Range#reverse_each`, whose terms are the Range's ends as they are.
    Reversed,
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

/// # Making a sequence
impl<V> Sequence<V> {
    /// For [`View::Sequence`](super::View::Sequence).
    pub const fn new(first: V, limit: V, by: V, end: End) -> Self {
        Self { first, limit, by, end }
    }
}

impl<V> Traversal<V> {
    /// The same plan over another form of its values.
    pub(crate) fn map<W>(&self, mut convert: impl FnMut(&V) -> W) -> Traversal<W> {
        let Sequence { first, limit, by, end } = &self.terms;
        let terms =
            Sequence { first: convert(first), limit: convert(limit), by: convert(by), end: *end };
        Traversal { kind: self.kind, terms }
    }
}

/// # The parts of the call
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
        (self.plan.kind == Kind::Arithmetic).then_some(&self.plan.terms)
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
        let Sequence { first, limit, by, .. } = &self.plan.terms;
        let keywords = self.keywords.iter().map(|(_, value)| value);
        [&self.receiver, first, limit, by].into_iter().chain(&self.arguments).chain(keywords)
    }

    pub(crate) fn values_mut(&mut self) -> impl Iterator<Item = &mut V> {
        let Sequence { first, limit, by, .. } = &mut self.plan.terms;
        let keywords = self.keywords.iter_mut().map(|(_, value)| value);
        [&mut self.receiver, first, limit, by]
            .into_iter()
            .chain(&mut self.arguments)
            .chain(keywords)
    }
}

/// A method that runs through a sequence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Iteration {
    /// `Integer#times`.
    Times,
    /// `Integer#upto`.
    Upto,
    /// `Integer#downto`.
    Downto,
    /// `Numeric#step`.
    Step,
    /// `Range#step`, on a Range of numbers.
    RangeStep,
    /// `Enumerator::ArithmeticSequence#each`.
    SequenceEach,
    /// `Range#reverse_each`, on a Range of numbers.
    RangeReverseEach,
}

/// # Name
impl Iteration {
    /// The name in Ruby.
    ///
    /// # Examples
    ///
    /// ```
    /// assert_eq!(ruby_numeric::host::Iteration::Downto.name(), "downto");
    /// ```
    pub const fn name(self) -> &'static str {
        match self {
            Self::Times => "times",
            Self::Upto => "upto",
            Self::Downto => "downto",
            Self::Step | Self::RangeStep => "step",
            Self::SequenceEach => "each",
            Self::RangeReverseEach => "reverse_each",
        }
    }

    pub(crate) const fn keywords(self) -> &'static [Keyword] {
        if matches!(self, Self::Step) { &[Keyword::To, Keyword::By] } else { &[] }
    }
}
