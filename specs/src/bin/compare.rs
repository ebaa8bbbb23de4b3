//! Compares the library with a Ruby implementation on random expressions.

fn main() -> std::process::ExitCode {
    specs::compare()
}
