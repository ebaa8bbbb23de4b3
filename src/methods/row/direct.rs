//! The entry of every row, and its path for numbers that fit in registers or are two Integers.
//!
//! The operands are copied out of the host, and the rules are inlined behind a branch for each kind
//! that an operand can be. In each branch the compiler then knows all the classes, and drops every
//! part of the typed code that is for others. What is left is what one would write by hand. The
//! branches never join, since an answer that two of them shared would have to pass through memory.

#![allow(clippy::collapsible_if, reason = "a constant condition by itself keeps code uncompiled")]

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::mem::{self, ManuallyDrop};

use super::answer::{AsReply, Reply, Sink};
use super::class::OwnerType;
use super::create::{self, Join, Made};
use super::definition::{Definition, Mixed, Overflow, RowRules};
use super::kinds::{Kinds, Mix};
use super::owner::Owner;
use super::{general, unboxed};
use crate::frame::{Call, Handle};
use crate::hint::moved_by_words;
use crate::host::Immediate;
use crate::limits::Interruptible;
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::text::Encoding;
use crate::{Complex, Float, Host, Integer, Rational, Real};

/// The operands that row `R` is inlined for in class `C`. Each further kind costs code, so these
/// are the ones that a program most often gives that class.
struct Usual<R, C>(PhantomData<(R, C)>);

impl<R: RowRules, C: OwnerType> Mixed for Usual<R, C> {
    const MIX: Mix = {
        let (first, others) = match C::OWNER {
            _ if !R::DEFINITION.has_receiver() => (Kinds::IMMEDIATE, Kinds::IMMEDIATE),
            Owner::Integer => (Kinds::FIXNUM, Kinds::IMMEDIATE),
            Owner::Float => (Kinds::FLOAT, Kinds::IMMEDIATE),
            Owner::Complex => (Kinds::COMPLEX, Kinds::COMPLEX.or(Kinds::FLOAT)),
            _ if matches!(C::OWNER, Owner::Rational) || R::DEFINITION.is_for_rationals() => {
                (Kinds::FRACTION, Kinds::FRACTION.or(Kinds::FIXNUM))
            }
            _ => (Kinds::IMMEDIATE, Kinds::IMMEDIATE),
        };
        Mix { first, others }
    };
}

impl<R: RowRules, C: OwnerType> Usual<R, C> {
    const fn has_rule_for(count: usize) -> bool {
        !Self::MIX.taken(R::SHAPES, count, 0).is_empty()
    }
}

/// Returns the answer of the rules for so many operands, if the call has that many and each is of a
/// kind that some rule takes.
macro_rules! try_rules {
    ($host:ident, $call:ident, $count:literal: $($name:ident at $position:literal),+) => {
        if const { Usual::<R, C>::has_rule_for($count) } {
            let skipped = usize::from(!R::DEFINITION.has_receiver());
            if 1 + $call.arguments.len() == skipped + $count {
                $(let $name = $call.given(Handle::nth(skipped + $position));)+
                unbox!($host, $count, [$($name at $position),+] => {
                    return apply::<H, R, C>($host, $call, &[$($name),+]);
                });
            }
        }
    };
}

