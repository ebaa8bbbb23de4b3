//! A long product takes a slower method where the memory for a transform is not to be had.

use std::ffi::c_int;
use std::fs;

use crate::child::in_new_process;
use crate::work::ones;

unsafe extern "C" {
    safe fn setrlimit(resource: c_int, soft_and_hard: &[u64; 2]) -> c_int;
    safe fn mallopt(parameter: c_int, value: c_int) -> c_int;
}

const RLIMIT_AS: c_int = 9;
const M_MMAP_THRESHOLD: c_int = -3;

/// As `ulimit -v` does, with so much more than the process has mapped.
fn allow_only(bytes: u64) {
    let sizes = fs::read_to_string("/proc/self/statm").unwrap();
    let pages: u64 = sizes.split(' ').next().unwrap().parse().unwrap();
    assert_eq!(setrlimit(RLIMIT_AS, &[4_096 * pages + bytes; 2]), 0);
    // Or glibc would serve large blocks from address space that it has reserved already.
    assert_eq!(mallopt(M_MMAP_THRESHOLD, 128 << 10), 1);
}

#[test]
fn a_product_fits_in_a_small_multiple_of_its_size() {
    if !is_x86_feature_detected!("avx2") {
        return;
    }
    in_new_process(|| {
        // Each factor is 16 MiB, and one transform of the whole product would take 400 MiB.
        const BITS: u32 = 1 << 27;
        let (a, b) = (ones(BITS), ones(BITS) + 2_i32);
        allow_only(200 << 20);
        let product = &a * &b;
        drop((a, b));
        assert!(product == ones(2 * BITS));
    });
}
