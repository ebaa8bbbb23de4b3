//! A host with only `Integer#+`.

use ruby_numeric::methods::{Owner, Target, find};
use size::enum_host::EnumVm;

fn main() {
    let plus = const { find::<EnumVm>(Owner::Integer, Target::Instance, "+").unwrap() };
    println!("{}", size_of_val(&std::hint::black_box(plus)));
}
