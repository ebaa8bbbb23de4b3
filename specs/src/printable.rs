//! Showing what a VM wrote, which may be long and hold anything.

use std::fmt::Write as _;
use std::io::{self, Write as _};

const MOST_CHARACTERS: usize = 600;

/// One line that neither a terminal nor an XML reader acts on. A long text loses its middle.
pub(crate) fn printable(text: &str) -> String {
    let length = text.chars().count();
    let cut = MOST_CHARACTERS / 2..length.saturating_sub(MOST_CHARACTERS / 2);
    let mut shown = String::new();
    for (index, character) in text.chars().enumerate() {
        match character {
            _ if cut.contains(&index) && index == cut.start => {
                let _ = write!(shown, " [{} more characters] ", cut.len());
            }
            _ if cut.contains(&index) => {}
            // XML forbids the two that are named.
            '\u{fffe}' | '\u{ffff}' => shown.extend(character.escape_default()),
            _ if character.is_control() => shown.extend(character.escape_default()),
            _ => shown.push(character),
        }
    }
    shown
}

/// Writes a report. A reader that leaves early, as `head` does, is no reason to panic.
pub(crate) fn print(report: &str) {
    let _ = io::stdout().write_all(report.as_bytes());
}

#[cfg(test)]
mod tests {
    use super::printable;

    #[test]
    fn control_characters_become_escapes() {
        assert_eq!(printable("é\0\x1b[2J\n\u{ffff}"), r"é\u{0}\u{1b}[2J\n\u{ffff}");
    }

    #[test]
    fn a_long_text_keeps_both_ends() {
        let (start, end) = ("a".repeat(300), "z".repeat(300));
        assert_eq!(printable(&format!("{start}{end}")), format!("{start}{end}"));
        assert_eq!(
            printable(&format!("{start}1234567{end}")),
            format!("{start} [7 more characters] {end}")
        );
    }
}
