//! The small VM of `benches/table`, as the host of each program here.
//!
//! Its two files are included by path, since the rest of that package needs a newer compiler than Rust 1.85.

#[path = "../../table/src/enum_host.rs"]
pub mod enum_host;
#[path = "../../table/src/machine.rs"]
pub mod machine;
