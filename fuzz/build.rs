// Turns on the checks in the copy of the kernels that the target `kernels` compiles. They must not depend on
// `cfg(fuzzing)`: cargo-fuzz sets that for the library too, which lacks their dependencies.
fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(kernel_fuzzer)");
    println!("cargo::rustc-cfg=kernel_fuzzer");
}
