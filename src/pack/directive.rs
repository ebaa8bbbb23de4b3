//! One directive of a template: its letter, its modifiers and its count.

use alloc::format;
use alloc::vec::Vec;

use super::varying;
use crate::bytes::Bytes;
use crate::{Error, Integer, Limits, Order, Real, Result};

/// The letters that take modifiers.
const MODIFIABLE: &str = "sSiIlLqQjJ";

const NATIVE: Order =
    if cfg!(target_endian = "big") { Order::MostFirst } else { Order::LeastFirst };

/// One numeric directive, such as `s>2` or `G*`, for a VM's own `pack` and `unpack`.
///
/// [`parse`](Self::parse) it, then [`write`](Self::write) or [`read`](Self::read) each of its
/// [`count`](Self::count) values. Other code should use [`pack`](super::pack) and [`unpack`](super::unpack).
///
/// # Examples
///
/// ```
/// use ruby_numeric::{Limits, pack::Directive};
///
/// let template = &mut &b"s>2 a3"[..];
/// let directive = Directive::parse(template)?.unwrap();
/// assert_eq!((directive.count(), *template), (Some(2), &b" a3"[..]));
///
/// let mut bytes = Vec::new();
/// directive.write(&mut bytes, &(-2).into(), Limits::DEFAULT)?;
/// assert_eq!(bytes, [0xFF, 0xFE]);
/// assert_eq!(directive.read(&mut &bytes[..], Limits::DEFAULT)?, Some((-2).into()));
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Directive {
    layout: Layout,
    count: Option<u64>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Layout {
    Fixed {
        value: Value,
        bytes: usize,
        order: Order,
    },
    /// `U`.
    Utf8,
    /// `w`, which Ruby calls a BER-compressed integer.
    Compressed,
}

/// What a directive's bytes stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Value {
    Signed,
    Unsigned,
    Float,
}

/// # Parsing
impl Directive {
    /// Takes the directive at the start of a template. If that stands for no number, it takes nothing.
    ///
    /// # Errors
    ///
    /// Ruby's error for a modifier that the letter does not take, two orders, or a count of 2⁶³ or more.
    #[cfg_attr(not(compact), inline(always))]
    pub fn parse(template: &mut &[u8]) -> Result<Option<Self>> {
        let Some((&letter, mut rest)) = template.split_first() else { return Ok(None) };
        // The letter is tested first, so that the errors of any other directive are left to the caller.
        let Some(mut layout) = Layout::of(letter, Modifiers::default()) else { return Ok(None) };
        if matches!(rest, [b'_' | b'!' | b'<' | b'>', ..]) {
            // Modifiers change a layout, but never whether there is one.
            layout = Layout::of(letter, Modifiers::parse(letter, &mut rest)?).unwrap_or(layout);
        }
        let count = parse_count(&mut rest)?;
        *template = rest;
        Ok(Some(Self { layout, count }))
    }

    /// How many values it stands for, or `None` for `*`: all that are left.
    pub const fn count(self) -> Option<u64> {
        self.count
    }

    /// Whether a host converts each value with [`coerce::to_f`](crate::coerce::to_f), and not with
    /// [`coerce::to_int`](crate::coerce::to_int).
    pub const fn takes_floats(self) -> bool {
        matches!(self.layout, Layout::Fixed { value: Value::Float, .. })
    }

    /// The bytes of each value, unless it is `U` or `w`. Where the input ends before the count does,
    /// `unpack` gives nil for each value of a fixed size.
    pub const fn size(self) -> Option<usize> {
        if let Layout::Fixed { bytes, .. } = self.layout { Some(bytes) } else { None }
    }
}

/// # Writing and reading values
impl Directive {
    /// Appends one value. An Integer that is too long for its size wraps, and a Float that is too large
    /// becomes an infinity. A directive for Integers truncates any other number.
    ///
    /// # Errors
    ///
    /// Ruby's error for a number that `U` or `w` cannot hold, or for NaN as an Integer, and
    /// `ArgumentError` if `out` would pass the limits.
    #[inline]
    pub fn write(self, out: &mut Vec<u8>, value: &Real, limits: Limits) -> Result<()> {
        let mut bytes = Bytes::new();
        self.append(&mut bytes, value, limits)?;
        limits.check_text((out.len() + bytes.len()) as u64).map(|()| out.extend_from_slice(&bytes))
    }

