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
            let code = u32::from(character);
            match character {
                '#' if matches!(characters.peek(), Some('{' | '$' | '@')) => text.push_str("\\#"),
                ' '..='~' => text.push(character),
                _ if encoding != Encoding::Utf8 || character == '\x7f' => {
                    push_bytes(&mut text, character.encode_utf8(&mut [0; 4]).as_bytes());
                }
                _ if is_printable(character) => text.push(character),
                ..='\u{ffff}' => text.push_str(&format!("\\u{code:04X}")),
                _ => text.push_str(&format!("\\u{{{code:X}}}")),
            }
        }
        push_bytes(&mut text, chunk.invalid());
    }
    text.push('"');
    text
}

fn escape_letter(character: char) -> Option<char> {
    let position = "\"\\\n\r\t\x0c\x0b\x08\x07\x1b".find(character)?;
    "\"\\nrtfvbae".chars().nth(position)
}

/// Ruby also escapes unassigned code points, which would take Unicode's tables.
fn is_printable(character: char) -> bool {
    let is_noncharacter = u32::from(character) & 0xfffe == 0xfffe;
    !character.is_control() && !is_noncharacter && !matches!(character, '\u{2028}' | '\u{2029}')
}

fn push_bytes(text: &mut String, bytes: &[u8]) {
    text.extend(bytes.iter().map(|byte| format!("\\x{byte:02X}")));
}
