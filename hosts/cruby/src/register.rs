//! Defining a row as a method.

use std::mem::transmute;

use rb_sys::VALUE;
use ruby_numeric::methods::{Method, Owner, Target, Visibility};

use crate::entry::Entry;
use crate::hashes::MOST_KEYWORDS;
use crate::own;
use crate::state::CRuby;
use crate::text::c_string;

/// What defining a row needs. A `Method` also points to the row's code, which would then be compiled a second time,
/// beside the copy that is inlined in its entry.
pub struct Declaration {
    pub owner: Owner,
    pub target: Target,
    pub name: &'static str,
    aliases: &'static [&'static str],
    visibility: Visibility,
}

impl Declaration {
    #[inline(always)]
    pub fn of(row: Method<CRuby>) -> Self {
        assert!(row.keywords().len() <= MOST_KEYWORDS, "{}", row.name());
        Self {
            owner: row.owner(),
            target: row.target(),
            name: row.name(),
            aliases: row.aliases(),
            visibility: row.visibility(),
        }
    }
}

#[inline(never)]
pub fn define(row: &Declaration, Entry { function: entry, count }: Entry) {
    let define = match row.visibility {
        Visibility::Public => rb_sys::rb_define_method,
        Visibility::Private => rb_sys::rb_define_private_method,
    };
    // SAFETY: the VM calls the entry with the signature that `count` stands for. If an owner is
    // missing or frozen it jumps, which leaks only a name.
    unsafe {
        let entry = transmute::<*const (), unsafe extern "C" fn() -> VALUE>(entry);
        let owner = rb_sys::rb_path2class(c_string(row.owner.name()).as_ptr());
        let class =
            if row.target == Target::Singleton { rb_sys::rb_singleton_class(owner) } else { owner };
        own::keep_if_needed(row, class);
        // A call keeps its state on its own stack, and the statics are atomic or only read.
        rb_sys::rb_ext_ractor_safe(true);
        for &name in [row.name].iter().chain(row.aliases) {
            define(class, c_string(name).as_ptr(), Some(entry), count);
        }
        rb_sys::rb_ext_ractor_safe(false);
    }
}
