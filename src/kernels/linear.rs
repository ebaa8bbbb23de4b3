//! Sums and multiples by a limb, as whole operations.
//!
//! A short number is worked on in line. A long one goes to code that is compiled for the processor's
//! features, which is worth a call.

use super::limbs::{Direction, add_word, blocks, chain_into, multiply_block, scale, subtract_word};
use super::processor::{Kernels, with_features};
use super::word::multiply_add;
use crate::store::{Buffer, Writer};

/// The fewest limbs for which a pass is worth that call.
const LONG: usize = 64;
/// The same for a multiple, which gains more from the features.
const LONG_MULTIPLE: usize = 12;
/// The same for the limbs that the longer operand of a sum has beyond the other, which are copied.
const LONG_TO_COPY: usize = 20;

#[cfg_attr(not(compact), inline(always))]
fn is_long(a: &[u64], b: &[u64]) -> bool {
    !cfg!(for_size) && (a.len() >= LONG || a.len() - b.len() >= LONG_TO_COPY)
}

/// `a + b`, where `b` is no longer than `a`. Neither `a` nor the result has a zero on top.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn sum(a: &[u64], b: &[u64]) -> Buffer {
    if is_long(a, b) {
        return long_sum(a, b, Direction::Add);
    }
    Buffer::written(
        a.len() + 1,
        #[cfg_attr(not(compact), inline(always))]
        |sum| {
            let carry = chain_short(a, b, Direction::Add, sum);
            sum[a.len()] = carry.into();
            a.len() + usize::from(carry != 0)
        },
    )
}

/// `a - b`, where `b` is no greater. The result may have zeros on top.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn difference(a: &[u64], b: &[u64]) -> Buffer {
    if is_long(a, b) {
        return long_sum(a, b, Direction::Subtract);
    }
    Buffer::written(
        a.len(),
        #[cfg_attr(not(compact), inline(always))]
        |difference| {
            chain_short(a, b, Direction::Subtract, difference);
            a.len()
        },
    )
}

#[cfg_attr(not(compact), inline(always))]
fn chain_short(a: &[u64], b: &[u64], direction: Direction, result: &mut [u64]) -> u8 {
    let mut carry = chain_into(result, a, b, direction);
    for index in b.len()..a.len() {
        result[index] = direction.step(a[index], 0, &mut carry);
    }
    carry
}

#[inline(never)]
fn long_sum(a: &[u64], b: &[u64], direction: Direction) -> Buffer {
    let kernels = Kernels::for_work(a.len(), 1);
    let mut result = Buffer::written_in_order(a.len() + 1, |writer| {
        let carry = kernels.write_sum(a, b, direction, writer);
        writer.push(carry.into());
    });
    result.drop_top_if(result.last() == Some(&0));
    result
}

impl Kernels {
    /// Writes `a + b` or `a - b` in as many limbs as `a` has, and gives the carry. `b` is no longer.
    #[inline(never)]
    pub(super) fn write_sum(
        self,
        a: &[u64],
        b: &[u64],
        direction: Direction,
        writer: &mut Writer<'_>,
    ) -> u8 {
        let (low, high) = a.split_at(b.len());
        let vectors = self.vectors().filter(|_| b.len() >= LONG);
        let (done, carry) =
            vectors.map_or((0, 0), |vectors| vectors.carry_in_lanes(direction, [low, b], writer));
        let (low, b) = (&low[done..], &b[done..]);
        let carry = match direction {
            Direction::Add => write_chain(low, b, carry, Direction::Add, writer),
            Direction::Subtract => write_chain(low, b, carry, Direction::Subtract, writer),
        };
        match direction {
            _ if high.is_empty() => carry,
            Direction::Add => add_word(writer.copy(high), carry.into()) as u8,
            Direction::Subtract => subtract_word(writer.copy(high), carry.into()) as u8,
        }
    }
}

/// The two are equally long.
#[cfg_attr(not(compact), inline(always))]
fn write_chain(
    a: &[u64],
    b: &[u64],
    mut carry: u8,
    direction: Direction,
    writer: &mut Writer<'_>,
) -> u8 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (blocks::<8>(a), blocks::<8>(b));
    writer.extend(
        a_blocks.zip(b_blocks),
        #[cfg_attr(not(compact), inline(always))]
        |(a, b)| {
            let mut block = [0; 8];
            for index in 0..8 {
                block[index] = direction.step(a[index], b[index], &mut carry);
            }
            block
        },
    );
    writer.extend(a_rest.iter().zip(b_rest), |(&a, &b)| [direction.step(a, b, &mut carry)]);
    carry
}

/// `a * factor`. Neither is zero, and neither `a` nor the result has a zero on top.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn multiple(a: &[u64], factor: u64) -> Buffer {
    if !cfg!(for_size) && a.len() >= LONG_MULTIPLE {
        return long_multiple(a, factor);
    }
    Buffer::written(
        a.len() + 1,
        #[cfg_attr(not(compact), inline(always))]
        |multiple| {
            // These few limbs are done sooner one by one than in the blocks of `set_multiple`.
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
    let kernels = Kernels::for_work(a.len(), 1);
    let mut multiple = Buffer::written_in_order(a.len() + 1, |writer| {
        with_features!(kernels, [a, factor, writer], {
            let ((blocks, rest), mut carry) = (blocks::<8>(a), 0);
            writer.extend(
                blocks,
                #[cfg_attr(not(compact), inline(always))]
                |block| multiply_block(block, factor, &mut carry),
            );
            writer.extend(rest.iter(), |&limb| multiply_block(&[limb], factor, &mut carry));
            writer.push(carry);
        });
    });
    multiple.drop_top_if(multiple.last() == Some(&0));
    multiple
}

/// Replaces `a` by `a * factor`, and gives the limb above it.
#[inline]
pub(crate) fn multiply_in_place(a: &mut [u64], factor: u64) -> u64 {
    let kernels = Kernels::for_work(a.len(), 1);
    with_features!(kernels, [a, factor], scale(a, factor, 0))
}
