//! Named groups of rows, for a VM to choose from. One that is not chosen costs no code.
//!
//! [`table`](super::table) has [`Standard`], [`Iteration`], [`Comparable`], [`Identity`], [`Sprintf`], [`Sum`]
//! and [`Marshal`], and no other.
//!
//! # Examples
//!
//! ```
//! use ruby_numeric::methods::group::{self, Group};
//! use ruby_numeric::value::Runtime;
//!
//! let rows = group::Standard::methods::<Runtime>();
//! assert!(rows.iter().any(|row| row.name() == "divmod") && rows.iter().all(|row| row.name() != "times"));
//! ```

use alloc::vec::Vec;
use core::marker::PhantomData;

use super::catalogue::{MOST_ROWS, NoHost, Part, collected, listed, rows_by_part};
use super::row::kinds::RowTower;
use super::row::{Method, Owner};
use crate::Host;
use crate::frame::Call;
use crate::tower;

mod sealed {
    pub trait Parts: 'static {
        #[allow(private_bounds, reason = "no other crate can name this trait")]
        type Tower: super::RowTower;

        const PARTS: &'static [super::Part];
    }

    pub trait Sealed: 'static {}
}

/// Some rows of the method table.
///
/// Most VMs need only [`methods`](Self::methods). Use [`visit`](Self::visit) if the VM keeps bare function
/// pointers of its own signature, or if the host borrows the VM.
pub trait Group: sealed::Parts + Sized {
    /// The rows as values, for a host that borrows nothing.
    fn methods<H: Host>() -> Vec<Method<H>> {
        collected(&const { rows_by_part::<H, Self::Tower>(Self::PARTS) })
    }

    /// Shows the visitor each row as a type.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::methods::group::{self, Group, Row, Visitor};
    /// use ruby_numeric::methods::Call;
    /// use ruby_numeric::value::{Runtime, Value};
    ///
    /// /// A VM that keeps bare functions of its own signature.
    /// struct Natives(Vec<(&'static str, fn(&mut Runtime, Value) -> String)>);
    ///
    /// impl Visitor for Natives {
    ///     fn visit<R: Row>(&mut self) {
    ///         self.0.push((R::method::<Runtime>().name(), |ruby, argument| {
    ///             format!("{:?}", R::call(ruby, &Call::new(&Value::NIL, &[argument])))
    ///         }));
    ///     }
    /// }
    ///
    /// let mut natives = Natives(Vec::new());
    /// group::Math::visit(&mut natives);
    /// let (_, sqrt) = natives.0.iter().find(|(name, _)| *name == "sqrt").unwrap();
    /// assert_eq!(sqrt(&mut Runtime::new(), 9.into()), "Ok(3.0)");
    /// ```
    fn visit(visitor: &mut impl Visitor) {
        each_of!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15, |PAGE| visit_page::<Self, _, PAGE>(visitor));
    }
}

/// One row as a type. A function that is generic over it is a bare function for that row, in which
/// the host may borrow its VM.
pub trait Row: sealed::Sealed {
    /// How many arguments it takes, if that is one number and it has no keywords. A VM can choose a signature by this.
    const FIXED_ARITY: Option<usize>;

