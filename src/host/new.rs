//! The values that a host makes.

use alloc::borrow::Cow;

use crate::text::Encoding;
use crate::{Host, Integer, Number, Rational, Real};

/// A value that most VMs keep in a word, for [`Host::create_immediate`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Immediate {
    /// An Integer that fits [`Host::FIXNUM_BITS`].
    Fixnum(i64),
    /// A Float.
    Float(f64),
    /// true or false.
    Bool(bool),
    /// nil.
    Nil,
}

/// An object for [`Host::create`] to make. Short contents are lent from the stack, and long ones are moved.
#[derive(Clone, Debug)]
pub enum New<'a, V: Clone> {
    /// An Integer that does not fit [`Host::FIXNUM_BITS`].
    Bignum(Integer),
    /// A Rational.
    Rational(Rational),
    /// A Complex with these real and imaginary parts, which are rooted.
    Complex(V, V),
    /// A String.
    String(Cow<'a, [u8]>, Charset<'a>),
    /// An Array of these items, which are rooted.
    Array(Cow<'a, [V]>),
}

/// The encoding of a String that the library asks for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Charset<'a> {
    /// One that the library implements.
    Known(Encoding),
    /// One that [`Host::encoding_name`] has named. A host without that hook never gets this.
    Other(Cow<'a, str>),
}

/// # Name
impl Charset<'_> {
    /// Ruby's `Encoding#name`.
    pub fn name(&self) -> &str {
        match self {
            Self::Known(encoding) => encoding.name(),
            Self::Other(name) => name,
        }
    }
}

/// Makes a value of any number, such as a [`Constant`](crate::methods::Constant)'s.
///
/// # Errors
///
/// Whatever [`Host::create`] raises.
///
/// # Examples
///
/// ```
/// use ruby_numeric::{Complex, host, value::Runtime};
/// assert_eq!(host::create_number(&mut Runtime::new(), Complex::I)?.to_string(), "(0+1i)");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn create_number<H: Host>(host: &mut H, number: impl Into<Number>) -> Made<H> {
    match number.into() {
        Number::Integer(integer) => create_real(host, integer.into()),
        Number::Rational(rational) => create_real(host, rational.into()),
        Number::Float(float) => create_real(host, float.into()),
        Number::Complex(complex) => dropping_roots(host, |host| {
            let (re, im) = complex.into_parts();
            let mut part = |part| create_real(host, part).inspect(|value| host.root(value));
            let parts = New::Complex(part(re)?, part(im)?);
            host.create(parts)
        }),
    }
}

/// What a row returns: the host's value, or the host's error.
pub(crate) type Made<H> = Result<<H as Host>::Value, <H as Host>::Error>;

#[inline(never)]
pub(crate) fn create_real<H: Host>(host: &mut H, real: Real) -> Made<H> {
    match real {
        Real::Integer(integer) => match integer.to_i64().filter(|&word| fits_fixnum::<H>(word)) {
            Some(word) => host.create_immediate(Immediate::Fixnum(word)),
            None => host.create(New::Bignum(integer)),
        },
        Real::Rational(rational) => host.create(New::Rational(rational)),
        Real::Float(float) => host.create_immediate(Immediate::Float(float.0)),
    }
}

#[cfg_attr(not(compact), inline(always))]
pub(crate) fn create_word<H: Host>(host: &mut H, word: i64) -> Made<H> {
    #[cold]
    #[inline(never)]
    fn beyond_fixnums<H: Host>(host: &mut H, word: i64) -> Made<H> {
        create_real(host, word.into())
    }

    match fits_fixnum::<H>(word) {
        true => host.create_immediate(Immediate::Fixnum(word)),
        false => beyond_fixnums(host, word),
    }
}

/// The parts of a Complex or an Array need their roots only until the whole has been made.
#[inline]
pub(crate) fn dropping_roots<H: Host>(
    host: &mut H,
    create: impl FnOnce(&mut H) -> Made<H>,
) -> Made<H> {
    let roots = host.root_count();
    let result = create(host);
    host.truncate_roots(roots);
    result
}

/// A word fits in so many signed bits if all that lies above the others is copies of the sign.
#[inline]
pub(crate) fn fits_fixnum<H: Host>(word: i64) -> bool {
    fits_bits(word, H::FIXNUM_BITS)
}

/// `bits` counts the sign.
#[inline]
pub(crate) fn fits_bits(word: i64, bits: u32) -> bool {
    matches!(word >> (bits.clamp(1, 64) - 1), -1 | 0)
}
