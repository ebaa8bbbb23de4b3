//! Which items of an Array a Range or an ArithmeticSequence picks, as in `array[(1..).step(2)]`.

use alloc::format;
use alloc::string::String;

use super::arithmetic::ArithmeticSequence;
use crate::frame::{self, Call, Fallible, Frame, Handle, RECEIVER};
use crate::{End, Error, Host, Real, Result};

/// # Indexing an Array
impl ArithmeticSequence {
    /// The positions that it picks from an Array of this length, or `None` where Ruby gives nil.
    ///
    /// # Errors
    ///
    /// `RangeError` if a term is beyond 64 bits, or if the step is beyond ±1 and the slice starts outside the
    /// Array or is longer than the whole Array. `ArgumentError` if the step is 0 once it is cut to an Integer,
    /// and the slice is not empty.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::RealRange;
    /// assert!(RealRange::from(-1..=0).step(-2)?.positions(5)?.unwrap().eq([4, 2, 0]));
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    #[doc(alias("[]", "slice"))]
    pub fn positions(
        &self,
        length: usize,
    ) -> Result<Option<impl ExactSizeIterator<Item = usize> + use<>>> {
        let end = if self.excludes_end() { End::Exclusive } else { End::Inclusive };
        let terms = Slicing { first: self.begin(), last: self.end(), by: Some(self.step()), end };
        let to_long = |_: &mut (), term: &Real| term.as_ref().to_c_long();
        terms.positions(length, &mut (), to_long, |()| Ok(format!("{self}")))
    }
}

/// The positions that `index` picks from an Array of this length, or `None` where Ruby gives nil. It is
/// an ArithmeticSequence, as [`Host::view`] shows one, or a Range.
///
/// # Errors
///
/// As for [`ArithmeticSequence::positions`], whatever converting a term raises, and `TypeError` for
/// any other index.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{End, methods, value::{Runtime, Value}};
/// let (ruby, range) = (&mut Runtime::new(), Value::range(1.into(), Value::NIL, End::Inclusive));
/// let odd = ruby.send(&range, "step", &[2.into()])?;
/// assert!(methods::slice_positions(ruby, &odd, 6)?.unwrap().eq([1, 3, 5]));
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("rb_arithmetic_sequence_beg_len_step"))]
pub fn slice_positions<H: Host>(
    host: &mut H,
    index: &H::Value,
    length: usize,
) -> Result<Option<impl ExactSizeIterator<Item = usize> + use<H>>, H::Error> {
    frame::enter(host, &Call::new(index, &[]), |frame| {
        let terms = terms_of(frame, RECEIVER)?;
        terms.positions(length, frame, Frame::c_long_from, |frame| frame.inspect(RECEIVER))
    })
}

fn terms_of(frame: &mut Frame<'_>, index: Handle) -> Fallible<Slicing<Handle>> {
    let (first, last, by, end) = match (frame.sequence(index), frame.range(index)) {
        (Some(terms), _) => (terms.first, terms.limit, Some(terms.by), terms.end),
        (_, Some((first, last, end))) => (first, last, None, end),
        _ => return Err(frame.wrong_type(index, "Range")),
    };
    let given = |term| Some(term).filter(|&term| !frame.is_nil(term));
    Ok(Slicing { first: given(first), last: given(last), by: by.and_then(given), end })
}

struct Slicing<T> {
    first: Option<T>,
    last: Option<T>,
    by: Option<T>,
    end: End,
}

/// From a position, by a step that may be negative.
pub(crate) struct Positions {
    next: usize,
    by: isize,
    left: usize,
}

impl<T: Copy> Slicing<T> {
    /// CRuby's `rb_arithmetic_sequence_beg_len_step` and `rb_ary_subseq_step`: the ends mark out a slice as a
    /// Range's do, and the step goes through that from its start, or if negative from its end.
    ///
    /// The sums wrap as CRuby's do: `[1, 2][(0..2**63 - 1).step(1)]` is empty. `context` is the frame, if any,
    /// which is passed in because both closures need it mutably.
    fn positions<C, E: From<Error>>(
        self,
        length: usize,
        context: &mut C,
        to_long: impl Fn(&mut C, T) -> Result<i64, E>,
        inspect: impl FnOnce(&mut C) -> Result<String, E>,
    ) -> Result<Option<Positions>, E> {
        let mut convert = |term: Option<T>| term.map(|term| to_long(context, term)).transpose();
        let by = convert(self.by)?.unwrap_or(1);
        let is_exclusive = self.end == End::Exclusive;
        let (start, stop, left_out) = match (by, self.last) {
            (0.., _) => (convert(self.first)?, convert(self.last)?, is_exclusive),
            // For a negative step the ends change places, so an excluded end moves the slice's start up:
            // `[1, 2, 3][(2...0).step(-1)]` is `[3, 2]`. If that end is open, CRuby excludes the other one
            // instead: `[1, 2, 3][(2...).step(-1)]` is `[2, 1]`.
            (_, None) => (None, convert(self.first)?, is_exclusive),
            (_, last) => {
                let start = convert(last)?.map(|it| it.wrapping_add(is_exclusive.into()));
                (start, convert(self.first)?, false)
            }
        };
        let length = i64::try_from(length).unwrap_or(i64::MAX);
        let from_start = |index: i64| if index < 0 { index + length } else { index };
        let start = from_start(start.unwrap_or(0));
        let stop = stop.map_or(length, |stop| from_start(stop).wrapping_add((!left_out).into()));
        let wanted = stop.saturating_sub(start).max(0);

        let is_outside = !(0..=length).contains(&start);
        // Only a step beyond ±1 raises, and not for every overrun: `[1, 2, 3][(0..3).step(2)]` does, but
        // `[1, 2, 3, 4, 5][(3..6).step(2)]` is `[4]`.
        if by.unsigned_abs() > 1 && (is_outside || wanted > length) {
            return Err(Error::range(format!("{} out of range", inspect(context)?)).into());
        }
        if is_outside {
            return Ok(None);
        }
        let reach = wanted.min(length - start) as u64;
        if by == 0 && reach > 0 {
            return Err(Error::argument("slice step cannot be zero").into());
        }
        let next = if by < 0 { (start as u64 + reach).saturating_sub(1) } else { start as u64 };
        let left = reach.div_ceil(by.unsigned_abs().max(1));
        Ok(Some(Positions { next: next as usize, by: by as isize, left: left as usize }))
    }
}

impl Iterator for Positions {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        self.left = self.left.checked_sub(1)?;
        let after = self.next.wrapping_add_signed(self.by);
        Some(core::mem::replace(&mut self.next, after))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left, Some(self.left))
    }
}

impl ExactSizeIterator for Positions {}
