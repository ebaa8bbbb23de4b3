//! Seeds from the operating system, on the targets that have one.

use crate::Error;

/// Asks the system at every call, so that a forked child gets other bits than its siblings.
#[cfg(has_entropy)]
pub(crate) fn from_the_system() -> crate::Result<u128> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes)
        .map_err(|_| Error::new(crate::ExceptionClass::RuntimeError, "failed to get urandom"))?;
    Ok(u128::from_le_bytes(bytes))
}

#[cfg(all(not(has_entropy), feature = "random"))]
pub(crate) fn from_the_system() -> crate::Result<u128> {
    Err(missing())
}

#[cold]
pub(crate) fn missing() -> Error {
    Error::not_implemented("the host has no source of seeds, so give one")
}

/// The seed of `hash` for this process.
#[cfg(has_entropy)]
#[inline]
pub(crate) fn hash_seed() -> u64 {
    use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

    // No lock, for which a forked child could wait for ever. Of threads that race, the first to store wins.
    static HALVES: [AtomicU32; 2] = [const { AtomicU32::new(0) }; 2];

    #[cold]
    fn draw(half: &AtomicU32) -> u32 {
        // `hash` cannot fail. If a sandbox forbids the system call, what is left is where the loader put us.
        let bits =
            from_the_system().map_or(&raw const *half as usize as u32, |bits| bits as u32).max(1);
        half.compare_exchange(0, bits, Relaxed, Relaxed).err().unwrap_or(bits)
    }

    // In halves, since some targets have no wider atomic.
    let [low, high] = HALVES.each_ref().map(|half| match half.load(Relaxed) {
        0 => draw(half),
        bits => bits,
    });
    u64::from(high) << 32 | u64::from(low)
}
