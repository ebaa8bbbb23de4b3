//! The paths that all rows share. They are compiled for each host, and know a row only by its definition.

use super::answer::{Member, Reply};
use super::copies::Copies;
use super::create;
use super::definition::{Definition, Overflow, Rules};
use super::extra::{Extras, Options};
use super::kinds::{Mixed, Needs};
use super::lend::{lend_all, lend_all_in_turn};
use super::operand::Given;
use super::output::{Output, output_for};
use crate::frame::{Bridge, Call};
use crate::host::{Made, Warning};
use crate::interrupt::Meter;
use crate::number::NumberRef;
use crate::{Error, Host, Result};

/// The lending path: runs the rules through their pointer, or else the fallback. `M` covers all that they take.
#[inline(never)]
pub(super) fn enter<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
) -> Made<H> {
    definition.arity.check(call.arguments.len())?;
    match definition.outline_rule.and_then(|rule| host.outline(call.receiver).map(rule)) {
        None | Some(Reply::NoRule) => {}
        Some(reply) => return finish::<H, M>(host, call, definition, reply, Output::default()),
    }
    let mut options = Options::NONE;
    let has_options =
        definition.keywords.is_empty() || call.keywords.is_empty() || options.read(host, call);
    let (Some(rules), true, false) =
        (definition.rules, has_options, definition.must_call_to_f(host, call))
    else {
        return fall_back::<H, M>(host, call, definition);
    };
    let needs = definition.mix.needs;
    output_for!(output, |NEED| M::MIX.needs.has(NEED) && needs.has(NEED));
    let extras = &mut Extras::new::<H, M>(host, call, needs, &options, output.reborrow());
    // The rules write this in its place. Returning it through each loan would copy it as many times.
    let mut reply = Reply::NoRule;
    if const { M::MIX.needs.has(Needs::GENERATOR) } && needs.has(Needs::GENERATOR) {
        if let Some(copies) = copies::<H, M>(host, call, definition) {
            let (given, count) = copies.given();
            with_generator(host, call, definition, extras, |extras| {
                rules(&given[..count], extras, &mut reply)
            });
        }
    } else {
        // `None` leaves the call to the fallback.
        let mut overflows = Some(false);
        lend::<H, M>(host, call, definition, |given| {
            if definition.overflow != Overflow::Silent && given.iter().any(is_huge) {
                overflows = overflows_among_reals(given, definition.overflow);
            }
            if overflows.is_some() {
                rules(given, extras, &mut reply);
            }
        });
        if overflows == Some(true) && !matches!(reply, Reply::NoRule) {
            host.warn(Warning::IntegerOutOfFloatRange)?;
        }
    }
    finish::<H, M>(host, call, definition, reply, output)
}

/// Lends the rules the generator of the call: its receiver, its `random:` or the default one. `None` if that is
/// not one of ours.
#[cfg_attr(not(compact), inline(always))]
#[cfg_attr(not(feature = "random"), allow(unused_variables))]
pub(super) fn with_generator<H: Host, T>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    extras: &mut Extras<'_>,
    rules: impl FnOnce(&mut Extras<'_>) -> T,
) -> Option<T> {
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
    lend_apart::<H, M>(host, call, definition, &mut |given| copies = Copies::of(given));
    copies
}

/// A build for size keeps one copy of the lending.
#[inline]
fn lend<H: Host, M: Mixed>(
    host: &H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    mut then: impl FnMut(&[Given<'_>]),
) {
    if cfg!(for_size) {
        return lend_apart::<H, M>(host, call, definition, &mut then);
    }
    lend_all::<H, M, _>(host, call, definition.operands(), &mut then);
}

#[inline(never)]
fn lend_apart<H: Host, M: Mixed>(
    host: &H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    then: &mut dyn FnMut(&[Given<'_>]),
) {
    if cfg!(for_size) {
        lend_all_in_turn::<H, M>(host, call, definition.operands(), then);
    } else {
        lend_all::<H, M, _>(host, call, definition.operands(), then);
    }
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
    let (mut options, (given, count)) = (Options::NONE, copies.given());
    // The rules have run on these before, so this takes them all.
    options.read(host, call);
    output_for!(output, |NEED| M::MIX.needs.has(NEED));
    let extras = Extras::new::<H, M>(host, call, definition.mix.needs, &options, output.reborrow());
    let reply = Meter::checking(
        || host.check_interrupts(),
        |meter| -> Result<Reply> {
            let mut reply = Reply::NoRule;
            rules(&given[..count], &mut extras.with_meter(meter), &mut reply);
            match reply {
                Reply::Raise(error) => Err(error),
                reply => Ok(reply),
            }
        },
    )?;
    finish::<H, M>(host, call, definition, reply, output)
}

/// The frame path: runs the fallback, which may call into Ruby.
#[inline(never)]
pub(super) fn fall_back<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
) -> Made<H> {
    host.allow_fallback()?;
    let call = &Call { block: call.block.filter(|_| definition.takes_block()), ..*call };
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
            finish::<H, M>(host, call, definition, reply, Output::default())
        }
        Err(abort) => Err(bridge.error_for(abort)),
    }
}

/// Turns a reply into the host's value, or runs the fallback if no rule fitted.
#[inline(never)]
fn finish<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    reply: Reply,
    output: Output<'_>,
) -> Made<H> {
    // Plain arithmetic then links nothing for text or Arrays.
    let output = if const { M::MIX.is_arithmetic() } { Output::default() } else { output };
    create::answer(host, call, reply, output, definition, without_answer::<H, M>)
}

/// For rules that have given an error, or of which none fits. This is cold, or the compiler would take each branch
/// of a row for a rare one, and inline little there.
#[cold]
#[inline(never)]
pub(super) fn without_answer<H: Host, M: Mixed>(
    host: &mut H,
    call: &Call<'_, H::Value>,
    definition: &Definition,
    error: Option<Error>,
) -> Made<H> {
    match (error, definition.rules) {
        (Some(error), Some(rules)) if error.is_from_meter() => {
            run_on_copies::<H, M>(host, call, definition, rules)
        }
        (Some(error), _) => Err(error.into()),
        // A fallback always answers, and without `output`, so this does not recurse.
        (None, _) => fall_back::<H, M>(host, call, definition),
    }
}
