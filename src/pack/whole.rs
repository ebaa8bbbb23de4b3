//! Packing and unpacking by a whole template.

use alloc::vec::Vec;
use core::ops::ControlFlow;
use core::slice;

use super::directive::Directive;
use super::movement::PackMethod;
use super::template::{Instruction, Template};
use crate::bytes::Bytes;
use crate::text::Encoding;
use crate::{Error, Limits, Real, Result};

/// `values.pack(template)`. Values that the template does not reach are ignored.
///
/// # Errors
///
/// Ruby's error for too few values, a malformed template, a value that a directive cannot hold or an `X` that
/// passes the start, `NotImplementedError` for a directive for Strings, and `ArgumentError` beyond the limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::pack::pack;
/// assert_eq!(pack(&[0x20AC.into(), 300.into()], "U w")?, b"\xE2\x82\xAC\x82\x2C");
/// assert_eq!(pack(&[], "N").unwrap_err().to_string(), "too few arguments");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub fn pack(values: &[Real], template: impl AsRef<[u8]>) -> Result<Vec<u8>> {
    pack_within(values, template, Limits::DEFAULT)
}

/// [`pack`] under your own limits.
///
/// # Errors
///
/// As for `pack`.
pub fn pack_within(values: &[Real], template: impl AsRef<[u8]>, limits: Limits) -> Result<Vec<u8>> {
    let (template, mut out) =
        (Template::new(template.as_ref(), Encoding::Utf8, PackMethod::Pack), Bytes::new());
    pack_into(&mut out, template, &mut values.iter(), limits).map(|_| out.into_vec())
}

/// Where `pack` gets its values.
pub(crate) trait Source {
    type Error: From<Error>;

    fn remaining(&mut self) -> Result<usize, Self::Error>;

    /// The next value, converted for this directive, or `None` if there are no more.
    fn next_for(&mut self, directive: Directive) -> Result<Option<Real>, Self::Error>;
}

impl Source for slice::Iter<'_, Real> {
    type Error = Error;

    fn remaining(&mut self) -> Result<usize> {
        Ok(self.len())
    }

    fn next_for(&mut self, _: Directive) -> Result<Option<Real>> {
        Ok(self.next().cloned())
    }
}

/// Gives the encoding of the result.
pub(crate) fn pack_into<S: Source>(
    out: &mut Bytes,
    mut template: Template<'_>,
    values: &mut S,
    limits: Limits,
) -> Result<Encoding, S::Error> {
    let (mut encoding, mut zeros) = (Encoding::UsAscii, 0);
    while let Some(instruction) = template.next_instruction()? {
        // The result is UTF-8 only if every directive is `U`: `[1, 2].pack("UC")` is binary.
        let is_utf8 = matches!(instruction, Instruction::Values(directive) if directive.is_utf8());
        encoding =
            if is_utf8 && encoding != Encoding::Binary { Encoding::Utf8 } else { Encoding::Binary };
        match instruction {
            Instruction::Move(movement) => movement.resize(out, &mut zeros, limits)?,
            Instruction::Values(directive) => {
                for _ in 0..directive
                    .count()
                    .map_or_else(|| values.remaining().map(|all| all as u64), Ok)?
                {
                    let value = values
                        .next_for(directive)?
                        .ok_or_else(|| Error::argument("too few arguments"))?;
                    directive.append(out, &value, limits)?;
                }
            }
        }
    }
    Ok(encoding)
}

/// `bytes.unpack(template)`, in which `None` is the nil of a value for which too few bytes were left.
///
/// # Errors
///
/// Ruby's error for a malformed template, malformed UTF-8 or a position outside the bytes,
/// `NotImplementedError` for a directive for Strings, and `ArgumentError` or `RangeError` beyond the limits.
///
/// # Examples
///
/// ```
/// # use ruby_numeric::pack::unpack;
/// assert_eq!(unpack(b"\x01\x02\x03", "n2 C")?, [Some(258.into()), None, Some(3.into())]);
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
#[doc(alias("unpack1"))]
pub fn unpack(bytes: impl AsRef<[u8]>, template: impl AsRef<[u8]>) -> Result<Vec<Option<Real>>> {
    unpack_within(bytes, template, Limits::DEFAULT)
}

