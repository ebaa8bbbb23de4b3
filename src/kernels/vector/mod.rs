//! Products on the vector units of x86-64. `no_vector.rs` stands in for this folder elsewhere.
#![allow(unsafe_code, reason = "calls into code for features that are detected at run time")]

mod unit;

mod block;
mod bytes;
mod float_mode;

mod columns;
mod fourier;
mod ifma;

pub(super) use fourier::{Mismatch, Plan, Spectrum};
pub(super) use ifma::Montgomery;
pub(crate) use unit::{Unit, Vectors};

impl Vectors {
    /// A schoolbook product, of operands up to `MOST_IN_COLUMNS`. It writes as many of the low limbs
    /// as `product` has, but perhaps not the `unneeded` lowest. For a square, pass one slice twice.
    #[inline]
    pub(super) fn multiply_by_columns(
        self,
        long: &[u64],
        short: &[u64],
        product: &mut [u64],
        unneeded: usize,
    ) {
        match self.unit() {
            Unit::Avx2 => self.multiply_by_avx2(long, short, product, unneeded),
            _ => self.multiply_by_ifma(long, short, product, unneeded),
        }
    }
}
