//! Runs the tables in a Ruby implementation.

fn main() -> std::process::ExitCode {
    ruby_numeric_suite::confirm()
}