    /// Its [`owner`](Method::owner) and its [`name`](Method::name). A VM that picks its function for a row
    /// by these, in a `const` block, compiles only the rows that it wants.
    const PLACE: (Owner, &'static str);

    /// The row, which is known at compile time.
    fn method<H: Host>() -> Method<H>;

    /// Runs its [`function`](Method::function).
    ///
    /// # Errors
    ///
    /// Whatever the method raises.
    #[cfg_attr(not(compact), inline(always))]
    fn call<H: Host>(host: &mut H, call: &Call<'_, H::Value>) -> Result<H::Value, H::Error> {
        Self::method().function()(host, call)
    }
}

/// What [`Group::visit`] shows its rows to.
pub trait Visitor {
    /// Takes one row.
    fn visit<R: Row>(&mut self);
}

struct Listed<G, H>(PhantomData<(G, H)>);

impl<G: sealed::Parts, H: Host> Listed<G, H> {
    const ROWS: [Option<Method<H>>; MOST_ROWS] = listed::<H, G::Tower>(G::PARTS);
}

/// The row at index `PAGE * LINES + LINE` of a group. Each index must be written out as a literal, since
/// stable Rust cannot compute a const argument from another. In two parts that takes 48 literals, not 512.
struct At<G, const PAGE: usize, const LINE: usize>(PhantomData<G>);

const LINES: usize = 32;
const _: () = assert!(16 * LINES == MOST_ROWS, "the literals must reach every row");

impl<G: sealed::Parts, const PAGE: usize, const LINE: usize> At<G, PAGE, LINE> {
    const EXISTS: bool = Listed::<G, NoHost>::ROWS[PAGE * LINES + LINE].is_some();
}

impl<G: 'static, const PAGE: usize, const LINE: usize> sealed::Sealed for At<G, PAGE, LINE> {}

impl<G: sealed::Parts, const PAGE: usize, const LINE: usize> Row for At<G, PAGE, LINE> {
    const FIXED_ARITY: Option<usize> = match &Listed::<G, NoHost>::ROWS[PAGE * LINES + LINE] {
        Some(row) if row.keywords().is_empty() => match row.arity().max() {
            Some(most) if most == row.arity().min() => Some(most),
            _ => None,
        },
        _ => None,
    };

    const PLACE: (Owner, &'static str) = {
        let row = Listed::<G, NoHost>::ROWS[PAGE * LINES + LINE];
        let (owner, _, names) = row.expect("only a row that exists is visited").place();
        (owner, names[0])
    };

