//! Shifts. As in `linear.rs`, a short number is worked on in line and a long one behind a call.

use core::array::from_fn;
use core::hint::black_box;

use super::limbs::blocks;
use super::processor::{Kernels, with_features};
use super::word::{funnel_left, funnel_right};
use crate::store::{Buffer, Writer};

/// The fewest limbs for which vectors are worth the call.
const LONG: usize = 24;

#[cfg_attr(not(compact), inline(always))]
fn is_long(length: usize) -> bool {
    !cfg!(for_size) && length >= LONG
}

/// `a << count`, with `zeros` whole limbs below it. The count is under 64. It may have a zero on top.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn shifted_left(a: &[u64], zeros: usize, count: u32) -> Buffer {
    let length = zeros.saturating_add(a.len() + 1);
    if is_long(length) {
        // Shifting left by `count` is shifting right by the rest of a limb, from one limb higher.
        return window(a, zeros + usize::from(count > 0), count.wrapping_neg() % 64, length);
    }
    Buffer::written(
        length,
        #[cfg_attr(not(compact), inline(always))]
        |shifted| {
            let (low, high) = shifted.split_at_mut(zeros);
            if zeros > 0 {
                low.fill(0);
            }
            shift_short_left(a, count, high);
            length
        },
    )
}

/// `a >> count`. The count is under 64. It may have a zero on top.
#[cfg_attr(not(compact), inline(always))]
pub(crate) fn shifted_right(a: &[u64], count: u32) -> Buffer {
    if is_long(a.len()) {
        return window(a, 0, count, a.len());
    }
    Buffer::written(
        a.len(),
        #[cfg_attr(not(compact), inline(always))]
        |shifted| {
            shift_short_right(a, count, shifted);
            a.len()
        },
    )
}

/// The low `length` limbs of `a`, with `zeros` limbs below it, shifted right by under 64 bits.
#[inline(never)]
fn window(a: &[u64], zeros: usize, count: u32, length: usize) -> Buffer {
    Buffer::written_in_order(length, |writer| write_window(a, zeros, count, writer))
}

/// As [`window`], until the writer is full.
#[inline(never)]
fn write_window(a: &[u64], zeros: usize, count: u32, writer: &mut Writer<'_>) {
    if zeros > 0 {
        writer.zeros(zeros - 1);
        writer.push(funnel_right(0, a[0], count));
    }
    let (kernels, top) = (Kernels::for_work(a.len(), 1), a.len() - 1);
    if count == 0 {
        writer.copy(&a[..top.min(writer.room())]);
    } else {
        let writer = &mut *writer;
        with_features!(kernels, [a, count, writer], {
            // This hides that the two counts add up to 64. The compiler would make one double shift of
            // them, which vectors lack, and so would not vectorise.
            let rest = black_box(64 - count);
            let shifted = |limb: u64, above: u64| limb >> count | above << rest;
            let pairs = (a.len() - 1).min(writer.room());
            let ((limbs, last_limbs), (above, last_above)) =
                (blocks::<8>(&a[..pairs]), blocks::<8>(&a[1..=pairs]));
            writer.extend(
                limbs.zip(above),
                #[cfg_attr(not(compact), inline(always))]
                |(limbs, above)| from_fn::<_, 8, _>(|index| shifted(limbs[index], above[index])),
            );
            writer.extend(last_limbs.iter().zip(last_above), |(&limb, &above)| {
                [shifted(limb, above)]
            });
        });
    }
    writer.push(a[top] >> count);
    writer.push(0);
}

/// Writes `a << count`, in one limb more than `a` has. The count is under 64.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn shift_left(a: &[u64], count: u32, shifted: &mut [u64]) {
    debug_assert!(count < 64 && shifted.len() == a.len() + 1);
    if is_long(a.len()) {
        return write_window(
            a,
            usize::from(count > 0),
            count.wrapping_neg() % 64,
            &mut Writer::over(shifted),
        );
    }
    shift_short_left(a, count, shifted);
}

#[cfg_attr(not(compact), inline(always))]
fn shift_short_left(a: &[u64], count: u32, shifted: &mut [u64]) {
    let mut below = 0;
    for (to, &limb) in shifted.iter_mut().zip(a) {
        (*to, below) = (funnel_left(limb, below, count), limb);
    }
    shifted[a.len()] = funnel_left(0, below, count);
}

/// Writes the low limbs of `a >> count`, and no more than `a` has. The count is under 64.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn shift_right(a: &[u64], count: u32, shifted: &mut [u64]) {
    debug_assert!(count < 64 && shifted.len() <= a.len());
    if is_long(shifted.len()) {
        return write_window(a, 0, count, &mut Writer::over(shifted));
    }
    shift_short_right(a, count, shifted);
}

#[cfg_attr(not(compact), inline(always))]
fn shift_short_right(a: &[u64], count: u32, shifted: &mut [u64]) {
    let mut above = a.get(shifted.len()).copied().unwrap_or(0);
    for (to, &limb) in shifted.iter_mut().zip(a).rev() {
        (*to, above) = (funnel_right(limb, above, count), limb);
    }
}

/// Replaces `a` by `a << count`, and gives the limb above it. The count is from 1 to 63.
pub(crate) fn shift_left_in_place(a: &mut [u64], count: u32) -> u64 {
    let kernels = Kernels::for_work(a.len(), 1);
    with_features!(kernels, [a, count], {
        let rest = black_box(64 - count);
        let spill = a[a.len() - 1] >> rest;
        for index in (1..a.len()).rev() {
            a[index] = a[index] << count | a[index - 1] >> rest;
        }
        a[0] <<= count;
        spill
    })
}

/// Replaces `a` by `a >> count`. The count is from 1 to 63.
pub(crate) fn shift_right_in_place(a: &mut [u64], count: u32) {
    let kernels = Kernels::for_work(a.len(), 1);
    with_features!(kernels, [a, count], {
        let rest = black_box(64 - count);
        for index in 1..a.len() {
            a[index - 1] = a[index - 1] >> count | a[index] << rest;
        }
        a[a.len() - 1] >>= count;
    });
}
