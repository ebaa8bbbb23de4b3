//! Lists the tables for `table.rs` to build in, so that the suite runs outside its checkout.
//!
//! A table is each file in a folder of this package that holds no Rust.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let mut entries = String::new();
    for folder in names_in(Path::new("."))? {
        let holds_rust = matches!(folder.as_str(), "src" | "tests" | "target");
        if Path::new(&folder).is_dir() && !holds_rust {
            for file in names_in(Path::new(&folder))? {
                let name = format!("{folder}/{file}");
                let path = format!(r#"concat!(env!("CARGO_MANIFEST_DIR"), "/", {name:?})"#);
                entries += &format!("({name:?}, include_str!({path})),\n");
            }
        }
    }
    let output = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets it"));
    fs::write(output.join("tables.rs"), format!("&[{entries}]"))
}

fn names_in(folder: &Path) -> io::Result<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(folder)? {
        names.push(entry?.file_name().to_string_lossy().into_owned());
    }
    // Editors leave such files beside the one that is open.
    names.retain(|name| !name.starts_with(['.', '#']) && !name.ends_with('~'));
    names.sort();
    Ok(names)
}
