//! Defining a row as a method.

use std::mem::transmute;

use rb_sys::VALUE;
use ruby_numeric::methods::{Method, Owner, Target, Visibility};

use crate::entry::Entry;
use crate::hashes::MOST_KEYWORDS;
use crate::state::CRuby;
use crate::text::c_string;

/// What defining a row needs. A `Method` also points to the row's code, which would then be compiled a second time,
/// beside the copy that is inlined in its entry.
pub struct Declaration {
    pub owner: Owner,
    pub target: Target,
    pub name: &'static str,
    aliases: &'static [&'static str],
    pub visibility: Visibility,
    pub may_hand_back: bool,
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
            may_hand_back: row.may_hand_back(),
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> {
        [self.name].into_iter().chain(self.aliases.iter().copied())
    }

    /// # Safety
    ///
    /// This jumps if the owner is missing.
    pub unsafe fn class(&self) -> VALUE {
        // SAFETY: the caller's promise. A jump leaks only the name.
        unsafe {
            let owner = rb_sys::rb_path2class(c_string(self.owner.name()).as_ptr());
            if self.target == Target::Singleton { rb_sys::rb_singleton_class(owner) } else { owner }
        }
    }
}

/// # Safety
///
/// `class` must be a class or a module. This jumps if it is frozen.
pub unsafe fn define(class: VALUE, name: &str, visibility: Visibility, entry: &Entry) {
    let define = match visibility {
        Visibility::Public => rb_sys::rb_define_method,
        Visibility::Private => rb_sys::rb_define_private_method,
    };
    // SAFETY: the VM calls the entry with the signature that its count stands for. A jump leaks only the name.
    unsafe {
        let function = transmute::<*const (), unsafe extern "C" fn() -> VALUE>(entry.function);
        // A call keeps its state on its own stack, and the statics are atomic or only read.
        rb_sys::rb_ext_ractor_safe(true);
        define(class, c_string(name).as_ptr(), Some(function), entry.count);
        rb_sys::rb_ext_ractor_safe(false);
    }
}
