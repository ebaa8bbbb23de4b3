//! Limbs as bytes, in the target's own order.
//!
//! The column kernels run only on x86-64, where that is lowest first. The transform runs on any target, and so
//! makes each limb little-endian before it calls these.

#[inline(always)]
pub(super) fn as_bytes(limbs: &[u64]) -> &[u8] {
    bytemuck::cast_slice(limbs)
}

#[inline(always)]
pub(super) fn as_bytes_mut(limbs: &mut [u64]) -> &mut [u8] {
    bytemuck::cast_slice_mut(limbs)
}
