//! The conformance tables, on the VM.

use std::process::ExitCode;

use ruby_numeric_sabiruby::{Numbers, Script};

fn main() -> ExitCode {
    let harness = ruby_numeric_suite::Harness::new().as_ruby_numeric();
    harness.expected_failures("tests/known_failures.txt").run(|script| {
        let (source, numbers) = (script.as_bytes(), Numbers::RubyNumeric);
        let (output, ending) =
            Script { source, name: "rows", numbers, most_milliseconds: None }.run();
        [output, ending.err().unwrap_or_default().into_bytes()].concat()
    })
}
