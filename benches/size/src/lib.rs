//! The VM of `benches/table`, whose other files need a newer compiler.

#[path = "../../table/src/enum_host.rs"]
pub mod enum_host;
#[path = "../../table/src/machine.rs"]
pub mod machine;
