//! Limbs as bytes. Those are lowest first, since every target with a vector unit here is little-endian.
//! The transform, which runs on any, first puts each limb in that order.

#[inline(always)]
pub(super) fn as_bytes(limbs: &[u64]) -> &[u8] {
    bytemuck::cast_slice(limbs)
}

#[inline(always)]
pub(super) fn as_bytes_mut(limbs: &mut [u64]) -> &mut [u8] {
    bytemuck::cast_slice_mut(limbs)
}
