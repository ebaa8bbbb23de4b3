//! What a row can give, and where it goes.

use alloc::string::String;
use alloc::vec::Vec;
use core::cmp::Ordering;

use super::create::Join;
use crate::complex::Parts;
#[cfg(feature = "decimal")]
use crate::decimal::BigDecimal;
use crate::frame::Handle;
use crate::sequence::{Started, Step};
use crate::text::Encoding;
use crate::{Complex, Count, Error, Float, Integer, Number, Rational, Real, Result};

/// Any answer, before the host has made a value of it.
pub(in crate::methods) enum Reply {
    Real(Real),
    #[cfg(feature = "decimal")]
    Decimal(BigDecimal),
    Bool(bool),
    Nil,
    /// A value that exists already.
    Value(Handle),
    /// The real part of the receiver, as the object that it is.
    RealPart,
    /// The same for its imaginary part.
    ImaginaryPart,
    /// A Complex, or an Array of two.
    Two(Real, Real, Join),
    /// An Array of any length.
    Integers(Vec<Integer>),
    String(Vec<u8>, Encoding),
    /// A word that stands for the receiver. Its hash under the host's seed is the answer.
    Hash(u64),
    /// Yield each item to the block, and then give the receiver.
    Each(Step),
    Raise(Error),
    /// No rule fits, so the fallback must answer.
    NoRule,
}

/// Takes an answer. The common ones have methods of their own, so that they need not pass through
/// memory as a [`Reply`].
pub(in crate::methods) trait Sink: Sized {
    type Output;

    fn reply(self, reply: Reply) -> Self::Output;

    #[cfg_attr(not(compact), inline(always))]
    fn integer(self, integer: Integer) -> Self::Output {
        self.reply(Reply::Real(Real::Integer(integer)))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn float(self, float: f64) -> Self::Output {
        self.reply(Reply::Real(Real::Float(Float(float))))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn rational(self, rational: Rational) -> Self::Output {
        self.reply(Reply::Real(Real::Rational(rational)))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn real(self, real: Real) -> Self::Output {
        self.reply(Reply::Real(real))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn two(self, first: Real, second: Real, join: Join) -> Self::Output {
        self.reply(Reply::Two(first, second, join))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn string(self, bytes: Vec<u8>, encoding: Encoding) -> Self::Output {
        self.reply(Reply::String(bytes, encoding))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn boolean(self, truth: bool) -> Self::Output {
        self.reply(Reply::Bool(truth))
    }

    #[cfg_attr(not(compact), inline(always))]
    fn nil(self) -> Self::Output {
        self.reply(Reply::Nil)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn value(self, value: Handle) -> Self::Output {
        self.reply(Reply::Value(value))
    }
}

/// The sink of the lending path and the fallback. It only wraps the answer, so it needs no host.
pub(in crate::methods) struct AsReply;

impl Sink for AsReply {
    type Output = Reply;

    #[cfg_attr(not(compact), inline(always))]
    fn reply(self, reply: Reply) -> Reply {
        reply
    }
}

/// A type that a rule or a fallback can give.
pub(in crate::methods) trait Answer {
    fn give<S: Sink>(self, sink: S) -> S::Output;
}

pub(in crate::methods) struct Nil;

macro_rules! answers {
    (|$sink:ident| $($value:tt: $Type:ty => $body:expr;)+) => {$(
        impl Answer for $Type {
            #[cfg_attr(not(compact), inline(always))]
            fn give<S: Sink>(self, $sink: S) -> S::Output {
                let $value = self;
                $body
            }
        }
    )+};
}

answers! { |sink|
    reply: Reply => sink.reply(reply);
    _: Nil => sink.nil();
    truth: bool => sink.boolean(truth);
    value: Handle => sink.value(value);
    error: Error => sink.reply(Reply::Raise(error));
    integer: Integer => sink.integer(integer);
    word: i32 => sink.integer(word.into());
    word: u64 => sink.integer(word.into());
    order: Ordering => sink.integer(Integer::new(order as i64));
    float: f64 => sink.float(float);
    float: Float => sink.float(float.0);
    rational: Rational => sink.rational(rational);
    complex: Complex => complex.0.give(sink);
    parts: Parts<Real> => sink.two(parts.re, parts.im, Join::Complex);
    integers: Vec<Integer> => sink.reply(Reply::Integers(integers));
    text: String => sink.string(text.into_bytes(), Encoding::UsAscii);
    count: Count => sink.reply(Reply::Each(Step::of_count(count)));
    started: Started => match started {
        Started::Done(value) => sink.value(value),
        Started::Typed(items) => sink.reply(Reply::Each(items)),
    };
    real: Real => sink.real(real);
    number: Number => match number {
        Number::Integer(integer) => integer.give(sink),
        Number::Rational(rational) => rational.give(sink),
        Number::Float(float) => float.give(sink),
        Number::Complex(complex) => complex.give(sink),
    };
}

#[cfg(feature = "decimal")]
answers! { |sink|
    decimal: BigDecimal => sink.reply(Reply::Decimal(decimal));
    word: i64 => sink.integer(word.into());
}

impl<T: Answer> Answer for Option<T> {
    #[cfg_attr(not(compact), inline(always))]
    fn give<S: Sink>(self, sink: S) -> S::Output {
        match self {
            Some(answer) => answer.give(sink),
            None => sink.nil(),
        }
    }
}

impl<T: Answer> Answer for Result<T> {
    #[cfg_attr(not(compact), inline(always))]
    fn give<S: Sink>(self, sink: S) -> S::Output {
        match self {
            Ok(answer) => answer.give(sink),
            Err(error) => error.give(sink),
        }
    }
}

impl<A: Into<Real>, B: Into<Real>> Answer for (A, B) {
    #[cfg_attr(not(compact), inline(always))]
    fn give<S: Sink>(self, sink: S) -> S::Output {
        sink.two(self.0.into(), self.1.into(), Join::Array)
    }
}
