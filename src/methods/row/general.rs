//! The paths for all other operands. They are compiled once for each host, and serve every row.

use super::answer::Reply;
use super::create::{self, Made};
use super::definition::{Definition, Overflow};
use crate::frame::{Bridge, Call, Fallible, Frame, admit};
use crate::host::{Immediate, View, Warning};
use crate::limits::Interruptible;
use crate::number::NumberRef;
use crate::real::RealRef;
use crate::sequence::yield_each;
use crate::{Complex, Host, Integer};

/// The lending path: runs the rules on the host's own numbers, or else the fallback.
#[inline(never)]
pub(super) fn enter<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &'static Definition,
) -> Made<H> {
    definition.arity.check(call.arguments.len())?;
    if let Some(reply) =
        definition.outline_rule.and_then(|rule| host.outline(call.receiver).map(rule))
    {
        return finish(host, call, definition, reply);
    }
    let Some(rules) = definition.rules.filter(|_| definition.suits_rules(host, call)) else {
        return fall_back(host, call, definition);
    };
    let mut overflows = false;
    let reply = with_operands(
        host,
        call,
        definition,
        #[cfg_attr(not(compact), inline(always))]
        |operands| {
            if definition.overflow != Overflow::Silent
                && operands.iter().any(|&operand| is_huge(operand))
            {
                match overflows_among_reals(operands, definition.overflow) {
                    Some(is_overflowing) => overflows = is_overflowing,
                    None => return Reply::NoRule,
                }
            }
            rules(operands, Interruptible::lent(host.limits()))
        },
    );
    if overflows && !matches!(reply, Reply::NoRule) {
        host.warn(Warning::IntegerOutOfFloatRange)?;
    }
    finish(host, call, definition, reply)
}

/// Whether some Integer in it may be beyond a Float's range.
#[inline]
fn is_huge(operand: NumberRef<'_>) -> bool {
    operand.bits() >= f64::MAX_EXP as u64
}

/// Whether the rules will turn an Integer into an infinite Float. `None` sends the call to the fallback.
#[cold]
fn overflows_among_reals(operands: &[NumberRef<'_>], policy: Overflow) -> Option<bool> {
    match *operands {
        _ if !matches!(policy, Overflow::Warns | Overflow::WarnsUnlessByZero) => None,
        [_, NumberRef::Real(b)] if policy == Overflow::WarnsUnlessByZero && b.is_zero() => {
            Some(false)
        }
        [NumberRef::Real(x)] => Some(x.overflows_f64()),
        [NumberRef::Real(a), NumberRef::Real(b), ..] => Some(a.overflows_beside(b)),
        _ => None,
    }
}

/// Lends the operands to `rules`, if all are built-in numbers.
#[cfg_attr(not(compact), inline(always))]
fn with_operands<H: Host>(
    host: &H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    rules: impl FnOnce(&[NumberRef<'_>]) -> Reply,
) -> Reply {
    let (first, rest) = match call.arguments {
        _ if definition.ignores_operands() => return rules(&[]),
        [first, rest @ ..] if !definition.has_receiver() => (first, rest),
        arguments => (call.receiver, arguments),
    };
    with_number(
        host,
        first,
        #[cfg_attr(not(compact), inline(always))]
        |a| match rest {
            [] => rules(&[a]),
            [second, rest @ ..] => with_number(
                host,
                second,
                #[cfg_attr(not(compact), inline(always))]
                |b| match rest {
                    [] => rules(&[a, b]),
                    [third, ..] => with_number(host, third, |c| rules(&[a, b, c])),
                },
            ),
        },
    )
}

#[cfg_attr(not(compact), inline(always))]
fn with_number<H: Host>(
    host: &H,
    value: &H::Value,
    then: impl FnOnce(NumberRef<'_>) -> Reply,
) -> Reply {
    let view = host.view(value);
    let (small, complex);
    then(match &view {
        View::Fixnum(word) => {
            small = Integer::new(*word);
            NumberRef::Real(RealRef::Integer(&small))
        }
        View::Bignum(integer) => NumberRef::Real(RealRef::Integer(integer)),
        View::LentBignum(integer) => NumberRef::Real(RealRef::Integer(integer)),
        View::Float(float) => NumberRef::Real(RealRef::Float(*float)),
        View::Rational(rational) => NumberRef::Real(RealRef::Rational(rational)),
        View::Complex(re, im) => {
            let Some(typed) = typed_complex(host, re, im) else { return Reply::NoRule };
            complex = typed;
            NumberRef::Complex(&complex)
        }
        _ => return Reply::NoRule,
    })
}

#[inline(never)]
fn typed_complex<H: Host>(host: &H, re: &H::Value, im: &H::Value) -> Option<Complex> {
    Some(Complex::rect(host.view(re).into_real()?, host.view(im).into_real()?))
}

/// The frame path: runs the fallback, which may call into Ruby.
#[inline(never)]
pub(super) fn fall_back<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &'static Definition,
) -> Made<H> {
    in_frame(host, call, definition, Definition::fall_back)
}

#[inline]
fn in_frame<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &'static Definition,
    body: fn(&Definition, &mut Frame<'_>) -> Fallible<Reply>,
) -> Made<H> {
    let mut bridge = Bridge::open(host, call);
    match body(definition, &mut bridge.frame()) {
        Ok(Reply::Value(value)) => Ok(bridge.values.get(value).clone()),
        Ok(reply) => {
            drop(bridge);
            finish(host, call, definition, reply)
        }
        Err(abort) => Err(bridge.error_for(abort)),
    }
}

/// Turns a reply into the host's value, or runs the fallback if no rule fitted.
#[inline(never)]
pub(super) fn finish<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &'static Definition,
    reply: Reply,
) -> Made<H> {
    match reply {
        Reply::Real(real) => {
            admit(host, call, real.as_ref().bits())?;
            create::real(host, real)
        }
        #[cfg(feature = "decimal")]
        Reply::Decimal(decimal) => host.create_decimal(decimal),
        Reply::Bool(truth) => Immediate::boolean(truth).create(host),
        Reply::Nil => Immediate::NIL.create(host),
        Reply::Value(value) => Ok(call.given(value).clone()),
        Reply::RealPart => select_part(host, call, definition, |re, _| re),
        Reply::ImaginaryPart => select_part(host, call, definition, |_, im| im),
        Reply::Two(first, second, join) => {
            admit(host, call, first.as_ref().bits().max(second.as_ref().bits()))?;
            create::two_reals(host, first, second, join)
        }
        Reply::Integers(integers) => create::integers(host, integers),
        Reply::String(bytes, encoding) => create::string(host, bytes, encoding),
        Reply::Hash(word) => create::hash(host, word),
        Reply::Each(_) if cfg!(for_size) => unreachable!("such a build yields in the frame"),
        Reply::Each(items) => {
            call.block.map_or(Ok(()), |block| yield_each(host, block, items))?;
            Ok(call.receiver.clone())
        }
        Reply::Raise(error) if error.is_from_meter() => {
            in_frame(host, call, definition, Definition::run_rules_on_copies)
        }
        Reply::Raise(error) => Err(error.into()),
        Reply::NoRule => fall_back(host, call, definition),
    }
}

#[cfg_attr(not(compact), inline(always))]
fn select_part<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &'static Definition,
    select: impl FnOnce(H::Value, H::Value) -> H::Value,
) -> Made<H> {
    if let View::Complex(re, im) = host.view(call.receiver) {
        return Ok(select(re, im));
    }
    fall_back(host, call, definition)
}
