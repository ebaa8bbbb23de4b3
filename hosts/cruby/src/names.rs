//! What is looked up once, when the extension loads. To do it later could deadlock: one Ractor
//! would wait for the lock of a static while another, holding it, waits for the collector.

use std::sync::LazyLock;

use rb_sys::{ID, VALUE};
use ruby_numeric::host::{Keyword, Selector};

use crate::text::intern;

unsafe extern "C" {
    // From `ruby/ractor.h`, which rb-sys leaves out.
    fn rb_ractor_local_storage_value_newkey() -> *mut std::ffi::c_void;
}

pub struct Names {
    pub selectors: Vec<ID>,
    /// The Symbol of each keyword, at its index.
    keywords: Vec<VALUE>,
    pub decimal_context: ID,
    pub bind_call: ID,
    /// The address of a key for a value that each Ractor has of its own.
    pub default_generator: usize,
    pub sequence_class: VALUE,
}

pub static NAMES: LazyLock<Names> = LazyLock::new(|| Names {
    selectors: Selector::ALL.iter().map(|selector| intern(selector.name())).collect(),
    // SAFETY: a Symbol with an ID is never moved or collected.
    keywords: Keyword::ALL
        .iter()
        .map(|keyword| unsafe { rb_sys::rb_id2sym(intern(keyword.name())) })
        .collect(),
    bind_call: intern("bind_call"),
    decimal_context: intern("BigDecimal.context"),
    // SAFETY: this only makes a key.
    default_generator: unsafe { rb_ractor_local_storage_value_newkey() } as usize,
    // SAFETY: the class exists before any extension is loaded, and is never moved or collected.
    sequence_class: unsafe { rb_sys::rb_path2class(c"Enumerator::ArithmeticSequence".as_ptr()) },
});

#[inline]
pub fn symbol_of(keyword: Keyword) -> VALUE {
    NAMES.keywords[keyword.index()]
}
