//! Drawing for a host, whose arguments may be of any class and whose generator may be any object.

use alloc::format;
use alloc::vec::Vec;

use super::draw::{Draw, out_of_domain};
use super::order;
use crate::frame::{self, Call, Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Immediate, Selector};
use crate::interrupt::Work;
use crate::real::RealRef;
use crate::twister::Random;
use crate::{End, Error, Host, Integer, Real};

/// The order of `Array#shuffle`: for each place in the result, the position of its item now.
///
/// `generator` is the value of `random:`, or `None` for the host's default one. An object that is no
/// [`Random`] is sent `rand`.
///
/// # Errors
///
/// `RangeError` if such an object gives a number outside its limit, and whatever it raises.
/// `NotImplementedError` for `None`, if the host has no default generator.
///
/// # Examples
///
/// ```
/// use ruby_numeric::random::{self, Random};
/// use ruby_numeric::value::{Runtime, Value};
///
/// let generator = Value::from(Random::new(48));
/// assert_eq!(random::shuffled_positions(&mut Runtime::new(), Some(&generator), 4)?, [2, 3, 1, 0]);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn shuffled_positions<H: Host>(
    host: &mut H,
    generator: Option<&H::Value>,
    length: usize,
) -> Result<Vec<usize>, H::Error> {
    let receiver = generator.cloned().map_or_else(|| host.create_immediate(Immediate::Nil), Ok)?;
    frame::enter(host, &Call::new(&receiver, &[]), |frame| {
        frame.shuffled_positions(generator.map(|_| RECEIVER), length)
    })
}

/// The positions of the items that `Array#sample` chooses. With no `count`, it is one or none.
///
/// # Errors
///
/// As for [`shuffled_positions`], and Ruby's errors for a count that is negative or no Integer.
///
/// # Examples
///
/// ```
/// use ruby_numeric::random::{self, Random};
/// use ruby_numeric::value::{Runtime, Value};
///
/// let (ruby, generator) = (&mut Runtime::new(), Value::from(Random::new(30)));
/// assert_eq!(random::sampled_positions(ruby, Some(&generator), 12, Some(&2.into()))?, [5, 6]);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn sampled_positions<H: Host>(
    host: &mut H,
    generator: Option<&H::Value>,
    length: usize,
    count: Option<&H::Value>,
) -> Result<Vec<usize>, H::Error> {
    let receiver = generator.cloned().map_or_else(|| host.create_immediate(Immediate::Nil), Ok)?;
    frame::enter(host, &Call::new(&receiver, count.map_or(&[], core::slice::from_ref)), |frame| {
        frame.sampled_positions(generator.map(|_| RECEIVER), length, count.map(|_| OPERAND))
    })
}

/// The object to draw from, or `None` for the host's default generator.
pub(crate) type Generator = Option<Handle>;

/// What came of an argument of `rand`.
pub(crate) enum Drawn {
    Number(Handle),
    /// It has no number to give, as `0` or `2..1`.
    Nothing,
    /// It is neither a number nor a Range whose ends can be subtracted, as `"1"`.
    Unsuitable,
}

