//! Writing a script that prints a transcript.
//!
//! Each line is a whole statement, so that a command that evaluates line by line serves too.

use super::ability::Ability;
use super::printer::{ANY_VALUE, Printer};
use super::transcript::MARK;

/// A VM that is embedded in another program may not flush at its end. This comes last, so a VM that
/// cannot even rescue the call has answered by then.
const FLUSH: &str = "begin; $stdout.flush; rescue Exception; end\n";

/// CRuby would read a script from its standard input in the locale's encoding.
const ENCODING: &str = "# encoding: utf-8";

/// What a VM can do, and so how its scripts are written. The default uses nothing optional.
#[derive(Debug, Default)]
pub(super) struct Dialect {
    pub(super) abilities: Vec<Ability>,
    /// The printers that scripts do without.
    pub(super) stand_ins: Vec<Printer>,
}

impl Dialect {
    pub(super) fn has(&self, ability: Ability) -> bool {
        self.abilities.contains(&ability)
    }

    pub(super) fn stands_in_for_values(&self) -> bool {
        self.stand_ins.iter().any(|printer| printer.shows_values())
    }

    /// How many rows one script holds. Small VMs limit the constants and the jumps of a script, and
    /// without `eval` each row adds its own.
    pub(super) fn most_rows(&self) -> usize {
        if self.has(Ability::Eval) { 10_000 } else { 400 }
    }

    pub(super) fn script(&self, expressions: &[&str]) -> String {
        let mut lines = vec![ENCODING.into()];
        lines.extend(self.abilities.iter().map(|ability| ability.setup()));
        lines.extend(self.stands_in_for_values().then(|| ANY_VALUE.into()));
        lines.extend(self.stand_ins.iter().map(|printer| printer.stand_in()));
        if self.has(Ability::Eval) {
            let row = self.row("specs_marker", "eval(specs_code)");
            lines.push(format!("def specs_row(specs_marker, specs_code); {row}; end"));
        }
        lines.push(marker("ready"));
        for (number, expression) in expressions.iter().enumerate() {
            let marker = format!("'{MARK}row {number}'");
            lines.push(match self.has(Ability::Eval) {
                true => format!("specs_row({marker}, {})", quoted(expression)),
                false => self.row(&marker, expression),
            });
        }
        lines.push(FLUSH.into());
        lines.join("\n")
    }

    /// One line that evaluates the expression and prints its fields. `first_marker` is Ruby code.
    fn row(&self, first_marker: &str, expression: &str) -> String {
        let inspect = if self.stands_in_for_values() { "specs_inspect" } else { "inspect" };
        let value = self.field("value", &format!("({expression}).{inspect}"));
        let (class, message) =
            (self.field("class", self.class()), self.field("message", &self.message()));
        let resets: String = (self.abilities.iter().filter_map(|ability| ability.reset()))
            .map(|reset| format!("begin; {reset}; rescue Exception; end; "))
            .collect();
        format!(
            "puts {first_marker}; begin; {value}; rescue Exception => specs_error; {class}; \
             {message}; end; {}; {resets}{}",
            marker("aside"),
            marker("end")
        )
    }

    /// Code for the class of `specs_error`.
    fn class(&self) -> &'static str {
        match self.stand_ins.contains(&Printer::ClassName) {
            true => "specs_name(specs_error.class)",
            false => "specs_error.class",
        }
    }

    /// Code for its message.
    fn message(&self) -> String {
        let message = match self.has(Ability::RespondTo) {
            _ if self.stand_ins.contains(&Printer::Message) => "specs_error.to_s",
            true => {
                "specs_error.respond_to?(:original_message) ? specs_error.original_message : \
                 specs_error.message"
            }
            false => "specs_error.message",
        };
        match self.stand_ins.contains(&Printer::MissingName) {
            true => format!("specs_reworded(specs_error, {message})"),
            false => message.into(),
        }
    }

    /// The text is made before the marker is printed, since making it may print other fields.
    fn field(&self, name: &str, text: &str) -> String {
        let show = match self.has(Ability::Print) {
            true => "print specs_text; puts ''",
            false => "puts specs_text",
        };
        format!("specs_text = {text}; {}; {show}", marker(name))
    }
}

/// A script that holds the expression, and never evaluates it.
pub(super) fn only_parsing(expression: &str) -> String {
    let ready = marker("ready");
    format!("{ENCODING}\nbegin; {ready}; rescue Exception; ({expression}); end\n{FLUSH}")
}

fn marker(name: &str) -> String {
    format!("puts '{MARK}{name}'")
}

fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\\', r"\\").replace('\'', r"\'"))
}
