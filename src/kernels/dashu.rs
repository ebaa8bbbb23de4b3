//! dashu's product, for long numbers where there is no transform. With the feature `gmp`, `gmp.rs`
//! takes this file's place.

use dashu_int::UBig;

/// `product` has as many limbs as the operands together. For a square, pass one slice twice.
#[allow(
    clippy::useless_conversion,
    reason = "on a 32-bit target dashu's words are halves of limbs"
)]
pub(super) fn multiply(a: &[u64], b: &[u64], product: &mut [u64]) {
    let exact = if core::ptr::eq(a, b) { big(a).sqr() } else { big(a) * big(b) };
    product.fill(0);
    let words_in_limb = size_of::<u64>() / size_of::<dashu_int::Word>();
    for (limb, words) in product.iter_mut().zip(exact.as_words().chunks(words_in_limb)) {
        for (index, &word) in words.iter().enumerate() {
            *limb |= u64::from(word) << (index as u32 * dashu_int::Word::BITS);
        }
    }
}

fn big(limbs: &[u64]) -> UBig {
    if cfg!(target_endian = "little") {
        return UBig::from_words(bytemuck::cast_slice(limbs));
    }
    let bytes: alloc::vec::Vec<u8> = limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
    UBig::from_le_bytes(&bytes)
}