/// [`unpack`] under your own limits.
///
/// # Errors
///
/// As for `unpack`.
pub fn unpack_within(
    bytes: impl AsRef<[u8]>,
    template: impl AsRef<[u8]>,
    limits: Limits,
) -> Result<Vec<Option<Real>>> {
    let template = Template::new(template.as_ref(), Encoding::Utf8, PackMethod::Unpack);
    let mut values = Vec::new();
    unpack_into(&mut values, bytes.as_ref(), 0, template, limits).map(|()| values)
}

pub(crate) enum Unpacked {
    Value(Real),
    /// So many values for which too few bytes were left.
    Absent(u64),
}

/// Where `unpack` puts its values.
pub(crate) trait Values {
    fn count(&self) -> usize;
    fn push(&mut self, value: Real);

    /// Tells whether there was memory for them.
    fn try_push_nils(&mut self, count: usize) -> bool;
}

impl Values for Vec<Option<Real>> {
    fn count(&self) -> usize {
        self.len()
    }

    fn push(&mut self, value: Real) {
        Vec::push(self, Some(value));
    }

    fn try_push_nils(&mut self, count: usize) -> bool {
        self.try_reserve(count).map(|()| self.resize(self.len() + count, None)).is_ok()
    }
}

pub(crate) fn unpack_into(
    values: &mut impl Values,
    bytes: &[u8],
    offset: i64,
    template: Template<'_>,
    limits: Limits,
) -> Result<()> {
    unpack_each(bytes, offset, template, limits, &mut |unpacked| {
        let count = if let Unpacked::Absent(count) = unpacked { count } else { 1 };
        limits.check_items(values.count() as u64 + count, 0)?;
        match unpacked {
            Unpacked::Value(value) => values.push(value),
            // A count in the template asks for nils that no bytes pay for, and a host may have raised its limit.
            Unpacked::Absent(_) if values.try_push_nils(count as usize) => {}
            Unpacked::Absent(_) => return Err(Limits::too_many_items()),
        }
        Ok(ControlFlow::Continue(()))
    })
}

/// The loop of `unpack`, with or without a block, and of `unpack1`, whose `visit` breaks at the first value.
pub(crate) fn unpack_each<E: From<Error>>(
    whole: &[u8],
    offset: i64,
    mut template: Template<'_>,
    limits: Limits,
    visit: &mut impl FnMut(Unpacked) -> Result<ControlFlow<()>, E>,
) -> Result<(), E> {
    let (mut bytes, mut bytes_read) = (skip_bytes(offset, whole)?, 0_u64);
    while let Some(instruction) = template.next_instruction()? {
        let directive = match instruction {
            Instruction::Values(directive) => directive,
            Instruction::Move(movement) => {
                // A template that keeps going back could make any number of copies of one long `w`. So what
                // is read beyond the input's own length is within the limits.
                limits.check_text(bytes_read.saturating_sub(whole.len() as u64))?;
                bytes = movement.seek(whole, bytes)?;
                continue;
            }
        };
        let (mut left, length_before) = (directive.count().unwrap_or(u64::MAX), bytes.len());
        while left > 0 {
            let Some(value) = directive.read(&mut bytes, limits)? else { break };
            if visit(Unpacked::Value(value))?.is_break() {
                return Ok(());
            }
            left -= 1;
        }
        bytes_read += (length_before - bytes.len()) as u64;
        // Only a count of a fixed size is made up with nils: `"a".unpack("C2")` is `[97, nil]`, but
        // `"a".unpack("U2")` is `[97]`.
        let gives_nils = left > 0 && directive.count().is_some() && directive.size().is_some();
        if gives_nils && visit(Unpacked::Absent(left))?.is_break() {
            break;
        }
    }
    Ok(())
}

fn skip_bytes(offset: i64, bytes: &[u8]) -> Result<&[u8]> {
    let start = u64::try_from(offset).map_err(|_| Error::argument("offset can't be negative"))?;
    let rest = usize::try_from(start).ok().and_then(|start| bytes.get(start..));
    rest.ok_or_else(|| Error::argument("offset outside of string"))
}
