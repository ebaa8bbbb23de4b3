//! Runs the tables in a Ruby implementation.

fn main() -> std::process::ExitCode {
    specs::confirm()
}
