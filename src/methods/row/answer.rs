//! What a rule or a fallback can give.

use core::cmp::Ordering;
use core::mem;

use crate::complex::Parts;
#[cfg(feature = "decimal")]
use crate::decimal::BigDecimal;
use crate::frame::Handle;
use crate::hint::moved_by_words;
use crate::interrupt::Interrupted;
use crate::sequence::{Started, Step};
use crate::text::Encoding;
use crate::{Complex, Count, Error, Float, Integer, Limits, Number, Rational, Real, Result};

/// Any answer, before the host has made a value of it.
pub(in crate::methods) enum Reply {
    One(Member),
    /// A Complex, or an Array of two.
    Two(Member, Member, Join),
    /// The text that the rule has written, in this encoding.
    Written(Encoding),
    /// The list that the rule has written.
    Listed,
    /// The receiver's items, at the positions that the rule has written.
    #[cfg(feature = "random")]
    Picked,
    /// A word that stands for the receiver. Its hash under the host's seed is the answer.
    Hash(u64),
    /// Yield each item to the block, and then give the receiver.
    Each(Step),
    /// An Array of these items, whose number is within the limits.
    Collected(Step),
    Raise(Error),
    /// From a fallback: run the rules on these converted operands, and with no keywords.
    Again {
        receiver: Handle,
        arguments: [Option<Handle>; 2],
    },
    /// No rule fits, so the fallback must answer.
    NoRule,
}

/// One value.
pub(in crate::methods) enum Member {
    Word(i64),
    Float(f64),
    Bool(bool),
    Nil,
    /// The receiver or an argument. Only as the whole answer of a fallback may it be one made in the frame.
    Value(Handle),
    /// The very object at this place in the receiver: a Complex, a Range or a sequence.
    Part(usize),
    /// The item at this index of the receiver, which is an Array, or nil.
    #[cfg(feature = "random")]
    Item(usize),
    /// A Rational's terms. Words stay in registers, where a number would be copied through memory.
    ShortRational(i64, i64),
    /// An Integer that is no word.
    Bignum(Integer),
    /// A Rational with a longer term.
    LongRational(Rational),
    #[cfg(feature = "decimal")]
    Decimal(BigDecimal),
}

/// What two values become.
#[derive(Clone, Copy)]
pub(in crate::methods) enum Join {
    Complex,
    Array,
}

/// A type that stands for one value.
pub(in crate::methods) trait IntoMember {
    fn into_member(self) -> Member;
}

/// A type that a rule or a fallback can give.
pub(in crate::methods) trait Answer {
    fn into_reply(self) -> Reply;
}

/// A build for size calls these, since each copy of one would move the value piece by piece.
macro_rules! conversions {
    ($Trait:ident::$method:ident -> $Target:ty { $($value:tt: $Type:ty => $body:expr;)+ }) => {$(
        impl $Trait for $Type {
            #[cfg_attr(not(compact), inline(always))]
            #[cfg_attr(for_size, inline(never))]
            fn $method(self) -> $Target {
                let $value = self;
                $body
            }
        }
    )+};
}

/// Each type that stands for one value is an answer too.
macro_rules! members {
    ($($value:tt: $Type:ty => $body:expr;)+) => {
        conversions!(IntoMember::into_member -> Member { $($value: $Type => $body;)+ });
        conversions!(Answer::into_reply -> Reply { $(one: $Type => Reply::One(one.into_member());)+ });
    };
}

members! {
    member: Member => member;
    truth: bool => Member::Bool(truth);
    value: Handle => Member::Value(value);
    integer: Integer => match integer.to_i64() {
        Some(word) => {
            // A word owns nothing, and this spares the compiler from proving that.
            mem::forget(integer);
            Member::Word(word)
        }
        None => Member::Bignum(moved_by_words(integer)),
    };
    word: i32 => Member::Word(word.into());
    word: i64 => Member::Word(word);
    word: u64 => Integer::from(word).into_member();
    order: Ordering => Member::Word(order as i64);
    float: f64 => Member::Float(float);
    float: Float => Member::Float(float.0);
    rational: Rational => match (rational.numerator.to_i64(), rational.denominator.to_i64()) {
        (Some(numerator), Some(denominator)) if !cfg!(for_size) => {
            mem::forget(rational);
            Member::ShortRational(numerator, denominator)
        }
        _ => Member::LongRational(rational),
    };
    real: Real => match real {
        Real::Integer(integer) => integer.into_member(),
        Real::Rational(rational) => rational.into_member(),
        Real::Float(float) => float.into_member(),
    };
}

#[cfg(feature = "decimal")]
members! {
    decimal: BigDecimal => Member::Decimal(decimal);
}

conversions!(Answer::into_reply -> Reply {
    reply: Reply => reply;
    error: Error => Reply::Raise(error);
    stop: Interrupted => Reply::Raise(stop.into());
    complex: Complex => complex.0.into_reply();
    parts: Parts<Real> => Reply::Two(parts.re.into_member(), parts.im.into_member(), Join::Complex);
    count: Count => Reply::Each(Step::of_count(count));
    items: Step => Reply::Each(items);
    started: Started => match started {
        Started::Done(value) => value.into_reply(),
        Started::Typed(items) => Reply::Each(items),
    };
    number: Number => match number {
        Number::Integer(integer) => integer.into_reply(),
        Number::Rational(rational) => rational.into_reply(),
        Number::Float(float) => float.into_reply(),
        Number::Complex(complex) => complex.into_reply(),
    };
});

impl<T: Answer> Answer for Option<T> {
    #[cfg_attr(not(compact), inline(always))]
    fn into_reply(self) -> Reply {
        match self {
            Some(answer) => answer.into_reply(),
            None => Reply::One(Member::Nil),
        }
    }
}

impl<T: Answer, E: Answer> Answer for Result<T, E> {
    #[cfg_attr(not(compact), inline(always))]
    #[cfg_attr(for_size, inline(never))]
    fn into_reply(self) -> Reply {
        match self {
            Ok(answer) => answer.into_reply(),
            Err(error) => error.into_reply(),
        }
    }
}

impl<A: IntoMember, B: IntoMember> Answer for (A, B) {
    #[cfg_attr(not(compact), inline(always))]
    fn into_reply(self) -> Reply {
        Reply::Two(self.0.into_member(), self.1.into_member(), Join::Array)
    }
}

/// Why a rule gives no answer, after it has started.
pub(in crate::methods) enum Stop {
    Raise(Error),
    /// It has met an operand that only the fallback can take.
    Declined,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Raise(error)
    }
}

impl Answer for Stop {
    #[inline]
    fn into_reply(self) -> Reply {
        if let Self::Raise(error) = self { Reply::Raise(error) } else { Reply::NoRule }
    }
}

/// The answer of a rule that has tried to write US-ASCII text.
#[inline]
pub(in crate::methods) fn ascii(written: Result<()>) -> Result<Reply> {
    written.map(|()| Reply::Written(Encoding::UsAscii))
}

/// The same for a list.
#[inline]
pub(in crate::methods) fn listed(written: Result<()>) -> Result<Reply> {
    written.map(|()| Reply::Listed)
}

/// The answer of a rule that gives an Array of the first items, up to `most`.
#[cfg_attr(not(compact), inline(always))]
pub(in crate::methods) fn collected(
    items: Result<Step>,
    most: u32,
    limits: Limits,
) -> Result<Reply> {
    Ok(Reply::Collected(items?.first_items(most.into(), limits)?))
}
