//! The program that the others are compared with.

use size::enum_host::EnumVm;

fn main() {
    println!("{}", size_of_val(&std::hint::black_box(EnumVm::default())));
}
