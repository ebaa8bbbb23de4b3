//! Four complex numbers, in memory and in two vectors.

use crate::kernels::vector::simd::{Doubles, Simd};

/// One cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(super) struct Line {
    pub(super) re: [f64; 4],
    pub(super) im: [f64; 4],
}

impl Line {
    #[inline(always)]
    pub(super) fn load<S: Simd>(&self, simd: S) -> Points<S::Doubles> {
        Points { re: simd.doubles(self.re), im: simd.doubles(self.im) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Points<V> {
    pub(super) re: V,
    pub(super) im: V,
}

impl<V: Doubles> Points<V> {
    #[inline(always)]
    pub(super) fn to_line(self) -> Line {
        Line { re: self.re.to_array(), im: self.im.to_array() }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn plus(self, other: Self) -> Self {
        Self { re: self.re + other.re, im: self.im + other.im }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn minus(self, other: Self) -> Self {
        Self { re: self.re - other.re, im: self.im - other.im }
    }

    /// `self + i * other` and `self - i * other`.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn plus_and_minus_i(self, other: Self) -> [Self; 2] {
        [
            Self { re: self.re - other.im, im: self.im + other.re },
            Self { re: self.re + other.im, im: self.im - other.re },
        ]
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn times_i(self) -> Self {
        Self { re: -self.im, im: self.re }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn times(self, other: Self) -> Self {
        Self {
            re: self.im.neg_mul_add(other.im, self.re * other.re),
            im: self.re.mul_add(other.im, self.im * other.re),
        }
    }

    /// Divides by a root of unity, which is to multiply by its conjugate.
    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn over(self, root: Self) -> Self {
        Self {
            re: self.re.mul_add(root.re, self.im * root.im),
            im: self.re.neg_mul_add(root.im, self.im * root.re),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn plus_product(self, a: Self, b: Self) -> Self {
        Self {
            re: a.im.neg_mul_add(b.im, a.re.mul_add(b.re, self.re)),
            im: a.im.mul_add(b.re, a.re.mul_add(b.im, self.im)),
        }
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn transposed([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let re = V::transposed([a.re, b.re, c.re, d.re]);
        let im = V::transposed([a.im, b.im, c.im, d.im]);
        let row = |index: usize| Self { re: re[index], im: im[index] };
        [row(0), row(1), row(2), row(3)]
    }
}
