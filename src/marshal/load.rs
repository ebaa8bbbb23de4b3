//! `Marshal.load`.

use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::links::{Links, is_copy};
use super::pieces::{read_byte, read_bytes};
use super::{VERSION, read_bignum, read_float, read_long, tag};
use crate::interrupt::{Meter, Work};
use crate::limits::Interruptible;
use crate::number::NumberRef;
use crate::text::{Encoding, quote};
use crate::{Complex, Error, Limits, Number, Rational, Real, Result};

/// The number that `Marshal.load` reads from these bytes. Anything after it is ignored.
///
/// # Errors
///
/// Ruby's error for truncated or invalid data, `TypeError` for data that holds no number, and
/// `RangeError` or `SystemStackError` if it would pass the limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::marshal;
/// assert_eq!(marshal::load(b"\x04\x08f\x081.5")?, 1.5);
/// assert_eq!(marshal::load(b"\x04\x08i").unwrap_err().to_string(), "marshal data too short");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn load(bytes: impl AsRef<[u8]>) -> Result<Number> {
    load_within(bytes, Limits::DEFAULT)
}

/// [`load`] under your own limits.
///
/// # Errors
///
/// As for `load`.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::{marshal, Limits, Number};
/// let bytes = marshal::dump(&Number::from(u128::MAX));
/// assert!(marshal::load_within(bytes, Limits::DEFAULT.with_max_bits(64)).is_err());
/// ```
pub fn load_within(bytes: impl AsRef<[u8]>, limits: Limits) -> Result<Number> {
    read(bytes.as_ref(), Interruptible(limits, &Meter::Idle))
        .map(|(number, _)| number)
        .map_err(|(LoadFailure::Invalid(error) | LoadFailure::Foreign(error))| error)
}

pub(crate) enum LoadFailure {
    Invalid(Error),
    /// The data has something other than one number, so a VM's own Marshal may be able to read it.
    Foreign(Error),
}

pub(crate) fn read(
    input: &[u8],
    Interruptible(limits, meter): Interruptible<'_>,
) -> Result<(Number, Links), LoadFailure> {
    let mut reader = Reader {
        input,
        limits,
        meter,
        symbols: Vec::new(),
        objects: Vec::new(),
        last_linked: [None, None],
        instances: 0,
        is_foreign: false,
    };
    let number = reader.stream();
    number.map_err(if reader.is_foreign { LoadFailure::Foreign } else { LoadFailure::Invalid })
}

/// Shared, so that a link costs nothing however big its target is.
#[derive(Clone)]
enum Object {
    Number(Rc<Number>),
    /// Nothing but an array of two is of use, so only the length of any other is kept.
    Array {
        length: i64,
        first_two: Rc<[Object]>,
    },
    /// Something else, of this class, or an object that is still being read.
    Other(&'static str),
}

impl Object {
    fn class_name(&self) -> &'static str {
        match self {
            Self::Number(number) => number.class_name(),
            Self::Array { .. } => "Array",
            Self::Other(class) => class,
        }
    }
}

struct Reader<'a> {
    input: &'a [u8],
    limits: Limits,
    meter: &'a Meter<'a>,
    symbols: Vec<&'a [u8]>,
    objects: Vec<Object>,
    /// The targets of the last two links. A number has at most two: the terms of its imaginary part.
    last_linked: [Option<Rc<Number>>; 2],
    instances: u32,
    is_foreign: bool,
}

impl<'a> Reader<'a> {
    fn stream(&mut self) -> Result<(Number, Links)> {
        let [major, minor] = [read_byte(&mut self.input)?, read_byte(&mut self.input)?];
        if major != VERSION[0] || minor > VERSION[1] {
            return Err(Error::type_error(format!(
                "incompatible marshal file format (can't be read)\n\tformat version 4.8 required; {major}.{minor} given"
            )));
        }
        match self.object(0)? {
            Object::Number(number) => {
                let links = self.links_in(&number)?;
                self.objects.clear();
                Ok((Rc::unwrap_or_clone(number), links))
            }
            other => Err(self.foreign(not_a_number(other.class_name()))),
        }
    }

