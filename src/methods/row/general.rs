//! The paths that all rows share. They are compiled for each host, and know a row only by its definition.

use super::answer::{Member, Reply};
use super::copies::Copies;
use super::create;
use super::definition::{Definition, Overflow, Rules};
use super::extra::{Extras, Options};
use super::kinds::{Mixed, Needs};
use super::lend::lend_all;
use super::operand::Given;
use super::output::{Output, output_if};
use crate::frame::{Bridge, Call};
use crate::host::{Made, Warning};
use crate::interrupt::Meter;
use crate::number::NumberRef;
use crate::sequence::yield_each;
use crate::{Host, Result};

/// The lending path: runs the rules through their pointer, or else the fallback. `M` covers all that they take.
#[inline(never)]
pub(super) fn enter<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
) -> Made<H> {
    definition.arity.check(call.arguments.len())?;
    if let Some(reply) =
        definition.outline_rule.and_then(|rule| host.outline(call.receiver).map(rule))
    {
        return finish::<H, M>(host, call, definition, reply, None);
    }
    let given_options;
    let options = if definition.keywords.is_empty() || call.keywords.is_empty() {
        Some(&Options::NONE)
    } else {
        given_options = Options::read(host, call);
        given_options.as_ref()
    };
    let (Some(rules), Some(options), false) =
        (definition.rules, options, definition.must_call_to_f(host, call))
    else {
        return fall_back::<H, M>(host, call, definition);
    };
    let needs = definition.mix.needs;
    output_if!(output, M::MIX.needs.has(Needs::OUTPUT) && needs.has(Needs::OUTPUT));
    let extras = &mut Extras::new::<H, M>(host, call, needs, options, output.as_deref_mut());
    let reply = if const { M::MIX.needs.has(Needs::GENERATOR) } && needs.has(Needs::GENERATOR) {
        copies::<H, M>(host, call, definition).and_then(|copies| {
            let (given, count) = copies.given();
            with_generator(host, call, definition, extras, |extras| rules(&given[..count], extras))
        })
    } else {
        let mut overflows = false;
        let reply = lend::<H, M>(host, call, definition, |given| {
            if definition.overflow != Overflow::Silent && given.iter().any(is_huge) {
                let Some(is_overflowing) = overflows_among_reals(given, definition.overflow) else {
                    return Reply::NoRule;
                };
                overflows = is_overflowing;
            }
            rules(given, extras)
        });
        if overflows && !matches!(reply, Some(Reply::NoRule)) {
            host.warn(Warning::IntegerOutOfFloatRange)?;
        }
        reply
    };
    finish::<H, M>(host, call, definition, reply.unwrap_or(Reply::NoRule), output)
}

/// Lends the rules the generator of the call: its receiver, its `random:` or the default one. `None` if that is
/// not one of ours.
#[cfg_attr(not(compact), inline(always))]
#[cfg_attr(not(feature = "random"), allow(unused_variables))]
pub(super) fn with_generator<H: Host>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    extras: &mut Extras<'_>,
    rules: impl FnOnce(&mut Extras<'_>) -> Reply,
) -> Option<Reply> {
    #[cfg(feature = "random")]
    return host.with_random(
        definition.generator(call),
        #[cfg_attr(not(compact), inline(always))]
        |random| rules(&mut extras.with_random(random)),
    );
    #[cfg(not(feature = "random"))]
    None
}

/// Whether some Integer in it may be beyond a Float's range.
#[inline]
fn is_huge(operand: &Given<'_>) -> bool {
    matches!(operand, Given::Number(number) if number.bits() >= f64::MAX_EXP as u64)
}

