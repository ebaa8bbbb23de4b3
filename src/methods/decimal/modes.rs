//! The class methods that read and change the host's context.

use super::constants::{EXCEPTION_ALL, ROUND_MODE};
use super::row::rows;
use crate::decimal::{Context, FLOAT_DIGITS, Trap};
use crate::frame::{Fallible, Frame, Handle, OPERAND};
use crate::host::Tag;
use crate::{Error, ExceptionClass};

rows! { |frame, budget|
    fn settings for BigDecimal {
        ["mode"](1..=2).singleton() {
            (which: i32) with (context: Context) if which == ROUND_MODE => i32::from(context.rounding().code()),
            otherwise => {
                let setting = frame.optional(1).filter(|&setting| !frame.is_nil(setting));
                match frame.c_int_from(OPERAND)? {
                    bits if bits & EXCEPTION_ALL != 0 => exception_mode(frame, bits as u8, setting)?,
                    ROUND_MODE => rounding_mode(frame, setting)?,
                    _ => return Err(Error::type_error("first argument for BigDecimal.mode invalid").into()),
                }
            },
        }
        ["limit"](0..=1).singleton() {
            () with (context: Context) => context.limit(),
            otherwise => {
                let before = frame.context()?.limit();
                if let Some(digits) = frame.optional(0).filter(|&digits| !frame.is_nil(digits)) {
                    let digits = frame.c_int_from(digits)?.try_into();
                    let digits = digits.map_err(|_| Error::argument("argument must be positive"))?;
                    update(frame, |context| context.with_limit(digits))?;
                }
                before
            },
        }
        ["double_fig"](0).singleton() {
            () => FLOAT_DIGITS,
        }
    }

    fn blocks for BigDecimal {
        ["save_exception_mode"](0).yielding().singleton() {
            otherwise => restoring(frame, |now, before| with_traps(now, u8::MAX, traps_of(before)))?,
        }
        ["save_rounding_mode"](0).yielding().singleton() {
            otherwise => restoring(frame, |now, before| now.with_rounding(before.rounding()))?,
        }
        ["save_limit"](0).yielding().singleton() {
            otherwise => restoring(frame, |now, before| now.with_limit(before.limit()))?,
        }
    }
}

fn update(frame: &mut Frame<'_>, change: impl FnOnce(Context) -> Context) -> Fallible<()> {
    let context = frame.context()?;
    frame.host.set_decimal_context(change(context))
}

fn exception_mode(frame: &mut Frame<'_>, chosen: u8, setting: Option<Handle>) -> Fallible<u64> {
    if let Some(setting) = setting {
        let Tag::Bool(raises) = frame.tag(setting) else {
            return Err(Error::argument("second argument must be true or false").into());
        };
        update(frame, |context| with_traps(context, chosen, if raises { chosen } else { 0 }))?;
    }
    Ok(traps_of(frame.context()?).into())
}

fn rounding_mode(frame: &mut Frame<'_>, setting: Option<Handle>) -> Fallible<u64> {
    if let Some(setting) = setting {
        let mode = frame.rounding_mode_from(setting)?;
        update(frame, |context| context.with_rounding(mode))?;
    }
    Ok(frame.context()?.rounding().code().into())
}

fn traps_of(context: Context) -> u8 {
    Trap::ALL.into_iter().filter(|&trap| context.traps(trap)).map(Trap::bit).sum()
}

/// Sets or clears each trap whose bit is in `chosen`, as that bit is in `set`.
fn with_traps(context: Context, chosen: u8, set: u8) -> Context {
    let traps = Trap::ALL.into_iter().filter(|trap| trap.bit() & chosen != 0);
    traps.fold(context, |context, trap| match trap.bit() & set {
        0 => context.without_trap(trap),
        _ => context.with_trap(trap),
    })
}

/// Yields, and then puts one setting back however the block was left.
fn restoring(frame: &mut Frame<'_>, restore: fn(Context, Context) -> Context) -> Fallible {
    if !frame.host.has_block() {
        return Err(Error::new(ExceptionClass::LocalJumpError, "no block given").into());
    }
    let (before, nil) = (frame.context()?, frame.nil()?);
    let outcome = frame.host.yield_value(nil);
    update(frame, |now| restore(now, before))?;
    outcome
}
