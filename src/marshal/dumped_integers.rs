//! A stream that holds one object whose `marshal_dump` is an Array of Integers.

use alloc::vec::Vec;

use super::pieces::{read_byte, read_bytes, write_bytes};
use super::{VERSION, as_fixnum, read_bignum, read_long, tag, write_bignum, write_long};
use crate::{Error, Integer, Limits, Result};

pub(crate) fn dump_integers_of(class: &str, integers: &[Integer]) -> Vec<u8> {
    let mut out = [VERSION, [tag::DUMPED, tag::SYMBOL]].concat();
    write_bytes(&mut out, class.as_bytes());
    out.push(tag::ARRAY);
    write_long(&mut out, integers.len() as i32);
    for integer in integers {
        out.push(if as_fixnum(integer).is_some() { tag::FIXNUM } else { tag::BIGNUM });
        match as_fixnum(integer) {
            Some(fixnum) => write_long(&mut out, fixnum),
            None => write_bignum(&mut out, integer),
        }
    }
    out
}

/// `None` if the stream holds anything but such an instance of this class.
pub(crate) fn load_integers_of(
    class: &str,
    stream: &[u8],
    limits: Limits,
) -> Result<Option<Vec<Integer>>> {
    let [major, minor, tag::DUMPED, tag::SYMBOL, rest @ ..] = stream else { return Ok(None) };
    let input = &mut { rest };
    let is_known_version = *major == VERSION[0] && *minor <= VERSION[1];
    if !is_known_version
        || read_bytes(input)? != class.as_bytes()
        || read_byte(input)? != tag::ARRAY
    {
        return Ok(None);
    }
    let count = u64::try_from(read_long(input)?)
        .map_err(|_| Error::argument("negative array size (or size too big)"))?;
    let mut integers = Vec::new();
    for index in 0..count {
        limits.check_items(index, 0)?;
        integers.push(match read_byte(input)? {
            tag::FIXNUM => read_long(input)?.into(),
            tag::BIGNUM => read_bignum(input, limits)?,
            _ => return Ok(None),
        });
    }
    Ok(Some(integers))
}
