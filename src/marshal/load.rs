//! `Marshal.load`.

use alloc::format;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;

use super::pieces::{read_byte, read_bytes};
use super::{VERSION, read_bignum, read_float, read_long, tag};
use crate::number::NumberRef;
use crate::text::{Encoding, quote};
use crate::{Complex, Error, Limits, Number, Rational, Result};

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
    let mut input = bytes.as_ref();
    let [major, minor] = [read_byte(&mut input)?, read_byte(&mut input)?];
    if major != VERSION[0] || minor > VERSION[1] {
        return Err(Error::type_error(format!(
            "incompatible marshal file format (can't be read)\n\tformat version 4.8 required; {major}.{minor} given"
        )));
    }
    match (Reader { input, limits, symbols: Vec::new(), objects: Vec::new(), instances: 0 })
        .object(0)?
    {
        Object::Number(number) => Ok(Rc::unwrap_or_clone(number)),
        other => Err(not_a_number(other.class_name())),
    }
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
    symbols: Vec<&'a [u8]>,
    objects: Vec<Object>,
    instances: u32,
}

impl<'a> Reader<'a> {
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
            tag::ARRAY => self.linkable(|reader| reader.array(depth)),
            tag::OBJECT_LINK => {
                let target = self.link(|reader| &reader.objects)?;
                target.ok_or_else(|| Error::argument("dump format error (unlinked)"))
            }
            b'0' => Ok(Object::Other("nil")),
            b'T' => Ok(Object::Other("true")),
            b'F' => Ok(Object::Other("false")),
            tag if b":;\"I/{}ocmMSCeud".contains(&tag) => Err(not_a_number("another class")),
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
            tag => Err(Error::argument(format!("dump format error for symbol(0x{tag:x})"))),
        }
    }

    fn instance(&mut self, depth: u32) -> Result<Number> {
        match self.symbol()? {
            b"Rational" => match &*self.pair("rational", depth)? {
                [Object::Number(n), Object::Number(d)] => match (&**n, &**d) {
                    (Number::Integer(n), Number::Integer(d)) => {
                        Rational::new(n, d).map(Number::from)
                    }
                    _ => Err(Error::not_an_integer()),
                },
                _ => Err(Error::not_an_integer()),
            },
            b"Complex" => match &*self.pair("complex", depth)? {
                [Object::Number(re), Object::Number(im)] => {
                    match (Number::as_ref(re), Number::as_ref(im)) {
                        (NumberRef::Real(re), NumberRef::Real(im)) => {
                            Ok(Complex::rect(re.to_real(), im.to_real()).into())
                        }
                        _ => Err(Error::not_a_real()),
                    }
                }
                _ => Err(Error::not_a_real()),
            },
            name => Err(unknown_class(name)),
        }
    }

    fn pair(&mut self, kind: &str, depth: u32) -> Result<Rc<[Object]>> {
        // A number is at most a Complex of two Rationals. Stopping there bounds the gcds that a
        // few bytes of links can ask for.
        self.instances += 1;
        if self.instances > 3 {
            return Err(not_a_number("more than one"));
        }
        match self.object(depth + 1)? {
            Object::Array { length: 2, first_two } => Ok(first_two),
            Object::Array { length, .. } => Err(Error::argument(format!(
                "marshaled {kind} must have an array whose length is 2 but {length}"
            ))),
            other => Err(Error::wrong_type(other.class_name(), "Array")),
        }
    }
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
