//! Running a function when the thread ends, even if it has begun to end already.
//!
//! glibc destroys a thread's thread-locals first and its pthread keys after. So a thread-local that is first used
//! in a key's destructor, as when a VM frees its thread's state, is never destroyed. A key that is first set
//! there is, in another round. But only a thread-local keeps `dlclose` from unloading its destructor's code.
//! So each thread has both, and the thread-local clears the key.

use core::cell::Cell;

struct Guard;

std::thread_local! {
    static TASK: Cell<Option<fn()>> = const { Cell::new(None) };
    static GUARD: Guard = const { Guard };
}

/// A thread may call this once.
pub(super) fn call_at_end(task: fn()) {
    TASK.set(Some(task));
    match GUARD.try_with(|_| {}) {
        Ok(()) => key::set(),
        Err(_) => run_task(),
    }
}

fn run_task() {
    if let Some(task) = TASK.take() {
        task();
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        key::clear();
        run_task();
    }
}

#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod key {
    use core::ffi::{c_int, c_uint, c_void};
    use core::ptr;
    use core::sync::atomic::{AtomicU32, Ordering};

    unsafe extern "C" {
        fn pthread_key_create(key: &mut c_uint, destructor: extern "C" fn(*mut c_void)) -> c_int;
        fn pthread_key_delete(key: c_uint) -> c_int;
        fn pthread_setspecific(key: c_uint, value: *const c_void) -> c_int;
    }

    const NO_KEY: c_uint = c_uint::MAX;
    /// The process's. It has no lock, for which a forked child could wait for ever.
    static KEY: AtomicU32 = AtomicU32::new(NO_KEY);

    pub(super) fn set() {
        if KEY.load(Ordering::Acquire) == NO_KEY {
            create();
        }
        // A destructor runs for any value but null.
        store(ptr::dangling());
    }

    pub(super) fn clear() {
        store(ptr::null());
    }

    /// If the process has no key to spare, the thread-local is left to do what it can.
    fn create() {
        extern "C" fn destructor(_: *mut c_void) {
            super::run_task();
        }
        let mut key = NO_KEY;
        // SAFETY: these are the C prototypes. A key that lost the race is known to no other thread.
        unsafe {
            if pthread_key_create(&mut key, destructor) == 0
                && KEY.compare_exchange(NO_KEY, key, Ordering::Release, Ordering::Relaxed).is_err()
            {
                pthread_key_delete(key);
            }
        }
    }

    fn store(value: *const c_void) {
        let key = KEY.load(Ordering::Acquire);
        if key != NO_KEY {
            // SAFETY: the key is ours and is never deleted, and nothing reads through the value.
            unsafe { pthread_setspecific(key, value) };
        }
    }
}

#[cfg(not(target_os = "linux"))]
mod key {
    pub(super) fn set() {}

    pub(super) fn clear() {}
}