    fn links_in(&self, number: &Number) -> Result<Links> {
        let Number::Complex(Complex(parts)) = number else { return Ok(Links::NONE) };
        Links::find([parts.re.as_ref(), parts.im.as_ref()], |twice, _| {
            let mut linked = self.last_linked.iter().flatten().map(|linked| Number::as_ref(linked));
            Ok(linked.any(|it| matches!(it, NumberRef::Real(real) if is_copy(real, twice))))
        })
    }

    fn foreign(&mut self, error: Error) -> Error {
        self.is_foreign = true;
        error
    }

    fn object(&mut self, depth: u32) -> Result<Object> {
        self.limits.check_depth(depth)?;
        let number = |number: Number| Object::Number(Rc::new(number));
        match read_byte(&mut self.input)? {
            tag::FIXNUM => Ok(number(read_long(&mut self.input)?.into())),
            tag::FLOAT => self.linkable(|reader| Ok(number(read_float(&mut reader.input)?.into()))),
            tag::BIGNUM => self.linkable(|reader| {
                Ok(number(read_bignum(&mut reader.input, reader.limits)?.into()))
            }),
            tag::DUMPED => self.linkable(|reader| reader.instance(depth).map(number)),
            tag::OBJECT => self.linkable(|reader| reader.old_instance(depth).map(number)),
            tag::WITH_VARIABLES => {
                let object = self.object(depth + 1)?;
                match read_long(&mut self.input)? {
                    ..=0 => Ok(object),
                    _ => Err(self.foreign(not_a_number("instance variables"))),
                }
            }
            tag::ARRAY => {
                self.is_foreign |= self.instances == 0;
                self.linkable(|reader| reader.array(depth))
            }
            tag::OBJECT_LINK => {
                let target = self.link(|reader| &reader.objects)?;
                if let Some(Object::Number(number)) = &target {
                    self.last_linked = [self.last_linked[1].take(), Some(number.clone())];
                }
                target.ok_or_else(|| Error::argument("dump format error (unlinked)"))
            }
            b'0' => Ok(Object::Other("nil")),
            b'T' => Ok(Object::Other("true")),
            b'F' => Ok(Object::Other("false")),
            tag if b":;\"/{}cmMSCeud".contains(&tag) => {
                Err(self.foreign(not_a_number("another class")))
            }
            tag => Err(Error::argument(format!("dump format error(0x{tag:x})"))),
        }
    }

    /// Objects are numbered in the order in which they start.
    fn linkable(&mut self, read: impl FnOnce(&mut Self) -> Result<Object>) -> Result<Object> {
        let index = self.objects.len();
        self.limits.check_items(index as u64, 0)?;
        self.objects.push(Object::Other("Object"));
        self.objects[index] = read(self)?;
        Ok(self.objects[index].clone())
    }

    fn link<T: Clone>(&mut self, table: impl FnOnce(&Self) -> &Vec<T>) -> Result<Option<T>> {
        let index = usize::try_from(read_long(&mut self.input)?).ok();
        Ok(index.and_then(|index| table(self).get(index).cloned()))
    }

    fn array(&mut self, depth: u32) -> Result<Object> {
        let length = read_long(&mut self.input)?;
        if length < 0 {
            return Err(Error::argument("negative array size (or size too big)"));
        }
        let mut first_two = Vec::new();
        for _ in 0..length {
            first_two.push(self.object(depth + 1)?);
            first_two.truncate(2);
        }
        // Keeping nested arrays would let links build a chain too long to drop.
        for item in &mut first_two {
            if let Object::Array { .. } = item {
                *item = Object::Other("Array");
            }
        }
        Ok(Object::Array { length, first_two: first_two.into() })
    }

