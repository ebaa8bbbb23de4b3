//! RubyGems has Cargo link with the compiler that built Ruby. A Ruby from conda names one that is seldom installed,
//! so this lets the `cc` that Rust links with in any case answer to that name.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=RBCONFIG_CC");
    // Only RubyGems sets it.
    let Ok(compiler) = env::var("RBCONFIG_CC") else { return Ok(()) };
    let path: Vec<PathBuf> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let find = |name: &str| path.iter().map(|folder| folder.join(name)).find(|file| file.is_file());
    let is_missing_name = !compiler.contains([' ', '/']) && find(&compiler).is_none();
    if let (true, Some(cc)) = (is_missing_name, find("cc")) {
        let folder = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join("bin");
        fs::create_dir_all(&folder)?;
        #[cfg(unix)]
        if !folder.join(&compiler).exists() {
            std::os::unix::fs::symlink(cc, folder.join(compiler))?;
        }
        let path = env::join_paths(path.iter().chain([&folder])).map_err(io::Error::other)?;
        println!("cargo::rustc-env=PATH={}", path.display());
    }
    Ok(())
}
