//! GMP on our own limbs, for the work at which it is faster than the kernels.
//!
//! Each function has the contract of the kernel with the same name.

use core::ops::Range;
use core::ptr::NonNull;

use gmp_mpfr_sys::gmp::{limb_t, mpz_t};
use rug::integer::{BorrowInteger, Order};
use rug::{Complete, Integer};

use super::limbs::{Exactness, trimmed};
use super::thresholds::NEVER;
use super::vector::{Unit, Vectors};
use crate::store::Buffer;

/// The lengths for which GMP is called. A product's is its shorter operand's, a division's the shorter of its
/// divisor and its quotient, a root's its own, and a power's the modulus's.
pub(super) struct Lengths {
    pub(super) product: Range<usize>,
    pub(super) division: Range<usize>,
    pub(super) sqrt: Range<usize>,
    pub(super) pow_mod: Range<usize>,
}

/// The tuner does not measure these, and some are estimates. To check one, compare the columns "default" and
/// "with `gmp`" of `benches/peers`. A call of GMP also costs an allocation and a copy.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn lengths(vectors: Option<Vectors>) -> Lengths {
    match vectors.map(Vectors::unit) {
        None => {
            Lengths { product: 12..900, division: 12..1_200, sqrt: 24..4_000, pow_mod: 7..NEVER }
        }
        Some(Unit::Avx2) => {
            Lengths { product: 0..0, division: 16..96, sqrt: 40..350, pow_mod: 9..48 }
        }
        Some(_) => Lengths { product: 0..0, division: 0..0, sqrt: 0..0, pow_mod: 0..0 },
    }
}

pub(super) fn multiply(a: &[u64], b: &[u64], product: &mut [u64]) {
    // GMP knows a square by its limbs' address.
    write(&with_both(a, b, |a, b| (a * b).complete()), product);
}

pub(super) fn div_rem(a: &[u64], b: &[u64], quotient: &mut [u64], remainder: &mut [u64]) {
    if quotient.is_empty() {
        return write(&with_both(a, b, |a, b| (a % b).complete()), remainder);
    }
    let both = with_both(a, b, |a, b| a.div_rem_ref(b).complete());
    write(&both.0, quotient);
    write(&both.1, remainder);
}

pub(super) fn quotient(a: &[u64], b: &[u64], exactness: Exactness, quotient: &mut [u64]) {
    let divide = |a: &Integer, b: &Integer| match exactness {
        Exactness::Unknown => (a / b).complete(),
        Exactness::Exact => a.div_exact_ref(b).complete(),
    };
    write(&with_both(a, b, divide), quotient);
}

pub(super) fn sqrt(limbs: &[u64], root: &mut [u64]) {
    write(&with_view(limbs, |number| number.sqrt_ref().complete()), root);
}

pub(super) fn pow_mod(base: &[u64], exponent: &[u64], modulus: &[u64]) -> Buffer {
    let power = with_both(base, exponent, |base, exponent| {
        with_view(modulus, |modulus| base.pow_mod_ref(exponent, modulus).map(Integer::from))
    });
    let mut limbs = Buffer::for_overwrite(modulus.len());
    write(&power.expect("only a negative exponent has no power"), &mut limbs);
    limbs
}

/// Fills all of `limbs`.
fn write(number: &Integer, limbs: &mut [u64]) {
    number.write_digits(limbs, Order::Lsf);
}

fn with_both<T>(a: &[u64], b: &[u64], work: impl FnOnce(&Integer, &Integer) -> T) -> T {
    with_view(a, |a| with_view(b, |b| work(a, b)))
}

/// Shows limbs to GMP, with no copy unless its own are narrower and in another order.
#[allow(unsafe_code, reason = "rug has no safe way to look at limbs that it does not own")]
fn with_view<T>(limbs: &[u64], work: impl FnOnce(&Integer) -> T) -> T {
    let limbs = trimmed(limbs);
    if limbs.is_empty() || cfg!(target_endian = "big") && limb_t::BITS < 64 {
        return work(&Integer::from_digits(limbs, Order::Lsf));
    }
    let theirs: &[limb_t] = bytemuck::cast_slice(limbs);
    let size = theirs.len() - usize::from(theirs.last() == Some(&0));
    let size = size.try_into().expect("GMP takes fewer than 2^31 limbs");
    let raw = mpz_t { alloc: size, size, d: NonNull::from(theirs).cast() };
    // SAFETY: these are so many limbs with no zero on top, they outlive the view, and GMP only reads
    // an operand.
    work(&*unsafe { BorrowInteger::from_raw(raw) })
}
