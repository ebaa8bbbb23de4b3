//! A complex number for each lane, in memory and in two vectors.

use bytemuck::{Pod, Zeroable};

use crate::kernels::vector::simd::{Doubles, Simd};

/// One cache line for each quad. Buffers are of lines of four lanes, which a wider unit casts to its own.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Line<const LANES: usize = 4> {
    pub(super) re: [f64; LANES],
    pub(super) im: [f64; LANES],
}

// bytemuck can derive these, but its procedural macro would add to every user's build.
// SAFETY: zero bytes are doubles.
unsafe impl<const LANES: usize> Zeroable for Line<LANES> {}
// SAFETY: any bytes are doubles, and so many of them fill whole cache lines and leave no padding.
unsafe impl Pod for Line<4> {}
// SAFETY: as above.
unsafe impl Pod for Line<8> {}

impl<const LANES: usize> Line<LANES> {
    #[inline(always)]
    pub(super) fn load<S: Simd<LANES>>(&self, simd: S) -> Points<S::Doubles> {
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
    pub(super) fn to_line<const LANES: usize>(self) -> Line<LANES>
    where
        V: Doubles<Array = [f64; LANES]>,
    {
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

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn regrouped([a, b]: [Self; 2]) -> [Self; 2] {
        let (re, im) = (V::regrouped([a.re, b.re]), V::regrouped([a.im, b.im]));
        [Self { re: re[0], im: im[0] }, Self { re: re[1], im: im[1] }]
    }
}
