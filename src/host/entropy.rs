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
pub(crate) fn hash_seed() -> u64 {
    static SEED: std::sync::OnceLock<u64> = std::sync::OnceLock::new();
    // `hash` cannot fail. If a sandbox forbids the system call, what is left is where the loader put us.
    *SEED.get_or_init(|| from_the_system().map_or(&raw const SEED as u64, |bits| bits as u64))
}
