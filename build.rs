//! Tells the library what it is being built with, and what for.
//!
//! | `cfg` | when | what changes |
//! | --- | --- | --- |
//! | `ruby_numeric_older_rust` | before Rust 1.95 | no AVX-512, and stand-ins for two hints |
//! | `for_size` | `opt-level` is `s` or `z` | code that only buys speed is left out |
//! | `compact` | that, or `opt-level` is 0 | only the shortest functions are forced inline |
//!
//! Without optimisation, each inlined function adds all its variables to the caller's frame, and the
//! largest would overflow a fiber's stack.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if version_check::is_min_version("1.95.0") != Some(true) {
        println!("cargo::rustc-cfg=ruby_numeric_older_rust");
    }
    match std::env::var("OPT_LEVEL").as_deref() {
        Ok("0") => println!("cargo::rustc-cfg=compact"),
        Ok("s" | "z") => println!("cargo::rustc-cfg=compact\ncargo::rustc-cfg=for_size"),
        _ => {}
    }
}
