//! Reading and replacing a file that a person keeps.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use atomic_write_file::AtomicWriteFile;
use encoding_rs::{DecoderResult, UTF_8};

use crate::error::{Error, Result};

/// Reads UTF-8, or UTF-16 that has a byte-order mark.
pub(super) fn read(path: &Path) -> Result<String> {
    let bytes = fs::read(path).map_err(Error::of_file(path))?;
    let mut decoder = UTF_8.new_decoder();
    let room = decoder.max_utf8_buffer_length_without_replacement(bytes.len());
    let mut text = String::with_capacity(room.expect("the file fits in memory"));
    let (ending, _) = decoder.decode_to_string_without_replacement(&bytes, &mut text, true);
    let (offset, problem) = match text.find('\0') {
        Some(offset) => (offset, "has a NUL byte, as UTF-16 without a byte-order mark does".into()),
        None if ending == DecoderResult::InputEmpty => return Ok(text),
        None => (text.len(), format!("is not valid {}", decoder.encoding().name())),
    };
    let (path, line) = (path.display(), text[..offset].split('\n').count());
    Err(Error::Input(format!("{path}:{line}: the line {problem}; save the file as UTF-8")))
}

/// A run that is stopped leaves the old text or the new, and never half of it. The file keeps its
/// mode, and a symbolic link to it stays one.
pub(super) fn replace(path: &Path, text: &str) -> Result<()> {
    let written = match fs::canonicalize(path) {
        // There is nothing to lose, and this follows a link whose target is yet to be made.
        Err(error) if error.kind() == io::ErrorKind::NotFound => fs::write(path, text),
        target => target.and_then(AtomicWriteFile::open).and_then(|mut file| {
            file.write_all(text.as_bytes())?;
            file.commit()
        }),
    };
    written.map_err(Error::of_file(path))
}
