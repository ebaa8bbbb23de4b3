//! The tests of everything in this package but the tables and the harness, in one program.

mod identity;
mod method_index;
mod runner;
mod waivers;

#[cfg(unix)]
mod commands;
#[cfg(unix)]
mod expected;
#[cfg(unix)]
mod flaws;
#[cfg(unix)]
mod scene;
