//! Tells the library whether the compiler is too old for its kernels and for two hints.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if version_check::is_min_version("1.95.0") != Some(true) {
        println!("cargo::rustc-cfg=ruby_numeric_older_rust");
    }
}