impl Frame<'_> {
    pub(crate) fn with_random<T>(
        &mut self,
        generator: Generator,
        work: impl FnOnce(&mut Random) -> T,
    ) -> Fallible<T> {
        self.try_with_random(generator, work).ok_or_else(|| match generator {
            Some(object) => self.wrong_type(object, "Random"),
            // A host that could not seed one knows why.
            None => self.host.entropy().err().unwrap_or_else(|| {
                Error::not_implemented("the host has no default generator").into()
            }),
        })
    }

    /// `None` if the object is no Random.
    pub(crate) fn try_with_random<T>(
        &mut self,
        generator: Generator,
        work: impl FnOnce(&mut Random) -> T,
    ) -> Option<T> {
        // A frame's host is a trait object, so it takes an `FnMut` that returns nothing.
        let (mut work, mut result) = (Some(work), None);
        self.host
            .with_random(generator, &mut |random| result = work.take().map(|work| work(random)));
        result
    }

    pub(crate) fn draw_fraction(&mut self, generator: Generator) -> Fallible {
        let fraction = self.with_random(generator, Random::float)?;
        self.make(fraction)
    }

    /// The argument of `Random#rand`, as CRuby's `rand_random` reads it.
    pub(crate) fn draw(&mut self, generator: Generator, argument: Handle) -> Fallible<Drawn> {
        if self.is_nil(argument) {
            Ok(Drawn::Nothing)
        } else if let Some(limit) = self.whole_unless_float(argument)? {
            self.draw_integer_below(generator, &limit)
        } else if let Some(limit) = self.float_if_numeric(argument)? {
            let float = self.with_random(generator, |random| random.float_below(limit))??;
            self.drawn(float)
        } else {
            self.draw_in_range(generator, argument)
        }
    }

    pub(crate) fn draw_integer_below(
        &mut self,
        generator: Generator,
        limit: &Integer,
    ) -> Fallible<Drawn> {
        let integer = self.with_random(generator, |it| it.integer_up_to(limit, End::Exclusive))?;
        self.drawn(integer)
    }

    /// CRuby's `rand_range`: `first + rand(last - first)`. It needs only `-` and `+` of the ends, so Times serve
    /// too. Any difference but a Float is cut to an Integer: `Random.new(1).rand(0.5r..3.5r)` is `(3/2)`.
    pub(crate) fn draw_in_range(&mut self, generator: Generator, range: Handle) -> Fallible<Drawn> {
        let Some((first, last, end)) = self.range_like(range)? else {
            return Ok(Drawn::Unsuitable);
        };
        if self.is_nil(first) || self.is_nil(last) {
            return Err(out_of_domain().into());
        }
        let difference = self.try_send(last, Selector::Sub, Some(first))?;
        let width = match difference {
            Some(width) if self.is_nil(width) => return Err(out_of_domain().into()),
            Some(width) if self.is_truthy(width) => width,
            _ => return Ok(Drawn::Unsuitable),
        };
        let offset = if let Some(width) = self.whole_unless_float(width)? {
            let Some(offset) = self.with_random(generator, |it| it.integer_up_to(&width, end))?
            else {
                return Ok(Drawn::Nothing);
            };
            if let Some(first) = self.integer(first) {
                return self.drawn(Some(first + offset));
            }
            // For a bignum CRuby computes `offset + first`, so `first` gets `coerce` and not `+`.
            let is_bignum = offset.to_cruby_fixnum().is_none();
            let offset = self.make(offset)?;
            if is_bignum {
                return self.operate(offset, Selector::Add, first).map(Drawn::Number);
            }
            offset
        } else {
            let Some(width) = self.float_if_numeric(width)? else { return Ok(Drawn::Nothing) };
            if width.is_infinite() {
                let ends = [self.numeric_to_f64(first)?, self.numeric_to_f64(last)?];
                let float =
                    self.with_random(generator, |it| it.float_between_distant(ends, end))??;
                return self.drawn(float);
            }
            let Some(offset) = self.with_random(generator, |it| it.float_up_to(width, end))??
            else {
                return Ok(Drawn::Nothing);
            };
            if let Some(first) = self.float_if_numeric(first)? {
                return self.drawn(Some(offset + first));
            }
            self.make(offset)?
        };
        self.operate(first, Selector::Add, offset).map(Drawn::Number)
    }

    pub(crate) fn shuffled_positions(
        &mut self,
        generator: Generator,
        length: usize,
    ) -> Fallible<Vec<usize>> {
        let mut positions: Vec<_> = (0..length).collect();
        if self.try_with_random(generator, |random| random.shuffle(&mut positions)).is_none() {
            order::shuffle(&mut positions, |length| self.draw_position(generator, length))?;
        }
        Ok(positions)
    }

    pub(crate) fn sampled_positions(
        &mut self,
        generator: Generator,
        length: usize,
        count: Option<Handle>,
    ) -> Fallible<Vec<usize>> {
        let count = count.map(|count| self.c_long_from(count)).transpose()?;
        let below = |length| self.draw_position(generator, length);
        match count {
            None => order::sample_one(length, below).map(Vec::from_iter),
            Some(..0) => Err(Error::argument("negative sample number").into()),
            Some(count) => {
                let mut positions = order::Positions::new();
                order::sample(
                    &mut positions,
                    length,
                    count.try_into().unwrap_or(usize::MAX),
                    below,
                )?;
                Ok(positions.into_vec())
            }
        }
    }

    /// One of `length` positions, as CRuby's `rb_random_ulong_limited`. An object that is no Random is sent
    /// `rand(length)`.
    fn draw_position(&mut self, generator: Generator, length: usize) -> Fallible<usize> {
        self.count_work(Work::of_pass(64))?;
        let object = match (self.try_with_random(generator, |it| it.position(length)), generator) {
            (Some(Ok(position)), _) => return Ok(position),
            (None, Some(object)) => object,
            // The host has no default generator. This call only makes the error for that.
            (None, None) => return self.with_random(None, |_| 0),
        };
        let mark = self.host.mark();
        let limit = self.make(length)?;
        let answer = self.operate(object, Selector::Rand, limit)?;
        let position = self.integer_from(answer)?;
        self.host.release(mark, object);
        let side = match position.to_primitive::<usize>() {
            Some(position) if position < length => return Ok(position),
            _ if position.is_negative() => "small",
            _ => "big",
        };
        // An answer beyond a C `long` gets the error of that conversion instead.
        let word = RealRef::Integer(&position).to_c_long()?;
        Err(Error::range(format!("random number too {side} {word}")).into())
    }

    fn drawn(&mut self, number: Option<impl Into<Real>>) -> Fallible<Drawn> {
        number.map_or(Ok(Drawn::Nothing), |number| self.make(number).map(Drawn::Number))
    }

    /// `to_int`, if the value has it. A Float has, but asks for a random Float.
    fn whole_unless_float(&mut self, value: Handle) -> Fallible<Option<Integer>> {
        if self.float(value).is_some() { Ok(None) } else { self.integer_if_any(value) }
    }

    /// CRuby's `rb_check_to_float`.
    fn float_if_numeric(&mut self, value: Handle) -> Fallible<Option<f64>> {
        if !self.is_numeric(value) {
            return Ok(None);
        }
        Ok(self.try_convert(value, Selector::ToF)?.and_then(|float| self.float(float)))
    }
}
