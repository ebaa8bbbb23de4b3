//! What numbers change in the object model. A VM that has its own versions skips these rows.

use alloc::format;
use core::hash::{Hash, Hasher};

use super::row::answer::Reply;
use super::row::hasher::KeyedHasher;
use super::row::rows;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Keyword, Selector, Tag};
use crate::real::RealRef;
use crate::{Complex, Error, ExceptionClass, Real};

rows! { |frame, budget|
    fn hashing for Integer, Float, Rational, Complex {
        ["hash"](0) {
            (x: RealRef) if x.to_hash_word().is_some() => x.to_hash_word().map(Reply::Hash),
            (x: RealRef) with (hasher: KeyedHasher) => Reply::Hash(hash_of_real(x, hasher)),
            (z: &Complex) with (hasher: KeyedHasher) if has_plain_parts(z) => Reply::Hash(hash_of_plain_parts(z, hasher)),
            otherwise => Reply::Hash(hash_of_parts(frame)?),
        }
    }

    fn copying for Numeric {
        ["dup"](0) {
            () => RECEIVER,
        }
        ["clone"](0).taking(&[Keyword::Freeze]) {
            () => RECEIVER,
            otherwise => clone(frame)?,
        }
        // Removing the method again is up to the VM.
        ["singleton_method_added"](1) {
            otherwise => {
                let after = format!("\" for {}", frame.class_text(RECEIVER)?);
                frame.quoting(ExceptionClass::TypeError, ["can't define singleton method \"", &after], OPERAND)?
            },
        }
    }
}

fn clone(frame: &mut Frame<'_>) -> Fallible {
    let Some(freeze) = frame.keyword(Keyword::Freeze) else { return Ok(RECEIVER) };
    let message = match frame.tag(freeze) {
        Tag::Nil | Tag::Bool(true) => return Ok(RECEIVER),
        Tag::Bool(false) => format!("can't unfreeze {}", frame.class_text(RECEIVER)?),
        _ => format!("unexpected value for freeze: {}", frame.class_text(freeze)?),
    };
    Err(Error::argument(message).into())
}

#[inline]
fn hash_of_real(real: RealRef<'_>, mut hasher: KeyedHasher) -> u64 {
    real.hash_key(&mut hasher);
    hasher.finish()
}

/// CRuby's `rb_hash` computes the hash of an Integer or a Float itself, and sends `hash` to any other part.
#[inline]
fn has_plain_parts(z: &Complex) -> bool {
    !matches!(z.0.re, Real::Rational(_)) && !matches!(z.0.im, Real::Rational(_))
}

#[inline]
fn hash_of_plain_parts(z: &Complex, mut hasher: KeyedHasher) -> u64 {
    z.0.re.as_ref().hash_key(&mut hasher);
    hash_of_real(z.0.im.as_ref(), hasher)
}

fn hash_of_parts(frame: &mut Frame<'_>) -> Fallible<u64> {
    let hasher = KeyedHasher::new(frame.host.hash_seed());
    let parts =
        frame.complex_parts(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Numeric"))?;
    let reals = frame.real(parts.re).zip(frame.real(parts.im));
    match reals.map(|(re, im)| Complex::rect(re, im)).filter(has_plain_parts) {
        Some(z) => Ok(hash_of_plain_parts(&z, hasher)),
        None => mix_hashes(frame, &[parts.re, parts.im], hasher),
    }
}

/// Sends `hash` to each value, so a user's Numeric that forwards it counts as the number that it stands for.
pub(super) fn mix_hashes(
    frame: &mut Frame<'_>,
    values: &[Handle],
    mut hasher: KeyedHasher,
) -> Fallible<u64> {
    for &value in values {
        if frame.is_nil(value) {
            hasher.write_u8(0);
            continue;
        }
        let hash = frame.send(value, Selector::Hash)?;
        frame.integer_from(hash)?.hash(&mut hasher);
    }
    Ok(hasher.finish())
}