    fn symbol(&mut self) -> Result<&'a [u8]> {
        match read_byte(&mut self.input)? {
            tag::SYMBOL => {
                let name = read_bytes(&mut self.input)?;
                self.symbols.push(name);
                Ok(name)
            }
            tag::SYMBOL_LINK => {
                self.link(|reader| &reader.symbols)?.ok_or_else(|| Error::argument("bad symbol"))
            }
            tag::WITH_VARIABLES => Err(self.foreign(not_a_number("a name in an encoding"))),
            tag => Err(Error::argument(format!("dump format error for symbol(0x{tag:x})"))),
        }
    }

    fn instance(&mut self, depth: u32) -> Result<Number> {
        let class = self.class(unknown_class)?;
        match self.object(depth + 1)? {
            Object::Array { length: 2, first_two } => self.assemble(class, &first_two),
            Object::Array { length, .. } => Err(Error::argument(format!(
                "marshaled {} must have an array whose length is 2 but {length}",
                if class == TwoPartClass::Rational { "rational" } else { "complex" }
            ))),
            other => Err(Error::wrong_type(other.class_name(), "Array")),
        }
    }

    fn old_instance(&mut self, depth: u32) -> Result<Number> {
        let class = self.class(|_| not_a_number("another class"))?;
        let names: [&[u8]; 2] = match class {
            TwoPartClass::Rational => [b"@numerator", b"@denominator"],
            TwoPartClass::Complex => [b"@real", b"@image"],
        };
        let mut parts = [Object::Other("nil"), Object::Other("nil")];
        for _ in 0..read_long(&mut self.input)? {
            let (name, value) = (self.symbol()?, self.object(depth + 1)?);
            if let Some(index) = names.iter().position(|&known| known == name) {
                parts[index] = value;
            }
        }
        self.assemble(class, &parts)
    }

    fn class(&mut self, refusal: fn(&[u8]) -> Error) -> Result<TwoPartClass> {
        let class = match self.symbol()? {
            b"Rational" => TwoPartClass::Rational,
            b"Complex" => TwoPartClass::Complex,
            name => return Err(self.foreign(refusal(name))),
        };
        // A number is at most a Complex of two Rationals. Stopping there bounds the gcds that a
        // few bytes of links can ask for.
        self.instances += 1;
        if self.instances > 3 {
            Err(self.foreign(not_a_number("more than one")))
        } else {
            Ok(class)
        }
    }

    fn assemble(&mut self, class: TwoPartClass, parts: &[Object]) -> Result<Number> {
        let real = |index| match parts.get(index) {
            Some(Object::Number(number)) => Number::clone(number).into_real(),
            _ => None,
        };
        match (class, real(0), real(1)) {
            (TwoPartClass::Rational, Some(Real::Integer(n)), Some(Real::Integer(d))) => {
                // The rest of the data may be more such gcds, which a lent meter cannot add up.
                self.meter.count(Work::of_gcd(8 * self.input.len() as u64, d.magnitude_bits()))?;
                Rational::new_in(n, d, Interruptible(self.limits, self.meter)).map(Number::from)
            }
            (TwoPartClass::Rational, ..) => Err(Error::not_an_integer()),
            (TwoPartClass::Complex, Some(re), Some(im)) => Ok(Complex::rect(re, im).into()),
            (TwoPartClass::Complex, ..) => Err(self.foreign(Error::not_a_real())),
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum TwoPartClass {
    Rational,
    Complex,
}

fn not_a_number(found: &str) -> Error {
    Error::type_error(format!("marshal data is not one number (found {found})"))
}

fn unknown_class(name: &[u8]) -> Error {
    let escaped: Vec<_> = name
        .split(|&byte| byte == 0)
        .map(|piece| quote(piece, Encoding::Binary))
        .map(|quoted| String::from(&quoted[1..quoted.len() - 1]))
        .collect();
    let problem = match name {
        [] | [b'#', ..] => "can't retrieve anonymous class",
        _ => "undefined class/module",
    };
    Error::argument(format!("{problem} {}", escaped.join("\\0")))
}
