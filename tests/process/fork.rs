//! A forked child has only the thread that forked, so it must never wait for another.

use std::sync::atomic::{AtomicU32, Ordering};
use std::thread;

use crate::child::{Forked, in_new_process};
use crate::work::ones;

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
            children.push(Forked::running(|| {
                squares_rightly(BITS.load(Ordering::Relaxed)).to_string()
            }));
        }
        worker.join().unwrap();
        for child in children {
            assert_eq!(child.answer(), "true");
        }
    });
}
