//! A host with the whole table. What it has over `without_table` is the table's cost.

use table_speed::enum_host::EnumVm;

fn main() {
    println!("{}", std::hint::black_box(ruby_numeric::methods::table::<EnumVm>()).len());
}
