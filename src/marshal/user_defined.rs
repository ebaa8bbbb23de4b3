//! A stream that holds one object of a class with `_dump` and `_load`.

use alloc::vec::Vec;

use super::pieces::{read_bytes, write_bytes};
use super::{VERSION, tag};
use crate::Result;

/// A class name, then what its `_dump` gave.
const USER_DEFINED: u8 = b'u';

pub(crate) fn dump_user_defined(class: &str, body: &[u8]) -> Vec<u8> {
    let mut out = [VERSION, [USER_DEFINED, tag::SYMBOL]].concat();
    write_bytes(&mut out, class.as_bytes());
    write_bytes(&mut out, body);
    out
}

/// The bytes for `_load`, or `None` if the stream holds anything but an instance of this class.
pub(crate) fn load_user_defined<'a>(class: &str, stream: &'a [u8]) -> Result<Option<&'a [u8]>> {
    let [major, minor, USER_DEFINED, tag::SYMBOL, rest @ ..] = stream else { return Ok(None) };
    let mut input = rest;
    if *major != VERSION[0] || *minor > VERSION[1] || read_bytes(&mut input)? != class.as_bytes() {
        return Ok(None);
    }
    read_bytes(&mut input).map(Some)
}
