//! Limbs as bytes, lowest first, since x86 is little-endian.

#[inline(always)]
pub(super) fn as_bytes(limbs: &[u64]) -> &[u8] {
    bytemuck::cast_slice(limbs)
}

#[inline(always)]
pub(super) fn as_bytes_mut(limbs: &mut [u64]) -> &mut [u8] {
    bytemuck::cast_slice_mut(limbs)
}
