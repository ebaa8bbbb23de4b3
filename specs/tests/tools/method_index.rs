//! Keeps `docs/methods.md` complete, and free of names that do not exist.

use ruby_numeric::methods::{Owner, Target, Visibility};
use ruby_numeric::value::Runtime;

const INDEX: &str = include_str!("../../../docs/methods.md");
const PUBLIC_API: &str = include_str!("../../../public-api.txt");

#[test]
fn every_name_of_every_method_is_in_the_index() {
    has_every_name(INDEX);
}

#[test]
fn the_index_may_be_checked_out_with_crlf() {
    has_every_name(&INDEX.lines().collect::<Vec<_>>().join("\r\n"));
}

fn has_every_name(index: &str) {
    let table = Runtime::rows();
    for row in &table {
        let is_its_own = |section: &&str| section.lines().next() == Some(row.owner().name());
        let section = index.split("\n## ").find(is_its_own).unwrap();
        let ruby_names: String =
            section.lines().filter_map(|line| line.split(" | ").next()).collect();
        // A module function stands once, under its singleton's name.
        let is_module_function = row.visibility() == Visibility::Private
            && matches!(row.owner(), Owner::Kernel | Owner::Math | Owner::BigMath);
        let dot = if row.target() == Target::Singleton || is_module_function { "." } else { "" };
        for name in [row.name()].iter().chain(row.aliases()) {
            assert!(
                ruby_names.contains(&format!("`{dot}{}`", name.replace('|', "\\|"))),
                "{row:?} as {name}"
            );
        }
    }
}

#[test]
fn every_rust_path_in_the_index_is_public() {
    let paths: Vec<_> =
        INDEX.split('`').skip(1).step_by(2).filter(|code| code.contains("::")).collect();
    assert!(paths.len() > 100);
    for path in paths {
        assert!(
            ["(", "<"].iter().any(|after| PUBLIC_API.contains(&format!("::{path}{after}"))),
            "{path}"
        );
    }
}
