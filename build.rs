//! Tells the library whether the compiler is too old for its vector code and for two hints, and
//! whether it optimises.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if version_check::is_min_version("1.95.0") != Some(true) {
        println!("cargo::rustc-cfg=ruby_numeric_older_rust");
    }
    // Without optimisation, each inlined function adds all its variables to the caller's frame. The
    // largest would overflow a fiber's stack, so there they are not forced inline. This goes by
    // the library's level: what a caller inlines into a frame of its own is beyond its reach.
    if std::env::var("OPT_LEVEL").as_deref() == Ok("0") {
        println!("cargo::rustc-cfg=ruby_numeric_unoptimised");
    }
}
