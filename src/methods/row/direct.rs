//! The entry of every row, and its two forms for usual operands, on which the rules are inlined.
//!
//! Operands that fit in registers are copied out of the host, and the rules are inlined behind a branch for each
//! kind that they can be. In each branch the compiler then knows all the classes, and drops every part of the typed
//! code that is for others. What is left is what one would write by hand. The branches never join, which would lose that.
//!
//! Other usual operands are lent to one more copy of the rules.

#![allow(clippy::collapsible_if, reason = "a constant condition by itself keeps code uncompiled")]

use core::marker::PhantomData;
use core::mem::ManuallyDrop;

use super::answer::Reply;
use super::class::OwnerType;
use super::definition::{Definition, RowRules};
use super::extra::{Extras, Options};
use super::kinds::{AnyCall, Kinds, Mix, Mixed, Needs};
use super::lend::{Operands, lend_all, read_ends, read_parts, read_terms, read_words};
use super::operand::Given;
use super::output::{Output, output_for};
use super::owner::Owner;
use super::{create, general};
use crate::frame::{Call, Handle};
use crate::host::{Made, Tag};
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::{ArithmeticSequence, Complex, Host, Integer, Rational, RealRange};

/// The calls of row `R` in class `C` whose operands are copied to registers. Each further kind costs code, so these
/// are the ones that a program most often gives that class.
struct InRegisters<R, C>(PhantomData<(R, C)>);

impl<R: RowRules, C: OwnerType> Mixed for InRegisters<R, C> {
    const MIX: Mix = {
        let any = Kinds::IMMEDIATE.or(Kinds::RANGE);
        let mix = match C::OWNER {
            _ if !R::DEFINITION.has_receiver() => Mix::of(any, any),
            Owner::Integer => Mix::of(Kinds::FIXNUM, any),
            Owner::Array => Mix::of(Kinds::LENGTH, Kinds::FIXNUM),
            Owner::Float => Mix::of(Kinds::FLOAT, any),
            Owner::Complex => Mix::of(Kinds::COMPLEX, Kinds::COMPLEX.or(Kinds::IMMEDIATE)),
            Owner::ArithmeticSequence => {
                Mix::of(Kinds::SEQUENCE, Kinds::SEQUENCE.or(Kinds::FIXNUM))
            }
            _ if R::DEFINITION.is_for_rationals(C::OWNER) => {
                Mix::of(Kinds::RATIONAL, Kinds::RATIONAL.or(Kinds::FIXNUM))
            }
            _ => Mix::of(any, any),
        };
        mix.taken_by(R::SHAPES)
    };
}

/// Those of them that have so many operands.
struct OfCount<R, C, const COUNT: usize>(PhantomData<(R, C)>);

impl<R: RowRules, C: OwnerType, const COUNT: usize> Mixed for OfCount<R, C, COUNT> {
    const MIX: Mix = InRegisters::<R, C>::MIX.with_count(COUNT).taken_by(R::SHAPES);
}

/// Those whose operands are lent.
struct OnLoan<R, C>(PhantomData<(R, C)>);

impl<R: RowRules, C: OwnerType> Mixed for OnLoan<R, C> {
    const MIX: Mix = {
        let (definition, contents) =
            (R::DEFINITION, Kinds::TEXT.or(Kinds::DECIMAL).or(Kinds::ITEMS));
        let mix = match C::OWNER {
            // A generator cannot be borrowed while anything is lent.
            _ if definition.mix.needs.has(Needs::GENERATOR) => Mix::NONE,
            _ if definition.mix.operands[0].meets(contents) => {
                Mix::of(contents, contents.or(Kinds::FIXNUM).or(Kinds::SYMBOL).or(Kinds::REST))
            }
            // Only the general path sees whether a long number overflows a Float.
            _ if definition.defers_overflow() || !definition.has_receiver() => Mix::NONE,
            Owner::Integer => Mix::of(Kinds::INTEGER, Kinds::INTEGER).with_count(2),
            _ => Mix::NONE,
        };
        if definition.ignores_operands() { Mix::NONE } else { mix.taken_by(R::SHAPES) }
    };
}

