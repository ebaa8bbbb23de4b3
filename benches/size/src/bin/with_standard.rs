//! A host with the group that every VM starts with.

use ruby_numeric::methods::group::{Group, Standard};
use size::enum_host::EnumVm;

fn main() {
    println!("{}", std::hint::black_box(Standard::methods::<EnumVm>()).len());
}