    #[cfg_attr(not(compact), inline(always))]
    pub(super) fn append(self, out: &mut Bytes, value: &Real, limits: Limits) -> Result<()> {
        let truncated;
        let integer = match (value, self.layout) {
            (_, Layout::Fixed { value: Value::Float, bytes, order }) => {
                let float = value.as_ref().to_c_double();
                let bits =
                    if bytes == 4 { narrowed(float).to_bits().into() } else { float.to_bits() };
                return write_word(out, bits, (bytes, order), limits);
            }
            (Real::Integer(integer), _) => integer,
            _ => {
                truncated = value.to_i()?;
                &truncated
            }
        };
        match self.layout {
            Layout::Fixed { bytes, order, .. } => {
                write_word(out, low_word(integer), (bytes, order), limits)
            }
            Layout::Utf8 => {
                varying::write_utf8(out, integer).and_then(|()| limits.check_text(out.len() as u64))
            }
            Layout::Compressed => varying::write_compressed(out, integer, limits),
        }
    }

    /// Takes one value from the start of the input, or gives `None` if too few bytes are left.
    /// Those bytes stay in the input, except that `w` drops them.
    ///
    /// # Errors
    ///
    /// Ruby's error for malformed UTF-8, and `RangeError` if the number of a `w` would pass the limits.
    #[cfg_attr(not(compact), inline(always))]
    pub fn read(self, input: &mut &[u8], limits: Limits) -> Result<Option<Real>> {
        let (value, length, order) = match self.layout {
            Layout::Fixed { value, bytes, order } => (value, bytes, order),
            Layout::Utf8 => return Ok(varying::read_utf8(input)?.map(Real::from)),
            Layout::Compressed => {
                return Ok(varying::read_compressed(input, limits)?.map(Real::from));
            }
        };
        let Some((bytes, rest)) = input.split_at_checked(length) else { return Ok(None) };
        *input = rest;
        // As in `write_word`, each arm has a length that the compiler knows.
        let as_stored = match *bytes {
            [a] => a.into(),
            [a, b] => u16::from_le_bytes([a, b]).into(),
            [a, b, c, d] => u32::from_le_bytes([a, b, c, d]).into(),
            _ => bytes.first_chunk().copied().map_or(0, u64::from_le_bytes),
        };
        let unused = 64 - 8 * length;
        let word =
            if order == Order::MostFirst { as_stored.swap_bytes() >> unused } else { as_stored };
        Ok(Some(match value {
            Value::Unsigned => word.into(),
            Value::Signed => ((word << unused) as i64 >> unused).into(),
            Value::Float if length == 4 => widened(word as u32).into(),
            Value::Float => f64::from_bits(word).into(),
        }))
    }

    pub(crate) const fn is_utf8(self) -> bool {
        matches!(self.layout, Layout::Utf8)
    }
}

