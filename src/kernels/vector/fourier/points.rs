//! Four complex numbers in two AVX2 registers.

use core::arch::x86_64::*;

/// One cache line.
#[derive(Clone, Copy)]
#[repr(C, align(64))]
pub(super) struct Points {
    pub(super) re: __m256d,
    pub(super) im: __m256d,
}

impl Points {
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn plus(self, other: Self) -> Self {
        Self { re: _mm256_add_pd(self.re, other.re), im: _mm256_add_pd(self.im, other.im) }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn minus(self, other: Self) -> Self {
        Self { re: _mm256_sub_pd(self.re, other.re), im: _mm256_sub_pd(self.im, other.im) }
    }

    /// `self + i * other` and `self - i * other`.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn plus_and_minus_i(self, other: Self) -> [Self; 2] {
        [
            Self { re: _mm256_sub_pd(self.re, other.im), im: _mm256_add_pd(self.im, other.re) },
            Self { re: _mm256_add_pd(self.re, other.im), im: _mm256_sub_pd(self.im, other.re) },
        ]
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn times_i(self) -> Self {
        Self { re: _mm256_xor_pd(self.im, _mm256_set1_pd(-0.0)), im: self.re }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn times(self, other: Self) -> Self {
        Self {
            re: _mm256_fmsub_pd(self.re, other.re, _mm256_mul_pd(self.im, other.im)),
            im: _mm256_fmadd_pd(self.re, other.im, _mm256_mul_pd(self.im, other.re)),
        }
    }

    /// Divides by a root of unity, which is to multiply by its conjugate.
    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn over(self, root: Self) -> Self {
        Self {
            re: _mm256_fmadd_pd(self.re, root.re, _mm256_mul_pd(self.im, root.im)),
            im: _mm256_fmsub_pd(self.im, root.re, _mm256_mul_pd(self.re, root.im)),
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn plus_product(self, a: Self, b: Self) -> Self {
        Self {
            re: _mm256_fnmadd_pd(a.im, b.im, _mm256_fmadd_pd(a.re, b.re, self.re)),
            im: _mm256_fmadd_pd(a.im, b.re, _mm256_fmadd_pd(a.re, b.im, self.im)),
        }
    }

    #[inline]
    #[target_feature(enable = "avx2,fma")]
    pub(super) fn transposed([a, b, c, d]: [Self; 4]) -> [Self; 4] {
        let (re, im) = (transposed([a.re, b.re, c.re, d.re]), transposed([a.im, b.im, c.im, d.im]));
        let row = |index: usize| Self { re: re[index], im: im[index] };
        [row(0), row(1), row(2), row(3)]
    }
}

#[inline]
#[target_feature(enable = "avx2,fma")]
pub(super) fn transposed([a, b, c, d]: [__m256d; 4]) -> [__m256d; 4] {
    let (even_ab, odd_ab) = (_mm256_unpacklo_pd(a, b), _mm256_unpackhi_pd(a, b));
    let (even_cd, odd_cd) = (_mm256_unpacklo_pd(c, d), _mm256_unpackhi_pd(c, d));
    [
        _mm256_permute2f128_pd::<0x20>(even_ab, even_cd),
        _mm256_permute2f128_pd::<0x20>(odd_ab, odd_cd),
        _mm256_permute2f128_pd::<0x31>(even_ab, even_cd),
        _mm256_permute2f128_pd::<0x31>(odd_ab, odd_cd),
    ]
}
