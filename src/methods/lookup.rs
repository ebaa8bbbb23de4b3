//! Rows by name.

use super::catalogue::{MOST_ROWS, NoHost, Part, listed};
use super::row::{Method, Owner, Target};
use crate::Host;
use crate::tower::Full;

/// The row with this name or alias, in any group.
///
/// Call it in a `const` block. The row is then a direct call, and no other row is compiled.
///
/// # Examples
///
/// ```
/// use ruby_numeric::methods::{self, Call, Owner, Target};
/// use ruby_numeric::value::Runtime;
///
/// let modulo = const { methods::find(Owner::Integer, Target::Instance, "modulo").unwrap() };
/// assert_eq!(modulo.function()(&mut Runtime::new(), &Call::new(&(-13).into(), &[4.into()]))?.to_string(), "3");
/// # Ok::<(), ruby_numeric::Error>(())
/// ```
pub const fn find<H: Host>(owner: Owner, target: Target, name: &str) -> Option<Method<H>> {
    let mut rows: &[_] = const { &listed::<H, Full>(Part::ALL) };
    while let [Some(row), others @ ..] = rows {
        let (row_owner, row_target, names) = row.place();
        if row_owner as u8 == owner as u8
            && row_target as u8 == target as u8
            && has_name(names, name)
        {
            return Some(*row);
        }
        rows = others;
    }
    None
}

/// `names.contains(&wanted)`, which a `const fn` cannot call.
const fn has_name(mut names: &[&str], wanted: &str) -> bool {
    while let [name, others @ ..] = names {
        let mut both = (name.as_bytes(), wanted.as_bytes());
        while let ([a, name @ ..], [b, wanted @ ..]) = both {
            if *a != *b {
                break;
            }
            both = (name, wanted);
        }
        if let ([], []) = both {
            return true;
        }
        names = others;
    }
    false
}

/// Where each row is defined, without its code.
static PLACES: [Option<(Owner, Target, &[&str])>; MOST_ROWS] = {
    let (rows, mut places, mut index) = (listed::<NoHost, Full>(Part::TABLE), [None; MOST_ROWS], 0);
    while let Some(row) = &rows[index] {
        places[index] = Some(row.place());
        index += 1;
    }
    places
};

/// The classes that [`Method::inheritors`] reports on.
const NUMERIC_CLASSES: &[Owner] =
    &[Owner::Integer, Owner::Float, Owner::Rational, Owner::Complex, Owner::Numeric];

/// # Inheritance
impl<H: Host> Method<H> {
    /// Which of Integer, Float, Rational, Complex and Numeric inherit this row from Numeric or
    /// Comparable, each with the name that it inherits. A VM's own method of that name in that class
    /// would hide the row, and has to be removed. To look a method up, use [`Owner::ancestors`].
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::methods::{self, Owner, Target};
    /// use ruby_numeric::value::Runtime;
    ///
    /// let remainder = const { methods::find::<Runtime>(Owner::Numeric, Target::Instance, "remainder").unwrap() };
    /// assert!(remainder.inheritors().eq([(Owner::Float, "remainder"), (Owner::Rational, "remainder")]));
    /// ```
    pub fn inheritors(&self) -> impl Iterator<Item = (Owner, &'static str)> + use<H> {
        let (owner, _, names) = self.place();
        // Kernel's functions are every object's, and so no concern of the numeric classes.
        let heirs = NUMERIC_CLASSES
            .iter()
            .filter(move |heir| owner != Owner::Kernel && heir.ancestors()[1..].contains(&owner));
        let inherits = |&(heir, name): &(Owner, &str)| {
            let is_own = |&(owner, target, names): &(Owner, Target, &[&str])| {
                (owner, target) == (heir, Target::Instance) && names.contains(&name)
            };
            !PLACES.iter().flatten().any(is_own) && !heir.undefined_methods().contains(&name)
        };
        heirs.flat_map(move |&heir| names.iter().map(move |&name| (heir, name))).filter(inherits)
    }
}
