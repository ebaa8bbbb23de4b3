//! Which tables are run, and which of their rows a VM is held to.

use crate::error::{Error, Result};
use crate::table::{Guard, Row, Table};
use crate::vm::{Ability, Version, Vm};

/// The reference, for a VM that tells no version.
const REFERENCE: Version = Version(4, 0);
/// The version of the gem that the tables follow.
const BIGDECIMAL_VERSION: &str = "4.1.2";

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

impl Standard {
    pub(super) fn describe(self, vm: &Vm) -> String {
        match self.version(vm) {
            Some(version) => format!("{}, held to Ruby {version}", vm.name),
            None => format!("{}, held to ruby-numeric", vm.name),
        }
    }

    fn version(self, vm: &Vm) -> Option<Version> {
        match self {
            Self::ItsOwnVersions => Some(vm.ruby_version.unwrap_or(REFERENCE)),
            Self::Ruby(version) => Some(version),
            Self::Library => None,
        }
    }

    /// Why the VM is not asked for a row that has these guards.
    pub(super) fn reason_to_skip(self, vm: &Vm, guards: &[Guard], row: &Row) -> Option<String> {
        let mut needs = Ability::needed_by(&row.expression);
        needs.extend(guards.contains(&Guard::BigDecimal).then_some(Ability::BigDecimal));
        needs.extend((!row.expected().warnings.is_empty()).then_some(Ability::Warnings));
        let lacked = || needs.iter().rev().find(|&&ability| !vm.has(ability));
        (guards.iter().find_map(|&guard| self.unmet(vm, guard)))
            .or_else(|| lacked().map(|ability| format!("needs {}", ability.name())))
    }

    fn unmet(self, vm: &Vm, guard: Guard) -> Option<String> {
        let version = self.version(vm)?;
        match guard {
            Guard::Version(major, minor) if version < Version(major, minor) => {
                Some(format!("is for Ruby {major}.{minor} or later"))
            }
            Guard::Wide if vm.has_32_bits => Some("is for a 64-bit Ruby".into()),
            Guard::BigDecimal
                if matches!(self, Self::ItsOwnVersions)
                    && vm.has(Ability::BigDecimal)
                    && vm.bigdecimal_version.as_deref() != Some(BIGDECIMAL_VERSION) =>
            {
                Some(format!("is for BigDecimal {BIGDECIMAL_VERSION}"))
            }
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
        assert_eq!(version.to_string().trim_matches('"'), BIGDECIMAL_VERSION);
    }
}
