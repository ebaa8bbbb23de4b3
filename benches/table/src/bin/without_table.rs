//! The program that `with_table` is compared with.

use table_speed::enum_host::EnumVm;

fn main() {
    println!("{}", size_of_val(&std::hint::black_box(EnumVm::default())));
}
