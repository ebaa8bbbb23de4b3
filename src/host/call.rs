//! One call of a method.

use super::keyword::Keyword;

/// The receiver, arguments and block of one call, all borrowed from the VM.
///
/// Make one with [`new`](Self::new), and add [`with_keywords`](Self::with_keywords) and
/// [`with_block`](Self::with_block) where the call has them.
#[derive(Debug)]
#[must_use]
pub struct Call<'a, V> {
    pub(crate) receiver: &'a V,
    pub(crate) arguments: &'a [V],
    pub(crate) keywords: &'a [(Keyword, V)],
    pub(crate) block: Option<&'a V>,
}

/// # Making a call
impl<'a, V> Call<'a, V> {
    /// A call with positional arguments.
    ///
    /// # Examples
    ///
    /// ```
    /// let call = ruby_numeric::methods::Call::new(&25, &[-1]);
    /// ```
    #[inline]
    pub const fn new(receiver: &'a V, arguments: &'a [V]) -> Self {
        Self { receiver, arguments, keywords: &[], block: None }
    }

    /// Adds keyword arguments, as found by [`Method::keyword`](crate::methods::Method::keyword).
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::{host::Keyword, methods::Call};
    /// let call = Call::new(&"25", &[]).with_keywords(&[(Keyword::Half, ":even")]);
    /// ```
    #[inline]
    pub const fn with_keywords(self, keywords: &'a [(Keyword, V)]) -> Self {
        Self { keywords, ..self }
    }

    /// Adds a block, if there is one. It goes only to
    /// [`Host::yield_value`](crate::Host::yield_value), so any value can stand for it.
    ///
    /// # Examples
    ///
    /// ```
    /// let call = ruby_numeric::methods::Call::new(&"3", &[]).with_block(Some(&"a proc"));
    /// ```
    #[inline]
    pub const fn with_block(self, block: Option<&'a V>) -> Self {
        Self { block, ..self }
    }
}

/// # Reading a call
impl<'a, V> Call<'a, V> {
    /// The receiver.
    pub const fn receiver(&self) -> &'a V {
        self.receiver
    }

    /// The positional arguments.
    pub const fn arguments(&self) -> &'a [V] {
        self.arguments
    }

    /// What [`with_keywords`](Self::with_keywords) added.
    pub const fn keywords(&self) -> &'a [(Keyword, V)] {
        self.keywords
    }

    /// The last value that is given for this keyword.
    #[inline]
    pub(crate) fn keyword(&self, wanted: Keyword) -> Option<&'a V> {
        self.keywords.iter().rfind(|(keyword, _)| *keyword == wanted).map(|(_, value)| value)
    }

    /// What [`with_block`](Self::with_block) added.
    pub const fn block(&self) -> Option<&'a V> {
        self.block
    }
}
