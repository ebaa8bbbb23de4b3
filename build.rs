//! Tells the library what it is being built with, and what for.
//!
//! | `cfg` | when | what changes |
//! | --- | --- | --- |
//! | `ruby_numeric_older_rust` | before Rust 1.95 | no AVX-512, and stand-ins for two hints |
//! | `for_size` | `opt-level` is `s` or `z` | code that only buys speed is left out |
//! | `compact` | that, or `opt-level` is 0 | only the shortest functions are forced inline |
//! | `has_entropy` | with `std`, but for WebAssembly with no system | seeds come from `getrandom` |
//!
//! Only `has_entropy` changes what a method does. `for_size` picks other code, and `compact` only turns off the attribute
//! `#[cfg_attr(not(compact), inline(always))]`. An unoptimised build needs that too: there each inlined
//! function adds all its variables to the caller's frame, and the largest would overflow a fiber's stack.
//!
//! AVX-512 is stable from Rust 1.89 and the hints from 1.95. One `cfg` covers both, so that the two compilers
//! that CI has test every configuration.
//!
//! The level is that of the Cargo profile for this package. A `-C opt-level` in `RUSTFLAGS` is not seen.

fn main() {
    // Any such line stops Cargo from watching every file. Naming `build.rs` would not do: `platforms/` shares
    // this script and has no such file, so it would be rebuilt at every run.
    println!("cargo::rerun-if-env-changed=OPT_LEVEL");
    if version_check::is_min_version("1.95.0") != Some(true) {
        println!("cargo::rustc-cfg=ruby_numeric_older_rust");
    }
    let setting = |name| std::env::var(name).unwrap_or_default();
    let is_bare_wasm = setting("CARGO_CFG_TARGET_FAMILY") == "wasm"
        && matches!(&*setting("CARGO_CFG_TARGET_OS"), "unknown" | "none");
    if !setting("CARGO_FEATURE_STD").is_empty() && !is_bare_wasm {
        println!("cargo::rustc-cfg=has_entropy");
    }
    match &*setting("OPT_LEVEL") {
        "0" => println!("cargo::rustc-cfg=compact"),
        "s" | "z" => println!("cargo::rustc-cfg=compact\ncargo::rustc-cfg=for_size"),
        _ => {}
    }
}