/// Returns the answer of the rules for so many operands, if the call has that many and each is of a
/// kind that some rule takes.
macro_rules! try_rules {
    ($host:ident, $call:ident, $count:literal: $($name:ident at $position:literal),*) => {
        if const { InRegisters::<R, C>::MIX.has_count($count) } {
            let skipped = usize::from(!R::DEFINITION.has_receiver());
            if 1 + $call.arguments.len() == skipped + $count {
                $(let $name = $call.given(Handle::nth(skipped + $position));)*
                unbox!($host, $count, [$($name at $position),*] => {
                    return in_registers::<H, R, C, $count>($host, $call, &[$($name),*]);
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
                const { OfCount::<R, C, $count>::MIX.operands[$position].meets(Kinds::$kinds) }
            };
        }
        let tag = $host.tag($name);
        if takes!(FIXNUM) {
            if let Tag::Fixnum(word) = tag {
                let integer = ManuallyDrop::new(Integer::new(word));
                let $name = Given::from(RealRef::Integer(&integer));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(FLOAT) {
            if let Tag::Float(float) = tag {
                let $name = Given::from(RealRef::Float(float));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(COMPLEX) {
            let parts = if let Tag::Complex = tag { read_parts($host, $name) } else { None };
            if let Some((Tag::Float(re), Tag::Float(im))) = parts {
                let complex = ManuallyDrop::new(Complex::rect(re.into(), im.into()));
                let $name = Given::Number(NumberRef::Complex(&complex));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
            if let Some((Tag::Fixnum(re), Tag::Fixnum(im))) = parts {
                let complex = ManuallyDrop::new(Complex::rect(re.into(), im.into()));
                let $name = Given::Number(NumberRef::Complex(&complex));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(SEQUENCE) {
            let terms = if let Tag::Sequence = tag { read_terms($host, $name) } else { None };
            // A step of zero is an error, which the general path finds.
            if let Some(([Tag::Fixnum(first), Tag::Fixnum(limit), Tag::Fixnum(by @ (..=-1 | 1..))], end)) = terms {
                let range = RealRange::new(Some(first.into()), Some(limit.into()), end);
                let sequence = ManuallyDrop::new(ArithmeticSequence::new(range, by.into()));
                let $name = Given::Sequence(&sequence);
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(LENGTH) {
            if let Tag::Array = tag {
                let $name = Given::Length($host.array_length($name));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(RATIONAL) {
            if let Some((numerator, denominator)) = if let Tag::Rational = tag { read_words($host, $name) } else { None } {
                let rational = ManuallyDrop::new(Rational::coprime(numerator.into(), denominator.get().into()));
                let $name = Given::from(RealRef::Rational(&rational));
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
        if takes!(RANGE) {
            let ends = if let Tag::Range = tag { read_ends($host, $name) } else { None };
            if let Some((Tag::Fixnum(first), Tag::Fixnum(last), end)) = ends {
                let range = ManuallyDrop::new(RealRange::new(Some(first.into()), Some(last.into()), end));
                let $name = Given::Range(&range);
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
            if let Some((Tag::Float(first), Tag::Float(last), end)) = ends {
                let range = ManuallyDrop::new(RealRange::new(Some(first.into()), Some(last.into()), end));
                let $name = Given::Range(&range);
                unbox!($host, $count, [$($($rest)+)?] => $body);
            }
        }
    }};
}

/// The [`Function`](super::Function) of row `R` in class `C`. A VM's own function for the row inlines it.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn enter<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    let definition = R::DEFINITION;
    let has_keywords = !definition.keywords.is_empty() && !call.keywords.is_empty();
    if cfg!(for_size) || has_keywords || definition.must_call_to_f(host, call) {
        return in_general::<H, R>(host, call);
    }
    if const { R::DEFINITION.ignores_operands() } {
        if definition.arity.allows(call.arguments.len()) {
            return in_registers::<H, R, C, 0>(host, call, &[]);
        }
    } else {
        try_rules!(host, call, 0:);
    }
    try_rules!(host, call, 1: a at 0);
    // A function apart, so that `floor` does not save the registers that `floor(digits)` needs.
    if const { InRegisters::<R, C>::MIX.has_count(1) && InRegisters::<R, C>::MIX.has_count(2) } {
        return with_optional::<H, R, C>(host, call);
    }
    with_several::<H, R, C>(host, call)
}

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
    if const { InRegisters::<R, C>::MIX.has_count(3) } {
        return with_three::<H, R, C>(host, call);
    }
    with_others::<H, R, C>(host, call)
}

/// A function apart to save build time. Three operands of four kinds make 64 branches, whose variables the
/// compiler would lay out in every row's `with_several`, though few rows have such a rule.
#[inline]
fn with_three<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    try_rules!(host, call, 3: a at 0, b at 1, c at 2);
    with_others::<H, R, C>(host, call)
}

#[cfg_attr(not(compact), inline(always))]
fn with_others<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    if const { OnLoan::<R, C>::MIX.is_empty() } {
        in_general::<H, R>(host, call)
    } else if const { InRegisters::<R, C>::MIX.is_empty() } {
        on_loan::<H, R, C>(host, call)
    } else {
        on_loan_apart::<H, R, C>(host, call)
    }
}

/// Runs the rules on copies whose kinds the compiler knows, and makes the value.
///
/// An unoptimised build does not inline this: it shares no stack between branches, so a row's stack frame would
/// reach 100 kB. `compact` tells this crate's `opt-level`, but generic code is compiled at the VM's.
/// `debug_assertions` is taken as a sign that that one is 0.
#[cfg_attr(not(any(compact, debug_assertions)), inline(always))]
fn in_registers<H: Host, R: RowRules, C: OwnerType, const COUNT: usize>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    given: &[Given<'_>],
) -> Made<H> {
    let needs = const { OfCount::<R, C, COUNT>::MIX.needs };
    output_for!(output, |NEED| const { OfCount::<R, C, COUNT>::MIX.needs.has(NEED) });
    let extras =
        &mut Extras::new::<H, AnyCall>(host, call, needs, &Options::NONE, output.reborrow());
    let reply = if const { OfCount::<R, C, COUNT>::MIX.needs.has(Needs::GENERATOR) } {
        let drawn = general::with_generator(
            host,
            call,
            R::DEFINITION,
            extras,
            #[cfg_attr(not(compact), inline(always))]
            |extras| R::apply::<OfCount<R, C, COUNT>>(given, extras),
        );
        let Some(reply) = drawn else { return in_general::<H, R>(host, call) };
        reply
    } else {
        R::apply::<OfCount<R, C, COUNT>>(given, extras)
    };
    deliver::<H, R>(host, call, reply, output)
}

#[inline(never)]
fn on_loan_apart<H: Host, R: RowRules, C: OwnerType>(
    host: &mut H,
    call: &Call<'_, H::Value>,
) -> Made<H> {
    on_loan::<H, R, C>(host, call)
}

#[cfg_attr(not(compact), inline(always))]
fn on_loan<H: Host, R: RowRules, C: OwnerType>(host: &mut H, call: &Call<'_, H::Value>) -> Made<H> {
    let Mix { operands: kinds, needs, .. } = OnLoan::<R, C>::MIX;
    let operands = if R::DEFINITION.has_receiver() {
        Operands::ReceiverAndArguments
    } else {
        Operands::Arguments
    };
    // Any other rule fits only a number of operands that the arity allows.
    if kinds[1].meets(Kinds::REST) && !R::DEFINITION.arity.allows(call.arguments.len()) {
        return in_general::<H, R>(host, call);
    }
    output_for!(output, |NEED| const { OnLoan::<R, C>::MIX.needs.has(NEED) });
    let mut extras =
        Extras::new::<H, AnyCall>(host, call, needs, &Options::NONE, output.reborrow());
    let reply = lend_all::<H, OnLoan<R, C>, _>(
        host,
        call,
        (operands, kinds),
        #[cfg_attr(not(compact), inline(always))]
        |given| R::apply::<OnLoan<R, C>>(given, &mut extras),
    );
    match reply {
        Some(reply) => deliver::<H, R>(host, call, reply, output),
        None => in_general::<H, R>(host, call),
    }
}

/// Makes the value in place where the rule's code tells what it is, and passes any other reply on.
#[cfg_attr(not(compact), inline(always))]
fn deliver<H: Host, R: RowRules>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    reply: Reply,
    output: Output<'_>,
) -> Made<H> {
    if const { R::DEFINITION.mix.is_within(R::Plain::MIX) } {
        create::answer(
            host,
            call,
            reply,
            output,
            R::DEFINITION,
            general::without_answer::<H, R::Plain>,
        )
    } else {
        create::answer(
            host,
            call,
            reply,
            output,
            R::DEFINITION,
            general::without_answer::<H, AnyCall>,
        )
    }
}

/// Plain rows have a general path of their own, so that they link nothing for Ranges or Arrays.
#[inline]
fn in_general<H: Host, R: RowRules>(host: &mut H, call: &Call<'_, H::Value>) -> Made<H> {
    if const { R::DEFINITION.mix.is_within(R::Plain::MIX) } {
        enter_rarely::<H, R::Plain>(host, call, R::DEFINITION)
    } else {
        enter_rarely::<H, AnyCall>(host, call, R::DEFINITION)
    }
}

/// Cold for the reason that [`general::without_answer`] is. The general path itself is not, or it would be compiled
/// for size.
#[cold]
#[inline(never)]
fn enter_rarely<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
) -> Made<H> {
    general::enter::<H, M>(host, call, definition)
}
