//! Counting up and down.

use core::iter::FusedIterator;

use super::Integer;

/// The lazy iterator of [`Integer::times`], [`Integer::upto`] and [`Integer::downto`].
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct Count {
    pub(crate) next: Integer,
    pub(crate) step: i64,
    pub(crate) remaining: Integer,
}

/// # Counting
impl Integer {
    /// Counts from 0 up to, but not including, this.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(3).times().collect::<Vec<_>>(), [0, 1, 2]);
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn times(&self) -> Count {
        Self::ZERO.upto(&self.pred())
    }

    /// Counts up to and including `last`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(2).upto(&Integer::from(4)).collect::<Vec<_>>(), [2, 3, 4]);
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn upto(&self, last: &Self) -> Count {
        Count::new(self, 1, last - self)
    }

    /// Counts down to and including `last`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(4).downto(&Integer::from(2)).collect::<Vec<_>>(), [4, 3, 2]);
    /// ```
    #[cfg_attr(not(compact), inline(always))]
    pub fn downto(&self, last: &Self) -> Count {
        Count::new(self, -1, self - last)
    }

    /// An iterator's `size_hint` for this many items.
    pub(crate) fn as_size_hint(&self) -> (usize, Option<usize>) {
        let exact = self.to_primitive();
        (exact.unwrap_or(usize::MAX), exact)
    }
}

/// # Size
impl Count {
    #[cfg_attr(not(compact), inline(always))]
    fn new(first: &Integer, step: i64, distance: Integer) -> Self {
        let remaining = distance.succ().max(Integer::ZERO);
        Self { next: first.clone(), step, remaining }
    }

    /// How many items are left, which may be more than a `usize` holds.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Integer;
    /// assert_eq!(Integer::from(u128::MAX).times().size(), u128::MAX);
    /// ```
    pub fn size(&self) -> Integer {
        self.remaining.clone()
    }
}

impl Iterator for Count {
    type Item = Integer;

    #[inline]
    fn next(&mut self) -> Option<Integer> {
        if self.remaining.is_zero() {
            return None;
        }
        self.remaining -= 1;
        let following = &self.next + self.step;
        Some(core::mem::replace(&mut self.next, following))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.remaining.as_size_hint()
    }
}

impl FusedIterator for Count {}
