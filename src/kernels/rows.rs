//! Schoolbook products in scalar code, for operands too short to fill vectors.
//!
//! A *row* is one operand times one limb of the other, and the product is the sum of its rows.

use super::limbs::{add_multiple, set_multiple};
use super::processor::{Kernels, with_features};
use super::thresholds::MOST_UNROLLED;
use super::word::{add_limb, join, multiply_add, split, widening_mul};

/// Calls `function::<N>` with `N` as the length, if that is from 2 to `MOST_UNROLLED` and the build is not for size.
macro_rules! unrolled {
    ($length:expr, $function:ident $arguments:tt, otherwise => $otherwise:expr) => {{
        const _: () = assert!($crate::kernels::thresholds::MOST_UNROLLED == 8);
        match $length {
            _ if cfg!(for_size) => $otherwise,
            2 => $function::<2> $arguments,
            3 => $function::<3> $arguments,
            4 => $function::<4> $arguments,
            5 => $function::<5> $arguments,
            6 => $function::<6> $arguments,
            7 => $function::<7> $arguments,
            8 => $function::<8> $arguments,
            _ => $otherwise,
        }
    }};
}
pub(super) use unrolled;

impl Kernels {
    /// Writes the whole product. `short` is not empty. For a square, pass one slice twice.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn multiply_by_rows(self, long: &[u64], short: &[u64], product: &mut [u64]) {
        if cfg!(for_size) {
            self.multiply_low_by_rows(long, short, product);
        } else if let [factor] = *short {
            with_features!(self, [product, long, factor], {
                product[long.len()] = set_multiple(product, long, factor);
            });
        } else if core::ptr::eq(long, short) {
            unrolled!(long.len(), square_unrolled(self, long, product), otherwise => {
                with_features!(self, [long, product], square(long, product));
            });
        } else {
            unrolled!(short.len(), multiply_unrolled(self, long, short, product), otherwise => {
                self.multiply_in_bands(long, short, product);
            });
        }
    }

    /// Takes `short` in bands of as many limbs as the registers hold, and adds up their products.
    #[inline(never)]
    fn multiply_in_bands(self, long: &[u64], short: &[u64], product: &mut [u64]) {
        let first = (short.len() - 1) % MOST_UNROLLED + 1;
        self.multiply_by_rows(long, &short[..first], &mut product[..long.len() + first]);
        for start in (first..short.len()).step_by(MOST_UNROLLED) {
            let (band, product) = (&short[start..], &mut product[start..]);
            with_features!(self, [long, band, product], {
                add_rows::<MOST_UNROLLED>(long, band, product, |earlier| earlier);
            });
        }
    }

    /// Writes the low limbs of the product: all of them, or at least as many as `long` has.
    pub(super) fn multiply_low_by_rows(self, long: &[u64], short: &[u64], product: &mut [u64]) {
        debug_assert!((long.len()..=long.len() + short.len()).contains(&product.len()));
        with_features!(self, [long, short, product], {
            for (index, &factor) in short.iter().enumerate() {
                let row = &mut product[index..];
                let part = &long[..long.len().min(row.len())];
                let high = match index {
                    0 => set_multiple(row, part, factor),
                    _ => add_multiple(row, part, factor),
                };
                if let Some(top) = row.get_mut(long.len()) {
                    *top = high;
                }
            }
        });
    }
}

#[cfg_attr(not(compact), inline(always))]
fn multiply_unrolled<const N: usize>(
    kernels: Kernels,
    long: &[u64],
    short: &[u64],
    product: &mut [u64],
) {
    with_features!(kernels, [long, short, product], add_rows::<N>(long, short, product, |_| 0));
}

/// Multiplies by the first `N` limbs of `short`. The sum of the rows so far stays in registers, and
/// each limb of `long` finishes its lowest limb. `addend` is given the limb that `product` had there: it
/// returns that to add to an earlier product, or zero to overwrite it.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn add_rows<const N: usize>(
    long: &[u64],
    short: &[u64],
    product: &mut [u64],
    addend: impl Fn(u64) -> u64,
) {
    let (short, mut sum) = (&short[..N], [0; N]);
    let (low, high) = product.split_at_mut(long.len());
    for (finished, &factor) in low.iter_mut().zip(long) {
        let mut carry;
        (*finished, carry) = multiply_add(short[0], factor, sum[0], addend(*finished));
        for index in 1..N {
            (sum[index - 1], carry) = multiply_add(short[index], factor, sum[index], carry);
        }
        sum[N - 1] = carry;
    }
    high[..N].copy_from_slice(&sum);
}

#[cfg_attr(not(compact), inline(always))]
fn square_unrolled<const N: usize>(kernels: Kernels, a: &[u64], product: &mut [u64]) {
    with_features!(kernels, [a, product], {
        let (a, mut crossing) = (&a[..N], [[0; 2]; N]);
        let crossing = crossing.as_flattened_mut();
        for row in 0..N {
            let mut carry = 0;
            // Fixed bounds let the compiler unroll both loops, and then it drops the test.
            for index in 0..N {
                if index > row {
                    (crossing[row + index], carry) =
                        multiply_add(a[row], a[index], crossing[row + index], carry);
                }
            }
            crossing[row + N] = carry;
        }
        double_and_add_squares(a, crossing);
        product[..2 * N].copy_from_slice(crossing);
    });
}

/// Each product of two different limbs is made once, and doubled.
#[cfg_attr(not(compact), inline(always))]
fn square(a: &[u64], square: &mut [u64]) {
    debug_assert_eq!(square.len(), 2 * a.len());
    square[0] = 0;
    square[a.len()] = set_multiple(&mut square[1..], &a[1..], a[0]);
    for index in 1..a.len() {
        square[a.len() + index] =
            add_multiple(&mut square[2 * index + 1..], &a[index + 1..], a[index]);
    }
    double_and_add_squares(a, square);
}

/// Turns the sum of the products of different limbs into the whole square.
#[cfg_attr(not(compact), inline(always))]
fn double_and_add_squares(a: &[u64], square: &mut [u64]) {
    let (mut spill, mut carry) = (0, 0);
    for (pair, &limb) in square.chunks_exact_mut(2).zip(a) {
        let (doubled, diagonal) =
            (split(join(pair[0], pair[1]) << 1 | spill), split(widening_mul(limb, limb)));
        spill = (pair[1] >> 63).into();
        pair[0] = add_limb(doubled.0, diagonal.0, &mut carry);
        pair[1] = add_limb(doubled.1, diagonal.1, &mut carry);
    }
}
