//! What this has over `with_table` is the part of the table that is compiled for each host.

use std::hint::black_box;

use ruby_numeric::methods::table;
use table_speed::enum_host::EnumVm;
use table_speed::tagged_host::TaggedVm;

fn main() {
    println!("{}", black_box(table::<EnumVm>()).len() + black_box(table::<TaggedVm>()).len());
}
