//! A CRuby extension that replaces the VM's numeric methods with the rows of ruby-numeric's table: all of them
//! (`rows.rs`), or only where that is faster and changes nothing else (`faster/`).
//!
//! It holds no arithmetic. Every `unsafe` block calls CRuby's C API, on a thread that holds its
//! Ractor's lock, with values that the VM handed us or that are rooted.

mod call;
mod create;
mod decimal;
mod each;
mod entry;
mod enumerator;
mod faster;
mod hashes;
mod host;
mod integers;
mod jump;
mod library;
mod loops;
mod names;
mod own;
mod random;
mod read;
mod reentry;
mod register;
mod roots;
mod rows;
mod state;
mod text;
mod to_f;
mod wrapped;

/// What `require` calls. It replaces nothing yet.
#[unsafe(no_mangle)]
pub extern "C" fn Init_ruby_numeric_cruby() {
    std::sync::LazyLock::force(&names::NAMES);
    text::check_encodings();
    reentry::keep_spare_counter_alive();
    library::define_loaders();
}
