//! What Ruby 4.0 has, by name, whether or not a runtime has it too. `names.rb` prints the lists.

use super::class::Class;

const LISTS: &str = include_str!("names.txt");

/// One list of a class.
#[derive(Clone, Copy)]
pub(super) enum List {
    Methods,
    /// Those that it would inherit, but has undefined.
    UndefinedMethods,
    SingletonMethods,
    UndefinedSingletonMethods,
    Constants,
}

pub(super) fn has(class: Class, list: List, name: &str) -> bool {
    let mark = match list {
        List::Methods => "#",
        List::UndefinedMethods => "#-",
        List::SingletonMethods => ".",
        List::UndefinedSingletonMethods => ".-",
        List::Constants => "::",
    };
    names(class.name(), mark).any(|known| known == name)
}

/// Whether a program can call this with no receiver, and only so.
pub(super) fn is_function(name: &str) -> bool {
    names("functions", "").any(|known| known == name)
}

pub(super) fn is_encoding(name: &[u8]) -> bool {
    names("encodings", "").any(|known| known.as_bytes().eq_ignore_ascii_case(name))
}

fn names(subject: &str, mark: &str) -> impl Iterator<Item = &'static str> + use<> {
    let list =
        |line: &'static str| line.strip_prefix(subject)?.strip_prefix(mark)?.strip_prefix(' ');
    LISTS.lines().find_map(list).into_iter().flat_map(|names| names.split(' '))
}
