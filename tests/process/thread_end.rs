//! A thread leaves no buffer behind, even if it first meets one in the destructor of a pthread key.

use std::ffi::{c_int, c_uint, c_void};
use std::hint::black_box;
use std::thread;

use ruby_numeric::Integer;

use crate::child::in_new_process;
use crate::work::ones;

unsafe extern "C" {
    safe fn pthread_key_create(key: &mut c_uint, destructor: Destructor) -> c_int;
    fn pthread_setspecific(key: c_uint, value: *const c_void) -> c_int;
    safe fn mallinfo() -> MallocCounts;
}

type Destructor = unsafe extern "C" fn(*mut c_void);

#[repr(C)]
struct MallocCounts {
    before: [c_int; 7],
    bytes_in_use: c_int,
    after: [c_int; 2],
}

/// Each thread gives its key a number of 8 kB, which another thread has made.
fn bytes_lost_by_each_thread(destructor: Destructor) -> c_int {
    const THREADS: c_int = 200;
    let mut key = 0;
    assert_eq!(pthread_key_create(&mut key, destructor), 0);
    let run_threads = || {
        for _ in 0..THREADS {
            let number = Box::new(ones(64_000));
            // SAFETY: the key exists, and its destructor takes such a box.
            let keep = move || unsafe { pthread_setspecific(key, Box::into_raw(number).cast()) };
            assert_eq!(thread::spawn(keep).join().unwrap(), 0);
        }
        mallinfo().bytes_in_use
    };
    let when_warm = run_threads();
    (run_threads() - when_warm) / THREADS
}

unsafe extern "C" fn free(number: *mut c_void) {
    // SAFETY: this is the box that the thread left in its key.
    drop(unsafe { Box::from_raw(number.cast::<Integer>()) });
}

#[test]
fn a_thread_that_only_frees_as_it_ends_loses_nothing() {
    in_new_process(|| {
        let lost = bytes_lost_by_each_thread(free);
        assert!(lost < 8, "{lost} bytes");
    });
}

#[test]
fn a_thread_that_first_computes_as_it_ends_loses_no_buffer() {
    unsafe extern "C" fn compute_and_free(number: *mut c_void) {
        black_box(ones(64_000));
        // SAFETY: the same box.
        unsafe { free(number) };
    }
    in_new_process(|| {
        // glibc loses its own record of a thread-local's destructor that came too late.
        let lost = bytes_lost_by_each_thread(compute_and_free);
        assert!(lost < 100, "{lost} bytes");
    });
}
