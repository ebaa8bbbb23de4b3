//! Reading what a script printed.
//!
//! A line that ends in `@@specs NAME` is a marker, and the lines up to the next are that field. The VM
//! has nothing to escape or join, so it needs no methods of String.
//!
//! ```text
//! @@specs row 0
//! @@specs class
//! ZeroDivisionError
//! @@specs message
//! divided by 0
//! @@specs end
//! ```
//!
//! The other fields are `value`, `call` and `warning`. Text outside a field, or after `aside`, is the VM's own.

use std::mem;

use super::float_bits::with_floats_inspected;
use crate::outcome::Outcome;

pub(super) const MARK: &str = "@@specs ";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Field {
    #[default]
    Aside,
    Value,
    Class,
    Message,
    Call,
    Warning,
}

#[derive(Debug, Default)]
pub(super) struct Transcript {
    /// Of the script's first rows, with none left out.
    pub(super) outcomes: Vec<Outcome>,
    /// Whether any marker has come, and so the VM is past starting up.
    pub(super) has_begun: bool,
    /// The row after those, if it has begun.
    pub(super) unfinished: Option<Outcome>,
    /// What the VM has said by itself since the last outcome.
    pub(super) aside: String,
    field: Field,
    text: String,
    partial_line: Vec<u8>,
}

impl Transcript {
    pub(super) fn read(&mut self, output: &[u8]) {
        for piece in output.split_inclusive(|&byte| byte == b'\n') {
            self.partial_line.extend(piece);
            if piece.ends_with(b"\n") {
                self.finish_line();
            }
        }
    }

    /// Also for the output's last line, which may lack its newline.
    pub(super) fn finish_line(&mut self) {
        let line = mem::take(&mut self.partial_line);
        let line = String::from_utf8_lossy(&line);
        // A REPL may print its prompt before a marker. It may also echo the script, but there a quote
        // follows the marker's name, which then matches nothing.
        let name = line.rsplit_once(MARK).map_or("", |(_, name)| name.trim_end());
        let field = match name {
            "value" => Field::Value,
            "class" => Field::Class,
            "message" => Field::Message,
            "call" => Field::Call,
            "warning" => Field::Warning,
            "aside" | "end" | "ready" => Field::Aside,
            _ if row_number(name).is_some() => Field::Aside,
            _ if self.field == Field::Aside => return self.aside += &line,
            _ => return self.text += &line,
        };
        self.close_field(if line.ends_with("\r\n") { "\r\n" } else { "\n" });
        (self.field, self.has_begun) = (field, true);
        if let Some(number) = row_number(name) {
            // A VM that evaluates line by line goes on after a line that it cannot parse. So a row
            // counts only if its number is the next, or it would be taken for the one left out.
            let blank = Outcome { answer: Ok(String::new()), warnings: vec![], calls: vec![] };
            self.unfinished = (number == self.outcomes.len()).then_some(blank);
        } else if let Some(outcome) = self.unfinished.take_if(|_| name == "end") {
            self.outcomes.push(outcome);
            self.aside.clear();
        }
    }

    /// Stores the text since the last marker, escaped as a table writes it.
    fn close_field(&mut self, newline: &str) {
        let text = mem::take(&mut self.text).replace(newline, "\n");
        let text = text.strip_suffix('\n').unwrap_or(&text);
        let text = with_floats_inspected(text).replace('\n', "\\n").replace('\t', "\\t");
        let Some(outcome) = &mut self.unfinished else { return };
        match (self.field, &mut outcome.answer) {
            (Field::Value, answer) => *answer = Ok(text),
            (Field::Class, answer) => *answer = Err(text),
            (Field::Message, Err(class)) => *class = format!("{class}: {text}"),
            (Field::Call, _) => outcome.calls.push(text),
            (Field::Warning, _) => {
                let warning = text.split_once("warning: ").map_or(&*text, |(_place, it)| it);
                if !outcome.warnings.iter().any(|earlier| earlier == warning) {
                    outcome.warnings.push(warning.into());
                }
            }
            (Field::Aside | Field::Message, _) => {}
        }
    }
}

fn row_number(marker: &str) -> Option<usize> {
    marker.strip_prefix("row ")?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::Transcript;

    /// `@` stands for the mark. The output arrives a byte at a time.
    fn outcomes(output: &str) -> Vec<String> {
        let mut transcript = Transcript::default();
        output.replace('@', super::MARK).bytes().for_each(|byte| transcript.read(&[byte]));
        transcript.outcomes.iter().map(ToString::to_string).collect()
    }

    #[test]
    fn fields_keep_their_newlines_and_leave_out_what_the_vm_says() {
        let output = "hello\n> @row 0\n@warning\n-:1: warning: odd\n@aside\nnoise\n@call\n+(1)\n\
            @class\nKeyError\n@message\na\tb\n\n@end\nnil\n@row 1\n@value\n2\n@end\n";
        let expected = [r"# raises KeyError: a\tb\n  # warns odd  # calls +(1)", "# => 2"];
        assert_eq!(outcomes(output), expected);
        assert_eq!(outcomes(&output.replace('\n', "\r\n")), expected);
    }

    #[test]
    fn nothing_counts_after_a_row_that_is_left_out_or_unfinished() {
        assert_eq!(outcomes("@row 0\n@value\n1\n@end\n@row 2\n@value\n3\n@end\n"), ["# => 1"]);
        assert_eq!(outcomes("@row 0\n@value\n1\n@row 1\n@value\n2\n@end\n"), [""; 0]);
    }

    #[test]
    fn an_echo_of_the_script_has_no_markers() {
        assert_eq!(outcomes("puts '@row 0'\nputs '@end'\n"), [""; 0]);
    }
}