/// Whether the rules will turn an Integer into an infinite Float. `None` sends the call to the fallback.
#[cold]
fn overflows_among_reals(operands: &[Given<'_>], policy: Overflow) -> Option<bool> {
    use Given::Number;
    use NumberRef::Real;
    match *operands {
        _ if !matches!(policy, Overflow::Warns | Overflow::WarnsUnlessByZero) => None,
        [_, Number(Real(b))] if policy == Overflow::WarnsUnlessByZero && b.is_zero() => Some(false),
        [Number(Real(x))] => Some(x.overflows_f64()),
        [Number(Real(a)), Number(Real(b)), ..] => Some(a.overflows_beside(b)),
        _ => None,
    }
}

fn copies<H: Host, M: Mixed>(
    host: &H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
) -> Option<Copies> {
    let mut copies = None;
    lend_apart::<H, M>(host, call, definition, &mut |given| {
        copies = Copies::of(given);
        Reply::NoRule
    });
    copies
}

/// A build for size keeps one copy of the lending.
#[inline]
fn lend<H: Host, M: Mixed>(
    host: &H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    mut then: impl FnMut(&[Given<'_>]) -> Reply,
) -> Option<Reply> {
    if cfg!(for_size) {
        return lend_apart::<H, M>(host, call, definition, &mut then);
    }
    lend_all::<H, M, _>(host, call, definition.operands(), &mut then)
}

#[inline(never)]
fn lend_apart<H: Host, M: Mixed>(
    host: &H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    then: &mut dyn FnMut(&[Given<'_>]) -> Reply,
) -> Option<Reply> {
    lend_all::<H, M, _>(host, call, definition.operands(), then)
}

/// For a rule that has met long work. Its operands were lent, so the host could not be let in. Now it can.
#[cold]
#[inline(never)]
fn run_on_copies<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    rules: Rules,
) -> Made<H> {
    let Some(copies) = copies::<H, M>(host, call, definition) else {
        return fall_back::<H, M>(host, call, definition);
    };
    let (options, (given, count)) =
        (Options::read(host, call).unwrap_or(Options::NONE), copies.given());
    let mut output = M::MIX.needs.has(Needs::OUTPUT).then(Output::new);
    let extras = Extras::new::<H, M>(host, call, definition.mix.needs, &options, output.as_mut());
    let reply = Meter::checking(
        || host.check_interrupts(),
        |meter| -> Result<Reply> {
            match rules(&given[..count], &mut extras.with_meter(meter)) {
                Reply::Raise(error) => Err(error),
                reply => Ok(reply),
            }
        },
    )?;
    finish::<H, M>(host, call, definition, reply, output.as_mut())
}

/// The frame path: runs the fallback, which may call into Ruby.
#[inline(never)]
pub(super) fn fall_back<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
) -> Made<H> {
    let call = &Call { block: call.block.filter(|_| definition.takes_block), ..*call };
    let mut bridge = Bridge::open(host, call);
    match definition.fall_back(&mut bridge.frame()) {
        Ok(Reply::One(Member::Value(value))) => Ok(bridge.values.get(value).clone()),
        // Without its fallback, the row cannot come here a second time.
        Ok(Reply::Again { receiver, arguments }) => {
            bridge.with_operands(receiver, arguments, |host, call| {
                enter::<H, M>(host, call, &Definition { fallback: None, ..*definition })
            })
        }
        Ok(reply) => {
            drop(bridge);
            finish::<H, M>(host, call, definition, reply, None)
        }
        Err(abort) => Err(bridge.error_for(abort)),
    }
}

/// Turns a reply into the host's value, or runs the fallback if no rule fitted.
#[inline(never)]
pub(super) fn finish<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    reply: Reply,
    output: Option<&mut Output>,
) -> Made<H> {
    match (reply, output.filter(|_| M::MIX.needs.has(Needs::OUTPUT))) {
        (Reply::One(member), _) => create::member(host, call, member),
        (Reply::Two(first, second, join), _) => create::two(host, call, first, second, join),
        (Reply::Written(encoding), Some(output)) => {
            create::string(host, output.text.take(), encoding)
        }
        (Reply::Listed, Some(output)) => create::list(host, &mut output.list),
        #[cfg(feature = "random")]
        (Reply::Picked, Some(output)) => create::picked(host, call.receiver, &output.positions),
        (Reply::String(bytes, encoding), _) => create::string(host, bytes.into(), encoding),
        (Reply::Hash(word), _) => create::hash(host, word),
        // A build for size has no rule that yields, and its fallbacks yield in the frame.
        (Reply::Each(items), _) if !cfg!(for_size) => {
            call.block.map_or(Ok(()), |block| yield_each(host, block, items))?;
            Ok(call.receiver.clone())
        }
        (Reply::Raise(error), _) => match definition.rules {
            Some(rules) if error.is_from_meter() => {
                run_on_copies::<H, M>(host, call, definition, rules)
            }
            _ => Err(error.into()),
        },
        // `NoRule`. No fallback gives that, nor a reply that needs `output`, so this does not recurse.
        _ => fall_back::<H, M>(host, call, definition),
    }
}
