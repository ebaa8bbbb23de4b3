//! A forked child has only the thread that forked, so it must never wait for another.

use std::ffi::{c_int, c_uint};
use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;

use crate::child::in_new_process;
use crate::work::ones;

unsafe extern "C" {
    fn fork() -> c_int;
    safe fn waitpid(child: c_int, status: &mut c_int, options: c_int) -> c_int;
    safe fn alarm(seconds: c_uint) -> c_uint;
    safe fn _exit(status: c_int) -> !;
}

fn squares_rightly(bits: u32) -> bool {
    let number = ones(bits);
    &number * &number == ones(2 * bits) - (number << 1)
}

#[test]
fn a_child_can_multiply_while_its_parent_was_making_tables() {
    in_new_process(|| {
        static BITS: AtomicU32 = AtomicU32::new(1 << 16);
        // Each length is the first to need a table of roots.
        let worker = thread::spawn(|| {
            for bits in (16..=22).map(|power| 1 << power) {
                BITS.store(bits, Ordering::Relaxed);
                assert!(squares_rightly(bits));
            }
        });
        let mut children = Vec::new();
        while children.is_empty() || !worker.is_finished() && children.len() < 60 {
            // SAFETY: the child only computes and allocates, which glibc allows, and then exits.
            match unsafe { fork() } {
                0 => {
                    alarm(120);
                    _exit(c_int::from(!squares_rightly(BITS.load(Ordering::Relaxed))));
                }
                -1 => panic!("cannot fork"),
                child => children.push(child),
            }
        }
        worker.join().unwrap();
        for child in children {
            let mut status = -1;
            assert_eq!((waitpid(child, &mut status, 0), status), (child, 0));
        }
    });
}