/// Runs `body` in a branch for each mix of kinds, with each name bound to a copy of its value. Such a copy
/// owns no memory, and `ManuallyDrop` spares the compiler from proving that.
macro_rules! unbox {
    ($host:ident, $count:literal, [] => $body:block) => {
        $body
    };
    ($host:ident, $count:literal, [$name:ident at $position:literal $(, $($rest:tt)+)?] => $body:block) => {{
        macro_rules! takes {
            ($kinds:ident) => {
                const { Usual::<R, C>::MIX.taken(R::SHAPES, $count, $position).meets(Kinds::$kinds) }
            };
        }
        if takes!(FRACTION) {
            if let Some(words) = unboxed::fraction($host, $name) {
                let rational = ManuallyDrop::new(Rational::of_words(words));
                let $name = NumberRef::Real(RealRef::Rational(&rational));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(COMPLEX) {
            if let Some((re, im)) = unboxed::complex($host, $name) {
                let complex = ManuallyDrop::new(Complex::rect(Real::Float(Float(re)), Real::Float(Float(im))));
                let $name = NumberRef::Complex(&complex);
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(FIXNUM) {
            if let Some(word) = $host.as_fixnum($name) {
                let integer = ManuallyDrop::new(Integer::new(word));
                let $name = NumberRef::Real(RealRef::Integer(&integer));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(FLOAT) {
            if let Some(float) = Immediate::read_float($host, $name) {
                let $name = NumberRef::Real(RealRef::Float(float));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
    }};
}

/// The [`Function`](super::Function) of row `R` in class `C`. It tries the rules for one operand, for two
/// and for three, then for two Integers of any length, and leaves the rest to [`general`].
pub(super) fn enter<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    let definition = R::DEFINITION;
    if cfg!(for_size) || !definition.suits_rules(host, call) {
        return general::enter(host, call, definition);
    }
    if const { R::DEFINITION.ignores_operands() } {
        if definition.arity.allows(call.arguments.len()) {
            return apply::<H, R, C>(host, call, &[]);
        }
    }
    if const { !Usual::<R, C>::has_rule_for(1) } {
        return with_several::<H, R, C>(host, call);
    }
    try_rules!(host, call, 1: a at 0);
    if const { Usual::<R, C>::has_rule_for(2) || Usual::<R, C>::has_rule_for(3) } {
        return with_optional::<H, R, C>(host, call);
    }
    general::enter(host, call, definition)
}

/// A function apart, so that `floor` does not save the registers that `floor(digits)` needs.
#[inline(never)]
fn with_optional<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    with_several::<H, R, C>(host, call)
}

#[cfg_attr(not(compact), inline(always))]
fn with_several<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    try_rules!(host, call, 2: a at 0, b at 1);
    if const { Usual::<R, C>::has_rule_for(3) } {
        return with_three::<H, R, C>(host, call);
    }
    with_others::<H, R, C>(host, call)
}

/// A function apart to save build time. Three operands of four kinds make 64 branches, whose variables the
/// compiler would lay out in every row's `with_several`, though few rows have such a rule.
#[cfg_attr(not(compact), inline(always))]
fn with_three<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    try_rules!(host, call, 3: a at 0, b at 1, c at 2);
    with_others::<H, R, C>(host, call)
}

/// For operands that are not all in registers.
#[cfg_attr(not(compact), inline(always))]
fn with_others<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    if const { has_rule_for_bignums::<R, C>() } {
        return with_bignums::<H, R, C>(host, call);
    }
    general::enter(host, call, R::DEFINITION)
}

/// Whether this is one of Integer's rows for two Integers. A row that turns them into Floats on its way
/// is left out, since the general path must see whether that overflows and warn.
const fn has_rule_for_bignums<R: RowRules, C: OwnerType>() -> bool {
    let takes_two = Usual::<R, C>::MIX.taken(R::SHAPES, 2, 1).meets(Kinds::FIXNUM);
    let defers = matches!(R::DEFINITION.overflow, Overflow::Deferred | Overflow::DeferredWithToF);
    matches!(C::OWNER, Owner::Integer) && R::DEFINITION.has_receiver() && takes_two && !defers
}

/// The rules once more, for two Integers of any length. An operation on an everyday bignum is far
/// shorter than the general path around it would be.
#[inline(never)]
fn with_bignums<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    let (definition, budget) = (R::DEFINITION, Interruptible::lent(host.limits()));
    // A Fixnum's operand is more often a Rational or Complex than a bignum, and a view of one may
    // convert it. So a Fixnum takes this path only if `outline` confirms a bignum beside it.
    let operand = match call.arguments {
        [operand] if host.as_fixnum(call.receiver).is_none() || host.outline(operand).is_some() => {
            operand
        }
        _ => return general::enter(host, call, definition),
    };
    let answer = unboxed::integer(host, operand).and_then(
        #[cfg_attr(not(compact), inline(always))]
        |b| {
            let a = unboxed::integer(host, call.receiver)?;
            let operands = [&*a, &*b].map(|integer| NumberRef::Real(RealRef::Integer(integer)));
            Some(R::apply::<Usual<R, C>, _>(&operands, budget, AsReply))
        },
    );
    let Some(reply) = answer else { return general::enter(host, call, definition) };
    // Taking the Integer out leaves nothing to drop, and this spares the call that would find that out.
    let mut reply = ManuallyDrop::new(reply);
    match &mut *reply {
        Reply::Real(Real::Integer(integer)) => {
            create::admitted_integer(host, call, moved_by_words(mem::take(integer)))
        }
        Reply::Bool(truth) => Immediate::boolean(*truth).create(host),
        _ => general::finish(host, call, definition, ManuallyDrop::into_inner(reply)),
    }
}

/// Runs the rules on unboxed operands. An unoptimised build does not inline this: it shares no stack
/// between branches, so a row's stack frame would reach 100 kB. `compact` tells this crate's `opt-level`, but
/// generic code is compiled at the VM's. `debug_assertions` is taken as a sign that that one is 0.
#[cfg_attr(not(any(compact, debug_assertions)), inline(always))]
fn apply<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    operands: &[NumberRef<'_>],
) -> Made<H> {
    R::apply::<Usual<R, C>, _>(
        operands,
        Interruptible::lent(host.limits()),
        ToHost { host, call, definition: R::DEFINITION },
    )
}

/// Hands the host an answer in registers where it fits them, and passes any other on. An answer
/// that fits owns nothing, so it is forgotten and the compiler need not prove that.
struct ToHost<'a, H: Host> {
    host: &'a mut H,
    call: &'a Call<'a, H::Value>,
    definition: &'static Definition,
}

impl<H: Host> Sink for ToHost<'_, H> {
    type Output = Made<H>;

    #[cfg_attr(not(compact), inline(always))]
    fn reply(self, reply: Reply) -> Made<H> {
        general::finish(self.host, self.call, self.definition, reply)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn integer(self, integer: Integer) -> Made<H> {
        let fixnum = integer.to_i64().and_then(|word| Immediate::of_word(word, H::FIXNUM_BITS));
        let Some(fixnum) = fixnum else { return create::real(self.host, Real::Integer(integer)) };
        mem::forget(integer);
        fixnum.create(self.host)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn float(self, float: f64) -> Made<H> {
        Immediate::float(float).create(self.host)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn rational(self, rational: Rational) -> Made<H> {
        let Some(words) = rational.to_words() else {
            return create::real(self.host, Real::Rational(rational));
        };
        mem::forget(rational);
        create::fraction(self.host, words)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn real(self, real: Real) -> Made<H> {
        match real {
            Real::Integer(integer) => self.integer(integer),
            Real::Rational(rational) => self.rational(rational),
            Real::Float(float) => self.float(float.0),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn two(self, first: Real, second: Real, join: Join) -> Made<H> {
        let bits = H::FIXNUM_BITS;
        let (Some(a), Some(b)) =
            (Immediate::of_real(&first, bits), Immediate::of_real(&second, bits))
        else {
            return self.reply(Reply::Two(first, second, join));
        };
        mem::forget(first);
        mem::forget(second);
        match (a.as_fixnum().zip(b.as_fixnum()), a.as_float().zip(b.as_float())) {
            (Some((a, b)), _) => create::two_fixnums(self.host, a, b, join),
            (_, Some((a, b))) => create::two_floats(self.host, a, b, join),
            _ => create::two_immediates(self.host, a, b, join),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    fn string(self, bytes: Vec<u8>, encoding: Encoding) -> Made<H> {
        create::string(self.host, bytes, encoding)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn boolean(self, truth: bool) -> Made<H> {
        Immediate::boolean(truth).create(self.host)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn nil(self) -> Made<H> {
        Immediate::NIL.create(self.host)
    }

    #[cfg_attr(not(compact), inline(always))]
    fn value(self, value: Handle) -> Made<H> {
        Ok(self.call.given(value).clone())
    }
}
