//! Sums and multiples by a limb, as whole operations.
//!
//! A short number is worked on in line. A long one goes to code that is compiled for the processor's
//! features, which is worth a call, and its result is written in pieces.

use super::limbs::{Direction, add_word, chain_into, scale, set_multiple, subtract_word};
use super::processor::{Kernels, with_features};
use super::word::multiply_add;
use crate::store::Buffer;

/// The fewest limbs for which a pass is worth that call.
const LONG: usize = 64;
/// The same for a multiple, which gains more from the features.
const LONG_MULTIPLE: usize = 12;
/// The same for the limbs that the longer operand of a sum has beyond the other, which are copied.
const LONG_TO_COPY: usize = 20;

/// `a + b`, where `b` is no longer and `a` has no zero on top. Nor has the result.
#[inline(always)]
pub(crate) fn sum(a: &[u64], b: &[u64]) -> Buffer {
    if a.len() >= LONG || a.len() - b.len() >= LONG_TO_COPY {
        return long_sum(a, b, Direction::Add);
    }
    Buffer::written(
        a.len() + 1,
        #[inline(always)]
        |sum| {
            let carry = chain_short(a, b, Direction::Add, sum);
            sum[a.len()] = carry.into();
            a.len() + usize::from(carry != 0)
        },
    )
}

/// `a - b`, where `b` is no greater. The result may have zeros on top.
#[inline(always)]
pub(crate) fn difference(a: &[u64], b: &[u64]) -> Buffer {
    if a.len() >= LONG || a.len() - b.len() >= LONG_TO_COPY {
        return long_sum(a, b, Direction::Subtract);
    }
    Buffer::written(
        a.len(),
        #[inline(always)]
        |difference| {
            chain_short(a, b, Direction::Subtract, difference);
            a.len()
        },
    )
}

#[inline(always)]
fn chain_short(a: &[u64], b: &[u64], direction: Direction, result: &mut [u64]) -> u8 {
    let mut carry = chain_into(result, a, b, 0, direction);
    for index in b.len()..a.len() {
        result[index] = direction.step(a[index], 0, &mut carry);
    }
    carry
}

#[inline(never)]
fn long_sum(a: &[u64], b: &[u64], direction: Direction) -> Buffer {
    let (kernels, mut carry) = (Kernels::for_work(a.len(), 1), 0);
    let mut result = Buffer::written_in_pieces(a.len() + 1, |at, piece| {
        let (a, b) = (part(a, at, piece.len()), part(b, at, piece.len()));
        carry = kernels.write_sum(a, b, direction, carry, piece);
        if let Some(top) = piece.get_mut(a.len()) {
            *top = carry.into();
        }
    });
    result.truncate(a.len() + usize::from(carry));
    result
}

/// What there is of `length` limbs from `start`.
#[inline(always)]
fn part(limbs: &[u64], start: usize, length: usize) -> &[u64] {
    let rest = limbs.get(start..).unwrap_or(&[]);
    &rest[..length.min(rest.len())]
}

impl Kernels {
    /// Writes `a + b + carry` or `a - b - carry` in as many limbs as `a` has, and gives the new carry.
    /// `b` is no longer than `a`.
    #[inline]
    pub(super) fn write_sum(
        self,
        a: &[u64],
        b: &[u64],
        direction: Direction,
        carry: u8,
        result: &mut [u64],
    ) -> u8 {
        let ((a_low, a_high), (low, high)) =
            (a.split_at(b.len()), result[..a.len()].split_at_mut(b.len()));
        let vectors = self.vectors().filter(|_| b.len() >= LONG);
        let carry = vectors
            .and_then(|vectors| vectors.carry_in_lanes(direction, [a_low, b], low, carry))
            .unwrap_or_else(|| match direction {
                Direction::Add => chain_into(low, a_low, b, carry, Direction::Add),
                Direction::Subtract => chain_into(low, a_low, b, carry, Direction::Subtract),
            });
        if high.is_empty() {
            return carry;
        }
        high.copy_from_slice(a_high);
        match direction {
            Direction::Add => add_word(high, carry.into()) as u8,
            Direction::Subtract => subtract_word(high, carry.into()) as u8,
        }
    }
}

/// `a * factor`. Neither is zero, and neither `a` nor the result has a zero on top.
#[inline(always)]
pub(crate) fn multiple(a: &[u64], factor: u64) -> Buffer {
    if a.len() >= LONG_MULTIPLE {
        return long_multiple(a, factor);
    }
    Buffer::written(
        a.len() + 1,
        #[inline(always)]
        |multiple| {
            let mut carry = 0;
            for (to, &limb) in multiple.iter_mut().zip(a) {
                (*to, carry) = multiply_add(limb, factor, carry, 0);
            }
            multiple[a.len()] = carry;
            a.len() + usize::from(carry != 0)
        },
    )
}

#[inline(never)]
fn long_multiple(a: &[u64], factor: u64) -> Buffer {
    let (kernels, mut carry) = (Kernels::for_work(a.len(), 1), 0);
    let mut multiple = Buffer::written_in_pieces(
        a.len() + 1,
        #[inline(always)]
        |at, piece| {
            let (a, terms) = (part(a, at, piece.len()), (factor, carry));
            carry = with_features!(kernels, [piece, a, terms], {
                let carry = set_multiple(piece, a, terms.0, terms.1);
                if let Some(top) = piece.get_mut(a.len()) {
                    *top = carry;
                }
                carry
            });
        },
    );
    multiple.truncate(a.len() + usize::from(carry != 0));
    multiple
}

/// Replaces `a` by `a * factor`, and gives the limb above it.
#[inline]
pub(crate) fn multiply_in_place(a: &mut [u64], factor: u64) -> u64 {
    let kernels = Kernels::for_work(a.len(), 1);
    with_features!(kernels, [a, factor], scale(a, factor, 0))
}
