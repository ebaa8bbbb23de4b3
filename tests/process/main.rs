//! What a real process does to a library: it changes the rounding mode, forks, runs it on a fiber's
//! short stack, calls it as a thread ends, links it with its C library, and runs short of memory.
#![cfg(all(target_os = "linux", target_env = "gnu", target_arch = "x86_64"))]
#![allow(unsafe_code, reason = "these are calls into the C library")]

mod child;
mod work;

mod c_library;
mod fork;
mod memory;
mod rounding_mode;
mod seeds;
mod stack;
mod thread_end;