    #[cfg_attr(not(compact), inline(always))]
    fn method<H: Host>() -> Method<H> {
        const { Listed::<G, H>::ROWS[PAGE * LINES + LINE] }
            .expect("only a row that exists is visited")
    }
}

/// A constant picks each function. Behind an `if`, the compiler would still check one for each row that does not exist.
fn visit_page<G: sealed::Parts, V: Visitor, const PAGE: usize>(visitor: &mut V) {
    each_of!(
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31,
        |LINE| const {
            match At::<G, PAGE, LINE>::EXISTS {
                true => V::visit::<At<G, PAGE, LINE>> as fn(&mut V),
                false => |_: &mut V| (),
            }
        }(visitor)
    );
}

/// Runs an expression once for each number, as a constant.
macro_rules! each_of {
    ($($number:literal)+, |$NAME:ident| $body:expr) => {$({
        const $NAME: usize = $number;
        $body;
    })+};
}
use each_of;

macro_rules! groups {
    ($Tower:ty => $($(#[$doc:meta])* $Name:ident: $($part:ident),+;)+) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $Name {}

        impl sealed::Parts for $Name {
            type Tower = $Tower;

            const PARTS: &'static [Part] = &[$(Part::$part),+];
        }

        impl Group for $Name {}
    )+};
}

groups! { tower::IntegerAndFloat =>
    /// [`Standard`] for a VM that has no Rational or Complex, and links none of their arithmetic. It has the
    /// methods of Integer and Float, those that they inherit from Numeric, [`Math`], `Integer()`, `Float()`, and
    /// String's `to_i`, `to_f`, `hex` and `oct`.
    ///
    /// A call that needs one of the two classes raises `NotImplementedError`. Every other answer is `Standard`'s. So
    /// [`Host::create`] never gets either from these rows. Leave out the [constant](super::constants) of Complex.
    ///
    /// # Examples
    ///
    /// ```
    /// use ruby_numeric::methods::group::{Basic, Group};
    /// use ruby_numeric::{methods::Call, value::Runtime};
    ///
    /// let rows = Basic::methods::<Runtime>();
    /// let power = rows.iter().find(|row| format!("{row:?}") == "Integer#**").unwrap().function();
    /// let ruby = &mut Runtime::new();
    /// assert_eq!(power(ruby, &Call::new(&2.into(), &[64.into()]))?.to_string(), "18446744073709551616");
    /// let error = power(ruby, &Call::new(&2.into(), &[(-1).into()])).unwrap_err();
    /// assert_eq!(error.to_string(), "Rational is not supported");
    /// # Ok::<(), ruby_numeric::Error>(())
    /// ```
    Basic: Numbers, Math, Conversions;
}

groups! { tower::Full =>
    /// What any VM can register: [`Numbers`], [`Math`] and [`Conversions`].
    Standard: Numbers, Math, Conversions;
    /// The methods of Integer, Float, Rational, Complex and Numeric, but for [`Iteration`] and
    /// [`Identity`]. None of them yields.
    Numbers: Numbers;
    /// The functions of Math.
    Math: Math;
    /// `Integer()`, `Float()`, `Rational()` and `Complex()`, and String's `to_i`, `to_f`, `to_r`,
    /// `to_c`, `hex` and `oct`.
    Conversions: Conversions;
    /// `times`, `upto`, `downto` and `step`, which yield from Rust. That suits only a VM that can
    /// `break`, switch fibers and collect inside a native call. Any other pulls
    /// [`Items`](super::Items).
    Iteration: Iteration;
    /// The methods of Comparable, which serve classes that are not numbers too.
    Comparable: Comparable;
    /// `hash`, `dup`, `clone` and `singleton_method_added`, which belong to a VM's object model.
    Identity: Identity;
    /// `sprintf`, `format` and `String#%`.
    Sprintf: Sprintf;
    /// `Array#sum`, which yields from Rust if it has a block.
    Sum: Sum;
    /// `Marshal.dump` and `Marshal.load` of a lone number. Anything else goes to [`Host::call_own`].
    Marshal: Marshal;
    /// Range's `step`, `%`, `size`, `sum` and `bsearch`, and the methods of ArithmeticSequence, which
    /// need [`View::Sequence`](crate::host::View::Sequence). A Range that is not of numbers goes to
    /// [`Host::call_own`], as does `bsearch` without a block. With one they yield from Rust, as
    /// [`Iteration`] does.
    Ranges: Ranges;
    /// Range's `min`, `max`, `minmax`, `first`, `last`, `count`, `===`, `include?`, `cover?` and
    /// `overlap?`. A call with a block, and one that needs the items of a Range that is not of numbers,
    /// goes to [`Host::call_own`]. None of them yields.
    RangeQueries: RangeQueries;
    /// `Range#reverse_each`, which yields from Rust as [`Iteration`] does, or needs [`Host::enumerator`].
    /// A Range that is not of numbers goes to [`Host::call_own`].
    ReverseEach: ReverseEach;
    /// `Array#pack`, `String#unpack` and `unpack1`, for a template that is all [numeric](crate::pack). Any
    /// other, and a call with `buffer:`, goes to [`Host::call_own`]. With a block `unpack` yields from Rust.
    Pack: Pack;
    /// `Enumerable#sum`, which gets its items through [`Host::each`], and yields from Rust if it has a block.
    EnumerableSum: EnumerableSum;
}

#[cfg(feature = "random")]
groups! { tower::Full =>
    /// The methods of Random, and `Kernel#rand` and `srand`. They need [`Host::with_random`] and
    /// [`Host::entropy`]. None of them yields.
    Random: Random;
    /// `Array#shuffle` and `Array#sample`, which need [`Host::with_random`].
    Shuffle: Shuffle;
}

#[cfg(feature = "decimal")]
groups! { tower::Full =>
    /// What `require "bigdecimal"` defines, but for [`DecimalBlocks`]: BigDecimal's methods,
    /// `BigDecimal()`, and BigMath's `exp` and `log`. None of them yields. They need
    /// [`Host::decimal_context`] and its two companions.
    Decimal: Decimal;
    /// `BigDecimal.save_exception_mode`, `save_rounding_mode` and `save_limit`, which yield from
    /// Rust. A VM that cannot take [`Iteration`] writes them in Ruby.
    DecimalBlocks: DecimalBlocks;
    /// What `require "bigdecimal/util"` defines: `to_d` and `to_digits`.
    DecimalUtil: DecimalUtil;
}
