//! Compares the library with a Ruby implementation on random expressions.

fn main() -> std::process::ExitCode {
    ruby_numeric_suite::compare()
}
