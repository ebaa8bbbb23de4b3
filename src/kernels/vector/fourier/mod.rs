//! Products by a Fourier transform in doubles.
//!
//! A number cut into `2n` digits is a polynomial, and products are taken modulo `x^2n + 1`. Putting
//! the upper `n` digits in the imaginary parts makes that `n` complex points modulo `x^n - i`, which is
//! known as a right-angle convolution. So what comes out is the product modulo `2^K + 1`, where `K` is the
//! bits in all the digits. If the product is shorter than that, it is the product itself. A division can use a
//! longer one too, since it knows that its remainder is short (`Spectrum::subtract_product`).
//!
//! `spectrum.rs` runs the steps: `Digits`, `transform` and `digits::carry`. `plan.rs` proves that
//! rounding cannot change a digit. Each result is also checked modulo a prime, against a fault in the
//! hardware or in that proof. One that fails is worked out another way, or with debug assertions panics.

mod plan;
mod points;

#[cfg_attr(any(not(feature = "std"), for_size), path = "no_pool.rs")]
mod pool;
mod roots;

mod bands;
mod check;
mod digits;
mod tree;

mod transform;

mod spectrum;

pub(in crate::kernels) use check::Mismatch;
pub(in crate::kernels) use plan::Plan;
pub(in crate::kernels) use spectrum::Spectrum;