impl Layout {
    #[cfg_attr(not(compact), inline(always))]
    fn of(letter: u8, modifiers: Modifiers) -> Option<Self> {
        let integer = if letter.is_ascii_lowercase() { Value::Signed } else { Value::Unsigned };
        let chosen = modifiers.order.unwrap_or(NATIVE);
        let (value, bytes, order) = match letter {
            b'c' | b'C' => (integer, 1, chosen),
            b's' | b'S' => (integer, 2, chosen),
            b'l' | b'L' if modifiers.is_native_size => (integer, 8, chosen),
            b'i' | b'I' | b'l' | b'L' => (integer, 4, chosen),
            b'q' | b'Q' | b'j' | b'J' => (integer, 8, chosen),
            b'n' => (Value::Unsigned, 2, Order::MostFirst),
            b'N' => (Value::Unsigned, 4, Order::MostFirst),
            b'v' => (Value::Unsigned, 2, Order::LeastFirst),
            b'V' => (Value::Unsigned, 4, Order::LeastFirst),
            b'f' | b'F' => (Value::Float, 4, NATIVE),
            b'e' => (Value::Float, 4, Order::LeastFirst),
            b'g' => (Value::Float, 4, Order::MostFirst),
            b'd' | b'D' => (Value::Float, 8, NATIVE),
            b'E' => (Value::Float, 8, Order::LeastFirst),
            b'G' => (Value::Float, 8, Order::MostFirst),
            b'U' => return Some(Self::Utf8),
            b'w' => return Some(Self::Compressed),
            _ => return None,
        };
        Some(Self::Fixed { value, bytes, order })
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Modifiers {
    is_native_size: bool,
    order: Option<Order>,
}

impl Modifiers {
    pub(super) fn parse(letter: u8, template: &mut &[u8]) -> Result<Self> {
        let mut modifiers = Self::default();
        while let [mark @ (b'_' | b'!' | b'<' | b'>'), rest @ ..] = *template {
            if !MODIFIABLE.as_bytes().contains(&letter) {
                let mark = char::from(*mark);
                return Err(Error::argument(format!(
                    "'{mark}' allowed only after types {MODIFIABLE}"
                )));
            }
            match (mark, modifiers.order) {
                (b'_' | b'!', _) => modifiers.is_native_size = true,
                (_, Some(_)) => return Err(Error::range("Can't use both '<' and '>'")),
                (b'<', None) => modifiers.order = Some(Order::LeastFirst),
                (_, None) => modifiers.order = Some(Order::MostFirst),
            }
            *template = rest;
        }
        Ok(modifiers)
    }
}

/// `None` for `*`.
#[cfg_attr(not(compact), inline(always))]
pub(super) fn parse_count(template: &mut &[u8]) -> Result<Option<u64>> {
    if let [b'*', rest @ ..] = *template {
        *template = rest;
        return Ok(None);
    }
    let (digits, rest) =
        template.split_at(template.iter().take_while(|it| it.is_ascii_digit()).count());
    *template = rest;
    let append = |count: i64, digit: &u8| count.checked_mul(10)?.checked_add((digit - b'0').into());
    let count = if digits.is_empty() { Some(1) } else { digits.iter().try_fold(0, append) };
    count.map(|count| Some(count as u64)).ok_or_else(|| Error::range("pack length too big"))
}

#[cfg_attr(not(compact), inline(always))]
fn write_word(
    out: &mut Bytes,
    word: u64,
    (bytes, order): (usize, Order),
    limits: Limits,
) -> Result<()> {
    limits.check_text((out.len() + bytes) as u64)?;
    let in_order =
        if order == Order::MostFirst { word.swap_bytes() >> (64 - 8 * bytes) } else { word }
            .to_le_bytes();
    // Each arm copies a length that the compiler knows, which takes no call.
    match bytes {
        1 => out.push_slice(&in_order[..1]),
        2 => out.push_slice(&in_order[..2]),
        4 => out.push_slice(&in_order[..4]),
        _ => out.push_slice(&in_order),
    }
    Ok(())
}

/// The low 64 bits, in two's complement.
#[inline]
fn low_word(integer: &Integer) -> u64 {
    if let Some(word) = integer.to_i64() {
        return word as u64;
    }
    let magnitude = integer.with_magnitude(|limbs| limbs.first().copied().unwrap_or(0));
    if integer.is_negative() { magnitude.wrapping_neg() } else { magnitude }
}

/// CRuby's `VALUE_to_float` makes an infinity of all beyond the greatest `f32`, even of what would round
/// down to that, and one NaN of every NaN: `[3.4028235e38].pack("g")` is infinite.
fn narrowed(float: f64) -> f32 {
    match float {
        _ if float.is_nan() => f32::from_bits(0x7fc0_0000),
        _ if float.abs() > f64::from(f32::MAX) => f32::INFINITY.copysign(float as f32),
        _ => float as f32,
    }
}

/// CRuby leaves this to the processor, where a NaN keeps its sign and payload and turns quiet. Rust's own
/// conversion does not promise which NaN it gives, so the bits are moved by hand.
fn widened(bits: u32) -> f64 {
    let (float, bits) = (f32::from_bits(bits), u64::from(bits));
    match float.is_nan() {
        true => f64::from_bits(bits >> 31 << 63 | 0x7ff8 << 48 | (bits & 0x7f_ffff) << 29),
        false => float.into(),
    }
}
