//! Ruby's Complex.

mod arithmetic;
mod convert;
mod display;
mod operators;
mod polar;
mod power;

pub(crate) use arithmetic::PartDivision;
pub(crate) use convert::ToReal;
pub(crate) use display::write_imaginary;
pub(crate) use power::is_exact_zero;

use crate::real::Reals;
use crate::{Integer, Real};

/// Ruby's Complex: two reals, each of which keeps its own class.
///
/// Most code needs only [`new`](Self::new), [`real`](Self::real), [`imaginary`](Self::imaginary), the
/// operators, [`abs`](Self::abs) and [`arg`](Self::arg).
///
/// The operators take a Complex or any real. `/` can raise, so it gives a `Result`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::Complex;
/// assert_eq!((Complex::new(1, 2) / 3)?.to_string(), "1/3+2/3i");
/// assert_eq!(Complex::I * Complex::I, -1);
/// assert_eq!(format!("{:?}", "1.5-2i".parse::<Complex>()?), "(1.5-2i)");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Complex(pub(crate) Parts<Real>);

/// A complex number over any kind of part. The algorithms are its methods.
#[derive(Clone, Default)]
pub(crate) struct Parts<V> {
    pub(crate) re: V,
    pub(crate) im: V,
}

/// The right side of an operation. Ruby treats a real differently from a Complex with 0 in it.
pub(crate) enum RightSide<'a, V> {
    Real(&'a V),
    Complex(&'a Parts<V>),
}

/// # Making one, and its parts
impl Complex {
    /// The imaginary unit.
    pub const I: Self = Self::rect(Real::Integer(Integer::ZERO), Real::Integer(Integer::ONE));

    /// The number with these parts: Ruby's `Complex(real, imaginary)`.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(1, 2.5).to_string(), "1+2.5i");
    /// ```
    #[inline]
    pub fn new(real: impl Into<Real>, imaginary: impl Into<Real>) -> Self {
        Self::rect(real.into(), imaginary.into())
    }

    /// [`new`](Self::new) for use in constants.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Integer, Real};
    /// const ONE: Real = Real::Integer(Integer::ONE);
    /// const DIAGONAL: Complex = Complex::rect(ONE, ONE);
    /// assert_eq!(DIAGONAL.to_string(), "1+1i");
    /// ```
    #[doc(alias("rectangular"))]
    #[inline]
    pub const fn rect(real: Real, imaginary: Real) -> Self {
        Self(Parts { re: real, im: imaginary })
    }

    /// The real part.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(1, 2).real(), 1);
    /// ```
    pub fn real(&self) -> Real {
        self.0.re.clone()
    }

    /// The imaginary part.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(1, 2).imaginary(), 2);
    /// ```
    #[doc(alias("imag"))]
    pub fn imaginary(&self) -> Real {
        self.0.im.clone()
    }

    /// Both parts, without a copy.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::{Complex, Real};
    /// assert_eq!(Complex::new(1, 2).into_parts(), (Real::from(1), Real::from(2)));
    /// ```
    #[doc(alias("rect", "rectangular"))]
    pub fn into_parts(self) -> (Real, Real) {
        (self.0.re, self.0.im)
    }

    /// The mirror image in the real axis.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(1, 2).conjugate().to_string(), "1-2i");
    /// ```
    #[doc(alias("conj"))]
    #[must_use]
    pub fn conjugate(&self) -> Self {
        Self(Reals::unbounded(|on| self.0.conjugate(on)))
    }

    /// The distance from 0. On an axis it keeps the class of the part.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(3, 4).abs().to_string(), "5.0");
    /// assert_eq!(Complex::new(0, -4).abs().to_string(), "4");
    /// ```
    #[doc(alias("magnitude"))]
    pub fn abs(&self) -> Real {
        Reals::unbounded(|on| self.0.abs(on))
    }

    /// The square of [`abs`](Self::abs), which is exact for exact parts.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert_eq!(Complex::new(3, 4).abs2().to_string(), "25");
    /// ```
    pub fn abs2(&self) -> Real {
        Reals::unbounded(|on| self.0.abs2(on))
    }

    /// Whether both parts equal 0.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert!(Complex::new(0, -0.0).is_zero());
    /// ```
    #[doc(alias("zero?"))]
    pub fn is_zero(&self) -> bool {
        self.0.re.is_zero() && self.0.im.is_zero()
    }

    /// Whether both parts are finite.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert!(!Complex::new(1, f64::NAN).is_finite());
    /// ```
    #[doc(alias("finite?"))]
    #[inline]
    pub fn is_finite(&self) -> bool {
        self.0.re.is_finite() && self.0.im.is_finite()
    }

    /// Whether either part is an infinity.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert!(Complex::new(1, f64::INFINITY).is_infinite());
    /// ```
    #[doc(alias("infinite?"))]
    #[inline]
    pub fn is_infinite(&self) -> bool {
        self.0.re.is_infinite() || self.0.im.is_infinite()
    }

    /// Whether the parts are the same in both class and value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use ruby_numeric::Complex;
    /// assert!(!Complex::new(1, 2).eql(&Complex::new(1, 2.0)));
    /// ```
    #[doc(alias("eql?"))]
    #[inline]
    pub fn eql(&self, other: &Self) -> bool {
        self.0.re.eql(&other.0.re) && self.0.im.eql(&other.0.im)
    }

    /// Whether CRuby holds each part in a word, so that a copy cannot be told from it.
    #[inline]
    pub(crate) fn has_special_const_parts(&self) -> bool {
        self.0.re.as_ref().is_special_const() && self.0.im.as_ref().is_special_const()
    }
}

impl<V: From<Real>> Parts<V> {
    /// A real with an exact 0 beside it, as `Complex#coerce` makes.
    pub(crate) fn lifted(re: V) -> Self {
        Self { re, im: Real::default().into() }
    }
}
