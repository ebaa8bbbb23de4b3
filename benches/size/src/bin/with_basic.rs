//! A host with only Integer and Float.

use ruby_numeric::methods::group::{Basic, Group};
use size::enum_host::EnumVm;

fn main() {
    println!("{}", std::hint::black_box(Basic::methods::<EnumVm>()).len());
}
