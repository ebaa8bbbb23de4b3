//! Which tables are run, and which of their rows a VM is held to.

use crate::error::{Error, Result};
use crate::table::{Guard, Row, Table};
use crate::version::Version;
use crate::vm::{Ability, Vm};

/// The reference, for a VM that tells no version.
const REFERENCE: Version = Version(4, 0);
/// The version of the gem that the tables follow.
const BIGDECIMAL_VERSION: Version = Version(4, 1);

/// What a VM's answers are held to.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Standard {
    /// The versions of Ruby and of BigDecimal that it says it is.
    #[default]
    ItsOwnVersions,
    /// This Ruby, with the tables' BigDecimal.
    Ruby(Version),
    /// Every row, since it runs on ruby-numeric.
    Library,
}

/// What the guards take a VM for.
#[derive(Clone, Copy)]
struct Held {
    ruby: Version,
    bigdecimal: Version,
    has_32_bits: bool,
}

impl Standard {
    pub(super) fn describe(self, vm: &Vm) -> String {
        match self.held(vm) {
            Some(held) => format!("{}, held to Ruby {}", vm.name, held.ruby),
            None => format!("{}, held to ruby-numeric", vm.name),
        }
    }

    /// `None` if guards do not count.
    fn held(self, vm: &Vm) -> Option<Held> {
        let (ruby, bigdecimal) = match self {
            Self::ItsOwnVersions => (vm.ruby_version, vm.bigdecimal_version),
            Self::Ruby(version) => (Some(version), None),
            Self::Library => return None,
        };
        Some(Held {
            ruby: ruby.unwrap_or(REFERENCE),
            bigdecimal: bigdecimal.unwrap_or(BIGDECIMAL_VERSION),
            has_32_bits: vm.has_32_bits,
        })
    }

    /// Why the VM is not asked for a row that has these guards.
    pub(super) fn reason_to_skip(self, vm: &Vm, guards: &[Guard], row: &Row) -> Option<String> {
        let mut needs = Ability::needed_by(&row.expression);
        let is_of_the_gem = guards.iter().any(|guard| matches!(guard, Guard::BigDecimal(_)));
        needs.extend(is_of_the_gem.then_some(Ability::BigDecimal));
        needs.extend((!row.expected().warnings.is_empty()).then_some(Ability::Warnings));
        let lacked = || needs.iter().rev().find(|&&ability| !vm.has(ability));
        (guards.iter().find_map(|&guard| self.held(vm)?.unmet(guard)))
            .or_else(|| lacked().map(|ability| format!("needs {}", ability.name())))
    }
}

impl Held {
    fn unmet(self, guard: Guard) -> Option<String> {
        match guard {
            Guard::Ruby(bound) if !bound.admits(self.ruby) => Some(format!("is for Ruby {bound}")),
            Guard::BigDecimal(Some(bound)) if !bound.admits(self.bigdecimal) => {
                Some(format!("is for BigDecimal {bound}"))
            }
            Guard::Wide if self.has_32_bits => Some("is for a 64-bit Ruby".into()),
            Guard::Library => Some("is of ruby-numeric's own limits and choices".into()),
            _ => None,
        }
    }
}

/// The tables that any of the names picks, or all if there is none.
pub(super) fn tables(names: &[String]) -> Result<Vec<Table>> {
    let mut tables = Table::load_all().map_err(Error::Input)?;
    if let Some(name) = names.iter().find(|name| !tables.iter().any(|table| picks(name, table))) {
        return Err(Error::Input(format!(
            "no table is of `{name}`; name a class (Float), a method (Float#round, Math.sqrt or \
             round), or a folder or file of tables (coerce, coerce/bin)"
        )));
    }
    tables.retain(|table| names.is_empty() || names.iter().any(|name| picks(name, table)));
    Ok(tables)
}

/// Whether a name of `--only` picks the table. A class also picks its folder's tables of no one method.
fn picks(name: &str, table: &Table) -> bool {
    let is_of_method = |(class, method): (&str, &str)| {
        let is_class = |name: &str| name == class || class.rsplit("::").next() == Some(name);
        match name.split_once(['#', '.']) {
            Some((named_class, named_method)) => is_class(named_class) && named_method == method,
            None => is_class(name) || name == method,
        }
    };
    table.class_and_method().is_some_and(is_of_method)
        || table.is_at(name)
        || table.method.is_none() && table.is_at(&name.to_lowercase())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn picked(name: &str) -> Vec<String> {
        tables(&[name.into()]).unwrap().into_iter().map(|table| table.name).collect()
    }

    #[test]
    fn a_name_picks_a_class_a_method_or_a_place_and_nothing_that_only_contains_it() {
        assert_eq!(picked("Float#round"), ["float/round"]);
        assert_eq!(picked("Math.log"), ["math/log"]);
        assert_eq!(picked("bit_length"), ["integer/bit_length"]);
        assert_eq!(picked("coerce/bin"), ["coerce/bin"]);
        assert!(picked("ArithmeticSequence").contains(&"sequence/size".into()));
        assert!(picked("sequence").iter().all(|table| table.starts_with("sequence/")));
        assert!(picked("Math").iter().all(|table| table.starts_with("math/")));
        assert!(picked("BigDecimal").contains(&"bigdecimal/constants".into()));
        assert!(tables(&["Flo".into()]).is_err());
    }

    #[test]
    #[cfg(feature = "library")]
    fn the_gems_version_is_the_one_that_the_library_follows() {
        let version = ruby_numeric::value::Runtime::new().constant("BigDecimal::VERSION").unwrap();
        assert_eq!(version.to_string().trim_matches('"').parse(), Ok(BIGDECIMAL_VERSION));
    }

    #[test]
    fn a_guard_bounds_a_version_from_either_side() {
        let held = Held { ruby: Version(4, 1), bigdecimal: Version(3, 3), has_32_bits: false };
        for (guard, reason) in [
            ("ruby 4.1", None),
            ("ruby 4.10", Some("is for Ruby 4.10 or later")),
            ("ruby before 4.2", None),
            ("ruby before 4.1", Some("is for Ruby before 4.1")),
            ("bigdecimal", None),
            ("bigdecimal 3.3", None),
            ("bigdecimal 4.0", Some("is for BigDecimal 4.0 or later")),
            ("bigdecimal before 4.0", None),
            ("bigdecimal before 3.3", Some("is for BigDecimal before 3.3")),
        ] {
            assert_eq!(held.unmet(Guard::parse(guard).unwrap()).as_deref(), reason, "{guard}");
        }
        assert_eq!(["ruby before", "ruby after 4.0", "bigdecimal 4"].map(Guard::parse), [None; 3]);
    }
}
