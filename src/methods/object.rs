//! What numbers change in the object model. A VM that has its own versions skips these rows.

use alloc::format;
use core::hash::{Hash, Hasher};

use super::row::answer::Reply;
use super::row::rows;
use crate::Error;
use crate::frame::{Fallible, Frame, Handle, OPERAND, RECEIVER};
use crate::host::{Keyword, Selector, View};
use crate::real::RealRef;

rows! { |frame, limits|
    fn hashing for Integer, Float, Rational, Complex {
        ["hash"](0) {
            (x: RealRef) => hash_of_real(x),
            otherwise => hash_of_parts(frame)?,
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
                let name = frame.text_from(OPERAND)?;
                let class = frame.class_text(RECEIVER)?;
                Error::type_error(format!("can't define singleton method \"{name}\" for {class}"))
            },
        }
    }
}

fn clone(frame: &mut Frame<'_>) -> Fallible {
    let Some(freeze) = frame.keyword(Keyword::Freeze) else { return Ok(RECEIVER) };
    let message = match frame.view(freeze) {
        View::Nil | View::Bool(true) => return Ok(RECEIVER),
        View::Bool(false) => format!("can't unfreeze {}", frame.class_text(RECEIVER)?),
        _ => format!("unexpected value for freeze: {}", frame.class_text(freeze)?),
    };
    Err(Error::argument(message).into())
}

#[inline(always)]
fn hash_of_real(real: RealRef<'_>) -> Reply {
    let mut hasher = Mixer::default();
    real.hash_key(&mut hasher);
    Reply::Hash(hasher.finish())
}

fn hash_of_parts(frame: &mut Frame<'_>) -> Fallible<Reply> {
    let parts =
        frame.complex_parts(RECEIVER).ok_or_else(|| frame.wrong_type(RECEIVER, "Numeric"))?;
    mix_hashes(frame, &[parts.re, parts.im], Mixer::default()).map(Reply::Hash)
}

pub(super) fn mix_hashes(
    frame: &mut Frame<'_>,
    values: &[Handle],
    mut hasher: Mixer,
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

/// A hasher of one multiplication a word, since `core` has none. It is not keyed, so a VM that
/// fears flooding uses its own.
#[derive(Default)]
pub(super) struct Mixer(u64);

impl Hasher for Mixer {
    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_le_bytes(word));
        }
    }

    /// Folding the halves of the product together lets each bit reach the low ones too. The two
    /// constants are the fractions of π and of the golden ratio.
    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }
}
