//! `String#inspect`, for error messages.

use alloc::format;
use alloc::string::String;

use super::Encoding;

pub(crate) fn quote(bytes: &[u8], encoding: Encoding) -> String {
    let mut text = String::from('"');
    for chunk in bytes.utf8_chunks() {
        let mut characters = chunk.valid().chars().peekable();
        while let Some(character) = characters.next() {
            if let Some(letter) = escape_letter(character) {
                text.extend(['\\', letter]);
                continue;
            }
            match character {
                '#' if matches!(characters.peek(), Some('{' | '$' | '@')) => text.push_str("\\#"),
                ' '..='~' => text.push(character),
                _ if encoding != Encoding::Utf8 => {
                    push_bytes(&mut text, character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ if is_printable(character) => text.push(character),
                _ => push_code(&mut text, character),
            }
        }
        push_bytes(&mut text, chunk.invalid());
    }
    text.push('"');
    text
}

/// CRuby's `rb_str_quote_unprintable`. Printable text is left as it is. In any other, all but printable
/// ASCII is escaped. Unlike [`quote`], it does not escape `"`, `\` or `#`.
pub(crate) fn escape_unprintable(bytes: &[u8], encoding: Encoding) -> String {
    let is_unicode = encoding == Encoding::Utf8;
    // Only `inspect` takes U+0085 for unprintable.
    let is_shown = |character: char| {
        (is_unicode || character.is_ascii()) && (is_printable(character) || character == '\u{85}')
    };
    if let Some(text) = core::str::from_utf8(bytes).ok().filter(|text| text.chars().all(is_shown)) {
        return text.into();
    }
    let mut text = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match (character, escape_letter(character)) {
                (' '..='~', _) => text.push(character),
                (_, Some(letter)) => text.extend(['\\', letter]),
                ('\0', _) => text.push_str("\\0"),
                ('\x7f', _) => text.push_str("\\c?"),
                _ if is_unicode => push_code(&mut text, character),
                _ => push_bytes(&mut text, character.encode_utf8(&mut [0; 4]).as_bytes()),
            }
        }
        push_bytes(&mut text, chunk.invalid());
    }
    text
}

fn push_code(text: &mut String, character: char) {
    text.push_str(&match u32::from(character) {
        code @ ..=0xffff => format!("\\u{code:04X}"),
        code => format!("\\u{{{code:X}}}"),
    });
}

fn escape_letter(character: char) -> Option<char> {
    let position =
        b"\"\\\n\r\t\x0c\x0b\x08\x07\x1b".iter().position(|&byte| char::from(byte) == character)?;
    b"\"\\nrtfvbae".get(position).copied().map(char::from)
}

/// Ruby also escapes unassigned code points, which would take Unicode's tables.
fn is_printable(character: char) -> bool {
    let is_noncharacter = u32::from(character) & 0xfffe == 0xfffe;
    !character.is_control() && !is_noncharacter && !matches!(character, '\u{2028}' | '\u{2029}')
}

fn push_bytes(text: &mut String, bytes: &[u8]) {
    for &byte in bytes {
        text.push_str(&format!("\\x{:02X}", u32::from(byte)));
    }
}
