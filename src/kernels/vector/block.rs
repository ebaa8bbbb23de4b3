//! The order of work that both column kernels share.
//!
//! Column `k` of a product is the sum of `a[i] * b[k - i]`. A block of neighbouring columns stays in
//! registers while each digit of `a` meets a window of `b`, which slides down by one digit a turn.
//! `b` has a block of zeros at each end, so that no window needs a test.

/// Puts a block of zeros at each end, and lends what is between them.
#[inline(always)]
pub(super) fn between_zeros<T: Copy + Default, const WIDTH: usize>(padded: &mut [T]) -> &mut [T] {
    let (below, rest) = padded.split_at_mut(WIDTH);
    let (digits, above) = rest.split_at_mut(rest.len() - WIDTH);
    below.copy_from_slice(&[T::default(); WIDTH]);
    above.copy_from_slice(&[T::default(); WIDTH]);
    digits
}

/// Each digit of `a` that reaches the `WIDTH` columns from `first`, with its window of `padded`.
#[inline(always)]
pub(super) fn terms<'a, T, const WIDTH: usize>(
    a: &'a [T],
    padded: &'a [T],
    first: usize,
) -> (&'a [T], &'a [T]) {
    let b_length = padded.len() - 2 * WIDTH;
    let (start, end) = ((first + 1).saturating_sub(b_length), a.len().min(first + WIDTH));
    (&a[start..end], &padded[WIDTH + first + 1 - end..2 * WIDTH + first - start])
}

/// The first block of `bytes` bytes to work out, if the product's `unneeded` low limbs may be wrong.
///
/// All the columns below a place sum to under 2^62 times that place. With two limbs of margin, what
/// is left out nearly never changes a limb that is needed, and then takes only 1 from it.
#[inline(always)]
pub(super) fn first_block(unneeded: usize, bytes: usize) -> usize {
    8 * unneeded.saturating_sub(2) / bytes
}
