//! Barrett's division: a block of the quotient is the top of the remainder times the divisor's
//! reciprocal, give or take one. Subtracting that multiple of the divisor leaves a short remainder, whose
//! sign and size correct the estimate. So a block takes two products, and only half of each is needed.
//! Below, `B` is 2^64.

use crate::kernels::factor::{Factor, Purpose};
use crate::kernels::limbs::{
    add, add_word, compare, has_top_bit, negate, subtract, subtract_word, trimmed,
};
use crate::kernels::processor::Kernels;
use crate::store::Buffer;

/// Up to this many limbs, a reciprocal comes from long division.
const SHORT: usize = 24;

pub(super) struct Reciprocal {
    divisor: Factor,
    /// The reciprocal of the divisor's top `block + 1` limbs.
    reciprocal: Factor,
    /// The limbs of the quotient that one step gives.
    block: usize,
}

impl Reciprocal {
    /// For `uses` quotients of `quotient` limbs each. The divisor has at least three limbs.
    pub(super) fn new(kernels: Kernels, divisor: &[u64], quotient: usize, uses: usize) -> Self {
        // Shorter blocks make the reciprocal cheaper, and each division dearer. For one use, this bound cuts a
        // quotient about as long as the divisor in halves.
        let longest = if uses > 1 { divisor.len() - 1 } else { divisor.len() * 2 / 3 };
        let block = quotient.div_ceil(quotient.div_ceil(longest));
        let reciprocal = reciprocal(kernels, &divisor[divisor.len() - block - 1..]);
        let (other, length) = (block + 1, divisor.len() + 1);
        Self {
            divisor: Factor::new(
                kernels,
                Buffer::copy_of(divisor),
                Purpose::Differences { other, length },
            ),
            reciprocal: Factor::new(kernels, reciprocal, Purpose::HighHalves { other }),
            block,
        }
    }

    pub(super) fn divide(&self, numerator: &mut [u64], quotient: &mut [u64]) {
        let divisor = self.divisor.limbs();
        let (length, precision) = (divisor.len(), self.block + 1);
        let mut product = Buffer::for_overwrite(2 * precision + 1);
        for (index, block) in quotient.chunks_mut(self.block).enumerate().rev() {
            let window = &mut numerator[index * self.block..][..length + block.len()];
            let product = &mut product[..precision + block.len() + 2];
            self.reciprocal.multiply_high(&window[length - 1..], product, precision + 1);
            let estimate = &mut product[precision + 1..];

            self.divisor.subtract_product(trimmed(estimate), window, length + 1);
            let remainder = &mut window[..=length];
            while has_top_bit(remainder) {
                add(remainder, divisor);
                subtract_word(estimate, 1);
            }
            while compare(remainder, divisor).is_ge() {
                subtract(remainder, divisor);
                add_word(estimate, 1);
            }
            block.copy_from_slice(&estimate[..block.len()]);
        }
    }
}

/// `B^2n / divisor` to within three, for a normalised divisor of `n` limbs. It has `n + 1`.
///
/// If `x` is the reciprocal of the upper half, Newton's step `x + x (1 - divisor * x)` squares its
/// error. The half has a limb to spare, so what is left comes from truncating.
fn reciprocal(kernels: Kernels, divisor: &[u64]) -> Buffer {
    let length = divisor.len();
    let mut result = Buffer::zeroed(length + 1);
    if length <= SHORT {
        let mut numerator = Buffer::zeroed(2 * length + 1);
        numerator[..2 * length].fill(u64::MAX);
        kernels.divide_by_schoolbook(&mut numerator, divisor, &mut result);
        return result;
    }
    let half = length / 2 + 1;
    let rough = reciprocal(kernels, &divisor[length - half..]);
    result[length - half..].copy_from_slice(&rough);

    // One spectrum serves both of the step's products, since the second has `length + 3` limbs.
    let rough =
        Factor::new(kernels, rough, Purpose::Differences { other: length, length: length + 3 });
    let mut error = Buffer::zeroed(length + half + 1);
    error[length + half] = 1;
    rough.subtract_product(divisor, &mut error, length + 1);
    let error = &mut error[..=length];
    let is_negative = has_top_bit(error);
    if is_negative {
        negate(error);
    }
    let mut product = Buffer::for_overwrite(length + 3);
    rough.multiply_high(&error[half - 1..], &mut product, half + 1);
    let correction = &product[half + 1..];
    if is_negative {
        subtract(&mut result, correction)
    } else {
        add(&mut result, correction)
    };
    result
}
